use crate::arguments::{Format, OrderAndParity};
use crate::json::{self, List, object};
use anyhow::Result;
use jacobi::Class;
use std::io::Write;

/// Print the classes of equal cyclotomic numbers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jacobi classes --order 18 --parity odd")]
pub struct Classes {
    #[command(flatten)]
    of: OrderAndParity,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

impl Classes {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let OrderAndParity { order, parity } = self.of;
        let classes = jacobi::classes(order, parity)?;
        let count = classes.clone().count();
        match self.format {
            Format::Text => {
                writeln!(out, "order {order}, {parity} parity: {count} classes\n")?;
                classes.clone().try_for_each(|class| writeln!(out, "{}", equation(&class)))?;
            }
            Format::Json => {
                let class = |class: Class| {
                    let (a, b) = class.representative();
                    object! { a: a, b: b, members: class.members().to_vec() }
                };
                let classes = List(|| classes.clone().map(class));
                json::write(
                    out,
                    &object! { order: order.get(), parity: parity.to_string(), count: count, classes: classes },
                )?;
            }
        }
        Ok(())
    }
}

fn equation(class: &Class) -> String {
    class.members().iter().map(|(a, b)| format!("({a},{b})")).collect::<Vec<_>>().join(" = ")
}
