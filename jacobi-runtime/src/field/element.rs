//! Elements of a field, and their arithmetic. Those of the prime field need no modulus.

use super::Field;
use super::extension::Extension;
use crate::integers::residues::with_residues;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

/// An element of a finite [`Field`] of q elements, held as a polynomial over the prime field.
///
/// An element does not store its field. Each operation takes the field as an argument, which must be the
/// field that made the operands.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FieldElement(Vec<BigUint>);

impl FieldElement {
    pub(super) fn new(mut coefficients: Vec<BigUint>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self(coefficients)
    }

    /// Returns the image of an integer in the field.
    pub fn integer(n: &BigInt, field: &Field) -> Self {
        let size = n.magnitude() % &field.p;
        Self::new(vec![if *n < BigInt::ZERO && !size.is_zero() { &field.p - size } else { size }])
    }

    /// Returns the variable in which the field's modulus was written, and the element that the variable
    /// stands for. The result is `None` if no modulus was given.
    #[doc(hidden)]
    pub fn named(field: &Field) -> Option<(&str, Self)> {
        Some((field.given_modulus()?.1, Self(vec![BigUint::ZERO, 1u8.into()])))
    }

    /// Returns the coefficients from the constant upwards, without leading zeros. The element 0 has none.
    pub fn coefficients(&self) -> &[BigUint] {
        &self.0
    }

    /// Whether this is 0.
    #[doc(hidden)]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this lies in the prime field.
    #[doc(hidden)]
    pub fn is_constant(&self) -> bool {
        self.0.len() <= 1
    }

    /// Returns the sum of the two elements.
    #[doc(hidden)]
    pub fn plus(&self, other: &Self, field: &Field) -> Self {
        let sum = |at| [self, other].iter().filter_map(|x| x.0.get(at)).sum::<BigUint>() % &field.p;
        Self::new((0..self.0.len().max(other.0.len())).map(sum).collect())
    }

    /// Returns the negative of this element.
    #[doc(hidden)]
    pub fn negated(&self, field: &Field) -> Self {
        Self(self.0.iter().map(|c| (&field.p - c % &field.p) % &field.p).collect())
    }

    /// Returns the product of the two elements.
    #[doc(hidden)]
    pub fn times(&self, other: &Self, field: &Field) -> Self {
        match (&self.0[..], &other.0[..]) {
            ([_, _, ..], [_, _, ..]) => with_residues!(&field.p, |ring| {
                let extension = Extension::from_big(ring, &field.modulus());
                Self::new(
                    extension
                        .to_big(extension.mul(&extension.element(&self.0), &extension.element(&other.0))),
                )
            }),
            ([scale], rest) | (rest, [scale]) => Self(rest.iter().map(|c| c * scale % &field.p).collect()),
            _ => Self::default(),
        }
    }

    /// Returns the n-th power of this element.
    #[doc(hidden)]
    pub fn pow(&self, n: &BigUint, field: &Field) -> Self {
        match &self.0[..] {
            _ if n.is_zero() || self.0 == [1u8.into()] => Self(vec![1u8.into()]),
            [constant] => Self(vec![constant.modpow(&n.mod_floor(&(&field.p - 1u8)), &field.p)]),
            [_, _, ..] => with_residues!(&field.p, |ring| {
                let extension = Extension::from_big(ring, &field.modulus());
                Self::new(
                    extension.to_big(extension.pow(&extension.element(&self.0), &(n % (&field.q - 1u8)))),
                )
            }),
            _ => Self::default(),
        }
    }

    /// Returns the inverse of this element, or `None` for 0.
    #[doc(hidden)]
    pub fn inverse(&self, field: &Field) -> Option<Self> {
        (!self.is_zero()).then(|| self.pow(&(&field.q * 2u8 - 3u8), field))
    }

    /// Whether this element is a d-th power times `other`. Neither may be 0, and d must divide q − 1.
    #[doc(hidden)]
    pub fn is_in_coset(&self, other: &Self, d: &BigUint, field: &Field) -> bool {
        let k = (&field.q - 1u8) / d;
        self.pow(&k, field) == other.pow(&k, field)
    }
}
