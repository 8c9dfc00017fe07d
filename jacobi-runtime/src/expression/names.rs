//! Names that can be read two ways.

use super::numeral::Lookalike;
use crate::error::{Result, brief, refuse};
use std::collections::BTreeSet;

/// Letters that stand for unknowns even where the equation has them nowhere else.
const CUSTOMARY: &str = "tuvwxyzTUVWXYZ";
/// The Greek letters whose names would otherwise pass for products.
const GREEK: [&str; 7] = ["mu", "nu", "xi", "pi", "tau", "eta", "Xi"];
/// Nobody leaves out the `*` of a longer product.
const MAX_PRODUCT_BYTES: usize = 64;

/// Refuses a numeral whose letter starts a name of the same text.
pub(super) fn check_numerals(text: &str, lookalikes: &[Lookalike], names: &BTreeSet<String>) -> Result<()> {
    let Some(Lookalike { numeral, name }) = lookalikes.iter().find(|numeral| names.contains(&numeral.name))
    else {
        return Ok(());
    };
    let [text, numeral, name] = [text, numeral, name].map(brief);
    refuse!(
        Invalid,
        "in `{text}`, `{numeral}` may be one number or a multiple of `{name}`: write it in plain digits, or with `*`"
    )
}

/// Refuses an equation that goes on to say which field it holds in, since those words would pass for unknowns.
/// The text shows them even if it cannot be read, and its names show one that follows a digit, as in `7mod13`.
pub(super) fn check_words(text: &str, names: &BTreeSet<String>) -> Result<()> {
    let names_modulus = |word: &&str| {
        let word = word.to_ascii_lowercase();
        let rest = word.strip_prefix(['p', 'b']).unwrap_or(&word).strip_prefix("mod");
        rest.is_some_and(|rest| ["ulo", "p", "q"].contains(&rest) || rest.chars().all(|c| c.is_ascii_digit()))
    };
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let modulus = words.chain(names.iter().map(String::as_str)).find(names_modulus);
    let place = || {
        let words: Vec<_> = text.split_whitespace().collect();
        let is_before_name = |pair: &&[&str]| pair[1].starts_with(|c: char| c.is_alphabetic() || c == '\\');
        words.windows(2).filter(is_before_name).map(|pair| pair[0]).find(|word| ["in", "over"].contains(word))
    };
    let Some(word) = modulus.or_else(place) else { return Ok(()) };
    refuse!(
        Invalid,
        "`{}` states its field with `{}`: write the equation alone, and give the field separately, as --field does",
        brief(text),
        brief(word)
    )
}

/// Refuses a name that looks like a product of unknowns.
pub(super) fn check_products(text: &str, names: &BTreeSet<String>) -> Result<()> {
    for name in names.iter().filter(|name| name.len() <= MAX_PRODUCT_BYTES) {
        if let Some(factors) = as_product(name, names) {
            let text = brief(text);
            let product = factors.join("*");
            refuse!(
                Invalid,
                "in `{text}`, `{name}` may be one unknown or a product: write {product}, or give it another name"
            );
        }
    }
    Ok(())
}

/// The factors, if the name is two or more that the equation has, customary letters, or a run of
/// the alphabet. One other letter may come first as a coefficient (`ax`), or follow names that the
/// equation has (`ab` beside `a`).
fn as_product<'a>(name: &'a str, names: &BTreeSet<String>) -> Option<Vec<&'a str>> {
    let is_named = |part: &str| part != name && names.contains(part);
    let is_unknown =
        |part: &str| is_named(part) || (is_symbol(part) && part.starts_with(|c| CUSTOMARY.contains(c)));
    let mut cuts = name.char_indices().skip(1).map(|(at, _)| name.split_at(at));
    let is_greek = GREEK.contains(&name);
    let with_one_stranger = cuts.find_map(|(head, tail)| {
        let factors = if is_named(head) && !is_greek && is_symbol(tail) {
            vec![tail]
        } else if is_named(head) || (is_symbol(head) && !is_greek) {
            split(tail, if is_greek { &is_named } else { &is_unknown })?
        } else {
            return None;
        };
        Some([vec![head], factors].concat())
    });
    with_one_stranger.or_else(|| {
        let letters: Vec<char> = name.chars().collect();
        let is_run = letters.len() > 1 && letters.windows(2).all(|pair| pair[1] as u32 == pair[0] as u32 + 1);
        split(name, &|part| is_run && part.chars().count() == 1)
    })
}

/// One letter, with or without an index.
fn is_symbol(part: &str) -> bool {
    let index = part.strip_prefix(char::is_alphabetic).map(|index| index.strip_prefix('_').unwrap_or(index));
    index.is_some_and(|index| index.chars().all(|c| c.is_ascii_digit())) && !part.ends_with('_')
}

/// The text as parts that all fit.
fn split<'a>(text: &'a str, fits: &dyn Fn(&str) -> bool) -> Option<Vec<&'a str>> {
    // `splits[end]` is a way to split the text before `end`.
    let mut splits: Vec<Option<Vec<&str>>> = vec![None; text.len() + 1];
    splits[0] = Some(Vec::new());
    for end in 1..=text.len() {
        splits[end] = (0..end).find_map(|start| {
            let part = text.get(start..end).filter(|part| fits(part))?;
            Some([splits[start].as_deref()?, &[part]].concat())
        });
    }
    splits.pop().flatten()
}
