//! Lists that one argument holds.

use crate::arguments;
use anyhow::{Result, bail};
use jacobi::expression::{brief, parse_integer, parse_list_item};

/// Splits a list, which may stand in brackets. A comma always separates two items.
pub fn split_list(text: &str) -> Vec<&str> {
    let is_balanced =
        |item: &str| item.matches(['(', '[', '{']).count() == item.matches([')', ']', '}']).count();
    let is_whole = text.split(',').all(is_balanced);
    let list = if is_whole { text } else { arguments::unbracketed(text) };
    list.split(',').collect()
}

/// Splits a list of integers, each of which a message calls `name`, and refuses one that may hold grouped digits.
pub fn split_integers<'a>(text: &'a str, name: &str) -> Result<Vec<&'a str>> {
    let items = split_list(text);
    // Nobody writes an integer as 000 or 024, so that may be a group of digits.
    let is_group =
        |item: &str| item.starts_with('0') && item.chars().take_while(char::is_ascii_digit).count() == 3;
    if let Some([before, group]) = items.windows(2).find(|pair| is_group(pair[1])) {
        let both = brief(format!("{},{group}", before.trim()));
        bail!("`{both}` may be one {name} or two: write each without grouping commas or leading zeros");
    }
    // An item such as `1 100` may itself be a list. The caller refuses one that is no integer.
    for item in items.iter().filter(|item| parse_integer(item).is_ok()) {
        parse_list_item(item)?;
    }
    Ok(items)
}
