use crate::arguments::{OrderAndParity, one_of, residue};
use anyhow::Result;
use jacobi::{BigInt, parse_integer};
use jacobi_codegen::internal::{Exponent, Group, Weight, coefficients, theorem};
use jacobi_formats::Format;
use jacobi_formats::json::{self, List, object};
use jacobi_formats::notation::combination;
use jacobi_formats::report::write_latex;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi formula --order 18 --parity odd
  jacobi formula --order 9 --n 2 --format latex")]
pub struct Formula {
    #[command(flatten)]
    of: OrderAndParity,
    /// Print each reduced coefficient of J(1,N) [default: n stays symbolic]
    #[arg(long, value_parser = parse_integer, allow_hyphen_values = true)]
    n: Option<BigInt>,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Latex]))]
    format: Format,
}

impl Formula {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        match &self.n {
            Some(n) => self.reduced(out, residue(n, self.of.order)),
            None => self.symbolic(out),
        }
    }

    fn title(&self) -> String {
        format!("Order {}, {} parity, plus-one convention.", self.of.order, self.of.parity)
    }

    fn reduced(&self, out: &mut dyn Write, n: usize) -> Result<()> {
        let OrderAndParity { order, parity } = self.of;
        let forms = coefficients(order, parity, n)?;
        let form = |form: &Vec<Weight>| {
            combination(form.iter().map(|&(a, b, w)| (w.into(), format!("({a},{b})"))), "")
        };
        let mut lines = forms.iter().map(form).enumerate();
        match self.format {
            Format::Json => {
                let weight = |&(a, b, weight): &Weight| object! { a: a, b: b, weight: weight };
                let forms = List(|| forms.iter().map(|form| List(move || form.iter().map(weight))));
                let record = object! {
                    order: order.get(), parity: parity.to_string(), convention: "plus-one", n: n, coefficients: forms
                };
                json::write(out, &record)?;
            }
            Format::Latex => {
                let introduction = format!("{} $J(1,{n}) = \\sum_t c_t \\zeta^t$, where", self.title());
                write_latex(out, &introduction, lines.map(|(t, form)| format!("c_{{{t}}} = {form}")))?;
            }
            _ => {
                writeln!(out, "{} J(1,{n}) = Σ c_t ζ^t, where\n", self.title())?;
                lines.try_for_each(|(t, form)| writeln!(out, "c_{t} = {form}"))?;
            }
        }
        Ok(())
    }

    fn symbolic(&self, out: &mut dyn Write) -> Result<()> {
        let OrderAndParity { order, parity } = self.of;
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
            Format::Latex => {
                let terms: Vec<_> = groups.iter().map(|group| term(group, true)).collect();
                write_latex(out, &self.title(), [format!("J(1,n) = {}", terms.join(" + "))])?;
            }
            _ => {
                let terms: Vec<_> = groups.iter().map(|group| term(group, false)).collect();
                writeln!(out, "{}\n\nJ(1,n) = {}", self.title(), terms.join("\n       + "))?;
            }
        }
        Ok(())
    }
}

/// As the paper writes it, with a common factor n + 1 taken out.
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
