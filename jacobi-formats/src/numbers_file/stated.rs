//! The field, modulus and generator that a file of ours states.

use super::cell;
use super::fault::Fault;
use super::rows::Row;

/// What a file states. Each item is written as the option of the same name takes it.
#[derive(Debug, Default, PartialEq)]
pub struct Stated {
    pub field: Option<String>,
    pub modulus: Option<String>,
    pub generator: Option<String>,
}

/// Our files give all of these. A title or a column that only mentions a generator states nothing.
const SIGNATURE: [&str; 3] = ["field", "order", "parity"];
/// Our headers come within this many lines, even under a title.
const HEAD: usize = 200;

impl Stated {
    /// From the lines of a text, GP, Sage or LaTeX header, or else from the columns of a CSV file.
    pub(super) fn find<'a>(text: &str, rows: impl Iterator<Item = Row<'a>>) -> Result<Self, Fault> {
        let head = || text.lines().filter(|line| !line.is_empty()).take(HEAD);
        let value = |name: &str| head().find_map(|line| header_value(line, name));
        if SIGNATURE.iter().all(|name| value(name).is_some()) {
            let generator = value("generator");
            return Ok(Self { field: value("field"), modulus: value("modulus"), generator });
        }
        Self::from_columns(rows)
    }

    fn from_columns<'a>(mut rows: impl Iterator<Item = Row<'a>>) -> Result<Self, Fault> {
        let column =
            |row: &Row, name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        let is_header = |row: &Row| SIGNATURE.iter().all(|name| column(row, name).is_some());
        let Some(header) = rows.by_ref().take(HEAD).find(is_header) else { return Ok(Self::default()) };
        let names = ["field", "modulus", "generator"];
        let columns = names.map(|name| column(&header, name));
        let is_data = |row: &Row| row.cells.iter().filter(|text| cell::is_numeric(text)).nth(2).is_some();
        let mut firsts: [Option<(u32, &str)>; 3] = [None; 3];
        for row in rows.filter(is_data) {
            for ((name, column), first) in names.iter().zip(columns).zip(&mut firsts) {
                let cell = column.and_then(|at| row.cells.get(at)).filter(|cell| !cell.is_empty());
                let Some(&cell) = cell else { continue };
                let (line, value) = *first.get_or_insert((row.line, cell));
                if value != cell && plain(value) != plain(cell) {
                    return Err(Fault::of_meaning(format!(
                        "the {name} is {value:.40} in line {line}, but {cell:.40} in line {}: keep only the rows of one {name}",
                        row.line
                    )));
                }
            }
        }
        let [field, modulus, generator] = firsts.map(|first| first.map(|(_, cell)| plain(cell)));
        Ok(Self { field, modulus, generator })
    }
}

/// An integer without a spreadsheet's grouping or decimals. Anything else stays as it is.
pub fn plain(text: &str) -> String {
    let integer = cell::digits(text, '.').or_else(|_| cell::digits(text, ','));
    integer.map_or_else(|_| cell::bare(text).into(), |integer| integer.to_string())
}

/// The value in `generator   x + 1`, which may be a comment, or in LaTeX's `generator: $x$ $+$ $1$\\`.
fn header_value(line: &str, name: &str) -> Option<String> {
    let value = line.trim_start_matches(['#', '\\', ' ', '\t']).strip_prefix(name)?;
    let value = value.strip_prefix([' ', '\t', ':'])?.replace(['$', '{', '}', '\\'], "");
    Some(value.trim().to_string()).filter(|value| !value.is_empty())
}
