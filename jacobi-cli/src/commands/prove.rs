use crate::arguments::one_of;
use crate::lines::Lines;
use crate::{help, progress};
use anyhow::{Context, Result, ensure};
use indicatif::HumanDuration;
use jacobi::BigUint;
use jacobi::expression::parse_list_item;
use jacobi_formats::Format;
use jacobi_formats::json::{self, Integer, object};
use jacobi_primality::{Prover, Verdict};
use std::io::{BufRead, Read, Write};
use std::sync::Once;
use std::time::Duration;

/// A proof of an integer with fewer bits is too quick to need a forecast.
const LONG_PROOF_BITS: u64 = 1000;

#[derive(Clone)]
enum Input {
    Number(BigUint),
    Stream,
}

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "Trial division and the Baillie–PSW test come first. An integer N that passes them goes to Cohen and \
     Lenstra's test, APR-CL. That chooses an integer t, and an integer s > √N whose prime factors q have \
     q − 1 dividing t. It then checks a congruence of Jacobi sums for each pair (p,q), where p is a prime \
     factor of q − 1.",
    "Both verdicts, prime and composite, exit with status 0.",
]))]
#[command(after_help = "Examples:
  jacobi prove 10^100+267 27!+1
  jacobi prove 2^128+1 --jacobi-only --verbose
  jacobi prove - --format json < candidates.txt")]
pub struct Prove {
    /// The integers to test, each at least 2 and of at most 3000 digits, or - to read one from each line of
    /// standard input
    #[arg(value_name = "N", required = true, value_parser = input, allow_negative_numbers = true)]
    inputs: Vec<Input>,
    /// Skip trial division and the Baillie–PSW test
    #[arg(long)]
    jacobi_only: bool,
    /// Use vectors of at most this many lanes: 8 need AVX-512 IFMA, and 4 need AVX2 [default: the widest that
    /// the processor has]
    #[arg(long, value_name = "LANES", value_parser = one_of(&[1usize, 4, 8]))]
    lanes: Option<usize>,
    /// Also print the parameters t and s, and the pairs (p,q) that were checked
    #[arg(long)]
    verbose: bool,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

fn input(text: &str) -> Result<Input> {
    if text == "-" { Ok(Input::Stream) } else { candidate(text).map(Input::Number) }
}

/// Checks the limits, so that a bad argument is refused before the proofs of those before it.
fn candidate(text: &str) -> Result<BigUint> {
    Ok(Prover::candidate(parse_list_item(text)?)?)
}

impl Prove {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let streams = self.inputs.iter().filter(|input| matches!(input, Input::Stream)).count();
        ensure!(streams <= 1, "standard input can be read only once: give - once");
        for input in &self.inputs {
            match input {
                Input::Number(n) => self.decide(n, self.inputs.len() > 1, out)?,
                Input::Stream => self.decide_lines(out)?,
            }
        }
        Ok(())
    }

    fn decide_lines(&self, out: &mut dyn Write) -> Result<()> {
        let mut is_empty = true;
        let mut input = std::io::stdin().lock();
        // The decoder waits for three bytes, which may be a byte-order mark. A blank lets it past a line such as `7`.
        let blank = if matches!(input.fill_buf()?, [b'0'..=b'9', ..]) { " " } else { "" };
        for entry in Lines::new(blank.as_bytes().chain(input)) {
            let (line, text) = entry?;
            self.decide(&candidate(&text).with_context(|| format!("line {line}"))?, true, out)?;
            is_empty = false;
        }
        ensure!(!is_empty, "standard input holds no number: put one on each line");
        Ok(())
    }

    fn decide(&self, n: &BigUint, is_labelled: bool, out: &mut dyn Write) -> Result<()> {
        progress::begin("testing");
        let prover = Prover::new().jacobi_only(self.jacobi_only).max_lanes(self.lanes.unwrap_or(usize::MAX));
        let estimate = if n.bits() < LONG_PROOF_BITS { Duration::ZERO } else { prover.estimated_time(n) };
        // The first report comes once the quick tests have passed, so a composite gets no warning.
        let bar = progress::bar();
        let warning = Once::new();
        let report = move |done| {
            if estimate > progress::LONG {
                warning.call_once(|| {
                    progress::announce(format_args!("this proof will take about {}", HumanDuration(estimate)))
                });
            }
            bar(done);
        };
        let verdict = prover.with_progress(report).prove(n.clone())?;
        progress::end();
        if is_labelled && self.format == Format::Text {
            write!(out, "{n}: ")?;
        }
        self.print(n, &verdict, out)?;
        Ok(out.flush()?)
    }

    fn print(&self, n: &BigUint, verdict: &Verdict, out: &mut dyn Write) -> Result<()> {
        let answer = if verdict.is_prime() { "prime" } else { "composite" };
        let work = verdict.work.as_ref();
        if self.format == Format::Json {
            let record = object! {
                n: Integer(n), verdict: answer, reason: verdict.reason.to_string(), t: work.map(|work| work.t),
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
