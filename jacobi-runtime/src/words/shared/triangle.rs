//! The reduction of Lenstra, Lenstra and Lovasz for a module of rank l over O, in floating point. It follows Napias, and
//! Kirchner, Espitau and Fouque.
//!
//! Under each embedding of O, the rows are complex vectors. They are held by their Gram-Schmidt coefficients and their
//! *pivots*, which are the squared lengths of the orthogonal vectors. Two rows are swapped if that makes the norm of the first
//! pivot, which is the product over the embeddings, smaller.

use super::subring::{IMBALANCE, Number, Subring, lanes};

/// A coefficient that cannot affect a swap is left alone while its squared absolute values are below this.
pub(crate) const ROW_SLACK: f64 = 16.0;
/// Rounding errors grow with each swap, so the triangle is computed again after this many.
pub(crate) const FRESH_SWAPS: usize = 200;

pub(crate) struct Triangle<const W: usize, const T: usize> {
    pub pivots: [[f64; W]; T],
    /// The coefficients of each row on the orthogonal vectors before it.
    mu: [[Number<W>; T]; T],
    /// Each row as a combination of the rows that the triangle was made from.
    pub transform: [[Number<W>; T]; T],
}

impl<const W: usize, const T: usize> Triangle<W, T> {
    pub const EMPTY: Self =
        Self { pivots: [[0.0; W]; T], mu: [[Number::ZERO; T]; T], transform: [[Number::ZERO; T]; T] };

    /// Starts from the rows that `transform` holds, by the modified method of Gram and Schmidt.
    #[inline(always)]
    pub fn orthogonalize(&mut self, l: usize) {
        let rows = &mut self.transform;
        for j in 0..l {
            let axis = rows[j];
            let mut pivot = [0.0; W];
            for x in &axis[..l] {
                let squares = x.squares();
                pivot = lanes(|k| pivot[k] + squares[k]);
            }
            let (scale, mut dual) = (lanes(|k| 1.0 / pivot[k]), axis);
            dual[..l].iter_mut().for_each(|x| *x = x.mirrored(&scale));
            for i in j + 1..l {
                let mu = (0..l).fold(Number::ZERO, |sum, a| sum.less(&rows[i][a], &dual[a]));
                (0..l).for_each(|a| rows[i][a] = rows[i][a].less(&mu, &axis[a]));
                self.mu[i][j] = mu;
            }
            (self.pivots[j], rows[j]) = (pivot, [Number::ZERO; T]);
            rows[j][j] = Number::ONE;
        }
    }

    /// Row i -= c times row j, for j < i.
    #[inline(always)]
    fn subtract(&mut self, l: usize, i: usize, c: &Number<W>, j: usize) {
        self.mu[i][j] = self.mu[i][j].plus(-1.0, c);
        for a in 0..j {
            self.mu[i][a] = self.mu[i][a].less(c, &self.mu[j][a]);
        }
        for a in 0..l {
            self.transform[i][a] = self.transform[i][a].less(c, &self.transform[j][a]);
        }
    }

    /// Multiplies a row by a real unit.
    #[inline(always)]
    pub fn scale(&mut self, l: usize, i: usize, unit: &[f64; W]) {
        let inverse = lanes(|k| 1.0 / unit[k]);
        self.pivots[i] = lanes(|k| self.pivots[i][k] * (unit[k] * unit[k]));
        for a in 0..i {
            self.mu[i][a] = self.mu[i][a].scaled(unit);
        }
        for a in i + 1..l {
            self.mu[a][i] = self.mu[a][i].scaled(&inverse);
        }
        for a in 0..l {
            self.transform[i][a] = self.transform[i][a].scaled(unit);
        }
    }

    /// Exchanges the rows i - 1 and i.
    #[inline(always)]
    fn swap(&mut self, l: usize, i: usize) {
        let (old, above, below) = (self.mu[i][i - 1], self.pivots[i - 1], self.pivots[i]);
        let squares = old.squares();
        self.pivots[i - 1] = lanes(|k| below[k] + squares[k] * above[k]);
        let share: [f64; W] = lanes(|k| above[k] / self.pivots[i - 1][k]);
        self.pivots[i] = lanes(|k| below[k] * share[k]);
        let minus_new = old.mirrored(&share);
        for a in 0..i - 1 {
            (self.mu[i - 1][a], self.mu[i][a]) = (self.mu[i][a], self.mu[i - 1][a]);
        }
        self.mu[i][i - 1] = Number::ZERO.plus(-1.0, &minus_new);
        for row in &mut self.mu[i + 1..l] {
            let second = row[i - 1].less(&old, &row[i]);
            (row[i - 1], row[i]) = (row[i].less(&minus_new, &second), second);
        }
        for a in 0..l {
            (self.transform[i - 1][a], self.transform[i][a]) =
                (self.transform[i][a], self.transform[i - 1][a]);
        }
    }

    /// Swaps for as long as that gains the factor `delta` in a norm. It returns false if it stops early, because the triangle
    /// should be computed again first.
    #[inline(always)]
    pub fn reduce(&mut self, ring: &Subring<W, T>, delta: f64) -> bool {
        let (l, mut i, mut swaps) = (ring.l, 1, 0);
        // The rows from here to row i may be out of balance.
        let mut unbalanced = 0;
        while i < l {
            for j in unbalanced..=i {
                if let Some(unit) = ring.balance(&self.pivots[j], IMBALANCE) {
                    self.scale(l, j, &unit);
                }
            }
            let (c, norm) =
                ring.nearest(&self.mu[i][i - 1], &lanes(|k| self.pivots[i][k] / self.pivots[i - 1][k]));
            if is_above(&c.squares(), 0.5) {
                self.subtract(l, i, &c, i - 1);
            }
            if norm < delta && swaps < FRESH_SWAPS {
                self.swap(l, i);
                (unbalanced, i, swaps) = (i - 1, (i - 1).max(1), swaps + 1);
                continue;
            }
            for j in (0..i - 1).rev() {
                if is_above(&self.mu[i][j].squares(), ROW_SLACK) {
                    self.subtract(l, i, &ring.rounded(&self.mu[i][j]), j);
                }
            }
            (unbalanced, i) = (i + 1, i + 1);
        }
        swaps < FRESH_SWAPS
    }
}

#[inline(always)]
fn is_above<const W: usize>(values: &[f64; W], bound: f64) -> bool {
    values.iter().fold(false, |any, &value| any | (value > bound))
}
