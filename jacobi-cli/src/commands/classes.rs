use crate::arguments::{Format, OrderAndParity};
use crate::json::{self, List, object};
use anyhow::Result;
use jacobi::{Class, Order, Parity};
use std::io::Write;

/// Print the classes of equal cyclotomic numbers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jacobi classes --order 18 --parity odd")]
pub struct Classes {
    #[command(flatten)]
    of: OrderAndParity,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = crate::arguments::one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

impl Classes {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let OrderAndParity { order, parity } = self.of;
        let classes = jacobi::classes(order, parity)?;
        let count = classes.clone().count();
        match self.format {
            Format::Text | Format::Latex => {
                writeln!(out, "order {order}, {parity} parity: {count} classes\n")?;
                classes.clone().try_for_each(|class| writeln!(out, "{}", equation(&class)))?;
                savings(out, order)?;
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

/// The paper's two tables, with a row for this order too.
fn savings(out: &mut dyn Write, order: Order) -> Result<()> {
    let mut rows: Vec<_> =
        [1, 2].iter().flat_map(|m| [3, 5, 7, 11, 13].map(|l| (l.to_string(), m * l * l))).collect();
    if rows.iter().all(|row| row.1 != order.get()) {
        rows.push((String::new(), order.get()));
    }
    writeln!(out, "\n  l  order   numbers   classes     saved")?;
    for (l, e) in rows {
        let count = jacobi::classes(Order::new(e)?, Parity::Even)?.count();
        let mark = if e == order.get() { "  <-" } else { "" };
        writeln!(out, "{l:>3} {e:>6} {:>9} {count:>9} {:>9}{mark}", e * e, e * e - count)?;
    }
    Ok(())
}
