//! The index of an element of the least extension of F_p that has a root of unity X of order m, a power of a prime r.
//!
//! # The fields
//!
//! The *base* field is F_p, or F_(p²) if r = 2 and p ≡ 3 mod 4. Let ι be a root of unity there whose order m₀ is the largest
//! divisor of m that it has. For each power d of r up to m/m₀, the polynomial X^d − ι is irreducible over the base, and defines
//! one *floor* of a tower. An element is held as a polynomial in X over F_p, whose length shows its floor. The Frobenius takes
//! X to a power of X, so it costs less than a product.
//!
//! # The index
//!
//! On a floor with Q elements, where X has order m, the index I of α is given by α^((Q−1)/m) = X^I. Let the floor below have
//! Q′ elements, and put ν = (Q−1)/(r(Q′−1)). Then α^ν = X^c β for some c < r and some β of the floor below, since its r-th
//! power lies there. So I = c(Q′−1)r/m + r·I(β). And ν = 1 + S·T·(p−1)/r, where S = Σ (r−1−j) Q′^j over j < r − 1 and
//! T = (Q′−1)/(p−1). The powers S and T are products of conjugates, which leaves one power with as many bits as p.

use crate::integers::residues::{Big, Residues, Word};
use crate::methods::common::convolution::Products;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// F_p and the polynomials over it. The default value is 0.
pub(super) trait Coefficients: Sync {
    type Value: Clone + Default + PartialEq + Send + Sync;

    fn enter(&self, n: &BigUint) -> Self::Value;
    /// sum += a · b.
    fn accumulate(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn product(&self, a: &[Self::Value], b: &[Self::Value]) -> Vec<Self::Value>;
}

impl Coefficients for Products {
    type Value = u64;

    fn enter(&self, n: &BigUint) -> u64 {
        self.ring.mul_wide(Word(self.ring.p).value(n), self.ring.r_squared)
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut u64, a: &u64, b: &u64) {
        let (difference, borrows) = self.ring.mul_wide(*a, *b).overflowing_sub(self.ring.p - *sum);
        *sum = difference.wrapping_add(if borrows { self.ring.p } else { 0 });
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        Products::product(self, a, b)
    }
}

impl Coefficients for Big {
    type Value = BigUint;

    fn enter(&self, n: &BigUint) -> BigUint {
        self.value(n)
    }

    fn accumulate(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
        *sum = self.mul_add(a, b, std::mem::take(sum));
    }

    fn product(&self, a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
        self.convolve(a, b).into_iter().map(|sum| self.reduce(sum)).collect()
    }
}

/// The sizes of a tower.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub r: usize,
    pub m: usize,
    /// The order m₀ of ι.
    pub base_order: usize,
    /// The degree of the base over F_p.
    pub width: usize,
}

impl Shape {
    /// For m ≥ 4 if r = 2, and for p ≡ 1 mod r.
    pub fn new(p: &BigUint, r: usize, m: usize) -> Self {
        let residue = (p % m).to_u64().unwrap_or(0);
        let width = if r == 2 && residue % 4 == 3 { 2 } else { 1 };
        let base_order = num_integer::gcd(residue.pow(width as u32) - 1, m as u64) as usize;
        Self { r, m, base_order, width }
    }

    /// The degree of the top floor over F_p.
    pub fn degree(self) -> usize {
        self.m / self.base_order * self.width
    }
}

pub(super) struct Tower<R: Coefficients> {
    pub ring: R,
    shape: Shape,
    p: BigUint,
    /// The m₀ powers of ι, on the basis 1, ι of the base.
    powers: Vec<[R::Value; 2]>,
}

impl<R: Coefficients> Tower<R> {
    pub fn new(ring: R, p: &BigUint, shape: Shape) -> Self {
        // The powers of ι satisfy the recurrence of its minimal polynomial.
        let [trace, minus_norm] = base_root(p, shape).map(|c| ring.enter(&c));
        let next = |[a, b]: &[R::Value; 2]| {
            let mut next = [R::Value::default(), R::Value::default()];
            if shape.width == 1 {
                ring.accumulate(&mut next[0], a, &trace);
            } else {
                next[1] = a.clone();
                ring.accumulate(&mut next[0], b, &minus_norm);
                ring.accumulate(&mut next[1], b, &trace);
            }
            Some(next)
        };
        let one = [ring.enter(&BigUint::one()), R::Value::default()];
        let powers = std::iter::successors(Some(one), next).take(shape.base_order).collect();
        Self { ring, shape, p: p.clone(), powers }
    }

    /// The j with ι^j = x, for an element of the base.
    pub fn logarithm(&self, x: &[R::Value]) -> Option<usize> {
        self.powers.iter().position(|power| power[0] == x[0] && power.starts_with(x))
    }

    /// The element 1 + c·X^k of the top floor.
    pub fn binomial(&self, c: &R::Value, k: usize) -> Vec<R::Value> {
        let mut x = vec![R::Value::default(); self.shape.degree()];
        x[0] = self.powers[0][0].clone();
        self.add_term(&mut x, c, k as u32);
        x
    }

    /// x += c·X^k, for k below the order of X.
    #[inline(always)]
    fn add_term(&self, x: &mut [R::Value], c: &R::Value, k: u32) {
        let d = (x.len() >> (self.shape.width - 1)) as u32;
        let ([a, b], at) = (&self.powers[(k / d) as usize], (k % d) as usize);
        self.ring.accumulate(&mut x[at], c, a);
        if self.shape.width == 2 {
            self.ring.accumulate(&mut x[at + d as usize], c, b);
        }
    }

    pub fn times(&self, a: &[R::Value], b: &[R::Value]) -> Vec<R::Value> {
        crate::work::checkpoint();
        let (width, d) = (self.shape.width, a.len() / self.shape.width);
        let mut product = self.ring.product(a, b);
        let (low, high) = product.split_at_mut(a.len());
        for (terms, j) in high.chunks(d).zip(width..) {
            for (sums, factor) in low.chunks_mut(d).zip(&self.powers[j]) {
                sums.iter_mut().zip(terms).for_each(|(sum, term)| self.ring.accumulate(sum, term, factor));
            }
        }
        product.truncate(a.len());
        product
    }

    /// x^n for n ≥ 1, by sliding windows of three bits.
    pub fn power(&self, x: &[R::Value], n: &BigUint) -> Vec<R::Value> {
        let window = if n.bits() > 16 { 3 } else { 1 };
        let mut odd_powers = vec![x.to_vec()];
        let square = if window > 1 { self.times(x, x) } else { Vec::new() };
        (1..1 << (window - 1)).for_each(|at| odd_powers.push(self.times(&odd_powers[at - 1], &square)));
        let (mut power, mut end) = (None::<Vec<R::Value>>, n.bits());
        while end > 0 {
            let start = (end.saturating_sub(window)..end)
                .find(|&bit| n.bit(end - 1) && n.bit(bit))
                .unwrap_or(end - 1);
            (start..end).for_each(|_| power = power.as_ref().map(|power| self.times(power, power)));
            if n.bit(start) {
                let factor =
                    &odd_powers[(start + 1..end).rfold(0, |digit, bit| 2 * digit + usize::from(n.bit(bit)))];
                power = Some(power.map_or_else(|| factor.clone(), |power| self.times(&power, factor)));
            }
            end = start;
        }
        power.unwrap_or_default()
    }

    /// The order of X on the floor of x.
    fn order(&self, x: &[R::Value]) -> usize {
        x.len() / self.shape.width * self.shape.base_order
    }

    /// x^(p^n).
    fn conjugate(&self, x: &[R::Value], n: usize) -> Vec<R::Value> {
        let order = Word(self.order(x) as u64);
        let step = order.pow(order.value(&self.p), n as u64);
        let mut image = vec![R::Value::default(); x.len()];
        let mut k = 0;
        for c in x {
            self.add_term(&mut image, c, k as u32);
            k = if k + step < order.0 { k + step } else { k + step - order.0 };
        }
        image
    }

    /// x to the power 1 + p + … + p^(n−1), by the doubling of Itoh and Tsujii.
    fn partial_norm(&self, x: &[R::Value], n: usize) -> Vec<R::Value> {
        (0..n.ilog2()).rev().fold(x.to_vec(), |norm, bit| {
            let doubled = self.times(&norm, &self.conjugate(&norm, n >> (bit + 1)));
            if n >> bit & 1 == 1 { self.times(x, &self.conjugate(&doubled, 1)) } else { doubled }
        })
    }

    /// The index of an element that is not 0, mod the order of X on its floor. It is `None` only if p is not prime.
    pub fn index(&self, x: &[R::Value]) -> Option<usize> {
        let Shape { r, width, .. } = self.shape;
        let m = self.order(x);
        if x.len() == width {
            return self.logarithm(&self.power(x, &(self.p.pow(width as u32) / m)));
        }
        let lower_degree = x.len() / r;
        let (mut norm, mut to_s) = (x.to_vec(), x.to_vec());
        for _ in 2..r {
            norm = self.times(x, &self.conjugate(&norm, lower_degree));
            to_s = self.times(&to_s, &norm);
        }
        let to_nu =
            self.times(x, &self.power(&self.partial_norm(&to_s, lower_degree), &((&self.p - 1u8) / r)));
        let c = to_nu.iter().position(|c| *c != R::Value::default())? % r;
        let lower = self.index(&Vec::from_iter(to_nu.into_iter().skip(c).step_by(r)))?;
        Some(
            ((c as u64 * cofactor(&self.p, lower_degree, m / r, m) + (r * lower) as u64) % m as u64) as usize,
        )
    }
}

/// (p^degree − 1)/divisor mod m. Both moduli are below 2^32.
pub(super) fn cofactor(p: &BigUint, degree: usize, divisor: usize, m: usize) -> u64 {
    let ring = Word(divisor as u64 * m as u64);
    ring.pow(ring.value(p), degree as u64) / divisor as u64
}

/// The trace of some ι over F_p, and minus its norm.
fn base_root(p: &BigUint, Shape { r, base_order, width, .. }: Shape) -> [BigUint; 2] {
    let ring = Big(p.clone());
    let is_power = |x: &BigUint| ring.power(x, &((p - 1u8) / r)).is_one();
    // If p ≡ 3 mod 4, then a + i is a square of F_p[i] just if its norm is one of F_p.
    let norm = |a: u64| BigUint::from(if width == 1 { a } else { a * a + 1 });
    let a = BigUint::from((1..).find(|&a| !is_power(&norm(a))).unwrap_or(0u64));
    let exponent = p.pow(width as u32) / base_order;
    if width == 1 {
        return [ring.power(&a, &exponent), BigUint::ZERO];
    }
    let times =
        |[a, b]: &[BigUint; 2], [c, d]: &[BigUint; 2]| [(a * c + (p - b) * d) % p, (a * d + b * c) % p];
    let element = [a, BigUint::one()];
    let [x, y] = (0..exponent.bits() - 1).rev().fold(element.clone(), |power, bit| {
        let square = times(&power, &power);
        if exponent.bit(bit) { times(&square, &element) } else { square }
    });
    [&x * 2u8 % p, ring.negate(&((&x * &x + &y * &y) % p))]
}
