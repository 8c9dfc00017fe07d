//! The files of all shards of one sweep.

use super::job::Job;
use super::journal::Reader;
use crate::report::sums::Sums;
use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytes;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// The most faults that one message lists.
const MAX_LISTED: usize = 20;

/// A file that is open only while it is read, since shards can outnumber the allowed open files.
struct Reopened {
    path: PathBuf,
    position: u64,
}

impl Read for Reopened {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(self.position))?;
        file.read(buffer).inspect(|&count| self.position += count as u64)
    }
}

/// A shell's redirection may have written UTF-16.
fn open(path: &Path) -> Reader<impl Read + use<>> {
    Reader::new(path, DecodeReaderBytes::new(Reopened { path: path.into(), position: 0 }))
}

pub struct Shards {
    /// The job without shards.
    pub whole: Job,
    /// By index. A shard that has no primes is left out, and those come last.
    paths: Vec<PathBuf>,
    records: usize,
}

impl Shards {
    /// Reads every file through, so that nothing is written unless all shards are whole.
    pub fn check(files: &[PathBuf]) -> Result<Self> {
        let (mut first, mut found, mut empty) = (None, BTreeMap::new(), Vec::new());
        for path in files {
            let Some((job, _)) = open(path).next()? else {
                empty.push(path.display().to_string());
                continue;
            };
            let (model, model_path) = first.get_or_insert((job.clone(), path));
            let name = path.display();
            let is_sibling = job == model.with_shard(job.shard.index, model.shard.count);
            ensure!(
                is_sibling,
                "{name} ({job}) is from another sweep than {} ({model})",
                model_path.display()
            );
            if let Some(twin) = found.insert(job.shard.index, path) {
                bail!("{} and {name} are both shard {}: give only one", twin.display(), job.shard);
            }
        }
        let (model, _) =
            first.with_context(|| format!("there is no whole record in {}", empty.join(", ")))?;
        let (whole, count) = (model.with_shard(1, 1), model.shard.count);
        let (mut faults, mut records, busy) = (Vec::new(), 0, whole.primes().take(count).count());
        for index in 1..=count {
            let job = model.with_shard(index, count);
            let Some(path) = found.get(&index) else {
                faults.extend((index <= busy).then(|| format!("shard {} is missing", job.shard)));
                continue;
            };
            let (done, next) = open(path).follow(&job, |_| ())?;
            records += done;
            faults.extend(
                next.map(|p| {
                    format!("shard {} in {} is unfinished, from p = {p}", job.shard, path.display())
                }),
            );
        }
        if !faults.is_empty() {
            let more = faults.len().checked_sub(MAX_LISTED + 1).map(|more| format!("and {} more", more + 1));
            let empty = empty.iter().take(MAX_LISTED).map(|name| format!("{name} has no whole record"));
            let lines: Vec<_> = faults.into_iter().take(MAX_LISTED).chain(more).chain(empty).collect();
            bail!("run these shards to their end first:\n  {}", lines.join("\n  "));
        }
        Ok(Self { whole, paths: found.into_values().cloned().collect(), records })
    }

    /// The records of all shards, by ascending prime.
    pub fn records(&self) -> impl Iterator<Item = Result<Sums>> + Send {
        let mut readers: Vec<_> = self.paths.iter().map(|path| open(path)).collect();
        (0..self.records).map(move |at| {
            let reader = &mut readers[at % self.paths.len()];
            Ok(reader
                .next()?
                .with_context(|| format!("{} changed while it was read", reader.path.display()))?
                .1)
        })
    }
}
