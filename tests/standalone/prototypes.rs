//! What a prototype of a variant needs from the generated tests: plans of its own, integers, and a known stack.

use crate::tools::{build_c, build_rust, build_rust_with, has_gmp, run_driver};
use jacobi::BigUint;
use jacobi_codegen::{Generator, Language};
use std::fs;
use tempfile::TempDir;

/// A folder with the bundle `prover`, and a driver that is not yet compiled.
fn project(t: u64, language: Language, driver: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    Generator::for_aprcl(t, language).unwrap().bundle("prover").write(&folder).unwrap();
    fs::write(folder.path().join(if language == Language::C { "driver.c" } else { "driver.rs" }), driver)
        .unwrap();
    folder
}

/// A driver takes N, the factor of the plan, the largest q of s or 0 for our choice, and whose final division it runs.
/// It prints s, if the test gets past the plan, and the verdict.
#[test]
fn a_plan_may_have_a_small_s_or_a_factor() {
    const UNSOUND: &str = "a step of your own";
    // With t = 12, s is at most 65520. The N of 13 digits is a prime between its square and its cube.
    let cases = [
        ("1000003 1 3 ours", "144 ", UNSOUND),
        ("1000003 1 3 own", "144 ", "prime"),
        ("1000001 1 3 own", "144 ", "composite"),
        ("1099511627791 1 0 ours", "", "N is past the reach"),
        ("1099511627791 1 13 ours", "65520 ", UNSOUND),
        ("1099511627791 1 13 own", "65520 ", "prime"),
        // A prime that both parts of s hold counts once. Here N − 1 = 2 · 3 · 166667.
        ("1000003 1000002 3 ours", "24000048 ", "prime"),
        ("1000003 6 3 ours", "144 ", UNSOUND),
        ("1099511627791 1099511627790 0 ours", "1099511627790 ", "prime"),
        // N^12 is not 1 mod 101.
        ("1000003 101 3 ours", "14544 ", UNSOUND),
        ("1000003 0 0 ours", "", UNSOUND),
        ("1000003 0 3 own", "", UNSOUND),
        ("1000003 1000004 3 own", "", UNSOUND),
    ];
    let c = project(12, Language::C, include_str!("plans.c"));
    let rust = project(12, Language::Rust, include_str!("plans_driver.rs"));
    build_rust(rust.path());
    let c = has_gmp(c.path()).then(|| build_c(c.path())).map(|()| c);
    for folder in c.into_iter().chain([rust]) {
        for (arguments, s, verdict) in cases {
            let printed = run_driver(folder.path(), &Vec::from_iter(arguments.split(' ')));
            assert!(printed.starts_with(&format!("{s}{verdict}")), "{arguments}: {printed}");
        }
    }
}

#[test]
fn natural_agrees_with_big_integers() {
    // The largest N of t = 840 has about 245 bits.
    let folder = project(840, Language::Rust, include_str!("natural_driver.rs"));
    build_rust(folder.path());
    let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
    let edges =
        [power(2, 0), power(2, 63), power(2, 64), power(2, 128), power(2, 192), power(10, 19), power(10, 38)];
    let edges = edges.into_iter().flat_map(|n| [&n - 1u8, &n + 1u8, n]);
    let numbers = Vec::from_iter(edges.chain([power(3, 150), power(6, 90), power(21, 30), power(7, 80)]));
    let mut expected = String::new();
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let (mut gcd, mut rest, m) = (a.clone(), b.clone(), b + 1u8);
        while rest.bits() > 0 {
            (rest, gcd) = (&gcd % &rest, rest);
        }
        let (difference, power) = (a.max(b) - a.min(b), a.modpow(a, &m));
        expected += &format!("{a:>5} {} {difference} {gcd} {} {power} {}\n", a + b, a * a % &m, a / &m);
    }
    let arguments = Vec::from_iter(numbers.iter().map(BigUint::to_string));
    let printed = run_driver(folder.path(), &Vec::from_iter(arguments.iter().map(String::as_str)));
    assert_eq!(printed.lines().count(), numbers.len().pow(2));
    printed.lines().zip(expected.lines()).for_each(|(printed, expected)| assert_eq!(printed, expected));
}

/// Runs the test on a stack of the stated size, for an N of each of these numbers of digits. Returns those sizes.
fn check_stack(t: u64, options: &[&str], digits: &[&str]) -> Vec<usize> {
    let folder = project(t, Language::Rust, include_str!("stack_driver.rs"));
    build_rust_with(folder.path(), options);
    let sizes = Vec::from_iter(run_driver(folder.path(), digits).lines().map(|line| line.parse().unwrap()));
    let header = fs::read_to_string(folder.path().join("prover.rs")).unwrap();
    let (_, bound) = header.split_once("digits needs at most ").unwrap();
    let [base, per_digit] = [0, 2].map(|at| bound.split(' ').nth(at).unwrap().parse::<usize>().unwrap());
    assert_eq!(sizes[0], base + per_digit * digits[0].parse::<usize>().unwrap());
    sizes
}

#[test]
fn the_stack_keeps_to_its_bound() {
    check_stack(5040, &[], &["12", "32", "70", "104", "105", "150"]);
}

#[test]
#[ignore = "it compiles for minutes, so only CI runs it"]
fn so_does_that_of_a_large_n() {
    assert!(check_stack(24_504_480, &[], &["1300", "128", "300"])[0] <= 1 << 20);
    check_stack(6_983_776_800, &["-O"], &["2500", "128", "300"]);
}
