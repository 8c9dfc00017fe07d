use crate::arguments::{self, MethodOption, Selection};
use crate::evaluators;
use crate::setting::Setting;
use crate::sweep::job::{Job, Range, Shard};
use crate::sweep::output::{Coverage, Output};
use anyhow::Result;
use jacobi::{Character, Field, Order};
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi sweep --order 49 --primes 1..1e7 --n 1 --out sums.jsonl
  jacobi sweep --order 49 --primes 1..1e9 --n 1 --shard 3/8 --out shard-3.jsonl")]
pub struct Sweep {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Order,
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
        let job = Job::new(self.order, self.primes, self.shard, &self.selection);
        let character = |field: &Field| {
            Character::new(field, self.order.get()).map(|chi| chi.with_method(self.method.method))
        };
        // The largest primes are the dearest, so one of them shows at once whether all are in reach.
        if let Some(field) = job.prime_near_the_end() {
            evaluators::method(&character(&field)?, &self.selection)?;
        }
        self.output.produce(out, &job, Coverage::Whole, job.primes(), |field| {
            let chi = character(&field)?;
            let (method, sums) = evaluators::from_pair(&chi, &self.selection, job.pair)?;
            Ok((Setting::new(&chi, method), sums))
        })
    }
}
