//! What may stand for an element of a field, or for its modulus.

use crate::arguments::{argument, integer, integers, text};
use crate::results::{from_sage, is_from_sage};
use jacobi::expression::MAX_VALUE_BITS;
use jacobi::{BigInt, BigUint};
use jacobi_formats::notation::polynomial;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

/// Text, an integer, coefficients from the constant upwards, or an element or a polynomial of Sage.
pub enum Polynomial {
    Text(String),
    Coefficients {
        list: Vec<BigInt>,
        /// The characteristic of the ring that they came from, or 0.
        characteristic: BigUint,
        /// For an element of Sage outside the prime field, the modulus and the name of its own field.
        home: Option<(Vec<BigUint>, String)>,
    },
}

argument!(Polynomial, |object| {
    let list = if let Some(text) = text(object)? {
        return Ok(Self::Text(text));
    } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        integers(object, MAX_VALUE_BITS)?
    } else if is_from_sage(object)? {
        let (characteristic, list, home): (_, Bound<'_, PyAny>, _) =
            from_sage("element", object)?.extract()?;
        return Ok(Self::Coefficients { list: integers(&list, MAX_VALUE_BITS)?, characteristic, home });
    } else {
        vec![integer(object, MAX_VALUE_BITS)?]
    };
    Ok(Self::Coefficients { list, characteristic: BigUint::ZERO, home: None })
});

impl Polynomial {
    /// The modulus of the field of Sage that this is an element of, as text in that field's name.
    pub fn home_modulus(&self) -> Option<String> {
        match self {
            Self::Coefficients { home: Some((modulus, name)), .. } => Some(polynomial(modulus, name)),
            _ => None,
        }
    }
}

/// A generator: an integer in a prime field, and else its coefficients.
#[derive(IntoPyObject)]
pub enum Generator {
    Integer(BigUint),
    Coefficients(Vec<BigUint>),
}

impl Generator {
    pub fn new(coefficients: &[BigUint]) -> Self {
        match coefficients {
            [integer] => Self::Integer(integer.clone()),
            _ => Self::Coefficients(coefficients.to_vec()),
        }
    }
}
