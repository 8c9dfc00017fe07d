//! A curve at one prime, as a row of a table of many primes.

use super::zeta::{self, field_json, values_json};
use crate::Format;
use crate::json::{Integer, object};
use jacobi::{BigInt, Field};
use jacobi_uses::Zeta;
use std::io::{self, Write};

/// The trace of Frobenius of a curve over one field, and optionally its whole zeta function.
#[derive(Clone, Debug)]
pub struct Frobenius {
    /// The field, of q elements.
    pub field: Field,
    /// The trace, which is q + 1 minus the number of points.
    pub trace: BigInt,
    /// The zeta function, or `None` if only the trace is wanted.
    pub zeta: Option<Zeta>,
}

impl Frobenius {
    /// Prints the CSV header for zeta functions of this genus. If `genus` is `None`, it prints the header
    /// for traces alone.
    #[doc(hidden)]
    pub fn csv_header(out: &mut dyn Write, genus: Option<usize>) -> io::Result<()> {
        match genus {
            Some(genus) => zeta::csv_header(out, genus),
            None => writeln!(out, "field,trace"),
        }
    }

    /// Appends a JSON object without a line break, a CSV row, or in any other format a line of text.
    /// `equation` is the text that the curve displays.
    #[doc(hidden)]
    pub fn append_row(&self, bytes: &mut Vec<u8>, format: Format, equation: &str) -> io::Result<()> {
        let Self { field, trace, zeta } = self;
        match (format, zeta) {
            (Format::Json, None) => Ok(serde_json::to_writer(
                bytes,
                &object! { field: field_json(field), trace: Integer(trace) },
            )?),
            (Format::Json, Some(zeta)) => {
                let setting = object! { field: field_json(field), equation: equation };
                Ok(serde_json::to_writer(bytes, &setting.and(Some(values_json(zeta))))?)
            }
            (Format::Csv, None) => writeln!(bytes, "{field},{trace}"),
            (Format::Csv, Some(zeta)) => zeta::csv_row(bytes, field, equation, zeta),
            (_, None) => writeln!(bytes, "field {field}: trace {trace}"),
            (_, Some(zeta)) => writeln!(
                bytes,
                "field {field}: trace {trace}, points {}, jacobian {}, L(T) = {}",
                zeta.points(),
                zeta.jacobian(),
                zeta::series(zeta.polynomial())
            ),
        }
    }
}
