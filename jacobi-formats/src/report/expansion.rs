//! The digits of sums to the base λ.

use super::{assign, comment, join};
use crate::Format;
use crate::notation::{combination, latex_series, power};
use jacobi::{BigInt, Order};
use std::io::{self, Write};

/// The definition of λ.
pub fn base(order: Order, format: Format) -> String {
    let square = if order.ramified_prime().is_ok_and(|(_, m)| m < order.get()) { "^2" } else { "" };
    match format {
        Format::Text => format!("\nλ = 1 - ζ{square}"),
        Format::Latex => format!("\\lambda = 1 - \\zeta{square}"),
        _ => format!(
            "{}The digits of each sum to the base 1 - zeta{square}, from the constant upwards.",
            comment(format)
        ),
    }
}

/// The congruence that the digits state, in LaTeX or as text.
pub fn congruence(name: &str, digits: &[usize], format: Format) -> String {
    let digits: Vec<_> = digits.iter().map(|&digit| BigInt::from(digit)).collect();
    let count = digits.len();
    if format == Format::Latex {
        return format!(
            "{name} \\equiv {} \\pmod{{\\lambda^{{{count}}}}}",
            latex_series(&digits, "\\lambda")
        );
    }
    format!(
        "{name} ≡ {} mod λ^{count}",
        combination(digits.into_iter().zip((0..).map(|t| power("λ", t))), "")
    )
}

pub fn columns(count: usize) -> String {
    join((0..count).map(|t| format!(",d{t}")), "")
}

pub fn cells(digits: &[usize]) -> String {
    join(digits.iter().map(|digit| format!(",{digit}")), "")
}

/// For GP or Sage, the list `expansions`, if there are any.
pub fn assign_all(
    out: &mut dyn Write,
    format: Format,
    order: Order,
    expansions: &[Vec<usize>],
) -> io::Result<()> {
    if expansions.is_empty() {
        return Ok(());
    }
    writeln!(out, "{}", base(order, format))?;
    assign(out, format, "expansions", expansions.iter().map(|digits| format!("{digits:?}")), ",")
}
