//! The class `Character`.

use crate::arguments::{AUTO, Given, Int, Ints, PLUS_ONE, Size};
use crate::cyclotomic::Cyclotomic;
use crate::element::{Generator, Polynomial};
use crate::error::Result;
use crate::field::{AnyField, Field};
use crate::numbers::CyclotomicNumbers;
use crate::results::{Digits, Object, Parameters, Pickle, hash, method_keyword, pickle, polynomial};
use crate::work::{self, Callback};
use jacobi::{BigUint, Convention, Method, Order};
use jacobi_formats::requests::{
    GaussPower, GaussSums, Numbers, Partition, Periods, Request, Selection, Sums,
};
use jacobi_formats::{Format, report};
use pyo3::prelude::*;
use std::sync::Arc;

/// A multiplicative character χ of order e of the finite field with q elements.
///
/// The order e must divide q − 1. The character sends the field's generator to ζ = exp(2πi/e), and
/// every power of χ is 0 at 0, even χ^0.
///
/// See Field for the ways to give `field`, `modulus` and `generator`. The `method` is "auto",
/// "count", "factorial", "p-adic", "lattice", "hecke" or "units". It affects the time and which fields are
/// within the limits, but never a result.
///
/// Long calls take `progress`, a function that is called with the fraction of the work that is
/// done. If it raises an exception, the call is cancelled, as it is by Ctrl-C.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Character {
    /// Shared with the work, so that a modulus or a generator is searched for only once.
    inner: Arc<jacobi::Character>,
    field: Field,
    method: Method,
}

impl Character {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        progress: Option<Callback>,
        work: impl FnOnce(&jacobi::Character) -> std::result::Result<T, jacobi::Error> + Send + 'static,
    ) -> Result<T> {
        let chi = self.inner.clone();
        work::run_with(py, progress, move || Ok(work(&chi)?))
    }

    fn answer<R: Request<Answer: Send> + Send + 'static>(
        &self,
        py: Python<'_>,
        progress: Option<Callback>,
        request: R,
    ) -> Result<R::Answer> {
        let chi = self.inner.clone();
        work::run_with(py, progress, move || Ok(request.answer(&chi)?))
    }

    fn gauss<'py>(
        &self,
        py: Python<'py>,
        n: Option<usize>,
        digits: Option<Size>,
        shift: Option<Polynomial>,
        progress: Option<Callback>,
    ) -> Result<Vec<Object<'py>>> {
        let (chi, field, digits) = (self.inner.clone(), self.field.clone(), Digits::new(digits));
        let read =
            |shift| work::run(py, move || Ok(chi.field().element(&field.spell(shift, || chi.modulus())?)?));
        let shift = shift.map(read).transpose()?;
        let request = GaussSums { n, shift, digits: report::Digits(digits.0), format: Format::Json };
        self.answer(py, progress, request)?.iter().map(|(_, sum)| digits.wrap(py, sum)).collect()
    }

    fn residue(&self, n: Int) -> usize {
        n.residue(self.inner.order())
    }
}

#[pymethods]
impl Character {
    #[new]
    #[pyo3(signature = (field, order, *, modulus=None, generator=None, method=AUTO))]
    #[pyo3(text_signature = "(field, order, *, modulus=None, generator=None, method='auto')")]
    fn new(
        py: Python<'_>,
        field: AnyField,
        order: Given<Order>,
        modulus: Option<Polynomial>,
        generator: Option<Polynomial>,
        method: Given<Method>,
    ) -> Result<Self> {
        work::run(py, move || {
            let field = field.build_with(Some(order.0), modulus, generator)?;
            let chi = jacobi::Character::new(&field.inner, order.0.get())?.with_method(method.0);
            Ok(Self { inner: Arc::new(chi), field, method: method.0 })
        })
    }

    /// The field, with the modulus and the generator that were given.
    #[getter]
    fn field(&self) -> Field {
        self.field.clone()
    }

    /// The order e of the character.
    #[getter]
    fn order(&self) -> usize {
        self.inner.order().get()
    }

    /// The parity, which is "odd" if χ(−1) = −1, and "even" otherwise.
    #[getter]
    fn parity(&self) -> String {
        self.inner.parity().to_string()
    }

    /// The method that was asked for.
    #[getter]
    fn method(&self) -> String {
        self.method.to_string()
    }

    /// The coefficients of the field's modulus, from the constant term upwards, or None in a prime
    /// field.
    #[getter]
    fn modulus(&self, py: Python<'_>) -> Result<Option<Vec<BigUint>>> {
        self.run(py, None, |chi| Ok(chi.modulus().map(<[_]>::to_vec)))
    }

    /// The generator that χ sends to ζ.
    ///
    /// It is an integer in a prime field, and otherwise a list of coefficients from the constant term
    /// upwards.
    #[getter]
    fn generator(&self, py: Python<'_>) -> Result<Generator> {
        self.run(py, None, |chi| Ok(Generator::new(chi.generator())))
    }

    /// The Jacobi sum J(i,j), as a Cyclotomic.
    ///
    /// In the default convention, "plus-one", it is Σ χ^i(v) χ^j(v+1) over the elements v of the field.
    /// In the convention "one-minus", which Sage uses, it is Σ χ^i(v) χ^j(1−v).
    ///
    /// One sum can be much less work than all of them.
    #[pyo3(signature = (i, j, convention=PLUS_ONE, *, progress=None))]
    #[pyo3(text_signature = "($self, i, j, convention='plus-one', *, progress=None)")]
    fn jacobi_sum(
        &self,
        py: Python<'_>,
        i: Int,
        j: Int,
        convention: Given<Convention>,
        progress: Option<Callback>,
    ) -> Result<Cyclotomic> {
        let selection =
            Selection { pair: Some((self.residue(i), self.residue(j))), convention: convention.0 };
        let (_, mut sums) = self.answer(py, progress, Sums::from(selection))?;
        Ok(sums.swap_remove(0).value.into())
    }

    /// The list of the Jacobi sums J(1,0), …, J(1,e−1), where e is the order.
    ///
    /// They are plus-one by default. See jacobi_sum for the two conventions.
    #[pyo3(signature = (convention=PLUS_ONE, *, progress=None))]
    #[pyo3(text_signature = "($self, convention='plus-one', *, progress=None)")]
    fn jacobi_sums(
        &self,
        py: Python<'_>,
        convention: Given<Convention>,
        progress: Option<Callback>,
    ) -> Result<Vec<Cyclotomic>> {
        let selection = Selection { pair: None, convention: convention.0 };
        let (_, sums) = self.answer(py, progress, Sums::from(selection))?;
        Ok(Cyclotomic::of_sums(sums))
    }

    /// The Jacobi sum of several characters, for a list of 1 to 256 indices a₁, …, aₙ.
    ///
    /// It is Σ χ^a₁(v₁) ⋯ χ^aₙ(vₙ) over the elements with v₁ + … + vₙ = 1. So two indices give the
    /// one-minus J(i,j), and not the default of jacobi_sum. Every power of χ is 0 at 0.
    #[pyo3(signature = (indices, *, progress=None))]
    fn multiple_sum(&self, py: Python<'_>, indices: Ints, progress: Option<Callback>) -> Result<Cyclotomic> {
        let indices = indices.residues(self.inner.order());
        Ok(self.run(py, progress, move |chi| jacobi_uses::multiple_sum(chi, &indices))?.into())
    }

    /// The CyclotomicNumbers of this character, from which all its Jacobi sums follow.
    #[pyo3(signature = (*, progress=None))]
    fn numbers(&self, py: Python<'_>, progress: Option<Callback>) -> Result<CyclotomicNumbers> {
        Ok(CyclotomicNumbers(Arc::new(self.answer(py, progress, Numbers { all: false })?.1)))
    }

    /// Raises Error unless these are the cyclotomic numbers of this character.
    ///
    /// In an extension field it computes them again, and raises LimitError if that is past the limits.
    fn check_numbers(&self, py: Python<'_>, numbers: &CyclotomicNumbers) -> Result<()> {
        let numbers = numbers.0.clone();
        self.run(py, None, move |chi| numbers.check_character(chi))
    }

    /// The name of the method that numbers() and jacobi_sums() will start with.
    ///
    /// If they would refuse the work, this raises the same Error at once.
    fn method_for_numbers(&self, py: Python<'_>) -> Result<String> {
        Ok(self.run(py, None, jacobi::Character::method_for_numbers)?.to_string())
    }

    /// The name of the method that jacobi_sum(i, j) will start with.
    ///
    /// If it would refuse the work, this raises the same Error at once.
    fn method_for_sum(&self, py: Python<'_>, i: Int, j: Int) -> Result<String> {
        let i = self.residue(i);
        let j = self.residue(j);
        Ok(self.run(py, None, move |chi| chi.method_for_sum(i, j))?.to_string())
    }

    /// The exponent t with χ(element) = ζ^t and 0 ≤ t < order, or None if the element is 0.
    ///
    /// The element may be given in any of the ways that Field takes a generator.
    #[pyo3(signature = (element, *, progress=None))]
    fn symbol(
        &self,
        py: Python<'_>,
        element: Polynomial,
        progress: Option<Callback>,
    ) -> Result<Option<usize>> {
        let chi = self.inner.clone();
        let field = self.field.clone();
        work::run_with(py, progress, move || Ok(chi.symbol(&field.spell(element, || chi.modulus())?)?))
    }

    /// The monic Polynomial whose roots are the Gaussian periods. See periods for their definition.
    #[pyo3(signature = (*, progress=None))]
    fn period_polynomial<'py>(&self, py: Python<'py>, progress: Option<Callback>) -> Result<Object<'py>> {
        polynomial(py, &self.answer(py, progress, Periods::POLYNOMIAL)?.0)
    }

    /// The Gaussian periods η_0, …, η_(e−1) as complex numbers, where e is the order.
    ///
    /// The period η_a is Σ exp(2πi Tr(v)/p) over the v with χ(v) = ζ^a, where Tr is the trace to the
    /// prime field of p elements. Each is an Approximation with `digits` digits after the point.
    #[pyo3(signature = (digits=None, *, progress=None))]
    fn periods<'py>(
        &self,
        py: Python<'py>,
        digits: Option<Size>,
        progress: Option<Callback>,
    ) -> Result<Vec<Object<'py>>> {
        let digits = Digits::new(digits);
        let request = Periods {
            polynomial: false,
            roots: true,
            digits: report::Digits(digits.0),
            format: Format::Json,
        };
        digits.wrap_all(py, &self.answer(py, progress, request)?.1)
    }

    /// The Gauss sum Σ χ^n(v) exp(2πi Tr(shift·v)/p) over the elements v of the field.
    ///
    /// Here Tr is the trace to the prime field of p elements. The shift is any element of the field,
    /// and 1 by default. The result is an Approximation, a complex number that also holds `digits`
    /// digits after the point.
    #[pyo3(signature = (n=Int(1.into()), digits=None, *, shift=None, progress=None))]
    #[pyo3(text_signature = "($self, n=1, digits=None, *, shift=None, progress=None)")]
    fn gauss_sum<'py>(
        &self,
        py: Python<'py>,
        n: Int,
        digits: Option<Size>,
        shift: Option<Polynomial>,
        progress: Option<Callback>,
    ) -> Result<Object<'py>> {
        Ok(self.gauss(py, Some(self.residue(n)), digits, shift, progress)?.swap_remove(0))
    }

    /// The list of the Gauss sums of χ^0, …, χ^(e−1), where e is the order.
    ///
    /// Each is what gauss_sum gives, but they share most of the work.
    #[pyo3(signature = (digits=None, *, shift=None, progress=None))]
    fn gauss_sums<'py>(
        &self,
        py: Python<'py>,
        digits: Option<Size>,
        shift: Option<Polynomial>,
        progress: Option<Callback>,
    ) -> Result<Vec<Object<'py>>> {
        self.gauss(py, None, digits, shift, progress)
    }

    /// The quadratic partition of the field's size q, for a character of order 3, 4, 5, 6 or 8.
    ///
    /// The result is a dict of the parameters in which the classical tables of cyclotomic numbers are
    /// written. At order 3, for example, it holds the L and M of 4q = L² + 27M².
    #[pyo3(signature = (*, progress=None))]
    fn partition(&self, py: Python<'_>, progress: Option<Callback>) -> Result<Parameters> {
        Ok(Parameters(self.answer(py, progress, Partition)?))
    }

    /// The prime ideal of Z[ζ] modulo which χ is the power residue symbol, as two generators.
    ///
    /// They are the characteristic p and the Cyclotomic f(ζ). Here f is the minimal polynomial mod p of
    /// g^((q−1)/e), where g is the generator, q the size of the field and e the order.
    fn prime_ideal(&self, py: Python<'_>) -> Result<(BigUint, Cyclotomic)> {
        let (p, generator) = self.run(py, None, |chi| Ok(jacobi_uses::prime_ideal(chi)))?;
        Ok((p, generator.into()))
    }

    /// The pair (d, G^d), where G is the Gauss sum of χ^n and d is the order of χ^n.
    ///
    /// The power is exact, and is a Cyclotomic.
    #[pyo3(signature = (n=Int(1.into()), *, progress=None))]
    #[pyo3(text_signature = "($self, n=1, *, progress=None)")]
    fn gauss_power(&self, py: Python<'_>, n: Int, progress: Option<Callback>) -> Result<(usize, Cyclotomic)> {
        let (d, power) = self.answer(py, progress, GaussPower(self.residue(n)))?;
        Ok((d, power.into()))
    }

    /// Whether the order, the modulus in use and the generator in use are the same.
    fn __eq__(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        let other = other.inner.clone();
        self.run(py, None, move |chi| {
            let is_alike = (chi.field().size(), chi.order()) == (other.field().size(), other.order());
            Ok(is_alike
                && (chi.field() == other.field()
                    || (chi.modulus(), chi.generator()) == (other.modulus(), other.generator())))
        })
    }

    fn __hash__(&self) -> u64 {
        hash((self.field.inner.size(), self.order()))
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        let (size, keywords) = self.field.arguments(py)?;
        Ok(format!("Character({size}, {}{keywords}{})", self.order(), method_keyword(self.method)))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        let chi = slf.get();
        pickle(slf, (chi.field(), chi.order()), &[("method", Some(chi.method()))])
    }
}
