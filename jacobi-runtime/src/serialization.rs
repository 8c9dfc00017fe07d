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

/// The generator is not saved, so numbers that are read back have none.
impl Serialize for CyclotomicNumbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counts = decimals(self.minimal().map(|(_, count)| count));
        SavedNumbers { order: self.order(), parity: self.parity(), counts }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CyclotomicNumbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedNumbers { order, parity, counts } = SavedNumbers::deserialize(deserializer)?;
        Self::from_counts(order, parity, integers(&counts)?).map_err(D::Error::custom)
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
impl Serialize for crate::Field {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = |coefficients: &Vec<crate::BigUint>| {
            let term = |(t, c)| if t == 0 { format!("{c}") } else { format!("{c}*{}^{t}", self.name()) };
            coefficients.iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
        };
        let [modulus, generator] = [&self.modulus, &self.generator].map(|given| given.as_ref().map(text));
        SavedField { size: self.to_string(), modulus, generator }.serialize(serializer)
    }
}

#[cfg(feature = "methods")]
impl<'de> Deserialize<'de> for crate::Field {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedField { size, modulus, generator } = SavedField::deserialize(deserializer)?;
        let build = || {
            let field =
                modulus.iter().try_fold(size.parse()?, |field: Self, text| field.with_modulus(text))?;
            generator.iter().try_fold(field, |field, text| field.with_generator(text))
        };
        build().map_err(D::Error::custom)
    }
}
