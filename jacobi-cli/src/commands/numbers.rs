use crate::arguments::{AnyFormat, FieldOptions, FieldText, PlotOption, TypedField};
use crate::orders::Orders;
use crate::{help, plot, progress};
use anyhow::Result;
use jacobi::Order;
use jacobi_formats::{Setting, report, requests};
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::CYCLOTOMIC_NUMBER,
    help::CLASSES,
    "The command prints the minimal numbers, unless you give --all or --partition.",
]))]
#[command(after_help = "Examples:
  jacobi numbers --order 49 --field 197 --format csv
  jacobi numbers --l 3 --field 19
  jacobi numbers --order 9 --field 2^6 --all
  jacobi numbers --order 3 --field 7393 --partition")]
pub struct Numbers {
    #[command(flatten)]
    orders: Orders,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: FieldText,
    /// Print the whole e × e matrix, with (a,b) in row a and column b
    #[arg(long)]
    all: bool,
    /// Print the quadratic partition of q that the classical table of order 3, 4, 5, 6 or 8 uses, such as L
    /// and M with 4q = L² + 27M² at order 3. At the orders 6 and 8 it comes with index_of_2, which chooses the table
    #[arg(long, conflicts_with_all = ["all", "plot"])]
    partition: bool,
    #[command(flatten)]
    options: FieldOptions,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

impl Numbers {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        self.orders.refuse_two(self.picture.plot.is_some(), "the picture of --plot")?;
        let field = self.orders.field(&self.field)?;
        self.orders
            .write_each_in(Some(&field), out, self.output.format, |out, order| self.write(out, &field, order))
    }

    fn write(&self, out: &mut dyn Write, field: &TypedField, order: Order) -> Result<()> {
        let chi = self.options.character(field, order)?;
        if self.partition {
            let partition = progress::answer(&requests::Partition, &chi)?;
            let setting = Setting::of_character(&chi);
            return Ok(report::write_partition(out, self.output.format, &setting, &partition)?);
        }
        let (method, numbers) = &progress::answer(&requests::Numbers { all: self.all }, &chi)?;
        let setting = &Setting::new(&chi, *method);
        self.picture.save(|| plot::numbers(setting, numbers, field))?;
        Ok(report::Numbers { setting, numbers, all: self.all }.write(out, self.output.format)?)
    }
}
