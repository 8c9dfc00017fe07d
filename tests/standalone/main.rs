//! Compiles and runs standalone source, and compares what it prints with the runtime.

mod bundles;
#[path = "../common/mod.rs"]
mod common;
mod evaluator;
mod files;
mod prime_powers;
mod prototypes;
mod provers;
mod reach;
mod rings;
mod tools;

use jacobi::{Character, Convention, Field, Parity};
use jacobi_codegen::{Generator, Language};
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;
use tools::{build_rust, cc, checked_cc, is_installed, lint_rust, run, run_driver, strict};

/// Order 105 has loops, and Φ_105 has a coefficient −2.
const SOME_ORDERS: [usize; 5] = [9, 18, 2, 16, 105];
/// l = 5, 7 and 11, then others.
const MORE_ORDERS: [usize; 8] = [25, 50, 49, 98, 121, 242, 7, 30];

/// (e, p, g), and the line that the drivers must print.
type Case = (usize, u64, u64, String);

fn cases(orders: &[usize]) -> Vec<Case> {
    let mut cases = Vec::new();
    for &e in orders {
        let chi = |start: u32| Character::new(&common::prime_field(e, start), e).unwrap();
        let of_parity = |parity| (1..40).map(|k| chi(9000 * k)).find(|chi| chi.parity() == parity);
        let word = |n: &jacobi::BigUint| u64::try_from(n).unwrap();
        for chi in [Some(chi(0)), of_parity(Parity::Even), of_parity(Parity::Odd)].into_iter().flatten() {
            cases.push((e, word(chi.field().size()), 0, report(&chi)));
        }
        let p = word(chi(500).field().size());
        let g = word(&chi(500).generator()[0]);
        let other = Field::new(p).unwrap().with_generator(&format!("{g}^13")).unwrap();
        let other = Character::new(&other, e).unwrap();
        cases.push((e, p, word(&other.generator()[0]) + p, report(&other)));
        let bad = "g^k does not have the full order: give 0 for the default";
        let large = &too_large(e);
        let composite = (e as u64 + 1).pow(2);
        let errors =
            [(composite, 0, "p is not prime"), (1, 0, "p is not prime"), (2, 0, "p is not 1 mod the order")];
        let next = word(chi(9000).field().size());
        let errors = errors.into_iter().chain([(next, 1, bad), (p, p, bad), (1 << 63, 0, large)]);
        cases.extend(errors.map(|(p, g, message)| (e, p, g, message.into())));
    }
    cases
}

fn too_large(e: usize) -> String {
    let way_on =
        "; count_buffered takes p <= 10^15, and past that from_counts takes the output of `jacobi numbers`";
    let (bits, end) = if reach::takes_any_word(e) { (63, "") } else { (42, way_on) };
    format!(
        "a value is too large: the bounds are p < 2^{bits} for a prime field, q <= 2^30 for an extension, \
         q < 2^63 for your own numbers, and 64 bits for a coefficient{end}"
    )
}

fn report(chi: &Character) -> String {
    let e = chi.order().get();
    let numbers = chi.numbers().unwrap();
    let mut sums = numbers.jacobi_sums();
    for convention in [Convention::PlusOne, Convention::OneMinus] {
        sums.extend(
            (0..e).map(|n| (1, n)).chain([(3, 4)]).map(|(i, j)| numbers.jacobi_sum_pair(i, j, convention)),
        );
    }
    sums.push(sums[sums.len() - 1].galois(13).unwrap() * numbers.jacobi_sum_pair(1, 1, Convention::OneMinus));
    let counts = (0..e * e).map(|at| format!("{} ", numbers.get(at / e, at)));
    counts.chain(sums.iter().flat_map(|sum| sum.coefficients()).map(|c| format!("{c} "))).collect()
}

fn generate(language: Language, orders: &[usize]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    Generator::for_orders(orders, language).unwrap().write(&folder).unwrap();
    folder
}

fn check_driver(folder: &Path, cases: &[Case]) {
    let printed = run_driver(folder, &[]);
    assert_eq!(printed.lines().count(), cases.len());
    for (line, (e, p, g, expected)) in printed.lines().zip(cases) {
        assert!(line == expected, "order {e}, p = {p}, g = {g}: {line:.200}");
    }
}

fn check_c(orders: &[usize]) {
    let (folder, cases) = (generate(Language::C, orders), cases(orders));
    let mut driver = String::from("#include <assert.h>\n#include <stdio.h>\n#include <string.h>\n");
    orders.iter().for_each(|e| {
        writeln!(driver, "#include \"jacobi{e}.h\"\n#define ORDER {e}\n#include \"driver.h\"").unwrap()
    });
    let calls: String = cases.iter().map(|(e, p, g, _)| format!("jacobi{e}_report({p}u, {g}u);\n")).collect();
    fs::write(folder.path().join("driver.c"), format!("{driver}int main(void) {{\n{calls}return 0;\n}}\n"))
        .unwrap();
    fs::write(folder.path().join("driver.h"), include_str!("driver.h")).unwrap();
    let sources = Vec::from_iter(orders.iter().map(|e| format!("jacobi{e}.c")));
    let options = ["-std=c99", "-o", "driver", "driver.c"];
    run(folder.path(), checked_cc().args(options).args(&sources));
    check_driver(folder.path(), &cases);
    // Only `cc` is required of the machine.
    for (compiler, language, standard) in [("clang", "c", "-std=c99"), ("c++", "c++", "-std=c++11")] {
        if is_installed(compiler) {
            let options = ["-fsyntax-only", "-x", language, standard, "driver.c"];
            run(folder.path(), strict(compiler).args(options).args(&sources));
        }
    }
}

fn check_rust(orders: &[usize]) {
    let (folder, cases) = (generate(Language::Rust, orders), cases(orders));
    let modules: String = orders.iter().map(|e| format!("mod jacobi{e};\n")).collect();
    let call = |(e, p, g, _): &Case| format!("report{e}({p}, {g});\n");
    let function = |e: &usize| {
        let odd = ["ODD_REPRESENTATIVES", "REPRESENTATIVES"][e % 2];
        format!("fn report{e}(p: u64, g: u64) {{ report!(jacobi{e}, {odd}, p, g) }}\n")
    };
    let (functions, calls): (String, String) =
        (orders.iter().map(function).collect(), cases.iter().map(call).collect());
    let driver = format!("{modules}{}{functions}fn main() {{\n{calls}}}\n", include_str!("driver.rs"));
    fs::write(folder.path().join("driver.rs"), driver).unwrap();
    build_rust(folder.path());
    check_driver(folder.path(), &cases);
    lint_rust(folder.path(), &modules);
    if is_installed("rustfmt") {
        let files = orders.iter().map(|e| format!("jacobi{e}.rs"));
        run(folder.path(), Command::new("rustfmt").args(["--check", "--edition=2024"]).args(files));
    }
}

#[test]
fn source_agrees_with_the_runtime() {
    check_c(&SOME_ORDERS);
    check_rust(&SOME_ORDERS);
}

#[test]
#[ignore = "it compiles for minutes, so only CI runs it"]
fn source_agrees_with_the_runtime_at_more_orders() {
    check_c(&MORE_ORDERS);
    check_rust(&MORE_ORDERS);
}

/// What a program prints that is built on the checked-in C of order 49.
fn run_on_order_49(program: &str, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.c"), program).unwrap();
    let generated = Path::new(env!("CARGO_MANIFEST_DIR")).join("generated");
    let source = generated.join("jacobi49.c");
    run(folder.path(), cc().arg("-I").args([generated, source]).args(["main.c", "-o", "driver"]));
    run_driver(folder.path(), arguments)
}

#[test]
fn the_c_examples_run() {
    let coefficients = |p: u64| {
        let sum = Character::new(&Field::new(p).unwrap(), 49).unwrap().numbers().unwrap().jacobi_sum(3);
        Vec::from_iter(sum.coefficients().iter().map(ToString::to_string)).join(" ")
    };
    let printed = run_on_order_49(include_str!("../../examples/sums.c"), &["491"]);
    assert!(printed.contains(&format!("\nJ(1,3) = {}\n", coefficients(491))));
    let readme = tools::page("README.md");
    let program = readme.split("```").find_map(|block| block.strip_prefix("c\n"));
    assert_eq!(run_on_order_49(program.unwrap(), &[]).trim(), coefficients(10_000_000_753));
}

/// Each program in C is followed by a block of text, which is all that it prints.
#[test]
fn the_c_of_the_manual_prints_what_it_shows() {
    let page = tools::page("docs/generating.md");
    let blocks: Vec<_> = page.split("```").skip(1).step_by(2).collect();
    let programs = blocks.windows(2).filter_map(|pair| Some((pair[0].strip_prefix("c\n")?, pair[1])));
    let printed = programs
        .map(|(program, shown)| assert_eq!(format!("text\n{}", run_on_order_49(program, &[])), shown));
    assert_eq!(printed.count(), page.matches("int main(").count());
}
