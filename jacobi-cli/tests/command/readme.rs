//! Runs every `$ jacobi …` example of the README and the manual, and compares what it prints, line by line.

use crate::common::answer_in;
use std::fs;
use std::path::PathBuf;

/// Whether the printed lines are the shown ones. A shown line of `…` stands for one or more lines, and a `…` that
/// ends a line for the rest of that line.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["…", rest @ ..], _) => (1..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        ([line, rest @ ..], [first, others @ ..]) => {
            line.strip_suffix('…').map_or(first == line, |start| first.starts_with(start))
                && fits(rest, others)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn examples_print_what_they_show() {
    // `.ci/promise.py` names the manual of the last release.
    let root = std::env::var("JACOBI_MANUAL").unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/..").into());
    let root = PathBuf::from(root);
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut faults = Vec::new();
    for page in pages.filter(|path| path.extension() == Some("md".as_ref())).chain([root.join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ jacobi ").skip(1)).collect();
        assert_eq!(examples.len(), text.matches("\n$ ").count(), "{page:?} has a command that is not run");
        for example in examples {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let (line, file) = line.split_once(" > ").map_or((line, None), |(line, file)| (line, Some(file)));
            let mut printed = answer_in(folder.path(), line);
            if let Some(file) = file {
                fs::write(folder.path().join(file), std::mem::take(&mut printed)).unwrap();
            }
            if !fits(&Vec::from_iter(shown.lines()), &Vec::from_iter(printed.lines())) {
                faults.push(format!("{page:?}: {line} prints\n{printed:.2000}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn only_an_ellipsis_leaves_anything_out() {
    let printed = ["a = 12", "b", "c"];
    assert!([&printed[..], &["…", "c"], &["a = 1…", "…"]].iter().all(|shown| fits(shown, &printed)));
    let wrong = [
        &["a = 1", "b", "c"][..],
        &["a = 12", "c"],
        &["a = 12", "b"],
        &["…", "b"],
        &["…", "a = 12", "…"],
        &[],
    ];
    assert!(!wrong.iter().any(|shown| fits(shown, &printed)));
}
