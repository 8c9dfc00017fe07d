//! The feature `serde`. A big integer is a decimal string, and reading checks a value as its constructor does.

use crate::{Cyclotomic, CyclotomicNumbers, Order, Parity, Sum};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use num_bigint::BigInt;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

fn decimals(integers: impl IntoIterator<Item: ToString>) -> Vec<String> {
    integers.into_iter().map(|n| n.to_string()).collect()
}

fn integers<E: Error>(decimals: &[String]) -> Result<Vec<BigInt>, E> {
    decimals.iter().map(|text| text.parse().map_err(E::custom)).collect()
}

impl Serialize for Order {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.get().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Order {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(usize::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
struct SavedNumber {
    order: Order,
    coefficients: Vec<String>,
}

impl Serialize for Cyclotomic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SavedNumber { order: self.order(), coefficients: decimals(self.coefficients()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Cyclotomic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedNumber { order, coefficients } = SavedNumber::deserialize(deserializer)?;
        if coefficients.len() != order.degree() {
            return Err(D::Error::invalid_length(coefficients.len(), &"φ(e) coefficients"));
        }
        Ok(Self::new(order, integers(&coefficients)?))
    }
}

impl<const DEGREE: usize> Serialize for Sum<DEGREE> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_cyclotomic().serialize(serializer)
    }
}

impl<'de, const DEGREE: usize> Deserialize<'de> for Sum<DEGREE> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = Cyclotomic::deserialize(deserializer)?;
        if number.order().degree() != DEGREE {
            return Err(D::Error::invalid_length(
                number.order().degree(),
                &"the degree of this module's sums",
            ));
        }
        Ok(Self::from_big(number.order(), number.coefficients().into()))
    }
}

#[derive(Serialize, Deserialize)]
struct SavedNumbers {
    order: Order,
    parity: Parity,
    /// One for each class, in the order of `classes`.
    counts: Vec<String>,
}

/// Numbers with the field that made them. Only formats for people, such as JSON, have this form. A binary
/// format cannot tell whether a key is absent, so there the numbers stand alone.
#[cfg(feature = "methods")]
#[derive(Serialize, Deserialize)]
struct SavedWithField {
    #[serde(flatten)]
    numbers: SavedNumbers,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    field: Option<SavedField>,
}

impl Serialize for CyclotomicNumbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counts = decimals(self.minimal().map(|(_, count)| count));
        let numbers = SavedNumbers { order: self.order(), parity: self.parity(), counts };
        #[cfg(feature = "methods")]
        if serializer.is_human_readable() {
            let field = self.generator().map(|generator| SavedField {
                size: self.field_size().to_string(),
                modulus: self.modulus().map(|modulus| polynomial(modulus, "x")),
                generator: Some(polynomial(generator, "x")),
            });
            return SavedWithField { numbers, field }.serialize(serializer);
        }
        numbers.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CyclotomicNumbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let verified = |SavedNumbers { order, parity, counts }| {
            Self::from_counts(order, parity, integers::<D::Error>(&counts)?).map_err(D::Error::custom)
        };
        #[cfg(feature = "methods")]
        if deserializer.is_human_readable() {
            let SavedWithField { numbers, field } = SavedWithField::deserialize(deserializer)?;
            let numbers = verified(numbers)?;
            let Some(field) = field else { return Ok(numbers) };
            let chi = field.build().and_then(|field| crate::Character::new(&field, numbers.order().get()));
            return chi.and_then(|chi| numbers.with_character(&chi)).map_err(D::Error::custom);
        }
        verified(SavedNumbers::deserialize(deserializer)?)
    }
}

/// The size, the modulus and the generator, as the text that their constructors read.
#[cfg(feature = "methods")]
#[derive(Serialize, Deserialize)]
struct SavedField {
    size: String,
    modulus: Option<String>,
    generator: Option<String>,
}

#[cfg(feature = "methods")]
impl SavedField {
    fn build(&self) -> crate::error::Result<crate::Field> {
        let field =
            self.modulus.as_deref().into_iter().try_fold(self.size.parse()?, crate::Field::with_modulus)?;
        self.generator.as_deref().into_iter().try_fold(field, crate::Field::with_generator)
    }
}

#[cfg(feature = "methods")]
fn polynomial(coefficients: &[crate::BigUint], name: &str) -> String {
    let term = |(t, c)| if t == 0 { format!("{c}") } else { format!("{c}*{name}^{t}") };
    coefficients.iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
}

#[cfg(feature = "methods")]
impl Serialize for crate::Field {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [modulus, generator] = [&self.modulus, &self.generator]
            .map(|given| given.as_ref().map(|given| polynomial(given, self.name())));
        SavedField { size: format!("{self:#}"), modulus, generator }.serialize(serializer)
    }
}

#[cfg(feature = "methods")]
impl<'de> Deserialize<'de> for crate::Field {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        SavedField::deserialize(deserializer)?.build().map_err(D::Error::custom)
    }
}
