//! From the power sums of algebraic integers to their polynomial, and what such products cost.

use jacobi::BigInt;
use jacobi::internal::tools::Progress;
use num_integer::Integer;
use num_traits::{One, Zero};

/// A product of big integers: the call, and each pair of words up to where Karatsuba's method starts.
const CALL_SECONDS: f64 = 50e-9;
const SECONDS_PER_WORD_PRODUCT: f64 = 0.8e-9;
const SCHOOLBOOK_WORDS: f64 = 32.0;

/// The time for a product of integers of these many bits.
pub(crate) fn product_seconds(a: f64, b: f64) -> f64 {
    let short = (a.min(b) / 64.0).ceil();
    let long = (a.max(b) / 64.0).ceil();
    let saving = (SCHOOLBOOK_WORDS / short).min(1.0).powf(2.0 - 3f64.log2());
    CALL_SECONDS + short * long * saving * SECONDS_PER_WORD_PRODUCT
}

/// Σ x·y, where `progress` is the share of one product.
pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>, progress: Progress) -> BigInt {
    const BATCH: usize = 8;
    let mut sum = BigInt::ZERO;
    for (count, (x, y)) in (1..).zip(pairs) {
        sum += x * y;
        if count % BATCH == 0 {
            progress.advance(BATCH as f64);
        }
    }
    sum
}

/// Newton's identities. Their divisions are exact for the power sums of algebraic integers.
pub(crate) fn from_power_sums(sums: &[BigInt], progress: Progress) -> Option<Vec<BigInt>> {
    let share = progress.part(2.0 / (sums.len() * (sums.len() + 1)) as f64);
    let mut downwards = vec![BigInt::one()];
    for n in 1..=sums.len() {
        let (coefficient, rest) = dot(downwards.iter().rev().zip(sums), share).div_rem(&n.into());
        downwards.push(rest.is_zero().then_some(-coefficient)?);
    }
    downwards.reverse();
    Some(downwards)
}
