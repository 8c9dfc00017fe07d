//! One order, or with `--l` the paper's two orders l² and 2l².

use crate::arguments::{FieldText, TypedField, one_of, order, size};
use crate::progress;
use anyhow::{Context, Result, bail};
use clap::Args;
use jacobi::{Order, Parity};
use jacobi_formats::Format;
use std::io::Write;

#[derive(Args)]
pub struct Orders {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = order, required_unless_present = "l")]
    order: Option<Order>,
    /// Print the orders L² and 2L² in turn, for an odd prime L up to 43
    #[arg(long, value_parser = orders_of_l, conflicts_with = "order")]
    l: Option<[Order; 2]>,
}

fn orders_of_l(text: &str) -> Result<[Order; 2]> {
    let [odd, even] = jacobi_codegen::formula::orders_of(size(text)?)?;
    Ok([Order::new(odd)?, Order::new(even)?])
}

impl Orders {
    /// The order e, or l².
    pub fn first(&self) -> Result<Order> {
        self.order.or(self.l.map(|[odd, _]| odd)).context("give --order or --l")
    }

    /// Refuses `--l` beside an option that is for one order, if that is given.
    pub fn refuse_two(&self, is_given: bool, option: &str) -> Result<()> {
        match self.l {
            Some([odd, even]) if is_given => {
                bail!(
                    "--l gives two orders, but {option} holds only one: run the command with --order {odd} or --order {even}"
                )
            }
            _ => Ok(()),
        }
    }

    /// Reads the field, which must suit the first order.
    pub fn field(&self, text: &FieldText) -> Result<TypedField> {
        text.read(self.first()?)
    }

    /// Prints a report for each order of which the field has a character.
    pub fn write_each_in(
        &self,
        field: Option<&TypedField>,
        out: &mut dyn Write,
        format: Format,
        write: impl Fn(&mut dyn Write, Order) -> Result<()>,
    ) -> Result<()> {
        // In GP and Sage, the names of the second report would replace those of the first.
        self.refuse_two(matches!(format, Format::Gp | Format::Sage), &format!("the format {format}"))?;
        let (Some([odd, even]), Some(field)) = (self.l, field) else { return write(out, self.first()?) };
        if field.size() % even.get() == 1u8.into() {
            return write_both([odd, even], out, format, write);
        }
        // Either this refuses the field, or q is 1 mod l² but not mod 2l², and so is even.
        write(out, odd)?;
        progress::note(format_args!(
            "note: a field of characteristic 2 has no character of order {even}, so only the order {odd} is printed"
        ));
        Ok(())
    }
}

/// Prints two reports as two lines of JSON, one LaTeX document or one CSV table. The CSV of both must have the same
/// columns, among them the order.
fn write_both(
    [odd, even]: [Order; 2],
    out: &mut dyn Write,
    format: Format,
    write: impl Fn(&mut dyn Write, Order) -> Result<()>,
) -> Result<()> {
    const BEGIN: &str = "\\begin{document}";
    // The larger comes first, so that its refusal is prompt. A refusal of either leaves no output.
    let (mut head, mut tail) = (Vec::new(), Vec::new());
    write(&mut tail, even)?;
    write(&mut head, odd)?;
    let (head, tail) = (String::from_utf8(head)?, String::from_utf8(tail)?);
    Ok(match format {
        Format::Latex => {
            let [(first_preamble, head), (second_preamble, tail)] =
                [&head, &tail].map(|document| document.split_once(BEGIN).unwrap_or(("", document)));
            // A matrix that is too wide for the page adds packages, and only one of the two may be so.
            let preamble = std::cmp::max_by_key(first_preamble, second_preamble, |preamble| preamble.len());
            write!(
                out,
                "{preamble}{BEGIN}{}\\bigskip{tail}",
                head.trim_end().trim_end_matches("\\end{document}")
            )
        }
        Format::Csv => write!(out, "{head}{}", tail.split_once('\n').map_or("", |(_, rows)| rows)),
        Format::Text => write!(out, "{head}\n{tail}"),
        _ => write!(out, "{head}{tail}"),
    }?)
}

// The orders of a command that needs no field. A doc comment here would replace the description of the command.
#[derive(Args)]
pub struct OrdersAndParity {
    #[command(flatten)]
    pub orders: Orders,
    /// The parity of the fields: odd if p and (q−1)/e are both odd, so that χ(−1) = −1, and otherwise even.
    /// With --l it applies to 2L², since an odd order has only even parity
    #[arg(long, default_value_t, value_parser = one_of(&[Parity::Even, Parity::Odd]))]
    parity: Parity,
}

impl OrdersAndParity {
    /// Prints a report for each order.
    pub fn write_each(
        &self,
        out: &mut dyn Write,
        format: Format,
        write: impl Fn(&mut dyn Write, Order, Parity) -> Result<()>,
    ) -> Result<()> {
        let holds_two = matches!(format, Format::Text | Format::Json | Format::Latex);
        self.orders.refuse_two(!holds_two, &format!("the format {format}"))?;
        let Some([odd, even]) = self.orders.l else { return write(out, self.orders.first()?, self.parity) };
        let parity = |order| if order == even { self.parity } else { Parity::Even };
        write_both([odd, even], out, format, |out, order| write(out, order, parity(order)))
    }
}

// Answers `--l` in a command that takes only `--order`.
#[derive(Args)]
pub struct NoL {
    #[arg(long, hide = true, value_parser = point_to_order, num_args = 0..=1, default_missing_value = "")]
    l: Option<Order>,
}

fn point_to_order(text: &str) -> Result<Order> {
    const CAUSE: &str = "this command takes one order, and not the two orders l² and 2l²";
    let Ok([odd, even]) = orders_of_l(text) else { bail!("{CAUSE}: give it with --order") };
    bail!("{CAUSE}: give --order {odd} or --order {even}")
}
