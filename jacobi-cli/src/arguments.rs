//! Arguments that several commands share.

use crate::progress;
use anyhow::{Result, bail};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use jacobi::{BigInt, Character, Convention, Field, Method, Order, Parity, parse_integer};

/// A non-negative integer expression. One past `usize` saturates, to be refused as too large.
pub fn size(text: &str) -> Result<usize> {
    let value = parse_integer(text)?;
    if value < BigInt::ZERO {
        bail!("it must not be negative");
    }
    Ok(value.try_into().unwrap_or(usize::MAX))
}

pub fn order(text: &str) -> Result<Order> {
    Ok(Order::new(size(text)?)?)
}

/// n mod e, for an n of either sign.
pub fn residue(n: &BigInt, order: Order) -> usize {
    usize::try_from((n % order.get() + order.get()) % order.get()).unwrap_or(0)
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Text,
    Json,
    Latex,
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Args)]
pub struct OrderAndParity {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = order)]
    pub order: Order,
    /// Odd when p and (q−1)/e are both odd
    #[arg(long, default_value_t, value_parser = one_of(&[Parity::Even, Parity::Odd]))]
    pub parity: Parity,
}

#[derive(Args)]
pub struct FieldOptions {
    /// An element whose power (q−1)/e has order e [default: the least primitive element]
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    generator: Option<String>,
    /// An irreducible polynomial in x of degree r [default: the Conway polynomial, for q < 2^32]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    modulus: Option<String>,
    #[command(flatten)]
    pub method: MethodOption,
}

#[derive(Args)]
pub struct MethodOption {
    /// The way to the numbers
    #[arg(long, default_value_t, value_parser = one_of(&[Method::Auto, Method::Count, Method::Factorial, Method::PAdic, Method::Lattice]))]
    pub method: Method,
}

impl FieldOptions {
    pub fn apply(&self, mut field: Field) -> Result<Field> {
        if let Some(modulus) = &self.modulus {
            field = field.with_modulus(modulus)?;
        }
        if let Some(generator) = &self.generator {
            field = field.with_generator(generator)?;
        }
        Ok(field)
    }

    /// The character, with a progress bar.
    pub fn character(&self, field: &Field, order: Order) -> Result<Character> {
        let chi = Character::new(&self.apply(field.clone())?, order.get())?;
        Ok(chi.with_method(self.method.method).with_progress(progress::bar()))
    }
}

/// Which sums to print.
#[derive(Args)]
pub struct Selection {
    /// Only J(1,N) [default: J(1,0), …, J(1,e−1)]
    #[arg(long, value_parser = parse_integer, allow_hyphen_values = true)]
    n: Option<BigInt>,
    /// Only J(I,J)
    #[arg(long, value_name = "I,J", value_parser = pair, conflicts_with = "n", allow_hyphen_values = true)]
    pair: Option<(BigInt, BigInt)>,
    /// Σ χ^i(v) χ^j(v+1) as in the paper, or Σ χ^i(v) χ^j(1−v) as in Sage, FLINT and PARI
    #[arg(long, default_value_t, value_parser = one_of(&[Convention::PlusOne, Convention::OneMinus]))]
    pub convention: Convention,
}

fn pair(text: &str) -> Result<(BigInt, BigInt)> {
    let Some((i, j)) = text.split_once(',') else {
        bail!("a pair is two integers with a comma, such as 1,3")
    };
    Ok((parse_integer(i)?, parse_integer(j)?))
}

impl Selection {
    /// The one (i,j) that is asked for, if not all J(1,n) are.
    pub fn single(&self, order: Order) -> Option<(usize, usize)> {
        let pair = self.pair.as_ref().map(|(i, j)| (residue(i, order), residue(j, order)));
        pair.or(self.n.as_ref().map(|n| (1, residue(n, order))))
    }
}
