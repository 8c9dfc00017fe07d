//! The weights of cyclic codes.

use crate::arguments::Expression;
use crate::error::{Error, Result, raise};
use crate::field::AnyField;
use crate::results::{Object, make};
use crate::work::{self, Callback};
use pyo3::prelude::*;

/// The WeightDistribution of the irreducible cyclic code of this length over the field `alphabet`.
#[pyfunction]
#[pyo3(signature = (alphabet, length, *, progress=None))]
pub fn weight_distribution(
    py: Python<'_>,
    alphabet: AnyField,
    length: Expression,
    progress: Option<Callback>,
) -> Result<Object<'_>> {
    let Some(length) = length.0.to_biguint() else { raise!(Error, "give a length of at least 1") };
    let compute = move || Ok(jacobi_uses::weight_distribution(&alphabet.build()?.inner, &length)?);
    let code = work::run_with(py, progress, compute)?;
    let weights = pyo3::types::PyTuple::new(py, code.weights())?;
    make(py, "WeightDistribution", (code.length(), code.dimension(), weights))
}
