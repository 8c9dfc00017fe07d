//! The class `Cyclotomic`.

use crate::arguments::{Given, Int, argument, integer, integers};
use crate::error::{Error, LimitError, Result, raise};
use crate::results::{Object, Pickle, hash, pickle, sage};
use crate::sizes::{Cost, MAX_COEFFICIENT_BITS, height};
use jacobi::internal::tools::in_least_order;
use jacobi::{BigInt, BigUint, Cyclotomic as Number, CyclotomicRing, Modulus, Order};
use jacobi_front::{evaluators::NamedSum, notation::latex_sum};
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::PyComplex;
use std::sync::Arc;

/// An element Σ c_t ζ^t of Z[ζ], where ζ = exp(2πi/order), from any number of coefficients c_0, c_1, ….
///
/// +, -, *, ** and == work with integers and across orders, which meet in their least common multiple.
/// pow(x, n, N) is the power in Z[ζ]/N, with coefficients from 0 to N − 1.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Cyclotomic(pub Arc<Number>);

impl From<Number> for Cyclotomic {
    fn from(number: Number) -> Self {
        Self(Arc::new(number))
    }
}

/// The other side of an operator. An integer has order 2, and takes that of the first side.
pub enum Operand {
    Number(Arc<Number>),
    Integer(BigInt),
}

argument!(Operand, |object| match object.cast::<Cyclotomic>() {
    Ok(number) => Ok(Self::Number(number.get().0.clone())),
    Err(_) => integer(object, u64::MAX).map(Self::Integer),
});

impl Cyclotomic {
    pub fn of_sums(sums: Vec<NamedSum>) -> Vec<Self> {
        sums.into_iter().map(|sum| sum.value.into()).collect()
    }

    fn map<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Number) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let x = self.0.clone();
        Cost::of_passes(x.order(), height(&x)).run(py, move || work(&x))
    }

    /// The operand as a number, and the order in which the two meet.
    fn meet(&self, other: Operand) -> Result<(Arc<Number>, Order)> {
        let ours = self.0.order();
        let other = match other {
            Operand::Number(number) => number,
            Operand::Integer(n) => Arc::new(Number::new(ours, [n])),
        };
        let theirs = other.order();
        let Ok(order) = Order::new(num_integer::lcm(ours.get(), theirs.get())) else {
            raise!(
                LimitError,
                "the orders {ours} and {theirs} have no common multiple up to the limit of {}",
                Order::MAX
            );
        };
        Ok((other, order))
    }

    fn linear(
        &self,
        py: Python<'_>,
        other: Operand,
        operation: fn(&Number, &Number) -> Number,
    ) -> Result<Self> {
        let x = self.0.clone();
        let (y, order) = self.meet(other)?;
        let cost = Cost::of_passes(order, height(&x).max(height(&y))).checked()?;
        cost.run(py, move || Ok(operation(&x, &y).into()))
    }

    /// An exponent with the same power that is not negative, and small for 0 and the roots of unity; and
    /// a bound on the bits of that power.
    fn least_exponent(&self, py: Python<'_>, n: BigInt) -> Result<(BigUint, f64)> {
        /// No coefficient of a root of unity of an order within the limit has more bits.
        const ROOT_BITS: u64 = 16;
        let x = self.0.clone();
        let period = BigInt::from(2 * x.order().get());
        let is_plain = u8::try_from(&n).is_ok();
        if !is_plain && x.coefficients().iter().all(|c| c.bits() <= ROOT_BITS) {
            let cost = Cost::of_products(x.order(), ROOT_BITS as f64, 1.0);
            // By Kronecker's theorem, x · conj(x) = 1 only for a root of unity.
            let square = cost.run(py, move || Ok((&*x * x.conjugate()).to_integer()))?;
            if square == Some(1.into()) {
                return Ok((num_integer::mod_floor(n, period).into_parts().1, ROOT_BITS as f64));
            }
            if square == Some(BigInt::ZERO) && n > BigInt::ZERO {
                return Ok((1u8.into(), 0.0));
            }
        }
        let Some(n) = n.to_biguint() else {
            raise!(Error, "only a root of unity has negative powers here: give an exponent of 0 or more");
        };
        // Any other number has a height of at least 1, so this bound is past the limit if n is past a u32.
        let bits = height(&self.0) * f64::from(u32::try_from(&n).unwrap_or(u32::MAX));
        Ok((n, bits))
    }
}

#[pymethods]
impl Cyclotomic {
    #[new]
    fn new(py: Python<'_>, order: Given<Order>, coefficients: &Bound<'_, PyAny>) -> Result<Self> {
        // Room for what a reduction mod Φ adds to a result at the limit, so that its pickle loads.
        let coefficients = integers(coefficients, 2 * MAX_COEFFICIENT_BITS)?;
        let bits = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
        let mut cost = Cost::of_passes(order.0, bits as f64);
        if coefficients.len() > order.0.degree() {
            cost = cost.checked()?;
        }
        cost.run(py, move || Ok(Number::new(order.0, coefficients).into()))
    }

    /// ζ^t, for the ζ of this order.
    #[staticmethod]
    #[pyo3(signature = (order, t=Int(1.into())), text_signature = "(order, t=1)")]
    fn zeta(order: Given<Order>, t: Int) -> Self {
        Number::zeta(order.0, t.residue(order.0)).into()
    }

    /// The order e of ζ.
    #[getter]
    fn order(&self) -> usize {
        self.0.order().get()
    }

    /// The list of the coefficients on 1, ζ, …, ζ^(φ(e)−1).
    #[getter]
    fn coefficients(&self) -> &[BigInt] {
        self.0.coefficients()
    }

    /// The complex conjugate.
    fn conjugate(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, |x| Ok(x.conjugate().into()))
    }

    /// The image under ζ → ζ^t, for t prime to the order.
    fn galois(&self, py: Python<'_>, t: Int) -> Result<Self> {
        self.map(py, move |x| Ok(x.galois(t.residue(x.order()))?.into()))
    }

    /// All φ(e) Galois conjugates, by ascending t.
    fn conjugates(&self, py: Python<'_>) -> Result<Vec<Self>> {
        let x = self.0.clone();
        // Together they take the room of one number whose coefficients are φ(e) times as long.
        let cost = Cost::of_passes(x.order(), height(&x) * x.order().degree() as f64).checked()?;
        cost.run(py, move || Ok(x.conjugates().map(Self::from).collect()))
    }

    /// The same number in the ring of a multiple of its order.
    fn embed(&self, py: Python<'_>, order: Given<Order>) -> Result<Self> {
        let x = self.0.clone();
        Cost::of_passes(order.0, height(&x)).checked()?.run(py, move || Ok(x.embed(order.0)?.into()))
    }

    /// The product of all conjugates.
    fn norm(&self, py: Python<'_>) -> Result<BigInt> {
        let x = self.0.clone();
        let bits = height(&x) * x.order().degree() as f64;
        // The factors of the last products have few coefficients that are not 0, or short ones.
        Cost::of_products(x.order(), bits, 0.25).checked()?.run(py, move || Ok(x.norm()))
    }

    /// The sum of all conjugates.
    fn trace(&self, py: Python<'_>) -> Result<BigInt> {
        self.map(py, |x| Ok(x.trace()))
    }

    /// The argument in radians, in (−π, π], at any size.
    fn argument(&self, py: Python<'_>) -> Result<f64> {
        self.map(py, |x| Ok(x.argument()))
    }

    /// The same number in Sage's cyclotomic field.
    fn sage<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        sage("convert", slf)
    }

    fn _sage_<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        Self::sage(slf)
    }

    fn __add__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        self.linear(py, other, |x, y| x + y)
    }

    fn __radd__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        self.linear(py, other, |x, y| x - y)
    }

    fn __rsub__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        self.linear(py, other, |x, y| y - x)
    }

    fn __mul__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        let x = self.0.clone();
        let (y, order) = self.meet(other)?;
        Cost::of_products(order, height(&x) + height(&y), 1.0)
            .checked()?
            .run(py, move || Ok((&*y * &*x).into()))
    }

    fn __rmul__(&self, py: Python<'_>, other: Operand) -> Result<Self> {
        self.__mul__(py, other)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> Result<Self> {
        let x = self.0.clone();
        let (n, bits) = self.least_exponent(py, integer(exponent, MAX_COEFFICIENT_BITS)?)?;
        let Some(modulus) = modulus else {
            let cost = Cost::of_products(x.order(), bits, 2.0).checked()?;
            let n = u32::try_from(n).expect("a larger exponent has been refused");
            return cost.run(py, move || Ok(x.pow(n).into()));
        };
        let modulus = modulus.extract::<Int>()?.0;
        let cost = Cost::of_products(x.order(), modulus.bits() as f64, 2.0 * n.bits() as f64).checked()?;
        let ring = CyclotomicRing::new(x.order(), Modulus::new(modulus)?);
        cost.run(py, move || {
            let power = ring.pow(&ring.embed(&x)?, &n);
            Ok(Number::new(x.order(), power.coefficients().iter().cloned()).into())
        })
    }

    fn __neg__(&self) -> Self {
        (-&*self.0).into()
    }

    fn __pos__(&self) -> Self {
        Self(self.0.clone())
    }

    fn __bool__(&self) -> bool {
        self.0.to_integer() != Some(BigInt::ZERO)
    }

    fn __int__(&self) -> Result<BigInt> {
        let Some(n) = self.0.to_integer() else {
            raise!(Error, "this number is no rational integer: use complex(), or its coefficients");
        };
        Ok(n)
    }

    fn __complex__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyComplex>> {
        let (re, im) = self.map(py, |x| Ok(x.to_complex()))?;
        if !re.hypot(im).is_finite() {
            raise!(
                PyOverflowError,
                "this number is too large for a float: use argument(), or its coefficients"
            );
        }
        Ok(PyComplex::from_doubles(py, re, im))
    }

    fn __abs__(&self, py: Python<'_>) -> Result<f64> {
        self.__complex__(py).map(|z| z.real().hypot(z.imag()))
    }

    fn __eq__(&self, py: Python<'_>, other: Operand) -> Result<bool> {
        match other {
            Operand::Integer(n) => Ok(self.0.to_integer() == Some(n)),
            Operand::Number(y) if y.order() == self.0.order() => Ok(y == self.0),
            Operand::Number(y) => self.map(py, move |x| Ok(in_least_order(x) == in_least_order(&y))),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> Result<isize> {
        match self.0.to_integer() {
            Some(n) => Ok(n.into_pyobject(py)?.hash()?),
            None => self.map(py, |x| Ok(hash(in_least_order(x)) as isize)),
        }
    }

    fn __str__(&self, py: Python<'_>) -> Result<String> {
        self.map(py, |x| Ok(x.to_string()))
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        self.map(py, |x| Ok(format!("Cyclotomic({}, {:?})", x.order(), x.coefficients())))
    }

    fn _repr_latex_(&self, py: Python<'_>) -> Result<String> {
        self.map(py, |x| {
            Ok(format!("${}$", latex_sum(x).replace("\\zeta", &format!("\\zeta_{{{}}}", x.order()))))
        })
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        pickle(slf, (slf.get().order(), slf.get().coefficients()), &[])
    }
}
