//! Which names may stand for an unknown: a letter or the name of a Greek letter, with an optional index.

use super::lexer::{Lexeme, Token};
use crate::Error;
use crate::error::{Result, brief, error, refuse};
use std::collections::BTreeSet;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                     sigma tau upsilon phi chi psi omega";

/// Refuses a name that is not one unknown, or that another name of the same text makes doubtful.
pub(super) fn check(text: &str, names: &BTreeSet<String>) -> Result<()> {
    let text = brief(text);
    for name in names {
        let factors = unknowns_in(name);
        if factors.len() > 1 {
            let [name, product] = [name, &factors.join("*")].map(brief);
            refuse!(
                Invalid,
                "cannot read `{text}`: a variable is a letter or the name of a Greek letter, with an optional index, and `{name}` is not; remove or rename it, or write the product {product}"
            );
        }
        if let Some((first, second)) = name.split_at_checked(1)
            && [first, second].iter().all(|letter| names.contains(*letter))
        {
            refuse!(Invalid, "in `{text}`, `{name}` may be a product: write {first}*{second}, or rename it");
        }
        if name.contains('_') && names.contains(&name.replace('_', "")) {
            let [name, other] = [name, &name.replace('_', "")].map(brief);
            refuse!(Invalid, "in `{text}`, `{name}` and `{other}` may be one unknown: spell both alike");
        }
    }
    Ok(())
}

/// Cuts a name into the unknowns that stand side by side in it.
fn unknowns_in(mut name: &str) -> Vec<&str> {
    let mut unknowns = Vec::new();
    while let Some(first) = name.chars().next() {
        let is_start = |greek: &&str| name.get(..greek.len()).is_some_and(|s| s.eq_ignore_ascii_case(greek));
        let after_letter = &name[GREEK.split(' ').find(is_start).map_or(first.len_utf8(), str::len)..];
        let index = after_letter.strip_prefix('_').unwrap_or(after_letter);
        let rest = if index.starts_with(|c: char| c.is_ascii_digit()) {
            index.trim_start_matches(|c: char| c.is_ascii_digit())
        } else {
            let after_mark = after_letter.strip_prefix('_');
            after_mark.and_then(|index| index.strip_prefix(char::is_alphabetic)).unwrap_or(after_letter)
        };
        unknowns.push(&name[..name.len() - rest.len()]);
        name = rest;
    }
    unknowns
}

/// The letter and the index of a name such as `x2`.
pub(crate) fn indexed(name: &str) -> Option<(char, usize)> {
    let mut characters = name.chars();
    Some((characters.next()?, characters.as_str().parse().ok()?))
}

/// Finds the names such as `x2`, which a paste makes of x², each with its refusal. The digits are taken for an index
/// if some name with the same letter has an exponent, a subscript, or the index 0 or 1.
pub(super) fn lost_powers(text: &str, lexemes: &[Lexeme]) -> Vec<(String, Error)> {
    let mut suspects = BTreeSet::new();
    let mut indexed_letters = BTreeSet::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let Token::Name(name) = &lexeme.token else { continue };
        let Some((letter, index)) = indexed(name) else { continue };
        let is_raised =
            lexemes.get(at + 1).is_some_and(|next| matches!(next.token, Token::Caret | Token::Raised));
        if is_raised || index < 2 || !lexeme.rest.starts_with(name) {
            indexed_letters.insert(letter);
        }
        suspects.insert((letter, index, name));
    }
    let text = brief(text);
    let refusal = |(letter, n, name): (char, usize, &String)| {
        let shown = brief(name);
        let sage = if letter == 'z' {
            format!(", or name the field's generator as in GF(q, 'z{n}')")
        } else {
            String::new()
        };
        let refusal = error!(
            Invalid,
            "in `{text}`, `{shown}` may be a power or a variable: write {letter}^{n} or {letter}_{n}{sage}"
        );
        (name.clone(), refusal)
    };
    suspects.into_iter().filter(|suspect| !indexed_letters.contains(&suspect.0)).map(refusal).collect()
}
