//! The choices that a result depends on, which every output states.

use crate::json::{Integer, integers, object};
use crate::notation::polynomial;
use jacobi::{BigUint, Character, Convention, CyclotomicNumbers, Field, Method, Order, Parity};
use serde::Serialize;
use std::fmt;

/// Stands for a generator that a file does not state.
pub(crate) const UNSTATED: &str = "that of the numbers";

/// Where a result came from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Method(Method),
    File,
    /// Several steps, each with its own method.
    Steps,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Method(method) => method.fmt(f),
            Self::File => f.pad("file"),
            Self::Steps => Ok(()),
        }
    }
}

impl serde::Serialize for Origin {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The choices that a result depends on, which every report states: the field with its modulus and
/// generator, the order of the character, and the method.
///
/// The field has q elements, and the order e divides q − 1. The character χ takes the value ζ = exp(2πi/e)
/// at the generator.
#[derive(Clone, Debug)]
pub struct Setting {
    /// The field F_q.
    pub field: Field,
    /// The order e of the character.
    pub order: Order,
    /// The parity of the character, which is odd if χ(−1) = −1.
    pub parity: Parity,
    pub(crate) method: Origin,
    modulus: Option<Vec<BigUint>>,
    generator: Option<Vec<BigUint>>,
}

impl Setting {
    /// The names of [`cells`](Self::cells).
    pub(crate) const COLUMNS: &str = "field,modulus,generator,order,parity,method";

    /// Describes a result that `method` computed from the character `chi`.
    pub fn new(chi: &Character, method: Method) -> Self {
        Self { method: Origin::Method(method), ..Self::of_character(chi) }
    }

    /// Describes a result of the character `chi` without naming a method, as is right when several methods
    /// may have contributed to it.
    pub fn of_character(chi: &Character) -> Self {
        Self {
            field: chi.field().clone(),
            order: chi.order(),
            parity: chi.parity(),
            method: Origin::Steps,
            modulus: chi.modulus().map(<[_]>::to_vec),
            generator: Some(chi.generator().to_vec()),
        }
    }

    /// Describes cyclotomic numbers from a file, which need not state their modulus and generator.
    pub(crate) fn of_numbers(
        field: Field,
        numbers: &CyclotomicNumbers,
        modulus: Option<Vec<BigUint>>,
    ) -> Self {
        Self {
            field,
            order: numbers.order(),
            parity: numbers.parity(),
            method: Origin::File,
            modulus: modulus.or_else(|| numbers.modulus().map(<[_]>::to_vec)),
            generator: numbers.generator().map(<[_]>::to_vec),
        }
    }

    /// The coefficients of the modulus of an extension field, from the constant upwards, if it is known.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        self.modulus.as_deref()
    }

    /// The coefficients of the generator, from the constant upwards, if it is known.
    pub fn generator(&self) -> Option<&[BigUint]> {
        self.generator.as_deref()
    }

    /// The value for each of `COLUMNS`, which is empty if there is none.
    fn values(&self) -> [String; 6] {
        let [modulus, generator] = [&self.modulus, &self.generator]
            .map(|x| x.as_ref().map(|x| polynomial(x, "x")).unwrap_or_default());
        [
            self.field.to_string(),
            modulus,
            generator,
            self.order.to_string(),
            self.parity.to_string(),
            self.method.to_string(),
        ]
    }

    pub(crate) fn cells(&self) -> String {
        self.values().join(",")
    }

    fn lines(&self) -> impl Iterator<Item = (&'static str, String)> {
        Self::COLUMNS.split(',').zip(self.values()).filter_map(|(name, value)| {
            match (name, value.is_empty()) {
                ("generator", true) => Some((name, UNSTATED.into())),
                (_, is_empty) => (!is_empty).then_some((name, value)),
            }
        })
    }

    /// A line for each choice, after `prefix`, which can make it a comment.
    pub(crate) fn header(&self, prefix: &str, convention: Option<Convention>) -> String {
        let lines = self.lines().chain(convention.map(|convention| ("convention", describe(convention))));
        lines.map(|(name, value)| format!("{prefix}{name:<11} {value}\n")).collect()
    }

    /// Returns one line that states the field, its modulus and generator, and the convention if one is
    /// given.
    pub fn summary(&self, convention: Option<Convention>) -> String {
        let choices =
            self.lines().take_while(|line| line.0 != "order").map(|(name, value)| format!("{name} {value}"));
        choices.chain(convention.map(|convention| convention.to_string())).collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn latex(&self, convention: Option<Convention>) -> String {
        let word = |word: &str| match word.split_once('^') {
            Some((base, exponent)) => format!("${}^{{{exponent}}}$", base.replace('*', "")),
            None if word.starts_with(|c: char| c.is_ascii_digit() || "x+".contains(c)) => {
                format!("${}$", word.replace('*', ""))
            }
            None => word.into(),
        };
        let line = |(name, value): (_, String)| {
            format!("{name}: {}", value.split(' ').map(word).collect::<Vec<_>>().join(" "))
        };
        let lines =
            self.lines().map(line).chain(convention.map(|convention| format!("convention: {convention}")));
        lines.collect::<Vec<_>>().join("\\\\\n")
    }

    pub(crate) fn field_json(&self) -> impl Serialize {
        let (integer, list) = match self.generator.as_deref() {
            Some([integer]) => (Some(integer), None),
            list => (None, list),
        };
        object! { p: Integer(self.field.characteristic()), degree: self.field.degree() }
            .and(self.modulus.as_ref().map(|modulus| object! { modulus: integers(modulus) }))
            .and(integer.map(|integer| object! { generator: Integer(integer) }))
            .and(list.map(|list| object! { generator: integers(list) }))
    }
}

fn describe(convention: Convention) -> String {
    let argument = if convention == Convention::PlusOne { "v+1" } else { "1-v" };
    format!("{convention}: J(i,j) = sum of chi^i(v) chi^j({argument}) with chi(generator) = zeta")
}
