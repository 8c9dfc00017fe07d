//! The zeta function of a curve.

use super::{assign, comment, csv, latex};
use crate::Format;
use crate::json::{self, Entries, Integer, Object, integers, object};
use crate::notation::{combination, latex_series, polynomial, power};
use jacobi::{BigInt, Field};
use jacobi_uses::{Curve, Zeta};
use serde::Serialize;
use std::io::{self, Write};

/// The field of a count, which no generator affects. A modulus matters if one was given.
pub fn field_json(field: &Field) -> impl Serialize {
    let modulus = field.given_modulus().map(|(modulus, _)| object! { modulus: integers(modulus) });
    object! { p: Integer(field.characteristic()), degree: field.degree() }.and(modulus)
}

/// A given modulus, in its own name.
pub fn modulus(field: &Field) -> Option<String> {
    field.given_modulus().map(|(modulus, name)| polynomial(modulus, name))
}

/// The keys from `genus` to `jacobian`.
pub fn values_json(zeta: &Zeta) -> Object<impl Entries> {
    object! {
        genus: zeta.genus(), polynomial: integers(zeta.polynomial()), trace: Integer(zeta.trace()),
        points: Integer(zeta.points()), jacobian: Integer(zeta.jacobian())
    }
}

/// L(T), lowest power first.
pub fn series(zeta: &Zeta) -> String {
    combination(zeta.polynomial().iter().enumerate().map(|(t, c)| (c.clone(), power("T", t))), "*")
}

pub fn csv_header(out: &mut dyn Write, genus: usize) -> io::Result<()> {
    let coefficients: String = (0..=2 * genus).map(|t| format!(",c{t}")).collect();
    writeln!(out, "field,modulus,equation,genus,trace,points,jacobian{coefficients}")
}

pub fn csv_row(out: &mut dyn Write, field: &Field, equation: &str, zeta: &Zeta) -> io::Result<()> {
    let modulus = modulus(field).unwrap_or_default();
    write!(
        out,
        "{field},{modulus},{},{},{},{},{}",
        csv::expression(equation),
        zeta.genus(),
        zeta.trace(),
        zeta.points(),
        zeta.jacobian()
    )?;
    zeta.polynomial().iter().try_for_each(|c| write!(out, ",{c}"))?;
    writeln!(out)
}

/// Prints the zeta function of a curve over a field.
pub fn write_zeta(
    out: &mut dyn Write,
    format: Format,
    field: &Field,
    curve: &Curve,
    zeta: &Zeta,
) -> io::Result<()> {
    let setting = [
        ("field", Some(field.to_string())),
        ("modulus", modulus(field)),
        ("unknowns", Some(curve.equation().unknowns(field).join(", "))),
        ("equation", Some(curve.to_string())),
    ];
    let setting = setting.into_iter().filter_map(|(name, value)| Some((name, value?)));
    let values: [(_, BigInt); 4] = [
        ("genus", zeta.genus().into()),
        ("trace", zeta.trace()),
        ("points", zeta.points().into()),
        ("jacobian", zeta.jacobian().into()),
    ];
    if matches!(format, Format::Text | Format::Gp | Format::Sage) {
        setting
            .clone()
            .try_for_each(|(name, value)| writeln!(out, "{}{name:<11} {value}", comment(format)))?;
    }
    match format {
        Format::Text => {
            values.iter().try_for_each(|(name, value)| writeln!(out, "{name:<11} {value}"))?;
            writeln!(out, "\nL(T) = {}", series(zeta))
        }
        Format::Json => json::write(
            out,
            &object! { field: field_json(field), equation: curve.to_string() }.and(Some(values_json(zeta))),
        ),
        Format::Csv => {
            csv_header(out, zeta.genus())?;
            csv_row(out, field, &curve.to_string(), zeta)
        }
        Format::Gp | Format::Sage => {
            assign(out, format, "coefficients", zeta.polynomial().iter().map(BigInt::to_string), ",")?;
            // `trace` is a function in both programs.
            let (series, end) = if format == Format::Gp {
                ("Polrev(coefficients, 'T)", ";")
            } else {
                ("ZZ['T'](coefficients)", "")
            };
            writeln!(out, "L = {series}{end}")?;
            values.iter().try_for_each(|(name, value)| writeln!(out, "curve_{name} = {value}{end}"))
        }
        Format::Latex => {
            let lines: Vec<_> =
                setting.map(|(name, value)| format!("{name}: ${}$", latex::expression(&value))).collect();
            let values = values.iter().map(|(name, value)| format!("\\mathrm{{{name}}} = {value}"));
            let series = format!("L(T) = {}", latex_series(zeta.polynomial(), "T"));
            latex::document(out, &lines.join("\\\\\n"), values.chain([series]))
        }
    }
}
