//! The default modulus and generator. Results depend on these rules, so they never change.

use super::conway::conway;
use super::extension::{Extension, digits};
use crate::integers::primes::{least_primitive_root, word_prime_divisors};
use crate::integers::residues::with_residues;
use crate::{Field, Order};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The default modulus is the Conway polynomial if q has at most this many bits.
pub(super) const CONWAY_BITS: u64 = 32;

fn count_from(start: BigUint) -> impl Iterator<Item = BigUint> {
    std::iter::successors(Some(start), |n| Some(n + 1u8))
}

/// For q < 2^32, the Conway polynomial. Above, the least irreducible x^r + t(x) with t not
/// constant, reading t as a base-p numeral. (Every x^r + c may be reducible, and p may be huge.)
pub(crate) fn modulus(field: &Field) -> Vec<BigUint> {
    let p = field.characteristic();
    let r = field.degree();
    if r == 1 {
        return vec![BigUint::ZERO, 1u8.into()];
    }
    if let Some(p) = p.to_u64().filter(|_| field.size().bits() <= CONWAY_BITS) {
        return conway(p, r).into_iter().map(BigUint::from).collect();
    }
    count_from(p.clone())
        .map(|tail| digits(&tail, p, r).into_iter().chain([1u8.into()]).collect::<Vec<_>>())
        .find(|f| f[0] != BigUint::ZERO && with_residues!(p, |ring| Extension::from_big(ring, f).is_field()))
        .expect("the search has no end")
}

/// For q < 2^64, the least primitive element. Above, the least g whose k-th power has order e.
pub(crate) fn generator<'a>(
    field: &Field,
    modulus: impl Fn() -> &'a [BigUint],
    order: Order,
) -> Vec<BigUint> {
    let p = field.characteristic();
    let r = field.degree();
    let units = field.size() - 1u8;
    let (k, n) = match field.size().to_u64() {
        Some(p) if r == 1 => return vec![least_primitive_root(p).into()],
        Some(q) => (1u8.into(), q - 1),
        None => (units / order.get(), order.get() as u64),
    };
    // The k-th powers in F_p form a group of order (p−1)/gcd(k, p−1).
    let in_prime_field = k.gcd(&(p - 1u8)) * n == p - 1u8;
    let start = if in_prime_field { 1u8.into() } else { p.clone() };
    let primes = word_prime_divisors(n);
    with_residues!(p, |ring| {
        let field = Extension::from_big(ring, modulus());
        let fits = |g: &Vec<BigUint>| field.has_order(&field.pow(&field.element(g), &k), n, &primes);
        count_from(start).map(|n| digits(&n, p, r)).find(fits).expect("the search has no end")
    })
}
