//! The prime ideal of Z[ζ] that belongs to a character.

use jacobi::{BigInt, BigUint, Character, Cyclotomic};
use num_integer::Integer;
use num_traits::{One, Zero};

/// The generators p and f(ζ) of the prime ideal 𝔭 that is the kernel of ζ → z, where z = g^((q−1)/e) and f is
/// the minimal polynomial of z over F_p. The character is the power residue symbol mod 𝔭, through the norm if
/// F_q is larger than Z\[ζ\]/𝔭.
///
/// ```
/// let chi = jacobi::Character::new(&jacobi::Field::new(19)?, 9)?;
/// let (p, generator) = jacobi_uses::prime_ideal(&chi);
/// assert_eq!((p, generator.to_string().as_str()), (19u8.into(), "15 + ζ"));
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn prime_ideal(chi: &Character) -> (BigUint, Cyclotomic) {
    let p = chi.field().characteristic();
    let degree = jacobi::integers::frobenius_orbit(p, chi.order().get(), 1).count();
    // The traces of the powers of z are not all 0, and satisfy the recurrence of f, which is irreducible.
    let traces: Vec<_> = chi.root_traces().into_iter().map(BigInt::from).cycle().take(2 * degree).collect();
    let mut downwards = shortest_recurrence(&traces, &p.clone().into());
    downwards.resize(degree + 1, BigInt::ZERO);
    (p.clone(), Cyclotomic::new(chi.order(), downwards.into_iter().rev()))
}

/// The cᵢ mod p with c₀ = 1 and Σ cᵢ s(n − i) = 0, by the method of Berlekamp and Massey.
fn shortest_recurrence(sequence: &[BigInt], p: &BigInt) -> Vec<BigInt> {
    let mut current = vec![BigInt::one()];
    // The recurrence from before the length last grew, scaled so that its error was 1.
    let mut correction = current.clone();
    let mut length = 0;
    for n in 0..sequence.len() {
        correction.insert(0, BigInt::ZERO);
        let terms = current.iter().zip(sequence[..=n].iter().rev());
        let error = terms.map(|(c, s)| c * s).sum::<BigInt>().mod_floor(p);
        let Some(inverse) = error.modinv(p).filter(|_| !error.is_zero()) else { continue };
        let scaled = current.iter().map(|c| c * &inverse % p).collect();
        current.resize(current.len().max(correction.len()), BigInt::ZERO);
        current.iter_mut().zip(&correction).for_each(|(c, term)| *c = (&*c - &error * term).mod_floor(p));
        if 2 * length <= n {
            (length, correction) = (n + 1 - length, scaled);
        }
    }
    current
}

#[test]
fn the_generator_vanishes_at_the_root() {
    use jacobi::{Field, FieldElement};
    for (q, e) in [("2^6", 9), ("2^12", 13), ("2^12", 7), ("3^5", 121), ("7^3", 18), ("7^4", 6), ("2^21", 49)]
    {
        let field: Field = q.parse().unwrap();
        let chi = Character::new(&field, e).unwrap();
        let z = field.element("x").unwrap().pow(&(field.size() / e), &field);
        let (p, generator) = prime_ideal(&chi);
        let step =
            |sum: FieldElement, c| sum.times(&z, &field).plus(&FieldElement::integer(c, &field), &field);
        assert!(generator.coefficients().iter().rfold(FieldElement::default(), step).is_zero(), "{q}");
        // The ideal is no smaller than the kernel: f has the degree of z.
        let degree = jacobi::integers::frobenius_orbit(&p, e, 1).count();
        let top = generator.modulo(p).unwrap().coefficients().iter().rposition(|c| !c.is_zero());
        assert_eq!(top, Some(degree).filter(|&degree| degree < chi.order().degree()), "{q}");
    }
}
