//! Running a job, and its files.

use super::job::{Job, Record};
use crate::any;
use crate::source::Input;
use jacobi_formats::{Error, Format};
use std::io::{Read, Write};
use std::path::Path;

/// An [`any::Sweep`] of a [`Job`].
pub struct Sweep<'a>(any::Sweep<'a>, &'a Job);

impl<'a> Sweep<'a> {
    /// Prepares a sweep that computes the records of a job.
    pub fn new(job: &'a Job) -> Self {
        Self(any::Sweep::new(&job.into()), job)
    }

    /// Prepares a sweep that reads its records from the inputs of a merge.
    pub fn of_merge(merge: &'a Merge) -> Result<Self, Error> {
        Ok(Self(any::Sweep::of_merge(&merge.0)?, &merge.1))
    }

    /// Returns the job that this sweep runs.
    pub fn job(&self) -> &'a Job {
        self.1
    }

    /// See [`any::Sweep::with_complex`].
    #[must_use]
    pub fn with_complex(self, complex: bool) -> Self {
        Self(self.0.with_complex(complex), self.1)
    }

    /// See [`any::Sweep::with_traces`].
    #[must_use]
    pub fn with_traces(self, visit: impl FnMut(f64) + Send + 'a) -> Self {
        Self(self.0.with_traces(visit), self.1)
    }

    /// See [`any::Sweep::with_progress`].
    #[must_use]
    pub fn with_progress(self, report: impl Fn(f64) + Send + Sync + 'a) -> Self {
        Self(self.0.with_progress(report), self.1)
    }

    /// See [`any::Sweep::print`].
    pub fn print(self, out: &mut (dyn Write + Send), format: Format) -> Result<(), Error> {
        self.0.print(out, format)
    }

    /// See [`any::Sweep::save`].
    pub fn save(self, journal: Journal) -> Result<(), Error> {
        self.0.save(journal.0)
    }

    /// See [`any::Sweep::tally`].
    pub fn tally(self) -> Result<(), Error> {
        self.0.tally()
    }
}

/// An [`any::Journal`] of a [`Job`].
pub struct Journal<'a>(any::Journal<'a>);

impl<'a> Journal<'a> {
    /// See [`any::Journal::open`].
    pub fn open(
        path: &'a Path,
        job: &'a Job,
        mut visit: impl FnMut(&Record),
        note: impl Fn(&str) + 'a,
    ) -> Result<Self, Error> {
        any::Journal::open(
            path,
            &job.into(),
            crate::Locking::Required,
            |record| Record::of(record).iter().for_each(&mut visit),
            note,
        )
        .map(Self)
    }

    /// See [`any::Journal::resume`].
    pub fn resume(self) -> Result<Appender, Error> {
        self.0.resume().map(Appender)
    }
}

/// An [`any::Appender`] of a [`Job`].
pub struct Appender(any::Appender);

impl Appender {
    /// See [`any::Appender::stored`].
    pub fn stored(&self) -> usize {
        self.0.stored()
    }

    /// See [`any::Appender::stored_records`].
    pub fn stored_records(&self) -> Records {
        Records(self.0.stored_records(), None)
    }

    /// See [`any::Appender::append`].
    pub fn append<'a>(&mut self, records: impl IntoIterator<Item = &'a Record>) -> Result<(), Error> {
        self.0.append(&Vec::from_iter(records.into_iter().map(Record::to_any)))
    }

    /// See [`any::Appender::close`].
    pub fn close(self) -> Result<(), Error> {
        self.0.close()
    }
}

/// [`any::Records`] of a [`Job`]. A file of another kind gives an error for each record.
pub struct Records(any::Records, Option<Job>);

impl Records {
    /// See [`any::Records::open`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self(any::Records::open(path)?, None))
    }

    /// See [`any::Records::new`].
    pub fn new(name: &str, stream: impl Read + Send + 'static) -> Self {
        Self(any::Records::new(name, stream), None)
    }

    /// See [`any::Records::partial`].
    #[must_use]
    pub fn partial(self, is_partial: bool) -> Self {
        Self(self.0.partial(is_partial), self.1)
    }

    /// Returns the job that the file names, or `None` until a record has been read.
    pub fn job(&self) -> Option<&Job> {
        self.1.as_ref()
    }
}

impl Iterator for Records {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let record = self.0.next();
        if self.1.is_none() {
            self.1 = self.0.job().and_then(|job| job.try_into().ok());
        }
        Some(record?.and_then(Record::of))
    }
}

/// An [`any::Merge`] of a [`Job`].
///
/// ```
/// use jacobi_formats::Format;
/// use jacobi_sweeps::{Input, Job, Merge, Shard, Subject, Sweep};
///
/// let subject = Subject::curve("y^2 = x^5 + 3".parse()?, true)?;
/// let mut inputs = Vec::new();
/// for index in [2, 1] {
///     let job = Job { subject: subject.clone(), range: "1..13".parse()?, shard: Shard::new(index, 2)? };
///     let mut lines = Vec::new();
///     Sweep::new(&job).print(&mut lines, Format::Json)?;
///     inputs.push(Input::Stream(format!("shard {index}"), Box::new(std::io::Cursor::new(lines))));
/// }
/// let merge = Merge::check(inputs)?;
/// assert_eq!(merge.faults(), None);
/// let mut csv = Vec::new();
/// Sweep::of_merge(&merge)?.print(&mut csv, Format::Csv)?;
/// assert_eq!(csv, b"field,trace\n7,0\n11,-1\n13,0\n");
/// # Ok::<(), jacobi_sweeps::Error>(())
/// ```
pub struct Merge(any::Merge, Job);

impl Merge {
    /// See [`any::Merge::check`]. Inputs of a kind that [`Subject`](crate::Subject) does not have are refused.
    pub fn check(inputs: impl IntoIterator<Item = Input>) -> Result<Self, Error> {
        let merge = any::Merge::check(inputs)?;
        Job::try_from(merge.job()).map(|job| Self(merge, job))
    }

    /// See [`any::Merge::job`].
    pub fn job(&self) -> &Job {
        &self.1
    }

    /// See [`any::Merge::faults`].
    pub fn faults(&self) -> Option<String> {
        self.0.faults()
    }

    /// See [`any::Merge::has_no_holes`].
    pub fn has_no_holes(&self) -> Result<bool, Error> {
        self.0.has_no_holes()
    }

    /// See [`any::Merge::records`].
    pub fn records(&self) -> Result<impl Iterator<Item = Result<Record, Error>> + Send, Error> {
        Ok(self.0.records()?.map(|record| record.and_then(Record::of)))
    }
}
