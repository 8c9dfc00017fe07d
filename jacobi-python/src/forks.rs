//! Fills, while the package is imported, every value that would otherwise be made under a lock at its first use.
//!
//! If one thread holds such a lock while another forks, the child waits for it forever. PyO3 even waits for the GIL
//! while it holds one, so a thread that forks has milliseconds in which to find it held. `tests/conftest.py` fails
//! if any test fills a value that is missing here.

use crate::arguments::integer;
use crate::error::{Error, LimitError, Result};
use jacobi::{BigInt, BigUint};
use pyo3::panic::PanicException;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PySequence};
use std::path::Path;

/// Makes the package safe to use in a child of `fork`. Importing the package calls this.
#[pyfunction]
pub fn prepare_for_forks(py: Python<'_>) -> Result<()> {
    // Python locks a module while it imports it. These are the standard modules that our calls import.
    for module in ["functools", "json", "operator", "warnings"] {
        py.import(module)?;
    }
    fill_pyo3(py)?;
    // All of tera's templates share one empty map, which a filter without arguments asks for.
    let _ = tera::Tera::one_off("{{ 'a' | upper }}", &tera::Context::new(), false);
    Ok(())
}

/// Makes each of PyO3's conversions that keeps a class or the name of a method.
fn fill_pyo3(py: Python<'_>) -> Result<()> {
    py.get_type::<Error>();
    py.get_type::<LimitError>();
    py.get_type::<PanicException>();
    py.get_type::<PySequence>().qualname()?;
    Path::new("").into_pyobject(py)?;

    let long = BigInt::from(u64::MAX).into_pyobject(py)?;
    integer(&long, u64::BITS.into())?;
    long.extract::<BigUint>()?;

    // PyO3 knows NumPy's truth values by the name of their class, so NumPy need not be loaded.
    let like_numpy = c"type('bool', (int,), {'__module__': 'numpy'})()";
    py.eval(like_numpy, Some(&PyDict::new(py)), None)?.extract::<bool>()?;

    // An argument that is refused gets a note with its name.
    let _refused = wrap_pyfunction!(crate::text::parse_integer, py)?.call1((py.None(),));
    Ok(())
}
