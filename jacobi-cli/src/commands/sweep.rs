use crate::arguments::{self, Digits, MethodOption, Selection, residue};
use crate::help;
use crate::lists::split_integers;
use crate::orders::NoL;
use crate::plot::Coverage;
use crate::sweep_output::Output;
use anyhow::{Result, bail};
use jacobi::Order;
use jacobi_sweeps::{Job, Options, Range, Shard};
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "A sweep prints one record for each prime p of a range, in ascending order. With --order it takes the \
     primes that are 1 mod the order e. Let ζ = exp(2πi/e), and let χ be the character of order e mod p \
     that is ζ at the generator which the record states. For p < 2^64 that is the least primitive root. \
     Every power of χ is 0 at 0.",
    help::JACOBI_SUM,
    "A record holds Jacobi sums, unless --of asks for something else. With --equation it holds the zeta \
     function of a curve or of a diagonal hypersurface mod p. The sweep leaves out the primes of bad reduction, \
     and those that divide an element or the shift.",
]))]
#[command(after_help = "Examples:
  jacobi sweep --order 49 --primes 1..1e7 --n 1 --out sums.jsonl
  jacobi sweep --order 49 --primes 1..1e9 --n 1 --shard 3/8 --out shard-3.jsonl
  jacobi sweep --order 4 --primes 1..1e4 --of partition --format csv
  jacobi sweep --order 3 --primes 1..500 --of gauss --n 1 --digits 20
  jacobi sweep --order 7 --primes 1..1e5 --of symbols --elements 2,3
  jacobi sweep --equation \"y^2 = x^5 + 3\" --primes 1..1e6 --traces --moments --plot traces.svg")]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["order", "equation"]))]
#[command(mut_arg("n", |n| n.help("Print only J(1,N), or with --of gauss only the Gauss sum of χ^N [default: all of them]")))]
#[command(mut_arg("given", |digits| digits.help("Print Gauss sums or periods with D correctly rounded digits after the point, up to 10000 [default: double precision]")))]
pub struct Sweep {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Option<Order>,
    #[command(flatten)]
    _l: NoL,
    /// Compute the zeta function of this curve or hypersurface, in place of --order. It may be any
    /// equation with rational coefficients that `jacobi zeta` takes
    #[arg(long, value_name = "EQ", allow_hyphen_values = true, conflicts_with_all = ["n", "pair", "convention", "complex"])]
    equation: Option<String>,
    /// What each record holds: the result of the command of that name, or of `jacobi numbers --partition` or
    /// `jacobi symbol` [default: sums]
    #[arg(long, value_parser = ["sums", "numbers", "periods", "partition", "gauss", "symbols"], conflicts_with = "equation")]
    of: Option<String>,
    /// With --equation, compute only the trace of Frobenius, which is far less work
    #[arg(long, conflicts_with = "order")]
    traces: bool,
    /// The range of the primes. Both ends are included, and must be below 2^1024
    #[arg(long, value_name = "A..B")]
    primes: Range,
    #[command(flatten)]
    selection: Selection,
    /// Also print the first K digits of each Jacobi sum in base λ, as `jacobi sums` does
    #[arg(long, value_name = "K", value_parser = super::sums::expansion)]
    expansion: Option<usize>,
    #[command(flatten)]
    digits: Digits,
    /// With --of gauss, use ψ(Av) in place of ψ(v) = exp(2πi v/p), for an integer A
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    shift: Option<String>,
    /// With --of gauss, print the d-th power of the Gauss sum of χ^N exactly, where d is the order of χ^N
    #[arg(long)]
    power: bool,
    /// With --of symbols, the integers V whose χ(V) is wanted
    #[arg(long, value_name = "V1,V2,…", allow_hyphen_values = true)]
    elements: Option<String>,
    /// Compute only shard I of N, which is every N-th prime from the I-th on. I runs from 1 to N, and `jacobi
    /// merge` joins the shards
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    method: MethodOption,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    absent: Absent,
}

// The options of other commands that no sweep has. They are known only so that a refusal can give its reason.
#[derive(clap::Args)]
struct Absent {
    #[arg(long, hide = true, allow_hyphen_values = true, aliases = ["generator", "modulus", "numbers", "character", "characters"])]
    field: Option<String>,
    #[arg(long, hide = true, allow_hyphen_values = true)]
    indices: Option<String>,
    #[arg(long, hide = true)]
    all: bool,
    #[arg(long, hide = true)]
    partition: bool,
}

impl Absent {
    fn check(&self) -> Result<()> {
        match self {
            Self { field: Some(_), .. } => bail!(
                "--field, --generator, --modulus, --numbers, --character and --characters each belong to one field or modulus, \
                 and a sweep runs over many primes: leave them out"
            ),
            Self { indices: Some(_), .. } => {
                bail!(
                    "a record holds no sum of --indices: sweep each of its factors with --pair and --convention one-minus"
                )
            }
            Self { all: true, .. } => {
                bail!(
                    "a record holds one number of each class, which gives all: leave out --all, and see `jacobi classes`"
                )
            }
            Self { partition: true, .. } => bail!("partitions are a kind of sweep: give --of partition"),
            _ => Ok(()),
        }
    }
}

impl Sweep {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        self.absent.check()?;
        let mut options = Options::default();
        if let Some(order) = self.order {
            options.n = self.selection.n.as_ref().map(|n| residue(n, order));
            options.pair = self.selection.at(order).pair.filter(|_| options.n.is_none());
        }
        if let Some(list) = &self.elements {
            options.elements.extend(split_integers(list, "element")?.into_iter().map(String::from));
        }
        // Elsewhere --complex only changes how a record is printed.
        options.complex = self.output.complex && self.of.as_deref() == Some("periods");
        options.convention = Some(self.selection.convention);
        (options.order, options.of, options.equation) = (self.order, self.of, self.equation);
        (options.expansion, options.digits, options.shift) = (self.expansion, self.digits.given, self.shift);
        (options.traces, options.power, options.method) = (self.traces, self.power, self.method.method);
        let job = Job::new(options, self.primes, self.shard)?;
        let mut sweep = jacobi_sweeps::Sweep::new(&job);
        sweep.check_reach(self.output.drops_records())?;
        self.output.produce(out, sweep, Coverage::Whole)
    }
}
