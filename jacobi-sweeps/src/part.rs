//! The records of one job in one input of a merge, which may hold several, as after `cat`.

use crate::course::Course;
use crate::job::Job;
use crate::line::{self, Renderer};
use crate::reader::{Origin, Piece, Reader};
use crate::record::Record;
use crate::source::Source;
use anyhow::{Context, Result, anyhow, ensure};
use jacobi::{BigUint, Field};
use jacobi_formats::Format;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry::{Occupied, Vacant};
use std::hash::{DefaultHasher, Hasher};
use std::io::{BufRead, BufReader};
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
    /// The hash of its bytes, if they are just what its sweep writes. Its lines can then be copied.
    verbatim: Option<DefaultHasher>,
}

/// A record that has been checked once.
pub struct Entry {
    pub content: Content,
    pub has_checksum: bool,
}

pub enum Content {
    Read(Box<Record>),
    /// Its line, and the length of the opening, which names the job.
    Verbatim(Vec<u8>, usize),
}

impl Content {
    /// The record, given a job of its kind.
    pub fn read(self, job: &Job) -> Result<Record> {
        match self {
            Self::Read(record) => Ok(*record),
            Self::Verbatim(text, _) => job.kind.read(&text),
        }
    }
}

pub type Entries<'a> = Box<dyn Iterator<Item = Result<(BigUint, Entry)>> + Send + 'a>;

impl Part {
    /// Reads an input through, and checks each record against its job. It also returns the first place at which the
    /// input has zeros or a torn record.
    pub fn all_in(source: &Source) -> Result<(Vec<Self>, Option<String>)> {
        let mut reader = Reader::new(&source.name, source.clone());
        let mut parts = BTreeMap::new();
        let mut last_scrap = None;
        let mut damage = None;
        let mut written = Vec::new();
        while let Some(piece) = reader.next()? {
            if !matches!(piece, Piece::Record(_)) {
                damage.get_or_insert_with(|| reader.place());
            }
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
            let (part, course, renderer) = match parts.entry((job.range.clone(), job.shard)) {
                Occupied(entry) => entry.into_mut(),
                Vacant(entry) => {
                    let renderer = Renderer::new(job, Format::Json)?;
                    entry.insert((Self::new(job, source, reader.start), Course::new(job), renderer))
                }
            };
            ensure!(*job == part.job, part.stranger(&reader.place(), job));
            let skipped = course.pass(record.prime(), true).with_context(|| reader.place())?;
            part.skipped = part.skipped.take().or(skipped);
            let is_next = part.skipped.is_none() && part.bytes.end == reader.start;
            part.verbatim = part.verbatim.take().filter(|_| {
                written.clear();
                is_next
                    && renderer.append_stored(&record.record, record.checksum, &mut written).is_ok()
                    && written == reader.raw
            });
            part.verbatim.iter_mut().for_each(|hash| hash.write(&written));
            part.bytes.end = reader.end;
            part.records += 1;
        }
        let finish = |(part, mut course, _): (Self, Course, _)| Self { next: course.rest(), ..part };
        let parts: Vec<_> = parts.into_values().map(finish).collect();
        if let (Some((scrap, place)), [only]) = (last_scrap, &parts[..]) {
            ensure!(scrap.origin(&only.job)? != Origin::Foreign, "{place} is not a record of this job");
        }
        Ok((parts, damage))
    }

    fn new(job: &Job, source: &Source, start: u64) -> Self {
        Self {
            job: job.clone(),
            source: source.clone(),
            bytes: start..start,
            records: 0,
            skipped: None,
            next: None,
            verbatim: Some(DefaultHasher::new()),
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

    /// Reads the records again, each with its prime. Those that a running sweep has added since are left out.
    pub fn entries(&self) -> Result<Entries<'_>> {
        let source = self.source.slice(&self.bytes);
        let changed = || anyhow!("{} changed while it was read: merge it again", self.source.name);
        let Some(expected) = self.verbatim.as_ref().map(Hasher::finish) else {
            let mut reader = Reader::new(&self.source.name, source);
            return Ok(Box::new((0..self.records).map(move |_| {
                while let Some(piece) = reader.next()? {
                    if let Piece::Record(line) = piece
                        && *line.job == self.job
                    {
                        let (prime, has_checksum) = (line.prime().clone(), line.checksum.is_some());
                        return Ok((
                            prime,
                            Entry { content: Content::Read(Box::new(line.record)), has_checksum },
                        ));
                    }
                }
                Err(changed())
            })));
        };
        let [current, earlier] = [line::opening(&self.job, true)?, line::opening(&self.job, false)?];
        let (mut lines, mut hash) = (BufReader::new(source), DefaultHasher::new());
        Ok(Box::new((1..=self.records).zip(self.job.primes()).map(move |(count, field)| {
            let mut text = Vec::new();
            lines
                .read_until(b'\n', &mut text)
                .with_context(|| format!("cannot read {}", self.source.name))?;
            hash.write(&text);
            let has_checksum = text.starts_with(&current);
            let opening = if has_checksum { &current } else { &earlier };
            let is_whole = text.starts_with(opening) && text.ends_with(b"}\n");
            ensure!(is_whole && (count < self.records || hash.finish() == expected), changed());
            Ok((
                field.size().clone(),
                Entry { content: Content::Verbatim(text, opening.len()), has_checksum },
            ))
        })))
    }
}
