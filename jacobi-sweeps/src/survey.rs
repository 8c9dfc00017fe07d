//! What a file holds of the job that is to resume it.

use crate::course::Course;
use crate::job::Job;
use crate::line::Renderer;
use crate::reader::{Origin, Piece, Reader};
use crate::record::Record;
use anyhow::{Context, Result, bail, ensure};
use jacobi_formats::Format;
use std::io::Read;
use std::ops::Range;

/// The most bytes of records that are computed only to see whether a file is the job's.
const MAX_COMPARED: u64 = 1 << 26;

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
        let mut unknown = Vec::new();
        let mut unknown_end = 0;
        while let Some(piece) = reader.next()? {
            match piece {
                Piece::Zeros => is_damaged = true,
                Piece::Scrap(scrap) => match scrap.origin(job)? {
                    Origin::Named => names_job = true,
                    Origin::Blank => {}
                    Origin::Unknown => {
                        first_unknown.get_or_insert_with(|| reader.place());
                        unknown_end = reader.end;
                        if reader.end <= MAX_COMPARED {
                            unknown.push((reader.start as usize, reader.raw.clone()));
                        }
                    }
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
            Some(place) if !names_job && (unknown_end > MAX_COMPARED || !is_written_by(job, &unknown)?) => {
                bail!(foreign(&place))
            }
            _ => Ok(survey),
        }
    }
}

/// Whether the job's file has each of these texts at its offset, in the current format or in the earlier one. A crash
/// may have zeroed the only mention of the job, and nothing else tells the rest of a record from other data.
fn is_written_by(job: &Job, texts: &[(usize, Vec<u8>)]) -> Result<bool> {
    let end = texts.last().map_or(0, |(start, text)| start + text.len());
    let renderer = Renderer::new(job, Format::Json)?;
    let (mut current, mut earlier) = (Vec::new(), Vec::new());
    let mut primes = job.primes();
    while earlier.len() < end
        && let Some(field) = primes.next()
    {
        let record = job.compute(field)?;
        renderer.append(&record, &mut current)?;
        renderer.append_stored(&record, None, &mut earlier)?;
    }
    let has_all =
        |file: &[u8]| texts.iter().all(|(start, text)| file.get(*start..start + text.len()) == Some(text));
    Ok(has_all(&current) || has_all(&earlier))
}

fn foreign(place: &str) -> String {
    format!(
        "{place} is not a record of this job: use another file, or save this one as UTF-8 if it is the job's"
    )
}
