use crate::arguments::{AnyFormat, PlotOption};
use crate::{plot, progress};
use anyhow::{Context, Result};
use jacobi::{BigUint, Field, parse_integer};
use jacobi_formats::report;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi weights --alphabet 2 --length 23
  jacobi weights --alphabet 2 --length \"(2^110-1)/121\" --plot weights.svg

The dimension m is the order of S mod N. With q = S^m, the field must be within the limits, and
so must the order e = gcd((q−1)/N, (q−1)/(S−1)), unless −1 is a power of the characteristic mod e.")]
pub struct Weights {
    /// The number of letters: a prime power
    #[arg(long, value_name = "S")]
    alphabet: Field,
    /// The length of a word, prime to S
    #[arg(long, value_name = "N", value_parser = length, allow_negative_numbers = true)]
    length: BigUint,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

fn length(text: &str) -> Result<BigUint> {
    parse_integer(text)?.to_biguint().context("give a length of at least 1")
}

impl Weights {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let code = progress::with_bar(|| jacobi_uses::weight_distribution(&self.alphabet, &self.length))?;
        self.picture.save(|| plot::weights(&self.alphabet, &code))?;
        Ok(report::write_weights(out, &self.alphabet, &code, self.output.format)?)
    }
}
