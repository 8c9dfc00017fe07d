use crate::arguments::{AnyFormat, OrderAndParity, PlotOption};
use crate::plot;
use anyhow::Result;
use jacobi_formats::report;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  jacobi classes --order 18 --parity odd --plot classes.svg")]
pub struct Classes {
    #[command(flatten)]
    of: OrderAndParity,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

impl Classes {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let OrderAndParity { order, parity } = self.of;
        self.picture.save(|| plot::classes(order, parity))?;
        Ok(report::write_classes(out, order, parity, self.output.format)?)
    }
}
