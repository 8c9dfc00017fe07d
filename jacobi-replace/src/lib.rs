//! Replacing a file whole or not at all. Generated source, pictures and mended sweeps are written so.
//!
//! ```
//! use std::io::Write;
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("notes.txt");
//! std::fs::write(&path, "old")?;
//! let replacement = jacobi_replace::Replacement::new(&path)?;
//! replacement.file().write_all(b"new")?;
//! assert_eq!(std::fs::read(&path)?, b"old");
//! replacement.commit()?;
//! assert_eq!(std::fs::read(&path)?, b"new");
//! # Ok::<(), std::io::Error>(())
//! ```

use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// The next content of a file. It is written beside that file, and is removed unless it is committed.
///
/// Beside the file `NAME`, it is called `.NAME.` and six random letters or digits.
pub struct Replacement {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    /// Starts an empty file with the mode of the one at `path`, or of the one that a link there names.
    pub fn new(path: &Path) -> io::Result<Self> {
        let target = follow_links(path)?;
        let old = match fs::metadata(&target) {
            Ok(old) if old.is_file() => Some(old),
            Ok(_) => return Err(io::Error::other("it is not a regular file")),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = target.parent().unwrap_or(&target);
        let prefix =
            OsString::from_iter([".".as_ref(), target.file_name().unwrap_or_default(), ".".as_ref()]);
        let temporary = tempfile::Builder::new()
            .prefix(&prefix)
            .rand_bytes(6)
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(old) = old {
            inherit(temporary.as_file(), &old)?;
        }
        Ok(Self { temporary, target })
    }

    /// The file to write to.
    pub fn file(&self) -> &File {
        self.temporary.as_file()
    }

    /// Puts the content on the disk, and then in the place of the old file.
    ///
    /// Close the old file first, because Windows refuses to replace a file that is open.
    pub fn commit(self) -> io::Result<()> {
        sync(self.file())?;
        self.temporary.persist(&self.target)?;
        sync_name(&self.target);
        Ok(())
    }
}

/// Puts a file's content on the disk. A file system that has no way to do so is not an error.
pub fn sync(file: &File) -> io::Result<()> {
    let outcome = file.sync_all();
    // On macOS that asks the drive to empty its own cache too, which a network share may refuse. It may still
    // honour a plain `fsync`.
    #[cfg(unix)]
    let outcome = match outcome {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        outcome => outcome,
    };
    outcome.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether the error says that the file system lacks the operation, and not that the operation failed.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = {
        use rustix::io::Errno;
        [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL].map(Errno::raw_os_error)
    };
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED of Windows.
    #[cfg(not(unix))]
    let codes = [1, 50];
    error.kind() == ErrorKind::Unsupported || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Makes a new name outlast a crash, on the systems that can sync a folder.
pub fn sync_name(path: &Path) {
    let Ok(path) = follow_links(path) else { return };
    if let Some(Ok(folder)) = path.parent().map(File::open) {
        let _ = folder.sync_all();
    }
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MAX_LINKS {
        let Ok(link) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(link);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    // Only root may give a file away, and only a member may give it to a group.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    // A file system without modes may refuse to set even the one that all its files have.
    if file.metadata()?.permissions() == old.permissions() {
        return Ok(());
    }
    file.set_permissions(old.permissions())
}
