//! Results in each format.

pub mod classes;
pub mod complex;
pub mod csv;
pub mod gauss;
pub mod latex;
pub mod numbers;
pub mod periods;
pub mod single_sum;
pub mod sums;
pub mod symbols;
pub mod weights;
pub mod zeta;

use crate::arguments::Format;
use std::fmt::Display;
use std::io::{self, Write};

fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// What starts a comment.
pub fn comment(format: Format) -> &'static str {
    match format {
        Format::Gp => "\\\\ ",
        Format::Sage => "# ",
        _ => "",
    }
}

/// Assigns a list, an item a line. GP reads several lines as one only within braces.
fn assign(
    out: &mut dyn Write,
    format: Format,
    name: &str,
    items: impl Iterator<Item = String>,
    separator: &str,
) -> io::Result<()> {
    let (open, close) = if format == Format::Gp { ("{", ";}") } else { ("", "") };
    write!(out, "{open}{name} = [")?;
    for (at, item) in items.enumerate() {
        write!(out, "{}\n  {item}", if at == 0 { "" } else { separator })?;
    }
    writeln!(out, "\n]{close}")
}
