//! Keeping a second sweep out of a file, while any program may still read it.
//!
//! On Unix that is an advisory lock. A lock on Windows would also keep readers out, so there the file is opened in a
//! sharing mode that admits no other writer.

use anyhow::{Context, Result, bail, ensure};
use jacobi::ErrorKind;
use jacobi_formats::{Error, Flag};
use same_file::Handle;
use std::fs::{File, TryLockError};
use std::path::Path;

/// The error of Windows when a file's sharing mode conflicts with that of a handle which is already open.
const ERROR_SHARING_VIOLATION: i32 = 32;

/// What a sweep does if its file lies on a file system without locks. A file that another sweep has locked is always
/// refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locking {
    /// It is refused, since two sweeps would spoil the file.
    #[default]
    Required,
    /// It goes on, and the caller makes sure that no other sweep writes the file. This is `--no-lock`.
    Optional,
}

/// Opens or creates the file as its only writer.
pub(crate) fn open(path: &Path, locking: Locking) -> Result<File> {
    // Each further try needs another sweep to have replaced the file in the meantime.
    const TRIES: usize = 8;
    for _ in 0..TRIES {
        if let Some(file) = claim(open_for_writing(path)?, path, locking)? {
            return Ok(file);
        }
    }
    bail!("another program keeps replacing {}: wait for it, or use another file", path.display())
}

fn open_for_writing(path: &Path) -> Result<File> {
    let name = path.display();
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    #[cfg(windows)]
    {
        const FILE_SHARE_READ: u32 = 1;
        std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, FILE_SHARE_READ);
    }
    let file = match options.open(path) {
        Err(error) if cfg!(windows) && error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => {
            bail!("another sweep or program is using {name}: wait for it, or use another file")
        }
        file => file.with_context(|| format!("cannot write {name}"))?,
    };
    ensure!(
        file.metadata()?.is_file(),
        Error::naming(ErrorKind::Invalid, |spell| {
            format!("{name} is not a regular file: leave out {} to stream the records", spell(Flag::Out))
        })
    );
    Ok(file)
}

/// Locks the file. It is `None` if the file has lost its name since it was opened, as it does when another sweep
/// mends it. A lock on such a file keeps nobody out, and whatever is written to it is lost.
fn claim(file: File, path: &Path, locking: Locking) -> Result<Option<File>> {
    let name = path.display();
    match take(&file) {
        Ok(()) if Handle::from_path(path).ok() != Some(Handle::from_file(file.try_clone()?)?) => {
            return Ok(None);
        }
        // A new name outlasts a crash only once its folder is synced, which not every system can do.
        Ok(()) => drop(path.canonicalize().and_then(|path| File::open(path.with_file_name("."))?.sync_all())),
        Err(TryLockError::WouldBlock) => {
            bail!("another sweep is writing {name}: wait for it, or use another file")
        }
        Err(TryLockError::Error(error)) => ensure!(
            locking == Locking::Optional,
            Error::naming(ErrorKind::Invalid, |spell| format!(
                "cannot lock {name}: {error}. Two sweeps would spoil it, so put it on a file system with locks, or make \
                 sure that no other sweep writes it and give {}",
                spell(Flag::NoLock)
            ))
        ),
    }
    Ok(Some(file))
}

/// Locks a file that is open for writing. On Windows nothing is needed, since [`open`] fails while any other handle
/// can write.
pub(crate) fn take(file: &File) -> Result<(), TryLockError> {
    if cfg!(windows) { Ok(()) } else { file.try_lock() }
}

/// Ends the lock at once. Closing the file would not, while a reader or a forked process shares the handle.
pub(crate) fn release(file: &File) {
    if !cfg!(windows) {
        let _ = file.unlock();
    }
}

#[cfg(all(test, unix))]
#[test]
fn a_sweep_that_opened_the_file_before_another_mended_it_does_not_get_it() {
    use crate::{Job, Journal, Options, Shard};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sweep");
    let options = Options { n: Some(1), ..Options::of_order(jacobi::Order::new(9).unwrap(), None) };
    let job = Job::new(options, "1..200".parse().unwrap(), Shard::WHOLE).unwrap();
    let journal = || Journal::open(&path, &job, Locking::Required, |_| (), |_| ()).unwrap();
    crate::Sweep::new(&job).save(journal()).unwrap();
    let mut bytes = std::fs::read(&path).unwrap();
    bytes[..100].fill(0);
    std::fs::write(&path, bytes).unwrap();

    let late = open_for_writing(&path).unwrap();
    let mender = journal().resume().unwrap();
    assert!(claim(late, &path, Locking::Required).unwrap().is_none());
    assert!(open(&path, Locking::Required).unwrap_err().to_string().contains("another sweep is writing"));
    drop(mender);
    assert!(open(&path, Locking::Required).is_ok());
}
