//! The zeta function of a hypersurface.

use super::zeta::{Summary, field_json, modulus, series};
use super::{csv, join};
use crate::Format;
use crate::json::{self, Integer, integers, object};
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
    if format == Format::Csv {
        hypersurface_csv_header(out, polynomial.len().saturating_sub(1))?;
    }
    if matches!(format, Format::Json | Format::Csv) {
        return write_hypersurface_row(out, format, field, &equation.to_string(), zeta);
    }
    let values = &[("dimension", (*dimension).into()), ("points", points.clone().into())];
    Summary { field, equation, values, owner: "variety", name: "P" }.write(out, format, polynomial)
}

/// Prints the CSV header for a polynomial P of this degree.
#[doc(hidden)]
pub fn hypersurface_csv_header(out: &mut dyn Write, degree: usize) -> io::Result<()> {
    writeln!(
        out,
        "field,modulus,equation,dimension,points,{}",
        join((0..=degree).map(|t| format!("c{t}")), ",")
    )
}

/// Prints the zeta function over one field as one line, for a table of many fields. The line is JSON, CSV without its
/// header, or text in any other format. `equation` is the equation as it is displayed.
#[doc(hidden)]
pub fn write_hypersurface_row(
    out: &mut dyn Write,
    format: Format,
    field: &Field,
    equation: &str,
    zeta: &HypersurfaceZeta,
) -> io::Result<()> {
    let HypersurfaceZeta { dimension, polynomial, points, .. } = zeta;
    match format {
        Format::Json => {
            let whole = object! {
                field: field_json(field), equation: equation, dimension: dimension, polynomial: integers(polynomial),
                points: Integer(points)
            };
            json::write(out, &whole)
        }
        Format::Csv => {
            let (modulus, equation) = (modulus(field).unwrap_or_default(), csv::expression(equation));
            writeln!(out, "{field},{modulus},{equation},{dimension},{points},{}", join(polynomial, ","))
        }
        _ => writeln!(out, "field {field}: points {points}, P(T) = {}", series(polynomial)),
    }
}
