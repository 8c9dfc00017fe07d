use crate::arguments::{AnyFormat, PlotOption};
use crate::orders::OrdersAndParity;
use crate::{help, plot};
use anyhow::Result;
use jacobi_formats::report;
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::CYCLOTOMIC_NUMBER,
    help::CLASSES,
    "The classes depend only on the order and the parity, so the command needs no field. The text ends \
     with a table of how many fewer classes than pairs there are, at this order and at some others.",
]))]
#[command(after_help = "Example:\n  jacobi classes --order 18 --parity odd --plot classes.svg")]
pub struct Classes {
    #[command(flatten)]
    of: OrdersAndParity,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

impl Classes {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        self.of.orders.refuse_two(self.picture.plot.is_some(), "the picture of --plot")?;
        self.of.write_each(out, self.output.format, |out, order, parity| {
            self.picture.save(|| plot::classes(order, parity))?;
            Ok(report::write_classes(out, order, parity, self.output.format)?)
        })
    }
}
