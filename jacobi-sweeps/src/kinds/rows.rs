//! The report of a command, cut to serve as one record among many.

use anyhow::Result;
use jacobi_formats::Format;
use std::io::{self, Write};

/// Appends what a command prints in JSON or CSV, without the line break of the first or the header of the second.
pub fn as_rows(
    bytes: &mut Vec<u8>,
    format: Format,
    write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
) -> Result<()> {
    let start = bytes.len();
    write(bytes)?;
    match format {
        Format::Csv => drop(bytes.drain(start..start + header_of(&bytes[start..]).len())),
        _ => drop(bytes.pop()),
    }
    Ok(())
}

/// Writes just the header of what a command prints in CSV.
pub fn as_header(out: &mut dyn Write, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<()> {
    let mut table = Vec::new();
    write(&mut table)?;
    Ok(out.write_all(header_of(&table))?)
}

fn header_of(table: &[u8]) -> &[u8] {
    table.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default()
}
