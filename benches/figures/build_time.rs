//! What the macro costs its user.

use crate::measure::{ROOT, once, output, scratch, show};
use std::fs;
use std::process::Command;

const MAIN: &str = r#"jacobi::jacobi_order!(l = 7);
fn main() -> Result<(), jacobi::Error> {
    let field = std::env::args().nth(1).unwrap_or_default().parse()?;
    let a = order49::count(&field)?;
    let b = order98::count(&field)?;
    println!("{:?}", (a.jacobi_sum(3), a.jacobi_sums(), b.jacobi_sum(3), b.jacobi_sums()));
    Ok(())
}"#;

/// Builds the user's crate from nothing, with its dependencies already built.
pub fn rebuild() {
    let folder = scratch().join("user");
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\njacobi.path = '{ROOT}'\n[workspace]"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/main.rs"), MAIN).unwrap();
    fs::copy(format!("{ROOT}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (profile, goal) in [("dev", 6), ("release", 10)] {
        let cargo = |words: &[&str]| {
            output(
                Command::new(env!("CARGO"))
                    .args(words)
                    .args(["--profile", profile, "--target-dir", "target"])
                    .current_dir(&folder),
            )
        };
        cargo(&["build"]);
        cargo(&["clean", "-p", "user"]);
        println!("{profile}: {} (goal {goal} s)", show(once(|| cargo(&["build"])).0));
    }
}
