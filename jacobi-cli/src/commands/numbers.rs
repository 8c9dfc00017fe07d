use crate::arguments::{self, FieldOptions, Format};
use crate::json::{self, Integer, List, object};
use crate::setting::Setting;
use anyhow::Result;
use jacobi::{BigUint, CyclotomicNumbers, Field, Order};
use std::io::{self, Write};

/// The version of the layout of saved numbers.
pub const VERSION: u32 = 1;

/// Print the minimal cyclotomic numbers, one for each class
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi numbers --order 49 --field 197
  jacobi numbers --order 9 --field 2^6 --all")]
pub struct Numbers {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    /// The size of the field: a prime power that is 1 mod e
    #[arg(long, value_name = "Q")]
    field: Field,
    /// Print the whole matrix: row a, column b
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    options: FieldOptions,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = crate::arguments::one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

impl Numbers {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let chi = self.options.character(&self.field, self.order)?;
        let numbers = chi.numbers()?;
        let setting = Setting::new(&chi, chi.method_for_numbers()?);
        match self.format {
            Format::Text | Format::Latex => self.text(out, &setting, &numbers)?,
            Format::Json => self.json(out, &setting, &numbers)?,
        }
        Ok(())
    }

    fn text(&self, out: &mut dyn Write, setting: &Setting, numbers: &CyclotomicNumbers) -> io::Result<()> {
        writeln!(out, "{}", setting.header("", None))?;
        if !self.all {
            return minimal(numbers).try_for_each(|(a, b, count)| writeln!(out, "({a},{b}) = {count}"));
        }
        let width = minimal(numbers).map(|(_, _, count)| count).max().unwrap_or_default().to_string().len();
        rows(numbers).try_for_each(|row| writeln!(out, "{}", join(&row, " ", width)))
    }

    fn json(&self, out: &mut dyn Write, setting: &Setting, numbers: &CyclotomicNumbers) -> io::Result<()> {
        macro_rules! write_with {
            ($key:ident: $list:expr) => {
                json::write(
                    out,
                    &object! {
                        version: VERSION, field: setting.field_json(), order: self.order.get(),
                        parity: setting.parity.to_string(), method: &setting.method, $key: List($list)
                    },
                )
            };
        }
        if self.all {
            write_with!(matrix: || rows(numbers).map(|row| row.into_iter().map(Integer).collect::<Vec<_>>()))
        } else {
            write_with!(numbers: || minimal(numbers).map(|(a, b, count)| object! { a: a, b: b, count: Integer(count) }))
        }
    }
}

fn minimal(numbers: &CyclotomicNumbers) -> impl Iterator<Item = (usize, usize, BigUint)> {
    numbers.minimal().map(|(class, count)| (class.representative().0, class.representative().1, count))
}

fn rows(numbers: &CyclotomicNumbers) -> impl Iterator<Item = Vec<BigUint>> {
    let e = numbers.order().get();
    (0..e).map(move |a| (0..e).map(|b| numbers.get(a, b)).collect())
}

fn join(row: &[BigUint], separator: &str, width: usize) -> String {
    row.iter().map(|count| format!("{count:>width$}")).collect::<Vec<_>>().join(separator)
}
