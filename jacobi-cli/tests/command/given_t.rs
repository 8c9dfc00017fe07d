//! `prove --t`, and the roots of unity in its log.

use crate::common::{answer, answer_in, json, refused};
use jacobi::integers::{is_word_prime, word_prime_divisors};
use serde_json::{Value, from_value};
use std::collections::BTreeMap;
use std::process::Command;

/// The root of each pair (p,q) of a proof.
fn roots(proof: &Value) -> BTreeMap<(u64, u64), Option<u64>> {
    let pairs: Vec<(u64, u64)> = from_value(proof["pairs"].clone()).unwrap();
    let roots: Vec<Option<u64>> = from_value(proof["roots"].clone()).unwrap();
    assert_eq!(pairs.len(), roots.len());
    pairs.into_iter().zip(roots).collect()
}

const PROTOTYPE: &str = r#"
struct Log;

impl prove720::Steps for Log {
    fn watch(&mut self, _: &prove720::Test, (p, q): (u64, u64), root: Option<usize>) {
        println!("{p} {q} {}", root.unwrap());
    }
}

fn main() {
    prove720::prove(&std::env::args().nth(1).unwrap(), &mut Log);
}
"#;

#[test]
fn the_roots_are_those_of_a_generated_prover() {
    let folder = tempfile::tempdir().unwrap();
    answer_in(folder.path(), "generate --aprcl 720 --lang rust --out .");
    let files = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let modules: String =
        files.map(|path| format!("mod {};\n", path.file_stem().unwrap().display())).collect();
    std::fs::write(folder.path().join("main.rs"), modules + PROTOTYPE).unwrap();
    let build =
        Command::new("rustc").args(["--edition=2021", "main.rs"]).current_dir(&folder).output().unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    // The last four are 1, 3, 5 and 7 mod 8, and so near the reach of t that they need the order 16.
    for n in ["2^61-1", "10^46+121", "10^46+603", "10^46+909", "10^46+663"] {
        let proof = json(&format!("prove {n} --t 720"));
        assert!(proof["verdict"] == "prime" && proof["t"] == 720, "{proof}");
        let ours = roots(&proof);
        let log =
            Command::new(folder.path().join("main")).arg(proof["n"].as_str().unwrap()).output().unwrap();
        let log = String::from_utf8(log.stdout).unwrap();
        let rows =
            log.lines().map(|line| Vec::from_iter(line.split(' ').map(|word| word.parse::<u64>().unwrap())));
        let rows = Vec::from_iter(rows.filter(|row| 720 % (row[1] - 1) == 0));
        assert!(rows.len() > 10 && (n == "2^61-1" || rows.iter().any(|row| row[1] == 17)), "{n}: {log}");
        for row in rows {
            assert_eq!(ours[&(row[0], row[1])], Some(row[2]), "{n}: {row:?}");
        }
    }
}

#[test]
fn every_pair_of_t_is_shown_whatever_the_lanes() {
    let primes = (3..=5041).filter(|&q| is_word_prime(q) && 5040 % (q - 1) == 0);
    let pairs =
        Vec::from_iter(primes.flat_map(|q| word_prime_divisors(q - 1).into_iter().map(move |p| (p, q))));
    let proof = json("prove 2^89-1 --t 7!");
    assert!(pairs.iter().all(|pair| roots(&proof)[pair].is_some()));
    assert_eq!(json("prove 2^89-1 --t 5040 --lanes 1"), proof);
    let text = answer("prove 2^89-1 --t 5040 --verbose");
    let h = roots(&proof)[&(3, 19)].unwrap();
    assert!(text.contains("\nt = 5040\n") && text.contains(&format!("\n(3,19): e = 9, h = {h}\n")), "{text}");
}

#[test]
fn a_pair_that_fails_has_no_root() {
    let line = "prove 1009*1013 --t 12 --jacobi-only";
    assert_eq!(roots(&json(line)).values().filter(|root| root.is_none()).count(), 1);
    assert!(answer(&format!("{line} --verbose")).contains(", no root\n"));
}

/// The s of t = 2 is 24, and that of t = 4 is 240.
#[test]
fn verdicts_hold_up_to_the_reach() {
    for (t, range) in [(2, 2..24 * 24), (4, 240 * 240 - 500..240 * 240u64)] {
        let numbers: String = range.clone().map(|n| format!(" {n}")).collect();
        let verdicts = answer(&format!("prove{numbers} --t {t} --jacobi-only"));
        assert!(verdicts.lines().map(|line| line.contains(": prime")).eq(range.clone().map(is_word_prime)));
        refused(&format!("prove {} --t {t}", range.end), "past the reach");
    }
}

#[test]
fn a_refusal_names_a_t_that_will_do() {
    refused("prove 7 2^61-1 --t 12", "past the reach of t = 12, which is 9 digits; t = 60 will do");
    assert!(answer("prove 2^61-1 --t 60").starts_with("prime"));
    for t in ["0", "1", "15", "82", "128"] {
        refused(&format!("prove 2^61-1 --t {t}"), "no prime power above 64; t = 60 will do");
    }
    for t in ["2*48886437600", "10^30"] {
        refused(&format!("prove 2^61-1 --t {t}"), "the limit is 2^36; t = 60 will do");
    }
    refused("prove 7 --t -2", "negative");
    refused("prove 10^3000-1 --t 60", "will do");
}
