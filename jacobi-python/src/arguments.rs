//! Reads and checks Python's arguments. A wrong type raises `TypeError`, and a wrong value raises `Error`.

use crate::error::{Error, Failure, LimitError, Result, raise};
use jacobi::expression::{MAX_VALUE_BITS, brief, parse_list_item};
use jacobi::{BigInt, Convention, Method, Order, Parity};
use jacobi_codegen::Language;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyFrozenSet, PySet, PyString};
use std::fmt::Display;

/// The most integers in one list. The largest order has fewer classes of cyclotomic numbers than
/// this.
const MAX_ITEMS: usize = 1 << 22;
/// The most bits in all the integers of one argument.
const MAX_TOTAL_BITS: u64 = jacobi_costs::RingWork::MAX_TOTAL_BITS;

/// Implements `FromPyObject` by a function of a `&Bound<PyAny>`.
macro_rules! argument {
    ($type:ty, |$object:ident| $body:expr) => {
        impl<'py> pyo3::FromPyObject<'_, 'py> for $type {
            type Error = $crate::error::Failure;

            fn extract(object: pyo3::Borrowed<'_, 'py, pyo3::PyAny>) -> $crate::error::Result<Self> {
                let $object: &pyo3::Bound<'py, pyo3::PyAny> = &object;
                $body
            }
        }
    };
}

pub(crate) use argument;

/// Any object with `__index__` but a `bool`. The size is checked before the digits are copied.
pub fn integer(object: &Bound<'_, PyAny>, max_bits: u64) -> Result<BigInt> {
    let py = object.py();
    if object.is_instance_of::<PyBool>() || !object.hasattr(intern!(py, "__index__"))? {
        raise!(PyTypeError, "expected an integer, not {}", object.get_type().name()?);
    }
    if let Ok(word) = object.extract::<i64>() {
        return Ok(word.into());
    }
    let int = object.call_method0(intern!(py, "__index__"))?;
    let bits: u64 = int.call_method0(intern!(py, "bit_length"))?.extract()?;
    if bits > max_bits {
        raise!(LimitError, "an integer of {bits} bits is past the limit of {max_bits} bits");
    }
    Ok(int.extract()?)
}

/// An integer in decimal digits, as our JSON holds a long one.
fn decimal(text: &str, max_bits: u64) -> Result<BigInt> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.len() as f64 * std::f64::consts::LOG2_10 > max_bits as f64 {
        raise!(LimitError, "an integer of {} digits is past the limit of {max_bits} bits", digits.len());
    }
    match text.parse() {
        Ok(n) if digits.bytes().all(|byte| byte.is_ascii_digit()) => Ok(n),
        _ => raise!(Error, "`{}` is no integer: give an int, or text of decimal digits only", brief(text)),
    }
}

/// Reads the integers of a finite, ordered iterable. Each may be text in decimal.
pub fn integers(object: &Bound<'_, PyAny>, max_bits: u64) -> Result<Vec<BigInt>> {
    let is_unordered = object.is_instance_of::<PySet>()
        || object.is_instance_of::<PyFrozenSet>()
        || object.is_instance_of::<PyDict>();
    let is_text = object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyByteArray>();
    if is_unordered || is_text {
        raise!(PyTypeError, "expected a list of integers, not {}", object.get_type().name()?);
    }
    let mut values = Vec::new();
    let mut bits = 0;
    for item in object.try_iter()? {
        object.py().check_signals()?;
        let item = item?;
        let value = text(&item)?.map_or_else(|| integer(&item, max_bits), |text| decimal(&text, max_bits))?;
        bits += value.bits();
        if values.len() == MAX_ITEMS || bits > MAX_TOTAL_BITS {
            raise!(LimitError, "a list is limited to {MAX_ITEMS} integers, of {MAX_TOTAL_BITS} bits in all");
        }
        values.push(value);
    }
    Ok(values)
}

/// The text of a `str`, or `None` for another type.
pub fn text(object: &Bound<'_, PyAny>) -> Result<Option<String>> {
    Ok(object.is_instance_of::<PyString>().then(|| object.extract()).transpose()?)
}

/// An integer of either sign.
pub struct Int(pub BigInt);

argument!(Int, |object| integer(object, MAX_VALUE_BITS).map(Self));

impl Int {
    pub fn residue(&self, order: Order) -> usize {
        jacobi_formats::requests::residue(&self.0, order)
    }
}

/// A list of integers.
pub struct Ints(pub Vec<BigInt>);

argument!(Ints, |object| integers(object, MAX_VALUE_BITS).map(Self));

impl Ints {
    pub fn residues(self, order: Order) -> Vec<usize> {
        self.0.into_iter().map(|n| Int(n).residue(order)).collect()
    }
}

/// An integer, or an expression such as `"2^127-1"`.
pub struct Expression(pub BigInt);

argument!(Expression, |object| match text(object)? {
    Some(text) => crate::work::run(object.py(), move || Ok(Self(jacobi::parse_integer(&text)?))),
    None => integer(object, MAX_VALUE_BITS).map(Self),
});

/// An integer to test, or an expression for one that cannot be a list or a rounded number.
pub struct Candidate(pub BigInt);

argument!(Candidate, |object| match text(object)? {
    Some(text) => crate::work::run(object.py(), move || Ok(Self(parse_list_item(&text)?))),
    None => integer(object, MAX_VALUE_BITS).map(Self),
});

/// A count of something.
pub struct Size(pub usize);

argument!(Size, |object| {
    let n = integer(object, MAX_VALUE_BITS)?;
    match usize::try_from(&n) {
        Ok(size) => Ok(Self(size)),
        Err(_) if n < BigInt::ZERO => raise!(Error, "{} is negative: give a size of 0 or more", brief(n)),
        Err(_) => raise!(LimitError, "{} is past the limit: give a smaller size", brief(n)),
    }
});

/// A value of one of the libraries' own types.
#[derive(Clone, Copy, Default)]
pub struct Given<T>(pub T);

pub const AUTO: Given<Method> = Given(Method::Auto);
pub const EVEN: Given<Parity> = Given(Parity::Even);
pub const PLUS_ONE: Given<Convention> = Given(Convention::PlusOne);

argument!(Given<Order>, |object| Ok(Self(Order::new(object.extract::<Size>()?.0)?)));
argument!(Given<Method>, |object| Ok(Self(object.extract::<String>()?.parse()?)));
argument!(Given<Parity>, |object| one_of(object, "parity", [Parity::Even, Parity::Odd]));
argument!(Given<Language>, |object| one_of(object, "language", [Language::Rust, Language::C]));
argument!(Given<Convention>, |object| {
    one_of(object, "convention", [Convention::PlusOne, Convention::OneMinus])
});

fn one_of<T: Display>(object: &Bound<'_, PyAny>, name: &str, choices: [T; 2]) -> Result<Given<T>> {
    let text: String = object.extract()?;
    let fix = format!("choose \"{}\" or \"{}\"", choices[0], choices[1]);
    let choice = choices.into_iter().find(|choice| choice.to_string() == text);
    choice
        .map(Given)
        .ok_or_else(|| Failure::from(Error::new_err(format!("`{}` is not a {name}: {fix}", brief(text)))))
}
