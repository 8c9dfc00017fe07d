//! J(1,1) modulo powers of 2 and of l, from the indices of cyclotomic units, and every other sum from J(1,1).
//!
//! The field is F_p, and the order e is l or l² for a prime l ≥ 5. Write u = −J(1,1), and σ_t for ζ → ζ^t. Let m be a power
//! of the prime r = 2 or l, and let v = −J(r,r), or v = 1 if r = e. The relation between Gauss sums and cyclotomic units of
//! Ihara, Anderson and Coleman gives the r-adic logarithm
//!
//! Λ = log(u^r / v) / r mod m
//!
//! from the indices of the units 1 − η^x, where η is a root of unity of order lcm(e,m) in an extension of F_p.
//! `docs/methods.md` states the formula. Its constants were fitted to small fields, and we have no proof of them. So no
//! result rests on it: [`is_associate`] certifies each.
//!
//! `tower` finds one index, `indices` gathers them into Λ, and `residues` goes from Λ to J(1,1), in the rings of `adic`.
//! `moduli` chooses the powers m. `first_sum` derives the other sums from an exact J(1,1).

mod adic;
mod first_sum;
mod indices;
mod moduli;
mod residues;
mod tower;

use super::subfield::{Subfield, twisted_dot};
use crate::Cyclotomic;
use crate::integers::divisors::{prime_factors, units};
use crate::integers::residues::{Residues, with_residues};
use crate::numbers::pairs::{Pair, has_size};
pub(crate) use first_sum::{associates, derivation_seconds};
pub(crate) use moduli::Moduli;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
pub(crate) use residues::Congruence;

/// The prime l ≥ 5, if the order is l or l².
pub(crate) fn prime_of(e: usize) -> Option<usize> {
    prime_factors(e).next().filter(|&l| l >= 5 && (e == l || e == l * l))
}

/// Whether x is J(i,j) times a root of unity, for a pair of the full level in a prime field.
///
/// By Stickelberger's theorem, the ideal of J is the product of the primes at which ζ ≡ z^t and (ti mod e) + (tj mod e) < e.
/// If x lies in it and x · conj(x) = p, then x/J is a unit whose conjugates all have absolute value 1.
pub(crate) fn is_associate(field: &Subfield, (i, j): Pair, x: &Cyclotomic) -> bool {
    let (e, p) = (field.order.get(), BigInt::from(field.p.clone()));
    has_size(x, &field.p)
        && with_residues!(&field.p, |ring| {
            let roots = Vec::from_iter(field.constants.iter().map(|root| ring.value(root)));
            let terms =
                Vec::from_iter(x.coefficients().iter().map(|c| ring.value(c.mod_floor(&p).magnitude())));
            units(e).filter(|t| t * i % e + t * j % e < e).all(|t| {
                crate::work::checkpoint();
                twisted_dot(&ring, &roots, 0, t, &terms).is_zero()
            })
        })
}

#[cfg(test)]
mod tests;
