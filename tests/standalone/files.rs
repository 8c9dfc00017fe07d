//! Which files the generator writes, keeps and reports.

use jacobi_codegen::{Generator, Language};
use std::fs;

#[test]
fn the_checked_in_files_are_current() {
    for (l, language) in [3, 5, 7].into_iter().flat_map(|l| [(l, Language::Rust), (l, Language::C)]) {
        let stale =
            Generator::for_l(l, language).unwrap().stale(concat!(env!("CARGO_MANIFEST_DIR"), "/generated"));
        assert_eq!(stale, Ok(vec![]), "run `jacobi generate --l {l} --lang {language} --out generated`");
    }
}

#[test]
fn edited_and_foreign_files_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let generator = Generator::for_l(3, Language::C).unwrap();
    let first = folder.path().join("jacobi9.h");
    let last = folder.path().join("jacobi18.c");
    assert_eq!(generator.stale(&folder).unwrap().len(), 4);
    assert!(!first.exists());
    generator.write(&folder).unwrap();
    let text = fs::read_to_string(&last).unwrap();
    fs::remove_file(&first).unwrap();
    for (content, reason) in [
        (text.replace("18u", "19u"), "edited"),
        (format!("{text}int x;"), "edited"),
        ("int x;".into(), "not generated"),
    ] {
        fs::write(&last, &content).unwrap();
        assert!(generator.write(&folder).unwrap_err().to_string().contains(reason));
        assert!(!first.exists() && fs::read_to_string(&last).unwrap() == content);
    }
    assert_eq!(generator.clone().force(true).write(&folder).unwrap(), [first, last.clone()]);

    // A checkout with other line ends is no edit, and our own older output may be replaced.
    fs::write(&last, text.replace('\n', "\r\n")).unwrap();
    assert_eq!(generator.stale(&folder), Ok(vec![]));
    assert_eq!(generator.unroll(false).write(&folder).unwrap().len(), 4);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
}

#[test]
fn own_templates() {
    let templates = tempfile::tempdir().unwrap();
    let out = tempfile::tempdir().unwrap();
    let generator = Generator::for_order(9, Language::Rust).unwrap().templates(templates.path());
    assert!(generator.write(&out).unwrap_err().to_string().contains("rust.rs.tera"));
    let template = templates.path().join("rust.rs.tera");
    fs::write(&template, "{{ nonsense }}").unwrap();
    assert!(generator.write(&out).unwrap_err().to_string().contains("nonsense"));
    fs::write(&template, "\u{feff}// {{ name }}\r\n// {{ classes }} {{ phi[1][0] }}\r\n").unwrap();
    let written = generator.write(&out).unwrap();
    assert!(fs::read_to_string(&written[0]).unwrap().starts_with("// jacobi9\n// 19 3\n"));
}

#[test]
fn several_orders_give_the_files_of_each() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(Generator::for_orders(&[5, 3, 5], Language::C).unwrap().write(&folder).unwrap().len(), 4);
    assert_eq!(Generator::for_order(5, Language::C).unwrap().stale(&folder), Ok(vec![]));
    assert!(Generator::for_orders(&[], Language::C).is_err());
}
