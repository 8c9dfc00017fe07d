//! The generated primality tests. Each prints what it does, and the library's own steps check all of that.
//!
//! An argument of a driver is a mode and then N. The mode `a` takes all steps. `e` leaves out the congruences of s, so that
//! extra pairs must decide each open condition, and `f` goes straight to the final division. `s`, `q` and `t` spoil the
//! plan. A driver prints s and t, then `p,q,root,establishes` for each pair, and after `=` the verdict and its witness.

#[path = "../common/primality.rs"]
mod cases;

use crate::tools::{build_c, build_rust_with, has_gmp, is_installed, lint_rust, run, run_driver};
use jacobi::integers::{is_probable_prime, is_word_prime, prime_part, word_divisors, word_prime_divisors};
use jacobi::{BigUint, parse_integer};
use jacobi_codegen::{Generator, Language};
use jacobi_primality::{Prover, steps};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

/// The least N that t does not reach.
fn reach(t: u64) -> BigUint {
    let primes = word_divisors(t).into_iter().map(|d| d + 1).filter(|&q| is_word_prime(q));
    primes.map(|q| BigUint::from(q * prime_part(t, q))).product::<BigUint>().pow(2) * 4u8
}

/// Each mode with its N.
fn cases(t: u64) -> Vec<(char, BigUint)> {
    let reach = reach(t);
    let digits = reach.to_string().len() as u32 - 1;
    let prime_below = |n: BigUint| (1u32..).map(|step| &n - step).find(is_probable_prime).unwrap();
    let hard = [
        "703",
        "1729",
        "3281",
        "520702879727263079977808954072256001",
        "13552628832759025537684289461989978969601",
    ];
    let hard = hard.map(|text| parse_integer(text).unwrap().into_parts().1);
    let half = prime_below(reach.sqrt());
    // A prime of 500 digits already needs the largest t, and one at its reach would take many minutes.
    let prime = prime_below(reach.clone().min(BigUint::from(10u8).pow(500)));
    let large = [half.pow(2), prime_below(half.clone()) * half, prime, reach];
    let usual =
        cases::verdicts(digits.clamp(6, 300)).into_iter().map(|(n, _)| n).chain(hard.clone()).chain(large);
    let small = || (2..4000u32).map(BigUint::from).chain(hard.clone());
    let each = |mode| small().map(move |n| (mode, n));
    let spoiled = "sqt".chars().map(|mode| (mode, 101u8.into()));
    usual.map(|n| ('a', n)).chain("aef".chars().flat_map(each)).chain(spoiled).collect()
}

/// What the library's steps make of a plan, as the pairs that must be tested and the end of the line. An extra pair may
/// have any character, so its root comes from the driver, once the library agrees on whether it is primitive.
fn follow(mode: char, n: &BigUint, (t, s): (u64, BigUint), shown: &[[i64; 4]]) -> String {
    let divides = |q: u64| n % q == BigUint::ZERO;
    let divisor = |q: u64| if *n == q.into() { "prime".into() } else { format!("composite Divisor {q}") };
    let Ok(plan) = steps::Plan::new(n, t, s.clone()) else {
        assert!(shown.is_empty());
        let power = word_prime_divisors(t).into_iter().find(|&p| n.nth_root(p as u32).pow(p as u32) == *n);
        let is_prime_to_plan =
            word_divisors(t).iter().all(|d| !divides(d + 1) || &s % (d + 1) != BigUint::ZERO)
                && word_prime_divisors(t).into_iter().all(|p| !divides(p));
        return if is_prime_to_plan {
            format!("composite Power {}", power.unwrap())
        } else {
            "divided".into()
        };
    };
    let mut open: BTreeSet<_> =
        word_prime_divisors(t).into_iter().filter(|&p| !steps::holds_at_once(n, p)).collect();
    let mut wanted = BTreeSet::from_iter(plan.pairs.iter().filter(|_| mode == 'a'));
    let pairs = Vec::from_iter(shown.iter().map(|row| (row[0] as u64, row[1] as u64)));
    let roots = Prover::new().congruences(n, &pairs).unwrap();
    for (at, (&(p, q), root)) in pairs.iter().zip(roots).enumerate() {
        let is_extra = !wanted.remove(&(p, q));
        assert!(!is_extra || wanted.is_empty() && open.first() == Some(&p), "({p},{q}) is needless");
        assert_eq!(shown[at][3] == 1, steps::establishes(n, (p, q), 1).unwrap());
        let class = |root: usize| if is_extra { usize::from(root.is_multiple_of(p as usize)) } else { root };
        assert_eq!(usize::try_from(shown[at][2]).ok().map(class), root.map(class));
        let is_last = at + 1 == pairs.len();
        match root.map(|root| steps::establishes(n, (p, q), root).unwrap()) {
            None if is_last => return format!("composite Congruence {p} {q}"),
            Some(false) if is_extra && is_last => return format!("composite Condition {p} {q}"),
            Some(true) => drop(open.remove(&p)),
            other => assert!(other.is_some() && !is_extra, "the test went on after ({p},{q})"),
        }
    }
    assert!(wanted.is_empty(), "pairs were left out");
    if let Some(&p) = open.first().filter(|_| mode != 'f') {
        let (_, q) = steps::extra_pair(n, p).unwrap();
        assert!(divides(q), "L_{p} is open");
        return divisor(q);
    }
    let is_found = steps::checked_final_division(n, &plan).unwrap().is_some();
    let is_divisor = |r: BigUint| r.bits() > 1 && r <= n.sqrt() && n % r == BigUint::ZERO;
    let found = (1..t).take_while(|_| is_found).find(|&i| is_divisor(n.modpow(&i.into(), &s)));
    found.map_or("prime".into(), |i| format!("composite Residue {i}"))
}

/// Runs a driver on every case, and returns the kinds of witness that it gave.
fn check_driver(folder: &Path, t: u64, cases: &[(char, BigUint)]) -> BTreeSet<String> {
    let arguments = Vec::from_iter(cases.iter().map(|(mode, n)| format!("{mode}{n}")));
    let printed = run_driver(folder, &Vec::from_iter(arguments.iter().map(String::as_str)));
    assert_eq!(printed.lines().count(), cases.len());
    let (reach, mut kinds) = (reach(t), BTreeSet::new());
    for (line, (mode, n)) in printed.lines().zip(cases) {
        let (trace, end) = line.split_once("= ").unwrap();
        if *n >= reach || "sqt".contains(*mode) {
            let reason = if *n >= reach { "N is past the reach" } else { "a step of your own" };
            assert!(end.starts_with(reason), "{mode}{n}: {line}");
            continue;
        }
        let words = Vec::from_iter(trace.split_whitespace());
        let row = |word: &&str| {
            Vec::from_iter(word.split(',').map(|cell| cell.parse().unwrap())).try_into().unwrap()
        };
        let shown: Vec<[i64; 4]> = words[2..].iter().map(row).collect();
        match follow(*mode, n, (words[1].parse().unwrap(), words[0].parse().unwrap()), &shown).as_str() {
            "divided" => match end.strip_prefix("composite Divisor ").map(|q| q.parse::<u64>().unwrap()) {
                Some(q) => assert!(n % q == BigUint::ZERO && *n > q.into(), "{mode}{n}: {line}"),
                None => assert!(end == "prime" && is_probable_prime(n), "{mode}{n}: {line}"),
            },
            expected => assert_eq!(end, expected, "{mode}{n}: {line}"),
        }
        if *mode == 'a' {
            assert_eq!(end == "prime", Prover::new().prove(n.clone()).unwrap().is_prime(), "{n}");
        }
        kinds.extend(end.split(' ').nth(1).map(String::from));
    }
    kinds
}

/// Writes the test with its driver, changes the test by one replacement, and compiles. It gives up if C has no GMP.
fn build(t: u64, language: Language, (old, new): (&str, &str)) -> Option<tempfile::TempDir> {
    let folder = tempfile::tempdir().unwrap();
    let files = Generator::for_aprcl(t, language).unwrap().write(&folder).unwrap();
    let test = fs::read_to_string(files.last().unwrap()).unwrap();
    assert!(test.contains(old), "{old}");
    fs::write(files.last().unwrap(), test.replacen(old, new, 1)).unwrap();
    if language == Language::C {
        fs::write(folder.path().join("driver.c"), include_str!("provers.c").replace('@', &t.to_string()))
            .unwrap();
        return has_gmp(folder.path()).then(|| build_c(folder.path())).map(|()| folder);
    }
    let modules: String =
        files.iter().map(|file| format!("mod {};\n", file.file_stem().unwrap().display())).collect();
    let driver =
        format!("{modules}use aprcl{t}::T;\nuse prove{t} as prove;\n{}", include_str!("provers_driver.rs"));
    fs::write(folder.path().join("driver.rs"), driver).unwrap();
    build_rust_with(folder.path(), if t > 1000 { &["-O", "-Coverflow-checks"] } else { &[] });
    if old.is_empty() {
        lint_rust(folder.path(), &modules);
    }
    Some(folder)
}

fn check(t: u64) {
    let cases = cases(t);
    for folder in
        [Language::C, Language::Rust].into_iter().filter_map(|language| build(t, language, ("", "")))
    {
        let kinds = Vec::from_iter(check_driver(folder.path(), t, &cases));
        assert_eq!(kinds, ["Condition", "Congruence", "Divisor", "Power", "Residue"], "t = {t}");
    }
}

/// The tables of t = 30 lack the order 4, which an extra pair needs.
#[test]
fn both_provers_take_the_steps_of_the_library() {
    [30, 60, 840].into_iter().for_each(check);
}

#[test]
#[ignore = "it compiles for minutes, so only CI runs it"]
fn so_do_those_of_a_larger_t() {
    [16416, 24_504_480].into_iter().for_each(check);
}

#[test]
#[ignore = "it compiles 30 provers, so only CI runs it"]
fn no_check_can_be_left_out_unnoticed() {
    // Each is a condition in C and in Rust, with the value that disables it.
    let checks = [
        ("APRCL60_T % test->t != 0", "0", "T % test.t == 0", "true"),
        ("test->t % (aprcl60_primes[at].q - 1) != 0", "0", "require(test.t % (q - 1) == 0", "require(true"),
        ("mpz_cmp(test->s, test->root) <= 0 || ", "", "s > root && ", "(s > root || s <= root) && "),
        (
            "if (test->t % LOCAL(conditions)[at] == 0)",
            "if (0)",
            "test.divide(p))?",
            "require(p > 0, Verdict::Prime))?",
        ),
        (
            "if (test->is_chosen[at]) status",
            "if (0) status",
            "..)| test.divide(q))",
            "..)| require(q > 0, Verdict::Prime))",
        ),
        ("mpz_root(root, test->n, p)", "0", "test.n.root(p).pow(p) != test.n", "true"),
        (
            "p > 2 && !LOCAL(is_one)(test->n, p - 1, p * p)",
            "p > 2",
            " && power_mod(test.n.rem(p * p), p - 1, p * p) != 1",
            "",
        ),
        ("p > 2 && !LOCAL", "p == 2 || !LOCAL", "p > 2 && power_mod", "p == 2 || power_mod"),
        ("root < 0 || root % (int)p == 0", "root < 0", "root as u64 % p != 0", "root < 99"),
        ("return mpz_fdiv_ui(n, 4) == 1", "return 1", "2 => is_one_mod_four", "2 => true"),
        ("return is_minus_one", "return is_minus_one | 1", "== Some(is_one_mod_four.into())", "!= Some(9)"),
        (
            "if (root == -1)",
            "if (0)",
            "return Break(Verdict::Composite(Witness::Congruence(p, q)))",
            "return Continue(())",
        ),
        (
            "if ((status = LOCAL(divide)(test, q)) != STATUS(GO_ON))",
            "if ((status = 0))",
            "test.divide(q)?;",
            "",
        ),
        ("if (!test->holds[at]) return", "if (0) return", "require(test.holds[at],", "require(true,"),
        ("mpz_divisible_p(test->n, residue)", "0", "n.div_rem(&residue).1.bits() > 0", "n.bits() > 0"),
    ];
    // The mode `f` goes first. Without the check for powers, the others search for an extra prime for many minutes.
    let mut cases = cases(60);
    cases.sort_by_key(|case| std::cmp::Reverse(case.0));
    for (c, without_c, rust, without_rust) in checks {
        for (language, change) in [(Language::C, (c, without_c)), (Language::Rust, (rust, without_rust))] {
            let Some(folder) = build(60, language, change) else { continue };
            let fails = |cases| std::panic::catch_unwind(|| check_driver(folder.path(), 60, cases)).is_err();
            assert!(cases.chunk_by(|a, b| a.0 == b.0).any(fails), "{change:?}");
        }
    }
}

/// The C of the manual, on the test that it names.
#[test]
fn the_manual_replaces_a_step() {
    let page = crate::tools::page("docs/primality.md");
    let blocks: Vec<_> = page.split("```").skip(1).step_by(2).collect();
    let pair = blocks.windows(2).find(|pair| pair[0].starts_with("c\n")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    Generator::for_aprcl(60, Language::C).unwrap().write(&folder).unwrap();
    fs::write(folder.path().join("driver.c"), &pair[0][2..]).unwrap();
    if has_gmp(folder.path()) {
        build_c(folder.path());
        assert_eq!(format!("text\n{}", run_driver(folder.path(), &[])), pair[1]);
    }
}

/// The generator is a stand-in for the command, which this package does not build.
#[test]
fn the_c_example_follows_its_t() {
    let folder = tempfile::tempdir().unwrap();
    if option_env!("EMULATOR").is_some() || !has_gmp(folder.path()) || !is_installed("make") {
        return;
    }
    fs::write(folder.path().join("aprcl.c"), include_str!("../../examples/aprcl-c/aprcl.c")).unwrap();
    fs::write(folder.path().join("Makefile"), include_str!("../../examples/aprcl-c/Makefile")).unwrap();
    let answer = |t: u64| {
        let generator = Generator::for_aprcl(t, Language::C).unwrap().bundle("prover");
        generator.write(folder.path().join("generated")).unwrap();
        run(
            folder.path(),
            Command::new("make").args(["JACOBI=true", &format!("T={t}"), "CFLAGS=-Wall -Werror"]),
        );
        let output = Command::new(folder.path().join("aprcl")).arg("2305843009213693951").output().unwrap();
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap())
    };
    let refusal = "N is past the reach of t = 12, which is 9 digits: generate the test for a larger t\n\
                   t = 60 is large enough: run make T=60\n";
    assert_eq!([12, 60, 12].map(answer), [["", refusal], ["prime\n", ""], ["", refusal]]);
}
