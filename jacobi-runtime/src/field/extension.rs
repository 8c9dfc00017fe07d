//! Arithmetic in F_p[x]/(f).

use crate::integers::residues::Residues;
use num_bigint::BigUint;
use num_traits::Zero;

/// r coefficients, from the constant upwards.
pub(crate) type Coefficients<R> = Vec<<R as Residues>::Value>;

/// The quotient by a monic f of degree r ≥ 1. The prime field is the case f = x.
pub(crate) struct Extension<R: Residues> {
    pub base: R,
    modulus: Vec<R::Value>,
    /// x^r = Σ c · x^power, without the zeros.
    tail: Vec<(usize, R::Value)>,
}

impl<R: Residues> Extension<R> {
    pub fn new(base: R, modulus: Vec<R::Value>) -> Self {
        let low = modulus[..modulus.len() - 1].iter().enumerate().filter(|(_, c)| !c.is_zero());
        Self { tail: low.map(|(power, c)| (power, base.negate(c))).collect(), base, modulus }
    }

    pub fn from_big(base: R, modulus: &[BigUint]) -> Self {
        let modulus = modulus.iter().map(|c| base.value(c)).collect();
        Self::new(base, modulus)
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The class of a polynomial of any degree.
    pub fn element(&self, coefficients: &[BigUint]) -> Coefficients<R> {
        self.reduce(coefficients.iter().map(|c| R::Wide::from(self.base.value(c))).collect())
    }

    /// [`element`](Self::element), with the coefficients as users see them.
    pub fn reduce_big(&self, coefficients: &[BigUint]) -> Vec<BigUint> {
        self.to_big(self.element(coefficients))
    }

    pub fn to_big(&self, a: Coefficients<R>) -> Vec<BigUint> {
        a.into_iter().map(Into::into).collect()
    }

    pub fn one(&self) -> Coefficients<R> {
        self.element(&[1u8.into()])
    }

    pub fn x(&self) -> Coefficients<R> {
        self.element(&[BigUint::ZERO, 1u8.into()])
    }

    fn reduce(&self, mut wide: Vec<R::Wide>) -> Coefficients<R> {
        wide.resize(wide.len().max(self.degree()), R::Wide::zero());
        for base in (0..wide.len() - self.degree()).rev() {
            let Some(top) = wide.pop().map(|top| self.base.reduce(top)).filter(|top| !top.is_zero()) else {
                continue;
            };
            self.tail.iter().for_each(|(power, c)| self.base.add_product(&mut wide[base + power], &top, c));
        }
        wide.into_iter().map(|sum| self.base.reduce(sum)).collect()
    }

    pub fn mul(&self, a: &[R::Value], b: &[R::Value]) -> Coefficients<R> {
        crate::work::checkpoint();
        self.reduce(self.base.convolve(a, b))
    }

    pub fn pow(&self, a: &[R::Value], n: &BigUint) -> Coefficients<R> {
        if n.is_zero() {
            return self.one();
        }
        if self.degree() == 1 {
            return vec![self.base.power(&a[0], n)];
        }
        (0..n.bits() - 1).rev().fold(a.to_vec(), |power, bit| {
            let square = self.mul(&power, &power);
            if n.bit(bit) { self.mul(a, &square) } else { square }
        })
    }

    /// 1, a, a², ….
    pub fn powers(&self, a: &[R::Value]) -> impl Iterator<Item = Coefficients<R>> {
        std::iter::successors(Some(self.one()), move |power| Some(self.mul(a, power)))
    }

    /// Whether a has order exactly n, given the primes that divide n.
    pub fn has_order(&self, a: &[R::Value], n: u64, primes: &[u64]) -> bool {
        let is_one = |n: u64| self.pow(a, &n.into()) == self.one();
        !primes.iter().any(|prime| is_one(n / prime)) && is_one(n)
    }

    /// Ben-Or's test: f has no factor in common with x^(p^i) − x for i ≤ r/2. Past the first few,
    /// the gcds are taken in batches.
    pub fn is_field(&self) -> bool {
        let p = self.base.modulus();
        let minus_one = self.base.negate(&1.into());
        let mut frobenius = self.x();
        let mut batch = None;
        (1..=self.degree() / 2).all(|i| {
            frobenius = self.pow(&frobenius, &p);
            let mut product = frobenius.clone();
            product[1] = self.base.add(&product[1], &minus_one);
            if let Some(earlier) = batch.take() {
                product = self.mul(&product, Vec::as_slice(&earlier));
            }
            if i <= 10 || i.is_power_of_two() || i == self.degree() / 2 {
                return self.is_unit(product);
            }
            batch = Some(product);
            true
        })
    }

    /// Euclid's algorithm against f.
    fn is_unit(&self, mut b: Vec<R::Value>) -> bool {
        let mut a = self.modulus.clone();
        loop {
            crate::work::checkpoint();
            b.truncate(b.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
            let Some((lead, low)) = b.split_last() else { return a.len() == 1 };
            let scale = self.base.negate(&self.base.invert(lead));
            while a.len() > low.len() {
                let Some(top) = a.pop().filter(|top| !top.is_zero()) else { continue };
                let factor = self.base.mul(&top, &scale);
                let start = a.len() - low.len();
                for (x, y) in a[start..].iter_mut().zip(low) {
                    *x = self.base.mul_add(&factor, y, x.clone());
                }
            }
            std::mem::swap(&mut a, &mut b);
        }
    }
}

/// The base-p digits of n, lowest first, padded to `length`.
pub(crate) fn digits(n: &BigUint, p: &BigUint, length: usize) -> Vec<BigUint> {
    std::iter::successors(Some(n.clone()), |n| Some(n / p)).map(|n| n % p).take(length).collect()
}
