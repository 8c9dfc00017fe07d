//! Composites that are built to fail at just one place, so that a prover that skips it calls them prime.

use super::*;
use crate::rings::Arithmetic;
use jacobi::{Cyclotomic, CyclotomicFactor};
use num_integer::Integer;
use std::sync::Arc;

/// A product N of three primes that are all 1, or all −1, mod 3e, and a checked ring of degree 1 or 2
/// for the order e. The ring is put together from those of the primes.
fn with_small_ring(e: u64, degree: usize, backend: Backend) -> (BigUint, Ring) {
    let order = order_of(e);
    let class = if degree == 1 { 1 } else { 6 * e - 1 };
    let primes: Vec<_> = primes_in_class(class, 6 * e).filter(|r| r.bits() > 16).take(3).collect();
    let n: BigUint = primes.iter().product();
    let mut root = vec![BigUint::ZERO; degree];
    for r in &primes {
        let factor = CyclotomicFactor::find(&Modulus::new(r.clone()).unwrap(), order);
        let idempotent = (&n / r).modpow(&(r - 1u8), &n);
        for (sum, c) in root.iter_mut().zip(factor.image(&Cyclotomic::zeta(order, 1), 1).unwrap()) {
            *sum += c.magnitude() * &idempotent;
        }
    }
    let modulus = Modulus::new(n.clone()).unwrap();
    let arithmetic = Arithmetic::of_degree(&modulus, degree, &Timing::new(&n, backend)).unwrap();
    // The polynomial is x, or x² + x + 1 with the other root −1 − x.
    let frobenius = if degree == 1 { Vec::new() } else { vec![&n - 1u8; 2] };
    let factor = CyclotomicFactor::new(&modulus, order, arithmetic.kernel.polynomial(), &root, &frobenius);
    (n, Ring { factor: factor.unwrap(), arithmetic: Arc::new(arithmetic) })
}

#[test]
fn a_congruence_fails_in_a_small_ring() {
    for (p, order, q) in one_of_each_order() {
        for degree in (1..=2).filter(|&degree| degree < order_of(order).degree()) {
            let backend = Backend::best(8);
            let (n, ring) = with_small_ring(order, degree, backend);
            let batch = Batch { p, order, conductors: vec![q; backend.width()] };
            assert_eq!(batch.roots(&ring, &|_| ()), Ok(vec![None; backend.width()]));
            let searches = vec![(degree, vec![order_of(order)])];
            let parameters = Parameters { batches: vec![batch], searches, ..meagre(2) };
            let mut test = Test { rings: vec![ring], ..Test::new(&n, backend) };
            let reason = test.attempt(&parameters, &|_| ());
            assert_eq!(reason, Ok(Some(Reason::Congruence { p, q })), "order {order}, degree {degree}");
            assert_eq!(test.rings.len(), 1);
        }
    }
}

/// 3281 passes the congruence of order 2 at q = 3, and fails it at q = 7.
#[test]
fn a_congruence_fails_in_any_one_lane() {
    let n = BigUint::from(3281u32);
    let batch = |width: usize, lane: usize| {
        let conductors = (0..width).map(|at| if at == lane { 7 } else { 3 }).collect();
        Batch { p: 2, order: 2, conductors }
    };
    let failure = Some(Reason::Congruence { p: 2, q: 7 });
    for backend in Backend::available() {
        for (lane, place) in (0..backend.width()).flat_map(|lane| [(lane, 0), (lane, 1)]) {
            let mut parameters = meagre(2);
            parameters.batches.insert(place, batch(backend.width(), lane));
            assert_eq!(
                Test::new(&n, backend).attempt(&parameters, &|_| ()),
                Ok(failure.clone()),
                "lane {lane}"
            );
        }
    }
    // The record of eight lanes, also where the processor has fewer.
    for lane in 0..8 {
        let roots = (0..8).map(|at| (at != lane).then_some(1)).collect();
        assert_eq!(Test::new(&n, Backend::Portable).record(&batch(8, lane), roots), failure);
    }
}

/// N has the order t mod the prime s, and its divisor r is N^i for just one i < t. As t is odd, N alone can
/// establish every condition, and the final division is the only step left.
#[test]
fn the_final_division_runs_from_the_first_power_to_the_last() {
    for t in [105u64, 1155, 15015] {
        let s = (1..).map(|k| k * t + 1).find(|&s| is_word_prime(s)).unwrap();
        let power = |r: u64, k: u64| (0..k).fold(1, |power, _| power * r % s);
        let primes: Vec<_> = word_prime_divisors(t);
        let has_order_t = |r| power(r, t) == 1 && primes.iter().all(|p| power(r, t / p) != 1);
        let r = (17..s).find(|&r| is_word_prime(r) && has_order_t(r)).unwrap();
        let parameters = Parameters { t, s: s.into(), conductors: vec![], batches: vec![], searches: vec![] };
        for i in [1, 2, t / 2, t / 2 + 1, t - 2, t - 1] {
            let j = (i as i64).extended_gcd(&(t as i64)).x.rem_euclid(t as i64) as u64;
            let mut products = primes_in_class(power(r, j - 1), s).map(|cofactor| cofactor * r);
            let n =
                products.find(|n| primes.iter().all(|&p| conditions::from_n_alone(n, p).is_some())).unwrap();
            assert_eq!(run(&n, &parameters).0, Ok(Reason::Divisor(r.into())), "N^{i} for t = {t}");
        }
    }
}

/// N is no square mod the extra prime q, but the congruence there holds with S = 1.
#[test]
fn an_extra_prime_without_evidence_proves_n_composite() {
    let n = BigUint::from(6_815_396_089_673_543_364_710_401u128);
    let (reason, test) = run(&n, &meagre(2));
    let &(p, q) = test.pairs.last().unwrap();
    assert_eq!(reason, Ok(Reason::Condition { p: 2, q }));
    assert!(p == 2 && n.modpow(&(q / 2).into(), &q.into()) == (q - 1).into());
    assert!(reason.unwrap().to_string().contains(&format!("(2,{q}) does not establish L_2")));
}
