//! Z[zeta] modulo a power N of l, at an order e = l^2 up to 169, for the congruences of the units.
//!
//! Write u = -J(1,1) and v = -J(l,l), and sigma_t for zeta -> zeta^t. Let K_a be the index of 1 - z^a divided by a, mod e. By the
//! relation of Ihara, Anderson and Coleman between Gauss sums and cyclotomic units, log(u^l/v)/l is the sum of the
//! K_a (2 zeta^a - zeta^2a) over the units a, plus a constant. We have no proof of its constants, so all that comes from it is
//! certified afterwards.

use super::Montgomery;

/// The largest order.
pub(crate) const SQUARE: usize = 169;

/// The coefficients on the e powers of zeta.
pub(crate) type Element = [i64; SQUARE];

/// T is at least l. It keeps this code from being compiled where nothing calls it.
pub(crate) struct Adic<const T: usize> {
    l: usize,
    digits: u32,
    /// N, which is below 2^49. So a sum of e products of residues is below NR.
    ring: Montgomery,
}

impl<const T: usize> Adic<T> {
    pub fn new(l: usize, digits: u32) -> Self {
        Self { l, digits, ring: Montgomery::new((l as u64).pow(digits)) }
    }

    /// The residue with these coefficients, in the form whose last l coefficients are 0.
    pub fn element(&self, coefficient: impl Fn(usize) -> i64) -> Element {
        let (l, mut x) = (self.l, [0; SQUARE]);
        let degree = l * l - l;
        for a in 0..l {
            let last = coefficient(degree + a);
            (a..degree)
                .step_by(l)
                .for_each(|t| x[t] = (coefficient(t) - last).rem_euclid(self.ring.p as i64));
        }
        x
    }

    fn mul(&self, a: i64, b: i64) -> i64 {
        self.ring.mul(self.ring.enter(a as u64), b as u64) as i64
    }

    /// 1/n, for an n that is prime to l.
    pub fn invert(&self, n: u64) -> i64 {
        let ring = self.ring;
        ring.leave(ring.power(ring.enter(n), ring.p - ring.p / self.l as u64 - 1)) as i64
    }

    fn scaled(&self, x: &Element, factor: i64) -> Element {
        self.element(|t| self.mul(x[t], factor))
    }

    /// The product of two residues.
    pub fn times(&self, a: &Element, b: &Element) -> Element {
        let (e, ring) = (self.l * self.l, self.ring);
        let (mut backwards, mut product) = ([0; 2 * SQUARE], [0; SQUARE]);
        for t in 0..e {
            let entered = ring.enter(b[t] as u64);
            (backwards[e - 1 - t], backwards[2 * e - 1 - t]) = (entered, entered);
        }
        for t in 0..e {
            let terms = a[..e - self.l].iter().zip(&backwards[e - 1 - t..]);
            product[t] = ring.reduce(terms.map(|(&a, &b)| a as u64 as u128 * b as u128).sum()) as i64;
        }
        self.element(|t| product[t])
    }

    /// The image under sigma_t.
    pub fn conjugate(&self, x: &Element, t: usize) -> Element {
        let (e, mut image) = (self.l * self.l, [0; SQUARE]);
        (0..e).for_each(|s| image[s * t % e] = x[s]);
        self.element(|s| image[s])
    }

    /// x^l.
    fn raised(&self, x: &Element) -> Element {
        (0..self.l.ilog2()).rev().fold(*x, |power, bit| {
            let square = self.times(&power, &power);
            if self.l >> bit & 1 == 1 { self.times(&square, x) } else { square }
        })
    }

    /// (1 - x)/l, for x = 1 mod l.
    fn miss(&self, x: &Element) -> Element {
        self.element(|t| (i64::from(t == 0) - x[t]) / self.l as i64)
    }

    /// exp(ly) - 1, or else -log(1 - ly)/l. No term past the first digits + 1 counts, and those are fewer than 2l.
    fn series(&self, y: &Element, is_exponential: bool) -> Element {
        let (l, mut coefficients) = (self.l, [0; 26]);
        let terms = self.digits as usize + 1;
        // This is l^(n-1)/(n-1)! for the exponential, and l^(n-2) for the logarithm.
        let mut power = 1;
        for n in 1..=terms {
            let quotient =
                if n == l { power } else { self.mul(self.mul(power, l as i64), self.invert(n as u64)) };
            coefficients[n] = if n == 1 && !is_exponential { 1 } else { quotient };
            power = if is_exponential || n == 1 { coefficients[n] } else { self.mul(power, l as i64) };
        }
        let step =
            |sum: Element, &c: &i64| self.times(&self.element(|t| sum[t] + if t == 0 { c } else { 0 }), y);
        coefficients[1..=terms].iter().rev().skip_while(|&&c| c == 0).fold([0; SQUARE], step)
    }

    /// The u with u^l = v exp(l logarithm) and u conj(u) = p, to one digit less, and up to a power of zeta^l.
    pub fn root(&self, logarithm: &Element, v: &Element, p: u64) -> Element {
        let l = self.l;
        let mut power = self.series(logarithm, true);
        power[0] += 1;
        power = self.times(&power, v);
        let scale = (0..l).fold(1, |scale, _| self.mul(scale, self.invert(p)));
        let inverse = self.scaled(&self.conjugate(&power, l * l - 1), scale);
        let miss = |root: &Element| self.miss(&self.times(&self.raised(root), &inverse));
        // Mod l, raising to the power l is the substitution zeta -> zeta^l. That gives l - 1 digits of the root to the base
        // 1 - zeta. The next digit moves the miss by as much, and from there Newton's method doubles the digits.
        let mut root = self.element(|t| if t < l { power[t * l] % l as i64 } else { 0 });
        let digit = miss(&root).iter().map(|c| c % l as i64).sum::<i64>();
        root = self.element(|t| root[t] - if t < l { digit } else { 0 });
        for _ in 0..(self.digits as usize * l * l).ilog2() {
            let mut factor = miss(&root);
            if factor == [0; SQUARE] {
                break;
            }
            factor[0] += 1;
            root = self.times(&root, &factor);
        }
        root
    }

    /// -J(1,l) from u and v, up to a power of zeta^l, and to three digits less.
    ///
    /// In terms of Gauss sums, applying 2 - sigma_2 to it gives uv / sigma_(1+l)(u). And 2 - sigma_2 times the sum of the
    /// 2^(d-1-i) sigma_2^i over i < d is 2^d - 1, which for d = phi(e) is e times a unit.
    pub fn second_sum(&self, u: &Element, v: &Element, p: u64) -> Element {
        let (l, e) = (self.l, self.l * self.l);
        let quotient = self.scaled(&self.times(u, &self.conjugate(u, e - 1 - l)), self.invert(p));
        let mut term = self.series(&self.miss(&self.raised(&self.times(&quotient, v))), false);
        let (mut sum, mut multiple) = ([0; SQUARE], 0);
        for _ in 0..e - l {
            (sum, term) = (self.element(|t| 2 * sum[t] - term[t]), self.conjugate(&term, 2));
            multiple = (2 * multiple + 1) % (self.ring.p * e as u64);
        }
        let sum = self.scaled(&sum, self.invert(multiple / e as u64));
        let coarse = Self::new(l, self.digits - 2);
        coarse.root(&coarse.element(|t| sum[t] / e as i64), &coarse.element(|t| i64::from(t == 0)), p)
    }
}
