//! Gauss sums and periods, as complex numbers.

use crate::Format;
use jacobi::Cyclotomic;
use jacobi_uses::Approximation;
use serde::Serialize;

/// How a field's Gauss sums and periods are defined.
pub const ADDITIVE: &str = "psi(v) = exp(2 pi i Tr(v)/p)";
pub const ADDITIVE_LATEX: &str = "additive character: $\\psi(v) = \\exp(2\\pi i\\,\\mathrm{Tr}(v)/p)$";
/// The digits after the point in the formats that people read, unless the user asks for others.
const READABLE_DIGITS: usize = 12;

/// How many digits after the point are printed in a Gauss sum or a period. With `None`, JSON and CSV hold
/// doubles where a double is large enough, and the other formats have 12 digits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Digits(pub Option<usize>);

/// The real and the imaginary part, as JSON and CSV hold them.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Parts {
    Doubles((f64, f64)),
    Decimals([String; 2]),
}

impl Parts {
    /// The doubles, unless one of them is infinite.
    fn of_doubles((re, im): (f64, f64), decimals: impl FnOnce() -> [String; 2]) -> Self {
        if re.is_finite() && im.is_finite() { Self::Doubles((re, im)) } else { Self::Decimals(decimals()) }
    }

    pub fn of_sum(sum: &Cyclotomic) -> Self {
        Self::of_doubles(sum.to_complex(), || sum.to_scientific(f64::DIGITS as usize - 1))
    }

    pub fn cells(&self) -> String {
        match self {
            Self::Doubles((re, im)) => format!("{re:?},{im:?}"),
            Self::Decimals(parts) => parts.join(","),
        }
    }
}

impl Digits {
    /// Returns how many digits after the point must be computed for this format.
    pub fn count(self, format: Format) -> usize {
        let is_double = matches!(format, Format::Json | Format::Csv);
        self.0.unwrap_or(if is_double { Approximation::DOUBLE_DIGITS } else { READABLE_DIGITS })
    }

    pub(crate) fn json(self, value: &Approximation) -> Parts {
        match self.0 {
            Some(_) => Parts::Decimals(value.to_strings()),
            None => Parts::of_doubles(value.to_f64(), || value.to_strings()),
        }
    }

    pub(crate) fn cells(self, value: &Approximation) -> String {
        self.json(value).cells()
    }
}

/// Writes a value as GP or Sage reads it, with all its digits. Both programs take the precision of a plain
/// number from its significant digits, of which `0.000` has none, and give a sum the lower precision of
/// its terms.
pub fn literal(value: &Approximation, format: Format) -> String {
    let parts = value.to_strings();
    if format == Format::Sage {
        // 10/3 > log₂ 10, and a double has 53 bits.
        let bits = (10 * parts[0].len().max(parts[1].len())).div_ceil(3).max(53);
        return format!("ComplexField({bits})('{}', '{}')", parts[0], parts[1]);
    }
    // GP's 0.E-100 is a zero that is known to 100 digits.
    let [re, im] = parts.map(|part| match part.strip_prefix("0.") {
        Some(fraction) if fraction.bytes().all(|digit| digit == b'0') => format!("0.E-{}", fraction.len()),
        _ => part,
    });
    format!("{re} + {im}*I").replace("+ -", "- ")
}
