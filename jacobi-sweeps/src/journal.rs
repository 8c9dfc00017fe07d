//! The file of a sweep: checking, repairing and continuing it.

use crate::appender::{Appender, Writer, explain};
use crate::job::Job;
use crate::leftovers;
use crate::line::Renderer;
use crate::lock::{self, Locking};
use crate::reader::Reader;
use crate::record::Record;
use crate::survey::Survey;
use anyhow::{Context, Result, ensure};
use atomic_write_file::AtomicWriteFile;
use jacobi_formats::{Error, Format};
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

/// Writes a run of the job's records, which are counted from 0.
pub(crate) type Produce<'a> = dyn FnMut(Range<usize>, &mut (dyn Write + Send)) -> Result<(), Error> + 'a;

/// The endings of names that promise another format than lines of JSON.
const OTHER_FORMATS: [&str; 19] = [
    "csv", "tsv", "xls", "xlsx", "ods", "parquet", "gp", "sage", "tex", "svg", "png", "pdf", "html", "xml",
    "gz", "bz2", "xz", "zst", "zip",
];

fn check_name(path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    ensure!(
        !OTHER_FORMATS.iter().any(|other| ending == *other),
        "the file of a sweep holds JSON lines, so that it can be resumed, and {} names another format: call it {1}. \
         For a table, convert that with `jacobi merge {1} --format csv > TABLE.csv`",
        path.display(),
        path.with_extension("jsonl").display()
    );
    Ok(())
}

/// The file of a sweep, locked against other sweeps and known to hold nothing but one job's records.
///
/// [`Sweep::save`](crate::Sweep::save) completes it.
pub struct Journal<'a> {
    path: &'a Path,
    pub(crate) job: Job,
    file: File,
    survey: Survey,
    note: Box<dyn Fn(&str) + 'a>,
}

impl<'a> Journal<'a> {
    /// Opens or creates the file, and passes each sound record to `visit`. Its content does not change.
    /// A file of another job, or one that another sweep is writing, is refused. So is a name that promises another
    /// format than JSON, such as `x.csv`. Word of a repair goes to `note`.
    pub fn open(
        path: &'a Path,
        job: &Job,
        locking: Locking,
        mut visit: impl FnMut(Record),
        note: impl Fn(&str) + 'a,
    ) -> Result<Self, Error> {
        check_name(path)?;
        let file = lock::open(path, locking)?;
        let survey = Self::survey(path, &file, job, &mut visit)?;
        Ok(Self { path, job: job.clone(), file, survey, note: Box::new(note) })
    }

    fn survey(path: &Path, file: &File, job: &Job, visit: &mut dyn FnMut(Record)) -> Result<Survey> {
        Survey::of(Reader::new(path.display(), file), job, visit)
    }

    /// Computes again the records that a crash lost between sound ones, drops a torn last record, and
    /// makes the file ready for the records that follow.
    #[doc(hidden)]
    pub fn resume(self) -> Result<Appender, Error> {
        let renderer = Renderer::new(&self.job, Format::Json)?;
        let (job, stored) = (self.job.clone(), self.survey.end.records);
        let mut primes = job.primes();
        let mut passed = 0;
        let writer = self.writer(&mut |lost, out| {
            for field in primes.by_ref().take(lost.end - passed).skip(lost.start - passed) {
                let mut bytes = Vec::new();
                renderer.append(&job.compute(field)?, &mut bytes)?;
                out.write_all(&bytes)?;
            }
            passed = lost.end;
            Ok(())
        })?;
        Appender::new(writer, renderer, stored)
    }

    /// Has `produce` write each run of records that the file lacks, in ascending order.
    pub(crate) fn complete(self, produce: &mut Produce) -> Result<(), Error> {
        let stored = self.survey.end.records;
        let mut writer = self.writer(produce)?;
        produce(stored..usize::MAX, &mut writer)?;
        Ok(writer.finish()?)
    }

    /// A writer that stands after the last sound record, with no hole before it.
    fn writer(self, produce: &mut Produce) -> Result<Writer> {
        let end = self.survey.end;
        let mut writer = if self.survey.holes.is_empty() { self.cut()? } else { self.mend(produce)? };
        writer.continue_from(end)?;
        Ok(writer)
    }

    /// Drops what follows the last sound record.
    fn cut(&self) -> io::Result<Writer> {
        let mut file = &self.file;
        file.set_len(self.survey.end.bytes).map_err(explain(self.path))?;
        file.seek(SeekFrom::End(0))?;
        Writer::new(self.path, file)
    }

    /// Replaces the file by a copy without holes. A record that is computed again can differ in
    /// length from its hole, and a copy keeps the sound ones safe from a second crash.
    fn mend(self, produce: &mut Produce) -> Result<Writer> {
        let Survey { holes, end } = &self.survey;
        let lost: usize = holes.iter().map(|hole| hole.lost.len()).sum();
        (self.note)(&format!("repairing the zeros in {} (records lost: {lost})", self.path.display()));
        if let Err(error) = leftovers::remove(self.path, &self.job, end.records) {
            (self.note)(&format!(
                "warning: cannot remove the copies that earlier repairs may have left: {error}"
            ));
        }
        // The file takes the place of the one that a link names. It is read again for `Appender::stored_records`.
        let replacement = AtomicWriteFile::options()
            .read(true)
            .open(self.path.canonicalize()?)
            .map_err(explain(self.path))?;
        // The commit needs a sync, so a file system without any is refused before the work.
        replacement.sync_all().with_context(|| {
            format!(
                "move {} to a file system that can flush its repaired copy to the disk",
                self.path.display()
            )
        })?;
        // The writer's handle keeps this lock. Where there are none, the caller has chosen to do without.
        let _ = lock::take(&replacement);
        let mut writer = Writer::new(self.path, &replacement)?;
        let mut position = 0;
        for hole in holes {
            self.copy(position..hole.start.bytes, &mut writer)?;
            writer.continue_from(hole.start)?;
            produce(hole.lost.clone(), &mut writer)?;
            position = hole.end;
        }
        self.copy(position..end.bytes, &mut writer)?;
        writer.flush()?;
        // Windows refuses to replace a file that is open. If another sweep opens it meanwhile, that same refusal keeps
        // it safe. Elsewhere the old file must stay locked until it has lost its name.
        if cfg!(windows) {
            drop(self.file);
        }
        replacement.commit().map_err(explain(self.path))?;
        Ok(writer)
    }

    fn copy(&self, bytes: Range<u64>, writer: &mut Writer) -> Result<()> {
        let mut file = &self.file;
        let length = bytes.end - bytes.start;
        file.seek(SeekFrom::Start(bytes.start))?;
        let copied = io::copy(&mut file.take(length), writer)?;
        ensure!(copied == length, "{} changed while it was read", self.path.display());
        Ok(())
    }
}
