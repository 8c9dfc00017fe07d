use crate::arguments::{FieldOptions, Format, one_of};
use crate::json::{self, Integer, object};
use anyhow::Result;
use jacobi::{DiagonalEquation, Field};
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi points --field 2^256-2^32-977 --equation \"y^2 = x^3 + 7\"
  jacobi points --field 7^3 --equation \"x^9 + y^9 + z^9 = 0\"

The least common multiple of the gcd(d, q−1) is limited to 4096.")]
pub struct Points {
    /// The size of the field: a prime power
    #[arg(long, value_name = "Q")]
    field: Field,
    /// With integer coefficients, and terms on either side
    #[arg(long, allow_hyphen_values = true)]
    equation: DiagonalEquation,
    #[command(flatten)]
    options: FieldOptions,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Csv]))]
    format: Format,
}

impl Points {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (field, equation) = (self.options.apply(self.field)?, self.equation);
        let solutions = equation.count_solutions_with(&field, |chi| self.options.configure(chi))?;
        let unknowns: Vec<_> = equation.unknowns().collect();
        match self.format {
            Format::Json => {
                let field = object! { p: Integer(field.characteristic()), degree: field.degree() };
                json::write(
                    out,
                    &object! { field: field, equation: equation.to_string(), solutions: Integer(solutions), unknowns: &unknowns },
                )?;
            }
            Format::Csv => writeln!(out, "field,equation,solutions\n{field},{equation},{solutions}")?,
            _ => {
                let unknowns = if unknowns.is_empty() { "none".into() } else { unknowns.join(", ") };
                writeln!(out, "field       {field}\nunknowns    {unknowns}")?;
                writeln!(out, "equation    {equation}\nsolutions   {solutions}")?;
            }
        }
        Ok(())
    }
}
