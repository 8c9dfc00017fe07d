//! A file is rewritten whole or not at all, in its mode, and through its links.
#![cfg(unix)]

use crate::common::{answer, answer_in};
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

const SWEEP: &str = "sweep --order 9 --primes 1..700 --n 1";
const PLOTS: [&str; 3] = [SWEEP, "sums --order 9 --field 19", "numbers --order 9 --field 19"];

fn another_picture() -> String {
    let folder = tempfile::tempdir().unwrap();
    answer_in(folder.path(), "classes --order 3 --plot x.svg");
    fs::read_to_string(folder.path().join("x.svg")).unwrap()
}

#[test]
fn modes_and_links_are_kept() {
    let damaged = answer(SWEEP).replacen("\"p\":37", "\0\0\0\0\0\0", 1);
    let picture = another_picture();
    let mut cases = vec![
        ("generate --order 9 --lang rust --out . --force".into(), "jacobi9.rs", "old"),
        (format!("{SWEEP} --out out"), "out", &damaged),
    ];
    cases.extend(PLOTS.map(|line| (format!("{line} --plot x.svg"), "x.svg", &*picture)));
    for (line, name, old) in cases {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join(name);
        let target = folder.path().join("elsewhere/target");
        fs::create_dir(folder.path().join("elsewhere")).unwrap();
        // At first the link names no file.
        symlink("elsewhere/target", &link).unwrap();
        answer_in(folder.path(), &line);
        let fresh = fs::read(&target).unwrap();
        for mode in [0o600, 0o775] {
            fs::write(&target, old).unwrap();
            fs::set_permissions(&target, Permissions::from_mode(mode)).unwrap();
            answer_in(folder.path(), &line);
            assert!(link.is_symlink() && fs::read(&target).unwrap() == fresh, "{line}");
            assert_eq!(target.metadata().unwrap().permissions().mode() & 0o7777, mode, "{line}");
        }
    }
}

#[test]
fn a_generated_file_is_known_as_an_editor_saves_it() {
    let folder = tempfile::tempdir().unwrap();
    let (line, path) = ("generate --order 9 --lang rust --out .", folder.path().join("jacobi9.rs"));
    answer_in(folder.path(), line);
    let marked = format!("\u{feff}{}", fs::read_to_string(&path).unwrap().replace('\n', "\r\n"));
    for saved in [marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), marked.into_bytes()] {
        fs::write(&path, saved).unwrap();
        answer_in(folder.path(), line);
    }
    fs::write(&path, b"// caf\xe9").unwrap();
    crate::common::refused_in(folder.path(), line, "nothing was written");
    assert_eq!(fs::read(&path).unwrap(), b"// caf\xe9");
}

/// A limit on the size of files fails a write part of the way through, as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_file() {
    let damaged = answer(SWEEP).replacen("\"p\":37", "\0\0\0\0\0\0", 1);
    let picture = another_picture();
    let cases = [
        (format!("{SWEEP} --out out"), "out", &*damaged),
        (format!("{SWEEP} --plot x.svg"), "x.svg", &picture),
        ("sums --order 9 --field 19 --plot x.svg".into(), "x.svg", &picture),
    ];
    for (line, name, old) in cases {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), old).unwrap();
        let script = format!("trap '' XFSZ; ulimit -f 2; exec \"$0\" {line}");
        let mut shell = Command::new("sh");
        let output =
            shell.args(["-c", &script, crate::common::PROGRAM]).current_dir(&folder).output().unwrap();
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(&format!("cannot write {name}")),
            "{output:?}"
        );
        assert!(fs::read_to_string(folder.path().join(name)).unwrap() == old, "{line}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{line}");
    }
}

#[test]
fn the_caption_of_a_large_field_shows_every_choice() {
    let folder = tempfile::tempdir().unwrap();
    answer_in(folder.path(), "sums --order 3 --field 2^521-1 --generator 3 --plot x.svg");
    let svg = fs::read_to_string(folder.path().join("x.svg")).unwrap();
    assert!(svg.contains("\nfield 2^521-1, generator 3, plus-one\n"));
}
