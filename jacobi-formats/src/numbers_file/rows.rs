//! Splits text into rows of cells: delimited lines, lines of `(a,b) = count`, or lists in brackets.

use super::cell;

pub struct Row<'a> {
    pub line: u32,
    pub cells: Vec<&'a str>,
}

/// The delimiters, in order of preference. A space stands for any run of spaces and tabs.
const DELIMITERS: [char; 6] = ['\t', ';', '|', '&', ',', ' '];

/// Further cells of a row are dropped, which bounds its memory. No matrix has this many columns or, as it is no
/// square, this many entries. So a longer list of all the numbers is left to `printed`.
pub const MAX_CELLS: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Rows<'a> {
    text: &'a str,
    /// `None` if the rows are lists in brackets.
    delimiter: Option<char>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str) -> Self {
        let lines = || lines(text).map(|(_, text)| text);
        let sample: Vec<_> = lines().filter(|text| !text.trim().is_empty()).take(200).collect();
        let score = |&delimiter: &char| sample.iter().filter(|text| is_data(&cells(text, delimiter))).count();
        let delimiter =
            if lines().any(opens_list) { None } else { DELIMITERS.into_iter().rev().max_by_key(score) };
        Self { text, delimiter }
    }

    pub fn iter(self) -> Box<dyn Iterator<Item = Row<'a>> + 'a> {
        let Some(delimiter) = self.delimiter else { return Box::new(bracketed(self.text)) };
        let row =
            move |(line, text)| Row { line, cells: equation(text).unwrap_or_else(|| cells(text, delimiter)) };
        Box::new(lines(self.text).map(row))
    }
}

/// The numbered lines without the comments, except for a header that is written as one.
fn lines(text: &str) -> impl Iterator<Item = (u32, &str)> {
    (1..=u32::MAX).zip(text.lines()).filter_map(|(line, text)| match is_comment(text) {
        true => text.to_lowercase().contains("count").then(|| (line, text.trim_start_matches(['#', ' ']))),
        false => Some((line, text)),
    })
}

/// A spreadsheet's `#N/A` or `#DIV/0!` is a bad cell, not a comment.
pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_hash =
        line.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_uppercase()));
    is_hash || ["\\\\", "//", "```"].iter().any(|start| line.starts_with(start))
}

/// Whether at least two cells are whole numbers, under either decimal mark.
fn is_data(cells: &[&str]) -> bool {
    cells
        .iter()
        .filter(|text| ['.', ','].iter().any(|&mark| cell::digits(text, mark).is_ok()))
        .nth(1)
        .is_some()
}

/// Splits at the delimiters that are outside double quotes.
fn cells(text: &str, delimiter: char) -> Vec<&str> {
    let mut quoted = false;
    let cells = text.trim_end_matches(['\\', ' ']).split(|c| {
        quoted ^= c == '"';
        !quoted && (c == delimiter || (delimiter == ' ' && c == '\t'))
    });
    cells.filter(|cell| delimiter != ' ' || !cell.is_empty()).take(MAX_CELLS).map(cell::bare).collect()
}

/// The three cells of `(a,b) = count`.
fn equation(text: &str) -> Option<Vec<&str>> {
    let (pair, count) = text.split_once('(')?.1.split_once(')')?;
    let (a, b) = pair.split_once(',')?;
    let count = count.trim_matches(|c: char| c.is_whitespace() || "=:,;$\"".contains(c));
    (cell::is_numeric(a) && cell::is_numeric(b) && !count.is_empty()).then(|| vec![a, b, count])
}

/// Whether a line starts a list of numbers. Brackets in a title do not.
fn opens_list(text: &str) -> bool {
    let Some((_, list)) = text.split_once('[') else { return false };
    let first = list.trim_start_matches(['[', ' ', '(']).split([']', ';', ')']).next().unwrap_or_default();
    list_cells(first).next().is_none()
        || list_cells(first).filter(|text| cell::is_numeric(text)).nth(1).is_some()
}

fn list_cells(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ' ', '\t']).filter(|cell| !cell.is_empty())
}

/// Within square brackets, a row ends at a bracket or a semicolon, and may span lines.
fn bracketed(text: &str) -> impl Iterator<Item = Row<'_>> {
    const ENDS: [char; 5] = ['[', ']', ';', '(', ')'];
    let mut pieces =
        lines(text).flat_map(|(line, text)| text.split_inclusive(ENDS).map(move |piece| (line, piece)));
    let mut depth = 0usize;
    std::iter::from_fn(move || {
        let mut row = None;
        for (line, piece) in pieces.by_ref() {
            let content = piece.trim_end_matches(ENDS);
            if depth > 0 && list_cells(content).next().is_some() {
                let Row { cells, .. } = row.get_or_insert(Row { line, cells: Vec::new() });
                cells.extend(list_cells(content).take(MAX_CELLS - cells.len()));
            }
            depth =
                (depth + usize::from(piece.ends_with('['))).saturating_sub(usize::from(piece.ends_with(']')));
            if row.is_some() && content != piece {
                break;
            }
        }
        row
    })
}
