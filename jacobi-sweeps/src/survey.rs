//! What a file holds of the job that is to resume it.

use crate::course::Course;
use crate::job::Job;
use crate::reader::{Origin, Piece, Reader};
use crate::record::Record;
use anyhow::{Context, Result, bail, ensure};
use std::io::Read;
use std::ops::Range;

/// A crash loses whole blocks of the disk, and none is smaller than this.
const BLOCK_BYTES: u64 = 512;

/// The place just after a sound record, or the start of the file.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub bytes: u64,
    /// How many of the job's primes come before it.
    pub records: usize,
    pub lacks_line_break: bool,
}

/// Damage that has a sound record after it.
pub struct Hole {
    pub start: Mark,
    /// Where that record starts, in bytes.
    pub end: u64,
    /// The records that were lost, counted from 0.
    pub lost: Range<usize>,
}

#[derive(Default)]
pub struct Survey {
    pub holes: Vec<Hole>,
    /// After the last sound record.
    pub end: Mark,
}

impl Survey {
    /// Shows each sound record to `visit`. Fails unless all that the file holds is this job's.
    pub fn of(mut reader: Reader<impl Read>, job: &Job, visit: &mut dyn FnMut(Record)) -> Result<Self> {
        let mut survey = Self::default();
        let mut course = Course::new(job);
        let mut is_damaged = false;
        let mut names_job = false;
        let mut first_unknown = None;
        let mut has_lost_block = false;
        while let Some(piece) = reader.next()? {
            match piece {
                Piece::Zeros => {
                    is_damaged = true;
                    has_lost_block |= reader.end - reader.start >= BLOCK_BYTES;
                }
                Piece::Scrap(scrap) => match scrap.origin(job)? {
                    Origin::Named => names_job = true,
                    Origin::Blank => {}
                    // The lost block may have held the only mention of the job, and a torn record is of use to nobody.
                    Origin::Unknown if has_lost_block && scrap.has_form_of_record() => {}
                    Origin::Unknown => first_unknown = first_unknown.or_else(|| Some(reader.place())),
                    Origin::Foreign => bail!(foreign(&reader.place())),
                },
                Piece::Record(record) => {
                    ensure!(
                        *record.job == *job,
                        "{} belongs to another job ({}): use another file, or resume this one with those arguments",
                        reader.place(),
                        record.job
                    );
                    course.pass(record.prime(), is_damaged).with_context(|| reader.place())?;
                    if std::mem::take(&mut is_damaged) {
                        let lost = survey.end.records..course.passed - 1;
                        survey.holes.push(Hole { start: survey.end, end: reader.start, lost });
                    }
                    survey.end = Mark {
                        bytes: reader.end,
                        records: course.passed,
                        lacks_line_break: !reader.ends_line,
                    };
                    names_job = true;
                    visit(record.record);
                }
            }
        }
        match first_unknown {
            Some(place) if !names_job => bail!(foreign(&place)),
            _ => Ok(survey),
        }
    }
}

fn foreign(place: &str) -> String {
    format!("{place} is not a record of this job: use another file")
}
