//! Cyclotomic numbers from a file.
//!
//! bytes ──► text ──► JSON, table or printed ──► entries (a, b, count) ──► verified numbers
//!
//! Where the text leaves the layout, the decimal mark or the parity open, each reading is tried. Only
//! one that passes the identities is accepted, so a guess cannot become a wrong result.
//!
//! Only the text and one entry of each class are kept in memory. Rows, tokens and entries are streams, and each
//! reading goes through the text anew.

mod assemble;
mod cell;
mod decode;
mod fault;
mod json;
mod known;
mod printed;
mod rows;
mod stated;
mod table;
#[cfg(test)]
mod tests;

use crate::{Error, Setting};
use anyhow::{Context, Result, ensure};
use assemble::Wanted;
use fault::{Fault, Reach};
use jacobi::{CyclotomicNumbers, ErrorKind, Order};
pub use known::Known;
use stated::Stated;
use std::fs::File;
use std::io::Read;
use std::path::Path;

const MAX_BYTES: u64 = 4 << 30;
const TOO_LARGE: &str = "it is too large: the limit is 4 GiB";

/// Cyclotomic numbers that were read from a file, and checked against the identities that all cyclotomic
/// numbers satisfy.
///
/// The text may be anything that [`report::Numbers`](crate::report::Numbers) writes, rows of a, b and the
/// number (a,b), or a matrix as other programs print it. It may be in UTF-8, or in UTF-16 with a byte-order
/// mark, and up to 4 GiB long. A generator that the file or the caller states is checked by
/// [`CyclotomicNumbers::check_character`], and the numbers keep it.
///
/// ```
/// use jacobi_formats::{Known, NumbersFile};
/// let text = "[[0, 0, 1], [0, 1, 1], [1, 1, 0]]";
/// let file = NumbersFile::read("the matrix", text.as_bytes(), jacobi::Order::new(3)?, Known::default())?;
/// assert_eq!(file.numbers.field_size(), &7u8.into());
/// assert_eq!(file.setting.generator(), None);
/// # Ok::<(), jacobi_formats::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NumbersFile {
    /// The cyclotomic numbers.
    pub numbers: CyclotomicNumbers,
    /// The field of the numbers, with its modulus and generator if the file or the caller stated them.
    pub setting: Setting,
}

impl NumbersFile {
    /// Reads cyclotomic numbers of this order from a file, and checks them against what is `known`.
    pub fn open(path: impl AsRef<Path>, order: Order, known: Known) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let mut file = open(path.as_ref()).with_context(|| format!("cannot read {name}"))?;
        Ok(read(&name, &mut file, order, known)?)
    }

    /// Reads cyclotomic numbers of this order from a stream, and checks them against what is `known`. Error
    /// messages call the stream `name`.
    pub fn read(name: &str, mut source: impl Read, order: Order, known: Known) -> Result<Self, Error> {
        Ok(read(name, &mut source, order, known)?)
    }
}

fn open(path: &Path) -> Result<File> {
    let file = File::open(path)?;
    check_size(file.metadata().map_or(0, |file| file.len()))?;
    Ok(file)
}

fn check_size(bytes: u64) -> Result<()> {
    ensure!(bytes <= MAX_BYTES, Error::new(ErrorKind::Limit, TOO_LARGE));
    Ok(())
}

fn read(name: &str, source: &mut dyn Read, order: Order, known: Known) -> Result<NumbersFile> {
    let text = decode::text(source).with_context(|| format!("cannot read {name}"))?;
    let (numbers, stated) = parse(text, Wanted { order, field: known.field })
        .map_err(|fault| fault.error)
        .with_context(|| name.to_owned())?;
    known::settle(numbers, &stated, known).with_context(|| name.to_owned())
}

fn parse(text: String, wanted: Wanted) -> Result<(CyclotomicNumbers, Stated), Fault> {
    if let Some(quote) = json::quote(&text) {
        let text = json::strict(text, quote);
        let read = |document: json::Document| {
            Ok((wanted.assemble('.', |tally| document.read(tally))?, document.stated()))
        };
        return match json::Document::new(&text).and_then(read) {
            // Broken or foreign JSON may be a printed dictionary, but ours is read whole or not at all.
            Err(fault) if fault.reach == Reach::Shape && !text.contains("\"version\"") => {
                Ok((printed::read(&text, wanted, fault)?, Stated::default()))
            }
            result => result,
        };
    }
    let rows = rows::Rows::new(&text);
    let reading = |mark| wanted.assemble(mark, |tally| table::read(rows, tally));
    let numbers = reading('.')
        .or_else(|point| reading(',').map_err(|comma| point.furthest(comma)))
        .or_else(|fault| printed::read(&text, wanted, fault))?;
    Ok((numbers, Stated::find(&text, rows.iter())?))
}
