use crate::arguments::{self, MethodOption, Selection};
use crate::help;
use crate::plot::Coverage;
use crate::sweep_output::Output;
use anyhow::{Context, Result, ensure};
use jacobi::{Convention, Order};
use jacobi_formats::report::Quantity;
use jacobi_sweeps::{Job, Range, Shard, Subject};
use jacobi_uses::Curve;
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "A sweep prints one record for each prime p of a range, in ascending order. With --order it takes the \
     primes that are 1 mod the order e. Let ζ = exp(2πi/e), and let χ be the character of order e mod p \
     that is ζ at the generator which the record states. For p < 2^64 that is the least primitive root. \
     Every power of χ is 0 at 0.",
    help::JACOBI_SUM,
    "A record holds Jacobi sums, unless --of asks for something else. With --equation the sweep takes the \
     primes at which a curve has good reduction, and a record holds the zeta function of the curve mod p.",
]))]
#[command(after_help = "Examples:
  jacobi sweep --order 49 --primes 1..1e7 --n 1 --out sums.jsonl
  jacobi sweep --order 49 --primes 1..1e9 --n 1 --shard 3/8 --out shard-3.jsonl
  jacobi sweep --order 4 --primes 1..1e4 --of partition --format csv
  jacobi sweep --equation \"y^2 = x^5 + 3\" --primes 1..1e6 --traces --moments --plot traces.svg")]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["order", "equation"]))]
pub struct Sweep {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Option<Order>,
    /// Compute the zeta function of this curve, in place of --order. It may be any curve with rational
    /// coefficients that `jacobi zeta` takes
    #[arg(long, value_name = "EQ", allow_hyphen_values = true, conflicts_with_all = ["n", "pair", "convention", "complex"])]
    equation: Option<String>,
    /// What each record holds: Jacobi sums, the cyclotomic numbers of `jacobi numbers`, the period polynomial
    /// of `jacobi periods`, or the quadratic partition of `jacobi numbers --partition` [default: sums]
    #[arg(long, value_parser = ["sums", "numbers", "periods", "partition"], conflicts_with = "equation")]
    of: Option<String>,
    /// With --equation, compute only the trace of Frobenius, which is far less work
    #[arg(long, conflicts_with = "order")]
    traces: bool,
    /// The range of the primes. Both ends are included, and must be below 2^1024
    #[arg(long, value_name = "A..B")]
    primes: Range,
    #[command(flatten)]
    selection: Selection,
    /// Compute only shard I of N, which is every N-th prime from the I-th on. I runs from 1 to N, and `jacobi
    /// merge` joins the shards
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    method: MethodOption,
    #[command(flatten)]
    output: Output,
}

impl Sweep {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        let method = self.method.method;
        let subject = match &self.equation {
            Some(equation) => {
                crate::superscripts::warn(&[equation]);
                Subject::curve(equation.parse::<Curve>()?.with_method(method), self.traces)?
            }
            None => {
                let order = self.order.context("give --order or --equation")?;
                let selection = self.selection.at(order);
                match self.of.as_deref().and_then(Quantity::named) {
                    None => Subject::sums(order, selection, method),
                    Some(quantity) => {
                        ensure!(
                            selection.pair.is_none() && selection.convention == Convention::PlusOne,
                            "--n, --pair and --convention choose sums, and this sweep is of {quantity}: leave them out"
                        );
                        Subject::table(order, quantity, method)?
                    }
                }
            }
        };
        let job = Job { subject, range: self.primes, shard: self.shard };
        job.check_reach(self.output.drops_records())?;
        self.output.produce(out, jacobi_sweeps::Sweep::new(&job), Coverage::Whole)
    }
}
