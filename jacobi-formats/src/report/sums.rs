//! Jacobi sums.

use super::{assign, comment, csv, join, latex};
use crate::Format;
use crate::json::{self, Entries, List, Object, Text, integers, object};
use crate::notation::{approximation, latex_sum};
use crate::setting::Setting;
use jacobi::{Convention, Cyclotomic, Order};
use std::io::{self, Write};

/// A Jacobi sum J(i,j) with its indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedSum {
    /// The first index.
    pub i: usize,
    /// The second index.
    pub j: usize,
    /// The sum.
    pub value: Cyclotomic,
}

impl NamedSum {
    /// Whether i, j or i + j is 0 mod e, so that |J| is not √q.
    pub fn is_degenerate(&self) -> bool {
        [self.i, self.j, self.i + self.j].iter().any(|n| n.is_multiple_of(self.value.order().get()))
    }
}

/// Jacobi sums of one field.
#[derive(Clone, Debug)]
pub struct Sums {
    /// What made the sums.
    pub setting: Setting,
    /// The convention of the sums.
    pub convention: Convention,
    /// The sums.
    pub sums: Vec<NamedSum>,
    /// Whether to add values and angles.
    pub complex: bool,
}

impl Sums {
    /// Prints the report.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let header = self.setting.header(comment(format), Some(self.convention));
        match format {
            Format::Text => {
                writeln!(out, "{header}")?;
                self.sums.iter().try_for_each(|sum| writeln!(out, "{}", self.line(sum)))
            }
            Format::Json => json::write(out, &self.json()),
            Format::Csv => {
                Self::csv_header(out, self.setting.order, self.complex)?;
                self.csv_rows(out)
            }
            Format::Gp | Format::Sage => {
                write!(out, "{header}")?;
                self.program(out, format)
            }
            Format::Latex => latex::document(
                out,
                &self.setting.latex(Some(self.convention)),
                self.sums.iter().map(|sum| self.latex(sum)),
            ),
        }
    }

    /// Appends the report as part of a table of many fields: a JSON object without a line break, CSV rows
    /// without a header, or in any other format a line of text for each sum.
    pub fn append_rows(&self, bytes: &mut Vec<u8>, format: Format) -> io::Result<()> {
        match format {
            Format::Csv => self.csv_rows(bytes),
            Format::Json => Ok(serde_json::to_writer(bytes, &self.json())?),
            _ => {
                let setting = self.setting.summary(Some(self.convention));
                self.sums.iter().try_for_each(|sum| writeln!(bytes, "{setting}: {}", self.line(sum)))
            }
        }
    }

    fn line(&self, sum: &NamedSum) -> String {
        format!("J({},{}) = {}{}", sum.i, sum.j, sum.value, self.approximation(sum, "  ≈ ", ", angle "))
    }

    fn approximation(&self, sum: &NamedSum, before: &str, between: &str) -> String {
        if self.complex { approximation(&sum.value, before, between) } else { String::new() }
    }

    fn json(&self) -> Object<impl Entries> {
        let sums = List(|| {
            self.sums.iter().map(|NamedSum { i, j, value }| {
                let complex =
                    self.complex.then(|| object! { complex: value.to_complex(), angle: value.argument() });
                object! { i: i, j: j, coefficients: integers(value.coefficients()) }.and(complex)
            })
        });
        let Setting { order, method, .. } = &self.setting;
        object! {
            field: self.setting.field_json(), order: order.get(), convention: Text(self.convention), method: method, sums: sums
        }
    }

    /// Prints the CSV header for sums of this order.
    pub fn csv_header(out: &mut dyn Write, order: Order, complex: bool) -> io::Result<()> {
        let coefficients = join((0..order.degree()).map(|t| format!("c{t}")), ",");
        writeln!(
            out,
            "i,j,{coefficients},{},convention{}",
            Setting::COLUMNS,
            if complex { ",re,im,angle" } else { "" }
        )
    }

    fn csv_rows(&self, out: &mut dyn Write) -> io::Result<()> {
        let setting = self.setting.cells();
        self.sums.iter().try_for_each(|NamedSum { i, j, value }| {
            write!(out, "{i},{j},{},{setting},{}", join(value.coefficients(), ","), self.convention)?;
            if self.complex {
                write!(out, ",{},{:?}", csv::complex(value.to_complex()), value.argument())?;
            }
            writeln!(out)
        })
    }

    /// Lists of coefficients, since both programs limit the length of a written sum.
    fn program(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let e = self.setting.order;
        let is_gp = format == Format::Gp;
        if !is_gp {
            writeln!(out, "K = CyclotomicField({e})")?;
        }
        for sum @ NamedSum { i, j, value } in &self.sums {
            let list = join(value.coefficients(), ", ");
            let element = if is_gp {
                format!("Mod(Polrev([{list}], 'x), polcyclo({e}, 'x));")
            } else {
                format!("K([{list}])")
            };
            writeln!(
                out,
                "J_{i}_{j} = {element}{}",
                self.approximation(sum, &format!("  {}", comment(format)), ", angle ")
            )?;
        }
        assign(out, format, "sums", self.sums.iter().map(|sum| format!("J_{}_{}", sum.i, sum.j)), ",")
    }

    fn latex(&self, sum: &NamedSum) -> String {
        let value = latex_sum(&sum.value);
        format!("J({},{}) = {value}{}", sum.i, sum.j, self.approximation(sum, " \\approx ", ",\\ \\arg = "))
    }
}
