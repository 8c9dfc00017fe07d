//! Reading one sweep's file from its start, a record at a time.

use crate::course::Course;
use crate::job::Job;
use crate::kinds::FOREIGN;
use crate::line::Line;
use crate::reader::{Origin, Piece, Reader, Scrap};
use crate::record::Record;
use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytes;
use jacobi_formats::Error;
use std::fs::File;
use std::io::Read;
use std::path::Path;

const UNFINISHED: &str = "run the sweep again to complete it, or read it as partial";

/// A lazy iterator over the records of one sweep or shard, in a file of any format version.
///
/// Each record is checked as it is read. It must belong to the same job as the first record, be for that
/// job's next prime, and pass quick checks such as J · conj(J) = p for a Jacobi sum J at the prime p. A
/// file that lacks records gives an error where the first is missing, unless it is read as
/// [`partial`](Self::partial). The iterator ends after an error.
pub struct Records {
    name: String,
    /// `None` after the end or an error.
    reader: Option<Reader<Box<dyn Read + Send>>>,
    /// The job of the first record, and the primes that are still to come.
    course: Option<(Job, Course)>,
    is_partial: bool,
}

impl Records {
    /// Opens a file, and reads nothing yet.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
        Ok(Self::new(&name, file))
    }

    /// Reads the records of a stream in UTF-8 or UTF-16. Error messages call the stream `name`.
    pub fn new(name: &str, stream: impl Read + Send + 'static) -> Self {
        let reader = Reader::new(name, Box::new(DecodeReaderBytes::new(stream)) as _);
        Self { name: name.into(), reader: Some(reader), course: None, is_partial: false }
    }

    /// Sets whether to accept a sweep that is unfinished, or that a crash damaged, and yield the records
    /// that it has.
    #[must_use]
    pub fn partial(self, is_partial: bool) -> Self {
        Self { is_partial, ..self }
    }

    /// Returns the job that the file names, or `None` until a record has been read.
    pub fn job(&self) -> Option<&Job> {
        self.course.as_ref().map(|(job, _)| job)
    }

    fn read(&mut self, reader: &mut Reader<impl Read>) -> Result<Option<Record>> {
        let mut last_scrap = None;
        while let Some(piece) = reader.next()? {
            match piece {
                Piece::Record(line) => return self.accept(*line).with_context(|| reader.place()).map(Some),
                Piece::Zeros => {}
                Piece::Scrap(scrap) => last_scrap = Some((scrap, reader.place())),
            }
        }
        self.check_end(last_scrap).map(|()| None)
    }

    fn accept(&mut self, line: Line) -> Result<Record> {
        let (job, course) =
            self.course.get_or_insert_with(|| (Job::clone(&line.job), Course::new(&line.job)));
        ensure!(
            *line.job == *job,
            "it is from another sweep ({}) than the first record ({job}): join shards and ranges with `jacobi merge`",
            line.job
        );
        match course.pass(line.prime(), true)? {
            Some(p) if !self.is_partial => bail!("the record of p = {p} is missing before it: {UNFINISHED}"),
            _ => Ok(line.record),
        }
    }

    fn check_end(&mut self, last_scrap: Option<(Scrap, String)>) -> Result<()> {
        let name = &self.name;
        let Some((job, course)) = &mut self.course else {
            if let Some((scrap, place)) = last_scrap {
                ensure!(scrap.may_be_torn(), "{place}: {FOREIGN}");
            }
            ensure!(self.is_partial, "there is no whole record in {name}: save it as UTF-8, or {UNFINISHED}");
            return Ok(());
        };
        if let Some((scrap, place)) = &last_scrap {
            ensure!(scrap.origin(job)? != Origin::Foreign, "{place} is not a record of this job");
        }
        if !self.is_partial
            && let Some(p) = course.rest()
        {
            bail!("{name} is unfinished, from p = {p}: {UNFINISHED}");
        }
        if let Some((_, place)) = last_scrap.filter(|_| !self.is_partial) {
            bail!("{place} is no whole record: {UNFINISHED}");
        }
        Ok(())
    }
}

impl Iterator for Records {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut reader = self.reader.take()?;
        let record = self.read(&mut reader).transpose()?;
        self.reader = record.is_ok().then_some(reader);
        Some(record.map_err(Error::from))
    }
}
