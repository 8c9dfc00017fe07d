//! One Jacobi sum, of several powers of a character or of two Dirichlet characters.

use super::complex::Parts;
use super::{assign, comment, join, latex};
use crate::Format;
use crate::json::{self, Integer, Text, integers, object};
use crate::notation::{approximation, latex_approximation, latex_sum};
use crate::setting::Setting;
use jacobi::{Convention, Cyclotomic};
use jacobi_uses::DirichletCharacter;
use std::io::{self, Write};

const CONVENTION: Convention = Convention::OneMinus;

/// The characters of a [`SingleSum`].
pub enum Characters {
    /// Powers of one character χ of a field.
    Powers {
        /// The character χ.
        setting: Setting,
        /// The exponent of each power.
        indices: Vec<usize>,
    },
    /// Two Dirichlet characters of one modulus.
    Dirichlet([DirichletCharacter; 2]),
}

/// A report of one Jacobi sum of any number of characters, always in the one-minus convention. It is the
/// sum of χ₁(v₁) ⋯ χₙ(vₙ) over v₁ + … + vₙ = 1.
pub struct SingleSum {
    /// The characters χ₁, …, χₙ.
    pub characters: Characters,
    /// The sum.
    pub value: Cyclotomic,
    /// Whether to print the sum as a complex number too, with its angle in radians.
    pub complex: bool,
}

impl SingleSum {
    /// Prints the report.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => {
                let approximation = self.approximation("  ≈ ");
                writeln!(out, "{}\n{} = {}{approximation}", self.header(""), self.name(), self.value)
            }
            Format::Json => self.json(out),
            Format::Csv => self.csv(out),
            Format::Gp | Format::Sage => self.program(out, format),
            Format::Latex => self.latex(out),
        }
    }

    /// The order of ζ. The library gives the sum of two trivial characters at order 2.
    fn order(&self) -> usize {
        match &self.characters {
            Characters::Dirichlet(pair) if pair.iter().all(|chi| chi.order() == 1) => 1,
            _ => self.value.order().get(),
        }
    }

    fn name(&self) -> String {
        match &self.characters {
            Characters::Powers { indices, .. } => format!("J({})", join(indices, ",")),
            Characters::Dirichlet(pair) => format!("J({})", join(pair, ",")),
        }
    }

    fn header(&self, prefix: &str) -> String {
        let line = |name: &str, value: String| format!("{prefix}{name:<11} {value}\n");
        let (choices, definition) = match &self.characters {
            Characters::Powers { setting, .. } => (
                setting.header(prefix, None),
                "J(a1,...,an) = sum of chi^a1(v1)...chi^an(vn) over v1+...+vn = 1 with chi(generator) = zeta",
            ),
            Characters::Dirichlet(pair) => (
                line("characters", format!("{} (Conrey labels)", join(pair, ", ")))
                    + &line("order", self.order().to_string()),
                "J(chi,psi) = sum of chi(v) psi(1-v) with zeta = exp(2 pi i/order)",
            ),
        };
        choices + &line("convention", format!("{CONVENTION}: {definition}"))
    }

    fn approximation(&self, before: &str) -> String {
        if self.complex { approximation(&self.value, before) } else { String::new() }
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let order = self.order();
        let convention = Text(CONVENTION);
        let coefficients = integers(self.value.coefficients());
        let complex = self
            .complex
            .then(|| object! { complex: Parts::of_sum(&self.value), angle: self.value.argument() });
        match &self.characters {
            Characters::Powers { setting, indices } => {
                let sum = object! { indices: indices, coefficients: coefficients }.and(complex);
                let whole = object! {
                    field: setting.field_json(), order: order, convention: convention, method: &setting.method, sums: [sum]
                };
                json::write(out, &whole)
            }
            Characters::Dirichlet(pair) => {
                let labels = pair.each_ref().map(Text);
                let sum = object! { characters: labels, coefficients: coefficients }.and(complex);
                let modulus = Integer(pair[0].modulus());
                json::write(
                    out,
                    &object! { modulus: modulus, order: order, convention: convention, sums: [sum] },
                )
            }
        }
    }

    /// A label goes in two cells, since a spreadsheet would read 101.10 as 101.1.
    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let coefficients = self.value.coefficients();
        let names = join((0..coefficients.len()).map(|t| format!("c{t}")), ",");
        let values = join(coefficients, ",");
        let (mut header, mut row) = match &self.characters {
            Characters::Powers { setting, indices } => (
                format!("indices,{names},{},convention", Setting::COLUMNS),
                format!("{},{values},{},{CONVENTION}", join(indices, " "), setting.cells()),
            ),
            Characters::Dirichlet([a, b]) => (
                format!("a,b,{names},modulus,order,convention"),
                format!("{},{},{values},{},{},{CONVENTION}", a.index(), b.index(), a.modulus(), self.order()),
            ),
        };
        if self.complex {
            header += ",re,im,angle";
            row += &format!(",{},{:?}", Parts::of_sum(&self.value).cells(), self.value.argument());
        }
        writeln!(out, "{header}\n{row}")
    }

    fn program(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let e = self.order();
        let list = join(self.value.coefficients(), ", ");
        let assignment = if format == Format::Gp {
            format!("J = Mod(Polrev([{list}], 'x), polcyclo({e}, 'x));")
        } else {
            format!("K = CyclotomicField({e})\nJ = K([{list}])")
        };
        let comment = comment(format);
        let approximation = self.approximation(" is about ");
        writeln!(out, "{}{assignment}  {comment}{}{approximation}", self.header(comment), self.name())?;
        assign(out, format, "sums", std::iter::once("J".into()), ",")
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let introduction = match &self.characters {
            Characters::Powers { setting, .. } => setting.latex(Some(CONVENTION)),
            Characters::Dirichlet(_) => {
                format!(
                    "characters: by Conrey label\\\\\norder: ${}$\\\\\nconvention: {CONVENTION}",
                    self.order()
                )
            }
        };
        let value = latex_sum(&self.value);
        // TeX does not break a line at a comma unless it is told that it may.
        let name = self.name().replace(',', &format!(",{}", latex::BREAK));
        let approximation = if self.complex { latex_approximation(&self.value) } else { String::new() };
        latex::document(out, &introduction, [format!("{name} = {value}{approximation}")])
    }
}
