//! Integers from text, and polynomials as text.

use crate::arguments::Expression;
use crate::error::Result;
use crate::work;
use jacobi::BigInt;
use jacobi_formats::notation::latex_polynomial;
use pyo3::prelude::*;

/// The value of an expression as the command reads it, such as "2^127-1", "1e10" or "27!+1".
#[pyfunction]
pub fn parse_integer(text: Expression) -> BigInt {
    text.0
}

/// A list of coefficients as Python source, or as a polynomial in LaTeX.
#[pyfunction]
#[pyo3(signature = (coefficients, *, latex))]
pub fn polynomial_text(coefficients: &Bound<'_, PyAny>, latex: bool) -> Result<String> {
    let list = crate::arguments::integers(coefficients, u64::MAX)?;
    let print =
        move || Ok(if latex { format!("${}$", latex_polynomial(&list, "x")) } else { format!("{list:?}") });
    work::run(coefficients.py(), print)
}
