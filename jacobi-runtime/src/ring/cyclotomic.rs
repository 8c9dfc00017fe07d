//! The ring Z[ζ].

use crate::Order;
use crate::error::{Result, refuse};
use crate::integers::divisors::{inverse, moebius_terms, units};
use crate::ring::{phi::Phi, words};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

/// An element of Z\[ζ\], where ζ = exp(2πi/e), held on the basis 1, ζ, …, ζ^(φ(e)−1).
///
/// `+`, `-` and `*` work on values and on references, and with integers and [`Sum`](crate::Sum)s on
/// either side. Operands of different orders meet in the ring of their least common multiple.
/// `==` holds only within one order.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{Cyclotomic, Order};
/// let j = Cyclotomic::new(Order::new(9)?, [2, 1, 4, 0, -1, 2]);
/// assert_eq!(j.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
/// assert_eq!((&j * &j.conjugate()).to_integer(), Some(19.into()));
/// assert_eq!((j * 2 - 4).to_string(), "2ζ + 8ζ^2 - 2ζ^4 + 4ζ^5");
/// # Ok::<(), jacobi::Error>(())
/// ```
///
/// # Panics
///
/// An operator panics, as on integer overflow, if that multiple is above [`Order::MAX`].
/// [`embed`](Self::embed) is the checked way to a common order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cyclotomic {
    order: Order,
    coefficients: Vec<BigInt>,
}

impl Cyclotomic {
    /// Σ c_t ζ^t for any number of coefficients c_0, c_1, ….
    pub fn new(order: Order, coefficients: impl IntoIterator<Item: Into<BigInt>>) -> Self {
        let degree = order.degree();
        let mut coefficients = coefficients.into_iter().map(Into::into).fuse();
        let mut low = Vec::with_capacity(degree);
        low.extend(coefficients.by_ref().take(degree));
        let Some(next) = coefficients.next() else {
            low.resize(degree, BigInt::ZERO);
            return Self::from_reduced(order, low);
        };
        Self::from_terms(order, low.into_iter().chain([next]).chain(coefficients).enumerate())
    }

    /// ζ^t.
    pub fn zeta(order: Order, t: usize) -> Self {
        Self::from_terms(order, [(t, BigInt::one())])
    }

    pub(crate) fn from_terms(order: Order, terms: impl IntoIterator<Item = (usize, BigInt)>) -> Self {
        let e = order.get();
        let mut polynomial = vec![BigInt::ZERO; e];
        terms.into_iter().for_each(|(t, c)| polynomial[t % e] += c);
        Self::from_reduced(order, Phi::new(e).reduce(polynomial))
    }

    pub(crate) fn from_reduced(order: Order, coefficients: Vec<BigInt>) -> Self {
        Self { order, coefficients }
    }

    /// The order e of ζ.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The φ(e) coefficients, from the constant upwards.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The value, if it is a rational integer.
    pub fn to_integer(&self) -> Option<BigInt> {
        self.coefficients[1..].iter().all(Zero::is_zero).then(|| self.coefficients[0].clone())
    }

    /// The same number in the ring of a multiple of this order.
    pub fn embed(&self, order: Order) -> Result<Self> {
        if !order.get().is_multiple_of(self.order.get()) {
            refuse!(Invalid, "order {order} is not a multiple of {}: choose one that is", self.order);
        }
        Ok(self.substitute(order, order.get() / self.order.get()))
    }

    /// The image under ζ → ζ^t, for t prime to e.
    pub fn galois(&self, t: usize) -> Result<Self> {
        if inverse(t, self.order.get()).is_none() {
            refuse!(Invalid, "ζ → ζ^{t} is no automorphism: choose t prime to {}", self.order);
        }
        Ok(self.automorphism(t % self.order.get()))
    }

    /// [`galois`](Self::galois), for a known unit t < e.
    pub(crate) fn automorphism(&self, t: usize) -> Self {
        self.substitute(self.order, t)
    }

    fn substitute(&self, order: Order, t: usize) -> Self {
        if let Some(image) = words::substitute(order.get(), &self.coefficients, t) {
            return Self::from_reduced(order, image);
        }
        let terms = self.coefficients.iter().cloned().enumerate();
        Self::from_terms(order, terms.map(|(power, c)| (power * t, c)))
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        self.automorphism(self.order.get() - 1)
    }

    /// All φ(e) Galois conjugates, by ascending t.
    pub fn conjugates(&self) -> impl Iterator<Item = Self> {
        units(self.order.get()).map(|t| self.automorphism(t))
    }

    /// The n-th power.
    pub fn pow(&self, n: u32) -> Self {
        let Some(top) = n.checked_ilog2() else { return Self::zeta(self.order, 0) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            if n >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The sum of all conjugates.
    pub fn trace(&self) -> BigInt {
        self.trace_at(0)
    }

    /// The trace of ζ^−t times this number, which is entry t of [`traces`](Self::traces).
    pub fn trace_at(&self, t: usize) -> BigInt {
        let term = |(d, positive): (usize, bool)| {
            let fold: BigInt = self.coefficients.iter().skip(t % d).step_by(d).sum();
            fold * if positive { d as i32 } else { -(d as i32) }
        };
        moebius_terms(self.order.get()).into_iter().map(term).sum()
    }

    /// The traces of ζ^−t times this number, for t < e. They come from Tr(ζ^m) = Σ μ(e/d) d over the d that divide e and m.
    pub fn traces(&self) -> Vec<BigInt> {
        let mut traces = vec![BigInt::ZERO; self.order.get()];
        for (d, positive) in moebius_terms(self.order.get()) {
            let weight = if positive { d as i32 } else { -(d as i32) };
            for t in 0..d.min(self.coefficients.len()) {
                let fold = self.coefficients[t..].iter().step_by(d).sum::<BigInt>() * weight;
                traces[t..].iter_mut().step_by(d).for_each(|trace| *trace += &fold);
            }
        }
        traces
    }

    /// Whether some power is 1. By Kronecker's theorem, that holds just if x · conj(x) = 1.
    pub fn is_root_of_unity(&self) -> bool {
        // No coefficient of a root of unity has more than five bits, as `Phi` says.
        self.coefficients.iter().all(|c| c.bits() <= 5)
            && words::has_size(self.order.get(), &self.coefficients, &1u8.into())
    }

    /// The binary logarithm of the sum of the coefficients' absolute values, or 0 for the number 0. It
    /// bounds that of every conjugate, so it tells how large a product or a power will be.
    pub fn height_bits(&self) -> f64 {
        let sum: num_bigint::BigUint = self.coefficients.iter().map(BigInt::magnitude).sum();
        sum.to_u64().map_or(sum.bits() as f64, |word| libm::log2(word.max(1) as f64))
    }

    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        if negate {
            self.coefficients.iter_mut().for_each(|c| *c = -core::mem::take(c));
        }
        self
    }

    /// The result of an operator, given its coefficients for two numbers of one order.
    pub(super) fn combine(&self, other: &Self, coefficients: fn(&Self, &Self) -> Vec<BigInt>) -> Self {
        if self.order == other.order {
            return Self::from_reduced(self.order, coefficients(self, other));
        }
        let common = num_integer::lcm(self.order.get(), other.order.get());
        let order = Order::new(common).expect("the operands need a common order");
        let [x, y] = [self, other].map(|x| x.substitute(order, common / x.order.get()));
        x.combine(&y, coefficients)
    }

    pub(super) fn zip(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Vec<BigInt> {
        self.coefficients.iter().zip(&other.coefficients).map(|(a, b)| operation(a, b)).collect()
    }

    pub(super) fn product(&self, other: &Self) -> Vec<BigInt> {
        let a = &self.coefficients;
        let b = &other.coefficients;
        if let Some(product) = words::product(self.order.get(), a, b) {
            return product;
        }
        let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
        for (at, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            crate::work::checkpoint();
            product[at..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        Self::new(self.order, product).coefficients
    }
}
