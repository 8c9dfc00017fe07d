//! Runs every `$ jacobi …` example of the README and the manual, and compares what it prints.

mod common;

use std::fs;
use std::path::Path;

#[test]
fn examples_print_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut examples = 0;
    for page in pages.filter(|path| path.extension() == Some("md".as_ref())).chain([root.join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        for block in text.split("```console").skip(1) {
            for example in block.split("```").next().unwrap().split("\n$ jacobi ").skip(1) {
                let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
                let (line, file) =
                    line.split_once(" > ").map_or((line, None), |(line, file)| (line, Some(file)));
                let printed = common::answer_in(folder.path(), line);
                if let Some(file) = file {
                    fs::write(folder.path().join(file), printed).unwrap();
                    continue;
                }
                // A line of "…" stands for any number of lines.
                let mut rest = printed.as_str();
                for piece in shown.split("…\n").map(|piece| piece.trim_end_matches('…').trim_end()) {
                    rest = rest
                        .split_once(piece)
                        .unwrap_or_else(|| panic!("{page:?}: {line} prints\n{printed}"))
                        .1;
                }
                examples += 1;
            }
        }
    }
    assert!(examples >= 2);
}
