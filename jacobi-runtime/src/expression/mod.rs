//! Integers, polynomials and equations, read from text.
//!
//! Only the forms that `docs/input.md` lists are read. All other text is refused, with what to write instead.

mod doubts;
mod lexer;
mod names;
mod numeral;
mod parser;
mod terms;

pub use crate::error::brief;
use crate::error::{Result, refuse};
pub use doubts::Doubts;
pub(crate) use lexer::without_dollars;
use lexer::{Tokens, tokens};
pub(crate) use names::indexed;
use num_bigint::BigInt;
use numeral::Place;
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
    integer(text, Place::Alone)
}

/// Reads an integer as [`parse_integer`] does, where a list or a cell of a spreadsheet might have been given.
///
/// It also refuses text that may be several numbers, such as `101,103`, and a number that may have been rounded, such
/// as `2.3E+18`. The text `1,000,003` can only be one number, since no number is written as `000`.
pub fn parse_list_item(text: &str) -> Result<BigInt> {
    let value = integer(text, Place::List)?;
    let words = || text.split_whitespace();
    if words().all(|word| word.parse::<BigInt>().is_ok())
        && words().skip(1).any(|word| word.starts_with(['+', '-']))
    {
        refuse!(
            Invalid,
            "`{}` may be a sum or a list: leave out the spaces, or give each number separately",
            brief(text)
        );
    }
    Ok(value)
}

fn integer(text: &str, place: Place) -> Result<BigInt> {
    let tokens = tokens(text, place)?;
    if let Some(name) = tokens.names().first() {
        let [text, name] = [text, name].map(brief);
        let cause = if text == name { String::new() } else { format!(", as it holds the name `{name}`") };
        refuse!(
            Invalid,
            "`{text}` is not an integer{cause}: write digits or an expression, such as 343, 0x1F, 3*2^127-1 or 1e10"
        );
    }
    Ok(parse(text, &tokens.list, Kind::Polynomial)?.0.to_integer().unwrap_or_default())
}

/// Refuses a numeral that is also a multiple of one of the names, and collects what only a field can decide.
fn doubts(text: &str, tokens: &Tokens, names: &BTreeSet<String>) -> Result<Doubts> {
    if let Some(lookalike) = tokens.lookalikes.iter().find(|numeral| names.contains(&numeral.name)) {
        let [text, numeral, name] = [text, &lookalike.numeral, &lookalike.name].map(brief);
        refuse!(
            Invalid,
            "in `{text}`, `{numeral}` may be one number or a multiple of `{name}`: write it in plain digits, or with `*`"
        );
    }
    let patterns = tokens.lookalikes.iter().filter_map(|it| Some((it.pattern.clone()?, it.numeral.clone())));
    Ok(Doubts {
        names: names.clone(),
        powers: names::lost_powers(text, &tokens.list),
        pattern: patterns.max(),
    })
}

/// A polynomial in at most one name.
pub(crate) struct Polynomial {
    pub name: Option<String>,
    /// From the constant upwards.
    pub coefficients: Vec<BigInt>,
    pub doubts: Doubts,
}

impl Polynomial {
    /// Refuses a name that is not spelled as an unknown is.
    pub fn check_name(&self, text: &str) -> Result<()> {
        names::check(text, &self.doubts.names)
    }
}

pub(crate) fn parse_polynomial(text: &str) -> Result<Polynomial> {
    const MAX_DEGREE: usize = 1 << 14;
    let tokens = tokens(text, Place::List)?;
    let all_names = tokens.names();
    let mut names = all_names.iter();
    let name = names.next().cloned();
    if let (Some(first), Some(second)) = (&name, names.next()) {
        let [text, first, second] = [text, first, second].map(brief);
        refuse!(
            Invalid,
            "`{text}` holds both `{first}` and `{second}`: write a polynomial in one name, such as x^3+6*x^2+4"
        );
    }
    let doubts = doubts(text, &tokens, &all_names)?;
    let mut coefficients = vec![BigInt::ZERO];
    for (monomial, coefficient) in parse(text, &tokens.list, Kind::Polynomial)?.0.0 {
        let power = monomial.values().next().map_or(Some(0), |power| usize::try_from(power).ok());
        let Some(power) = power.filter(|&power| power <= MAX_DEGREE) else {
            refuse!(Limit, "the degree of `{}` is too large: the limit is {MAX_DEGREE}", brief(text));
        };
        coefficients.resize(coefficients.len().max(power + 1), BigInt::ZERO);
        coefficients[power] = coefficient;
    }
    Ok(Polynomial { name, coefficients, doubts })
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
    /// What is left to check once the field is known.
    pub doubts: Doubts,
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
    typed_equation(text, Kind::Equation)
}

/// Reads an equation such as `y^2 = x^3 + 1/(1+u)`, and multiplies it out. A polynomial with no `=` is set equal
/// to 0. A variable is a letter or the name of a Greek letter, with an optional index.
pub fn parse_fractional_equation(text: &str) -> Result<Difference> {
    typed_equation(text, Kind::FractionalEquation)
}

/// Reads an equation as [`parse_fractional_equation`] does, but takes every name for one variable. It is for text
/// that a program has printed.
pub fn parse_printed_equation(text: &str) -> Result<Difference> {
    difference(text, &tokens(text, Place::Alone)?, Kind::FractionalEquation)
}

fn typed_equation(text: &str, kind: Kind) -> Result<Difference> {
    if text.contains("!=") {
        refuse!(Invalid, "`{}` holds `!=`: write an equation, with a space after any factorial", brief(text));
    }
    let is_about_field = |word: &&str| {
        ["mod", "modulo", "modp", "pmod", "bmod", "over", "in"]
            .iter()
            .any(|known| word.eq_ignore_ascii_case(known))
    };
    if let Some(word) = text.split(|c: char| !c.is_alphabetic()).find(is_about_field) {
        return Err(crate::Error::naming(crate::ErrorKind::Invalid, |flag| {
            let (text, field) = (brief(text), flag(crate::Flag::Field));
            format!(
                "`{text}` states its field with `{word}`: write the equation alone, and give the field with {field}"
            )
        }));
    }
    let tokens = tokens(text, Place::Alone)?;
    let names = tokens.names();
    names::check(text, &names)?;
    let doubts = doubts(text, &tokens, &names)?;
    // Sage calls the generator of a field z2, z3 and so on, so one such name waits for the field.
    if !matches!(&doubts.powers[..], [(name, _)] if name.starts_with('z')) {
        doubts.check_powers(None)?;
    }
    Ok(Difference { doubts, ..difference(text, &tokens, kind)? })
}

fn difference(text: &str, tokens: &Tokens, kind: Kind) -> Result<Difference> {
    const MAX_NAMES: usize = 256;
    let names = tokens.names();
    if names.len() > MAX_NAMES {
        refuse!(Limit, "the equation is too large: the limit is {MAX_NAMES} variables");
    }
    let (terms, reciprocals) = parse(text, &tokens.list, kind)?;
    Ok(Difference { terms, names, reciprocals, doubts: Doubts::default() })
}
