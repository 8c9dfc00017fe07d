//! The file of a sweep: reading its records, and resuming it.

use super::job::Job;
use super::record;
use crate::report::sums::Sums;
use anyhow::{Context, Result, bail, ensure};
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// No record is longer: order 4096 has 2^23 coefficients of at most 160 digits.
const MAX_LINE: u64 = 3 << 29;

/// Reads the whole records of a file.
pub struct Reader<R> {
    pub path: PathBuf,
    source: BufReader<R>,
    line: usize,
    /// The bytes of the whole lines so far.
    length: u64,
    /// At the end, a last line that has no line break and is no record.
    torn: Vec<u8>,
}

impl<R: Read> Reader<R> {
    pub fn new(path: &Path, source: R) -> Self {
        Self { path: path.into(), source: BufReader::new(source), line: 0, length: 0, torn: Vec::new() }
    }

    fn place(&self) -> String {
        format!("{}, line {}", self.path.display(), self.line)
    }

    pub fn next(&mut self) -> Result<Option<(Job, Sums)>> {
        loop {
            let mut line = Vec::new();
            self.line += 1;
            (&mut self.source).take(MAX_LINE).read_until(b'\n', &mut line).with_context(|| self.place())?;
            let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
            let (is_ended, parsed) = (line.ends_with(b"\n"), record::parse(text));
            if !is_ended && parsed.is_err() {
                self.torn = text.to_vec();
                return Ok(None);
            }
            self.length += line.len() as u64;
            if !text.is_empty() {
                return parsed.map(Some).with_context(|| self.place());
            }
        }
    }

    /// Checks that the records are the first of this job, and returns how many there are, with the
    /// next prime if the job has one.
    pub fn follow(
        &mut self,
        job: &Job,
        mut visit: impl FnMut(&Sums),
    ) -> Result<(usize, Option<jacobi::Field>)> {
        let (mut primes, mut count) = (job.primes(), 0);
        while let Some((own, sums)) = self.next()? {
            ensure!(
                own == *job,
                "{} belongs to another job ({own}): use another file, or those arguments",
                self.place()
            );
            let (found, expected) = (sums.setting.field.size(), primes.next());
            if expected.as_ref().is_none_or(|expected| expected.size() != found) {
                let expected = expected.map_or("the end".into(), |field| format!("p = {field}"));
                bail!(
                    "{} has p = {found} in place of {expected}: delete from that line on, and resume",
                    self.place()
                );
            }
            visit(&sums);
            count += 1;
        }
        // A crash of the machine can leave zeros where the last bytes were to go.
        let torn = self.torn.split(|&byte| byte == 0).next().unwrap_or_default();
        let opening = record::opening(job)?;
        let is_ours = torn.starts_with(&opening) || opening.starts_with(torn);
        let has_only_zeros = self.torn[torn.len()..].iter().all(|&byte| byte == 0);
        ensure!(is_ours && has_only_zeros, "{} is not a record of this job: use another file", self.place());
        Ok((count, primes.next()))
    }
}

/// A locked file, placed after its last whole record.
pub struct Journal {
    path: PathBuf,
    file: BufWriter<File>,
}

/// Opens or creates the file of a job, shows each record in it to `visit`, and returns their number.
/// The file is changed only once it is known to be this job's.
pub fn resume(path: &Path, job: &Job, visit: impl FnMut(&Sums)) -> Result<(Journal, usize)> {
    let context = || format!("cannot write {}", path.display());
    let mut file = File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
        .with_context(context)?;
    ensure!(
        file.metadata()?.is_file(),
        "{} is not a regular file: leave out --out to stream the records",
        path.display()
    );
    // Some network file systems have no locks, and sweeps must run there too.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("another sweep is writing {}: wait for it, or use another file", path.display());
    }
    let mut reader = Reader::new(path, &file);
    let (count, _) = reader.follow(job, visit)?;
    let length = reader.length;
    let mut last = [b'\n'];
    file.set_len(length).with_context(context)?;
    file.seek(SeekFrom::Start(length.saturating_sub(1)))?;
    // The last record may lack only its line break.
    if file.read(&mut last)? == 1 && last != [b'\n'] {
        file.write_all(b"\n").with_context(context)?;
    }
    Ok((Journal { path: path.into(), file: BufWriter::with_capacity(1 << 16, file) }, count))
}

impl Journal {
    fn explain(&self, error: io::Error) -> io::Error {
        let path = self.path.display();
        io::Error::new(
            error.kind(),
            format!("cannot write {path}: {error}. Once that is mended, the same command resumes"),
        )
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        self.file.get_ref().sync_all().map_err(|error| self.explain(error))
    }
}

impl Write for Journal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|error| self.explain(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(|error| self.explain(error))
    }
}
