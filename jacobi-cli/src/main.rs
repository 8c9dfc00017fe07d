//! The `jacobi` command: arguments, files and formats. The mathematics is in the libraries.

mod arguments;
mod commands;
mod evaluators;
mod json;
mod lines;
mod notation;
mod numbers_file;
mod plot;
mod progress;
mod report;
mod setting;
mod sweep;

use clap::Parser;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    progress::watch();
    let command = commands::Jacobi::try_parse().unwrap_or_else(|error| {
        progress::end();
        error.exit()
    });
    let mut out = BufWriter::with_capacity(1 << 16, progress::Output::new());
    let outcome = command.run(&mut out).and_then(|()| Ok(out.flush()?));
    progress::end();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            progress::note(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// The reader has all that it wants, as with `jacobi … | head`.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// A fixed seed for property tests, and no files left behind.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1908);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
