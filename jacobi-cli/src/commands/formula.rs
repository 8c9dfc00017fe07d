use crate::arguments::one_of;
use crate::orders::OrdersAndParity;
use crate::{help, progress};
use anyhow::Result;
use jacobi::{BigInt, Order, Parity, parse_integer};
use jacobi_codegen::formula::{Exponent, Group, Weight, coefficients, theorem};
use jacobi_formats::Format;
use jacobi_formats::json::{self, List, object};
use jacobi_formats::notation::combination;
use jacobi_formats::report::{self, write_formulas};
use jacobi_formats::requests::residue;
use jacobi_uses::formulas::{NumberFormulas, PartitionTable, Relations};
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::CYCLOTOMIC_NUMBER,
    help::CLASSES,
    "The formulas hold in every field of the given parity, and their Jacobi sums are always in the \
     plus-one convention, J(i,j) = Σ χ^i(v) χ^j(v+1). There are four kinds. By default the command prints \
     J(1,n) in terms of the minimal numbers, as do the theorems of Ahmed, Tanti and Pushp \
     (arXiv:1908.04263). --numbers, --partition and --relations choose the other three.",
]))]
#[command(after_help = "Examples:
  jacobi formula --order 18 --parity odd
  jacobi formula --order 9 --n 2 --format latex
  jacobi formula --l 3 --numbers
  jacobi formula --order 8 --partition")]
pub struct Formula {
    #[command(flatten)]
    of: OrdersAndParity,
    /// Print the coefficient of each power of ζ in the plus-one sum J(1,N) [default: one formula for all n]
    #[arg(long, value_parser = parse_integer, allow_hyphen_values = true, group = "kind")]
    n: Option<BigInt>,
    /// Print each minimal number in terms of q and the coefficients of plus-one Jacobi sums, for orders up to
    /// 256
    #[arg(long, group = "kind")]
    numbers: bool,
    /// Print the classical table of order 3, 4, 5, 6 or 8, which gives each minimal number in terms of a
    /// quadratic partition of q, such as 4q = L² + 27M²
    #[arg(long, group = "kind")]
    partition: bool,
    /// Print the linear relations among the minimal numbers, for orders up to 256
    #[arg(long, group = "kind")]
    relations: bool,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Latex]))]
    format: Format,
}

impl Formula {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let format = self.format;
        progress::begin_slow("working");
        self.of.write_each(out, format, |out, order, parity| {
            match &self.n {
                Some(n) => self.reduced(out, order, parity, residue(n, order))?,
                None if self.numbers => {
                    report::write_number_formulas(out, format, &NumberFormulas::new(order, parity)?)?
                }
                None if self.partition => report::write_partition_tables(
                    out,
                    format,
                    order,
                    parity,
                    &PartitionTable::all(order, parity)?,
                )?,
                None if self.relations => {
                    let relations = progress::with_bar(|| Relations::new(order, parity))?;
                    report::write_relations(out, format, order, parity, &relations)?
                }
                None => self.symbolic(out, order, parity)?,
            }
            Ok(())
        })
    }

    fn reduced(&self, out: &mut dyn Write, order: Order, parity: Parity, n: usize) -> Result<()> {
        let forms = coefficients(order, parity, n)?;
        let form = |form: &Vec<Weight>| {
            combination(form.iter().map(|&(a, b, w)| (w.into(), format!("({a},{b})"))), "")
        };
        let lines = forms.iter().map(form).enumerate();
        match self.format {
            Format::Json => {
                let weight = |&(a, b, weight): &Weight| object! { a: a, b: b, weight: weight };
                let forms = List(|| forms.iter().map(|form| List(move || form.iter().map(weight))));
                let record = object! {
                    order: order.get(), parity: parity.to_string(), convention: "plus-one", n: n, coefficients: forms
                };
                json::write(out, &record)?;
            }
            format => {
                let introduction =
                    format!("{} $J(1,{n}) = \\sum_t c_t \\zeta^t$, where", title(order, parity));
                let line = |(t, form)| match format {
                    Format::Latex => format!("c_{{{t}}} = {form}"),
                    _ => format!("c_{t} = {form}"),
                };
                write_formulas(out, format, order, [&introduction, ""], lines.map(line))?;
            }
        }
        Ok(())
    }

    fn symbolic(&self, out: &mut dyn Write, order: Order, parity: Parity) -> Result<()> {
        let groups = theorem(order, parity)?;
        match self.format {
            Format::Json => {
                let group = |group: &Group| {
                    let ranges =
                        group.ranges.iter().map(|&[a, from, to]| object! { a: a, from: from, to: to });
                    let exponents: Vec<_> = group.exponents.iter().map(exponent).collect();
                    object! { ranges: ranges.collect::<Vec<_>>(), exponents: exponents }
                };
                let terms = List(|| groups.iter().map(group));
                let record = object! { order: order.get(), parity: parity.to_string(), convention: "plus-one", terms: terms };
                json::write(out, &record)?;
            }
            format => {
                let is_latex = format == Format::Latex;
                let terms: Vec<_> = groups.iter().map(|group| term(group, is_latex)).collect();
                let formula =
                    format!("J(1,n) = {}", terms.join(if is_latex { " + " } else { "\n       + " }));
                write_formulas(out, format, order, [&title(order, parity), PRODUCTS], [formula].into_iter())?;
            }
        }
        Ok(())
    }
}

/// How to read the formula for all n.
const PRODUCTS: &str = "The formula holds for every integer $n$. In each product, $(a,b)$ runs over the terms in the braces, or in\n\
                        the single sum, and each term takes the powers of $\\zeta$ with its own $a$ and $b$.";

fn title(order: Order, parity: Parity) -> String {
    format!("Order {order}, {parity} parity, plus-one convention.")
}

/// Writes an exponent of ζ as the paper does, with a common factor n + 1 taken out.
fn exponent(exponent: &Exponent) -> String {
    let terms = exponent.iter().zip(["a", "b", ""]).flat_map(|(&[w, x], name)| match w == x {
        true => vec![(w, format!("{name}(n+1)"))],
        false => vec![(w, name.into()), (x, format!("{name}n"))],
    });
    let mut terms: Vec<_> = terms.collect();
    terms.sort_by_key(|term| term.0 < 0);
    combination(terms.into_iter().map(|(weight, name)| (weight.into(), name)), "").replace(' ', "")
}

fn term(group: &Group, latex: bool) -> String {
    let range = |&[a, first, last]: &[u16; 3]| match (first == last, latex) {
        (true, _) => format!("({a},{first})"),
        (false, true) => format!("\\sum_{{b={first}}}^{{{last}}} ({a},b)"),
        (false, false) => format!("Σ[b={first}..{last}] ({a},b)"),
    };
    let power = |x| match exponent(x) {
        zero if zero == "0" => "1".into(),
        x if latex => format!("\\zeta^{{{x}}}"),
        x => format!("ζ^({x})"),
    };
    let bracket = |items: Vec<String>, [open, close]: [&str; 2]| {
        let lines: Vec<_> = items.chunks(3).map(|line| line.join(" + ")).collect();
        let sum = lines.join(if latex { " + " } else { "\n           + " });
        if items.len() == 1 { sum } else { format!("{open}{sum}{close}") }
    };
    let numbers = bracket(
        group.ranges.iter().map(range).collect(),
        if latex { ["\\Bigl\\{", "\\Bigr\\}"] } else { ["{", "}"] },
    );
    match bracket(group.exponents.iter().map(power).collect(), ["(", ")"]) {
        one if one == "1" => numbers,
        powers if latex => format!("{numbers} \\cdot {powers}"),
        powers if group.ranges.len() == 1 => format!("{numbers} · {powers}"),
        powers => format!("{numbers}\n         · {powers}"),
    }
}
