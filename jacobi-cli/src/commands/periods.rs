use crate::arguments::{self, AnyFormat, Digits, FieldOptions, FieldText, PlotOption};
use crate::orders::NoL;
use crate::{help, plot, progress};
use anyhow::Result;
use jacobi::Order;
use jacobi_formats::requests;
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
    #[command(flatten)]
    _l: NoL,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: FieldText,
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
        let field = self.field.read(self.order)?;
        let chi = self.options.character(&field, self.order)?;
        let roots = self.complex || self.digits.given.is_some() || self.picture.plot.is_some();
        let (digits, format) = (self.digits.into(), self.output.format);
        let request = requests::Periods { polynomial: true, roots, digits, format };
        let report = request.report(&chi, progress::answer(&request, &chi)?);
        self.picture.save(|| plot::periods(&report, &field))?;
        Ok(report.write(out, format)?)
    }
}
