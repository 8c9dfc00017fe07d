//! Reads entries from rows of cells: named columns, triples without a header, or a matrix.

use super::assemble::Tally;
use super::cell;
use super::fault::{Fault, Place, Reach};
use super::rows::{Row, Rows};
use crate::report::numbers::VERSION;
use crate::{Flag, Spelling};

const NAMES: [&[&str]; 3] =
    [&["a", "i", "row"], &["b", "j", "column", "col"], &["count", "counts", "number", "value", "n"]];

pub fn read(rows: Rows, tally: &mut Tally) -> Result<(), Fault> {
    let rows = || {
        let filled = rows.iter().filter(|row| row.cells.iter().any(|cell| !cell.is_empty()));
        // What stands above the header or the first numbers is a title.
        filled.skip_while(|row| columns(row).is_none() && !starts_with_numbers(row))
    };
    let Some(first) = rows().next() else { return Ok(()) };
    match columns(&first) {
        Some(columns) => named(&first, columns, rows().skip(1), tally),
        None => unnamed(&first, rows, tally),
    }
}

fn column(header: &Row, names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)))
}

/// The columns of a, b and the count, if this is a header.
fn columns(row: &Row) -> Option<[usize; 3]> {
    Some([column(row, NAMES[0])?, column(row, NAMES[1])?, column(row, NAMES[2])?])
}

/// The cells, without empty ones at either end.
fn trimmed<'a, 'b>(row: &'b Row<'a>) -> &'b [&'a str] {
    let end = row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    &row.cells[row.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(end)..end]
}

fn starts_with_numbers(row: &Row) -> bool {
    trimmed(row).get(..2).is_some_and(|cells| cells.iter().all(|text| cell::is_numeric(text)))
}

/// Checks a version, which is given by its digits.
pub fn check_version(version: &str) -> Result<(), String> {
    match version.parse::<i64>() {
        Ok(version) if version <= VERSION.into() => Ok(()),
        _ => Err(format!("format version {version} needs a newer release of jacobi")),
    }
}

pub fn matrix<'a>(
    rows: impl Iterator<Item = Result<(Place, Vec<&'a str>), Fault>>,
    tally: &mut Tally,
) -> Result<(), Fault> {
    let e = tally.e();
    let mut height = 0;
    for row in rows {
        let (place, cells) = row?;
        if cells.len() != e {
            let cause = format!("cells are neither a, b, count nor a row of a matrix of order {e}");
            return Err(Fault::of_order(Reach::Place(place), format!("{place}: {} {cause}", cells.len())));
        }
        cells.iter().enumerate().try_for_each(|(b, cell)| tally.add(place, (height % e, b), cell))?;
        height += 1;
    }
    let message = |spell: Spelling| {
        let option = spell(Flag::Order);
        format!(
            "the matrix has {height} rows, but order {e} needs {e}: check {option}, and that no row is missing"
        )
    };
    if height == e { Ok(()) } else { Err(Fault::naming(Reach::Shape, message)) }
}

fn named<'a>(
    header: &Row,
    columns: [usize; 3],
    rows: impl Iterator<Item = Row<'a>>,
    tally: &mut Tally,
) -> Result<(), Fault> {
    let version = column(header, &["version"]);
    let pick = |row: &Row<'a>| columns.map(|column| row.cells.get(column).copied().unwrap_or_default());
    let numbers = |row: &Row<'a>| pick(row).into_iter().filter(|text| cell::is_numeric(text)).count();
    let mut add = |row: &Row<'a>| {
        let place = Place::Line(row.line);
        if row.cells.iter().skip(header.cells.len()).any(|text| cell::is_numeric(text)) {
            return Err(Fault::at(place, TOO_MANY));
        }
        if let Some(text) = version.and_then(|column| row.cells.get(column)) {
            check_version(&tally.digits(place, text)?).map_err(|why| Fault::at(place, why))?;
        }
        tally.add_triple(place, pick(row))
    };
    // A row of units may follow the header.
    let mut rows = rows.skip_while(|row| numbers(row) == 0).filter(|row| row.cells != header.cells);
    match rows.find_map(|row| Some((add(&row).err()?, row))) {
        // A bad row starts the footer, unless there is data in it or after it.
        Some((fault, row)) if numbers(&row) >= 2 || rows.any(|row| numbers(&row) >= 2) => Err(fault),
        _ => Ok(()),
    }
}

fn unnamed<'a, I: Iterator<Item = Row<'a>>>(
    first: &Row<'a>,
    rows: impl Fn() -> I,
    tally: &mut Tally,
) -> Result<(), Fault> {
    let e = tally.e();
    // A row has at most `MAX_CELLS` cells. What follows the last row of numbers is a footer.
    let mut widths = Vec::new();
    let mut height = 0;
    for row in rows() {
        widths.push(trimmed(&row).len() as u16);
        height = if starts_with_numbers(&row) { widths.len() } else { height };
    }
    let (place, top) = (Place::Line(first.line), trimmed(first));
    if (height, top.len()) == (1, e * e) {
        return matrix(top.chunks(e).map(|cells| Ok((place, cells.to_vec()))), tally);
    }
    // A matrix may carry its indices along the top and down the side, from 0 or from 1.
    let is_index =
        |(text, index): (&str, usize)| tally.digits(place, text).is_ok_and(|text| text.parse() == Ok(index));
    let has_top =
        height == e + 1 && top.len() == e && (0..2).any(|from| top.iter().copied().zip(from..).all(is_index));
    let body = || rows().take(height).skip(has_top.into());
    let widths = &widths[has_top.into()..height];
    let height = widths.len();
    let of_width = |cells: usize| widths.iter().filter(|&&width| usize::from(width) == cells).count();
    let side_counts = |from| body().map(|row| trimmed(&row)[0]).zip(from..).all(is_index);
    // At order 2, rows that start with 0 and 1 could be a, b, count.
    let has_side = of_width(e + 1) == height
        && ((height == e && side_counts(1)) || ((has_top || e > 2) && side_counts(0)));
    let side = usize::from(has_side);
    let mut rows = body().map(|row| (Place::Line(row.line), trimmed(&row)[side..].to_vec()));
    // Order 3 has four classes, so three rows of three are its matrix.
    let triples = of_width(3 + side);
    if triples == 0 || (e, height) == (3, 3) || (e != 3 && of_width(e + side) > triples) {
        return matrix(rows.map(Ok), tally);
    }
    rows.try_for_each(|(place, cells)| match cells[..] {
        [a, b, count] => tally.add_triple(place, [a, b, count]),
        [_, _, _, ..] => Err(Fault::at(place, TOO_MANY)),
        _ => Err(Fault::at(place, "there are too few cells: give a, b and a count")),
    })
}

const TOO_MANY: &str = "there are too many cells, which is ambiguous: if digits are grouped, quote the count or remove the grouping";
