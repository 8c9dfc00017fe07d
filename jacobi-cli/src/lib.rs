//! The `jacobi` command: arguments, progress and pictures. The mathematics, the formats and the sweeps
//! are in the libraries.
//!
//! It is a library so that the Python package can install it too. This library is not meant for users, and any
//! of its names may change in any release. The command's flags and output keep working.

mod arguments;
mod commands;
mod help;
mod lines;
mod lists;
mod orders;
mod plot;
mod progress;
mod sweep_output;

use clap::Parser;
use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

/// Runs the command line, whose first word is the program's name, and returns the exit status. It
/// may end the process, so call it once and last.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments: Vec<_> = arguments.into_iter().collect();
    progress::watch(arguments.iter().any(|word| word == "-"));
    let command = commands::Jacobi::try_parse_from(arguments).unwrap_or_else(|error| {
        progress::end();
        error.exit()
    });
    let mut out = BufWriter::with_capacity(1 << 16, progress::Output::new());
    let outcome = command.run(&mut out).and_then(|()| Ok(out.flush()?));
    progress::end();
    match outcome {
        Ok(()) => 0,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            progress::note(format_args!("error: {error:#}"));
            1
        }
    }
}

/// The reader has all that it wants, as with `jacobi … | head`.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let of_library = error.downcast_ref().and_then(jacobi_formats::Error::io_kind);
    of_library.or(error.downcast_ref().map(io::Error::kind)) == Some(io::ErrorKind::BrokenPipe)
}
