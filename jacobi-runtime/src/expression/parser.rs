//! The grammar of expressions.
//!
//! ```text
//! whole   = product ("<<" signed)+ | product (("+" | "-") product)*
//! product = signed (("*" | "/")? signed)*       "*" may be left out before a name or a bracket
//! signed  = ("+" | "-") signed | postfix ("^" signed | typeset exponent)?
//! postfix = atom ("!" | "#")?
//! atom    = number | name | "(" whole ")" | "\frac" atom atom
//! ```
//!
//! Where languages disagree, there is no rule: `1 << 8 - 1`, `6/2(1+2)`, `5!!` and `2²^3` are refused.

use super::Reciprocal;
use super::lexer::{Token, tokens};
use super::numeral::Lookalike;
use super::terms::{Budget, MAX_BITS, Terms, too_large};
use crate::Error;
use crate::error::{Result, brief, error, refuse};
use crate::integers::primes::is_probable_prime;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use std::collections::BTreeSet;
use std::ops::Range;

const MAX_DEPTH: usize = 64;
const MAX_LENGTH: usize = 1 << 17;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Integer,
    /// With names, and exact division.
    Polynomial,
    /// With names, and any division.
    Fractional,
}

pub(super) struct Expression {
    pub terms: Terms,
    /// Every name that occurs, even if it cancels.
    pub names: BTreeSet<String>,
    pub lookalikes: Vec<Lookalike>,
    pub reciprocals: Vec<Reciprocal>,
}

pub(super) fn parse(text: &str, kind: Kind) -> Result<Expression> {
    if text.len() > MAX_LENGTH {
        refuse!(Limit, "the expression is too large: the limit is {MAX_LENGTH} bytes of UTF-8");
    }
    let tokens = tokens(text)?;
    let name_of =
        |(token, _): &(Token, _)| if let Token::Name(name) = token { Some(name.clone()) } else { None };
    if let Some(name) = tokens.list.iter().find_map(name_of).filter(|_| kind == Kind::Integer) {
        let [text, name] = [text, &name].map(brief);
        let cause = if text == name { String::new() } else { format!(", as it holds the name `{name}`") };
        refuse!(
            Invalid,
            "`{text}` is not an integer{cause}: write digits or an expression, such as 343, 0x1F, 3*2^127-1 or 1e10"
        );
    }
    let mut parser = Parser {
        text,
        tokens: &tokens.list,
        at: 0,
        depth: 0,
        budget: Budget::new(),
        kind,
        reciprocals: Vec::new(),
    };
    let terms = parser.whole()?;
    if parser.peek().is_some() {
        return Err(parser.expected("+, -, *, / or ^"));
    }
    Ok(Expression {
        terms,
        names: tokens.list.iter().filter_map(name_of).collect(),
        reciprocals: parser.reciprocals,
        lookalikes: tokens.lookalikes,
    })
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, &'a str)],
    at: usize,
    depth: usize,
    budget: Budget,
    kind: Kind,
    reciprocals: Vec<Reciprocal>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at).map(|(token, _)| token)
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
            Some((_, rest)) => {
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
        match self.tokens[start..self.at].iter().find(|(token, _)| matches!(token, Token::Name(_))) {
            Some((Token::Name(name), _)) => {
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
            || (is_shift && !matches!(self.peek(), None | Some(Token::Close(_))))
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
            after_division = self.eat(&Token::Divide);
            if after_division {
                product = self.divide(&product, Self::signed)?;
            } else if is_adjacent || self.eat(&Token::Times) {
                let factor = self.signed()?;
                product = self.times(&product, &factor)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// The quotient by the divisor that comes next. If that is not exact, it may be a product with a
    /// new variable, which stands for the reciprocal.
    fn divide(&mut self, dividend: &Terms, read: fn(&mut Self) -> Result<Terms>) -> Result<Terms> {
        let start = self.at;
        let divisor = read(self)?;
        if divisor.0.is_empty() {
            return Err(self.unreadable("it divides by zero"));
        }
        let has_name = self.tokens[start..self.at].iter().any(|(token, _)| matches!(token, Token::Name(_)));
        if let Some(integer) = divisor.to_integer().filter(|_| !has_name)
            && let Some(quotient) =
                dividend.exact_quotient(&integer, &mut self.budget).ok_or_else(|| too_large(self.text))?
        {
            return Ok(quotient);
        }
        if self.kind != Kind::Fractional {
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
        let from = self.tokens[tokens.start].1;
        let to = self.tokens.get(tokens.end).map_or("", |token| token.1);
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
            self.kind == Kind::Fractional && exponent.to_integer().is_some_and(|n| n.is_negative());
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
            Some(Token::Name(name)) => self.name(name),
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

    fn name(&self, name: &str) -> Result<Terms> {
        if name.chars().filter(|c| c.is_alphabetic()).count() > 1 && self.peek() == Some(&Token::Open(')')) {
            let name = brief(name);
            return Err(
                self.unreadable(format_args!("there is no function `{name}`; a product is {name}*(…)"))
            );
        }
        Ok(Terms::variable(name))
    }
}
