//! Cells that a spreadsheet does not take for formulas.

/// The signs that start a formula. Some spreadsheets count their wide forms too.
const SIGNS: [char; 4] = ['+', '-', '＋', '－'];

/// An equation or an element of a field. A 0 goes before a leading sign, so the cell is text to a
/// spreadsheet and the same expression to a program. A negative integer stays a number.
///
/// The text must have been parsed, so that it cannot start with `=` or `@`.
pub fn expression(text: &str) -> String {
    let is_integer = text.strip_prefix('-').is_some_and(|size| size.bytes().all(|c| c.is_ascii_digit()));
    let text = match text.chars().next() {
        Some(sign) if SIGNS.contains(&sign) && !is_integer => {
            format!("0 {sign} {}", text[sign.len_utf8()..].trim_start())
        }
        _ => text.into(),
    };
    // A numeral may hold commas.
    if text.contains([',', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
