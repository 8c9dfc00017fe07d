//! The commands, one file each.

mod classes;
mod formula;
mod gauss;
mod generate;
mod merge;
mod numbers;
mod periods;
mod points;
mod prove;
mod sums;
mod sweep;
mod symbol;
mod weights;
mod zeta;

use anyhow::{Result, ensure};
use clap::{CommandFactory, Parser, Subcommand};
use std::io::Write;

const MAX_THREADS: usize = 1024;

const HELP: &str = "\
Examples:
  jacobi sums --order 49 --field 10000000753
  jacobi numbers --order 9 --field 7^3 --all
  jacobi sweep --order 49 --primes 1..1e7 --n 1 --out sums.jsonl
  jacobi points --field 2^127-1 --equation \"y^2 = x^3 + 7\"
  jacobi prove 10^100+267

An integer may be an expression: 343, 7^3, 2^127-1, 1e10, 0xFF, (10^23-1)/9, 27!+1, 31#+1.
A polynomial is in any one name: x^3+6*x^2+4.

Limits:
  order      2 to 4096
  field      8192 bits, degree 4096
  count      q up to 2^30
  factorial  prime fields up to 10^15
  p-adic     any order, p up to about 10^11 / r
  lattice    any field, for φ(e) up to 156, or 342 at the orders l, 2l, l² and 2l² for a prime l
  hecke      the same, and far faster up to φ(e) = 64
  gauss      p up to 10^15, and 10000 digits
  prove      3000 digits
Work that would take over an hour on one core is refused at once, except a proof, which says
how long it will take.";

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

// Building only the chosen command's arguments shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Print Jacobi sums, exactly, on the basis 1, ζ, …, ζ^(φ(e)−1)
    Sums(sums::Sums),
    /// Print the minimal cyclotomic numbers, one for each class
    Numbers(numbers::Numbers),
    /// Print the period polynomial, exactly, and the Gaussian periods
    Periods(periods::Periods),
    /// Print Gauss sums as complex numbers, to any number of digits
    Gauss(gauss::Gauss),
    /// Print the classes of equal cyclotomic numbers, and what they save
    Classes(classes::Classes),
    /// Print J(1,n) in the minimal cyclotomic numbers, as the paper's theorems do
    Formula(formula::Formula),
    /// Write a standalone evaluator in Rust or C
    Generate(generate::Generate),
    /// Print the sums of every prime in a range that is 1 mod e, one record a prime
    Sweep(sweep::Sweep),
    /// Join the shards of a sweep into what the unsharded sweep prints
    Merge(merge::Merge),
    /// Count the solutions of an equation that is diagonal, or has three terms
    Points(points::Points),
    /// Print the L-polynomial of a curve of three terms, and the order of its Jacobian
    Zeta(zeta::Zeta),
    /// Print the power residue symbol χ(v) of integers or field elements
    Symbol(symbol::Symbol),
    /// Print the weight distribution of an irreducible cyclic code
    Weights(weights::Weights),
    /// Prove numbers prime or composite, by Jacobi sums (APR-CL)
    Prove(prove::Prove),
    /// Print the completions for a shell
    #[command(after_help = "Example:\n  source <(jacobi completions bash)")]
    Completions { shell: clap_complete::Shell },
}

fn threads(text: &str) -> Result<usize> {
    let threads = crate::arguments::size(text)?;
    ensure!((1..=MAX_THREADS).contains(&threads), "give from 1 to {MAX_THREADS} threads");
    Ok(threads)
}

impl Jacobi {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        if self.threads.is_some() {
            jacobi::threads::start_with(self.threads);
        }
        match self.command {
            Command::Sums(command) => command.run(out),
            Command::Numbers(command) => command.run(out),
            Command::Periods(command) => command.run(out),
            Command::Gauss(command) => command.run(out),
            Command::Classes(command) => command.run(out),
            Command::Formula(command) => command.run(out),
            Command::Generate(command) => command.run(),
            Command::Sweep(command) => command.run(out),
            Command::Merge(command) => command.run(out),
            Command::Points(command) => command.run(out),
            Command::Symbol(command) => command.run(out),
            Command::Weights(command) => command.run(out),
            Command::Zeta(command) => command.run(out),
            Command::Prove(command) => command.run(out),
            Command::Completions { shell } => {
                // `clap_complete` panics if a write fails, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "jacobi", &mut script);
                Ok(out.write_all(&script)?)
            }
        }
    }
}
