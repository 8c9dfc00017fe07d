//! Arguments that several commands share.

use crate::progress;
use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use jacobi::{BigInt, Character, Convention, Field, Method, Order, parse_integer};
pub use jacobi_formats::requests::residue;
use jacobi_formats::{Format, report, requests};
use jacobi_uses::Approximation;
use std::path::{Path, PathBuf};

/// Reads an integer expression that is not negative. A value past `usize` saturates, so that the caller
/// refuses it as too large.
pub fn size(text: &str) -> Result<usize> {
    let value = parse_integer(text)?;
    if value < BigInt::ZERO {
        bail!("the value is negative: give a positive integer");
    }
    Ok(value.try_into().unwrap_or(usize::MAX))
}

pub fn order(text: &str) -> Result<Order> {
    Ok(Order::new(size(text)?)?)
}

/// Reads the field of a command that has no order.
pub fn field(text: &str) -> Result<Field> {
    Ok(Field::parse_for(text, None)?)
}

/// The text of `--field`. It is read once the order is known, so that a refusal can suggest primes that fit.
#[derive(Clone)]
pub struct FieldText(String);

impl From<String> for FieldText {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl FieldText {
    pub fn read(&self, order: Order) -> Result<TypedField> {
        let text = self.0.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(TypedField {
            field: Field::parse_for(&self.0, Some(order)).context("invalid value for --field")?,
            text,
        })
    }
}

/// A field, with its size as the user wrote it.
pub struct TypedField {
    field: Field,
    text: String,
}

impl std::ops::Deref for TypedField {
    type Target = Field;

    fn deref(&self) -> &Field {
        &self.field
    }
}

impl TypedField {
    /// The summary of a setting, with the field as it was typed.
    pub fn restate(&self, summary: &str) -> String {
        summary.replacen(&format!("field {}", self.field), &format!("field {}", self.text), 1)
    }
}

/// Whether the name stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A parser for values that are written as they are displayed.
pub fn one_of<T>(values: &'static [T]) -> impl TypedValueParser<Value = T>
where
    T: std::fmt::Display + Copy + Send + Sync,
{
    let find =
        move |name: String| values.iter().find(|value| value.to_string() == name).copied().ok_or("unknown");
    PossibleValuesParser::new(values.iter().map(T::to_string)).try_map(find)
}

#[derive(Args)]
pub struct AnyFormat {
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(Format::ALL))]
    pub format: Format,
}

#[derive(Args, Clone, Copy)]
pub struct Digits {
    /// Print D correctly rounded digits after the point, up to 10000 [default: 12, but double precision in
    /// JSON and CSV]
    #[arg(long = "digits", value_name = "D", value_parser = digits)]
    pub given: Option<usize>,
}

fn digits(text: &str) -> Result<usize> {
    digit_count(text, Approximation::MAX_DIGITS)
}

/// Reads a number of digits, from 1 to `limit`.
pub fn digit_count(text: &str, limit: usize) -> Result<usize> {
    let digits = size(text)?;
    ensure!((1..=limit).contains(&digits), "give a number of digits from 1 to the limit of {limit}");
    Ok(digits)
}

impl From<Digits> for report::Digits {
    fn from(digits: Digits) -> Self {
        Self(digits.given)
    }
}

#[derive(Args)]
pub struct PlotOption {
    /// Also draw the result, as an SVG picture in this file
    #[arg(long, value_name = "FILE.svg", value_parser = picture_path)]
    pub plot: Option<PathBuf>,
}

/// Checks the name before the work starts, since that may take long.
fn picture_path(text: &str) -> Result<PathBuf> {
    let path = PathBuf::from(text);
    ensure!(
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")),
        "pictures are SVG: end the name in .svg"
    );
    ensure!(
        std::path::absolute(&path)?.parent().is_some_and(|folder| folder.is_dir()),
        "its folder does not exist: create it first"
    );
    crate::plot::check_replaceable(&path)?;
    Ok(path)
}

impl PlotOption {
    /// Draws and writes the picture, if one is wanted.
    pub fn save(&self, draw: impl FnOnce() -> Result<String>) -> Result<()> {
        let Some(path) = &self.plot else { return Ok(()) };
        crate::plot::write(path, &draw()?)
    }
}

#[derive(Args)]
pub struct GeneratorAndModulus {
    /// The element at which χ is ζ. Any G will do for which G^((q−1)/e) has order e [default: the least
    /// primitive element, or for q ≥ 2^64 the least such G]
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    pub generator: Option<String>,
    /// The irreducible polynomial of degree r that defines the field, such as x^3+6*x^2+4 [default: the
    /// Conway polynomial, or for q ≥ 2^32 one chosen by a fixed rule]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    pub modulus: Option<String>,
}

#[derive(Args)]
pub struct FieldOptions {
    #[command(flatten)]
    pub given: GeneratorAndModulus,
    #[command(flatten)]
    method: MethodOption,
}

#[derive(Args)]
pub struct MethodOption {
    /// The algorithm. All give the same result, and auto takes the one that it expects to be fastest. `jacobi
    /// --help` lists their limits
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL))]
    pub method: Method,
}

impl GeneratorAndModulus {
    pub fn apply(&self, mut field: Field) -> Result<Field> {
        if field.size().bits() > 256 {
            progress::begin_slow("checking the field");
        }
        if let Some(modulus) = &self.modulus {
            field = field.with_modulus(modulus)?;
        }
        if let Some(generator) = &self.generator {
            field = field.with_generator(generator)?;
        }
        Ok(field)
    }
}

impl FieldOptions {
    /// Builds the character of this field and order, with the chosen method and a progress bar.
    pub fn character(&self, field: &Field, order: Order) -> Result<Character> {
        let chi = Character::new(&self.given.apply(field.clone())?, order.get())?;
        self.announce(field);
        Ok(chi.with_method(self.method()).with_progress(progress::bar()))
    }

    pub fn method(&self) -> Method {
        self.method.method
    }

    /// Says on the status line what a long wait before any progress is for.
    pub fn announce(&self, field: &Field) {
        // Below this degree, the default modulus takes well under a second.
        const SLOW_DEGREE: usize = 16;
        let is_slow = field.degree() >= SLOW_DEGREE && self.given.modulus.is_none();
        if is_slow {
            progress::begin_slow("searching for a modulus (--modulus F skips the search)");
        } else {
            progress::begin("working");
        }
    }
}

// Which sums to print. A doc comment here would replace the description of each command.
#[derive(Args)]
pub struct Selection {
    /// Print only J(1,N), in the convention that --convention sets, which is plus-one by default. Without
    /// --n or --pair, all of J(1,0), …, J(1,e−1) are printed
    #[arg(long, value_parser = parse_integer, allow_hyphen_values = true)]
    pub n: Option<BigInt>,
    /// Print only J(I,J), in the convention that --convention sets, which is plus-one by default
    #[arg(long, value_name = "I,J", value_parser = pair, conflicts_with = "n", allow_hyphen_values = true)]
    pair: Option<(BigInt, BigInt)>,
    /// The convention of J(i,j): plus-one is Σ χ^i(v) χ^j(v+1), and one-minus is Σ χ^i(v) χ^j(1−v)
    #[arg(long, default_value_t, value_parser = one_of(&[Convention::PlusOne, Convention::OneMinus]))]
    pub convention: Convention,
}

/// The text inside one outer bracket, or else all of it.
pub fn unbracketed(text: &str) -> &str {
    let inside = |(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close);
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside).unwrap_or(text)
}

/// Reads `1,2` or `(1, 2)`. Commas may also group digits, so long as only one of them can separate the two
/// indices.
fn pair(text: &str) -> Result<(BigInt, BigInt)> {
    const FORM: &str = "a pair is two integers with a comma, such as 1,3";
    const MAX_COMMAS: usize = 16;
    ensure!((1..=MAX_COMMAS).contains(&text.matches(',').count()), FORM);
    let readings = |text: &str| -> Vec<Result<_, jacobi::Error>> {
        let read = |(at, _)| Ok((parse_integer(&text[..at])?, parse_integer(&text[at + 1..])?));
        text.match_indices(',').map(read).collect()
    };
    let mut all = readings(unbracketed(text));
    if all.iter().all(Result::is_err) {
        all.extend(readings(text));
    }
    match all.iter().flatten().collect::<Vec<_>>()[..] {
        [pair] => Ok(pair.clone()),
        [] => all.swap_remove(0).map_err(|error| anyhow::anyhow!("{error}; {FORM}")),
        [(a, b), (c, d), ..] => {
            bail!(
                "the pair may be ({a}, {b}) or ({c}, {d}): keep only the comma that separates the two indices"
            )
        }
    }
}

impl Selection {
    /// Returns the selection at this order e, with the indices taken mod e.
    pub fn at(&self, order: Order) -> requests::Selection {
        let pair = self.pair.as_ref().map(|(i, j)| (residue(i, order), residue(j, order)));
        let pair = pair.or(self.n.as_ref().map(|n| (1, residue(n, order))));
        requests::Selection { pair, convention: self.convention }
    }
}
