//! Standalone source: its speed beside the macro's, and the time to generate and compile it.

use crate::evaluators::order49;
use crate::measure::{ROOT, jacobi, once, output, scratch, seconds, show};
use crate::peers;
use std::hint::black_box;
use std::process::Command;

#[rustfmt::skip]
#[path = "../../generated/jacobi49.rs"]
mod jacobi49;

pub fn source() {
    let p = 100_000_279;
    let ours = order49::count(&jacobi::Field::new(p).unwrap()).unwrap();
    let theirs = jacobi49::count(p, 0).unwrap();
    let by_macro = seconds(|| black_box(&black_box(&ours).jacobi_sums()).len());
    let rust = seconds(|| black_box(&black_box(&theirs).jacobi_sums()).len());
    let c = |task| {
        peers::c_program("standalone", &[&format!("{ROOT}/generated/jacobi49.c")], &format!("{task} {p}"))
    };
    assert_eq!(c("sums").integers, ours.jacobi_sum(3).coefficients());
    let counts = [seconds(|| jacobi49::count(black_box(p), 0)), c("count").seconds];
    for ((name, sums), count) in [("Rust", rust), ("C", c("sums").seconds)].into_iter().zip(counts) {
        let ratio = sums / by_macro;
        let element = count * 1e9 / p as f64;
        println!(
            "{name}: all sums {}, {ratio:.2} of the macro's (goal 1.5); count {element:.2} ns an element (goal 1)",
            show(sums)
        );
    }
    for (compiler, extension) in [
        ("gcc -O2 -c", "c"),
        ("clang -O2 -c", "c"),
        ("rustc -Copt-level=2 --edition=2024 --crate-type=lib", "rs"),
    ] {
        let times = [49, 98].map(|e| {
            let mut words = compiler.split(' ');
            let mut command = Command::new(words.next().unwrap());
            command.args(words).arg(format!("{ROOT}/generated/jacobi{e}.{extension}")).current_dir(scratch());
            show(once(|| output(&mut command)).0)
        });
        println!("{compiler}: orders 49 and 98 in {} (goal 15 s)", times.join(" and "));
    }
    for language in ["rust", "c"] {
        let mut command = jacobi(&format!("generate --l 13 --lang {language} --out"));
        let folder = tempfile::tempdir().unwrap();
        println!(
            "generating l = 13 in {language}: {} (goal 2 s)",
            show(once(|| output(command.arg(folder.path()))).0)
        );
    }
}
