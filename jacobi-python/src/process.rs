//! What concerns the whole process: its threads, and running as the command.

use crate::arguments::Size;
use crate::error::{Error, Result, raise};
use pyo3::prelude::*;
use std::ffi::OsString;
use std::num::NonZeroUsize;

/// Limits the threads that all later work in this process uses, and returns the limit before.
///
/// None restores the default, which is the variable RAYON_NUM_THREADS, or else one thread for each
/// core. A forked child keeps its parent's limit.
#[pyfunction]
pub fn set_threads(limit: Option<Size>) -> Result<usize> {
    const MAX_THREADS: usize = 1024;
    if limit.as_ref().is_some_and(|limit| !(1..=MAX_THREADS).contains(&limit.0)) {
        raise!(Error, "give from 1 to {MAX_THREADS} threads, or None for the default");
    }
    let before = jacobi::threads::count();
    jacobi::threads::set_limit(limit.and_then(|limit| NonZeroUsize::new(limit.0)));
    Ok(before)
}

/// Runs the command on a whole command line, and returns its exit status. It may end the process.
#[pyfunction]
pub fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| jacobi_cli::run(arguments))
}
