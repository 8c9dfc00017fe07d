//! An exact integer matrix, held in doubles while its entries are small.

use super::lll::{add_combination, vectorized};
use super::transform;
use num_bigint::BigInt;
use std::borrow::Cow;

/// Integers below this are exact in a double, and so are their sums while they stay below it.
const EXACT: f64 = (1u64 << 52) as f64;

pub(super) enum Basis {
    Small(Vec<Vec<f64>>),
    Big(Vec<Vec<BigInt>>),
}

impl Basis {
    pub fn identity(n: usize) -> Self {
        Self::Small((0..n).map(|a| (0..n).map(|b| f64::from(a == b)).collect()).collect())
    }

    pub fn of_words(rows: &[Vec<i32>]) -> Self {
        Self::Small(rows.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect())
    }

    pub fn row(&self, at: usize) -> Cow<'_, [BigInt]> {
        match self {
            Self::Small(rows) => rows[at].iter().map(|&x| BigInt::from(x as i64)).collect(),
            Self::Big(rows) => Cow::Borrowed(&rows[at]),
        }
    }

    /// Puts a row of n zeros first.
    pub fn prepend_zero(&mut self, n: usize) {
        match self {
            Self::Small(rows) => rows.insert(0, vec![0.0; n]),
            Self::Big(rows) => rows.insert(0, vec![BigInt::ZERO; n]),
        }
    }

    pub fn remove(&mut self, at: usize) {
        match self {
            Self::Small(rows) => drop(rows.remove(at)),
            Self::Big(rows) => drop(rows.remove(at)),
        }
    }

    /// The size of the largest entry.
    pub fn bits(&self) -> i64 {
        match self {
            Self::Small(rows) => i64::from(u64::BITS - (largest(rows) as u64).leading_zeros()),
            Self::Big(rows) => rows.iter().flatten().map(BigInt::bits).max().unwrap_or(0) as i64,
        }
    }

    /// This matrix times 2^power, times another whose rows have at most `width` entries.
    pub fn times(&self, power: i64, matrix: &[Vec<f64>], width: usize) -> Vec<Vec<f64>> {
        match self {
            Self::Small(rows) => product(rows, libm::scalbn(1.0, power as i32), matrix, width),
            Self::Big(rows) => {
                let rows: Vec<_> =
                    rows.iter().map(|row| row.iter().map(|x| scaled(x, power)).collect()).collect();
                product(&rows, 1.0, matrix, width)
            }
        }
    }

    /// Multiplies on the left by a square matrix of integers. `None` if those have outgrown a double.
    pub fn transform(&mut self, transform: &[Vec<f64>]) -> Option<()> {
        let height = largest(transform);
        if height >= EXACT || transform.iter().flatten().any(|u| u.is_nan()) {
            return None;
        }
        let weight = transform.iter().map(|row| row.iter().map(|u| u.abs()).sum()).fold(0.0, f64::max);
        *self = match &*self {
            Self::Small(rows) if weight * largest(rows) < EXACT => {
                Self::Small(product(transform, 1.0, rows, rows[0].len()))
            }
            Self::Small(rows) => {
                let rows: Vec<_> = (0..rows.len()).map(|at| self.row(at).into_owned()).collect();
                Self::Big(transform::apply(transform, &rows))
            }
            Self::Big(rows) => Self::Big(transform::apply(transform, rows)),
        };
        Some(())
    }
}

pub(super) fn largest(rows: &[Vec<f64>]) -> f64 {
    // The bits of a non-negative double are in its order, and integers compare in vector lanes.
    let largest = |row: &Vec<f64>| row.iter().map(|x| x.abs().to_bits()).max().unwrap_or(0);
    f64::from_bits(vectorized(
        #[inline(always)]
        || rows.iter().map(largest).max().unwrap_or(0),
    ))
}

fn product(left: &[Vec<f64>], scale: f64, right: &[Vec<f64>], width: usize) -> Vec<Vec<f64>> {
    let mut product = vec![vec![0.0; width]; left.len()];
    vectorized(
        #[inline(always)]
        || {
            for (sum, factors) in product.iter_mut().zip(left) {
                add_combination(sum, factors, scale, right);
            }
        },
    );
    product
}

/// x · 2^power, for an x that may itself be past the range of `f64`.
pub(super) fn scaled(x: &BigInt, power: i64) -> f64 {
    use num_traits::ToPrimitive;
    let dropped = x.bits().saturating_sub(1000);
    let value = if dropped == 0 { x.to_f64() } else { (x >> dropped).to_f64() };
    libm::scalbn(value.unwrap_or(0.0), (power + dropped as i64) as i32)
}
