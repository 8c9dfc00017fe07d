use crate::arguments::{self, FieldText, GeneratorAndModulus, one_of};
use crate::orders::NoL;
use crate::{help, progress};
use anyhow::Result;
use jacobi::{Character, Order};
use jacobi_formats::{Format, report, requests};
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    "For each element V, the command prints the power residue symbol χ(V), as a power of ζ or as 0.",
]))]
#[command(after_help = "Examples:
  jacobi symbol --order 49 --field 1373 2 3 -1
  jacobi symbol --order 18 --field 7^3 x^2+3
  jacobi symbol --order 18 --field 7^3 -- -x+1")]
pub struct Symbol {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    #[command(flatten)]
    _l: NoL,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: FieldText,
    /// The elements: integers, or polynomials in the variable of the modulus. Put -- before an expression
    /// that starts with a minus sign
    #[arg(value_name = "V", required = true, allow_negative_numbers = true)]
    elements: Vec<String>,
    #[command(flatten)]
    given: GeneratorAndModulus,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Csv]))]
    format: Format,
}

impl Symbol {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let field = self.given.apply(self.field.read(self.order)?.clone())?;
        let chi = Character::new(&field, self.order.get())?.with_progress(progress::bar());
        let indices = progress::answer(&requests::Symbols(&self.elements), &chi)?;
        Ok(report::write_symbols(out, &chi, &self.elements, &indices, self.format)?)
    }
}
