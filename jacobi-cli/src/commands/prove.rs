use crate::arguments::one_of;
use crate::lines::Lines;
use crate::{help, progress};
use anyhow::{Context, Result, ensure};
use indicatif::HumanDuration;
use jacobi::expression::parse_list_item;
use jacobi::integers::prime_part;
use jacobi::{BigUint, parse_integer};
use jacobi_formats::Format;
use jacobi_formats::json::{self, Integer, object};
use jacobi_primality::{Prover, Verdict, Work};
use std::io::{BufRead, Read, Write};
use std::sync::Once;
use std::time::Duration;

/// A proof of an integer with fewer bits is too quick to need a forecast, unless its t is given.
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
  jacobi prove 2^61-1 --t 60 --verbose
  jacobi prove - --format json < candidates.txt")]
pub struct Prove {
    /// The integers to test, each at least 2 and of at most 3000 digits, or - to read one from each line of
    /// standard input
    #[arg(value_name = "N", required = true, value_parser = input, allow_negative_numbers = true)]
    inputs: Vec<Input>,
    /// Skip trial division and the Baillie–PSW test
    #[arg(long)]
    jacobi_only: bool,
    /// Use t = T, and every prime q with q − 1 dividing T. T must be even and at most 2^36, with no prime factor
    /// above 37 and no prime power above 64 [default: a t and primes q that make the proof fast]
    #[arg(long, value_parser = t, allow_negative_numbers = true)]
    t: Option<u64>,
    /// Use vectors of at most this many lanes: 8 need AVX-512 IFMA, and 4 need AVX2 [default: the widest that
    /// the processor has]
    #[arg(long, value_name = "LANES", value_parser = one_of(&[1usize, 4, 8]))]
    lanes: Option<usize>,
    /// Also print the parameters t and s, the pairs (p,q) that were checked, and the root of unity that each gave
    #[arg(long)]
    verbose: bool,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json]))]
    format: Format,
}

fn input(text: &str) -> Result<Input> {
    Ok(if text == "-" {
        Input::Stream
    } else {
        Input::Number(Prover::new().candidate(parse_list_item(text)?)?)
    })
}

/// A value past 64 bits saturates, so that the prover refuses it as too large.
fn t(text: &str) -> Result<u64> {
    let t =
        parse_integer(text)?.to_biguint().context("t is negative: give a positive even t, such as 5040")?;
    Ok(t.try_into().unwrap_or(u64::MAX))
}

impl Prove {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let streams = self.inputs.iter().filter(|input| matches!(input, Input::Stream)).count();
        ensure!(streams <= 1, "standard input can be read only once: give - once");
        // An N that does not suit t is refused before the proofs of those before it.
        for input in &self.inputs {
            if let Input::Number(n) = input {
                self.prover().candidate(n.clone().into())?;
            }
        }
        for input in &self.inputs {
            match input {
                Input::Number(n) => self.decide(n, self.inputs.len() > 1, out)?,
                Input::Stream => self.decide_lines(out)?,
            }
        }
        Ok(())
    }

    fn prover(&self) -> Prover {
        let prover = Prover::new().jacobi_only(self.jacobi_only).max_lanes(self.lanes.unwrap_or(usize::MAX));
        self.t.into_iter().fold(prover, Prover::with_t)
    }

    fn candidate(&self, text: &str) -> Result<BigUint> {
        Ok(self.prover().candidate(parse_list_item(text)?)?)
    }

    fn decide_lines(&self, out: &mut dyn Write) -> Result<()> {
        let mut is_empty = true;
        let mut input = std::io::stdin().lock();
        // The decoder waits for three bytes, which may be a byte-order mark. A blank lets it past a line such as `7`.
        let blank = if matches!(input.fill_buf()?, [b'0'..=b'9', ..]) { " " } else { "" };
        for entry in Lines::new(blank.as_bytes().chain(input)) {
            let (line, text) = entry?;
            self.decide(&self.candidate(&text).with_context(|| format!("line {line}"))?, true, out)?;
            is_empty = false;
        }
        ensure!(!is_empty, "standard input holds no number: put one on each line");
        Ok(())
    }

    fn decide(&self, n: &BigUint, is_labelled: bool, out: &mut dyn Write) -> Result<()> {
        progress::begin("testing");
        let prover = self.prover();
        let is_quick = n.bits() < LONG_PROOF_BITS && self.t.is_none();
        let estimate = if is_quick { Duration::ZERO } else { prover.estimated_time(n) };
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
                s: work.map(|work| Integer(&work.s)), pairs: work.map_or(&[][..], |work| &work.pairs),
                roots: work.map_or(&[][..], |work| &work.roots)
            };
            return Ok(json::write(out, &record)?);
        }
        writeln!(out, "{answer}: {}", verdict.reason)?;
        work.filter(|_| self.verbose).map_or(Ok(()), |work| write_work(work, out))
    }
}

fn write_work(work: &Work, out: &mut dyn Write) -> Result<()> {
    let pairs: String = work.pairs.iter().map(|(p, q)| format!(" ({p},{q})")).collect();
    writeln!(out, "t = {}\ns = {}\npairs (p,q):{pairs}", work.t, work.s)?;
    if !work.pairs.is_empty() {
        writeln!(out, "the root of unity ζ^h of each pair, where ζ = exp(2πi/e):")?;
    }
    for (&(p, q), root) in work.pairs.iter().zip(&work.roots) {
        let root = root.map_or("no root".into(), |h| format!("h = {h}"));
        writeln!(out, "({p},{q}): e = {}, {root}", prime_part(q - 1, p))?;
    }
    Ok(())
}
