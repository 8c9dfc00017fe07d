//! What the macro costs its user.

use crate::measure::{ROOT, once, output, scratch, show};
use std::fs;
use std::path::PathBuf;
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

/// Writes a crate with this `main.rs` that depends on this checkout.
fn user_crate(name: &str, main: &str, has_defaults: bool) -> PathBuf {
    let folder = scratch().join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n\
         jacobi = {{ path = '{ROOT}', default-features = {has_defaults} }}\n[workspace]"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/main.rs"), main).unwrap();
    fs::copy(format!("{ROOT}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

/// Builds the user's crate from nothing, with its dependencies already built.
pub fn rebuild() {
    for profile in ["dev", "release"] {
        let [seven, thirteen] = [7, 13].map(|l: usize| {
            let main = MAIN.replace("l = 7", &format!("l = {l}"));
            let main = main.replace("49", &(l * l).to_string()).replace("98", &(2 * l * l).to_string());
            let folder = user_crate("user", &main, true);
            let options = ["--profile", profile, "--target-dir", "target"];
            let cargo = |words: &[&str]| {
                output(Command::new(env!("CARGO")).args(words).args(options).current_dir(&folder))
            };
            cargo(&["build"]);
            cargo(&["clean", "-p", "user"]);
            show(once(|| cargo(&["build"])).0)
        });
        println!("{profile}: l = 7 in {seven}, and l = 13 in {thirteen}");
    }
}

/// Release builds from nothing, on one core.
pub fn cold() {
    let example = include_str!("../../examples/sums.rs");
    for (name, main, has_defaults) in [("count", example, true), ("count_prime", LIGHT, false)] {
        let (folder, target) = (user_crate("user", main, has_defaults), tempfile::tempdir().unwrap());
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "-j1", "--target-dir"]).arg(target.path()).current_dir(folder);
        println!("the macro with `{name}`: {}", show(once(|| output(&mut cargo)).0));
    }
}
