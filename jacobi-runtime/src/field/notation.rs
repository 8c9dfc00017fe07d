//! The size of a field, as it is written.

use super::MODULUS;
use super::defaults::CONWAY_BITS;
use crate::error::{Result, brief, refuse};
use crate::expression::{parse_integer, parse_polynomial, without_dollars};
use crate::{Error, Field, Order};
use num_bigint::BigInt;
use std::{fmt, str::FromStr};

/// The names of a finite field, longest first.
const SYMBOLS: [&str; 5] = ["FiniteField", "GaloisField", "GF", "𝔽", "F"];
/// TeX that only chooses the font of such a name. The lone backslash is that of a macro such as `\F`.
const FONTS: [&str; 11] = [
    "\\mathbb",
    "\\mathbf",
    "\\mathrm",
    "\\Bbb",
    "\\Bold",
    "\\textrm",
    "\\text",
    "\\operatorname",
    "\\rm",
    "\\bf",
    "\\",
];

/// The text after the name of a finite field, which TeX may set in a font, as in `{\mathbb F}` and `\text{GF}`.
fn after_symbol(text: &str) -> Option<&str> {
    let open = |c: char| c == '{' || c.is_whitespace();
    let font = text.trim_start_matches(open);
    let symbol =
        FONTS.iter().find_map(|name| font.strip_prefix(name)).unwrap_or(font).trim_start_matches(open);
    let rest = SYMBOLS.iter().find_map(|name| symbol.strip_prefix(name))?;
    let mut braces = text[..text.len() - symbol.len()].matches('{');
    braces.try_fold(rest.trim_start(), |rest, _| rest.strip_prefix('}').map(str::trim_start))
}

/// The text inside one pair of brackets.
fn inside(text: &str, [open, close]: [char; 2]) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Reads q as [`parse_integer`] does, alone or as in `GF(7^3)`, `GF(7, 3)` and `F_{2^6}`.
///
/// In Sage's `GF(7^3, 'a')`, the name is a root of the modulus, which may be given in that name or in x. For q < 2^32
/// the default modulus is Sage's. In a larger field it is not, so the name is refused until a modulus is given.
impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Self::new)
    }
}

/// Makes the field of a size.
type Make<'a> = &'a dyn Fn(BigInt) -> Result<Field>;

impl Field {
    /// Reads a field as `parse` does, and refuses its size as [`new_for`](Self::new_for) does.
    #[doc(hidden)]
    pub fn parse_for(text: &str, order: Option<Order>) -> Result<Self> {
        Self::parse_with(text, &|q| Self::new_for(q, order))
    }

    fn parse_with(text: &str, make: Make) -> Result<Self> {
        let argument = after_symbol(without_dollars(text).trim());
        if let Some(subscript) = argument.and_then(|argument| argument.strip_prefix('_')) {
            let size = inside(subscript, ['{', '}']).and_then(|inner| parse_integer(inner).ok());
            return make(size.map_or_else(|| parse_integer(subscript), Ok)?);
        }
        let Some(inner) = argument.and_then(|argument| inside(argument, ['(', ')'])) else {
            return make(parse_integer(text)?);
        };
        match inner.rsplit_once(',').and_then(|(size, last)| Some((size, quoted_name(last)?))) {
            Some((size, name)) => Self::of_arguments(text, size, make)?.named(name),
            None => Self::of_arguments(text, inner, make),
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
        if self.r > 1 && self.q.bits() <= CONWAY_BITS {
            self.modulus = Some(self.modulus());
            self.names[MODULUS] = Some(name.into());
        }
        self.sage_name = Some(name.into());
        Ok(self)
    }

    /// Returns the name that came with the size, as in `GF(49, 'a')`.
    #[doc(hidden)]
    pub fn sage_name(&self) -> Option<&str> {
        self.sage_name.as_deref()
    }

    /// Refuses the name that came with the size, if we cannot give it the value that it has in Sage. The name x is
    /// always ours.
    pub(crate) fn check_sage_name(&self, name: &str) -> Result<()> {
        if self.sage_name() != Some(name) || name == "x" || self.modulus.is_some() {
            return Ok(());
        }
        let name = brief(name);
        if self.r == 1 {
            refuse!(
                Invalid,
                "`{name}` names the generator of a prime field, which has no modulus: write an integer in its place, or give the field as its size alone if `{name}` is an unknown"
            );
        }
        refuse!(
            Invalid,
            "`{name}` is a root of the modulus, and for q ≥ 2^32 our default modulus is not Sage's: give the modulus, which Sage prints with F.modulus()"
        )
    }

    /// Reads `q` or `p, r`, which are part of `text`.
    fn of_arguments(text: &str, inner: &str, make: Make) -> Result<Self> {
        let as_size = parse_integer(inner).and_then(make);
        let Some((base, degree)) = inner.split_once(',') else { return as_size };
        let as_power = parse_integer(&format!("({base})^({degree})")).and_then(make);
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

/// Writes the size, as `197` or `2^21`. The alternate form `{:#}` keeps the name of a field such as `GF(7^2, 'a')`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = if self.r == 1 { self.p.to_string() } else { format!("{}^{}", self.p, self.r) };
        match self.sage_name() {
            Some(name) if f.alternate() => write!(f, "GF({size}, '{name}')"),
            _ => f.write_str(&size),
        }
    }
}
