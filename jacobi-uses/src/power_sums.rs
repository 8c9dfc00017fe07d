//! From the power sums of algebraic integers to their polynomial.

use jacobi::BigInt;
use jacobi::Progress;
use num_integer::Integer;
use num_traits::{One, Zero};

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
