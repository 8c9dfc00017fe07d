//! Sums of terms, as text and in the syntax of other programs.
//!
//! ```
//! assert_eq!(jacobi_formats::notation::polynomial(&[4, 0, -6, 1], "x"), "x^3 - 6*x^2 + 4");
//! ```

use jacobi::{BigInt, Cyclotomic};
use std::fmt::Write;

/// Σ coefficient · term, with `times` between the two. An empty term stands for 1.
pub fn combination(terms: impl IntoIterator<Item = (BigInt, String)>, times: &str) -> String {
    let mut text = String::new();
    for (coefficient, term) in terms.into_iter().filter(|(c, _)| *c != BigInt::ZERO) {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        let sign = signs[usize::from(coefficient < BigInt::ZERO)];
        let size = coefficient.magnitude();
        let _ = match (term.is_empty(), size.bits()) {
            (true, _) => write!(text, "{sign}{size}"),
            (false, 1) => write!(text, "{sign}{term}"),
            (false, _) => write!(text, "{sign}{size}{times}{term}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// `variable^t`, which is empty for t = 0.
pub(crate) fn power(variable: &str, t: usize) -> String {
    match t {
        0 => String::new(),
        1 => variable.into(),
        _ => format!("{variable}^{t}"),
    }
}

/// A polynomial, highest power first, as our own arguments, GP and Sage read it.
pub fn polynomial<T: Clone + Into<BigInt>>(coefficients: &[T], variable: &str) -> String {
    combination(
        coefficients.iter().enumerate().rev().map(|(t, c)| (c.clone().into(), power(variable, t))),
        "*",
    )
}

fn latex_term(variable: &str, (t, c): (usize, &BigInt)) -> (BigInt, String) {
    (c.clone(), if t < 2 { power(variable, t) } else { format!("{variable}^{{{t}}}") })
}

/// [`polynomial`], in LaTeX.
pub fn latex_polynomial(coefficients: &[BigInt], variable: &str) -> String {
    combination(coefficients.iter().enumerate().rev().map(|term| latex_term(variable, term)), "")
}

/// [`latex_polynomial`], lowest power first.
pub fn latex_series(coefficients: &[BigInt], variable: &str) -> String {
    combination(coefficients.iter().enumerate().map(|term| latex_term(variable, term)), "")
}

/// An element of Z\[ζ\], in LaTeX.
pub fn latex_sum(sum: &Cyclotomic) -> String {
    latex_series(sum.coefficients(), "\\zeta")
}

/// The complex value and the angle, each after its words.
pub(crate) fn approximation(sum: &Cyclotomic, before: &str, between: &str) -> String {
    let (re, im) = sum.to_complex();
    let value = match re.hypot(im) {
        ..1e9 => format!("{re:.6} {im:+.6}i"),
        ..f64::INFINITY => format!("{re:.9e} {im:+.9e}i"),
        _ => "(too large)".into(),
    };
    format!("{before}{value}{between}{:.9}", sum.argument())
}
