//! An elliptic curve as a list of its coefficients, as Sage, GP and the LMFDB write it.

use crate::error::{Result, refuse};
use jacobi::expression::{brief, parse_printed_equation};

/// The equation that a list stands for, or `None` if the text is not a list of coefficients.
pub(super) fn of_list(text: &str) -> Result<Option<String>> {
    let word = text.trim();
    if word.starts_with(|c: char| c.is_ascii_digit())
        && word.contains(char::is_alphabetic)
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '.')
    {
        refuse!(
            Invalid,
            "`{}` may be the label of a curve: give the curve's equation, or its list [a1, a2, a3, a4, a6]",
            brief(word)
        );
    }
    let Some(inner) = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return Ok(None);
    };
    let items: Vec<_> = inner.split(',').map(str::trim).collect();
    // Brackets may also enclose a polynomial, and commas may group its digits.
    let is_coefficient = |item: &&str| {
        let names = parse_printed_equation(item).map(|difference| difference.names);
        !item.contains('=') && names.is_ok_and(|names| !names.contains("x") && !names.contains("y"))
    };
    if items.len() == 1 || !items.iter().all(is_coefficient) {
        return Ok(None);
    }
    if parse_printed_equation(inner).is_ok() {
        refuse!(
            Invalid,
            "`{}` may be a list or one polynomial: put a space after each comma of a list, or leave out those that group digits",
            brief(text)
        );
    }
    let [a1, a2, a3, a4, a6] = match items[..] {
        [a4, a6] => ["0", "0", "0", a4, a6],
        [a1, a2, a3, a4, a6] => [a1, a2, a3, a4, a6],
        _ => refuse!(
            Invalid,
            "`{}` has {} coefficients: give [a1, a2, a3, a4, a6] or [a4, a6], with no comma within a number",
            brief(text),
            items.len()
        ),
    };
    Ok(Some(format!("y^2 + ({a1})*x*y + ({a3})*y = x^3 + ({a2})*x^2 + ({a4})*x + ({a6})")))
}
