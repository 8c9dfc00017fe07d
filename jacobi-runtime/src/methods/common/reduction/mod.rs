//! Short vectors in sublattices of Z^n that are given by congruences. Nothing here knows of Jacobi
//! sums.
//!
//! The basis is exact. Each round reduces a floating-point image of it, and applies the integer
//! transform that results. Rounding can therefore cost quality, but never membership.

mod bkz;
mod lll;
mod transform;

use lll::Triangle;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// Block sizes past this take hours.
const MAX_BLOCK: usize = 56;
const TOURS_PER_BLOCK: usize = 4;

pub(crate) struct Lattice {
    /// Each row is a basis vector, and during `restrict` one more coordinate.
    rows: Vec<Vec<BigInt>>,
    /// The Cholesky factor of the quadratic form.
    metric: Vec<Vec<f64>>,
}

impl Lattice {
    /// Z^n under the positive definite form with these entries.
    pub fn new(n: usize, form: impl Fn(usize, usize) -> f64) -> Self {
        let mut metric: Vec<Vec<f64>> = Vec::new();
        for a in 0..n {
            let mut row = Vec::new();
            for (b, earlier) in metric.iter().enumerate() {
                row.push((form(a, b) - lll::dot(&row, &earlier[..b])) / earlier[b]);
            }
            row.push((form(a, a) - lll::dot(&row, &row)).sqrt());
            metric.push(row);
        }
        Self { rows: (0..n).map(|a| (0..n).map(|b| u8::from(a == b).into()).collect()).collect(), metric }
    }

    /// Keeps the vectors x with weights · x ≡ 0 mod m, and a reduced basis of them. `None` if the
    /// floating-point reduction breaks down.
    ///
    /// The residue becomes one more coordinate, whose scale rises until a single row carries it.
    /// It rises by `bits_per_round`. The rest of a double's 53 bits must absorb the size of the
    /// transform and the skew of a reduced basis, so the weights should look random.
    pub fn restrict(&mut self, weights: &[BigInt], m: &BigInt, bits_per_round: u32) -> Option<()> {
        let n = self.metric.len();
        let mut scale = self.bits() - m.bits() as i64;
        for row in &mut self.rows {
            row.push(row.iter().zip(weights).map(|(x, weight)| x * weight).sum::<BigInt>().mod_floor(m));
        }
        self.rows.insert(0, vec![BigInt::ZERO; n].into_iter().chain([m.clone()]).collect());
        for _ in 0..2 * m.bits() / u64::from(bits_per_round) + 8 {
            if self.rows.iter().filter(|row| !row[n].is_zero()).count() == 1 {
                self.rows.retain_mut(|row| row.pop().is_some_and(|residue| residue.is_zero()));
                return Some(());
            }
            scale += i64::from(bits_per_round);
            self.round(scale, |triangle| triangle.lll(0, n + 1))?;
        }
        None
    }

    /// Reduces ever harder, until `accept` takes a basis vector whose squared length is about `norm`.
    pub fn find<T>(&mut self, norm: &BigUint, accept: impl Fn(&[BigInt]) -> Option<T>) -> Option<T> {
        let blocks = (4..=MAX_BLOCK).step_by(2).flat_map(|block| [block; TOURS_PER_BLOCK]);
        for block in [2].into_iter().chain(blocks) {
            self.round(0, |triangle| bkz::tour(triangle, block))?;
            let shift = self.bits();
            let target = scaled(&norm.clone().into(), -2 * shift);
            let is_short = |row: &&Vec<BigInt>| {
                let image = self.image(row, shift, 0);
                lll::dot(&image, &image) < target * 1.001
            };
            if let Some(found) = self.rows.iter().filter(is_short).find_map(|row| accept(row)) {
                return Some(found);
            }
        }
        None
    }

    /// The size of the largest entry, leaving out a residue.
    fn bits(&self) -> i64 {
        self.rows.iter().flat_map(|row| &row[..self.metric.len()]).map(BigInt::bits).max().unwrap_or(0) as i64
    }

    /// A row in orthonormal coordinates, over 2^shift. A residue is multiplied by 2^scale.
    fn image(&self, row: &[BigInt], shift: i64, scale: i64) -> Vec<f64> {
        let mut image = vec![0.0; self.metric.len()];
        for (x, direction) in row.iter().zip(&self.metric) {
            lll::subtract(&mut image, -scaled(x, -shift), direction);
        }
        image.extend(row.get(self.metric.len()).map(|residue| scaled(residue, scale - shift)));
        image
    }

    fn round(&mut self, scale: i64, reduce: impl FnOnce(&mut Triangle) -> Option<()>) -> Option<()> {
        let shift = self.bits();
        let mut triangle = Triangle::new(self.rows.iter().map(|row| self.image(row, shift, scale)).collect());
        reduce(&mut triangle)?;
        self.rows = transform::apply(&triangle.transform()?, &self.rows);
        Some(())
    }
}

/// x · 2^power, for an x that may itself be past the range of `f64`.
fn scaled(x: &BigInt, power: i64) -> f64 {
    let dropped = x.bits().saturating_sub(1000);
    let value = if dropped == 0 { x.to_f64() } else { (x >> dropped).to_f64() };
    libm::scalbn(value.unwrap_or(0.0), (power + dropped as i64) as i32)
}

#[test]
fn finds_a_planted_vector_of_a_knapsack() {
    let (n, m) = (40, BigInt::from(2).pow(127) - 1);
    let mut weights: Vec<BigInt> =
        (0..n).map(|i| BigInt::from(i + 2).modpow(&1_000_003.into(), &m)).collect();
    let planted: Vec<BigInt> = (0..n).map(|i| BigInt::from(1 - (i * i) % 3 * 2)).collect();
    weights[0] = -weights.iter().zip(&planted).skip(1).map(|(w, x)| w * x).sum::<BigInt>();
    let mut lattice = Lattice::new(n as usize, |a, b| f64::from(a == b));
    lattice.restrict(&weights, &m, 20).unwrap();
    let found = lattice.find(&40u8.into(), |row| Some(row.iter().map(|x| x * &row[0]).collect::<Vec<_>>()));
    assert_eq!(found, Some(planted));
}
