//! The identities that the cyclotomic numbers of every field satisfy.

use crate::error::{Result, refuse};
use crate::numbers::classes::even_runs;
use crate::numbers::planes::WORD_BITS;
use crate::{Order, Parity};
use alloc::{vec, vec::Vec};
use core::fmt::Display;
use core::ops::{AddAssign, Mul};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

/// Checks symmetric counts against the sum of each row and the sum of squares.
pub(crate) fn check(order: Order, parity: Parity, q: &BigUint, counts: &[BigInt]) -> Result<()> {
    if counts.iter().any(|count| count.is_negative() || count.magnitude() > q) {
        refuse!(Invalid, "a number (a,b) is not between 0 and q = {q}");
    }
    match q.to_i128().filter(|_| q.bits() <= WORD_BITS) {
        Some(q) => check_in(order, parity, q, &counts.iter().filter_map(BigInt::to_i128).collect::<Vec<_>>()),
        None => check_in(order, parity, BigInt::from(q.clone()), counts),
    }
}

/// [`check`] for counts from 0 to q, in a type that holds 2q² and 2^16 q. The rows pass before
/// anything is squared, and then the squares add up to less than q².
pub(crate) fn check_in<T>(order: Order, parity: Parity, q: T, counts: &[T]) -> Result<()>
where
    T: Signed + Clone + Display + From<u32> + for<'a> AddAssign<&'a T>,
    for<'a> &'a T: Mul<Output = T>,
{
    let (e, small) = (order.get(), |n: usize| T::from(n as u32));
    let mut rest = counts;
    let runs = even_runs(order).into_iter().map(|run| {
        let [a, first, last, size] = run.map(usize::from);
        let slice;
        (slice, rest) = rest.split_at(last - first + 1);
        (a, first, size, slice)
    });
    let runs: Vec<_> = runs.collect();

    // The members of (a,b) lie in the rows ±b, ±(b−a) and ±a. A class of three has ±b and 0, one of
    // two has ±b, and (0,0) has 0. `halves[r]` is what goes to both of the rows ±r.
    let (mut halves, mut row_zero) = (vec![T::zero(); e], T::zero());
    for &(a, first, size, slice) in &runs {
        for start in [(first, size > 1), (first - a, size == 6)]
            .into_iter()
            .filter_map(|(start, has)| has.then_some(start))
        {
            halves[start..].iter_mut().zip(slice).for_each(|(half, count)| *half += count);
        }
        if size != 2 {
            let total = if a == 0 { &mut row_zero } else { &mut halves[a] };
            slice.iter().for_each(|count| *total += count);
        }
    }
    let k = q.clone() / small(e);
    for a in 0..e {
        let row = if a == 0 { row_zero.clone() } else { halves[a].clone() + halves[e - a].clone() };
        let expected = k.clone() - small(usize::from(a == parity.shift(e)));
        if row != expected {
            refuse!(Invalid, "row {a} sums to {row}, but with q = {q} it must sum to {expected}");
        }
    }

    // Parseval: e² Σ (a,b)² = Σ |J(i,j)|², where |J| is q − 2 once, 1 for 3(e−1) pairs, else √q.
    // With q = ek + 1, the right side is e² (k² + (e−3)k + 1).
    let squares = |slice: &[T]| slice.iter().fold(T::zero(), |sum, count| sum + count * count);
    let squares = runs.iter().fold(T::zero(), |sum, &(_, _, size, slice)| sum + squares(slice) * small(size));
    if squares != &k * &k + &k * &small(e) + small(1) - &k * &small(3) {
        refuse!(Invalid, "the identity Σ (a,b)² = k² + (e−3)k + 1 fails for q = {q}");
    }
    Ok(())
}
