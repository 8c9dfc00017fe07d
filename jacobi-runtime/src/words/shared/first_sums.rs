//! The exact sums of order e = l^2 from which all others follow: those of order l, J(1,1) and J(1,l). Here l is 11 or 13.
//!
//! A generator of a prime ideal of O = Z[zeta^l] gives the sums of order l, by Stickelberger's theorem. `phases` finds J(1,1),
//! and `adic` derives J(1,l). Each is certified by its ideal and its length, and a congruence fixes its root of unity.

use super::Montgomery;
use super::adic::{Adic, Element, SQUARE};
use super::phases::{Matrix, Rows, multiply};
use super::subring::{Subring, lanes};

/// Each attempt takes the phases in another order.
pub(crate) const MAX_ATTEMPTS: usize = 12;

/// A prime field with a root of unity z of order l^2.
pub(crate) struct Field<const T: usize> {
    pub l: usize,
    pub ring: Montgomery,
    /// The powers of z, in Montgomery's form.
    pub roots: [u64; SQUARE],
}

impl<const T: usize> Field<T> {
    pub fn new(l: usize, ring: Montgomery, z: u64) -> Self {
        let mut roots = [ring.one; SQUARE];
        (1..l * l).for_each(|t| roots[t] = ring.mul(roots[t - 1], z));
        Self { l, ring, roots }
    }

    /// The value at zeta = z^t, in Montgomery's form. The sizes of the coefficients add up to less than 2^57, so the total stays
    /// between 0 and 2^58 p.
    pub fn value(&self, x: &Element, t: usize) -> u64 {
        let (e, mut at, mut sum) = (self.l * self.l, 0, (self.ring.p as i128) << 57);
        for &c in &x[..e] {
            sum = sum.wrapping_add(c as i128 * self.roots[at] as i128);
            at = if at + t < e { at + t } else { at + t - e };
        }
        self.ring.enter(self.ring.reduce(sum as u128))
    }

    /// An element of O as one of Z[zeta].
    fn embedded(&self, x: &[i64; T]) -> Element {
        let mut element = [0; SQUARE];
        (0..self.l).for_each(|s| element[s * self.l] = x[s]);
        element
    }

    /// Whether x is J(i,j) times a root of unity. It is if it lies in the ideal that Stickelberger's theorem gives, and if the
    /// trace of x conj(x) is that of p.
    fn is_associate(&self, x: &Element, i: usize, j: usize) -> bool {
        let (l, e) = (self.l, self.l * self.l);
        let square = |s: usize, t: usize| (x[s].abs_diff(x[t]) as u128).pow(2);
        x.iter().all(|c| c.unsigned_abs() < 1 << 40)
            && (0..e).flat_map(|s| (s + l..e).step_by(l).map(move |t| square(s, t))).sum::<u128>()
                == (l as u128 - 1) * self.ring.p as u128
            && (1..e).all(|t| t % l == 0 || t * i % e + t * j % e > e || self.value(x, t) == 0)
    }

    /// J(i,j), if x is that times a root of unity. `lower` is J(li,lj), or 0 if that is degenerate.
    ///
    /// The unreduced coefficients T_t of a sum add up to p - 2 = -1 mod e, and the t T_t to 0 mod e. For any coefficients c_t of it, the
    /// last says that l times the sum of the floor(t/l) c_t cancels the sum of the s V_s, where the V_s are the T_s of `lower`.
    fn certified(&self, x: &Element, i: usize, j: usize, lower: &Element) -> Option<Element> {
        self.is_associate(x, i, j).then_some(())?;
        let (l, e, m) = (self.l, self.l * self.l, self.l as i64);
        let moment = |x: &Element, weight: &dyn Fn(usize) -> usize| {
            (0..e).map(|t| x[t] * weight(t) as i64).sum::<i64>()
        };
        let turned = |x: &Element, sign: i64, by: usize| {
            core::array::from_fn(|t| if t < e { sign * x[(t + e - by) % e] } else { 0 })
        };
        let sign = if moment(x, &|_| 1).rem_euclid(m) == 1 { -1 } else { 1 };
        let x = turned(x, sign, (sign * moment(x, &|t| t)).rem_euclid(m) as usize);
        let of_lower = match moment(lower, &|_| 1) {
            0 => 0,
            total => moment(lower, &|t| t / l) / m - (1 + total) / m * (m / 2),
        };
        Some(turned(&x, 1, l * (moment(&x, &|t| t / l) + of_lower).rem_euclid(m) as usize))
    }

    /// J(l, ln), from a generator of the prime ideal of O at which zeta = z.
    pub fn lower_sum<const W: usize>(
        &self,
        subring: &Subring<W, T>,
        generator: &[i64; T],
        n: usize,
    ) -> Option<Element> {
        let (l, mut product) = (self.l, [0; T]);
        product[0] = 1;
        for t in (1..l).filter(|t| t + t * n % l < l) {
            product = subring.times(&product, &subring.conjugate(generator, t));
        }
        self.certified(&self.embedded(&product), l, l * n, &[0; SQUARE])
    }

    /// The rows of O J0 + e Z[zeta], for J0 = J(1,1) mod e.
    fn start(&self, lower: &Element) -> Option<Matrix<T>> {
        let (l, e, ring, adic) = (self.l, self.l * self.l, self.ring, Adic::<T>::new(self.l, 3));
        let (k, mut logarithm) = (ring.p / e as u64, [0; SQUARE]);
        // The index of 1 - z^-a is that of 1 - z^a, less ak. And log(p) = ek mod l^4.
        for a in (1..=e / 2).filter(|a| a % l != 0) {
            let symbol = ring.power(ring.add(ring.one, ring.p - self.roots[a]), k);
            let quotient = (0..e).find(|t| self.roots[a * t % e] == symbol)? as i64;
            for (t, index) in [(a, quotient), (e - a, (k % e as u64) as i64 - quotient)] {
                logarithm[t] += 2 * index;
                logarithm[2 * t % e] -= index;
            }
        }
        logarithm[0] += (k % l as u64) as i64 * (l * (l / 2)) as i64;
        let unit = adic.root(&adic.element(|t| logarithm[t]), &adic.element(|t| -lower[t]), ring.p);
        first_rows(l, &unit)
    }

    /// J(1,1) and J(1,l), and the number of attempts that failed. `search` does what that of `phases` does.
    pub fn first_sums(
        &self,
        generator: &[i64; T],
        lower: &Element,
        search: impl Fn(&mut Basis<T>, usize) -> bool,
    ) -> Option<([Element; 2], usize)> {
        let (l, p) = (self.l, self.ring.p);
        let start = self.start(lower)?;
        let mut basis = Basis { field: self, generator: *generator, rows: start };
        let failures = (0..MAX_ATTEMPTS).position(|attempt| {
            basis.rows = start;
            search(&mut basis, attempt)
        })?;
        let first = self.certified(&basis.row(0), 1, 1, lower)?;
        // A coefficient is at most 2 sqrt(p) + 2 in size, so these digits decide it.
        let digits = (1..).find(|&digits| (l as u128).pow(2 * digits) > 20 * p as u128)?;
        let (adic, modulus) = (Adic::<T>::new(l, digits + 3), (l as i64).pow(digits));
        let second = adic.second_sum(&adic.element(|t| -first[t]), &adic.element(|t| -lower[t]), p);
        let second = second.map(|c| (c + modulus / 2) % modulus - modulus / 2);
        Some(([first, self.certified(&second, 1, l, &[0; SQUARE])?], failures))
    }
}

/// The rows of O x + e Z[zeta], for an x with coefficients from 0 to l^3 that is a unit mod l.
pub(crate) fn first_rows<const T: usize>(l: usize, unit: &Element) -> Option<Matrix<T>> {
    let (e, adic) = (l * l, Adic::<T>::new(l, 3));
    // Newton's method inverts an entry that is a unit of O mod l, and that entry of the first row becomes 1.
    let total = |a: usize| (a..e).step_by(l).map(|t| unit[t]).sum::<i64>();
    let place = (0..l).find(|&a| total(a) % l as i64 != 0)?;
    let entry = adic.element(|t| if t % l == 0 { unit[t + place] } else { 0 });
    let mut inverse = adic.element(|t| if t == 0 { adic.invert(total(place) as u64) } else { 0 });
    for _ in 0..=(2 * l).ilog2() {
        let product = adic.times(&entry, &inverse);
        inverse = adic.times(&adic.element(|t| 2 * i64::from(t == 0) - product[t]), &inverse);
    }
    let (first, mut rows) = (adic.times(unit, &inverse), [[[0; T]; T]; T]);
    (0..l).filter(|&a| a != place).enumerate().for_each(|(i, a)| rows[i][a][0] = e as i64);
    (0..e).for_each(|t| rows[l - 1][t % l][t / l] = (first[t] + e as i64 / 2) % e as i64 - e as i64 / 2);
    Some(rows)
}

/// The rows of the search. Their coordinates stay below 2^48, unless it has broken down.
pub(crate) struct Basis<'a, const T: usize> {
    field: &'a Field<T>,
    generator: [i64; T],
    rows: Matrix<T>,
}

impl<const T: usize> Basis<'_, T> {
    fn row(&self, i: usize) -> Element {
        let (l, mut row) = (self.field.l, [0; SQUARE]);
        (0..l).for_each(|a| (0..l).for_each(|s| row[a + l * s] = self.rows[i][a][s]));
        row
    }
}

impl<const T: usize> Rows<T> for Basis<'_, T> {
    type Residue = u64;

    fn size(&self) -> f64 {
        self.field.ring.p as f64
    }

    #[inline(always)]
    fn entry(&self, i: usize, a: usize) -> [f64; T] {
        lanes(|s| self.rows[i][a][s] as f64)
    }

    #[inline(always)]
    fn transform(&mut self, by: &Matrix<T>) {
        multiply(self.field.l, by, &mut self.rows);
    }

    fn is_found(&self) -> bool {
        self.field.is_associate(&self.row(0), 1, 1)
    }

    fn generator(&self) -> &[i64; T] {
        &self.generator
    }

    fn root(&self, t: usize) -> u64 {
        self.field.roots[t]
    }

    fn value(&self, i: usize, t: usize) -> u64 {
        self.field.value(&self.row(i), t)
    }

    fn residue(&self, n: i64) -> u64 {
        self.field.ring.enter(n.rem_euclid(self.field.ring.p as i64) as u64)
    }

    fn mul_add(&self, a: &u64, b: &u64, c: &u64) -> u64 {
        self.field.ring.add(self.field.ring.mul(*a, *b), *c)
    }

    fn invert(&self, a: &u64) -> u64 {
        self.field.ring.invert(*a)
    }

    fn fraction(&self, a: &u64) -> f64 {
        self.field.ring.leave(*a) as f64 / self.size()
    }
}
