use crate::arguments::{self, AnyFormat, FieldOptions, PlotOption, Selection};
use crate::setting::Setting;
use crate::{evaluators, numbers_file, plot, report};
use anyhow::{Context, Result, bail};
use jacobi::{Field, Order};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi sums --order 49 --field 10000000753
  jacobi sums --order 9 --field 7^3 --pair 2,3 --convention one-minus
  jacobi sums --order 9 --numbers mine.csv --format gp")]
pub struct Sums {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
    /// The size of the field: a prime power that is 1 mod e
    #[arg(long, value_name = "Q")]
    field: Option<Field>,
    /// Take the cyclotomic numbers from a file, or from standard input for -. Then --generator and
    /// --modulus say what made them
    #[arg(long, value_name = "FILE", conflicts_with = "method")]
    numbers: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    options: FieldOptions,
    #[command(flatten)]
    output: AnyFormat,
    /// Add complex values, and angles in radians
    #[arg(long)]
    complex: bool,
    #[command(flatten)]
    picture: PlotOption,
}

impl Sums {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (setting, sums) = match (&self.numbers, &self.field) {
            (Some(path), field) => {
                let file = numbers_file::read(path, self.order, field.as_ref())?;
                let setting = Setting::of_file(&file, &self.options).with_context(|| file.name.clone())?;
                (setting, evaluators::from_numbers(file.numbers, &self.selection)?)
            }
            (None, Some(field)) => {
                let chi = self.options.character(field, self.order)?;
                let (method, sums) = evaluators::from_character(&chi, &self.selection)?;
                (Setting::new(&chi, method), sums)
            }
            (None, None) => bail!("give a field with --field, or your own numbers with --numbers"),
        };
        let report = report::sums::Sums {
            setting,
            convention: self.selection.convention,
            sums,
            complex: self.complex,
        };
        self.picture.save(|| plot::sums(&report))?;
        Ok(report.write(out, self.output.format)?)
    }
}
