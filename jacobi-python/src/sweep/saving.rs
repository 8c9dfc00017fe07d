//! The file that a sweep writes for `out=`.
//!
//! The thread that reads the sweep also writes the file, so the file is free as soon as the sweep is closed.

use crate::error::{Error, Result, raise};
use crate::work;
use jacobi::Progress;
use jacobi_sweeps::{Appender, Job, Journal, Locking, Record, Records};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;
use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

pub const FORKED: &str = "this sweep was started before a fork: start one in this process";

pub struct Saving {
    appender: Appender,
    /// How many of the records still to come were read from the file.
    stored: usize,
    process: u32,
}

impl Saving {
    /// Locks, checks and repairs the file. What the command would note becomes a `RuntimeWarning`.
    pub fn open(py: Python<'_>, path: PathBuf, job: Arc<Job>, locking: Locking) -> Result<Self> {
        let (appender, notes) = work::run(py, move || {
            let notes = RefCell::new(Vec::new());
            let note = |note: &str| notes.borrow_mut().push(note.trim_start_matches("warning: ").to_owned());
            // Each report is a place at which Ctrl-C can end the check of a long file.
            let journal = Progress::run(None, |progress| {
                Journal::open(&path, &job, locking, |_| progress.advance(0.0), note)
            });
            let appender = journal?.resume()?;
            Ok((appender, notes.take()))
        })?;
        for note in notes {
            py.import("warnings")?.call_method1("warn", (note, py.get_type::<PyRuntimeWarning>()))?;
        }
        Ok(Self { stored: appender.stored(), appender, process: std::process::id() })
    }

    /// The records that the file held, and their number.
    pub fn stored(&self) -> (Records, usize) {
        (self.appender.stored_records(), self.appender.stored())
    }

    /// Writes the records of the next batch that the file lacks, up to the first failure.
    pub fn add(&mut self, batch: &[Result<Record>]) -> Result<()> {
        if self.process != std::process::id() {
            raise!(Error, "{FORKED}");
        }
        let stored = self.stored.min(batch.len());
        self.stored -= stored;
        Ok(self.appender.append(batch.iter().map_while(|record| record.as_ref().ok()).skip(stored))?)
    }

    /// A forked child leaves the lock to its parent.
    pub fn close(self) -> Result<()> {
        if self.process == std::process::id() {
            self.appender.close()?;
        }
        Ok(())
    }
}
