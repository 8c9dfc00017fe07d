//! The commands, one file each.

mod classes;
mod formula;
mod generate;
mod numbers;
mod prove;
mod sums;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};
use std::io::Write;

const MAX_THREADS: usize = 1024;

const HELP: &str = "\
Examples:
  jacobi sums --order 49 --field 10000000753
  jacobi numbers --order 9 --field 7^3 --all

An integer may be an expression: 343, 7^3, 2^127-1, 1e10. Polynomials are in x: x^3+6*x^2+4.

Limits:
  order      2 to 4096
  field      8192 bits, degree 4096
  count      q up to 2^30
  factorial  prime fields up to 10^15
  p-adic     any order, p up to about 10^11 / r
  lattice    any field, for φ(e) up to 156
Work of more than an hour on one core is refused at once.";

/// Exact Jacobi sums and cyclotomic numbers
#[derive(Parser)]
#[command(name = "jacobi", version, after_help = HELP)]
pub struct Jacobi {
    #[command(subcommand)]
    command: Command,
    /// The most threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    threads: Option<usize>,
}

#[derive(Subcommand)]
enum Command {
    Sums(sums::Sums),
    Numbers(numbers::Numbers),
    Classes(classes::Classes),
    Formula(formula::Formula),
    Generate(generate::Generate),
    Prove(prove::Prove),
}

fn threads(text: &str) -> Result<usize> {
    let threads = crate::arguments::size(text)?;
    ensure!((1..=MAX_THREADS).contains(&threads), "give from 1 to {MAX_THREADS} threads");
    Ok(threads)
}

impl Jacobi {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
        }
        match self.command {
            Command::Sums(command) => command.run(out),
            Command::Numbers(command) => command.run(out),
            Command::Classes(command) => command.run(out),
            Command::Formula(command) => command.run(out),
            Command::Generate(command) => command.run(),
            Command::Prove(command) => command.run(out),
        }
    }
}
