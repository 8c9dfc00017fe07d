//! The grammar of expressions.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed ("*"? signed)*        "*" may be left out before a name or a bracket
//! signed  = ("+" | "-") signed | atom (("^" | "**") signed)?
//! atom    = number | name | "(" sum ")"
//! ```

use super::brief;
use super::terms::{Budget, MAX_BITS, Terms};
use crate::Error;
use crate::error::{Result, error, refuse};
use num_bigint::BigInt;
use std::collections::BTreeSet;

const MAX_DEPTH: usize = 64;
const MAX_LENGTH: usize = 1 << 17;

pub(crate) struct Expression {
    pub terms: Terms,
    /// Every name that occurs, even if it cancels.
    pub variables: BTreeSet<String>,
}

pub(crate) fn parse(text: &str) -> Result<Expression> {
    if text.len() > MAX_LENGTH {
        refuse!(Limit, "the expression is too large: the limit is {MAX_LENGTH} characters");
    }
    let mut parser = Parser { text, rest: text, depth: 0, budget: Budget::new(), variables: BTreeSet::new() };
    let terms = parser.sum()?;
    if !parser.rest.trim().is_empty() {
        return Err(parser.expected("+, -, * or ^"));
    }
    Ok(Expression { terms, variables: parser.variables })
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    budget: Budget,
    variables: BTreeSet<String>,
}

impl<'a> Parser<'a> {
    /// Skips spaces, then consumes one of the symbols if it comes next.
    fn eat(&mut self, symbols: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let after = symbols.iter().find_map(|symbol| self.rest.strip_prefix(symbol));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn take_while(&mut self, keep: fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn expected(&self, what: &str) -> Error {
        let place = match self.rest.trim() {
            "" => "at the end".into(),
            rest => format!("before `{}`", brief(rest)),
        };
        error!(Invalid, "cannot read `{}`: expected {what} {place}", brief(self.text))
    }

    fn too_large(&self) -> Error {
        error!(
            Limit,
            "`{}` is too large: the limit is {MAX_BITS} bits, and a short expansion",
            brief(self.text)
        )
    }

    fn sum(&mut self) -> Result<Terms> {
        let mut sum = self.product()?;
        while self.rest.trim_start().starts_with(['+', '-', '−']) {
            sum = sum.plus(self.product()?).ok_or_else(|| self.too_large())?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Terms> {
        let mut product = self.signed()?;
        while self.eat(&["*", "·", "×"]) || self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(') {
            let factor = self.signed()?;
            product = product.times(&factor, &mut self.budget).ok_or_else(|| self.too_large())?;
        }
        Ok(product)
    }

    fn signed(&mut self) -> Result<Terms> {
        if self.depth == MAX_DEPTH {
            refuse!(Limit, "`{}` is nested too deeply: the limit is {MAX_DEPTH} levels", brief(self.text));
        }
        self.depth += 1;
        let value = if self.eat(&["-", "−"]) {
            self.signed()?.negated()
        } else if self.eat(&["+"]) {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Terms> {
        let base = self.atom()?;
        if !self.eat(&["^", "**"]) {
            return Ok(base);
        }
        let Some(exponent) = self.signed()?.constant().and_then(|n| n.to_biguint()) else {
            refuse!(Invalid, "cannot read `{}`: an exponent must be an integer, 0 or more", brief(self.text));
        };
        base.power(&exponent, &mut self.budget).ok_or_else(|| self.too_large())
    }

    fn atom(&mut self) -> Result<Terms> {
        if self.eat(&["("]) {
            let inner = self.sum()?;
            if self.eat(&[")"]) { Ok(inner) } else { Err(self.expected("`)`")) }
        } else if self.rest.starts_with(char::is_alphabetic) {
            let name = self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            self.variables.insert(name.into());
            Ok(Terms::variable(name))
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            self.number()
        } else {
            Err(self.expected("a number"))
        }
    }

    /// Digits, which may carry a fraction and a power of ten that make a whole number: `2.5e3`.
    fn number(&mut self) -> Result<Terms> {
        let mantissa = self.take_while(|c| c.is_ascii_digit() || c == '_' || c == '.').replace('_', "");
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((&mantissa, ""));
        let after_e = self.rest.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix('+').unwrap_or(rest));
        let mut zeros = 0;
        if let Some(rest) = after_e.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            self.rest = rest;
            zeros = self.take_while(|c| c.is_ascii_digit()).parse().map_err(|_| self.too_large())?;
        }
        let digits = format!("{whole}{fraction}").parse::<BigInt>();
        let (Ok(digits), Some(zeros)) = (digits, usize::checked_sub(zeros, fraction.len())) else {
            refuse!(
                Invalid,
                "cannot read `{}`: write a whole number, with no decimal point",
                brief(self.text)
            );
        };
        let scale = Terms::integer(10.into()).power(&zeros.into(), &mut self.budget);
        scale
            .and_then(|scale| scale.times(&Terms::integer(digits), &mut self.budget))
            .ok_or_else(|| self.too_large())
    }
}
