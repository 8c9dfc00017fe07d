//! Cyclotomic numbers from a file.
//!
//!     bytes ──► text ──► rows of cells ──► entries (a, b, count) ──► verified numbers
//!
//! Where the text leaves the decimal mark or the parity open, each reading is tried. Only one that
//! passes the identities is accepted, so a guess cannot become a wrong result.

mod assemble;
mod cell;
mod decode;
mod json;
mod rows;
mod table;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, anyhow};
use jacobi::{BigInt, CyclotomicNumbers, Field, Order};
use std::fmt;
use std::io::Read;
use std::path::Path;

const MAX_BYTES: u64 = 4 << 30;

/// Where a number stands.
#[derive(Clone, Copy, Debug)]
enum Place {
    Line(usize),
    /// In a JSON list, from 1.
    Item(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Item(item) => write!(f, "item {item}"),
        }
    }
}

struct Entry {
    place: Place,
    pair: (usize, usize),
    count: BigInt,
}

/// Why one reading failed. Of several, the user hears of the one that got furthest.
struct Fault {
    /// The line reached, or [`Fault::ALL_READ`] less the number of faulty classes.
    reach: usize,
    message: String,
}

impl Fault {
    const ALL_READ: usize = usize::MAX;

    fn at(place: Place, message: impl fmt::Display) -> Self {
        let (Place::Line(reach) | Place::Item(reach)) = place;
        Self { reach, message: format!("{place}: {message}") }
    }

    fn whole(message: impl fmt::Display) -> Self {
        Self { reach: Self::ALL_READ, message: message.to_string() }
    }

    fn furthest(self, other: Self) -> Self {
        if other.reach > self.reach { other } else { self }
    }
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, order: Order, field: Option<&Field>) -> Result<CyclotomicNumbers> {
    let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
    let bytes = load(path).with_context(|| format!("cannot read {name}"))?;
    parse(&bytes, order, field).map_err(|fault| anyhow!("{name}: {}", fault.message))
}

fn load(path: &Path) -> Result<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), "it is too large: the limit is 4 GiB");
    let source: Box<dyn Read> =
        if path == "-" { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    anyhow::ensure!(path.metadata().map_or(true, |file| file.len() <= MAX_BYTES), limit);
    let mut source = source.take(MAX_BYTES + 1);
    // A look at the start refuses a binary file before all of it is in memory.
    (&mut source).take(4096).read_to_end(&mut bytes)?;
    decode::text(&bytes).map_err(|fault| anyhow!(fault.message))?;
    source.read_to_end(&mut bytes)?;
    anyhow::ensure!(bytes.len() as u64 <= MAX_BYTES, limit);
    Ok(bytes)
}

fn parse(bytes: &[u8], order: Order, field: Option<&Field>) -> Result<CyclotomicNumbers, Fault> {
    let text = decode::text(bytes)?;
    if let Some(document) = json::find(&text) {
        return assemble::numbers(&json::entries(&document, order)?, order, field);
    }
    let reading = |mark| assemble::numbers(&table::entries(rows::split(&text), order, mark)?, order, field);
    reading('.').or_else(|point| reading(',').map_err(|comma| point.furthest(comma)))
}
