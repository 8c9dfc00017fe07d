//! Runs the built command.

use std::path::Path;
use std::process::Command;

/// The built command. When the tests run in an emulator, `.ci/platforms` names a script that starts it there too.
pub const PROGRAM: &str = match option_env!("EMULATED_JACOBI") {
    Some(script) => script,
    None => env!("CARGO_BIN_EXE_jacobi"),
};

/// The command for a line of arguments, in which double quotes hold words together.
pub fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    for (at, piece) in line.split('"').enumerate() {
        if at % 2 == 1 {
            command.arg(piece)
        } else {
            command.args(piece.split_whitespace())
        };
    }
    command.current_dir(folder);
    command
}

#[track_caller]
pub fn answer_in(folder: &Path, line: &str) -> String {
    let output = command(folder, line).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn answer(line: &str) -> String {
    answer_in(Path::new("."), line)
}

#[track_caller]
pub fn json(line: &str) -> serde_json::Value {
    serde_json::from_str(&answer(&format!("{line} --format json"))).unwrap()
}

#[track_caller]
pub fn refused_in(folder: &Path, line: &str, words: &str) {
    let output = command(folder, line).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(1 | 2)) && output.stdout.is_empty(), "{line}: {output:?}");
    assert!(message.contains(words), "{line}: {message}");
}

#[track_caller]
pub fn refused(line: &str, words: &str) {
    refused_in(Path::new("."), line, words);
}
