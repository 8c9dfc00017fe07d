//! The identities that the cyclotomic numbers of every field satisfy.

use crate::classes::{even_runs, expand};
use crate::error::{Result, refuse};
use crate::{Order, Parity};
use alloc::vec;
use core::ops::{AddAssign, Mul};
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

/// Checks non-negative symmetric counts against the sum of each row and the sum of squares.
///
/// `T` may be `i128` while every count is below 2^56: the rows pass before anything is squared,
/// and then the squares add up to less than q².
pub(crate) fn check<T, I>(order: Order, parity: Parity, q: &BigUint, counts: I) -> Result<()>
where
    T: Signed + Clone + From<u8> + Into<BigInt> + for<'a> AddAssign<&'a T>,
    for<'a> &'a T: Mul<Output = T>,
    I: Iterator<Item = T> + Clone,
{
    let (e, runs) = (order.get(), even_runs(order));
    let mut rows = vec![T::zero(); e + 1];
    for ((a, b, size), count) in expand(&runs).zip(counts.clone()) {
        if count.is_negative() {
            refuse!(Invalid, "the number ({a},{}) is negative", (b + parity.shift(e)) % e);
        }
        // The rows of the members, in the order of `EXPONENTS`. Row e stands for row 0.
        [a, b, e + a - b, b - a, e - a, e - b][..size].iter().for_each(|&row| rows[row] += &count);
    }
    let wrapped = rows[e].clone();
    rows[0] += &wrapped;
    let q = BigInt::from(q.clone());
    let k = &q / e;
    for (a, row) in rows.into_iter().take(e).enumerate() {
        let (row, expected) = (row.into(), &k - u8::from(a == parity.shift(e)));
        if row != expected {
            refuse!(Invalid, "row {a} sums to {row}, but with q = {q} it must sum to {expected}");
        }
    }
    // Parseval: e² Σ (a,b)² = Σ |J(i,j)|², where |J| is q − 2 once, 1 for 3(e−1) pairs, else √q.
    let mut squares = T::zero();
    for ((_, _, size), count) in expand(&runs).zip(counts) {
        squares += &(&(&count * &count) * &T::from(size as u8));
    }
    let expected = (&q - 2u8).pow(2) + 3 * (e - 1) + &q * ((e - 1) * (e - 2));
    if squares.into() * (e * e) != expected {
        refuse!(Invalid, "the identity e² Σ (a,b)² = (q−2)² + 3(e−1) + (e−1)(e−2)q fails for q = {q}");
    }
    Ok(())
}
