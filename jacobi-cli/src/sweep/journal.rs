//! The file of a sweep: locking, mending and continuing it.

use super::job::Job;
use super::reader::Reader;
use super::record::Record;
use super::survey::{Mark, Survey};
use crate::progress::note;
use anyhow::{Context, Result, bail, ensure};
use jacobi_codegen::internal::{Replacement, sync_name};
use std::fs::{File, TryLockError};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

/// About the most work that a crash of the machine can cost. A sync takes milliseconds, which is the
/// time of many records.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);
const BUFFER_BYTES: usize = 1 << 16;

/// A locked file that is known to be one job's.
pub struct Journal<'a> {
    path: &'a Path,
    file: File,
    survey: Survey,
}

impl<'a> Journal<'a> {
    /// Opens or creates the file, and shows each sound record to `visit`. Its content does not change.
    pub fn open(path: &'a Path, job: &Job, visit: impl FnMut(&Record)) -> Result<Self> {
        let name = path.display();
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.with_context(|| format!("cannot write {name}"))?;
        ensure!(
            file.metadata()?.is_file(),
            "{name} is not a regular file: give `--out -` to stream the records"
        );
        match file.try_lock() {
            Ok(()) => sync_name(path),
            Err(TryLockError::WouldBlock) => {
                bail!("another sweep is writing {name}: wait for it, or use another file")
            }
            // Some network file systems have no locks, and sweeps must run there too.
            Err(TryLockError::Error(error)) => {
                note(format_args!("warning: cannot lock {name}: {error}. See that no other sweep writes it"));
            }
        }
        let survey = Survey::of(Reader::new(name, &file), job, visit)?;
        Ok(Self { path, file, survey })
    }

    /// Has `produce` write each run of records that the file lacks, counted from 0, in ascending order.
    pub fn complete(
        self,
        mut produce: impl FnMut(Range<usize>, &mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<()> {
        let mut writer = if self.survey.holes.is_empty() { self.cut()? } else { self.mend(&mut produce)? };
        writer.continue_from(self.survey.end)?;
        produce(self.survey.end.records..usize::MAX, &mut writer)?;
        Ok(writer.finish()?)
    }

    /// Drops what follows the last sound record.
    fn cut(&self) -> io::Result<Writer<'a>> {
        let mut file = &self.file;
        file.set_len(self.survey.end.bytes).map_err(explain(self.path))?;
        file.seek(SeekFrom::End(0))?;
        Writer::new(self.path, file)
    }

    /// Replaces the file by a copy without holes. A record that is computed again can differ in
    /// length from its hole, and a copy keeps the sound ones safe from a second crash.
    fn mend(
        &self,
        produce: &mut impl FnMut(Range<usize>, &mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<Writer<'a>> {
        let Survey { holes, end } = &self.survey;
        let lost: usize = holes.iter().map(|hole| hole.lost.len()).sum();
        note(format_args!("mending the zeros in {} (records lost: {lost})", self.path.display()));
        let replacement = Replacement::new(self.path).map_err(explain(self.path))?;
        // The writer's handle keeps this lock. Where there are none, `open` has said so.
        let _ = replacement.file().try_lock();
        let mut writer = Writer::new(self.path, replacement.file())?;
        let mut position = 0;
        for hole in holes {
            self.copy(position..hole.start.bytes, &mut writer)?;
            writer.continue_from(hole.start)?;
            produce(hole.lost.clone(), &mut writer)?;
            position = hole.end;
        }
        self.copy(position..end.bytes, &mut writer)?;
        writer.flush()?;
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

/// A flush also syncs, when that is due.
struct Writer<'a> {
    path: &'a Path,
    file: BufWriter<File>,
    synced: Instant,
}

impl<'a> Writer<'a> {
    fn new(path: &'a Path, file: &File) -> io::Result<Self> {
        let file = BufWriter::with_capacity(BUFFER_BYTES, file.try_clone()?);
        Ok(Self { path, file, synced: Instant::now() })
    }

    fn continue_from(&mut self, mark: Mark) -> io::Result<()> {
        if mark.lacks_line_break { self.write_all(b"\n") } else { Ok(()) }
    }

    fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        self.file.get_ref().sync_all().map_err(explain(self.path))
    }
}

impl Write for Writer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(explain(self.path))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(explain(self.path))?;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            self.file.get_ref().sync_data().map_err(explain(self.path))?;
            self.synced = Instant::now();
        }
        Ok(())
    }
}

fn explain(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| {
        let path = path.display();
        let message = format!("cannot write {path}: {error}. Once that is mended, the same command resumes");
        io::Error::new(error.kind(), message)
    }
}
