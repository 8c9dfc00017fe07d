use crate::arguments::{self, AnyFormat, Digits, FieldOptions, PlotOption, TypedField};
use crate::{help, plot, progress};
use anyhow::Result;
use jacobi::Order;
use jacobi_formats::{Setting, report};
use jacobi_uses::{period_polynomial, periods};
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
        // A refusal is left to the work itself, whose limits are tighter.
        drop(chi.seconds_for_numbers().and_then(|seconds| progress::forecast(seconds, "", "")));
        let is_complex = self.complex || self.digits.given.is_some() || self.picture.plot.is_some();
        let digits = report::Digits::from(self.digits);
        // The periods have the tighter limits, so they come first, and a refusal is not delayed.
        let periods = if is_complex { periods(&chi, digits.count(self.output.format))? } else { Vec::new() };
        let polynomial = period_polynomial(&chi)?;
        let report = report::Periods { setting: Setting::of_character(&chi), polynomial, periods, digits };
        self.picture.save(|| plot::periods(&report, &self.field))?;
        Ok(report.write(out, self.output.format)?)
    }
}
