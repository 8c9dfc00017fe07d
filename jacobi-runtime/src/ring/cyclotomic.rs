//! The ring Z[ζ].

use crate::Order;
use crate::error::{Result, refuse};
use crate::integers::divisors::{inverse, moebius_terms, units};
use crate::ring::{phi::Phi, words};
use alloc::{vec, vec::Vec};
use core::{fmt, ops};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// An element of Z\[ζ\], where ζ = exp(2πi/e), held on the basis 1, ζ, …, ζ^(φ(e)−1).
///
/// `+`, `-` and `*` work on values and on references. Operands of different orders meet in the
/// ring of their least common multiple. `==` holds only within one order.
///
/// ```
/// use jacobi_runtime::{Cyclotomic, Order};
/// let j = Cyclotomic::new(Order::new(9)?, [2, 1, 4, 0, -1, 2]);
/// assert_eq!(j.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
/// assert_eq!((&j * &j.conjugate()).to_integer(), Some(19.into()));
/// # Ok::<(), jacobi_runtime::Error>(())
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

    /// Entry t of [`traces`](Self::traces).
    #[doc(hidden)]
    pub fn trace_at(&self, t: usize) -> BigInt {
        let term = |(d, positive): (usize, bool)| {
            let fold: BigInt = self.coefficients.iter().skip(t % d).step_by(d).sum();
            fold * if positive { d as i32 } else { -(d as i32) }
        };
        moebius_terms(self.order.get()).into_iter().map(term).sum()
    }

    /// Tr(ζ^−t · self) for t < e, from Tr(ζ^m) = Σ μ(e/d) d over the d that divide e and m.
    #[doc(hidden)]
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

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    fn in_common_order(&self, other: &Self) -> [Self; 2] {
        let common = num_integer::lcm(self.order.get(), other.order.get());
        let order = Order::new(common).expect("the operands need a common order");
        [self, other].map(|x| x.substitute(order, common / x.order.get()))
    }

    fn zip(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Vec<BigInt> {
        self.coefficients.iter().zip(&other.coefficients).map(|(a, b)| operation(a, b)).collect()
    }

    fn product(&self, other: &Self) -> Vec<BigInt> {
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

macro_rules! operator {
    ($name:ident, $method:ident, $coefficients:expr) => {
        impl<T: core::borrow::Borrow<Cyclotomic>> ops::$name<T> for &Cyclotomic {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                let other = other.borrow();
                if self.order != other.order {
                    let [x, y] = self.in_common_order(other);
                    return x.$method(y);
                }
                Cyclotomic::from_reduced(self.order, $coefficients(self, other))
            }
        }
        impl<T: core::borrow::Borrow<Cyclotomic>> ops::$name<T> for Cyclotomic {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                (&self).$method(other)
            }
        }
    };
}

operator!(Add, add, |x, y| Cyclotomic::zip(x, y, |a, b| a + b));
operator!(Sub, sub, |x, y| Cyclotomic::zip(x, y, |a, b| a - b));
operator!(Mul, mul, Cyclotomic::product);

impl ops::Neg for Cyclotomic {
    type Output = Self;
    fn neg(self) -> Self {
        Self::from_reduced(self.order, self.coefficients.into_iter().map(|c| -c).collect())
    }
}

impl ops::Neg for &Cyclotomic {
    type Output = Cyclotomic;
    fn neg(self) -> Cyclotomic {
        -self.clone()
    }
}

impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(f, &self.coefficients)
    }
}

pub(crate) fn write_sum(f: &mut fmt::Formatter<'_>, coefficients: &[BigInt]) -> fmt::Result {
    let mut first = true;
    for (t, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let signs = if core::mem::take(&mut first) { ["", "-"] } else { [" + ", " - "] };
        f.write_str(signs[usize::from(c.is_negative())])?;
        if t == 0 || !c.magnitude().is_one() {
            // A word prints without allocating.
            match c.magnitude().to_u64() {
                Some(word) => write!(f, "{word}")?,
                None => write!(f, "{}", c.magnitude())?,
            }
        }
        match t {
            0 => {}
            1 => f.write_str("ζ")?,
            _ => write!(f, "ζ^{t}")?,
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}
