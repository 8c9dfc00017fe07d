//! Cyclotomic numbers from a file.

use crate::arguments::Given;
use crate::error::Result;
use crate::field::AnyField;
use crate::numbers::CyclotomicNumbers;
use crate::work;
use jacobi::Order;
use jacobi_formats::{Known, NumbersFile};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

/// Reads the CyclotomicNumbers of this order from a file.
///
/// The file may have any layout that `jacobi sums --numbers` reads. The numbers must satisfy the
/// identities of cyclotomic numbers. With `field`, they must also belong to a field of that size.
/// At order 2 they can fit two sizes, and `field` then chooses between them.
///
/// If the file or `field` states a generator, it must give these numbers, and the result keeps it.
/// In an extension field that check computes the numbers again, and raises LimitError if it cannot.
#[pyfunction]
#[pyo3(signature = (path, order, *, field=None))]
pub fn load_numbers(
    py: Python<'_>,
    path: PathBuf,
    order: Given<Order>,
    field: Option<AnyField>,
) -> Result<CyclotomicNumbers> {
    work::run(py, move || {
        let field = field.map(|field| field.build_for(Some(order.0))).transpose()?;
        let known = Known { field: field.as_ref().map(|field| &field.inner), ..Known::default() };
        Ok(CyclotomicNumbers(Arc::new(NumbersFile::open(path, order.0, known)?.numbers)))
    })
}
