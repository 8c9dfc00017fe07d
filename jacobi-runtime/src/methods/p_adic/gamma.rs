//! Morita's p-adic Gamma function at fractions.
//!
//! At an integer, Γ_p(N) is (−1)^N times the product of the j < N that are prime to p. For fixed
//! a, each step of y multiplies Γ_p(py + a) by 1 + (terms p^j y^j), so mod p^n it is an
//! integer-valued polynomial in y of degree at most 2(n − 1). Newton's series through 2n − 1 values
//! then gives it at every p-adic y.

use crate::integers::residues::{Residues, Word};
use crate::work::collections::tree;
use crate::work::parallel;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use std::collections::BTreeMap;

/// Factors between two progress reports.
const STRIDE: u64 = 1 << 18;

/// Γ_p(i/e) for i < e, in the ring Z/p^n. Needs p < 2^40.
pub(super) fn at_fractions<R: Residues>(
    ring: &R,
    p: u64,
    n: usize,
    e: usize,
    progress: Progress,
) -> Vec<R::Value> {
    // i/e = a + py with 0 ≤ a < p and y = u/e.
    let e = e as u64;
    let degree = 2 * n as u64 - 2;
    let prime = Word(p);
    let inverse = prime.invert(&e);
    let split = |i: u64| (prime.mul(&i, &inverse), i as i64);
    let splits: Vec<_> = (0..e).map(split).map(|(a, i)| (a, (i - (a * e) as i64) / p as i64)).collect();
    let samples = sample(ring, p, splits.iter().map(|split| split.0), degree, progress);

    // Clear the denominators e^k k! of the binomials, keeping room for the power of p among them.
    let mut scales = vec![BigInt::one()];
    (1..=degree).rev().for_each(|k| scales.push(&scales[scales.len() - 1] * (e * k)));
    scales.reverse();
    let excess = BigInt::from(p)
        .pow(std::iter::successors(Some(degree / p), |v| Some(v / p).filter(|&v| v > 0)).sum::<u64>() as u32);
    let modulus = BigInt::from(ring.modulus()) * &excess;
    let unit = ring.invert(&ring.value((&scales[0] / &excess).magnitude()));
    let series = |(a, mut values): (u64, Vec<BigInt>)| {
        for order in 1..values.len() {
            progress.advance(0.0);
            for at in (order..values.len()).rev() {
                let (earlier, later) = values.split_at_mut(at);
                later[0] -= &earlier[at - 1];
            }
        }
        (a, values.iter().zip(&scales).map(|(difference, scale)| difference * (scale % &modulus)).collect())
    };
    let series: BTreeMap<u64, Vec<BigInt>> = tree(parallel::map(samples, series));
    let evaluate = |(a, u): &(u64, i64)| {
        progress.advance(0.0);
        let terms = series[a].iter().enumerate();
        let sum = terms.rfold(BigInt::zero(), |sum, (k, term)| {
            (term + sum * (u - k as i64 * e as i64)).mod_floor(&modulus)
        });
        ring.mul(&ring.value((sum / &excess).magnitude()), &unit)
    };
    parallel::map(&splits, evaluate)
}

/// Γ_p(py + a) for y = 0..=degree and each a, from one running product.
fn sample<R: Residues>(
    ring: &R,
    p: u64,
    residues: impl Iterator<Item = u64>,
    degree: u64,
    progress: Progress,
) -> BTreeMap<u64, Vec<BigInt>> {
    let mut samples: BTreeMap<u64, Vec<BigInt>> = tree(residues.map(|a| (a, Vec::new())));
    let mut product = R::Value::from(1);
    let mut next = 1;
    for y in 0..=degree {
        for (a, values) in &mut samples {
            // The residue 0 is among them, so a multiple of p can only come first.
            let start = next + u64::from(next % p == 0);
            let end = p * y + a;
            for first in (start..end).step_by(STRIDE as usize) {
                let mut word = 1u64;
                let last = end.min(first + STRIDE);
                for j in first..last {
                    word = word.checked_mul(j).unwrap_or_else(|| {
                        product = ring.mul(&product, &word.into());
                        j
                    });
                }
                product = ring.mul(&product, &word.into());
                progress.advance((last - first) as f64 / (p * (degree + 1)) as f64);
            }
            next = next.max(end);
            let value = BigInt::from(Into::<BigUint>::into(product.clone()));
            values.push(if end % 2 == 1 { -value } else { value });
        }
    }
    samples
}

#[test]
fn gamma_equals_its_value_at_a_close_integer() {
    for (p, n, e) in [(2u64, 9, 21), (3, 6, 20), (5, 4, 7), (101, 2, 12), (7, 1, 9)] {
        let ring = Word(p.pow(n));
        let close = Word(p.pow(n + 1));
        let plain = |i: u64| {
            let x = close.mul(&i, &close.invert(&e));
            (1..x)
                .filter(|j| j % p != 0)
                .fold(if x % 2 == 1 { ring.0 - 1 } else { 1 }, |value, j| value * j % ring.0)
        };
        let expected: Vec<_> = (0..e).map(plain).collect();
        assert_eq!(at_fractions(&ring, p, n as usize, e as usize, Progress::SILENT), expected, "p = {p}");
    }
}
