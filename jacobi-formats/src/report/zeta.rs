//! The zeta function of a curve.

use super::{assign, comment, csv, latex};
use crate::Format;
use crate::json::{self, Entries, Integer, Object, integers, object};
use crate::notation::{combination, latex_series, polynomial, power};
use jacobi::{BigInt, Field};
use jacobi_uses::{Curve, Equation, Zeta};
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

/// A polynomial in T, lowest power first.
pub fn series(polynomial: &[BigInt]) -> String {
    combination(polynomial.iter().enumerate().map(|(t, c)| (c.clone(), power("T", t))), "*")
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
    let values: [(_, BigInt); 4] = [
        ("genus", zeta.genus().into()),
        ("trace", zeta.trace()),
        ("points", zeta.points().into()),
        ("jacobian", zeta.jacobian().into()),
    ];
    match format {
        Format::Json => json::write(
            out,
            &object! { field: field_json(field), equation: curve.to_string() }.and(Some(values_json(zeta))),
        ),
        Format::Csv => {
            csv_header(out, zeta.genus())?;
            csv_row(out, field, &curve.to_string(), zeta)
        }
        _ => Summary { field, equation: curve.equation(), values: &values, owner: "curve", name: "L" }.write(
            out,
            format,
            zeta.polynomial(),
        ),
    }
}

/// What curves and hypersurfaces print alike.
pub struct Summary<'a> {
    pub field: &'a Field,
    pub equation: &'a Equation,
    pub values: &'a [(&'a str, BigInt)],
    /// Starts the name of each value in a program, since `trace` is a function in both.
    pub owner: &'a str,
    /// The name of the polynomial.
    pub name: &'a str,
}

impl Summary<'_> {
    /// Prints text, a program or LaTeX.
    pub fn write(&self, out: &mut dyn Write, format: Format, polynomial: &[BigInt]) -> io::Result<()> {
        let Self { field, equation, values, owner, name } = *self;
        let setting = [
            ("field", Some(field.to_string())),
            ("modulus", modulus(field)),
            ("unknowns", Some(equation.unknowns(field).join(", "))),
            ("equation", Some(equation.to_string())),
        ];
        let mut setting = setting.into_iter().filter_map(|(name, value)| Some((name, value?)));
        if format == Format::Latex {
            let lines: Vec<_> =
                setting.map(|(name, value)| format!("{name}: ${}$", latex::expression(&value))).collect();
            let values = values.iter().map(|(name, value)| format!("\\mathrm{{{name}}} = {value}"));
            let series = format!("{name}(T) = {}", latex_series(polynomial, "T"));
            return latex::document(out, &lines.join("\\\\\n"), values.chain([series]));
        }
        setting.try_for_each(|(name, value)| writeln!(out, "{}{name:<11} {value}", comment(format)))?;
        if format == Format::Text {
            values.iter().try_for_each(|(name, value)| writeln!(out, "{name:<11} {value}"))?;
            return writeln!(out, "\n{name}(T) = {}", series(polynomial));
        }
        assign(out, format, "coefficients", polynomial.iter().map(BigInt::to_string), ",")?;
        let (series, end) = if format == Format::Gp {
            ("Polrev(coefficients, 'T)", ";")
        } else {
            ("ZZ['T'](coefficients)", "")
        };
        writeln!(out, "{name} = {series}{end}")?;
        values.iter().try_for_each(|(name, value)| writeln!(out, "{owner}_{name} = {value}{end}"))
    }
}
