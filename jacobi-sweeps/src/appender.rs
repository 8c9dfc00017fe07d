//! Adding to the end of a sweep's file, so that a crash costs little.

use crate::line::Renderer;
use crate::lock;
use crate::record::Record;
use crate::records::Records;
use crate::source::Source;
use crate::survey::Mark;
use jacobi_formats::Error;
use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// About the most work that a crash of the machine can cost. A sync takes milliseconds, which is the
/// time of many records.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);
const BUFFER_BYTES: usize = 1 << 16;

/// A [`Journal`](crate::Journal) that takes the remaining records from its caller.
pub struct Appender {
    writer: Writer,
    renderer: Renderer,
    stored: usize,
    source: Source,
}

impl Appender {
    pub(crate) fn new(mut writer: Writer, renderer: Renderer, stored: usize) -> Result<Self, Error> {
        writer.flush()?;
        let source = Source::of_open(writer.path.display().to_string(), writer.file.get_ref().try_clone()?)?;
        Ok(Self { writer, renderer, stored, source })
    }

    /// How many records the file held when it was resumed. They are those of the job's first primes.
    pub fn stored(&self) -> usize {
        self.stored
    }

    /// Reads the records that the file held when it was resumed. Do not read them on one thread while another appends.
    pub fn stored_records(&self) -> Records {
        Records::new(&self.source.name, self.source.clone()).partial(true)
    }

    /// Writes records, which must be those of the job's next primes, in order.
    pub fn append<'a>(&mut self, records: impl IntoIterator<Item = &'a Record>) -> Result<(), Error> {
        let mut bytes = Vec::new();
        records.into_iter().try_for_each(|record| self.renderer.append(record, &mut bytes))?;
        if bytes.is_empty() {
            return Ok(());
        }
        // Reading the stored records moves the position of the file.
        self.writer.file.seek(SeekFrom::End(0))?;
        self.writer.write_all(&bytes)?;
        Ok(self.writer.flush()?)
    }

    /// Puts the file on the disk, and unlocks it.
    pub fn close(mut self) -> Result<(), Error> {
        let outcome = self.writer.finish();
        lock::release(self.writer.file.get_ref());
        Ok(outcome?)
    }
}

/// A flush also syncs, when that is due.
pub struct Writer {
    path: PathBuf,
    file: BufWriter<File>,
    synced: Instant,
}

impl Writer {
    pub fn new(path: &Path, file: &File) -> io::Result<Self> {
        let file = BufWriter::with_capacity(BUFFER_BYTES, file.try_clone()?);
        Ok(Self { path: path.into(), file, synced: Instant::now() })
    }

    pub fn continue_from(&mut self, mark: Mark) -> io::Result<()> {
        if mark.lacks_line_break { self.write_all(b"\n") } else { Ok(()) }
    }

    pub fn finish(&mut self) -> io::Result<()> {
        self.flush()?;
        sync(self.file.get_ref()).map_err(explain(&self.path))
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(explain(&self.path))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(explain(&self.path))?;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            sync(self.file.get_ref()).map_err(explain(&self.path))?;
            self.synced = Instant::now();
        }
        Ok(())
    }
}

/// Puts a file's content on the disk. A file system that has no way to do so is not an error.
fn sync(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    const UNSUPPORTED: &[i32] = &[libc::ENOSYS, libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY, libc::EINVAL];
    // These are ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED and ERROR_CALL_NOT_IMPLEMENTED of Windows.
    #[cfg(not(unix))]
    const UNSUPPORTED: &[i32] = &[1, 50, 120];
    match file.sync_all() {
        Err(error) if error.raw_os_error().is_some_and(|code| UNSUPPORTED.contains(&code)) => Ok(()),
        outcome => outcome,
    }
}

pub fn explain(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| {
        let path = path.display();
        let message = format!("cannot write {path}: {error}. Once that is fixed, the same command resumes");
        io::Error::new(error.kind(), message)
    }
}
