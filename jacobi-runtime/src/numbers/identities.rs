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

/// [`check`] for a q that fits a word.
#[inline]
pub(crate) fn check_words(order: Order, parity: Parity, q: i64, counts: &[i64]) -> Result<()> {
    /// Up to here, 2q² fits a word.
    const SMALL: i64 = 1 << 30;
    match counts.iter().all(|count| (0..=q).contains(count)) {
        true if q <= SMALL => check_in(order, parity, q, counts),
        true => check_in(
            order,
            parity,
            q.into(),
            &counts.iter().map(|&count| i128::from(count)).collect::<Vec<_>>(),
        ),
        false => refuse!(Invalid, "a number (a,b) is not between 0 and q = {q}"),
    }
}

/// [`check`] for counts from 0 to q, in a type that holds 2q² and 2^16 q. The rows pass before
/// anything is squared, and then the squares add up to less than q².
fn check_in<T>(order: Order, parity: Parity, q: T, counts: &[T]) -> Result<()>
where
    T: Signed + Clone + Display + From<u32> + for<'a> AddAssign<&'a T>,
    for<'a> &'a T: Mul<Output = T>,
{
    let e = order.get();
    let small = |n: usize| T::from(n as u32);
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
    let mut halves = vec![T::zero(); e];
    let mut row_zero = T::zero();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::classes::{class_count, class_index};
    use alloc::{format, string::String, string::ToString};

    /// The symmetric counts of a prime field with the generator g, by the indices of v and −1 − v.
    fn counted(e: usize, p: usize, g: usize) -> Vec<BigInt> {
        let mut index = vec![0; p];
        let powers = core::iter::successors(Some(1), |power| Some(power * g % p));
        powers.take(p - 1).enumerate().for_each(|(exponent, power)| index[power] = exponent % e);
        let mut matrix = vec![0u32; e * e];
        (1..p - 1).for_each(|v| matrix[index[v] * e + index[p - 1 - v]] += 1);
        let mut counts = vec![BigInt::ZERO; class_count(e)];
        (0..e * e).for_each(|at| counts[class_index(e, at / e, at % e)] = matrix[at].into());
        counts
    }

    fn verdict(e: usize, q: impl Into<BigUint>, counts: &[BigInt]) -> core::result::Result<(), String> {
        let order = Order::new(e).unwrap();
        let q = q.into();
        check(order, Parity::of(&q, order), &q, counts).map_err(|error| error.to_string())
    }

    /// Each order from 2 that divides p − 1, as (e, p, counts).
    fn fields() -> impl Iterator<Item = (usize, usize, Vec<BigInt>)> {
        [(7, 3), (61, 2), (73, 5), (127, 3)].into_iter().flat_map(|(p, g)| {
            (2..=14).filter(move |e| (p - 1) % e == 0).map(move |e| (e, p, counted(e, p, g)))
        })
    }

    #[test]
    fn true_numbers_pass_and_one_more_in_any_class_fails_a_row() {
        for (e, p, counts) in fields() {
            assert_eq!(verdict(e, p, &counts), Ok(()), "e = {e}, p = {p}");
            for class in 0..counts.len() {
                let mut wrong = counts.clone();
                wrong[class] += 1;
                assert!(verdict(e, p, &wrong).unwrap_err().starts_with("row "), "e = {e}, p = {p}");
            }
        }
    }

    /// Swapping (0,1) and (0,2) at order 3 gives another generator's numbers, but evening them out
    /// keeps only the rows.
    #[test]
    fn right_rows_do_not_excuse_wrong_squares() {
        let mut counts = counted(3, 61, 2);
        counts.swap(1, 2);
        assert_eq!(verdict(3, 61u8, &counts), Ok(()));
        let total = &counts[1] + &counts[2];
        counts[1] = &total / 2;
        counts[2] = total - &counts[1];
        assert!(verdict(3, 61u8, &counts).unwrap_err().contains("Σ (a,b)²"));
    }

    #[test]
    fn a_count_must_lie_between_zero_and_q() {
        for (count, is_outside) in [(-1, true), (0, false), (61, false), (62, true), (i128::MAX, true)] {
            let mut counts = counted(3, 61, 2);
            counts[1] = count.into();
            assert_eq!(verdict(3, 61u8, &counts).unwrap_err().contains("not between"), is_outside, "{count}");
        }
    }

    /// At order 2 and q = 4m + 1, the counts are m − 1 and m. Their squares soon overflow an `i128`.
    #[test]
    fn words_and_big_integers_agree_at_every_size() {
        for bits in 1..140 {
            let m: BigInt = BigInt::from(1) << bits;
            let q = m.magnitude() * 4u8 + 1u8;
            assert_eq!(verdict(2, q.clone(), &[&m - 1, m.clone()]), Ok(()));
            let message = format!("row 0 sums to {}, but with q = {q} it must sum to {}", &m * 2, &m * 2 - 1);
            assert_eq!(verdict(2, q, &[m.clone(), m]), Err(message));
        }
    }
}
