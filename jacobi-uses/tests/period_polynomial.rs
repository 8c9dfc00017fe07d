//! The period polynomial against its definition.

use jacobi::{BigInt, Character, ErrorKind, Field};
use jacobi_uses::period_polynomial;

fn polynomial(field: &str, e: usize) -> Vec<BigInt> {
    period_polynomial(&Character::new(&field.parse().unwrap(), e).unwrap()).unwrap()
}

fn with_roots(roots: impl IntoIterator<Item = BigInt>) -> Vec<BigInt> {
    roots.into_iter().fold(vec![1.into()], |lower: Vec<BigInt>, root| {
        let mut product = [&[BigInt::ZERO], &lower[..]].concat();
        product.iter_mut().zip(&lower).for_each(|(c, lower)| *c -= lower * &root);
        product
    })
}

/// With ψ(1) = 2^64 modulo Φ_p(2^64), which is far above every coefficient.
#[test]
fn prime_fields_agree_with_the_definition() {
    for p in [3usize, 5, 7, 13, 17, 19, 31, 37, 41, 61, 73] {
        let psi = |v: usize| BigInt::from(1) << (64 * v);
        let modulus: BigInt = (0..p).map(psi).sum();
        for e in (2..p).filter(|e| p % e == 1) {
            let chi = Character::new(&Field::new(p).unwrap(), e).unwrap();
            let g = usize::try_from(&chi.generator()[0]).unwrap();
            let mut periods = vec![BigInt::ZERO; e];
            let powers = std::iter::successors(Some(1), |v| Some(v * g % p));
            (0..p - 1).zip(powers).for_each(|(t, v)| periods[t % e] += psi(v));
            let ours = period_polynomial(&chi).unwrap();
            assert_eq!(ours.len(), e + 1);
            for (ours, plain) in ours.iter().zip(with_roots(periods)) {
                assert_eq!((ours - plain) % &modulus, BigInt::ZERO, "order {e} at {p}");
            }
        }
    }
}

/// If −1 is a power of p mod e, and q is a fourth power of that one, every Gauss sum is −√q.
#[test]
fn uniform_periods_of_many_words() {
    for (p, r, e) in [(2, 8, 5), (2, 400, 33), (3, 240, 28), (19, 100, 20)] {
        let root = BigInt::from(p).pow(r / 2);
        let common: BigInt = (&root - 1) / e;
        let mut periods = vec![common.clone(); e - 1];
        periods.push(common - root);
        assert_eq!(polynomial(&format!("{p}^{r}"), e), with_roots(periods));
    }
}

#[test]
fn hopeless_work_is_refused() {
    let field =
        Field::primes(jacobi::Order::new(4096).unwrap(), (1u32 << 29).into()..=u32::MAX.into()).next();
    let error = period_polynomial(&Character::new(&field.unwrap(), 4096).unwrap()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
