//! The compilers for generated source, and the way to run what they build.
//!
//! To test another processor, `.ci/platforms` sets `EMULATOR` to the program that emulates it, `CROSS_CC` to its C
//! compiler and `CROSS_TARGET` to its name in Rust.

use std::path::Path;
use std::process::Command;

const STRICT: [&str; 6] = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"];
const EMULATOR: Option<&str> = option_env!("EMULATOR");
const CC: &str = match option_env!("CROSS_CC") {
    Some(compiler) => compiler,
    None => "cc",
};

/// A page of today's manual, or of the manual in the folder that `.ci/promise.py` names.
pub fn page(name: &str) -> String {
    let root = std::env::var("JACOBI_MANUAL").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    std::fs::read_to_string(Path::new(&root).join(name)).unwrap()
}

#[track_caller]
pub fn run(folder: &Path, command: &mut Command) -> String {
    let output = command.current_dir(folder).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {errors:.4000}{printed:.4000}");
    printed
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success())
}

/// A compiler of C or C++ for which every warning is an error.
pub fn strict(compiler: &str) -> Command {
    let mut command = Command::new(compiler);
    command.args(STRICT);
    command
}

pub fn cc() -> Command {
    strict(CC)
}

/// The sanitizers do not run in the emulator. There the code is optimized instead, which on ARM fuses
/// floating-point products with sums.
pub fn checked_cc() -> Command {
    let mut command = cc();
    match EMULATOR {
        Some(_) => command.args(["-O1", "-fexpensive-optimizations", "-ffp-contract=fast"]),
        None => {
            command.args(["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"])
        }
    };
    command
}

pub fn has_gmp(folder: &Path) -> bool {
    std::fs::write(folder.join("probe.h"), "#include <gmp.h>\n").unwrap();
    let found =
        cc().args(["-fsyntax-only", "probe.h"]).current_dir(folder).output().unwrap().status.success();
    assert!(found || std::env::var_os("CI").is_none(), "CI needs GMP");
    found
}

/// Compiles every C file of the folder to the program `driver`, with sanitizers and GMP.
pub fn build_c(folder: &Path) {
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources = files.filter(|path| path.extension().is_some_and(|extension| extension == "c"));
    run(folder, checked_cc().args(sources).args(["-std=c99", "-lgmp", "-o", "driver"]));
}

/// Compiles `driver.rs` to the program `driver`.
pub fn build_rust(folder: &Path) {
    build_rust_with(folder, &[]);
}

pub fn build_rust_with(folder: &Path, options: &[&str]) {
    let mut command = Command::new("rustc");
    if let Some(target) = option_env!("CROSS_TARGET") {
        command.args(["--target", target, "-C", &format!("linker={CC}")]);
    }
    run(folder, command.args(["--edition=2021", "-Dwarnings", "driver.rs"]).args(options));
}

/// Checks that these modules build without `std`, `unsafe` or a warning, even when no part of them is used.
pub fn lint_rust(folder: &Path, modules: &str) {
    std::fs::write(folder.join("lib.rs"), format!("#![no_std]\n#![forbid(unsafe_code)]\n{modules}")).unwrap();
    let checker = if is_installed("clippy-driver") { "clippy-driver" } else { "rustc" };
    let options = ["--edition=2024", "-Dwarnings", "--crate-type=lib", "--emit=metadata", "lib.rs"];
    run(folder, Command::new(checker).args(options));
}

/// What the program `driver` of this folder prints.
#[track_caller]
pub fn run_driver(folder: &Path, arguments: &[&str]) -> String {
    let driver = folder.join("driver");
    let mut command = Command::new(EMULATOR.map_or(driver.as_os_str(), AsRef::as_ref));
    run(folder, command.args(EMULATOR.map(|_| &driver)).args(arguments))
}
