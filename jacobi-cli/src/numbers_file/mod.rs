//! Cyclotomic numbers from a file.
//!
//! bytes ──► text ──► JSON, table or printed ──► entries (a, b, count) ──► verified numbers
//!
//! Where the text leaves the layout, the decimal mark or the parity open, each reading is tried. Only
//! one that passes the identities is accepted, so a guess cannot become a wrong result.

mod assemble;
mod cell;
mod decode;
mod json;
mod printed;
mod rows;
mod stated;
mod table;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, anyhow};
use jacobi::{BigInt, CyclotomicNumbers, Field, Order};
use printed::Printed;
pub use stated::Stated;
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
    /// The line reached, [`Fault::SHAPE_READ`], or [`Fault::ALL_READ`] less the number of faulty classes.
    reach: usize,
    message: String,
}

impl Fault {
    const ALL_READ: usize = usize::MAX;
    const SHAPE_READ: usize = usize::MAX / 2;

    fn at(place: Place, message: impl fmt::Display) -> Self {
        let (Place::Line(reach) | Place::Item(reach)) = place;
        Self { reach, message: format!("{place}: {message}") }
    }

    fn whole(message: impl fmt::Display) -> Self {
        Self { reach: Self::ALL_READ, message: message.to_string() }
    }

    /// Every number was read, but they make no table.
    fn shape(message: impl fmt::Display) -> Self {
        Self { reach: Self::SHAPE_READ, message: message.to_string() }
    }

    fn furthest(self, other: Self) -> Self {
        if other.reach > self.reach { other } else { self }
    }
}

pub struct File {
    /// What messages call it.
    pub name: String,
    pub numbers: CyclotomicNumbers,
    pub stated: Stated,
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, order: Order, field: Option<&Field>) -> Result<File> {
    let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
    let bytes = load(path).with_context(|| format!("cannot read {name}"))?;
    let (numbers, stated) =
        parse(&bytes, order, field).map_err(|fault| anyhow!("{name}: {}", fault.message))?;
    Ok(File { name, numbers, stated })
}

fn load(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let limit = "it is too large: the limit is 4 GiB";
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

fn parse(bytes: &[u8], order: Order, field: Option<&Field>) -> Result<(CyclotomicNumbers, Stated), Fault> {
    let text = decode::unbroken(decode::text(bytes)?);
    let verify = |entries: &[Entry]| assemble::numbers(entries, order, field);
    if let Some(document) = json::find(&text) {
        return match json::entries(&document, order) {
            Ok((entries, stated)) => Ok((verify(&entries)?, stated)),
            // Broken or foreign JSON may be a printed dictionary, but ours is read whole or not at all.
            Err(fault) if fault.reach != Fault::SHAPE_READ || document.contains("\"version\"") => Err(fault),
            Err(fault) => Ok((printed(&text, order, fault, verify)?, Stated::default())),
        };
    }
    let reading = |mark| verify(&table::entries(rows::split(&text), order, mark)?);
    let numbers = reading('.')
        .or_else(|point| reading(',').map_err(|comma| point.furthest(comma)))
        .or_else(|fault| printed(&text, order, fault, verify))?;
    Ok((numbers, Stated::find(&text, rows::split(&text))?))
}

/// Looks for printed numbers in a text that failed as JSON or as a table, and picks the fault to tell.
fn printed(
    text: &str,
    order: Order,
    earlier: Fault,
    verify: impl Fn(&[Entry]) -> Result<CyclotomicNumbers, Fault>,
) -> Result<CyclotomicNumbers, Fault> {
    // The layout was understood, and the numbers themselves are at fault.
    if earlier.reach == Fault::ALL_READ {
        return Err(earlier);
    }
    let printed = Printed::new(text, order.get());
    let was_assembled = earlier.reach > Fault::SHAPE_READ;
    let found_nothing = earlier.reach == 0;
    // A damaged table may hold a shape by chance, but then few of its entries agree.
    let nearly_passes = |fault: &Fault| fault.reach > Fault::ALL_READ - order.get();
    printed.read(verify).map_err(|fault| match fault {
        Some(fault) if was_assembled => earlier.furthest(fault),
        Some(fault) if found_nothing || printed.has_notation() || nearly_passes(&fault) => fault,
        None if found_nothing => printed.misfit().unwrap_or(earlier),
        _ => earlier,
    })
}
