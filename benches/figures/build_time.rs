//! What the macro costs its user.

use crate::measure::{ROOT, once, output, scratch, show};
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

/// Writes a crate with this `main.rs` that depends on the checkout at `root`.
fn user_crate(name: &str, root: &str, main: &str) -> PathBuf {
    let folder = scratch().join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\njacobi.path = '{root}'\n[workspace]"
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
            let folder = user_crate("user", ROOT, &main);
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

/// Release builds from nothing on one core, beside those of an earlier release.
pub fn cold() {
    const RELEASE: &str = "973f275";
    let (released, target) = (tempfile::tempdir().unwrap(), scratch().join("cold"));
    output(Command::new("git").args(["clone", ROOT]).arg(released.path()));
    output(Command::new("git").args(["checkout", RELEASE]).current_dir(&released));
    let build = |folder: &Path| {
        drop(fs::remove_dir_all(&target));
        let mut cargo = Command::new(env!("CARGO"));
        once(|| {
            output(cargo.args(["build", "--release", "-j1", "--target-dir"]).arg(&target).current_dir(folder))
        })
        .0
    };
    let [ours, theirs] = [ROOT, released.path().to_str().unwrap()].map(|root| {
        [build(&user_crate("user", root, include_str!("../../examples/sums.rs"))), build(Path::new(root))]
    });
    for (at, name, goal) in [(0, "the macro's example", 0.65), (1, "the command", 0.9)] {
        let ratio = ours[at] / theirs[at];
        println!(
            "{name}: {} against {} in {RELEASE}; ratio {ratio:.2} (goal {goal})",
            show(ours[at]),
            show(theirs[at])
        );
    }
}
