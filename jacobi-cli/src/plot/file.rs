//! The file of a picture. Its last line holds a checksum of the others, and no file without a true one is replaced.

use anyhow::{Context, Result, ensure};
use atomic_write_file::AtomicWriteFile;
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

/// The comment that follows these lines. It does not depend on how they end, which a checkout may change.
fn seal(lines: Sha256) -> String {
    let checksum: String = lines.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    format!("<!-- jacobi checksum: {checksum} -->")
}

/// Whether the file is empty, or a picture just as we wrote it.
fn is_ours(file: File) -> io::Result<bool> {
    let (mut lines, mut last) = (Sha256::new(), None);
    for line in BufReader::new(file).split(b'\n') {
        lines.update(last.replace(line?.trim_ascii_end().to_vec()).unwrap_or_default());
    }
    Ok(last.is_none_or(|last| last == seal(lines).as_bytes()))
}

/// Refuses a path at which a picture would take the place of somebody's work.
pub fn check_replaceable(path: &Path) -> Result<()> {
    if path.is_file() {
        let name = path.display();
        // A file that is protected from writing is not replaced either.
        let is_ours = File::options().read(true).write(true).open(path).and_then(is_ours);
        ensure!(
            is_ours.with_context(|| format!("cannot write {name}"))?,
            "{name} exists, and is not a picture just as jacobi drew it: remove it, or give another name"
        );
    }
    Ok(())
}

/// Writes a picture whole, or leaves the file as it was.
pub fn write(path: &Path, svg: &str) -> Result<()> {
    check_replaceable(path)?;
    let svg = svg.trim_ascii_end();
    let lines = svg.lines().fold(Sha256::new(), |lines, line| lines.chain_update(line.trim_ascii_end()));
    replace(path, &format!("{svg}\n{}\n", seal(lines)))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, svg: &str) -> io::Result<()> {
    // A pipe, a device or a link to no file has no content to keep.
    if path.symlink_metadata().is_ok() && !path.is_file() {
        return fs::write(path, svg);
    }
    let mut file = AtomicWriteFile::open(if path.is_symlink() { path.canonicalize()? } else { path.into() })?;
    file.write_all(svg.as_bytes())?;
    // A commit that fails in its own sync would leave the copy behind.
    file.sync_all()?;
    file.commit()
}
