//! The ring Z[ζ].

use crate::Order;
use crate::error::{Result, refuse};
use crate::integers::divisors::{inverse, moebius_terms, units};
use crate::ring::{phi::Phi, words};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

/// A cyclotomic integer: an element of Z\[ζ\], where ζ = exp(2πi/e) for an [`Order`] e.
///
/// It is held by its coefficients on the basis 1, ζ, …, ζ^(φ(e)−1), where φ is Euler's function.
///
/// `+`, `-` and `*` work on values and on references, and with integers and [`Sum`](crate::Sum)s on either
/// side. If the operands have different orders, the order of the result is their least common multiple. `==`
/// is false for different orders, so compare such numbers after [`in_least_order`](Self::in_least_order).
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
/// An operator panics if the least common multiple of the two orders is above [`Order::MAX`]. To get an error
/// instead, first bring both operands to a common order with [`embed`](Self::embed).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cyclotomic {
    order: Order,
    coefficients: Vec<BigInt>,
}

impl Cyclotomic {
    /// Makes the number Σ c_t ζ^t from the coefficients c_0, c_1, …, of which there may be any number.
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

    /// Returns the root of unity ζ^t.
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

    /// Returns the order e of ζ.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Returns the φ(e) coefficients, from the constant upwards.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// Returns the number as a rational integer, or `None` if it is not one.
    pub fn to_integer(&self) -> Option<BigInt> {
        self.coefficients[1..].iter().all(Zero::is_zero).then(|| self.coefficients[0].clone())
    }

    /// Writes the same number at another order, which must be a multiple of its own.
    pub fn embed(&self, order: Order) -> Result<Self> {
        if !order.get().is_multiple_of(self.order.get()) {
            refuse!(Invalid, "order {order} is not a multiple of {}: choose one that is", self.order);
        }
        Ok(self.substitute(order, order.get() / self.order.get()))
    }

    /// Applies the automorphism ζ → ζ^t. It fails unless t is prime to e.
    pub fn galois(&self, t: usize) -> Result<Self> {
        if inverse(t, self.order.get()).is_none() {
            refuse!(Invalid, "ζ → ζ^{t} is not an automorphism: choose t prime to {}", self.order);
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

    /// Returns the complex conjugate.
    pub fn conjugate(&self) -> Self {
        self.automorphism(self.order.get() - 1)
    }

    /// Lists the φ(e) Galois conjugates, which are the images under ζ → ζ^t for the t prime to e, by
    /// ascending t.
    pub fn conjugates(&self) -> impl Iterator<Item = Self> {
        units(self.order.get()).map(|t| self.automorphism(t))
    }

    /// Returns the n-th power.
    pub fn pow(&self, n: u32) -> Self {
        let Some(top) = n.checked_ilog2() else { return Self::zeta(self.order, 0) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            if n >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// Returns the trace, which is the sum of all Galois conjugates.
    pub fn trace(&self) -> BigInt {
        self.trace_at(0)
    }

    /// Returns the trace of ζ^−t times this number, which is entry t of [`traces`](Self::traces).
    #[doc(hidden)]
    pub fn trace_at(&self, t: usize) -> BigInt {
        let term = |(d, positive): (usize, bool)| {
            let fold: BigInt = self.coefficients.iter().skip(t % d).step_by(d).sum();
            fold * if positive { d as i32 } else { -(d as i32) }
        };
        moebius_terms(self.order.get()).into_iter().map(term).sum()
    }

    /// Returns the trace of ζ^−t times this number, for each t below e.
    ///
    /// This uses Tr(ζ^m) = Σ μ(e/d) d, where μ is the Möbius function and d runs over the common divisors of
    /// e and m.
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

    /// Whether this number is a root of unity. By Kronecker's theorem, it is one if and only if its product
    /// with its complex conjugate is 1.
    pub fn is_root_of_unity(&self) -> bool {
        // No coefficient of a root of unity has more than five bits, as `Phi` says.
        self.coefficients.iter().all(|c| c.bits() <= 5)
            && words::has_size(self.order.get(), &self.coefficients, &1u8.into())
    }

    /// Returns about log₂ of the sum of the coefficients' absolute values, or 0 for the number 0. That sum
    /// bounds the absolute value of every conjugate, so this tells how large a product or a power will be.
    #[doc(hidden)]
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
