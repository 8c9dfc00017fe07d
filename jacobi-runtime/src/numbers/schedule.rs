//! The plan that both the table-driven evaluator and the generator follow to get all J′(1,n).
//!
//! Unreduced, J′(1,n) = Σ_b x^(bn) C_b mod x^e − 1, where C_b is column b of the matrix. Only one n
//! of each class is summed, and the sum over b is split by the prime factors of e, as in an FFT.

use crate::Order;
use crate::integers::divisors::{inverse, prime_factors};
use crate::work::collections::sort;
use alloc::vec::Vec;

/// One step of the split. It turns the `rows · radix` polynomials P of the last stage of
/// `depth − 1` (at depth 0, the columns) into `rows` new ones:
///
/// P′_b = Σ_{j < radix} x^(j · rows · n) P_(b + j · rows).
///
/// This depends on n only mod e/rows, so many n share it. With `rows` = 1 it is J′(1,n).
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    /// How many stages lead to this one.
    pub depth: usize,
    /// A prime factor of e.
    pub radix: usize,
    /// The number of polynomials made.
    pub rows: usize,
    /// The first n to use the stage.
    pub n: usize,
}

/// The digits of n in the mixed radix of the split, lowest first. Two n share as many stages as
/// they share leading entries here.
fn digits(e: usize, mut n: usize) -> Vec<usize> {
    let next = |radix| {
        let digit = n % radix;
        n /= radix;
        digit
    };
    prime_factors(e).map(next).collect()
}

/// For each n, the (m, t) for which J′(1,n) is J′(1,m) under x → x^t.
///
/// Dividing the triple (1, n, −1−n) by one of its units t gives a triple (1, m, −1−m). The m with
/// the least digits is taken, so that the chosen m share as many stages as they can.
pub fn sum_classes(order: Order) -> Vec<(usize, usize)> {
    let e = order.get();
    let class = |n: usize| {
        let triple = [1, n, e - 1 - n];
        let mut best = (n, 1);
        for (at, t) in triple.into_iter().enumerate() {
            let Some(inverse) = inverse(t, e) else { continue };
            for m in [1, 2].map(|step| triple[(at + step) % 3] * inverse % e) {
                if digits(e, m) < digits(e, best.0) {
                    best = (m, t);
                }
            }
        }
        best
    };
    (0..e).map(class).collect()
}

/// The stages for one n of each class, depth first.
pub fn stages(order: Order) -> Vec<Stage> {
    stages_for(order.get(), sum_classes(order).into_iter().map(|(m, _)| m))
}

/// The stages for the given n < e, depth first.
pub(crate) fn stages_for(e: usize, chosen: impl Iterator<Item = usize>) -> Vec<Stage> {
    let mut chosen: Vec<_> = chosen.map(|n| (digits(e, n), n)).collect();
    sort(&mut chosen);
    let mut stages = Vec::new();
    let mut previous = Vec::new();
    for (digits, n) in chosen {
        let shared = digits.iter().zip(&previous).take_while(|(a, b)| a == b).count();
        let mut rows = e;
        for (depth, radix) in prime_factors(e).enumerate() {
            rows /= radix;
            if depth >= shared {
                stages.push(Stage { depth, radix, rows, n });
            }
        }
        previous = digits;
    }
    stages
}

#[test]
fn orders_49_and_98_have_11_and_29_classes_of_n() {
    for (e, count) in [(49, 11), (98, 29)] {
        let stages = stages(Order::new(e).unwrap());
        assert_eq!(stages.iter().filter(|stage| stage.rows == 1).count(), count);
    }
}
