//! Python objects for results: the classes of `_results.py`, pickles, and the way to Sage.

use crate::arguments::Size;
use crate::error::Result;
use jacobi::BigInt;
use jacobi_uses::Approximation;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};

pub type Object<'py> = Bound<'py, PyAny>;

/// An instance of a class of the package that is written in Python.
pub fn make<'py>(py: Python<'py>, class: &str, arguments: impl PyCallArgs<'py>) -> Result<Object<'py>> {
    Ok(py.import("jacobi_sums")?.getattr(class)?.call1(arguments)?)
}

pub fn polynomial<'py>(py: Python<'py>, coefficients: &[BigInt]) -> Result<Object<'py>> {
    make(py, "Polynomial", (coefficients,))
}

pub fn hypersurface_zeta(py: Python<'_>, zeta: jacobi_uses::HypersurfaceZeta) -> Result<Object<'_>> {
    make(py, "HypersurfaceZeta", (zeta.dimension, Coefficients(zeta.polynomial), zeta.points))
}

/// Becomes a dict from the names of a partition's parameters to their values.
pub struct Parameters(pub jacobi_uses::Partition);

impl<'py> IntoPyObject<'py> for Parameters {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.parameters().to_vec().into_py_dict(py)
    }
}

/// Becomes a `Polynomial`.
pub struct Coefficients(pub Vec<BigInt>);

impl<'py> IntoPyObject<'py> for Coefficients {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Ok(polynomial(py, &self.0)?)
    }
}

/// The argument `digits`. Without it there are enough for a `complex`.
#[derive(Clone, Copy)]
pub struct Digits(pub Option<usize>);

impl Digits {
    pub fn new(digits: Option<Size>) -> Self {
        Self(digits.map(|digits| digits.0))
    }

    pub fn count(self) -> usize {
        self.0.unwrap_or(Approximation::DOUBLE_DIGITS)
    }

    pub fn wrap<'py>(self, py: Python<'py>, value: &Approximation) -> Result<Object<'py>> {
        let [real, imaginary] = value.to_strings();
        make(py, "Approximation", (real, imaginary, self.0))
    }

    pub fn wrap_all<'py>(self, py: Python<'py>, values: &[Approximation]) -> Result<Vec<Object<'py>>> {
        values.iter().map(|value| self.wrap(py, value)).collect()
    }
}

/// What `__reduce__` returns.
pub type Pickle<'py> = (Object<'py>, Bound<'py, PyTuple>);

/// A pickle that calls the object's class with these arguments and keywords.
pub fn pickle<'py, T>(
    object: &Bound<'py, T>,
    arguments: impl IntoPyObject<'py, Output = Bound<'py, PyTuple>, Error = PyErr>,
    keywords: &[(&str, Option<String>)],
) -> Result<Pickle<'py>> {
    let py = object.py();
    let mut class = object.as_any().get_type().into_any();
    if !keywords.is_empty() {
        class =
            py.import("functools")?.call_method("partial", (class,), Some(&keywords.into_py_dict(py)?))?;
    }
    Ok((class, arguments.into_pyobject(py)?))
}

/// Calls a function of `jacobi_sums.sage`, which is imported only now.
pub fn sage<'py, T>(function: &str, object: &Bound<'py, T>) -> Result<Object<'py>> {
    Ok(object.py().import("jacobi_sums.sage")?.call_method1(function, (object.as_any(),))?)
}

/// Calls a reader of Sage's objects, whose module is imported only now.
pub fn from_sage<'py>(reader: &str, object: &Object<'py>) -> Result<Object<'py>> {
    Ok(object.py().import("jacobi_sums._from_sage")?.call_method1(reader, (object,))?)
}

/// Whether this is an object of Sage. Asking does not import Sage.
pub fn is_from_sage(object: &Object<'_>) -> Result<bool> {
    Ok(object.hasattr("parent")? && object.hasattr("base_ring")? && object.hasattr("_sage_")?)
}

/// Mathematics as a notebook shows it.
pub fn in_dollars(latex: &str) -> String {
    format!("${latex}$")
}

/// The text as a Python literal.
pub fn quoted(py: Python<'_>, text: &str) -> Result<String> {
    Ok(pyo3::types::PyString::new(py, text).repr()?.to_string())
}

/// The keyword of a `repr`, which is left out for the default.
pub fn method_keyword(method: jacobi::Method) -> String {
    if method == jacobi::Method::Auto { String::new() } else { format!(", method='{method}'") }
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
