//! The choices that a result depends on, which every output states.

use crate::json::{Integer, integers};
use crate::notation::polynomial;
use jacobi::{BigUint, Character, Convention, Field, Method, Order, Parity};
use serde::Serialize;
use serde::ser::SerializeMap;

pub struct Setting {
    pub field: Field,
    pub order: Order,
    pub parity: Parity,
    pub method: String,
    modulus: Option<Vec<BigUint>>,
    generator: Option<Vec<BigUint>>,
}

impl Setting {
    pub fn new(chi: &Character, method: Method) -> Self {
        Self {
            field: chi.field().clone(),
            order: chi.order(),
            parity: chi.parity(),
            method: method.to_string(),
            modulus: chi.modulus().map(<[_]>::to_vec),
            generator: Some(chi.generator().to_vec()),
        }
    }

    /// Each choice with its name.
    pub fn lines(&self, convention: Option<Convention>) -> Vec<(&'static str, String)> {
        let mut lines = vec![("field", self.field.to_string())];
        lines.extend(self.modulus.iter().map(|modulus| ("modulus", polynomial(modulus, "x"))));
        lines.extend(self.generator.iter().map(|generator| ("generator", polynomial(generator, "x"))));
        lines.extend([("order", self.order.to_string()), ("parity", self.parity.to_string())]);
        lines.extend(convention.map(|convention| ("convention", describe(convention))));
        lines.push(("method", self.method.clone()));
        lines
    }

    /// The lines, each after `prefix`, which makes them a comment.
    pub fn header(&self, prefix: &str, convention: Option<Convention>) -> String {
        self.lines(convention).iter().map(|(name, value)| format!("{prefix}{name:<11} {value}\n")).collect()
    }

    pub fn field_json(&self) -> impl Serialize {
        FieldJson(self)
    }
}

fn describe(convention: Convention) -> String {
    let argument = if convention == Convention::PlusOne { "v+1" } else { "1-v" };
    format!("{convention}: J(i,j) = sum of chi^i(v) chi^j({argument}) with chi(generator) = zeta")
}

struct FieldJson<'a>(&'a Setting);

impl Serialize for FieldJson<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Setting { field, modulus, generator, .. } = self.0;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("p", &Integer(field.characteristic()))?;
        map.serialize_entry("degree", &field.degree())?;
        if let Some(modulus) = modulus {
            map.serialize_entry("modulus", &integers(modulus))?;
        }
        match generator.as_deref() {
            Some([integer]) => map.serialize_entry("generator", &Integer(integer))?,
            Some(coefficients) => map.serialize_entry("generator", &integers(coefficients))?,
            None => {}
        }
        map.end()
    }
}
