//! The class `Character`.

use crate::arguments::{AUTO, Given, Int, Ints, PLUS_ONE, Size};
use crate::cyclotomic::Cyclotomic;
use crate::element::{Generator, Polynomial};
use crate::error::Result;
use crate::field::{AnyField, Field};
use crate::numbers::CyclotomicNumbers;
use crate::results::{Digits, Object, Parameters, Pickle, hash, method_keyword, pickle, polynomial};
use crate::work::{self, Callback};
use jacobi::{BigUint, Convention, FieldElement, Method, Order};
use jacobi_sweeps::evaluators::{self, Selection};
use jacobi_uses::gauss::{shifted_gauss_sum, shifted_gauss_sums};
use pyo3::prelude::*;
use std::sync::Arc;

/// The character χ of a finite field that has this order and sends the generator to ζ = exp(2πi/order).
///
/// The field, the modulus and the generator are as for Field. The method is "auto", "count",
/// "factorial", "p-adic", "lattice" or "hecke", and never changes a result.
///
/// Long calls take `progress`, a function of the fraction that is done. An exception in it cancels the
/// call, as Ctrl-C does.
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

    fn shift(&self, py: Python<'_>, shift: Option<Polynomial>) -> Result<FieldElement> {
        let Some(shift) = shift else { return Ok(FieldElement::integer(&1.into(), self.inner.field())) };
        let (chi, field) = (self.inner.clone(), self.field.clone());
        work::run(py, move || Ok(chi.field().element(&shift.into_text(&field, || chi.modulus())?)?))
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
            let field = field.build_with(modulus, generator)?;
            let chi = jacobi::Character::new(&field.inner, order.0.get())?.with_method(method.0);
            Ok(Self { inner: Arc::new(chi), field, method: method.0 })
        })
    }

    /// The field, with the modulus and the generator that were given.
    #[getter]
    fn field(&self) -> Field {
        self.field.clone()
    }

    /// The order e.
    #[getter]
    fn order(&self) -> usize {
        self.inner.order().get()
    }

    /// "odd" if χ(−1) = −1, and else "even".
    #[getter]
    fn parity(&self) -> String {
        self.inner.parity().to_string()
    }

    /// The method that was asked for.
    #[getter]
    fn method(&self) -> String {
        self.method.to_string()
    }

    /// The coefficients of the modulus in use, from the constant upwards. A prime field has None.
    #[getter]
    fn modulus(&self, py: Python<'_>) -> Result<Option<Vec<BigUint>>> {
        self.run(py, None, |chi| Ok(chi.modulus().map(<[_]>::to_vec)))
    }

    /// The generator in use: an integer in a prime field, and else its coefficients.
    #[getter]
    fn generator(&self, py: Python<'_>) -> Result<Generator> {
        self.run(py, None, |chi| Ok(Generator::new(chi.generator())))
    }

    /// The same as jacobi_sum, under the name that Rust has for it.
    #[pyo3(signature = (i, j, convention=PLUS_ONE, *, progress=None))]
    #[pyo3(text_signature = "($self, i, j, convention='plus-one', *, progress=None)")]
    fn jacobi_sum_pair(
        &self,
        py: Python<'_>,
        i: Int,
        j: Int,
        convention: Given<Convention>,
        progress: Option<Callback>,
    ) -> Result<Cyclotomic> {
        self.jacobi_sum(py, i, j, convention, progress)
    }

    /// J(i,j) = Σ χ^i(v) χ^j(v+1), or with 1−v in the convention "one-minus".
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
        let (_, mut sums) = self.run(py, progress, move |chi| evaluators::from_character(chi, &selection))?;
        Ok(sums.swap_remove(0).value.into())
    }

    /// The list J(1,0), …, J(1,e−1).
    #[pyo3(signature = (convention=PLUS_ONE, *, progress=None))]
    #[pyo3(text_signature = "($self, convention='plus-one', *, progress=None)")]
    fn jacobi_sums(
        &self,
        py: Python<'_>,
        convention: Given<Convention>,
        progress: Option<Callback>,
    ) -> Result<Vec<Cyclotomic>> {
        let selection = Selection { pair: None, convention: convention.0 };
        let (_, sums) = self.run(py, progress, move |chi| evaluators::from_character(chi, &selection))?;
        Ok(Cyclotomic::of_sums(sums))
    }

    /// Σ χ^a₁(v₁) ⋯ χ^aₙ(vₙ) over v₁ + … + vₙ = 1, for 1 to 256 indices. Every power of χ is 0 at 0.
    #[pyo3(signature = (indices, *, progress=None))]
    fn multiple_sum(&self, py: Python<'_>, indices: Ints, progress: Option<Callback>) -> Result<Cyclotomic> {
        let indices = indices.residues(self.inner.order());
        Ok(self.run(py, progress, move |chi| jacobi_uses::multiple_sum(chi, &indices))?.into())
    }

    /// The cyclotomic numbers, from which every sum follows.
    #[pyo3(signature = (*, progress=None))]
    fn numbers(&self, py: Python<'_>, progress: Option<Callback>) -> Result<CyclotomicNumbers> {
        Ok(CyclotomicNumbers(Arc::new(self.run(py, progress, jacobi::Character::numbers)?)))
    }

    /// Raises Error if this character cannot have given the numbers, without computing its own.
    ///
    /// The test is exact in a prime field and up to 2^22 elements, and else a congruence.
    fn check_numbers(&self, py: Python<'_>, numbers: &CyclotomicNumbers) -> Result<()> {
        let numbers = numbers.0.clone();
        self.run(py, None, move |chi| numbers.check_character(chi))
    }

    /// The method that numbers() and jacobi_sums() will start with. Raises their refusal at once.
    fn method_for_numbers(&self, py: Python<'_>) -> Result<String> {
        Ok(self.run(py, None, jacobi::Character::method_for_numbers)?.to_string())
    }

    /// The method that jacobi_sum(i, j) will start with. Raises its refusal at once.
    fn method_for_sum(&self, py: Python<'_>, i: Int, j: Int) -> Result<String> {
        let i = self.residue(i);
        let j = self.residue(j);
        Ok(self.run(py, None, move |chi| chi.method_for_sum(i, j))?.to_string())
    }

    /// The t below e with χ(element) = ζ^t, or None for 0. The element is written as a generator is.
    #[pyo3(signature = (element, *, progress=None))]
    fn symbol(
        &self,
        py: Python<'_>,
        element: Polynomial,
        progress: Option<Callback>,
    ) -> Result<Option<usize>> {
        let chi = self.inner.clone();
        let field = self.field.clone();
        work::run_with(py, progress, move || Ok(chi.symbol(&element.into_text(&field, || chi.modulus())?)?))
    }

    /// The monic polynomial whose roots are the e periods, from the constant upwards.
    #[pyo3(signature = (*, progress=None))]
    fn period_polynomial<'py>(&self, py: Python<'py>, progress: Option<Callback>) -> Result<Object<'py>> {
        polynomial(py, &self.run(py, progress, jacobi_uses::period_polynomial)?)
    }

    /// The periods Σ exp(2πi Tr(v)/p) over the v with χ(v) = ζ^a, for a < e. `digits` is as for gauss_sum.
    #[pyo3(signature = (digits=None, *, progress=None))]
    fn periods<'py>(
        &self,
        py: Python<'py>,
        digits: Option<Size>,
        progress: Option<Callback>,
    ) -> Result<Vec<Object<'py>>> {
        let digits = Digits::new(digits);
        digits.wrap_all(py, &self.run(py, progress, move |chi| jacobi_uses::periods(chi, digits.count()))?)
    }

    /// Σ χ^n(v) exp(2πi Tr(shift·v)/p), as a complex number that also holds `digits` digits after the point.
    ///
    /// The shift is any element of the field, and 1 by default.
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
        let (n, shift, digits) = (self.residue(n), self.shift(py, shift)?, Digits::new(digits));
        digits
            .wrap(py, &self.run(py, progress, move |chi| shifted_gauss_sum(chi, n, &shift, digits.count()))?)
    }

    /// The Gauss sums of χ^0, …, χ^(e−1), in one pass.
    #[pyo3(signature = (digits=None, *, shift=None, progress=None))]
    fn gauss_sums<'py>(
        &self,
        py: Python<'py>,
        digits: Option<Size>,
        shift: Option<Polynomial>,
        progress: Option<Callback>,
    ) -> Result<Vec<Object<'py>>> {
        let (shift, digits) = (self.shift(py, shift)?, Digits::new(digits));
        digits.wrap_all(
            py,
            &self.run(py, progress, move |chi| shifted_gauss_sums(chi, &shift, digits.count()))?,
        )
    }

    /// At order 3, 4, 5, 6 or 8, the parameters of the classical table by name, such as L and M.
    #[pyo3(signature = (*, progress=None))]
    fn partition(&self, py: Python<'_>, progress: Option<Callback>) -> Result<Parameters> {
        Ok(Parameters(self.run(py, progress, jacobi_uses::Partition::of)?))
    }

    /// The generators p and f(ζ) of the prime ideal of Z[ζ] mod which χ is the power residue symbol.
    fn prime_ideal(&self, py: Python<'_>) -> Result<(BigUint, Cyclotomic)> {
        let (p, generator) = self.run(py, None, |chi| Ok(jacobi_uses::prime_ideal(chi)))?;
        Ok((p, generator.into()))
    }

    /// The order d of χ^n, and the d-th power of its Gauss sum, exactly.
    #[pyo3(signature = (n=Int(1.into()), *, progress=None))]
    #[pyo3(text_signature = "($self, n=1, *, progress=None)")]
    fn gauss_power(&self, py: Python<'_>, n: Int, progress: Option<Callback>) -> Result<(usize, Cyclotomic)> {
        let n = self.residue(n);
        let (d, power) = self.run(py, progress, move |chi| jacobi_uses::gauss_power(chi, n))?;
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
