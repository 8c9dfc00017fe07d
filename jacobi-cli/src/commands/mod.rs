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

use crate::help;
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
A variable is a letter or the name of a Greek letter, with an optional index: x^3+6*x^2+4, alpha, x_1.

Limits:
  order      e from 2 to 4096
  field      q of up to 8192 bits, and r up to 4096
  gauss      p up to 10^15, and 10000 digits
  prove      integers of up to 3000 digits

Limits of each --method, where φ is Euler's function:
  count      q up to 2^30
  factorial  prime fields with p up to 10^15
  p-adic     p up to about 10^11 / r
  lattice    any field if φ(e) ≤ 156, or if −1 is a power of p mod e; also if e is l or 2l
             for a prime l ≤ 337, or l² or 2l² for a prime l ≤ 23
  hecke      any field if φ(e) ≤ 156; in large fields it is far faster if φ(e) ≤ 64
  units      e is l² or 2l² for a prime l ≥ 5, and p is 1 mod e and below 2^64

Work that would take over an hour on one core, or over 2 GiB of memory, is refused at once. \
A long proof of primality is not refused, but first says how long it will take.";

/// Exact Jacobi sums and cyclotomic numbers
#[derive(Parser)]
#[command(name = "jacobi", version, after_help = HELP)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::CYCLOTOMIC_NUMBER,
    help::JACOBI_SUM,
]))]
pub struct Jacobi {
    #[command(subcommand)]
    command: Command,
    /// Use at most N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    threads: Option<usize>,
}

// Building only the chosen command's arguments shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Print Jacobi sums exactly, from a field or from a file of cyclotomic numbers
    Sums(sums::Sums),
    /// Print the cyclotomic numbers of a field
    Numbers(numbers::Numbers),
    /// Print the exact period polynomial, and its roots, the Gaussian periods
    Periods(periods::Periods),
    /// Print Gauss sums as complex numbers, or an exact power of one
    Gauss(gauss::Gauss),
    /// Print the classes of cyclotomic numbers that are equal by symmetry
    Classes(classes::Classes),
    /// Print general formulas for Jacobi sums and for cyclotomic numbers
    Formula(formula::Formula),
    /// Write standalone Rust or C for Jacobi sums, cyclotomic rings or an APR-CL test
    Generate(generate::Generate),
    /// Compute Jacobi sums, related values or zeta functions at the primes of a range
    Sweep(sweep::Sweep),
    /// Check the files of a sweep, and join, convert or plot them
    Merge(merge::Merge),
    /// Count the solutions of a diagonal, three-term or related equation in a field
    Points(points::Points),
    /// Print the zeta function of a curve or of a diagonal hypersurface
    Zeta(zeta::Zeta),
    /// Print the power residue symbols of integers or field elements
    Symbol(symbol::Symbol),
    /// Print the weight distribution of an irreducible cyclic code
    Weights(weights::Weights),
    /// Prove integers prime or composite, by the Jacobi sum test (APR-CL)
    Prove(prove::Prove),
    /// Print a script with which a shell completes these commands
    #[command(after_help = "Example:\n  source <(jacobi completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

fn threads(text: &str) -> Result<usize> {
    let threads = crate::arguments::size(text)?;
    ensure!((1..=MAX_THREADS).contains(&threads), "give from 1 to {MAX_THREADS} threads");
    Ok(threads)
}

impl Jacobi {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        if self.threads.is_some() {
            jacobi::threads::set_limit(self.threads.and_then(std::num::NonZeroUsize::new));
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
