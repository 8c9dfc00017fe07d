//! Jacobi sums.

use super::complex::Parts;
use super::{assign, comment, element, expansion, join, latex};
use crate::Format;
use crate::json::{self, Entries, List, Object, Text, integers, object};
use crate::notation::{approximation, latex_approximation, latex_sum};
use crate::setting::Setting;
use jacobi::{Convention, Cyclotomic, Order};
use std::io::{self, Write};

/// A Jacobi sum J(i,j) with its indices. It does not record its convention, which [`Sums`] does.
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
    /// Returns whether i, j or i + j is 0 modulo the order. Every other sum has absolute value √q, where q
    /// is the size of the field.
    pub fn is_degenerate(&self) -> bool {
        [self.i, self.j, self.i + self.j].iter().any(|n| n.is_multiple_of(self.value.order().get()))
    }
}

/// A report of Jacobi sums of one character, in either convention.
#[derive(Clone, Debug)]
pub struct Sums {
    /// The field, character and method that gave the sums.
    pub setting: Setting,
    /// The convention of the sums.
    pub convention: Convention,
    /// The sums.
    pub sums: Vec<NamedSum>,
    /// Whether to print each sum as a complex number too, with its angle in radians.
    pub complex: bool,
    /// The first digits of each sum, as [`Cyclotomic::expansion`] gives them. The list is empty if they are
    /// not wanted.
    pub expansions: Vec<Vec<usize>>,
}

impl Sums {
    /// Prints the report.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let header = self.setting.header(comment(format), Some(self.convention));
        match format {
            Format::Text => {
                writeln!(out, "{header}")?;
                self.sums.iter().try_for_each(|sum| writeln!(out, "{}", self.line(sum)))?;
                self.expansion_lines(format).try_for_each(|line| writeln!(out, "{line}"))
            }
            Format::Json => json::write(out, &self.json()),
            Format::Csv => {
                Self::columns(
                    out,
                    self.setting.order,
                    self.complex,
                    self.expansions.first().map_or(0, Vec::len),
                )?;
                self.csv_rows(out)
            }
            Format::Gp | Format::Sage => {
                write!(out, "{header}")?;
                self.program(out, format)
            }
            Format::Latex => latex::document(
                out,
                &self.setting.latex(Some(self.convention)),
                self.sums.iter().map(|sum| self.latex(sum)).chain(self.expansion_lines(format)),
            ),
        }
    }

    /// Appends the report as part of a table of many fields: a JSON object without a line break, CSV rows
    /// without a header, or in any other format a line of text for each sum and each expansion.
    #[doc(hidden)]
    pub fn append_rows(&self, bytes: &mut Vec<u8>, format: Format) -> io::Result<()> {
        match format {
            Format::Csv => self.csv_rows(bytes),
            Format::Json => Ok(serde_json::to_writer(bytes, &self.json())?),
            _ => {
                let setting = self.setting.summary(Some(self.convention));
                let lines = self.sums.iter().map(|sum| self.line(sum));
                // The first line of the expansions defines λ, which is the same in every field.
                lines
                    .chain(self.expansion_lines(Format::Text).skip(1))
                    .try_for_each(|line| writeln!(bytes, "{setting}: {line}"))
            }
        }
    }

    fn line(&self, sum: &NamedSum) -> String {
        format!("J({},{}) = {}{}", sum.i, sum.j, sum.value, self.approximation(sum, "  ≈ "))
    }

    fn expansion_lines(&self, format: Format) -> impl Iterator<Item = String> {
        let lines = self.sums.iter().zip(&self.expansions);
        let lines = lines.map(move |(sum, digits)| {
            expansion::congruence(&format!("J({},{})", sum.i, sum.j), digits, format)
        });
        self.expansions.first().map(|_| expansion::base(self.setting.order, format)).into_iter().chain(lines)
    }

    fn approximation(&self, sum: &NamedSum, before: &str) -> String {
        if self.complex { approximation(&sum.value, before) } else { String::new() }
    }

    fn json(&self) -> Object<impl Entries> {
        let sums = List(|| {
            self.sums.iter().enumerate().map(|(at, NamedSum { i, j, value })| {
                let complex =
                    self.complex.then(|| object! { complex: Parts::of_sum(value), angle: value.argument() });
                object! { i: i, j: j, coefficients: integers(value.coefficients()) }
                    .and(complex)
                    .and(self.expansions.get(at).map(|digits| object! { expansion: digits }))
            })
        });
        let Setting { order, method, .. } = &self.setting;
        object! {
            field: self.setting.field_json(), order: order.get(), convention: Text(self.convention), method: method, sums: sums
        }
    }

    /// Prints the CSV header for sums of this order.
    #[doc(hidden)]
    pub fn csv_header(out: &mut dyn Write, order: Order, complex: bool) -> io::Result<()> {
        Self::columns(out, order, complex, 0)
    }

    fn columns(out: &mut dyn Write, order: Order, complex: bool, digits: usize) -> io::Result<()> {
        let coefficients = join((0..order.degree()).map(|t| format!("c{t}")), ",");
        let complex = if complex { ",re,im,angle" } else { "" };
        writeln!(
            out,
            "i,j,{coefficients},{},convention{complex}{}",
            Setting::COLUMNS,
            expansion::columns(digits)
        )
    }

    fn csv_rows(&self, out: &mut dyn Write) -> io::Result<()> {
        let setting = self.setting.cells();
        self.sums.iter().enumerate().try_for_each(|(at, NamedSum { i, j, value })| {
            write!(out, "{i},{j},{},{setting},{}", join(value.coefficients(), ","), self.convention)?;
            if self.complex {
                write!(out, ",{},{:?}", Parts::of_sum(value).cells(), value.argument())?;
            }
            writeln!(
                out,
                "{}",
                self.expansions.get(at).map_or(String::new(), |digits| expansion::cells(digits))
            )
        })
    }

    fn program(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let e = self.setting.order;
        let is_gp = format == Format::Gp;
        if !is_gp {
            writeln!(out, "K = CyclotomicField({e})")?;
        }
        for sum @ NamedSum { i, j, value } in &self.sums {
            let element = element(value, format);
            writeln!(
                out,
                "J_{i}_{j} = {element}{}",
                self.approximation(sum, &format!("  {}", comment(format)))
            )?;
        }
        expansion::assign_all(out, format, e, &self.expansions)?;
        assign(out, format, "sums", self.sums.iter().map(|sum| format!("J_{}_{}", sum.i, sum.j)), ",")
    }

    fn latex(&self, sum: &NamedSum) -> String {
        let value = latex_sum(&sum.value);
        let approximation = if self.complex { latex_approximation(&sum.value) } else { String::new() };
        format!("J({},{}) = {value}{approximation}", sum.i, sum.j)
    }
}
