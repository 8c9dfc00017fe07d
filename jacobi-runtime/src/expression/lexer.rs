//! From typed or pasted text to tokens. All the spellings of one symbol meet here.

use super::numeral::{self, INVISIBLE, Lookalike, Place};
use crate::error::{Result, brief, refuse};
use num_bigint::BigInt;
use std::collections::BTreeSet;

const MAX_LENGTH: usize = 1 << 17;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigInt),
    Name(String),
    /// `=` or `==`.
    Equals,
    Plus,
    Minus,
    Times,
    Divide,
    /// `^` or `**`.
    Caret,
    /// The start of a typeset exponent, which is one bracket: `^{…}`, or a run of superscripts.
    Raised,
    Shift,
    Factorial,
    Primorial,
    /// LaTeX's `\frac`, before two brackets.
    Fraction,
    /// An opening bracket, by the one that closes it.
    Open(char),
    Close(char),
}

pub(super) struct Lexeme<'a> {
    pub token: Token,
    /// The text from the start of the token on.
    pub rest: &'a str,
    /// Whether white space stands before the token.
    pub is_spaced: bool,
}

pub(super) struct Tokens<'a> {
    pub list: Vec<Lexeme<'a>>,
    pub lookalikes: Vec<Lookalike>,
}

impl Tokens<'_> {
    /// Every name that occurs, even if its terms cancel.
    pub fn names(&self) -> BTreeSet<String> {
        self.list.iter().filter_map(Lexeme::name).map(String::from).collect()
    }
}

impl Lexeme<'_> {
    pub fn name(&self) -> Option<&str> {
        if let Token::Name(name) = &self.token { Some(name) } else { None }
    }
}

/// Hyphens, dashes and minus signs.
const DASHES: &str = "-‐‑‒–—―−﹘﹣－";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾";
const ON_THE_LINE: &str = "0123456789+-()";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// LaTeX that changes only the look.
const DECORATION: [&str; 7] = ["\\left", "\\right", "\\ ", "\\,", "\\;", "\\!", "~"];

/// The text inside `$…$`, if it has those.
pub(crate) fn without_dollars(text: &str) -> &str {
    let inner = text.trim().strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    inner.map_or(text, |inner| inner.trim_matches('$'))
}

pub(super) fn tokens(text: &str, place: Place) -> Result<Tokens<'_>> {
    if text.len() > MAX_LENGTH {
        refuse!(Limit, "the expression is too large: the limit is {MAX_LENGTH} bytes of UTF-8");
    }
    let mut tokens = Tokens { list: Vec::new(), lookalikes: Vec::new() };
    let mut after = without_dollars(text);
    loop {
        let rest = skip_blanks(after);
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        let is_spaced = after[..after.len() - rest.len()].contains(char::is_whitespace);
        let lexeme = |token| Lexeme { token, rest, is_spaced };
        after = if first.is_ascii_digit() {
            let numeral = numeral::read(text, rest, place, tokens.list.last().map(|last| &last.token))?;
            tokens.list.push(lexeme(Token::Number(numeral.value)));
            tokens.lookalikes.extend(numeral.lookalike);
            numeral.rest
        } else if SUPERSCRIPTS.contains(first) {
            let after = rest.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
            let exponent = format!("^{{{}}}", lowered(&rest[..rest.len() - after.len()], SUPERSCRIPTS));
            let inner = self::tokens(&exponent, place)?.list;
            tokens.list.extend(inner.into_iter().map(|inner| lexeme(inner.token)));
            after
        } else if let Some((token, after)) = symbol(rest).or_else(|| name(rest)) {
            tokens.list.push(lexeme(token));
            after
        } else {
            let fix = match first {
                '\\' => {
                    "a backslash may only end a line or start a TeX command; write an exact division with `/`"
                }
                '_' | '₀'..='₉' => "an index must follow its letter, as in x_1^2",
                ',' | ';' => "give one value, and no list",
                _ => "expected a number, a bracket or +, -, *, /, ^",
            };
            refuse!(Invalid, "cannot read `{}` at `{}`: {fix}", brief(text), brief(rest));
        };
    }
}

/// Skips spaces, decoration, and backslashes that continue a line.
fn skip_blanks(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || INVISIBLE.contains(&c));
        match numeral::after_continuation(rest)
            .or_else(|| DECORATION.iter().find_map(|word| rest.strip_prefix(word)))
        {
            Some(after) => rest = after,
            None => return rest,
        }
    }
}

/// Superscripts or subscripts, as they are written on the line.
fn lowered(text: &str, alphabet: &str) -> String {
    let lower =
        |c| alphabet.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    text.chars().map(lower).collect()
}

fn symbol(rest: &str) -> Option<(Token, &str)> {
    const WORDS: [(&str, Token); 8] = [
        ("==", Token::Equals),
        ("**", Token::Caret),
        ("<<", Token::Shift),
        ("\\cdot", Token::Times),
        ("\\times", Token::Times),
        ("\\frac", Token::Fraction),
        ("\\dfrac", Token::Fraction),
        ("\\#", Token::Primorial),
    ];
    if let Some(found) = WORDS.into_iter().find_map(|(word, token)| Some((token, rest.strip_prefix(word)?))) {
        return Some(found);
    }
    // In SQL and Haskell, this starts a comment.
    if rest.starts_with("-- ") {
        return None;
    }
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let token = match first {
        '=' => Token::Equals,
        '+' | '＋' => Token::Plus,
        '*' | '·' | '×' | '⋅' | '∙' | '∗' => Token::Times,
        '/' | '÷' | '∕' | '⁄' => Token::Divide,
        '^' | 'ˆ' if after.trim_start().starts_with('{') => Token::Raised,
        '^' | 'ˆ' => Token::Caret,
        '!' => Token::Factorial,
        '#' => Token::Primorial,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        _ if DASHES.contains(first) => Token::Minus,
        _ => return None,
    };
    Some((token, after))
}

/// A letter and then letters, digits and `_`. `x₁` is `x1`, and `x_{1}` is `x_1`.
fn name(rest: &str) -> Option<(Token, &str)> {
    // Unicode counts a raised ⁿ or ˣ as a letter, but a reader takes it for an exponent.
    let is_letter = |c: char| c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ʰ'..='ˮ' | 'ᴬ'..='ᶿ');
    let is_part = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_' || SUBSCRIPTS.contains(c);
    if !rest.starts_with(is_letter) {
        return None;
    }
    let mut after = rest.trim_start_matches(is_part);
    let mut name = lowered(&rest[..rest.len() - after.len()], SUBSCRIPTS);
    if name.ends_with('_')
        && let Some((index, later)) = after.strip_prefix('{').and_then(|inner| inner.split_once('}'))
        && index.chars().all(|c| c.is_ascii_alphanumeric())
    {
        name += index;
        after = later;
    }
    Some((Token::Name(name), after))
}
