//! From typed or pasted text to tokens. All the spellings of one symbol meet here.

use super::numeral::{self, INVISIBLE, Lookalike};
use crate::error::{Result, brief, refuse};
use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigInt),
    Name(String),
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

/// Each token with the text from its start on, for messages.
pub(super) struct Tokens<'a> {
    pub list: Vec<(Token, &'a str)>,
    pub lookalikes: Vec<Lookalike>,
}

/// Hyphens, dashes and minus signs.
const DASHES: &str = "-‐‑‒–—―−﹘﹣－";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾";
const ON_THE_LINE: &str = "0123456789+-()";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// LaTeX that changes only the look.
const DECORATION: [&str; 6] = ["\\left", "\\right", "\\,", "\\;", "\\!", "~"];

/// The text inside `$…$`, if it has those.
pub(crate) fn without_dollars(text: &str) -> &str {
    let inner = text.trim().strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    inner.map_or(text, |inner| inner.trim_matches('$'))
}

pub(super) fn tokens(text: &str) -> Result<Tokens<'_>> {
    let mut tokens = Tokens { list: Vec::new(), lookalikes: Vec::new() };
    let mut rest = skip_blanks(without_dollars(text));
    while let Some(first) = rest.chars().next() {
        let after = if first.is_ascii_digit() {
            let numeral = numeral::read(text, rest)?;
            tokens.list.push((Token::Number(numeral.value), rest));
            tokens.lookalikes.extend(numeral.lookalike);
            numeral.rest
        } else if SUPERSCRIPTS.contains(first) {
            let after = rest.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
            let exponent = lowered(&rest[..rest.len() - after.len()], SUPERSCRIPTS);
            let inner = self::tokens(&exponent)?.list.into_iter().map(|(token, _)| token);
            let bracket =
                [Token::Raised, Token::Open('}')].into_iter().chain(inner).chain([Token::Close('}')]);
            tokens.list.extend(bracket.map(|token| (token, rest)));
            after
        } else if let Some((token, after)) = symbol(rest).or_else(|| name(rest)) {
            tokens.list.push((token, rest));
            after
        } else if let Some(after) =
            rest.strip_prefix('\\').filter(|after| !after.starts_with(char::is_alphabetic))
        {
            // Before a space it may be TeX's, unless it stands where GP's quotient could.
            let next = skip_blanks(after).chars().next();
            let follows_value = matches!(
                tokens.list.last(),
                Some((
                    Token::Number(_) | Token::Name(_) | Token::Close(_) | Token::Factorial | Token::Primorial,
                    _
                ))
            );
            let precedes_value = next.is_some_and(|c| c.is_alphanumeric() || "([{".contains(c));
            if !after.starts_with(char::is_whitespace) || (follows_value && precedes_value) {
                refuse!(
                    Invalid,
                    "cannot read `{}`: a backslash may only end a line or start a TeX command; write an exact division with `/`",
                    brief(text)
                );
            }
            after
        } else {
            let text = brief(text);
            let rest = brief(rest);
            refuse!(
                Invalid,
                "cannot read `{text}`: expected a number, a bracket or +, -, *, /, ^ at `{rest}`"
            );
        };
        rest = skip_blanks(after);
    }
    Ok(tokens)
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
    const WORDS: [(&str, Token); 7] = [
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
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let token = match first {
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
