//! Integers and polynomials, read from text.

mod parser;
mod terms;

use crate::error::{Result, error, refuse};
use num_bigint::BigInt;
pub(crate) use parser::parse;

/// Reads an integer expression such as `343`, `7^3`, `2^127-1` or `1e10`.
///
/// It takes `+`, `-`, `*`, `^` and brackets. Values are limited to 65,536 bits, and nesting to 64
/// levels.
///
/// ```
/// assert_eq!(jacobi_runtime::parse_integer("2^(3+4) - 1")?, 127.into());
/// # Ok::<(), jacobi_runtime::Error>(())
/// ```
pub fn parse_integer(text: &str) -> Result<BigInt> {
    let hint = "write digits or an expression, such as 343, 7^3, 2^127-1 or 1e10";
    parse(text)?
        .terms
        .constant()
        .ok_or_else(|| error!(Invalid, "`{}` is not an integer: {hint}", brief(text)))
}

/// Reads a polynomial in x, and returns its coefficients from the constant upwards.
pub(crate) fn parse_polynomial(text: &str) -> Result<Vec<BigInt>> {
    const MAX_DEGREE: usize = 1 << 14;
    let mut coefficients = vec![BigInt::ZERO];
    for (monomial, coefficient) in parse(text)?.terms.0 {
        if let Some(name) = monomial.keys().find(|name| *name != "x") {
            refuse!(
                Invalid,
                "`{}` holds `{}`: write a polynomial in x, such as x^3+6*x^2+4",
                brief(text),
                brief(name)
            );
        }
        let power = monomial.get("x").map_or(Some(0), |power| usize::try_from(power).ok());
        let Some(power) = power.filter(|&power| power <= MAX_DEGREE) else {
            refuse!(Limit, "the degree of `{}` is too large: the limit is {MAX_DEGREE}", brief(text));
        };
        coefficients.resize(coefficients.len().max(power + 1), BigInt::ZERO);
        coefficients[power] = coefficient;
    }
    Ok(coefficients)
}

/// The text, cut short enough for a message.
pub(crate) fn brief(text: impl ToString) -> String {
    let text = text.to_string();
    match text.char_indices().nth(90) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
