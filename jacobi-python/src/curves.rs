//! The classes `Curve` and `Zeta`.

use crate::arguments::{AUTO, Expression, Given, Int, integers};
use crate::equation::Equation;
use crate::error::{Error, Result, raise};
use crate::field::AnyField;
use crate::results::{Object, Pickle, in_dollars, pickle, polynomial, sage};
use crate::sizes::MAX_COEFFICIENT_BITS;
use crate::sweep::{Course, Sweep, Value};
use crate::work::{self, Callback};
use jacobi::{BigInt, BigUint, Field, Method};
use jacobi_front::notation::latex_series;
use pyo3::prelude::*;
use std::sync::Arc;

/// The smooth projective model of a plane curve of three terms, such as "y^2 + y = x^5".
///
/// It takes what an Equation takes, so also Sage's EllipticCurve and HyperellipticCurve.
/// A field's characteristic must divide neither a coefficient nor the determinant of the exponents.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Curve {
    inner: Arc<jacobi_uses::Curve>,
    equation: Py<Equation>,
}

impl Curve {
    /// The curve as it reads in a field, and that field.
    fn over(&self, py: Python<'_>, field: Option<AnyField>) -> Result<(Arc<jacobi_uses::Curve>, Field)> {
        let own = self.equation.get();
        let (equation, field) = own.over(py, field)?;
        Ok((if equation == own.inner { self.inner.clone() } else { Arc::new(equation.into()) }, field))
    }
}

#[pymethods]
impl Curve {
    #[new]
    #[pyo3(signature = (equation, *, method=AUTO), text_signature = "(equation, *, method='auto')")]
    fn new(py: Python<'_>, equation: Object<'_>, method: Given<Method>) -> Result<Self> {
        let equation = Equation::new(equation, method)?;
        Ok(Self { inner: Arc::new(equation.inner.clone().into()), equation: Py::new(py, equation)? })
    }

    /// The Equation, which counts the points of the plane model.
    #[getter]
    fn equation(&self) -> &Py<Equation> {
        &self.equation
    }

    /// The genus, for a curve whose coefficients are fractions, or that has a finite base field in Sage.
    #[getter]
    fn genus(&self, py: Python<'_>) -> Result<usize> {
        if self.equation.get().has_base_field() {
            return Ok(self.zeta(py, None, None)?.genus());
        }
        let curve = self.inner.clone();
        work::run(py, move || Ok(curve.genus()?))
    }

    /// The zeta function over a field.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn zeta(&self, py: Python<'_>, field: Option<AnyField>, progress: Option<Callback>) -> Result<Zeta> {
        let (curve, field) = self.over(py, field)?;
        work::run_with(py, progress, move || Ok(Zeta(curve.zeta(&field)?)))
    }

    /// The numerator of the zeta function over a field, from the constant 1 upwards.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn l_polynomial<'py>(
        &self,
        py: Python<'py>,
        field: Option<AnyField>,
        progress: Option<Callback>,
    ) -> Result<Object<'py>> {
        self.zeta(py, field, progress)?.polynomial(py)
    }

    /// The trace of Frobenius over a field, which is far less work than the zeta function.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn trace(&self, py: Python<'_>, field: Option<AnyField>, progress: Option<Callback>) -> Result<BigInt> {
        let (curve, field) = self.over(py, field)?;
        work::run_with(py, progress, move || Ok(curve.trace(&field)?))
    }

    /// A lazy iterator of (p, Zeta), or of (p, trace), over the good primes from first to last.
    ///
    /// The range, `shard` and `progress` are as for jacobi_sums.sweep.
    #[pyo3(signature = (first, last, *, traces=false, shard=None, progress=None))]
    fn sweep(
        &self,
        py: Python<'_>,
        first: Expression,
        last: Expression,
        traces: bool,
        shard: Option<(Int, Int)>,
        progress: Option<Callback>,
    ) -> Result<Sweep> {
        if self.equation.get().has_base_field() {
            raise!(
                Error,
                "this curve lies over one finite field: to sweep over primes, give a curve over QQ"
            );
        }
        let course = Course::new(first, last, shard)?;
        let curve = self.inner.clone();
        let range = course.range();
        let primes = work::run(py, move || Ok(curve.good_primes(range)?))?;
        let curve = self.inner.clone();
        Ok(Sweep::new(course, primes, progress, move |field| {
            Ok(if traces { Value::Trace(curve.trace(field)?) } else { Value::Zeta(Zeta(curve.zeta(field)?)) })
        }))
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        self.equation.get().__eq__(py, other.equation.get())
    }

    fn __hash__(&self) -> u64 {
        self.equation.get().__hash__()
    }

    fn __str__(&self) -> String {
        self.inner.to_string()
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        self.equation.get().repr(py, "Curve")
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        slf.get().equation.get().pickle(slf)
    }
}

/// The zeta function L(T) / ((1 − T)(1 − qT)) of a curve, from q and the coefficients of L.
///
/// The constructor raises Error unless L(0) = 1, and the functional equation and Weil's bound hold.
#[pyclass(module = "jacobi_sums", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct Zeta(jacobi_uses::Zeta);

#[pymethods]
impl Zeta {
    #[new]
    fn new(py: Python<'_>, field_size: Expression, polynomial: &Bound<'_, PyAny>) -> Result<Self> {
        let Some(q) = field_size.0.to_biguint() else {
            raise!(Error, "q is negative: give the size of a field")
        };
        let polynomial = integers(polynomial, 2 * MAX_COEFFICIENT_BITS)?;
        work::run(py, move || Ok(Self(jacobi_uses::Zeta::new(q, polynomial)?)))
    }

    /// The size q of the field.
    #[getter]
    fn field_size(&self) -> &BigUint {
        self.0.field_size()
    }

    /// The genus g.
    #[getter]
    fn genus(&self) -> usize {
        self.0.genus()
    }

    /// The 2g + 1 coefficients of L, from the constant 1 upwards.
    #[getter]
    fn polynomial<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        polynomial(py, self.0.polynomial())
    }

    /// The trace of Frobenius, which is q + 1 less the points.
    #[getter]
    fn trace(&self) -> BigInt {
        self.0.trace()
    }

    /// The number of points over the field.
    #[getter]
    fn points(&self) -> BigUint {
        self.0.points()
    }

    /// L(1), the order of the Jacobian over the field.
    #[getter]
    fn jacobian(&self) -> BigUint {
        self.0.jacobian()
    }

    /// The same in Sage.
    fn sage<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        sage("convert", slf)
    }

    fn _sage_<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        Self::sage(slf)
    }

    fn __repr__(&self) -> String {
        format!("Zeta({}, {:?})", self.field_size(), self.0.polynomial())
    }

    fn _repr_latex_(&self) -> String {
        in_dollars(&self._latex_())
    }

    fn _latex_(&self) -> String {
        format!("\\frac{{{}}}{{(1 - T)(1 - {}T)}}", latex_series(self.0.polynomial(), "T"), self.field_size())
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        pickle(slf, (slf.get().field_size(), slf.get().0.polynomial()), &[])
    }
}
