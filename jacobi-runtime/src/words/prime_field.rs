//! What the function `count_prime` of a macro's module calls. It is generic over the order, so only a program that
//! calls it compiles it.

use super::plan::WordPlan;
use super::shared::character::{Character, Fault};
use super::shared::{blocks, counts, factorials, squares, tables::Tables};
use crate::error::{Result, error, refuse};
use crate::integers::is_word_prime;
use crate::numbers::classes::class_count;
use crate::{CyclotomicNumbers, Error, Order, Parity};
use alloc::vec;

/// The factorials take no more memory than this. It makes them about 300 times as fast as none does.
const MAX_BUFFER_BYTES: usize = 4 << 20;

/// The numbers of an order E with φ(E) ≤ 42. W and P are the sizes that the `Solver` needs.
pub fn by_hecke<const E: usize, const W: usize, const P: usize>(
    tables: &Tables,
    p: u64,
    g: u64,
) -> Result<CyclotomicNumbers> {
    checked(E, p, g, &|chi, totals| {
        if p > WordPlan::threshold(tables.units.len()) {
            return counts::counts::<E, W, P>(tables, chi.ring, chi.root, totals);
        }
        factorials::counts::<E>(chi.ring, chi.root, factorials::linear, totals);
        true
    })
}

/// The numbers of an order E that is l² or 2l² for l = 11 or 13. W and T are the sizes that the reduction needs.
pub fn by_subring<const E: usize, const W: usize, const T: usize>(
    p: u64,
    g: u64,
) -> Result<CyclotomicNumbers> {
    checked(E, p, g, &|chi, totals| {
        if p > WordPlan::SUBRING_THRESHOLD {
            let sums = squares::Sums::<T>::new::<W>(E, chi.ring, chi.root, squares::search);
            return sums.map(|sums| sums.counts(totals)).is_some();
        }
        factorials::counts::<E>(chi.ring, chi.root, factorials::linear, totals);
        true
    })
}

/// The numbers of any other order E.
pub fn by_factorials<const E: usize>(p: u64, g: u64) -> Result<CyclotomicNumbers> {
    checked(E, p, g, &|chi, totals| {
        let lower_half = |ring, factorials: &mut [u64]| {
            let bytes = blocks::buffer_bytes(E as u64, p).min(MAX_BUFFER_BYTES);
            blocks::factorials(ring, factorials, &mut vec![0; bytes]);
        };
        factorials::counts::<E>(chi.ring, chi.root, lower_half, totals);
        true
    })
}

/// Checks the input, has `count` fill in the symmetric counts, and verifies them.
#[inline]
fn checked(
    e: usize,
    p: u64,
    g: u64,
    count: &dyn Fn(&Character, &mut [i64]) -> bool,
) -> Result<CyclotomicNumbers> {
    const OTHER: &str = "call `count`, which needs the feature `methods`, or give the output of `jacobi numbers` to `from_counts`";
    let order = Order::new(e)?;
    let bits = WordPlan::count_bits(order);
    if p >> bits != 0 {
        refuse!(
            Limit,
            "p = {p} is too large for `count_prime`, whose limit at order {e} is p < 2^{bits}: {OTHER}"
        );
    }
    let chi = Character::new(e as u64, p, g).map_err(|fault| match fault {
        Fault::NotPrime => error!(Invalid, "{p} is not a prime: give one, or for a power of a prime {OTHER}"),
        Fault::NotOneModOrder => {
            let next = (p - p % e as u64 + 1..).step_by(e).find(|&n| n > p && is_word_prime(n)).unwrap_or(p);
            error!(Invalid, "q = {p} is not 1 mod {e}, so it has no character of that order: the next prime that is 1 mod {e} is {next}")
        }
        Fault::BadGenerator => bad_generator(g % p, e),
    })?;
    let mut counts = vec![0; class_count(e)];
    let q = p.into();
    count(&chi, &mut counts)
        .then(|| CyclotomicNumbers::from_symmetric_words(order, Parity::of(&q, order), &q, counts).ok())
        .flatten()
        .map(|numbers| numbers.with_prime_generator(chi.generator))
        .ok_or_else(|| error!(Unverified, "the search at p = {p} ended without a verified result: {OTHER}"))
}

/// The refusal of a generator g for which g^k does not have the order e.
#[inline]
pub(crate) fn bad_generator(g: impl core::fmt::Display, e: usize) -> Error {
    error!(
        Invalid,
        "the generator {g} does not fix a character of order {e}, because raised to the power (q−1)/{e} it \
         does not have order {e}: give a primitive element, or none for the default"
    )
}
