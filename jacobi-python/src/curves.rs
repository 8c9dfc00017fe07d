//! The classes `Equation`, `Curve` and `Zeta`.

use crate::arguments::{AUTO, Expression, Given, Int, integers};
use crate::error::{Error, Result, raise};
use crate::field::AnyField;
use crate::results::{Object, Pickle, hash, method_keyword, pickle, polynomial, quoted, sage};
use crate::sizes::MAX_COEFFICIENT_BITS;
use crate::sweep::{Course, Sweep, Value};
use crate::work::{self, Callback};
use jacobi::{BigInt, BigUint, Method};
use jacobi_front::notation::latex_series;
use pyo3::prelude::*;
use std::sync::Arc;

/// A diagonal equation, or one of at most three terms, such as "x^3 + y^3 + z^3 = 0".
///
/// A coefficient may be a fraction, or hold the name that a field's modulus uses, unless that is x.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Equation {
    inner: jacobi_uses::Equation,
    text: String,
    method: Method,
}

impl Equation {
    fn repr(&self, py: Python<'_>, class: &str) -> Result<String> {
        Ok(format!("{class}({}{})", quoted(py, &self.text)?, method_keyword(self.method)))
    }

    fn pickle<'py, T>(&self, object: &Bound<'py, T>) -> Result<Pickle<'py>> {
        pickle(object, (&self.text,), &[("method", Some(self.method.to_string()))])
    }

    /// What `==` compares: the method changes no result.
    fn key(&self) -> jacobi_uses::Equation {
        self.inner.clone().with_method(Method::Auto)
    }
}

#[pymethods]
impl Equation {
    #[new]
    #[pyo3(signature = (equation, *, method=AUTO), text_signature = "(equation, *, method='auto')")]
    fn new(py: Python<'_>, equation: String, method: Given<Method>) -> Result<Self> {
        work::run(py, move || {
            let inner = equation.parse::<jacobi_uses::Equation>()?.with_method(method.0);
            Ok(Self { inner, text: equation, method: method.0 })
        })
    }

    /// The names that are unknowns in this field, sorted.
    fn unknowns(&self, py: Python<'_>, field: AnyField) -> Result<Vec<String>> {
        let field = work::run(py, || field.build())?;
        Ok(self.inner.unknowns(&field.inner).into_iter().map(String::from).collect())
    }

    /// The number of affine solutions, or of the projective points of a homogeneous equation.
    #[pyo3(signature = (field, *, projective=false, progress=None))]
    fn count_points(
        &self,
        py: Python<'_>,
        field: AnyField,
        projective: bool,
        progress: Option<Callback>,
    ) -> Result<BigUint> {
        let equation = self.inner.clone();
        work::run_with(py, progress, move || {
            let field = field.build()?.inner;
            Ok(if projective { equation.count_projective(&field) } else { equation.count_solutions(&field) }?)
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.key() == other.key()
    }

    fn __hash__(&self) -> u64 {
        hash(self.__str__())
    }

    fn __str__(&self) -> String {
        self.inner.to_string()
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        self.repr(py, "Equation")
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        slf.get().pickle(slf)
    }
}

/// The number of affine solutions of an Equation in a field, or of its projective points.
#[pyfunction]
#[pyo3(signature = (equation, field, *, projective=false, method=AUTO, progress=None))]
#[pyo3(text_signature = "(equation, field, *, projective=False, method='auto', progress=None)")]
pub fn count_points(
    py: Python<'_>,
    equation: String,
    field: AnyField,
    projective: bool,
    method: Given<Method>,
    progress: Option<Callback>,
) -> Result<BigUint> {
    Equation::new(py, equation, method)?.count_points(py, field, projective, progress)
}

/// The smooth projective model of a plane curve of three terms, such as "y^2 + y = x^5".
///
/// A field's characteristic must divide neither a coefficient nor the determinant of the exponents.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Curve {
    inner: Arc<jacobi_uses::Curve>,
    equation: Py<Equation>,
}

#[pymethods]
impl Curve {
    #[new]
    #[pyo3(signature = (equation, *, method=AUTO), text_signature = "(equation, *, method='auto')")]
    fn new(py: Python<'_>, equation: String, method: Given<Method>) -> Result<Self> {
        let equation = Equation::new(py, equation, method)?;
        Ok(Self { inner: Arc::new(equation.inner.clone().into()), equation: Py::new(py, equation)? })
    }

    /// The Equation, which counts the points of the plane model.
    #[getter]
    fn equation(&self) -> &Py<Equation> {
        &self.equation
    }

    /// The genus, for a curve whose coefficients are fractions.
    #[getter]
    fn genus(&self, py: Python<'_>) -> Result<usize> {
        let curve = self.inner.clone();
        work::run(py, move || Ok(curve.genus()?))
    }

    /// The zeta function over a field.
    #[pyo3(signature = (field, *, progress=None))]
    fn zeta(&self, py: Python<'_>, field: AnyField, progress: Option<Callback>) -> Result<Zeta> {
        let curve = self.inner.clone();
        work::run_with(py, progress, move || Ok(Zeta(curve.zeta(&field.build()?.inner)?)))
    }

    /// The numerator of the zeta function over a field, from the constant 1 upwards.
    #[pyo3(signature = (field, *, progress=None))]
    fn l_polynomial<'py>(
        &self,
        py: Python<'py>,
        field: AnyField,
        progress: Option<Callback>,
    ) -> Result<Object<'py>> {
        self.zeta(py, field, progress)?.polynomial(py)
    }

    /// The trace of Frobenius over a field, which is far less work than the zeta function.
    #[pyo3(signature = (field, *, progress=None))]
    fn trace(&self, py: Python<'_>, field: AnyField, progress: Option<Callback>) -> Result<BigInt> {
        let curve = self.inner.clone();
        work::run_with(py, progress, move || Ok(curve.trace(&field.build()?.inner)?))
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
        let course = Course::new(first, last, shard)?;
        let curve = self.inner.clone();
        let range = course.range();
        let primes = work::run(py, move || Ok(curve.good_primes(range)?))?;
        let curve = self.inner.clone();
        Ok(Sweep::new(course, primes, progress, move |field| {
            Ok(if traces { Value::Trace(curve.trace(field)?) } else { Value::Zeta(Zeta(curve.zeta(field)?)) })
        }))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.equation.get().__eq__(other.equation.get())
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
    fn new(py: Python<'_>, field_size: Int, polynomial: &Bound<'_, PyAny>) -> Result<Self> {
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
        format!(
            "$\\frac{{{}}}{{(1 - T)(1 - {}T)}}$",
            latex_series(self.0.polynomial(), "T"),
            self.field_size()
        )
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        pickle(slf, (slf.get().field_size(), slf.get().0.polynomial()), &[])
    }
}
