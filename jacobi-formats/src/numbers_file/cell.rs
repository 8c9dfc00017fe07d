//! One integer, as people and spreadsheets write it.

use jacobi::BigInt;
use std::borrow::Cow;

/// No count of a field within the limits is longer, even with its digits grouped.
const MAX_LENGTH: usize = 8000;
const GROUPING: [char; 9] = ['.', ',', ' ', '\'', '’', '_', '\u{a0}', '\u{202f}', '\u{2009}'];

/// The cell without what a spreadsheet puts round it to keep it as text.
pub fn bare(cell: &str) -> &str {
    cell.trim().trim_start_matches('=').trim_matches(['"', '\'', '“', '”']).trim()
}

/// Whether the cell is meant as a number, even if it is no whole one.
pub fn is_numeric(cell: &str) -> bool {
    let cell = bare(cell).trim_start_matches(['+', '-', '−']);
    let is_part = |c: char| c.is_ascii_digit() || GROUPING.contains(&c) || "eE+-".contains(c);
    cell.starts_with(|c: char| c.is_ascii_digit()) && cell.chars().all(is_part)
}

/// The plain decimal digits of a cell, given the decimal mark. The other of `.` and `,` may group digits.
pub fn digits(cell: &str, mark: char) -> Result<Cow<'_, str>, String> {
    match cell.as_bytes() {
        [b'0'] => Ok(cell.into()),
        [b'1'..=b'9', rest @ ..] if rest.len() < MAX_LENGTH && rest.iter().all(u8::is_ascii_digit) => {
            Ok(cell.into())
        }
        _ => Ok(integer(cell, mark)?.to_string().into()),
    }
}

fn integer(cell: &str, mark: char) -> Result<BigInt, String> {
    let text = bare(cell);
    let fault = |why: &str| format!("`{text:.40}` {why}");
    if text.is_empty() {
        return Err("a cell is empty: write 0 for a count of none".into());
    } else if !is_numeric(text) || text.len() > MAX_LENGTH {
        return Err(fault("is not a number"));
    } else if text.starts_with(['-', '−']) {
        return Err(fault("is negative"));
    }
    let (mantissa, exponent) =
        text.trim_start_matches('+').split_once(['e', 'E']).unwrap_or((text.trim_start_matches('+'), "0"));
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let mut groups = whole.split(GROUPING);
    let first = groups.next().unwrap_or_default();
    let rest: Vec<_> = groups.collect();
    // Groups of three, or of two before the last as in India.
    let is_grouped = rest.last().is_none_or(|last| last.len() == 3 && first.len() <= 3)
        && rest.iter().all(|group| matches!(group.len(), 2 | 3));
    let (Ok(exponent), true) = (exponent.parse::<usize>(), is_grouped) else {
        return Err(fault("is not a whole number"));
    };
    // A spreadsheet keeps 15 digits, and shows fewer.
    let Some((shifted, remainder)) = fraction.split_at_checked(exponent).filter(|_| exponent < 15) else {
        return Err(fault(
            "was rounded, probably by a spreadsheet: format the column as text, and enter all the digits",
        ));
    };
    let digits = format!("{first}{}{shifted}", rest.concat());
    digits
        .parse()
        .ok()
        .filter(|_| remainder.bytes().all(|digit| digit == b'0'))
        .ok_or_else(|| fault("is not a whole number"))
}
