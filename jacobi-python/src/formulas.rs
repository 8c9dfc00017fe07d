//! What holds in every field of an order: the classes of cyclotomic numbers, and formulas.

use crate::arguments::{EVEN, Given, Int};
use crate::error::Result;
use crate::results::Object;
use crate::work;
use jacobi::{Class, Order, Parity};
use jacobi_formats::{Format, report};
use jacobi_uses::formulas::{NumberFormulas, PartitionTable, Relations};
use pyo3::prelude::*;
use pyo3::types::PyDict;

type Written = std::result::Result<(), jacobi_formats::Error>;

fn load(py: Python<'_>, write: impl FnOnce(&mut Vec<u8>) -> Written + Send + 'static) -> Result<Object<'_>> {
    let json = work::run(py, move || {
        let mut json = Vec::new();
        write(&mut json)?;
        Ok(json)
    })?;
    Ok(py.import("json")?.call_method1("loads", (json,))?)
}

/// Each cyclotomic number as a linear form in the field's size q and the coefficients of Jacobi
/// sums.
///
/// The forms use one plus-one sum from each class of conjugate sums, and hold in every field of
/// this parity. The result is a dict with the JSON of `jacobi formula --numbers`. The order is at
/// most 256.
#[pyfunction]
#[pyo3(signature = (order, parity=EVEN), text_signature = "(order, parity='even')")]
pub fn number_formulas(py: Python<'_>, order: Given<Order>, parity: Given<Parity>) -> Result<Object<'_>> {
    load(py, move |out| {
        Ok(report::write_number_formulas(out, Format::Json, &NumberFormulas::new(order.0, parity.0)?)?)
    })
}

/// The classical tables of the cyclotomic numbers of order 3, 4, 5, 6 or 8.
///
/// They give each number in terms of the field's size and the parameters of Character.partition.
/// The result is a dict with the JSON of `jacobi formula --partition`.
#[pyfunction]
#[pyo3(signature = (order, parity=EVEN), text_signature = "(order, parity='even')")]
pub fn partition_tables(py: Python<'_>, order: Given<Order>, parity: Given<Parity>) -> Result<Object<'_>> {
    let (order, parity) = (order.0, parity.0);
    load(py, move |out| {
        Ok(report::write_partition_tables(
            out,
            Format::Json,
            order,
            parity,
            &PartitionTable::all(order, parity)?,
        )?)
    })
}

/// The linear relations among the cyclotomic numbers, and how many of the numbers are independent.
///
/// The relations are written in one number from each of classes(order, parity). The result is a
/// dict with the JSON of `jacobi formula --relations`. The order is at most 256.
#[pyfunction]
#[pyo3(signature = (order, parity=EVEN), text_signature = "(order, parity='even')")]
pub fn relations(py: Python<'_>, order: Given<Order>, parity: Given<Parity>) -> Result<Object<'_>> {
    let (order, parity) = (order.0, parity.0);
    load(py, move |out| {
        Ok(report::write_relations(out, Format::Json, order, parity, &Relations::new(order, parity)?)?)
    })
}

/// The classes of equal cyclotomic numbers, each by its least pair (a, b), in lexicographic order.
///
/// The symmetries of the cyclotomic numbers make all those of one class equal. The classes depend
/// on the parity, which is "odd" for a character χ with χ(−1) = −1, and "even" otherwise.
#[pyfunction]
#[pyo3(signature = (order, parity=EVEN), text_signature = "(order, parity='even')")]
pub fn classes(py: Python<'_>, order: Given<Order>, parity: Given<Parity>) -> Result<Vec<(usize, usize)>> {
    work::run(py, move || {
        Ok(jacobi::classes(order.0, parity.0)?.map(|class| class.representative()).collect())
    })
}

/// The pairs in the class of the cyclotomic number (a, b), in lexicographic order. See classes.
#[pyfunction]
#[pyo3(signature = (order, a, b, parity=EVEN), text_signature = "(order, a, b, parity='even')")]
pub fn class_of(order: Given<Order>, a: Int, b: Int, parity: Given<Parity>) -> Result<Vec<(usize, usize)>> {
    Ok(Class::of(order.0, parity.0, a.residue(order.0), b.residue(order.0))?.members().to_vec())
}

/// The plus-one Jacobi sum J(1,n) as a formula in the cyclotomic numbers.
///
/// The result is a list with one dict for each coefficient of the sum. The dict maps the least pair
/// (a, b) of a class to the weight of that cyclotomic number in the coefficient.
#[pyfunction]
#[pyo3(signature = (order, n, parity=EVEN), text_signature = "(order, n, parity='even')")]
pub fn formula(
    py: Python<'_>,
    order: Given<Order>,
    n: Int,
    parity: Given<Parity>,
) -> Result<Vec<Bound<'_, PyDict>>> {
    let n = n.residue(order.0);
    let forms = work::run(py, move || Ok(jacobi_codegen::formula::coefficients(order.0, parity.0, n)?))?;
    let dict = |form: Vec<jacobi_codegen::formula::Weight>| {
        py.check_signals()?;
        let dict = PyDict::new(py);
        form.into_iter().try_for_each(|(a, b, weight)| dict.set_item((a, b), weight))?;
        Ok(dict)
    };
    forms.into_iter().map(dict).collect()
}
