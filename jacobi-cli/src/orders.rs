//! The order and the parity of the commands that need no field.

use crate::arguments::{one_of, order, size};
use anyhow::{Context, Result, ensure};
use clap::Args;
use jacobi::{Order, Parity};
use jacobi_formats::Format;
use std::io::Write;

#[derive(Args)]
pub struct OrdersAndParity {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = order, required_unless_present = "l")]
    order: Option<Order>,
    /// Print the orders L² and 2L² in turn, for an odd prime L up to 43
    #[arg(long, value_parser = size, conflicts_with = "order")]
    l: Option<usize>,
    /// The parity of the fields: odd if p and (q−1)/e are both odd, so that χ(−1) = −1, and otherwise even.
    /// With --l it applies to 2L², since an odd order has only even parity
    #[arg(long, default_value_t, value_parser = one_of(&[Parity::Even, Parity::Odd]))]
    parity: Parity,
}

impl OrdersAndParity {
    /// Prints a report for each order. Two reports make two lines of JSON, or one LaTeX document.
    pub fn write_each(
        &self,
        out: &mut dyn Write,
        format: Format,
        write: impl Fn(&mut dyn Write, Order, Parity) -> Result<()>,
    ) -> Result<()> {
        let Some(l) = self.l else {
            return write(out, self.order.context("give --order or --l")?, self.parity);
        };
        ensure!(
            matches!(format, Format::Text | Format::Json | Format::Latex),
            "--l gives two orders, but the format {format} holds only one: run the command for each with --order"
        );
        let [odd, even] = jacobi_codegen::formula::orders_of(l)?;
        // The larger comes first, so that its refusal leaves no output.
        let (mut head, mut tail) = (Vec::new(), Vec::new());
        write(&mut tail, Order::new(even)?, self.parity)?;
        write(&mut head, Order::new(odd)?, Parity::Even)?;
        let (head, tail) = (String::from_utf8(head)?, String::from_utf8(tail)?);
        Ok(match format {
            Format::Latex => {
                let body = tail.split_once("\\begin{document}").map_or(&*tail, |(_, body)| body);
                write!(out, "{}\\bigskip{body}", head.trim_end().trim_end_matches("\\end{document}"))
            }
            Format::Text => write!(out, "{head}\n{tail}"),
            _ => write!(out, "{head}{tail}"),
        }?)
    }
}
