use crate::arguments::{self, AnyFormat, Digits, FieldOptions, PlotOption, TypedField};
use crate::{help, plot, progress};
use anyhow::Result;
use jacobi::Order;
use jacobi_formats::{Setting, report};
use jacobi_uses::gauss::{period_polynomial, periods, seconds_for_period_polynomial, seconds_for_periods};
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::ADDITIVE_CHARACTER,
    "The Gaussian period η(a) is the sum of ψ(v) over the elements v with χ(v) = ζ^a. The period \
     polynomial has the roots η(0), …, η(e−1), and integer coefficients. It can be computed in every \
     field where `jacobi numbers` works.",
    help::GAUSS_LIMIT,
]))]
#[command(after_help = "Examples:
  jacobi periods --order 49 --field 2^127-1
  jacobi periods --order 9 --field 7^3 --complex --plot periods.svg")]
pub struct Periods {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: TypedField,
    /// Also print each period as a complex number. --digits and --plot imply this
    #[arg(long)]
    complex: bool,
    #[command(flatten)]
    digits: Digits,
    #[command(flatten)]
    options: FieldOptions,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

impl Periods {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let chi = self.options.character(&self.field, self.order)?;
        let is_complex = self.complex || self.digits.given.is_some() || self.picture.plot.is_some();
        let digits = report::Digits::from(self.digits);
        let count = digits.count(self.output.format);
        let of_roots = if is_complex { seconds_for_periods(&chi, count)? } else { 0.0 };
        let seconds = of_roots + seconds_for_period_polynomial(&chi)?;
        progress::forecast(seconds, "these periods", "ask for fewer digits, or a smaller order or field")?;
        let periods = if is_complex { periods(&chi, count)? } else { Vec::new() };
        let polynomial = period_polynomial(&chi)?;
        let report = report::Periods { setting: Setting::of_character(&chi), polynomial, periods, digits };
        self.picture.save(|| plot::periods(&report, &self.field))?;
        Ok(report.write(out, self.output.format)?)
    }
}
