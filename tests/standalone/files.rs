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
    let text = "\u{feff}// ζ {{ name }}\r\n// {{ classes }} {{ phi[1][0] }}\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        fs::write(&template, bytes).unwrap();
        generator.write(&out).unwrap();
        let written = fs::read_to_string(out.path().join("jacobi9.rs")).unwrap();
        assert!(written.starts_with("// ζ jacobi9\n// 19 3\n"), "{written}");
    }
    // Latin-1, and UTF-16 without its mark.
    for bytes in [&b"// caf\xe9"[..], b"/\0/\0"] {
        fs::write(&template, bytes).unwrap();
        assert!(generator.write(&out).unwrap_err().to_string().contains("save it as UTF-8"));
    }
}

#[test]
fn several_orders_give_the_files_of_each() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(Generator::for_orders(&[5, 3, 5], Language::C).unwrap().write(&folder).unwrap().len(), 4);
    assert_eq!(Generator::for_order(5, Language::C).unwrap().stale(&folder), Ok(vec![]));
    assert!(Generator::for_orders(&[], Language::C).is_err());
}

#[test]
fn several_primes_and_orders_give_the_files_of_each() {
    let folder = tempfile::tempdir().unwrap();
    let generator = Generator::for_all(&[3, 5, 3], &[4, 9], Language::Rust).unwrap().unroll(false);
    assert_eq!(generator.write(&folder).unwrap().len(), 5);
    assert_eq!(Generator::for_l(3, Language::Rust).unwrap().unroll(false).stale(&folder), Ok(vec![]));
}

#[test]
fn templates_of_any_language_name_their_files_and_get_nothing_added() {
    let (templates, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let put = |name: &str, text: &str| fs::write(templates.path().join(name), text).unwrap();
    let read = |name: &str| fs::read_to_string(out.path().join(name)).unwrap();
    let generator = Generator::for_l(3, Language::Own).unwrap().templates(templates.path());
    put("part.tera", "{{ degree }}");
    assert!(generator.write(&out).unwrap_err().to_string().contains("no template names a file"));
    put("table.json.tera", "[{{ order }}, {% include \"part.tera\" %}]");
    put("{{NAME}}.tera", "# {{ checksum }}\n{{ degree }}\n");
    let names = ["table9.json", "JACOBI9", "table18.json", "JACOBI18"];
    assert_eq!(generator.write(&out).unwrap(), names.map(|name| out.path().join(name)));
    assert_eq!((read("table18.json"), generator.stale(&out)), ("[18, 6]".into(), Ok(vec![])));

    // Only a file with a true checksum is known to be unedited.
    put("{{NAME}}.tera", "# {{ checksum }}\n{{ classes }}\n");
    assert_eq!(generator.write(&out).unwrap().len(), 2);
    fs::write(out.path().join("JACOBI9"), read("JACOBI9").replace("\n19", "\n20")).unwrap();
    assert!(generator.write(&out).unwrap_err().to_string().contains("JACOBI9 was edited"));
    put("part.tera", "0");
    assert!(generator.write(&out).unwrap_err().to_string().contains("table9.json was not generated"));
    assert_eq!(read("table9.json"), "[9, 6]");
    put("{{degree}}.txt.tera", "");
    assert!(generator.force(true).write(&out).unwrap_err().to_string().contains("`6.txt`, which is taken"));
}

#[test]
fn the_built_in_templates_can_be_written_out_and_used() {
    let (templates, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let written = Generator::for_built_in_templates(Language::Rust).unwrap().write(&templates).unwrap();
    assert!(
        written.contains(&templates.path().join("header.tera"))
            && !templates.path().join("c.c.tera").exists()
    );
    let generator = Generator::for_order(5, Language::Rust).unwrap();
    let body = |generator: Generator| {
        let text = fs::read_to_string(&generator.write(&out).unwrap()[0]).unwrap();
        text.split("// jacobi checksum").next().unwrap().replace(" --template DIR", "")
    };
    assert!(body(generator.clone().templates(templates.path())) == body(generator));
}

#[test]
fn a_loop_over_a_map_has_a_fixed_order() {
    let (templates, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let keys = |map: &str| {
        let template = format!("{{% for key, value in {map} %}}{{{{ key }}}} {{% endfor %}}");
        fs::write(templates.path().join("keys.txt.tera"), template).unwrap();
        let generator = Generator::for_order(9, Language::Own).unwrap().templates(templates.path());
        generator.force(true).write(&out).map(|written| fs::read_to_string(&written[0]).unwrap())
    };
    for map in ["constants", "hecke", "errors | group_by(attribute='variant')"] {
        let keys = keys(map).unwrap();
        assert!(keys.split_whitespace().count() > 5 && keys.split_whitespace().is_sorted(), "{keys}");
    }
    assert_eq!(keys("errors | group_by(attribute='code')").unwrap(), "1 2 3 4 5 6 7 8 9 10 ");
    assert_eq!(keys("{'e': 1, 'b': 2, 'd': 3, 'a': 4, 'c': 5}").unwrap(), "e b d a c ");
    assert!(
        keys("errors | group_by(attribute='size')").unwrap_err().to_string().contains("attribute `size`")
    );
}
