//! Integers, polynomials and equations, read from text.

mod lexer;
mod names;
mod numeral;
mod parser;
mod terms;

pub use crate::error::brief;
use crate::error::{Result, error, refuse};
pub(crate) use lexer::without_dollars;
use num_bigint::BigInt;
use parser::{Kind, parse};
use std::collections::BTreeSet;
pub use terms::{MAX_BITS as MAX_VALUE_BITS, Monomial, Terms};

/// Reads an integer expression such as `343`, `7^3`, `2^127-1`, `(10^23-1)/9` or `1e10`.
///
/// An expression may hold `+`, `-`, `*`, exact division `/`, powers `^`, factorials `n!`, primorials `n#`,
/// shifts `<<` and brackets, and may be written with superscripts or in LaTeX. A numeral may start with `0x`,
/// `0o` or `0b`, be grouped in threes, or be broken over lines. A variable is an error, and so is text that
/// can be read two ways. Values are limited to 65,536 bits, and nesting to 64 levels.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// assert_eq!(jacobi::parse_integer("2^(3+4) - 1")?, 127.into());
/// assert_eq!(jacobi::parse_integer("(5! + 0x10) / 2³")?, 17.into());
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn parse_integer(text: &str) -> Result<BigInt> {
    Ok(parse(text, Kind::Integer)?.terms.to_integer().unwrap_or_default())
}

/// A polynomial in at most one name.
pub(crate) struct Polynomial {
    pub name: Option<String>,
    /// From the constant upwards.
    pub coefficients: Vec<BigInt>,
}

pub(crate) fn parse_polynomial(text: &str) -> Result<Polynomial> {
    const MAX_DEGREE: usize = 1 << 14;
    let expression = parse(text, Kind::Polynomial)?;
    let mut names = expression.names.iter();
    let name = names.next().cloned();
    if let (Some(first), Some(second)) = (&name, names.next()) {
        let [text, first, second] = [text, first, second].map(brief);
        refuse!(
            Invalid,
            "`{text}` holds both `{first}` and `{second}`: write a polynomial in one name, such as x^3+6*x^2+4"
        );
    }
    names::check_numerals(text, &expression.lookalikes, &expression.names)?;
    let mut coefficients = vec![BigInt::ZERO];
    for (monomial, coefficient) in expression.terms.0 {
        let power = monomial.values().next().map_or(Some(0), |power| usize::try_from(power).ok());
        let Some(power) = power.filter(|&power| power <= MAX_DEGREE) else {
            refuse!(Limit, "the degree of `{}` is too large: the limit is {MAX_DEGREE}", brief(text));
        };
        coefficients.resize(coefficients.len().max(power + 1), BigInt::ZERO);
        coefficients[power] = coefficient;
    }
    Ok(Polynomial { name, coefficients })
}

/// An equation, held as its left side minus its right side. If the text has no `=`, the right side is 0.
pub struct Difference {
    /// The difference, as a polynomial in the variables and in the `reciprocals`.
    pub terms: Terms,
    /// The name of every variable that occurs in the text, even if its terms cancel.
    pub names: BTreeSet<String>,
    /// One new variable for each divisor that did not divide exactly. Each comes after the reciprocals that
    /// occur in its divisor.
    pub reciprocals: Vec<Reciprocal>,
}

/// A new variable that stands for 1/`divisor` in a [`Difference`].
pub struct Reciprocal {
    /// The name of the variable, which is an expression for its value, such as `(1/3)`.
    pub name: String,
    /// The divisor, which is not the zero polynomial.
    pub divisor: Terms,
}

/// Reads an equation whose divisions are exact.
pub(crate) fn parse_equation(text: &str) -> Result<Difference> {
    difference(text, Kind::Polynomial)
}

/// Reads an equation in named variables, such as `y^2 = x^3 + 1/(1+u)`, and multiplies it out. A
/// polynomial with no `=` is set equal to 0.
pub fn parse_fractional_equation(text: &str) -> Result<Difference> {
    difference(text, Kind::Fractional)
}

fn difference(text: &str, kind: Kind) -> Result<Difference> {
    const MAX_NAMES: usize = 256;
    if text.contains("!=") {
        refuse!(Invalid, "`{}` holds `!=`: write an equation, with a space after any factorial", brief(text));
    }
    names::check_words(text, &BTreeSet::new())?;
    let bare = without_dollars(text);
    let (left, right) = bare.split_once("==").or_else(|| bare.split_once('=')).unwrap_or((bare, "0"));
    let mut left = parse(left, kind)?;
    let right = parse(right, kind)?;
    left.names.extend(right.names);
    left.reciprocals.extend(right.reciprocals);
    left.lookalikes.extend(right.lookalikes);
    if left.names.len() > MAX_NAMES {
        refuse!(Limit, "the equation is too large: the limit is {MAX_NAMES} variables");
    }
    names::check_words(text, &left.names)?;
    names::check_products(text, &left.names)?;
    names::check_numerals(text, &left.lookalikes, &left.names)?;
    let terms = left.terms.plus(right.terms.negated());
    Ok(Difference {
        terms: terms
            .ok_or_else(|| error!(Limit, "a coefficient is too large: the limit is {MAX_VALUE_BITS} bits"))?,
        names: left.names,
        reciprocals: left.reciprocals,
    })
}
