//! The runtime's folders are layers, and its methods do not know each other.

use std::fs;
use std::path::{Path, PathBuf};

/// Lowest first, each with the types that it gives to the crate's root.
const LAYERS: [(&str, &[&str]); 10] = [
    ("work", &["Watch"]),
    ("integers", &[]),
    ("ring", &["Order", "Cyclotomic"]),
    ("numbers", &["CyclotomicNumbers"]),
    ("words", &[]),
    ("expression", &[]),
    ("field", &["Field"]),
    ("methods", &["Method"]),
    ("character", &["Character"]),
    ("points", &["DiagonalEquation"]),
];

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The code of all files in a folder, without comments and tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return entries(path).iter().map(|path| code(path)).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines()
        .take_while(|line| !["#[test]", "#[cfg(test)]"].contains(line))
        .filter_map(|line| line.split("//").next())
        .collect::<Vec<_>>()
        .join("\n")
}

fn has_word(code: &str, word: &str) -> bool {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|other| other == word)
}

#[test]
fn each_layer_uses_only_those_below() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("jacobi-runtime/src");
    assert_eq!(entries(&source).iter().filter(|path| path.is_dir()).count(), LAYERS.len());
    for (at, (layer, _)) in LAYERS.iter().enumerate() {
        let code = code(&source.join(layer));
        for (above, types) in &LAYERS[at + 1..] {
            assert!(!code.contains(&format!("crate::{above}")), "{layer} uses {above}");
            assert!(!types.iter().any(|name| has_word(&code, name)), "{layer} uses a type of {above}");
        }
    }
    for method in entries(&source.join("methods")).into_iter().filter(|path| path.is_dir()) {
        let code = code(&method);
        assert_eq!(code.matches("methods::").count(), code.matches("methods::common").count(), "{method:?}");
        assert!(!has_word(&code, "Planner") && !has_word(&code, "Method"), "{method:?}");
    }
}

/// What a sibling crate needs, a user needs too. So only the generator and the benchmarks may use hidden names.
#[test]
fn the_hidden_interface_stays_small_and_private_to_the_generator() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let runtime = code(&root.join("jacobi-runtime/src/lib.rs"));
    let (_, internal) = runtime.split_once("pub mod internal").unwrap();
    let names = internal.split([',', ';']).count() - 1;
    assert!(names <= 13 && !internal.contains('*'), "`internal` has {names} names: make the new ones public");
    for path in entries(root).into_iter().filter(|path| path.join("src").is_dir()) {
        let code = code(&path.join("src"));
        assert!(!code.contains("jacobi::internal"), "{path:?} uses a hidden name");
        let allowed = match path.file_name().unwrap().to_str().unwrap() {
            "jacobi-runtime" => 4,
            "jacobi-macros" => 2,
            // Four of these are in the text that the macro expands to.
            "codegen" => 5,
            _ => 0,
        };
        assert!(code.matches("#[doc(hidden)]").count() <= allowed, "{path:?} hides a new name");
    }
}
