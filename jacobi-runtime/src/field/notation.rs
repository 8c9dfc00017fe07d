//! The size of a field, as it is written.

use crate::error::{Result, brief, refuse};
use crate::expression::{parse_integer, without_dollars};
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
