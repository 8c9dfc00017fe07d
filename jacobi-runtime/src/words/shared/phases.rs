//! J(1,1) of order e = l^2 as a shortest vector of its ideal, which is a module of rank l over O = Z[zeta^l].
//!
//! The search starts from the module O J0 + e Z[zeta], where J0 is the sum mod e. There the sum stands out, because all other
//! vectors are about e times as long as they would be. Each *phase* brings in the primes of the ideal that lie above one prime of
//! O, and reduces again. The rows are exact, on the basis 1, zeta, ..., zeta^(l-1), and floating point only chooses the steps.

use super::subring::{Number, Subring, lanes};
use super::triangle::Triangle;
use core::array::from_fn;

/// A swap must lower the norm of a pivot by this factor. The second serves the last phase, and every later attempt.
pub(crate) const PHASE_DELTA: f64 = 0.3;
pub(crate) const LAST_DELTA: f64 = 0.9;
/// A phase that needs more fresh triangles than this has broken down.
pub(crate) const MAX_REFRESHES: usize = 50;

/// A square matrix over O.
pub(crate) type Matrix<const T: usize> = [[[i64; T]; T]; T];

/// The exact side of the search: the rows, and the residues mod p.
pub(crate) trait Rows<const T: usize> {
    type Residue: Clone + Default + PartialEq;

    fn size(&self) -> f64;
    /// The coordinates of entry a of row i.
    fn entry(&self, i: usize, a: usize) -> [f64; T];
    /// Replaces the rows by these combinations of them.
    fn transform(&mut self, by: &Matrix<T>);
    /// Whether the first row is certain to be the sum times a root of unity.
    fn is_found(&self) -> bool;
    /// A generator of the prime of O at which zeta = z.
    fn generator(&self) -> &[i64; T];

    /// z^t.
    fn root(&self, t: usize) -> Self::Residue;
    /// The value of row i at zeta = z^t.
    fn value(&self, i: usize, t: usize) -> Self::Residue;
    /// The residue of n.
    fn residue(&self, n: i64) -> Self::Residue;
    /// ab + c.
    fn mul_add(&self, a: &Self::Residue, b: &Self::Residue, c: &Self::Residue) -> Self::Residue;
    fn invert(&self, a: &Self::Residue) -> Self::Residue;
    /// a/p.
    fn fraction(&self, a: &Self::Residue) -> f64;
}

/// Writes the combinations of the rows that are 0 at each prime of the ideal with t = class mod l.
///
/// The values of the rows are put in echelon form mod p. Each pivot row is multiplied by the prime pi of O below those primes, and
/// each other row gets multiples c of the pivot rows. A small c that is an integer n mod pi is pi times the fractional part of n/pi.
fn conditions<const W: usize, const T: usize, R: Rows<T>>(
    ring: &Subring<W, T>,
    rows: &R,
    class: usize,
    by: &mut [[Number<W>; T]; T],
) {
    let (l, e, zero) = (ring.l, ring.l * ring.l, R::Residue::default());
    let mul = |a: &R::Residue, b: &R::Residue| rows.mul_add(a, b, &zero);
    let count = (e / 2 - class) / l + 1;
    // Each line holds the values of a combination, and then its factors.
    let line = |i: usize| {
        let value = |c: usize| if i < l && c < count { rows.value(i, class + l * c) } else { zero.clone() };
        [from_fn::<_, T, _>(value), from_fn(|j| rows.residue(i64::from(i == j)))]
    };
    let (mut lines, mut is_pivot) = (from_fn::<_, T, _>(line), [false; T]);
    for c in 0..count {
        // The sum may be among the rows already, and then a column may lack its pivot.
        let Some(j) = (0..l).find(|&j| !is_pivot[j] && lines[j][0][c] != zero) else { continue };
        let scale = mul(&rows.invert(&lines[j][0][c]), &rows.residue(-1));
        is_pivot[j] = true;
        for i in (j + 1..l).filter(|&i| !is_pivot[i]) {
            let factor = mul(&lines[i][0][c], &scale);
            for (half, a) in (c..count).map(|a| (0, a)).chain((0..=j).map(|a| (1, a))) {
                lines[i][half][a] = rows.mul_add(&factor, &lines[j][half][a], &lines[i][half][a]);
            }
        }
    }
    // Mod p, p/pi is the product of the other values of pi, times the sum of the (omega/z^(l class))^s/l.
    let generator = rows.generator();
    let value = |t: usize| {
        (0..l).fold(zero.clone(), |sum, s| {
            rows.mul_add(&rows.residue(generator[s]), &rows.root(l * s * t % e), &sum)
        })
    };
    let others = (2..l).fold(rows.invert(&rows.residue(l as i64)), |product, t| mul(&product, &value(t)));
    let prime = ring.approximate(&ring.conjugate(generator, class));
    for i in 0..l {
        by[i] = [Number::ZERO; T];
        by[i][i] = if is_pivot[i] { prime } else { Number::ONE };
        for j in (0..i).filter(|&j| is_pivot[j] && !is_pivot[i]) {
            let multiple = mul(&lines[i][1][j], &others);
            let minus_fraction =
                |s: usize| -rows.fraction(&mul(&multiple, &rows.root((e - l) * class * s % e)));
            by[i][j] = Number::ZERO.less(&prime, &ring.embed(&lanes(minus_fraction)));
        }
    }
}

/// Replaces the rows by combinations of them, mod 2^64. The first coordinate of each factor must be 0.
#[inline(always)]
pub(crate) fn multiply<const T: usize>(l: usize, by: &Matrix<T>, rows: &mut Matrix<T>) {
    let mut product = [[[0i64; T]; T]; T];
    for j in 0..l {
        // Entry s of this is coordinate s of every entry of row j.
        let mut turned = [[0i64; T]; T];
        (0..l).for_each(|a| (0..l).for_each(|s| turned[s][a] = rows[j][a][s]));
        for i in 0..l {
            for s in 1..l {
                let factor = by[i][j][s];
                if factor == 0 {
                    continue;
                }
                for t in 0..l {
                    let sum = &mut product[i][if s + t < l { s + t } else { s + t - l }];
                    for a in 0..T {
                        sum[a] = sum[a].wrapping_add(factor.wrapping_mul(turned[t][a]));
                    }
                }
            }
        }
    }
    for i in 0..l {
        (0..l).for_each(|a| {
            (0..l).for_each(|s| rows[i][a][s] = product[i][s][a].wrapping_sub(product[i][0][a]))
        });
    }
}

/// Applies the transform to the exact rows.
#[inline(always)]
fn apply<const W: usize, const T: usize>(
    ring: &Subring<W, T>,
    triangle: &Triangle<W, T>,
    rows: &mut impl Rows<T>,
) {
    let mut by = [[[0; T]; T]; T];
    for i in 0..ring.l {
        for j in 0..ring.l {
            by[i][j] = ring.exact(&triangle.transform[i][j]);
        }
    }
    rows.transform(&by);
}

/// Returns whether the first row has become the sum times a root of unity. Each attempt takes the phases in another order.
#[inline(always)]
pub(crate) fn search<const W: usize, const T: usize>(
    ring: &Subring<W, T>,
    rows: &mut impl Rows<T>,
    attempt: usize,
) -> bool {
    let (l, mut triangle) = (ring.l, Triangle::EMPTY);
    let (mut phase, mut refreshes) = (1, 0);
    while phase < l && refreshes < MAX_REFRESHES {
        if refreshes == 0 {
            conditions(ring, rows, phase * (attempt % (l - 1) + 1) % l, &mut triangle.transform);
            apply(ring, &triangle, rows);
        }
        for i in 0..l {
            for a in 0..l {
                triangle.transform[i][a] = ring.embed(&rows.entry(i, a));
            }
        }
        triangle.orthogonalize(l);
        let is_done =
            triangle.reduce(ring, if phase < l - 1 && attempt == 0 { PHASE_DELTA } else { LAST_DELTA });
        // The sum has the same length under every embedding.
        let is_short = ring.product(&lanes(|k| triangle.pivots[0][k] / rows.size())) < 1.5;
        if let Some(unit) = ring.balance(&triangle.pivots[0], 1.0).filter(|_| is_short) {
            triangle.scale(l, 0, &unit);
        }
        apply(ring, &triangle, rows);
        if is_short && rows.is_found() {
            return true;
        }
        (phase, refreshes) = if is_done { (phase + 1, 0) } else { (phase, refreshes + 1) };
    }
    false
}
