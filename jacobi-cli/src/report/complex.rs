//! Gauss sums and periods, as complex numbers.

use crate::arguments::{Format, size};
use anyhow::{Result, ensure};
use jacobi_uses::Approximation;
use serde::Serialize;

/// How a field's Gauss sums and periods are defined.
pub const ADDITIVE: &str = "psi(v) = exp(2 pi i Tr(v)/p)";
pub const ADDITIVE_LATEX: &str = "additive character: $\\psi(v) = \\exp(2\\pi i\\,\\mathrm{Tr}(v)/p)$";
/// The digits that people read, where they ask for none.
const READABLE_DIGITS: usize = 12;

#[derive(clap::Args, Clone, Copy)]
pub struct Digits {
    /// Digits after the point, up to 10000, all of them right [default: 12, and doubles in JSON and CSV]
    #[arg(long = "digits", value_name = "D", value_parser = digits)]
    pub given: Option<usize>,
}

fn digits(text: &str) -> Result<usize> {
    let digits = size(text)?;
    let limit = Approximation::MAX_DIGITS;
    ensure!((1..=limit).contains(&digits), "give from 1 digit to the limit of {limit}");
    Ok(digits)
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Parts {
    Doubles((f64, f64)),
    Decimals([String; 2]),
}

impl Digits {
    /// How many to compute.
    pub fn count(self, format: Format) -> usize {
        let is_double = matches!(format, Format::Json | Format::Csv);
        self.given.unwrap_or(if is_double { Approximation::DOUBLE_DIGITS } else { READABLE_DIGITS })
    }

    pub fn json(self, value: &Approximation) -> Parts {
        if self.given.is_some() {
            Parts::Decimals(value.to_strings())
        } else {
            Parts::Doubles(value.to_f64())
        }
    }

    pub fn cells(self, value: &Approximation) -> String {
        match self.json(value) {
            Parts::Doubles((re, im)) => format!("{re:?},{im:?}"),
            Parts::Decimals(parts) => parts.join(","),
        }
    }
}

/// As GP or Sage reads it. Both take the precision of a number from its digits.
pub fn literal(value: &Approximation) -> String {
    value.to_string().replace('i', "*I")
}

/// TeX may break a long number after any fifty digits.
pub fn latex(value: &Approximation) -> String {
    let text = value.to_string();
    let lines: Vec<_> = text.as_bytes().chunks(50).map(String::from_utf8_lossy).collect();
    lines.join("\\allowbreak\n")
}
