//! Runs the README's program in standalone Rust by the README's own command. A doctest cannot, since it would not find
//! the folder `generated/`.
#![cfg(all(unix, feature = "methods"))]

use jacobi::{Character, Field};
use std::process::Command;

#[test]
fn the_program_prints_the_sum() {
    let readme = include_str!("../README.md");
    let program = readme.split("```").find_map(|block| block.strip_prefix("rust,ignore\n")).unwrap();
    let command = readme.split('`').find(|code| code.starts_with("rustc ")).unwrap();

    let folder = tempfile::tempdir().unwrap();
    let generated = concat!(env!("CARGO_MANIFEST_DIR"), "/generated");
    std::os::unix::fs::symlink(generated, folder.path().join("generated")).unwrap();
    std::fs::write(folder.path().join("main.rs"), program).unwrap();
    let output = Command::new("sh").args(["-c", command]).current_dir(&folder).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");

    let chi = Character::new(&Field::new(10_000_000_753u64).unwrap(), 49).unwrap();
    let sum = chi.numbers().unwrap().jacobi_sum(3);
    assert_eq!(String::from_utf8_lossy(&output.stdout), format!("{:?}\n", sum.coefficients()));
}
