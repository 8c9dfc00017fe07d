use crate::arguments::{Format, one_of};
use crate::json::{self, Integer, object};
use crate::progress;
use anyhow::Result;
use jacobi::{BigInt, parse_integer};
use jacobi_primality::Prover;
use std::io::Write;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jacobi prove 10^100+267\n  jacobi prove 2^128+1 --jacobi-only --verbose"
)]
pub struct Prove {
    /// From 2 up to 3000 digits
    #[arg(value_parser = parse_integer, allow_negative_numbers = true)]
    n: BigInt,
    /// Leave out trial division and the Baillie–PSW test
    #[arg(long)]
    jacobi_only: bool,
    /// Also print t, s and the pairs (p,q) that were checked
    #[arg(long)]
    verbose: bool,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

impl Prove {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let verdict = Prover::new()
            .jacobi_only(self.jacobi_only)
            .with_progress(progress::bar())
            .prove(self.n.clone())?;
        let (answer, work) = (if verdict.is_prime() { "prime" } else { "composite" }, verdict.work.as_ref());
        if self.format == Format::Json {
            let record = object! {
                n: Integer(&self.n), verdict: answer, reason: verdict.reason.to_string(), t: work.map(|work| work.t),
                s: work.map(|work| Integer(&work.s)), pairs: work.map_or(&[][..], |work| &work.pairs)
            };
            return Ok(json::write(out, &record)?);
        }
        writeln!(out, "{answer}: {}", verdict.reason)?;
        if let Some(work) = work.filter(|_| self.verbose) {
            let pairs: String = work.pairs.iter().map(|(p, q)| format!(" ({p},{q})")).collect();
            writeln!(out, "t = {}\ns = {}\npairs (p,q):{pairs}", work.t, work.s)?;
        }
        Ok(())
    }
}
