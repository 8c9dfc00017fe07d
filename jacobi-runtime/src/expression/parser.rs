//! The grammar of expressions.
//!
//! ```text
//! equation = whole ("=" whole)?
//! whole    = product ("<<" signed)+ | product (("+" | "-") product)*
//! product  = signed (("*" | "/")? signed)*      `Parser::check_omitted_star` says where "*" may be left out
//! signed   = ("+" | "-") signed | postfix ("^" signed | typeset exponent)?
//! postfix  = atom ("!" | "#")?                  with no space between
//! atom     = number | name | "(" whole ")" | "\frac" atom atom
//! ```
//!
//! Where languages disagree, there is no rule: `1 << 8 - 1`, `6/2(1+2)`, `5!!` and `2²^3` are refused.

use super::Reciprocal;
use super::lexer::{Lexeme, Token};
use super::terms::{Budget, MAX_BITS, Terms, too_large};
use crate::Error;
use crate::error::{Result, brief, error, refuse};
use crate::integers::primes::is_probable_prime;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use std::ops::Range;

const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// With exact division.
    Polynomial,
    /// With exact division, and perhaps `=`.
    Equation,
    /// With any division, and perhaps `=`.
    FractionalEquation,
}

/// Multiplies out the tokens of this text. The value of an equation is its left side minus its right side.
pub(super) fn parse(text: &str, tokens: &[Lexeme], kind: Kind) -> Result<(Terms, Vec<Reciprocal>)> {
    let mut parser =
        Parser { text, tokens, at: 0, depth: 0, budget: Budget::new(), kind, reciprocals: Vec::new() };
    let mut terms = parser.whole()?;
    if kind != Kind::Polynomial && parser.eat(&Token::Equals) {
        parser.budget = Budget::new();
        let right = parser.whole()?;
        terms = parser.bounded(terms.plus(right.negated()))?;
    }
    if parser.peek().is_some() {
        return Err(parser.expected("+, -, *, / or ^"));
    }
    Ok((terms, parser.reciprocals))
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Lexeme<'a>],
    at: usize,
    depth: usize,
    budget: Budget,
    kind: Kind,
    reciprocals: Vec<Reciprocal>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at).map(|lexeme| &lexeme.token)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == Some(token);
        self.at += usize::from(is_next);
        is_next
    }

    fn unreadable(&self, cause: impl std::fmt::Display) -> Error {
        error!(Invalid, "cannot read `{}`: {cause}", brief(self.text))
    }

    fn expected(&self, what: &str) -> Error {
        match self.tokens.get(self.at) {
            None => self.unreadable(format_args!("expected {what} at the end")),
            Some(Lexeme { rest, .. }) => {
                self.unreadable(format_args!("expected {what} before `{}`", brief(rest.trim())))
            }
        }
    }

    fn bounded(&self, value: Option<Terms>) -> Result<Terms> {
        value.ok_or_else(|| too_large(self.text))
    }

    fn times(&mut self, a: &Terms, b: &Terms) -> Result<Terms> {
        a.times(b, &mut self.budget).ok_or_else(|| too_large(self.text))
    }

    /// The value of the tokens from `start` on, which must hold no name.
    fn integer(&self, value: &Terms, start: usize, role: &str) -> Result<BigInt> {
        match self.tokens[start..self.at].iter().find_map(Lexeme::name) {
            Some(name) => {
                Err(self.unreadable(format_args!("{role} must be an integer, but holds `{}`", brief(name))))
            }
            _ => value
                .to_integer()
                .ok_or_else(|| self.unreadable(format_args!("{role} must be an integer, not a fraction"))),
        }
    }

    fn natural(&self, value: &Terms, start: usize, role: &str) -> Result<BigUint> {
        let natural = self.integer(value, start, role)?.to_biguint();
        natural.ok_or_else(|| self.unreadable(format_args!("{role} must be an integer, 0 or more")))
    }

    fn read_natural(&mut self, read: fn(&mut Self) -> Result<Terms>, role: &str) -> Result<BigUint> {
        let start = self.at;
        let value = read(self)?;
        self.natural(&value, start, role)
    }

    fn whole(&mut self) -> Result<Terms> {
        let mut value = self.product()?;
        let is_shift = self.peek() == Some(&Token::Shift);
        while self.eat(&Token::Shift) {
            let places = self.read_natural(Self::signed, "a shift")?;
            let scale = Terms::integer(2.into()).power(&places, &mut self.budget);
            value = self.times(&value, &self.bounded(scale)?)?;
        }
        while !is_shift && matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
            let term = self.product()?;
            value = self.bounded(value.plus(term))?;
        }
        if self.peek() == Some(&Token::Shift)
            || (is_shift && !matches!(self.peek(), None | Some(Token::Close(_) | Token::Equals)))
        {
            return Err(self.unreadable(
                "languages disagree on the precedence of `<<`: use brackets, as in (1 << 89) - 1",
            ));
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<Terms> {
        let mut product = self.signed()?;
        let mut after_division = false;
        loop {
            let is_adjacent = matches!(self.peek(), Some(Token::Name(_) | Token::Open(_) | Token::Fraction));
            if is_adjacent && after_division {
                return Err(self.unreadable("a/b c may be (a/b)*c or a/(b*c): write the one that you mean"));
            }
            let start = self.at;
            after_division = self.eat(&Token::Divide);
            if after_division {
                product = self.divide(&product, Self::signed)?;
            } else if is_adjacent || self.eat(&Token::Times) {
                let factor = self.signed()?;
                if is_adjacent {
                    self.check_omitted_star(start)?;
                }
                product = self.times(&product, &factor)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Checks the factor that was just read from `start` on, with no `*` before it. Text side by side may also be a
    /// list, a label, a comment, an index or a function, so only the forms of `3x`, `3 x`, `x^2y`, `3(4+5)`,
    /// `(x+1)(x-1)` and `x(1-x)` are products.
    fn check_omitted_star(&self, start: usize) -> Result<()> {
        let (before, factor) = (&self.tokens[..start], &self.tokens[start..self.at]);
        let is_label = |tokens: Option<&[Lexeme; 3]>| {
            tokens.is_some_and(|[open, _, close]| {
                matches!((&open.token, &close.token), (Token::Open(_), Token::Close(_)))
            })
        };
        let fits_left = match &before[start - 1].token {
            Token::Number(_) => true,
            Token::Close(')') => !is_label(before.last_chunk()),
            // Braces may end an exponent or a fraction.
            Token::Close('}') => {
                let opener = before.len().checked_sub(4).map(|at| &before[at].token);
                !is_label(before.last_chunk()) || matches!(opener, Some(Token::Raised | Token::Close('}')))
            }
            // No function is applied to itself.
            Token::Name(name) => {
                factor[0].token == Token::Open(')') && factor.iter().any(|inner| inner.name() == Some(name))
            }
            _ => false,
        };
        let fits_right = match &factor[0].token {
            // These letters are no words, so they may follow a space.
            Token::Name(name) => {
                !factor[0].is_spaced
                    || matches!(name.as_bytes(), [b't'..=b'z'] | [b't'..=b'z', b'0'..=b'9' | b'_', ..])
            }
            Token::Open(')') | Token::Fraction => !factor[0].is_spaced && !is_label(factor.first_chunk()),
            _ => false,
        };
        if fits_left && fits_right {
            return Ok(());
        }
        Err(self.unreadable(format_args!(
            "no operator stands before `{}`; write a product with `*`, an index as in x_1, and no comment",
            brief(factor[0].rest.trim())
        )))
    }

    /// The quotient by the divisor that comes next. If that is not exact, it may be a product with a
    /// new variable, which stands for the reciprocal.
    fn divide(&mut self, dividend: &Terms, read: fn(&mut Self) -> Result<Terms>) -> Result<Terms> {
        let start = self.at;
        let divisor = read(self)?;
        if divisor.0.is_empty() {
            return Err(self.unreadable("it divides by zero"));
        }
        let has_name = self.tokens[start..self.at].iter().any(|lexeme| lexeme.name().is_some());
        if let Some(integer) = divisor.to_integer().filter(|_| !has_name)
            && let Some(quotient) =
                dividend.exact_quotient(&integer, &mut self.budget).ok_or_else(|| too_large(self.text))?
        {
            return Ok(quotient);
        }
        if self.kind != Kind::FractionalEquation {
            let divisor = brief(self.integer(&divisor, start, "a divisor")?);
            return Err(self.unreadable(format_args!(
                "the division by {divisor} is not exact, and a whole number is wanted"
            )));
        }
        let reciprocal = self.reciprocal(divisor, start..self.at);
        self.times(dividend, &reciprocal)
    }

    /// A new variable for 1/`divisor`, which is named after the text of these tokens, on one line.
    fn reciprocal(&mut self, divisor: Terms, tokens: Range<usize>) -> Terms {
        let from = self.tokens[tokens.start].rest;
        let to = self.tokens.get(tokens.end).map_or("", |lexeme| lexeme.rest);
        let mut written = String::new();
        for line in from[..from.len() - to.len()].split(['\n', '\r']).map(str::trim) {
            // A line that starts with a digit may go on with a numeral.
            written +=
                if line.starts_with(|c: char| c.is_ascii_digit()) || line.is_empty() { "" } else { " " };
            written += line.strip_suffix('\\').map_or(line, str::trim_end);
        }
        let name = format!("(1/{})", written.split_whitespace().collect::<Vec<_>>().join(" "));
        let variable = Terms::variable(&name);
        self.reciprocals.push(Reciprocal { name, divisor });
        variable
    }

    fn signed(&mut self) -> Result<Terms> {
        self.nested(|parser| {
            if parser.eat(&Token::Minus) {
                Ok(parser.signed()?.negated())
            } else if parser.eat(&Token::Plus) {
                parser.signed()
            } else {
                parser.power()
            }
        })
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Terms>) -> Result<Terms> {
        if self.depth == MAX_DEPTH {
            refuse!(Limit, "`{}` is nested too deeply: the limit is {MAX_DEPTH} levels", brief(self.text));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn power(&mut self) -> Result<Terms> {
        let start = self.at;
        let mut base = self.postfix()?;
        let end = self.at;
        let exponent = if self.eat(&Token::Caret) {
            self.signed()?
        } else if self.eat(&Token::Raised) {
            self.atom()?
        } else {
            return Ok(base);
        };
        let is_inverse =
            self.kind == Kind::FractionalEquation && exponent.to_integer().is_some_and(|n| n.is_negative());
        if is_inverse && base.0.is_empty() {
            return Err(self.unreadable("it divides by zero"));
        }
        let exponent =
            self.natural(&if is_inverse { exponent.negated() } else { exponent }, end, "an exponent")?;
        if is_inverse {
            base = self.reciprocal(base, start..end);
        }
        if matches!(self.peek(), Some(Token::Caret | Token::Raised | Token::Factorial | Token::Primorial)) {
            return Err(
                self.unreadable("the operator after an exponent may apply to the exponent or to the whole power: use brackets")
            );
        }
        base.power(&exponent, &mut self.budget).ok_or_else(|| too_large(self.text))
    }

    /// n! multiplies the integers up to n, and n# the primes.
    fn postfix(&mut self) -> Result<Terms> {
        let start = self.at;
        let value = self.atom()?;
        if self.tokens.get(self.at).is_some_and(|next| next.is_spaced) {
            return Ok(value);
        }
        let is_factorial = self.eat(&Token::Factorial);
        if !is_factorial && !self.eat(&Token::Primorial) {
            return Ok(value);
        }
        if matches!(self.peek(), Some(Token::Factorial | Token::Primorial)) {
            return Err(self.unreadable(
                "n!! may be a double factorial or (n!)!: write one `!` or `#` at a time, with brackets",
            ));
        }
        // Both products pass 2^n long before n = MAX_BITS.
        let n = self.natural(&value, start, "the number before `!` or `#`")?.min(MAX_BITS.into());
        let factors = (2..=u64::try_from(n).unwrap_or(MAX_BITS)).map(BigUint::from);
        let mut product = BigUint::one();
        for factor in factors.filter(|factor| is_factorial || is_probable_prime(factor)) {
            product *= factor;
            if product.bits() > MAX_BITS || self.budget.spend(500 + product.bits() / 64).is_none() {
                return Err(too_large(self.text));
            }
        }
        Ok(Terms::integer(product.into()))
    }

    fn atom(&mut self) -> Result<Terms> {
        let token = self.peek();
        self.at += 1;
        match token {
            Some(Token::Number(value)) => Ok(Terms::integer(value.clone())),
            Some(Token::Name(name)) => Ok(Terms::variable(name)),
            Some(&Token::Open(close)) => {
                let inner = self.whole()?;
                if self.eat(&Token::Close(close)) {
                    Ok(inner)
                } else {
                    Err(self.expected(&format!("`{close}`")))
                }
            }
            Some(Token::Fraction) if self.peek() == Some(&Token::Open('}')) => self.nested(|parser| {
                let dividend = parser.atom()?;
                if parser.peek() != Some(&Token::Open('}')) {
                    return Err(parser.expected("`{`"));
                }
                parser.divide(&dividend, Self::atom)
            }),
            _ => {
                self.at -= 1;
                Err(self.expected("a number"))
            }
        }
    }
}
