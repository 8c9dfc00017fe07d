//! The class `Curve`.

use crate::arguments::{AUTO, Expression, Given, Int};
use crate::equation::Equation;
use crate::error::Result;
use crate::field::AnyField;
use crate::results::{Object, Pickle};
use crate::sweep::{self, Sweep};
use crate::work::{self, Callback};
use crate::zeta::Zeta;
use jacobi::{BigInt, Field, Method};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

/// The smooth projective model of a plane curve of three terms, such as "y^2 + y = x^5".
///
/// The equation may be anything that Equation takes, including Sage's EllipticCurve and
/// HyperellipticCurve. If that has a finite base field, the methods use it when they are given no
/// field.
///
/// The characteristic of a field must divide neither a coefficient nor the determinant of the
/// exponents, which is ab for y^a = x^b + c.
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

    /// The genus. The coefficients must be rational, unless the curve is one of Sage over a finite
    /// field.
    #[getter]
    fn genus(&self, py: Python<'_>) -> Result<usize> {
        if self.equation.get().has_base_field() {
            return Ok(self.zeta(py, None, None)?.genus());
        }
        let curve = self.inner.clone();
        work::run(py, move || Ok(curve.genus()?))
    }

    /// The zeta function of the curve over a finite field, as a Zeta.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn zeta(&self, py: Python<'_>, field: Option<AnyField>, progress: Option<Callback>) -> Result<Zeta> {
        let (curve, field) = self.over(py, field)?;
        work::run_with(py, progress, move || Ok(Zeta(curve.zeta(&field)?)))
    }

    /// The numerator of the zeta function over a finite field, as a Polynomial with constant term 1.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn l_polynomial<'py>(
        &self,
        py: Python<'py>,
        field: Option<AnyField>,
        progress: Option<Callback>,
    ) -> Result<Object<'py>> {
        self.zeta(py, field, progress)?.polynomial(py)
    }

    /// The trace of Frobenius over the field of q elements, which is q + 1 minus the number of points.
    ///
    /// It takes far less work than the zeta function.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn trace(&self, py: Python<'_>, field: Option<AnyField>, progress: Option<Callback>) -> Result<BigInt> {
        let (curve, field) = self.over(py, field)?;
        work::run_with(py, progress, move || Ok(curve.trace(&field)?))
    }

    /// A lazy iterator of (p, Zeta) over the primes p of good reduction from `first` to `last`.
    ///
    /// With traces=True it gives (p, trace of Frobenius). The range, `shard`, `out`, `no_lock` and `progress` work
    /// as in jacobi_sums.sweep.
    #[pyo3(signature = (first, last, *, traces=false, shard=None, out=None, no_lock=false, progress=None))]
    fn sweep(
        &self,
        py: Python<'_>,
        first: Expression,
        last: Expression,
        traces: bool,
        shard: Option<(Int, Int)>,
        out: Option<PathBuf>,
        no_lock: bool,
        progress: Option<Callback>,
    ) -> Result<Sweep> {
        let mut options = self.equation.get().sweep_options(py)?;
        options.traces = traces;
        // This refuses a hypersurface, which the same options would choose.
        let curve = self.inner.clone();
        work::run(py, move || Ok(curve.genus()?))?;
        sweep::start(py, options, sweep::extent(first, last, shard)?, out, no_lock, progress)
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
