use crate::arguments::{AnyFormat, PlotOption};
use crate::orders::OrdersAndParity;
use crate::plot;
use anyhow::Result;
use jacobi_formats::report;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  jacobi classes --order 18 --parity odd --plot classes.svg")]
#[command(mut_arg("l", |l| l.conflicts_with("plot")))]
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
        self.of.write_each(out, self.output.format, |out, order, parity| {
            self.picture.save(|| plot::classes(order, parity))?;
            Ok(report::write_classes(out, order, parity, self.output.format)?)
        })
    }
}
