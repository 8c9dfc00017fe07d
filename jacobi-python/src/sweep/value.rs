//! What Python gets for the record of one prime.

use crate::cyclotomic::Cyclotomic;
use crate::error::{Error, Result, raise};
use crate::numbers::CyclotomicNumbers;
use crate::results::{Coefficients, Digits, Object, Parameters, hypersurface_zeta};
use crate::zeta::Zeta;
use jacobi_formats::report::{self, Values};
use jacobi_sweeps::Record;
use jacobi_uses::Approximation;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyComplex;

pub struct Value(pub Record);

/// The order is at least 2, so a record of every n has more than one item.
fn one_or_all<'py>(py: Python<'py>, mut items: Vec<impl IntoPyObject<'py>>) -> PyResult<Object<'py>> {
    if items.len() == 1 { items.remove(0).into_bound_py_any(py) } else { items.into_bound_py_any(py) }
}

/// Without digits, a file holds only doubles, so the result is a plain `complex`.
fn complex<'py>(py: Python<'py>, value: &Approximation, digits: report::Digits) -> Result<Object<'py>> {
    let (re, im) = value.to_f64();
    match digits.0 {
        Some(_) => Digits(digits.0).wrap(py, value),
        None => Ok(PyComplex::from_doubles(py, re, im).into_any()),
    }
}

fn convert(py: Python<'_>, record: Record) -> Result<Object<'_>> {
    Ok(match record {
        Record::Sums(record) if record.expansions.is_empty() => {
            one_or_all(py, Cyclotomic::of_sums(record.sums))
        }
        Record::Sums(record) => {
            one_or_all(py, Cyclotomic::of_sums(record.sums).into_iter().zip(record.expansions).collect())
        }
        Record::Table(record) => match record.values {
            Values::Numbers(numbers) => CyclotomicNumbers(numbers.into()).into_bound_py_any(py),
            Values::Periods(polynomial) => Coefficients(polynomial).into_bound_py_any(py),
            Values::Partition(partition) => Parameters(partition).into_bound_py_any(py),
        },
        Record::Curve(record) => match record.zeta {
            Some(zeta) => Zeta(zeta).into_bound_py_any(py),
            None => record.trace.into_bound_py_any(py),
        },
        Record::Gauss(record) => one_or_all(
            py,
            record.sums.iter().map(|(_, sum)| complex(py, sum, record.digits)).collect::<Result<_>>()?,
        ),
        Record::GaussPower(_, d, power) => (d, Cyclotomic::from(power)).into_bound_py_any(py),
        Record::Periods(record) => {
            let periods = record.periods.iter().map(|period| complex(py, period, record.digits));
            (Coefficients(record.polynomial), periods.collect::<Result<Vec<_>>>()?).into_bound_py_any(py)
        }
        Record::Symbols(_, indices) => indices.into_bound_py_any(py),
        Record::Hypersurface(_, zeta) => Ok(hypersurface_zeta(py, zeta)?),
        _ => raise!(Error, "Python has no form for this kind of record: read the file with `jacobi merge`"),
    }?)
}

impl<'py> IntoPyObject<'py> for Value {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Ok(convert(py, self.0)?)
    }
}
