//! The output of `--bundle`.

use crate::tools::{build_c, build_rust, cc, has_gmp, is_installed, lint_rust, run, run_driver};
use jacobi::ErrorKind;
use jacobi_codegen::{Generator, Language};
use std::fs;
use std::path::Path;
use std::process::Command;

const NAMES: [&str; 4] = ["small", "Large", "prove60", "ring"];

/// Writes three tests, two of them of one t, and some rings. The tables of t = 30 lack the order 4.
fn write_bundles(folder: &Path, language: Language) {
    let tests = [30, 60, 60].map(|t| Generator::for_aprcl(t, language).unwrap());
    let rings = Generator::for_orders(&[4, 9], language).unwrap().ring(true);
    let extensions: &[_] = if language == Language::C { &["h", "c"] } else { &["rs"] };
    for (generator, name) in tests.into_iter().chain([rings]).zip(NAMES) {
        let files =
            Vec::from_iter(extensions.iter().map(|extension| folder.join(name).with_extension(extension)));
        assert_eq!(generator.bundle(name).write(folder).unwrap(), files);
    }
}

#[test]
fn c_bundles_link_into_one_program_and_export_only_their_names() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    if !has_gmp(folder) {
        return;
    }
    write_bundles(folder, Language::C);
    fs::write(folder.join("driver.c"), include_str!("bundles.c")).unwrap();
    build_c(folder);
    assert_eq!(run_driver(folder, &[]), "1 prime composite 9 1\n");
    assert!(is_installed("nm") || std::env::var_os("CI").is_none(), "CI needs nm");
    for name in NAMES.into_iter().filter(|_| is_installed("nm")) {
        run(folder, cc().args(["-std=c99", "-c", &format!("{name}.c"), "-o", "bundle.o"]));
        let listed = run(folder, Command::new("nm").args(["-gP", "--defined-only", "bundle.o"]));
        // Some systems put an underscore before each symbol.
        let is_named = |line: &str| line.trim_start_matches('_').starts_with(&format!("{name}_"));
        assert!(listed.lines().count() > 10 && listed.lines().all(is_named), "{listed}");
    }
}

#[test]
fn rust_bundles_need_one_line_each() {
    let folder = tempfile::tempdir().unwrap();
    write_bundles(folder.path(), Language::Rust);
    let modules = NAMES.map(|name| format!("#[allow(non_snake_case)]\nmod {name};\n")).concat();
    let main = r#"fn main() {
        let n = "2305843009213693951";
        assert!(matches!(small::prove(n, &mut ()), small::Verdict::Unknown(small::Reason::TooLarge)));
        let verdicts = (Large::prove(n, &mut ()), prove60::prove("3215031751", &mut ()));
        println!("{} {} {} {}", verdicts.0, verdicts.1, small::aprcl::T, ring::ring9::DEGREE);
    }"#;
    fs::write(folder.path().join("driver.rs"), format!("{modules}{main}")).unwrap();
    build_rust(folder.path());
    assert_eq!(run_driver(folder.path(), &[]), "prime composite 30 6\n");
    lint_rust(folder.path(), &modules);
}

#[test]
fn a_bundle_states_its_command_once_and_is_replaced_when_t_changes() {
    let folder = tempfile::tempdir().unwrap();
    for t in [12, 60] {
        let files = Generator::for_aprcl(t, Language::C).unwrap().bundle("mine").write(&folder).unwrap();
        assert_eq!(files.len(), 2);
        for text in files.iter().map(|file| fs::read_to_string(file).unwrap()) {
            let commands = Vec::from_iter(text.lines().filter(|line| line.contains("jacobi generate")));
            assert_eq!(
                commands,
                [format!("//     jacobi generate --aprcl {t} --bundle mine --lang c --out .")]
            );
        }
    }
}

#[test]
fn what_cannot_be_a_bundle_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let rings = |language| Generator::for_order(3, language).unwrap().ring(true);
    let names = ["", "9lives", "my-prover", "../up", "a b", "_", "prüfer", "a.c", "while"];
    let mut refused = Vec::from_iter(
        names
            .into_iter()
            .flat_map(|name| [Language::C, Language::Rust].map(|language| rings(language).bundle(name))),
    );
    refused.extend([rings(Language::Rust).bundle("mod"), rings(Language::C).bundle("gmp")]);
    refused.extend([rings(Language::Own).bundle("mine"), rings(Language::C).ring(false).bundle("mine")]);
    for generator in refused {
        let error = generator.write(&folder).unwrap_err();
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains("bundle"), "{error}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn every_rust_file_names_its_edition_in_its_header() {
    let folder = tempfile::tempdir().unwrap();
    let (test, sums) =
        (Generator::for_aprcl(6, Language::Rust).unwrap(), Generator::for_order(3, Language::Rust));
    for generator in [test.clone().bundle("mine"), test, sums.unwrap()] {
        for file in generator.write(&folder).unwrap() {
            let text = fs::read_to_string(&file).unwrap();
            let mut header = text.lines().take_while(|line| line.starts_with("//"));
            assert!(header.any(|line| line.contains("rustc --edition 2021")), "{file:?}");
        }
    }
}
