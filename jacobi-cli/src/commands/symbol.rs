use crate::arguments::{self, one_of};
use crate::progress;
use anyhow::Result;
use jacobi::{Character, Field, Order};
use jacobi_formats::{Format, report};
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi symbol --order 49 --field 1373 2 3 -1
  jacobi symbol --order 18 --field 7^3 x^2+3
  jacobi symbol --order 18 --field 7^3 -- -x+1")]
pub struct Symbol {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    /// The size of the field: a prime power that is 1 mod e
    #[arg(long, value_name = "Q")]
    field: Field,
    /// Integers, or polynomials in the name that the modulus uses. Put -- before an expression that starts with -
    #[arg(value_name = "V", required = true, allow_negative_numbers = true)]
    elements: Vec<String>,
    /// An element whose power (q−1)/e has order e [default: the least primitive element]
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    generator: Option<String>,
    /// An irreducible polynomial of degree r, in any one name [default: the Conway polynomial, for q < 2^32]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Csv]))]
    format: Format,
}

impl Symbol {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        progress::begin("checking the field");
        let field = self.modulus.as_deref().into_iter().try_fold(self.field, Field::with_modulus)?;
        let field = self.generator.as_deref().into_iter().try_fold(field, Field::with_generator)?;
        // A bad element is refused before any search for a modulus.
        self.elements.iter().try_for_each(|text| field.element(text).map(drop))?;
        let chi = Character::new(&field, self.order.get())?.with_progress(progress::bar());
        let indices: Vec<_> = chi.track(|progress| {
            let share = progress.part(1.0 / self.elements.len() as f64);
            self.elements.iter().map(|text| share.within(|| chi.symbol(text))).collect()
        })?;
        Ok(report::write_symbols(out, &chi, &self.elements, &indices, self.format)?)
    }
}
