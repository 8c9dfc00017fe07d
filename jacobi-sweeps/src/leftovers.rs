//! Removing the copies that killed repairs left beside a sweep's file.

use crate::job::Job;
use crate::reader::Reader;
use crate::survey::Survey;
use std::fs::{self, DirEntry, File};
use std::io;
use std::path::Path;

/// Removes the unfinished copies of a damaged file, whose last sound record is the job's record number `records`.
///
/// A copy of `NAME` is called `.NAME.` and six letters or digits. A user's `.NAME.backup` has such a name too, so a
/// file is removed only if it is what a repair writes: it is no older than the damaged file, and holds the job's first
/// records, without a hole and with none past those of the damaged file.
pub fn remove(path: &Path, job: &Job, records: usize) -> io::Result<()> {
    let path = path.canonicalize()?;
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return Ok(()) };
    let start = [b".", name.as_encoded_bytes(), b"."].concat();
    let damaged = path.metadata()?.modified()?;
    let is_leftover = |entry: &DirEntry| -> Option<bool> {
        let name = entry.file_name();
        let end = name.as_encoded_bytes().strip_prefix(&*start)?;
        let metadata = entry.metadata().ok()?;
        let has_name = end.len() == 6 && end.iter().all(u8::is_ascii_alphanumeric);
        if !has_name || !metadata.is_file() || metadata.modified().ok()? < damaged {
            return None;
        }
        let reader = Reader::new(name.display(), File::open(entry.path()).ok()?);
        let survey = Survey::of(reader, job, &mut drop).ok()?;
        Some(survey.holes.is_empty() && survey.end.records <= records)
    };
    let entries = fs::read_dir(folder)?.flatten();
    entries
        .filter(|entry| is_leftover(entry) == Some(true))
        .try_for_each(|entry| fs::remove_file(entry.path()))
}
