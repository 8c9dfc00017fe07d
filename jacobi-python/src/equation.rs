//! The class `Equation`, and what else may stand for an equation.

use crate::arguments::{AUTO, Expression, Given, Int, text};
use crate::error::{Error, Result, raise};
use crate::field::AnyField;
use crate::results::{
    Object, Pickle, from_sage, hash, hypersurface_zeta, is_from_sage, method_keyword, pickle,
};
use crate::sweep::{self, Sweep};
use crate::work::{self, Callback};
use jacobi::{BigUint, Field, Method};
use jacobi_sweeps::Options;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use std::path::PathBuf;

/// A polynomial equation whose solutions can be counted by Jacobi sums.
///
/// It may be diagonal, such as "x^3 + y^3 + z^3 = 0", or have at most three terms. It may also be
/// y^m = c·(x−r)^a (x−s)^b with distinct r and s, or a Weierstrass equation with j-invariant 0
/// or 1728.
///
/// A coefficient may be a fraction. It may also be an element of the field, written in the variable
/// of the field's modulus, unless that variable is x. In text, a variable is a letter or the name of a
/// Greek letter, with an optional index.
///
/// In place of text, the constructor takes Sage's polynomials, EllipticCurve and
/// HyperellipticCurve. If their base ring is a finite field, the methods use it when they are given
/// no field.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct Equation {
    pub inner: jacobi_uses::Equation,
    /// The text or the object of Sage that was given.
    source: Py<PyAny>,
    /// The `SageEquation` of an object of Sage.
    sage: Option<Py<PyAny>>,
    /// The size of the finite field in which the coefficients of an object of Sage lie.
    base_size: Option<BigUint>,
    method: Method,
}

/// Reads typed text, or else the text of an object of Sage, whose variables may have any names.
fn parse(py: Python<'_>, text: String, is_typed: bool, method: Method) -> Result<jacobi_uses::Equation> {
    let read = if is_typed { str::parse } else { jacobi_uses::Equation::from_printed };
    work::run(py, move || Ok(read(&text)?.with_method(method)))
}

impl Equation {
    pub fn repr(&self, py: Python<'_>, class: &str) -> Result<String> {
        Ok(format!("{class}({}{})", self.source.bind(py).repr()?, method_keyword(self.method)))
    }

    pub fn pickle<'py, T>(&self, object: &Bound<'py, T>) -> Result<Pickle<'py>> {
        pickle(object, (&self.source,), &[("method", Some(self.method.to_string()))])
    }

    /// The equation as it reads in a field, and that field.
    pub fn over(&self, py: Python<'_>, field: Option<AnyField>) -> Result<(jacobi_uses::Equation, Field)> {
        let field = field.map(|field| work::run(py, || Ok(field.build()?.inner))).transpose()?;
        let size = field.as_ref().map(Field::size).or(self.base_size.as_ref());
        match (&self.sage, size, &field) {
            (Some(sage), Some(size), _) => {
                let (text, field): (String, AnyField) =
                    sage.bind(py).call_method1("over", (size,))?.extract()?;
                Ok((parse(py, text, false, self.method)?, field.build()?.inner))
            }
            (_, _, Some(field)) => Ok((self.inner.clone(), field.clone())),
            _ => raise!(PyTypeError, "this equation belongs to no finite field: give the argument `field`"),
        }
    }

    /// Whether the coefficients lie in one finite field, so that they mean nothing at other primes.
    pub fn has_base_field(&self) -> bool {
        self.base_size.is_some()
    }

    pub fn sweep_options(&self, py: Python<'_>) -> Result<Options> {
        if self.has_base_field() {
            raise!(Error, "this equation lies over one finite field: to sweep over primes, give one over QQ");
        }
        let mut options = Options::default();
        options.equation = Some(text(self.source.bind(py))?.unwrap_or_else(|| self.inner.to_string()));
        options.is_printed = self.sage.is_some();
        options.method = self.method;
        Ok(options)
    }

    fn is_sage_curve(&self, py: Python<'_>) -> Result<bool> {
        self.sage.as_ref().map_or(Ok(false), |sage| Ok(sage.bind(py).getattr("is_curve")?.is_truthy()?))
    }
}

#[pymethods]
impl Equation {
    #[new]
    #[pyo3(signature = (equation, *, method=AUTO), text_signature = "(equation, *, method='auto')")]
    pub fn new(equation: Object<'_>, method: Given<Method>) -> Result<Self> {
        let py = equation.py();
        let (text, sage, base_size) = match text(&equation)? {
            Some(text) => (text, None, None),
            None if is_from_sage(&equation)? => {
                let sage = from_sage("SageEquation", &equation)?;
                let text = sage.getattr("text")?.extract()?;
                let base_size = sage.getattr("base_size")?.extract()?;
                (text, Some(sage.unbind()), base_size)
            }
            None => {
                let name = equation.get_type().name()?;
                raise!(PyTypeError, "an equation is text, or a polynomial or a curve of Sage, not {name}")
            }
        };
        let inner = parse(py, text, sage.is_none(), method.0)?;
        Ok(Self { inner, source: equation.unbind(), sage, base_size, method: method.0 })
    }

    /// The sorted names of the unknowns over this field.
    ///
    /// A name is not an unknown if it is the variable of the field's modulus, unless that is x.
    #[pyo3(signature = (field=None))]
    fn unknowns(&self, py: Python<'_>, field: Option<AnyField>) -> Result<Vec<String>> {
        let (equation, field) = self.over(py, field)?;
        Ok(equation.unknowns(&field).into_iter().map(String::from).collect())
    }

    /// The number of affine solutions over a finite field.
    ///
    /// With projective=True, it is the number of projective points of a homogeneous equation. For a
    /// curve of Sage, that counts the points of the smooth model, as Sage does.
    #[pyo3(signature = (field=None, *, projective=false, progress=None))]
    fn count_points(
        &self,
        py: Python<'_>,
        field: Option<AnyField>,
        projective: bool,
        progress: Option<Callback>,
    ) -> Result<BigUint> {
        let (equation, field) = self.over(py, field)?;
        let is_curve = self.is_sage_curve(py)?;
        work::run_with(py, progress, move || match (projective, is_curve) {
            (false, _) => Ok(equation.count_solutions(&field)?),
            (true, false) => Ok(equation.count_projective(&field)?),
            (true, true) => {
                let trace = jacobi_uses::Curve::from(equation).trace(&field)?;
                Ok((jacobi::BigInt::from(field.size() + 1u8) - trace).into_parts().1)
            }
        })
    }

    /// The zeta function of a smooth diagonal hypersurface Σ cᵢ xᵢ^d = 0, as a HypersurfaceZeta.
    #[pyo3(signature = (field=None, *, progress=None))]
    fn hypersurface_zeta<'py>(
        &self,
        py: Python<'py>,
        field: Option<AnyField>,
        progress: Option<Callback>,
    ) -> Result<Object<'py>> {
        let (equation, field) = self.over(py, field)?;
        let zeta = work::run_with(py, progress, move || Ok(equation.hypersurface_zeta(&field)?))?;
        hypersurface_zeta(py, zeta)
    }

    /// A lazy iterator of (p, HypersurfaceZeta) for a diagonal hypersurface in four or more unknowns.
    ///
    /// It takes the primes p from `first` to `last` that divide neither the degree nor a coefficient.
    /// For a curve it is Curve.sweep. The other arguments work as in jacobi_sums.sweep.
    #[pyo3(signature = (first, last, *, shard=None, out=None, no_lock=false, progress=None))]
    fn sweep(
        &self,
        py: Python<'_>,
        first: Expression,
        last: Expression,
        shard: Option<(Int, Int)>,
        out: Option<PathBuf>,
        no_lock: bool,
        progress: Option<Callback>,
    ) -> Result<Sweep> {
        sweep::start(py, self.sweep_options(py)?, sweep::extent(first, last, shard)?, out, no_lock, progress)
    }

    /// The method changes no result, so it is not compared.
    pub fn __eq__(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        let base = |equation: &Self| equation.source.bind(py).call_method0("base_ring");
        let [ours, theirs] = [self, other].map(|equation| equation.inner.clone().with_method(Method::Auto));
        let is_alike = ours == theirs && self.base_size == other.base_size;
        Ok(is_alike && (!self.has_base_field() || base(self)?.eq(base(other)?)?))
    }

    pub fn __hash__(&self) -> u64 {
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

/// The number of affine solutions of an equation over a finite field.
///
/// The equation may be anything that Equation takes. See Equation.count_points for `projective`.
#[pyfunction]
#[pyo3(signature = (equation, field=None, *, projective=false, method=AUTO, progress=None))]
#[pyo3(text_signature = "(equation, field=None, *, projective=False, method='auto', progress=None)")]
pub fn count_points(
    equation: Object<'_>,
    field: Option<AnyField>,
    projective: bool,
    method: Given<Method>,
    progress: Option<Callback>,
) -> Result<BigUint> {
    let py = equation.py();
    Equation::new(equation, method)?.count_points(py, field, projective, progress)
}
