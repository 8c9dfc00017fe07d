//! The inputs of a merge, as UTF-8 that can be read more than once.

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytes;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// A stream with no JSON in so many bytes is refused before it fills the disk.
const HEAD_BYTES: u64 = 1 << 20;

/// One input of a [`Merge`](crate::Merge). It may hold several shards or ranges, as after `cat`.
pub enum Input {
    /// A file, or a named pipe.
    File(PathBuf),
    /// A stream, with the name that error messages give it. It is copied to a temporary file.
    Stream(String, Box<dyn Read>),
}

/// One nameless temporary file, for the copies of all inputs that need one.
type Spool = Arc<Mutex<File>>;

#[derive(Clone)]
enum Store {
    /// It is open only while it is read, since shards can outnumber the allowed open files.
    File(PathBuf),
    Spool(Spool),
}

/// Reading uses up the bytes, so read a clone or a slice.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    store: Store,
    bytes: Range<u64>,
}

impl Source {
    pub fn open_all(inputs: impl Iterator<Item = Input>) -> Result<Vec<Self>> {
        let mut spool = None;
        inputs.map(|input| Self::open(input, &mut spool)).collect()
    }

    /// All that an open file holds now. Reading moves the position of that file.
    pub fn of_open(name: String, file: File) -> io::Result<Self> {
        let bytes = 0..file.metadata()?.len();
        Ok(Self { name, store: Store::Spool(Arc::new(Mutex::new(file))), bytes })
    }

    fn open(input: Input, spool: &mut Option<Spool>) -> Result<Self> {
        let path = match input {
            Input::File(path) => path,
            Input::Stream(name, stream) => return Self::copy(name, stream, spool),
        };
        let name = path.display().to_string();
        let context = || format!("cannot read {name}");
        let file = File::open(&path).with_context(context)?;
        let metadata = file.metadata().with_context(context)?;
        let mut mark = Vec::new();
        (&file).take(2).read_to_end(&mut mark).with_context(context)?;
        // A merge goes back to places in its input, so a file that must be decoded is copied, as a pipe is.
        if !metadata.is_file() || encoding_rs::Encoding::for_bom(&mark).is_some() {
            return Self::copy(name, Box::new(io::Cursor::new(mark).chain(file)), spool);
        }
        Ok(Self { name, store: Store::File(path), bytes: 0..metadata.len() })
    }

    fn copy(name: String, stream: Box<dyn Read>, spool: &mut Option<Spool>) -> Result<Self> {
        let mut stream = DecodeReaderBytes::new(stream);
        let mut head = Vec::new();
        let length = (&mut stream).take(HEAD_BYTES).read_to_end(&mut head);
        let is_short = (length.with_context(|| format!("cannot read {name}"))? as u64) < HEAD_BYTES;
        ensure!(is_short || head.contains(&b'{'), "{name} does not start with a record of `jacobi sweep`");
        let context = || {
            let folder = std::env::temp_dir();
            format!("cannot copy {name} to a file in {} (TMPDIR sets that folder)", folder.display())
        };
        let spool = match spool {
            Some(spool) => spool,
            None => spool.insert(Arc::new(Mutex::new(tempfile::tempfile().with_context(context)?))),
        };
        let mut file = spool.lock().unwrap_or_else(PoisonError::into_inner);
        let start = file.seek(SeekFrom::End(0))?;
        let length = io::copy(&mut head.chain(stream), &mut *file).with_context(context)?;
        Ok(Self { name, store: Store::Spool(Arc::clone(spool)), bytes: start..start + length })
    }

    pub fn slice(&self, bytes: &Range<u64>) -> Self {
        Self { bytes: self.bytes.start + bytes.start..self.bytes.start + bytes.end, ..self.clone() }
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut read = |mut file: &File| {
            file.seek(SeekFrom::Start(self.bytes.start))?;
            file.take(self.bytes.end - self.bytes.start).read(buffer)
        };
        let count = match &self.store {
            Store::File(path) => read(&File::open(path)?),
            Store::Spool(spool) => read(&spool.lock().unwrap_or_else(PoisonError::into_inner)),
        }?;
        self.bytes.start += count as u64;
        Ok(count)
    }
}
