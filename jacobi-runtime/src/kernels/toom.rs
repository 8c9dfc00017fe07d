//! Products in R[x]/g by Toom's splits around Karatsuba's scheme, constructed for any small monic g.
//!
//! A split evaluates both factors at a few points, multiplies the values, and interpolates. The
//! points are not negative, so that no operand is. Interpolation would divide, so its weights are
//! cleared of their denominator, and the result is the product times that divisor.

use super::karatsuba::{MAX_DEGREE, Splits};
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// As (numerator, denominator), in the order in which the splits take them.
const POINTS: [(i128, i128); 9] = [(0, 1), (1, 0), (1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (3, 2), (2, 3)];
/// The numbers of parts of the splits that interpolate, from the outermost inwards.
const PARTS: [usize; 3] = [5, 4, 3];

type Matrix = Vec<Vec<i128>>;

/// A product of polynomials of one length.
#[derive(Clone)]
struct Scheme {
    /// For each product, the weight of each coefficient in its operands.
    operands: Matrix,
    /// For each coefficient of the result, the weight of each product.
    results: Matrix,
    divisor: i128,
}

impl Scheme {
    /// Toom's split into k parts, by Lagrange's formula in homogeneous form.
    #[inline]
    fn interpolating(k: usize) -> Self {
        let points = &POINTS[..2 * k - 1];
        let basis = |&(a, b): &(i128, i128)| {
            let mut numerator = vec![1];
            let mut denominator = 1;
            for &(c, d) in points.iter().filter(|&&point| point != (a, b)) {
                let shifted = [0].iter().chain(&numerator).zip(numerator.iter().chain(&[0]));
                numerator = shifted.map(|(lower, same)| d * lower - c * same).collect();
                denominator *= d * a - c * b;
            }
            (numerator, denominator)
        };
        let bases: Vec<(Vec<i128>, i128)> = points.iter().map(basis).collect();
        let divisor = bases.iter().fold(1, |lcm: i128, basis| lcm.lcm(&basis.1));
        let weights = |t: usize| {
            bases.iter().map(|(numerator, denominator)| numerator[t] * (divisor / denominator)).collect()
        };
        let operand =
            |&(a, b): &(i128, i128)| (0..k as u32).map(|i| a.pow(i) * b.pow(k as u32 - 1 - i)).collect();
        Self {
            operands: points.iter().map(operand).collect(),
            results: (0..2 * k - 1).map(weights).collect(),
            divisor,
        }
    }

    /// Karatsuba's scheme of a length, whose splits are at hand, run on symbols.
    #[inline]
    fn flattened(splits: &Splits, n: usize) -> Self {
        let Some(split) = splits.0.get(&n) else {
            return Self { operands: vec![vec![1]], results: vec![vec![1]], divisor: 1 };
        };
        let (mut operands, mut values) = (Matrix::new(), Matrix::new());
        for call in &split.calls {
            let inner = Self::flattened(splits, call.len());
            values.extend(inner.results.iter().map(|row| [&vec![0; operands.len()][..], row].concat()));
            for weights in inner.operands {
                let mut operand = vec![0; n];
                for (&(first, second), weight) in call.iter().zip(weights) {
                    [first].into_iter().chain(second).for_each(|at| operand[at] = weight);
                }
                operands.push(operand);
            }
        }
        values.iter_mut().for_each(|value| value.resize(operands.len(), 0));
        for update in &split.assembly.updates {
            let sign = if update.subtract { -1 } else { 1 };
            (0..operands.len()).for_each(|at| values[update.target][at] += sign * values[update.term][at]);
        }
        let results =
            split.assembly.outputs.iter().map(|&value| core::mem::take(&mut values[value])).collect();
        Self { operands, results, divisor: 1 }
    }

    #[inline]
    fn length(&self) -> usize {
        self.operands[0].len()
    }

    /// This split, on parts that the other multiplies.
    #[inline]
    fn around(&self, inner: &Self) -> Self {
        let product =
            |a: &[i128], b: &[i128]| a.iter().flat_map(|a| b.iter().map(move |b| a * b)).collect::<Vec<_>>();
        let operands: Matrix =
            self.operands.iter().flat_map(|a| inner.operands.iter().map(move |b| product(a, b))).collect();
        let mut results = vec![vec![0; operands.len()]; 2 * self.length() * inner.length() - 1];
        for (s, outer_weights) in self.results.iter().enumerate() {
            for (t, inner_weights) in inner.results.iter().enumerate() {
                let row = &mut results[s * inner.length() + t];
                row.iter_mut()
                    .zip(product(outer_weights, inner_weights))
                    .for_each(|(sum, weight)| *sum += weight);
            }
        }
        Self { operands, results, divisor: self.divisor * inner.divisor }
    }
}

/// Each way to nest the splits whose length is from `least` to `most`. The last has no divisor.
#[inline]
fn nestings(parts: &[usize], least: usize, most: usize, splits: &mut Splits) -> Vec<Scheme> {
    let mut schemes = Vec::new();
    for (at, &k) in parts.iter().enumerate().filter(|&(_, &k)| least > 1 && least.div_ceil(k) <= most / k) {
        let outer = Scheme::interpolating(k);
        schemes.extend(
            nestings(&parts[at..], least.div_ceil(k), most / k, splits)
                .iter()
                .map(|inner| outer.around(inner)),
        );
    }
    splits.require(least);
    schemes.push(Scheme::flattened(splits, least));
    schemes
}

/// A kernel that multiplies modulo a monic polynomial g, for a [`PolynomialRing`](super::PolynomialRing).
///
/// It is a table of weights from the schemes of Toom and Karatsuba. The weights turn a few products of
/// coefficients into the product mod g, multiplied by a small integer that is called the
/// [`divisor`](Self::divisor).
///
/// ```
/// # use jacobi_runtime as jacobi;
/// // Toom's split takes 5 multiplications mod x³ − 2, and Karatsuba's 6.
/// let kernels = jacobi::Toom::all(&[-2, 0, 0, 1]);
/// assert!(kernels.iter().any(|kernel| (kernel.multiplications(), kernel.divisor()) == (5, 6)));
/// assert!(kernels.iter().any(|kernel| (kernel.multiplications(), kernel.divisor()) == (6, 1)));
/// ```
#[derive(Clone, Debug)]
pub struct Toom {
    polynomial: Vec<i64>,
    /// For each product, the (coefficient, weight) of its operands.
    pub(super) operands: Vec<Vec<(usize, i32)>>,
    /// For each coefficient, its (product, weight), with the positive weights first.
    pub(super) results: Vec<Vec<(usize, i32)>>,
    divisor: u32,
    growth: u64,
}

impl Toom {
    /// The absolute values of the weights in one weighted sum add up to at most this.
    const MAX_WEIGHT: u32 = 1 << 24;

    /// Constructs the kernels for a monic g of degree 1 to 64, given by its coefficients from the constant
    /// upwards. The list is empty for any other polynomial, or if g would need weights past
    /// 2^24.
    #[inline]
    pub fn all(polynomial: &[i64]) -> Vec<Self> {
        let Some((1, low)) = polynomial.split_last() else { return Vec::new() };
        let n = low.len();
        let Some(powers) = (1..=MAX_DEGREE).contains(&n).then(|| powers_of_x(low)).flatten() else {
            return Vec::new();
        };
        nestings(&PARTS, n, n + n / 4, &mut Splits::default())
            .iter()
            .filter_map(|scheme| Self::new(polynomial, &powers, scheme))
            .collect()
    }

    /// With a degree up to 64, a scheme's weights are below 2^64, and the powers of x below 2^25.
    #[inline]
    fn new(polynomial: &[i64], powers: &Matrix, scheme: &Scheme) -> Option<Self> {
        let n = polynomial.len() - 1;
        let mut results = vec![vec![0; scheme.operands.len()]; n];
        for (power, weights) in powers.iter().zip(&scheme.results) {
            for (row, c) in results.iter_mut().zip(power).filter(|(_, c)| **c != 0) {
                row.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += c * weight);
            }
        }
        // Coefficients past the degree are 0, so some products are too.
        let is_used = |&at: &usize| {
            scheme.operands[at][..n].iter().any(|&w| w != 0) && results.iter().any(|row| row[at] != 0)
        };
        let used: Vec<usize> = (0..scheme.operands.len()).filter(is_used).collect();
        let terms_at = |t: usize| (t + 1).min(2 * n - 1 - t) as i128;
        let growth = (0..n)
            .map(|k| powers.iter().enumerate().map(|(t, power)| power[k].abs() * terms_at(t)).sum::<i128>())
            .max()?;
        Some(Self {
            polynomial: polynomial.to_vec(),
            operands: used
                .iter()
                .map(|&at| sparse(scheme.operands[at][..n].iter().copied()))
                .collect::<Option<_>>()?,
            results: results
                .iter()
                .map(|row| sparse(used.iter().map(|&at| row[at])))
                .collect::<Option<_>>()?,
            divisor: scheme.divisor.try_into().ok()?,
            growth: (growth * scheme.divisor).try_into().ok()?,
        })
    }

    /// Returns the coefficients of g, from the constant upwards.
    #[inline]
    pub fn polynomial(&self) -> &[i64] {
        &self.polynomial
    }

    /// Returns the degree of g.
    #[inline]
    pub fn degree(&self) -> usize {
        self.results.len()
    }

    /// Returns the number of multiplications of coefficients that one product mod g takes.
    #[inline]
    pub fn multiplications(&self) -> usize {
        self.operands.len()
    }

    /// Returns two counts of the terms in weighted sums: those that form the operands from one factor, and
    /// those that form the coefficients of the result.
    #[inline]
    pub fn terms(&self) -> (usize, usize) {
        let operands = self.operands.iter().filter(|terms| !matches!(terms[..], [(_, 1)]));
        (operands.map(Vec::len).sum(), self.results.iter().map(Vec::len).sum())
    }

    /// Returns the integer by which the kernel's result must be divided to give the product. It has no prime
    /// factor above 7, and must be prime to the modulus of the coefficients.
    #[inline]
    pub fn divisor(&self) -> u32 {
        self.divisor
    }

    /// Returns bounds (A, B) on the values within a product. If no coefficient of the factors is above M in
    /// absolute value, then no operand is above A · M, and no weighted sum of products is above B · M².
    #[inline]
    pub fn growth(&self) -> (u64, u64) {
        let weight =
            |terms: &Vec<(usize, i32)>| terms.iter().map(|term| u64::from(term.1.unsigned_abs())).sum();
        (self.operands.iter().map(weight).max().unwrap_or(1), self.growth)
    }
}

/// x^t mod g for t < 2n − 1, unless a coefficient passes the limit on weights.
#[inline]
fn powers_of_x(low: &[i64]) -> Option<Matrix> {
    let n = low.len();
    let mut powers: Matrix = vec![(0..n).map(|at| i128::from(at == 0)).collect()];
    for t in 1..2 * n - 1 {
        let last = &powers[t - 1];
        let next: Vec<i128> = [0]
            .iter()
            .chain(last)
            .zip(low)
            .map(|(shifted, &c)| shifted - last[n - 1] * i128::from(c))
            .collect();
        powers.push(next.iter().all(|c| c.abs() <= Toom::MAX_WEIGHT.into()).then_some(next)?);
    }
    Some(powers)
}

/// The weights that are not 0 with their places, the positive ones first, unless they are too large.
fn sparse(weights: impl Iterator<Item = i128> + Clone) -> Option<Vec<(usize, i32)>> {
    if weights.clone().map(i128::abs).sum::<i128>() > Toom::MAX_WEIGHT.into() {
        return None;
    }
    let terms = weights.map(|weight| weight as i32).enumerate();
    Some(terms.clone().filter(|term| term.1 > 0).chain(terms.filter(|term| term.1 < 0)).collect())
}
