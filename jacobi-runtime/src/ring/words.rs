//! Products, substitutions and absolute values in Z[ζ], on words where the coefficients allow it.

use super::phi::Phi;
use crate::integers::divisors::prime_divisors;
use alloc::{vec, vec::Vec};
use core::ops::{AddAssign, SubAssign};
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// A bound on the coefficients that [`Phi`] gives a power of ζ, in bits. It also bounds the number of
/// primes that divide an order.
const HEIGHT_BITS: u32 = 5;

/// The coefficients, and a b for which their absolute values add up to less than 2^b.
fn words(coefficients: &[BigInt]) -> Option<(Vec<i64>, u32)> {
    let mut words = Vec::with_capacity(coefficients.len());
    let mut total = 0u128;
    for coefficient in coefficients {
        let word = coefficient.to_i64()?;
        total += u128::from(word.unsigned_abs());
        words.push(word);
    }
    Some((words, u128::BITS - total.leading_zeros()))
}

/// Reduces e coefficients whose absolute values add up to less than 2^(127 − `HEIGHT_BITS`). The
/// result then fits, so it does not matter if a step on the way wraps.
fn reduce(mut polynomial: Vec<i128>) -> Vec<BigInt> {
    Phi::new(polynomial.len()).reduce_with(&mut polynomial, |target, weight, term| {
        *target = target.wrapping_add(term.wrapping_mul(weight.into()));
    });
    let big = |&c: &i128| i64::try_from(c).map_or_else(|_| c.into(), BigInt::from);
    polynomial.iter().map(big).collect()
}

/// The product of two elements of order e, unless it is too large.
pub(super) fn product(e: usize, a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let (a, a_bits) = words(a)?;
    let (b, b_bits) = words(b)?;
    if a_bits + b_bits + HEIGHT_BITS >= i128::BITS {
        return None;
    }
    let mut product = vec![0; e];
    for (at, &x) in a.iter().enumerate().filter(|(_, x)| **x != 0) {
        let add = |(sum, &y): (&mut i128, &i64)| *sum += i128::from(x) * i128::from(y);
        let (straight, wrapped) = b.split_at(b.len().min(e - at));
        product[at..].iter_mut().zip(straight).for_each(add);
        product.iter_mut().zip(wrapped).for_each(add);
    }
    Some(reduce(product))
}

/// The polynomial at ζ^t in order e, for t ≤ e, unless it is too large. 2^12 words add up to under 2^76.
pub(super) fn substitute(e: usize, coefficients: &[BigInt], t: usize) -> Option<Vec<BigInt>> {
    let mut image = vec![0; e];
    let mut power = 0;
    for coefficient in coefficients {
        image[power] += i128::from(coefficient.to_i64()?);
        power = if power + t < e { power + t } else { power + t - e };
    }
    Some(reduce(image))
}

/// Whether x · conj(x) = q, for the x of order e with these coefficients.
pub(crate) fn has_size(e: usize, x: &[BigInt], q: &BigUint) -> bool {
    // Then x · conj(x) − q has coefficients below 2^121, and each prime of e at most doubles them.
    const MAX_BITS: u32 = i128::BITS - HEIGHT_BITS - 3;
    let small_x = words(x).filter(|(_, bits)| 2 * bits <= MAX_BITS);
    match small_x.zip(q.to_i128().filter(|q| q >> MAX_BITS == 0)) {
        Some(((x, _), q)) => is_norm(e, &x, q, |&a, &b| i128::from(a) * i128::from(b)),
        None => is_norm(e, x, q.clone().into(), |a, b| -> BigInt { a * b }),
    }
}

/// A polynomial vanishes at ζ just if its product with all x^(e/l) − 1, for the primes l of e, is 0
/// mod x^e − 1: those factors vanish at all the other e-th roots of unity, and not at ζ's conjugates.
fn is_norm<T, Wide>(e: usize, x: &[T], q: Wide, multiply: impl Fn(&T, &T) -> Wide) -> bool
where
    Wide: Clone + Zero + for<'a> AddAssign<&'a Wide> + for<'a> SubAssign<&'a Wide>,
{
    let mut difference = vec![Wide::zero(); e];
    for lag in 0..x.len() {
        let correlation = x[lag..].iter().zip(x).fold(Wide::zero(), |sum, (a, b)| sum + multiply(a, b));
        difference[lag] += &correlation;
        if lag > 0 {
            difference[e - lag] += &correlation;
        }
    }
    difference[0] -= &q;
    for shift in prime_divisors(e).map(|l| e / l) {
        for start in 0..shift {
            let mut previous = difference[e - shift + start].clone();
            for at in (start..e).step_by(shift) {
                previous -= &difference[at];
                core::mem::swap(&mut previous, &mut difference[at]);
            }
        }
    }
    difference.iter().all(Zero::is_zero)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cyclotomic, Order};
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    fn plain_product(x: &Cyclotomic, y: &Cyclotomic) -> Cyclotomic {
        let row = |(s, a)| y.coefficients().iter().enumerate().map(move |(t, b)| (s + t, b * a));
        Cyclotomic::from_terms(x.order(), x.coefficients().iter().enumerate().flat_map(row))
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1908), failure_persistence: None, ..Config::default() })]

        #[test]
        fn words_agree_with_big_integers(
            e in prop_oneof![2..50usize, Just(105), Just(210)],
            seeds in prop::collection::vec(any::<i128>(), 96),
            bits in prop_oneof![1..50u32, 50..68u32],
        ) {
            let order = Order::new(e).unwrap();
            let element = |seeds: &[i128]| Cyclotomic::new(order, seeds[..order.degree()].iter().map(|c| c >> (127 - bits)));
            let [x, y] = [&seeds[..48], &seeds[48..]].map(element);
            assert_eq!(&x * &y, plain_product(&x, &y));
            let mirrored = x.coefficients().iter().enumerate().map(|(t, c)| (e - t, c.clone()));
            assert_eq!(x.conjugate(), Cyclotomic::from_terms(order, mirrored));

            let square = plain_product(&x, &x.conjugate());
            let constant = square.coefficients()[0].magnitude();
            assert_eq!(has_size(e, x.coefficients(), constant), square.to_integer().is_some());
            let scale = BigInt::from(seeds[0] >> (127 - bits));
            let round = Cyclotomic::from_terms(order, [(seeds[1] as usize % e, scale.clone())]);
            let size = scale.magnitude().pow(2);
            assert!(has_size(e, round.coefficients(), &size));
            assert!(!has_size(e, round.coefficients(), &(size + 1u8)));
        }
    }
}
