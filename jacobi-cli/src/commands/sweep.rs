use crate::arguments::{self, MethodOption, Selection};
use crate::report::sums::Sums;
use crate::setting::Setting;
use crate::sweep::curve::CurveJob;
use crate::sweep::job::{Job, Range, Shard, Subject, SumsJob};
use crate::sweep::output::{Coverage, Output};
use crate::sweep::record::Content;
use anyhow::{Context, Result};
use jacobi::{Character, Field, Order};
use jacobi_front::evaluators;
use jacobi_uses::Curve;
use std::io::Write;
use std::sync::Arc;

/// A curve's reach is probed at so many primes for each unit of its genus, since the primes fall into
/// at most 2g classes at each order of its characters.
const PROBES_PER_GENUS: u64 = 16;
/// The most bits of all those primes together, so that they are found at once.
const PROBE_BITS: u64 = 1 << 14;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi sweep --order 49 --primes 1..1e7 --n 1 --out sums.jsonl
  jacobi sweep --order 49 --primes 1..1e9 --n 1 --shard 3/8 --out shard-3.jsonl
  jacobi sweep --equation \"y^2 = x^5 + 3\" --primes 1..1e6 --traces --moments --plot traces.svg")]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["order", "equation"]))]
pub struct Sweep {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Option<Order>,
    /// A curve of three terms: its zeta function at each good prime, in place of sums
    #[arg(long, value_name = "EQ", allow_hyphen_values = true, conflicts_with_all = ["n", "pair", "convention", "complex"])]
    equation: Option<String>,
    /// With --equation: only the trace of Frobenius, which is far less work
    #[arg(long, conflicts_with = "order")]
    traces: bool,
    /// Both ends are included, and below 2^1024
    #[arg(long, value_name = "A..B")]
    primes: Range,
    #[command(flatten)]
    selection: Selection,
    /// Only part I of N, from 1: every N-th prime
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    method: MethodOption,
    #[command(flatten)]
    output: Output,
}

impl Sweep {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        match &self.equation {
            Some(equation) => self.curve(out, equation.parse()?),
            None => self.sums(out, self.order.context("give --order or --equation")?),
        }
    }

    fn job(&self, subject: Subject) -> Job {
        Job { subject, range: self.primes.clone(), shard: self.shard }
    }

    fn sums(&self, out: &mut (dyn Write + Send), order: Order) -> Result<()> {
        let selection @ evaluators::Selection { pair, convention } = self.selection.at(order);
        let job = self.job(Subject::Sums(SumsJob { order, pair, convention }));
        let character =
            |field: &Field| Character::new(field, order.get()).map(|chi| chi.with_method(self.method.method));
        // The largest primes are the dearest, so one of them shows at once whether all are in reach.
        if let Some(field) = job.primes_near_the_end(64 * order.get() as u64).next() {
            evaluators::method(&character(&field)?, &selection)?;
        }
        self.output.produce(out, &job, Coverage::Whole, job.primes(), |field| {
            let chi = character(&field)?;
            let (method, sums) = evaluators::from_character(&chi, &selection)?;
            Ok(Content::Sums(Sums { setting: Setting::new(&chi, method), convention, sums, complex: false }))
        })
    }

    fn curve(&self, out: &mut (dyn Write + Send), curve: Curve) -> Result<()> {
        let curve = Arc::new(CurveJob::new(curve.with_method(self.method.method), self.traces)?);
        let job = self.job(Subject::Curve(Arc::clone(&curve)));
        // Moments take the place of the records, unless a file keeps those.
        let trace_only = self.traces || (self.output.moments && self.output.file().is_none());
        // The cost depends on p mod the order, so one prime does not speak for the others.
        let probes = (PROBES_PER_GENUS * curve.genus as u64).min(PROBE_BITS / job.range.1.bits().max(1));
        for field in job.primes_near_the_end(probes) {
            curve.curve.check_reach(&field, trace_only)?;
        }
        self.output.produce(out, &job, Coverage::Whole, job.primes(), |field| {
            curve.count(field, trace_only).map(Content::Curve)
        })
    }
}
