//! The size of a field, as it is written.

use super::MODULUS;
use crate::error::{Result, brief, refuse};
use crate::expression::{parse_integer, parse_polynomial, without_dollars};
use crate::{Error, Field};
use std::{fmt, str::FromStr};

const SYMBOLS: [&str; 10] = [
    "FiniteField",
    "GaloisField",
    "GF",
    "\\mathrm{GF}",
    "\\mathbb{F}",
    "\\mathbb F",
    "\\mathbf{F}",
    "\\F",
    "𝔽",
    "F",
];

/// Reads q as [`parse_integer`] does, alone or as in `GF(7^3)`, `GF(7, 3)` and `F_{2^6}`.
///
/// Sage's `GF(7^3, 'a')` also gives an extension field its default modulus, written in that name. Another
/// modulus may then be given in that name or in x.
impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bare = without_dollars(text).trim();
        let argument = SYMBOLS.iter().find_map(|symbol| bare.strip_prefix(symbol)).map(str::trim_start);
        if let Some(subscript) = argument.and_then(|argument| argument.strip_prefix('_')) {
            return Self::new(parse_integer(subscript)?);
        }
        let Some(inner) = argument.and_then(|argument| argument.strip_prefix('(')?.strip_suffix(')')) else {
            return Self::new(parse_integer(text)?);
        };
        match inner.rsplit_once(',').and_then(|(size, last)| Some((size, quoted_name(last)?))) {
            Some((size, name)) => Self::of_arguments(text, size)?.named(name),
            None => Self::of_arguments(text, inner),
        }
    }
}

/// The name in `'a'`, `"a"` or `name='a'`.
fn quoted_name(argument: &str) -> Option<&str> {
    const QUOTES: [char; 6] = ['\'', '"', '‘', '’', '“', '”'];
    let keyword = argument.split_once('=').filter(|(key, _)| ["name", "names"].contains(&key.trim()));
    keyword.map_or(argument, |(_, value)| value).trim().strip_prefix(QUOTES)?.strip_suffix(QUOTES)
}

impl Field {
    fn named(mut self, name: &str) -> Result<Self> {
        if !parse_polynomial(name).is_ok_and(|parsed| parsed.name.as_deref() == Some(name)) {
            refuse!(
                Invalid,
                "`{}` is not a name: give a letter, and then any letters, digits or `_`",
                brief(name)
            );
        }
        if self.r > 1 {
            self.modulus = Some(self.modulus());
            self.names[MODULUS] = Some(name.into());
            self.is_named = true;
        }
        Ok(self)
    }

    /// Reads `q` or `p, r`, which are part of `text`.
    fn of_arguments(text: &str, inner: &str) -> Result<Self> {
        let as_size = parse_integer(inner).and_then(Self::new);
        let Some((base, degree)) = inner.split_once(',') else { return as_size };
        let as_power = parse_integer(&format!("({base})^({degree})")).and_then(Self::new);
        match (as_size, as_power) {
            (Ok(size), Ok(power)) => {
                let [text, size, power] = [brief(text), brief(size), brief(power)];
                refuse!(
                    Invalid,
                    "the comma in `{text}` may give q = {size} or q = {power}: write one of those"
                )
            }
            (Ok(field), Err(_)) | (Err(_), Ok(field)) => Ok(field),
            (Err(error), Err(_)) if parse_integer(inner).is_ok() => Err(error),
            (Err(_), Err(error)) => Err(error),
        }
    }
}

/// Writes the size, as `197` or `2^21`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.r == 1 { write!(f, "{}", self.p) } else { write!(f, "{}^{}", self.p, self.r) }
    }
}
