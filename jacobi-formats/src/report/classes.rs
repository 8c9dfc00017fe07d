//! The classes of an order.

use super::{assign, comment, join, latex};
use crate::json::{self, List, object};
use crate::{Error, Format};
use jacobi::{Class, Order, Parity};
use std::io::Write;

/// Prints the classes of cyclotomic numbers that are equal by symmetry, at this order and parity.
pub fn write_classes(out: &mut dyn Write, order: Order, parity: Parity, format: Format) -> Result<(), Error> {
    let mut classes = jacobi::classes(order, parity)?;
    let count = classes.clone().count();
    let title = format!("order {order}, {parity} parity: {count} classes");
    let equation = |class: Class| join(class.members().iter().map(|(a, b)| format!("({a},{b})")), " = ");
    match format {
        Format::Text => {
            writeln!(out, "{title}\n")?;
            classes.try_for_each(|class| writeln!(out, "{}", equation(class)))?;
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
        Format::Csv => {
            writeln!(out, "a,b,size,members")?;
            for class in classes {
                let (a, b) = class.representative();
                writeln!(out, "{a},{b},{},\"{}\"", class.members().len(), equation(class))?;
            }
        }
        Format::Gp | Format::Sage => {
            writeln!(out, "{}{title}", comment(format))?;
            let list = |class: Class| {
                format!("{:?}", class.members().iter().map(|&(a, b)| [a, b]).collect::<Vec<_>>())
            };
            assign(out, format, "classes", classes.map(list), ",")?;
        }
        Format::Latex => latex::document(out, &title, classes.map(equation))?,
    }
    Ok(())
}

/// The paper's two tables, of the orders l² and 2l², with rows for this order too.
fn savings(out: &mut dyn Write, order: Order) -> Result<(), Error> {
    let is_ours =
        |l: usize| [l * l, 2 * l * l].contains(&order.get()) && jacobi::integers::totient(l) == l - 1;
    let primes = [3, 5, 7, 11, 13].into_iter().chain((17..=Order::MAX.isqrt()).filter(|&l| is_ours(l)));
    let rows = [1, 2].into_iter().flat_map(|m| primes.clone().map(move |l| (l.to_string(), m * l * l)));
    let mut rows: Vec<_> = rows.filter(|row| row.1 <= Order::MAX).collect();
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
