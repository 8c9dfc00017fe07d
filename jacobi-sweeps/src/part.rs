//! The records of one job in one input of a merge, which may hold several, as after `cat`.

use crate::course::Course;
use crate::job::Job;
use crate::line::Line;
use crate::reader::{Origin, Piece, Reader};
use crate::source::Source;
use anyhow::{Context, Result, bail, ensure};
use jacobi::Field;
use std::collections::BTreeMap;
use std::ops::Range;

pub struct Part {
    pub job: Job,
    pub source: Source,
    /// From its first record to its last.
    bytes: Range<u64>,
    records: usize,
    /// The first prime that lacks a record although a later one has it.
    skipped: Option<Field>,
    /// The prime after that of the last record.
    next: Option<Field>,
}

impl Part {
    /// Reads an input through, and checks each record against its job.
    pub fn all_in(source: &Source) -> Result<Vec<Self>> {
        let mut reader = Reader::new(&source.name, source.clone());
        let mut parts = BTreeMap::new();
        let mut last_scrap = None;
        while let Some(piece) = reader.next()? {
            let record = match piece {
                Piece::Record(record) => record,
                Piece::Zeros => continue,
                Piece::Scrap(scrap) => {
                    last_scrap = Some((scrap, reader.place()));
                    continue;
                }
            };
            last_scrap = None;
            let job = &*record.job;
            let start = || (Self::new(job, source, reader.start), Course::new(job));
            let (part, course) = parts.entry((job.range.clone(), job.shard)).or_insert_with(start);
            ensure!(*job == part.job, part.stranger(&reader.place(), job));
            let skipped = course.pass(record.prime(), true).with_context(|| reader.place())?;
            part.skipped = part.skipped.take().or(skipped);
            part.bytes.end = reader.end;
            part.records += 1;
        }
        let finish = |(part, mut course): (Self, Course)| Self { next: course.rest(), ..part };
        let parts: Vec<_> = parts.into_values().map(finish).collect();
        if let (Some((scrap, place)), [only]) = (last_scrap, &parts[..]) {
            ensure!(scrap.origin(&only.job)? != Origin::Foreign, "{place} is not a record of this job");
        }
        Ok(parts)
    }

    fn new(job: &Job, source: &Source, start: u64) -> Self {
        Self {
            job: job.clone(),
            source: source.clone(),
            bytes: start..start,
            records: 0,
            skipped: None,
            next: None,
        }
    }

    /// The message for a job that does not go with this one.
    pub fn stranger(&self, name: &str, job: &Job) -> String {
        format!("{name} ({job}) is from another sweep than {} ({})", self.source.name, self.job)
    }

    /// What it lacks, if anything.
    pub fn fault(&self) -> Option<String> {
        let name = format!("shard {} in {}", self.job.shard, self.source.name);
        match (&self.skipped, &self.next) {
            (Some(p), _) => Some(format!("{name} is damaged: it lacks p = {p}")),
            (None, Some(p)) => Some(format!("{name} is unfinished, from p = {p}")),
            (None, None) => None,
        }
    }

    /// Reads the records again. Those that a running sweep has added since are left out.
    pub fn records(&self) -> impl Iterator<Item = Result<Line>> + Send {
        let mut reader = Reader::new(&self.source.name, self.source.slice(&self.bytes));
        (0..self.records).map(move |_| {
            while let Some(piece) = reader.next()? {
                match piece {
                    Piece::Record(record) if *record.job == self.job => return Ok(*record),
                    _ => {}
                }
            }
            bail!("{} changed while it was read: merge it again", self.source.name)
        })
    }
}
