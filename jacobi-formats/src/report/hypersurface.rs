//! The zeta function of a hypersurface.

use super::zeta::{Summary, field_json, modulus, series};
use super::{csv, join};
use crate::Format;
use crate::json::{self, Integer, Text, integers, object};
use jacobi::Field;
use jacobi_uses::{Equation, HypersurfaceZeta};
use std::io::{self, Write};

/// Prints the number of points of a hypersurface over a field, and the factor P(T) of its zeta function
/// that comes from the primitive middle cohomology.
pub fn write_hypersurface_zeta(
    out: &mut dyn Write,
    format: Format,
    field: &Field,
    equation: &Equation,
    zeta: &HypersurfaceZeta,
) -> io::Result<()> {
    let HypersurfaceZeta { dimension, polynomial, points, .. } = zeta;
    match format {
        Format::Json => {
            let whole = object! {
                field: field_json(field), equation: Text(equation), dimension: dimension, polynomial: integers(polynomial),
                points: Integer(points)
            };
            json::write(out, &whole)
        }
        Format::Csv => {
            hypersurface_csv_header(out, polynomial.len().saturating_sub(1))?;
            let (modulus, equation) =
                (modulus(field).unwrap_or_default(), csv::expression(&equation.to_string()));
            writeln!(out, "{field},{modulus},{equation},{dimension},{points},{}", join(polynomial, ","))
        }
        _ => {
            let values = &[("dimension", (*dimension).into()), ("points", points.clone().into())];
            Summary { field, equation, values, owner: "variety", name: "P" }.write(out, format, polynomial)
        }
    }
}

/// Prints the CSV header for a polynomial P of this degree.
pub fn hypersurface_csv_header(out: &mut dyn Write, degree: usize) -> io::Result<()> {
    writeln!(
        out,
        "field,modulus,equation,dimension,points,{}",
        join((0..=degree).map(|t| format!("c{t}")), ",")
    )
}

/// Appends the zeta function over one field as a line of text, for a table of many fields.
pub fn append_hypersurface_line(
    bytes: &mut Vec<u8>,
    field: &Field,
    zeta: &HypersurfaceZeta,
) -> io::Result<()> {
    writeln!(bytes, "field {field}: points {}, P(T) = {}", zeta.points, series(&zeta.polynomial))
}
