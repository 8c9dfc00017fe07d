use crate::arguments::{AnyFormat, PlotOption};
use crate::{help, plot, progress};
use anyhow::{Context, Result};
use jacobi::{BigUint, Field, parse_integer};
use jacobi_formats::report;
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "The irreducible cyclic code of length N over the field of S elements has dimension m, the \
     multiplicative order of S mod N. The command prints how many of its words have each Hamming weight.",
    "The weights come from the Gaussian periods of order e = gcd((q−1)/N, (q−1)/(S−1)) in the field of q \
     = S^m elements. So q must be within the limits that `jacobi --help` lists. So must e, unless −1 is a \
     power of the characteristic mod e.",
]))]
#[command(after_help = "Examples:
  jacobi weights --alphabet 2 --length 23
  jacobi weights --alphabet 2 --length \"(2^110-1)/121\" --plot weights.svg")]
pub struct Weights {
    /// The size of the field over which the code is defined: a prime power
    #[arg(long, value_name = "S", value_parser = crate::arguments::field)]
    alphabet: Field,
    /// The length of the code, which must be coprime to S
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
