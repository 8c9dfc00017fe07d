//! A reduced basis of the prime ideal at which zeta = z mod p, under the trace form.
//!
//! The ideal's elements of degree below n form a lattice. It grows by one dimension at a time: zeta times a
//! short monic element of degree n - 1 is a short monic element of degree n, and LLL then takes that in.
//! So no entry is ever much above the n-th root of p. Coefficients are integers held in doubles. Rounding
//! can spoil the search, but the caller tests exactly whatever it uses.

use super::tables::Tables;

/// No coefficient and no multiplier may reach this, which is 2^50.
pub(crate) const EXACT: f64 = 1125899906842624.0;
/// Lovasz's constant while the lattice grows, and at the end.
pub(crate) const GROWING_DELTA: f64 = 0.85;
pub(crate) const FINAL_DELTA: f64 = 0.99;
/// Just above 1/2, so that rounding cannot make size reduction cycle.
pub(crate) const ETA: f64 = 0.51;
/// A Gram-Schmidt coefficient that cannot affect a swap is left alone below this.
pub(crate) const SLACK: f64 = 4.0;
/// Dimension k costs the Gram-Schmidt data about log2(p)/k + 1 bits. They are computed afresh before they have
/// lost more than this many.
pub(crate) const SPARE_BITS: usize = 36;
/// With this many swaps for each dimension, rounding has made them cycle.
pub(crate) const MAX_SWAPS: usize = 1000;

/// Padded with zeros to W entries, where W is a multiple of 4.
#[derive(Clone, Copy)]
struct Row<const W: usize> {
    coefficients: [f64; W],
    /// The Gram-Schmidt coefficients on the rows before.
    mu: [f64; W],
}

pub(super) struct Lattice<const W: usize> {
    storage: [Row<W>; W],
    /// Where each row is stored.
    at: [usize; W],
    /// The squared lengths of the Gram-Schmidt vectors.
    pivots: [f64; W],
    count: usize,
    is_broken: bool,
}

/// a -= m b, on the whole groups of four that cover `length` entries.
#[inline(always)]
pub(super) fn subtract(a: &mut [f64], m: f64, b: &[f64], length: usize) {
    for (a, b) in a.chunks_exact_mut(4).zip(b.chunks_exact(4)).take((length + 3) / 4) {
        let difference = [a[0] - m * b[0], a[1] - m * b[1], a[2] - m * b[2], a[3] - m * b[3]];
        a.copy_from_slice(&difference);
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64], length: usize) -> f64 {
    let mut x = [0.0; 4];
    for (a, b) in a.chunks_exact(4).zip(b.chunks_exact(4)).take((length + 3) / 4) {
        x = [x[0] + a[0] * b[0], x[1] + a[1] * b[1], x[2] + a[2] * b[2], x[3] + a[3] * b[3]];
    }
    (x[0] + x[2]) + (x[1] + x[3])
}

impl<const W: usize> Lattice<W> {
    pub fn empty() -> Self {
        let storage = [Row { coefficients: [0.0; W], mu: [0.0; W] }; W];
        Self { storage, at: ::core::array::from_fn(|k| k), pivots: [0.0; W], count: 0, is_broken: false }
    }

    pub fn row(&self, k: usize) -> &[f64; W] {
        &self.storage[self.at[k]].coefficients
    }

    /// Fills an empty lattice, given z and its square. Returns whether the reduction held up.
    pub fn reduce(&mut self, tables: &Tables, p: u64, z: u64, z_squared: u64) -> bool {
        let degree = tables.units.len();
        self.start(p, z, z_squared);
        let mut lost = 0;
        for k in 1..degree {
            self.count = k + 1;
            let loss = p.ilog2() as usize / k + 1;
            lost = if lost + loss > SPARE_BITS { loss } else { lost + loss };
            for j in (if lost == loss { 0 } else { k })..=k {
                self.orthogonalize(tables, j);
                if self.is_broken || (j < k && self.pivots[j] <= 0.0) {
                    return false;
                }
            }
            // The volume of the lattice is p times that of the powers of zeta.
            self.pivots[k] = tables.power_pivots[k];
            if k == 1 {
                self.pivots[1] *= p as f64 * p as f64 * tables.power_pivots[0] / self.pivots[0];
            }
            self.size_reduce(k, ETA);
            if k > 1 && k + 1 < degree {
                let monic = *self.row(k);
                self.storage[k + 1].coefficients[1..].copy_from_slice(&monic[..W - 1]);
            }
            self.lll(k, GROWING_DELTA);
        }
        self.lll(1, FINAL_DELTA);
        (1..degree).for_each(|k| self.size_reduce(k, ETA));
        !self.is_broken
    }

    /// The first three rows, by Euclid's algorithm. Each (r, t) stands for r + t zeta, and the third has
    /// zeta^2 too. The product of one r and the next t is at most p, so nothing overflows.
    fn start(&mut self, p: u64, z: u64, z_squared: u64) {
        let mut r = [(p - z) as i64, p as i64, (p - z_squared) as i64];
        let mut t = [1i64, 0, 0];
        while r[0] > t[0].abs() {
            t = [t[1] - r[1] / r[0] * t[0], t[0], t[2] - r[2] / r[0] * t[0]];
            r = [r[1] % r[0], r[0], r[2] % r[0]];
        }
        for k in 0..3 {
            let [r, t] = [r[k] as f64, t[k] as f64];
            self.storage[k].coefficients[..3].copy_from_slice(&[r, t, (k / 2) as f64]);
            self.is_broken |= r * r + t * t > EXACT * EXACT;
        }
    }

    /// Computes the Gram-Schmidt data of row k from its coefficients and the data of the rows before.
    fn orthogonalize(&mut self, tables: &Tables, k: usize) {
        let (mut image, mut products, mut mu) = ([0.0; W], [0.0; W], [0.0; W]);
        let centre = tables.units.len() - 1;
        if tables.form[centre + 1] == 0.0 {
            // If a square divides the order, most diagonals of the form are 0.
            let padded = [[0.0; W], *self.row(k), [0.0; W]];
            let form = &tables.form[centre + 1 - self.count..centre + self.count];
            for (lag, &x) in form.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
                subtract(&mut image, -x, &padded.as_flattened()[W + 1 - self.count + lag..], self.count);
            }
        } else {
            for (c, &x) in self.row(k)[..self.count].iter().enumerate() {
                subtract(&mut image, -x, &tables.form[centre - c..], self.count);
            }
        }
        for j in 0..k {
            let other = &self.storage[self.at[j]];
            products[j] = dot(&image, &other.coefficients, self.count) - dot(&products, &other.mu, j);
            mu[j] = products[j] / self.pivots[j];
        }
        self.pivots[k] = dot(&image, self.row(k), self.count) - dot(&products, &mu, k);
        self.storage[self.at[k]].mu = mu;
    }

    /// Subtracts from row k the multiple of row j that makes its coefficient on that row least.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) {
        let (ours, theirs) = (self.at[k], self.at[j]);
        let (low, high) = self.storage.split_at_mut(ours.max(theirs));
        let (row, other) =
            if ours > theirs { (&mut high[0], &low[theirs]) } else { (&mut low[ours], &high[0]) };
        let mu = row.mu[j];
        self.is_broken |= mu * mu >= EXACT * EXACT;
        // Adding this leaves no bits after the point.
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let m = (mu + ROUNDER) - ROUNDER;
        subtract(&mut row.coefficients, m, &other.coefficients, self.count);
        subtract(&mut row.mu, m, &other.mu, j);
        row.mu[j] = mu - m;
    }

    /// Shortens row k against each row before it on which its coefficient is above the bound.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, bound: f64) {
        let ours = self.at[k];
        for j in (0..k).rev() {
            let mu = self.storage[ours].mu[j];
            if mu * mu > bound * bound {
                self.shorten(k, j);
            }
        }
    }

    /// LLL with this delta, from row k on.
    fn lll(&mut self, mut k: usize, delta: f64) {
        let mut swaps = 0;
        while k < self.count && !self.is_broken {
            let (row, above) = (self.at[k], self.at[k - 1]);
            let mu = self.storage[row].mu[k - 1];
            if mu * mu > ETA * ETA {
                self.shorten(k, k - 1);
            }
            let mu = self.storage[row].mu[k - 1];
            let pivot = self.pivots[k] + mu * mu * self.pivots[k - 1];
            if pivot >= delta * self.pivots[k - 1] {
                self.size_reduce(k, SLACK);
                k += 1;
                continue;
            }
            swaps += 1;
            self.is_broken |= swaps > MAX_SWAPS * self.count;
            let ratio = self.pivots[k - 1] / pivot;
            let turned = mu * ratio;
            self.pivots[k] *= ratio;
            self.pivots[k - 1] = pivot;
            self.at.swap(k - 1, k);
            self.storage[row].mu[k - 1] = 0.0;
            self.storage[above].mu[k - 1] = turned;
            for &later in &self.at[k + 1..self.count] {
                let pair = &mut self.storage[later].mu[k - 1..=k];
                let second = pair[0] - mu * pair[1];
                (pair[0], pair[1]) = (pair[1] + turned * second, second);
            }
            k = (k - 1).max(1);
        }
    }
}
