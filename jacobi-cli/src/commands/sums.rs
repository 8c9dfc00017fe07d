use crate::arguments::{self, FieldOptions, Format, Selection};
use crate::evaluators::{self, NamedSum};
use crate::json::{self, List, integers, object};
use crate::setting::Setting;
use anyhow::Result;
use jacobi::{Field, Order};
use std::io::Write;

/// Print Jacobi sums, exactly, on the basis 1, ζ, …, ζ^(φ(e)−1)
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi sums --order 49 --field 10000000753
  jacobi sums --order 9 --field 7^3 --pair 2,3 --convention one-minus")]
pub struct Sums {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    /// The size of the field: a prime power that is 1 mod e
    #[arg(long, value_name = "Q")]
    field: Field,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    options: FieldOptions,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = crate::arguments::one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

impl Sums {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let chi = self.options.character(&self.field, self.order)?;
        let (method, sums) = evaluators::from_character(&chi, &self.selection)?;
        let (setting, convention) = (Setting::new(&chi, method), self.selection.convention);
        match self.format {
            Format::Text | Format::Latex => {
                writeln!(out, "{}", setting.header("", Some(convention)))?;
                sums.iter().try_for_each(|NamedSum { i, j, value }| writeln!(out, "J({i},{j}) = {value}"))?;
            }
            Format::Json => {
                let sums = List(|| {
                    sums.iter().map(|sum| object! { i: sum.i, j: sum.j, coefficients: integers(sum.value.coefficients()) })
                });
                let record = object! {
                    field: setting.field_json(), order: self.order.get(), convention: convention.to_string(), method: &setting.method, sums: sums
                };
                json::write(out, &record)?;
            }
        }
        Ok(())
    }
}
