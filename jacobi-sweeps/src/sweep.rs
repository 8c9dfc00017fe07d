//! Running a job, and sending its records to a stream or a file.

use crate::job::Job;
use crate::journal::Journal;
use crate::line::Renderer;
use crate::merge::Merge;
use crate::part::{Content, Entry};
use crate::pipeline::in_order;
use crate::record::Record;
use jacobi::{BigUint, ErrorKind, Field};
use jacobi_formats::{Error, Format};
use std::io::{self, Write};
use std::ops::Range;
use std::time::{Duration, Instant};

/// Output is flushed this often, so a kill loses at most this much finished work.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);

/// The records of neighbouring primes.
#[derive(Default)]
struct Batch {
    bytes: Vec<u8>,
    /// Where the last whole record ends, and its prime.
    last: Option<(usize, BigUint)>,
    /// The normalised traces, if the caller wants them.
    traces: Vec<f64>,
}

/// One prime of the sweep.
enum Item {
    Due(Field),
    Stored(anyhow::Result<(BigUint, Entry)>),
}

/// One run through the primes of a job. It uses [all threads](jacobi::threads::count) and keeps the records in
/// order, and its memory does not grow with the range. It uses fewer threads if their work would pass the memory limit.
pub struct Sweep<'a> {
    job: Job,
    items: Box<dyn Iterator<Item = Item> + Send + 'a>,
    /// How many items have been taken.
    passed: usize,
    /// Whether the job is known to be within the limits: for its traces, and for its whole records.
    is_within_reach: [bool; 2],
    /// [`Job::primes_at_once`], once it is known.
    at_once: Option<usize>,
    complex: bool,
    traces: Option<Box<dyn FnMut(f64) + Send + 'a>>,
    progress: Box<dyn Fn(f64) + Send + Sync + 'a>,
}

impl<'a> Sweep<'a> {
    /// Prepares a sweep that computes the records of a job.
    pub fn new(job: &Job) -> Self {
        Self::of_items(job, Box::new(job.primes().map(Item::Due)))
    }

    /// Prepares a sweep that reads its records from the inputs of a merge.
    pub fn of_merge(merge: &'a Merge) -> Result<Self, Error> {
        let items = Box::new(merge.entries()?.map(Item::Stored));
        Ok(Self { is_within_reach: [true; 2], ..Self::of_items(merge.job(), items) })
    }

    fn of_items(job: &Job, items: Box<dyn Iterator<Item = Item> + Send + 'a>) -> Self {
        Self {
            job: job.clone(),
            items,
            passed: 0,
            is_within_reach: [false; 2],
            at_once: None,
            complex: false,
            traces: None,
            progress: Box::new(|_| ()),
        }
    }

    /// Returns the job that this sweep runs.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// Sets whether each Jacobi sum is also written as a complex number, with its angle in radians.
    #[must_use]
    pub fn with_complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }

    /// Makes the sweep call `visit` with the [normalised traces](Record::normalised_traces) of its records,
    /// in order. Records that a journal already holds are left out, since [`Journal::open`] has visited
    /// them.
    #[must_use]
    pub fn with_traces(self, visit: impl FnMut(f64) + Send + 'a) -> Self {
        Self { traces: Some(Box::new(visit)), ..self }
    }

    /// Reports the fraction of the range that is done, about ten times a second.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(f64) + Send + Sync + 'a) -> Self {
        Self { progress: Box::new(report), ..self }
    }

    /// Refuses a sweep that is past the limits, as [`Job::check_reach`] does. Every sweep does this before its first
    /// record, so call it only to learn of a refusal sooner, as before a file is created.
    pub fn check_reach(&mut self, traces_suffice: bool) -> Result<(), Error> {
        let is_known = &mut self.is_within_reach[usize::from(!traces_suffice)];
        if !*is_known {
            self.job.check_reach(traces_suffice)?;
            *is_known = true;
        }
        Ok(())
    }

    /// Prints the records as JSON lines or as a CSV table. Any other format gives text.
    pub fn print(mut self, out: &mut (dyn Write + Send), format: Format) -> Result<(), Error> {
        self.check_reach(false)?;
        if format == Format::Csv {
            self.job.kind.csv_header(out, self.complex)?;
        }
        self.write(0..usize::MAX, out, Some(&Renderer::new(&self.job, format)?))?;
        (self.progress)(1.0);
        Ok(())
    }

    /// Writes the records that the journal's file lacks. For a merge, check [`Merge::has_no_holes`] first.
    pub fn save(mut self, journal: Journal) -> Result<(), Error> {
        if journal.job != self.job {
            let message = format!("the file was opened for another job ({}) than {}", journal.job, self.job);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        self.check_reach(false)?;
        let renderer = Renderer::new(&self.job, Format::Json)?;
        journal.complete(&mut |wanted, out| self.write(wanted, out, Some(&renderer)))?;
        (self.progress)(1.0);
        Ok(())
    }

    /// Runs the sweep only to pass its traces to [`with_traces`](Self::with_traces), and writes no records.
    /// For a curve it computes the traces alone, and not the zeta functions.
    pub fn tally(mut self) -> Result<(), Error> {
        self.check_reach(true)?;
        self.write(0..usize::MAX, &mut io::sink(), None)?;
        (self.progress)(1.0);
        Ok(())
    }

    /// Writes a run of the records, which are counted from 0. Each run must lie after the one before.
    fn write(
        &mut self,
        wanted: Range<usize>,
        out: &mut (dyn Write + Send),
        renderer: Option<&Renderer>,
    ) -> Result<(), Error> {
        let is_tallied = self.traces.is_some();
        let copier = renderer.filter(|_| !is_tallied && !self.complex);
        let work = |item, batch: &mut Batch| {
            let (mut record, has_checksum) = match item {
                Item::Stored(entry) => {
                    let (prime, Entry { content, has_checksum }) = entry?;
                    match (content, copier.and_then(|copier| copier.opening(has_checksum))) {
                        (Content::Verbatim(text, skipped), Some(opening)) => {
                            batch.bytes.extend_from_slice(opening);
                            batch.bytes.extend_from_slice(&text[skipped..]);
                            batch.last = Some((batch.bytes.len(), prime));
                            return Ok(());
                        }
                        (content, _) => (content.read(&self.job)?, has_checksum),
                    }
                }
                Item::Due(field) if renderer.is_none() => (self.job.kind.compute_traces(field)?, true),
                Item::Due(field) => (self.job.compute(field)?, true),
            };
            if let Record::Sums(sums) = &mut record {
                sums.complex = self.complex;
            }
            if let Some(renderer) = renderer {
                // A checksum that was added now would vouch for values that may have been damaged before.
                match has_checksum {
                    true => renderer.append(&record, &mut batch.bytes)?,
                    false => renderer.append_stored(&record, None, &mut batch.bytes)?,
                }
            }
            let (end, prime) = batch.last.get_or_insert_default();
            *end = batch.bytes.len();
            prime.clone_from(record.prime());
            if is_tallied {
                record.normalised_traces(|trace| batch.traces.push(trace));
            }
            Ok(())
        };
        self.items.by_ref().take(wanted.start - self.passed).for_each(drop);
        self.passed = wanted.end;
        let at_once = *self.at_once.get_or_insert_with(|| self.job.primes_at_once());
        let mut flushed = Instant::now();
        in_order(self.items.by_ref().take(wanted.len()), at_once, work, |batch: Batch| {
            let Some((end, prime)) = batch.last else { return Ok(()) };
            out.write_all(&batch.bytes[..end])?;
            if let Some(visit) = &mut self.traces {
                batch.traces.into_iter().for_each(visit);
            }
            if flushed.elapsed() > FLUSH_INTERVAL {
                out.flush()?;
                flushed = Instant::now();
                (self.progress)(self.job.range.fraction(&prime));
            }
            Ok(())
        })
    }
}
