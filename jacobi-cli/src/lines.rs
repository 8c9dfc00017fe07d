//! Reads expressions from a stream, one on each line, and yields each as soon as it is complete.

use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytes;
use jacobi::expression::{brief, parse_integer};
use std::io::{BufReader, Bytes, Read};

/// Twice the longest expression, which leaves room for the line ends within it.
const MAX_BYTES: usize = 1 << 18;

/// Yields each expression with the number of its first line. A backslash continues a line, and a line may be a row of
/// a CSV file with one column. Empty rows and comments are skipped.
pub struct Lines<R> {
    bytes: Bytes<BufReader<DecodeReaderBytes<R, Vec<u8>>>>,
    line: usize,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(input: R) -> Self {
        Self { bytes: BufReader::new(DecodeReaderBytes::new(input)).bytes(), line: 0, after_return: false }
    }

    /// Appends a line that ends in LF, CR or both. Returns `false` at the end of the input.
    fn read_line(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        self.line += 1;
        for byte in self.bytes.by_ref() {
            let byte = byte?;
            match (std::mem::replace(&mut self.after_return, byte == b'\r'), byte) {
                (true, b'\n') => {}
                (_, b'\r' | b'\n') => return Ok(true),
                _ if text.len() >= MAX_BYTES => bail!(
                    "it is too large for the limit of {MAX_BYTES} bytes: put each number on its own line"
                ),
                _ => text.push(byte),
            }
        }
        Ok(false)
    }

    fn read_expression(&mut self) -> Result<Option<(usize, String)>> {
        loop {
            let first = self.line + 1;
            let mut bytes = Vec::new();
            let mut has_more = self.read_line(&mut bytes)?;
            while has_more && bytes.trim_ascii_end().ends_with(b"\\") && bytes.len() < MAX_BYTES {
                bytes.push(b'\n');
                has_more = self.read_line(&mut bytes)?;
            }
            let text = String::from_utf8_lossy(&bytes);
            ensure!(
                !text.contains(['\0', char::REPLACEMENT_CHARACTER]),
                "it cannot be read as text: save the file as UTF-8"
            );
            if let Some(expression) = expression(&text)? {
                return Ok(Some((first, expression)));
            }
            if !has_more {
                return Ok(None);
            }
        }
    }
}

/// The one cell of a row, or `None` for an empty row or a comment.
fn expression(row: &str) -> Result<Option<String>> {
    let row = row.trim_matches(|c: char| c.is_whitespace() || ",;\u{feff}\u{1a}".contains(c));
    let quoted =
        row.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|cell| !cell.contains('"'));
    let cell = quoted.map_or(row, str::trim);
    if cell.is_empty()
        || cell == "#"
        || (cell.starts_with('#') && cell.trim_start_matches('#').starts_with([' ', '\t', '!']))
    {
        return Ok(None);
    }
    ensure!(
        !cell.starts_with('#'),
        "`{}` may be a spreadsheet's error: correct the cell, or put a space after the # of a comment",
        brief(cell)
    );
    // A column of floating-point numbers shows 101 as 101.0, and is exact up to 15 digits.
    let whole = cell.strip_suffix(".0").or(cell.strip_suffix(".00"));
    let cell = whole
        .filter(|whole| whole.len() <= 15 && whole.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(cell);
    // A spreadsheet quotes a number whose digits it has grouped, so those commas part no list.
    let is_grouped = quoted.is_some() && cell.chars().all(|c| c.is_ascii_digit() || c == ',');
    Ok(Some(if is_grouped { parse_integer(cell)?.to_string() } else { cell.into() }))
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<(usize, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_expression().with_context(|| format!("line {}", self.line)).transpose()
    }
}

#[test]
fn every_line_end_and_encoding_gives_the_same_lines() {
    let text = "97\n\n# a list\n12\\\n  34\n5";
    let wide: Vec<u8> =
        "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let narrow = [text.into(), format!("\u{feff}{text}\n").replace('\n', "\r\n"), text.replace('\n', "\r")];
    for bytes in narrow.map(String::into_bytes).into_iter().chain([wide]) {
        let lines: Vec<_> = Lines::new(&bytes[..]).map(Result::unwrap).collect();
        assert_eq!(lines, [(1, "97".into()), (4, "12\\\n  34".into()), (6, "5".into())]);
    }
}
