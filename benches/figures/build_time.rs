//! What the macro costs its user.

use crate::measure::{LAST_RELEASE, ROOT, once, output, scratch, show};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const MAIN: &str = r#"jacobi::jacobi_order!(l = 7);
fn main() -> Result<(), jacobi::Error> {
    let field = std::env::args().nth(1).unwrap_or_default().parse()?;
    let a = order49::count(&field)?;
    let b = order98::count(&field)?;
    println!("{:?}", (a.jacobi_sum(3), a.jacobi_sums(), b.jacobi_sum(3), b.jacobi_sums()));
    Ok(())
}"#;

const LIGHT: &str = r#"jacobi::jacobi_order!(l = 7);
fn main() -> Result<(), jacobi::Error> {
    let p = std::env::args().nth(1).map_or(197, |p| p.parse().unwrap());
    let numbers = order49::count_prime(p, 0)?;
    println!("{} {}", numbers.jacobi_sum(3), numbers.jacobi_sums().len());
    Ok(())
}"#;

/// Writes a crate with this `main.rs` that depends on the checkout at `root`.
fn user_crate(name: &str, root: &str, main: &str, has_defaults: bool) -> PathBuf {
    let folder = scratch().join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n\
         jacobi = {{ path = '{root}', default-features = {has_defaults} }}\n[workspace]"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/main.rs"), main).unwrap();
    fs::copy(format!("{root}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

/// Builds the user's crate from nothing, with its dependencies already built.
pub fn rebuild() {
    for (profile, goal) in [("dev", 6), ("release", 10)] {
        let [seven, thirteen] = [7, 13].map(|l: usize| {
            let main = MAIN.replace("l = 7", &format!("l = {l}"));
            let main = main.replace("49", &(l * l).to_string()).replace("98", &(2 * l * l).to_string());
            let folder = user_crate("user", ROOT, &main, true);
            let options = ["--profile", profile, "--target-dir", "target"];
            let cargo = |words: &[&str]| {
                output(Command::new(env!("CARGO")).args(words).args(options).current_dir(&folder))
            };
            cargo(&["build"]);
            cargo(&["clean", "-p", "user"]);
            show(once(|| cargo(&["build"])).0)
        });
        println!("{profile}: l = 7 in {seven} (goal {goal} s), and l = 13 in {thirteen} (goal: no longer)");
    }
}

/// Release builds from nothing on one core, beside those of the last release.
pub fn cold() {
    let (released, target) = (tempfile::tempdir().unwrap(), scratch().join("cold"));
    output(Command::new("git").args(["clone", ROOT]).arg(released.path()));
    output(Command::new("git").args(["checkout", LAST_RELEASE]).current_dir(&released));
    let build = |folder: &Path| {
        drop(fs::remove_dir_all(&target));
        let mut cargo = Command::new(env!("CARGO"));
        once(|| {
            output(cargo.args(["build", "--release", "-j1", "--target-dir"]).arg(&target).current_dir(folder))
        })
        .0
    };
    let example = include_str!("../../examples/sums.rs");
    let theirs = build(&user_crate("user", released.path().to_str().unwrap(), example, true));
    let ours = [
        ("with `count`", build(&user_crate("user", ROOT, example, true)), 1.0),
        (
            "with `count_prime`, without default features",
            build(&user_crate("user", ROOT, LIGHT, false)),
            0.38,
        ),
    ];
    for (name, ours) in ours
        .map(|(name, time, goal)| (name, format!("{}; ratio {:.2} (goal {goal})", show(time), time / theirs)))
    {
        println!("the macro {name}: {ours}, against {} with `count` in {LAST_RELEASE}", show(theirs));
    }
}

/// The same for the command.
pub fn cold_command() {
    let [ours, theirs] = ["HEAD", LAST_RELEASE].map(|commit| {
        let folder = tempfile::tempdir().unwrap();
        output(Command::new("git").args(["clone", ROOT]).arg(folder.path()));
        output(Command::new("git").args(["checkout", commit]).current_dir(&folder));
        once(|| output(Command::new(env!("CARGO")).args(["build", "--release", "-j1"]).current_dir(&folder)))
            .0
    });
    println!("the command: {} against {} in {LAST_RELEASE} (goal: no longer)", show(ours), show(theirs));
}
