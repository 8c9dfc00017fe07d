//! Sweeps of curves.

use crate::common::{answer, answer_in, json, refused, refused_in};
use serde_json::Value;
use std::fs;

const SWEEP: &str = "sweep --equation \"y^2 = x^5 + 3\"";
const ZETAS: &str = include_str!("../kept/sweep-zeta-2.jsonl");
const TRACES: &str = include_str!("../kept/sweep-traces-2.jsonl");

#[test]
fn kept_files_of_version_2_open_and_hold_what_zeta_prints() {
    assert_eq!(answer("merge tests/kept/sweep-zeta-2.jsonl"), ZETAS);
    assert_eq!(answer("merge tests/kept/sweep-traces-2.jsonl"), TRACES);
    for (line, short) in ZETAS.lines().zip(TRACES.lines()) {
        let mut record: Value = serde_json::from_str(line).unwrap();
        assert_eq!(serde_json::from_str::<Value>(short).unwrap()["trace"], record["trace"]);
        record.as_object_mut().unwrap().retain(|key, _| key != "version" && key != "sweep");
        assert_eq!(
            record,
            json(&format!("zeta --field {} --equation \"y^2 = x^5 + 3\"", record["field"]["p"]))
        );
    }
}

#[test]
fn a_cut_or_zeroed_file_resumes_and_all_its_records_count() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a");
    for sweep in
        [format!("{SWEEP} --primes 1..99"), "sweep --equation \"y² = x³ + 7\" --primes 1..99 --traces".into()]
    {
        let whole = answer(&sweep).into_bytes();
        let moments = format!("{sweep} --moments --format csv");
        let mut zeroed = whole.clone();
        zeroed[20..400].fill(0);
        for damaged in [&whole[..500], &zeroed] {
            fs::write(&file, damaged).unwrap();
            assert_eq!(answer_in(folder.path(), &format!("{moments} --out a")), answer(&moments));
            assert_eq!(fs::read(&file).unwrap(), whole);
        }
    }
}

#[test]
fn shards_and_ranges_merge_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    for part in ["1..50 --shard 1/2 --out a", "1..50 --shard 2/2 --out b", "50..99 --out c"] {
        answer_in(folder.path(), &format!("{SWEEP} --primes {part}"));
    }
    for options in ["", "--format csv", "--format text", "--moments"] {
        let merged = answer_in(folder.path(), &format!("merge c b a {options}"));
        assert_eq!(merged, answer(&format!("{SWEEP} --primes 1..99 {options}")));
    }
    refused_in(folder.path(), "merge a c", "shard 2/2 is missing");
    assert!(answer_in(folder.path(), "merge a c --partial").contains("\"p\":97"));
}

#[test]
fn moments_are_the_means_of_the_powers() {
    // The traces at 7, 11 and 13 are 0, −1 and 0.
    let printed = json(&format!("{SWEEP} --primes 1..13 --moments"));
    assert_eq!(printed["count"], 3);
    for order in 1..=8 {
        let value = printed["moments"][order - 1]["value"].as_f64().unwrap();
        assert!((value - (-1.0 / 11f64.sqrt()).powi(order as i32) / 3.0).abs() < 1e-6);
    }
}

#[test]
fn damage_and_options_that_do_not_apply_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (text, words) in [
        (TRACES.replace("\"trace\":-1}", "\"trace\":-14}"), "Weil's bound"),
        (ZETAS.replace("\"trace\":-1,", "\"trace\":1,"), "damaged"),
        (ZETAS.replace(",121]", ",122]"), "functional equation"),
        (ZETAS.replace("x^5", "x^3"), "values of its job"),
    ] {
        fs::write(folder.path().join("a"), text).unwrap();
        refused_in(folder.path(), "merge a", words);
    }
    for option in ["--n 1", "--pair 1,2", "--convention plus-one", "--complex", "--order 5"] {
        refused(&format!("{SWEEP} --primes 1..50 {option}"), "cannot be used with");
    }
    refused("sweep --order 5 --primes 1..50 --traces", "--traces");
    refused("sweep --order 5 --primes 1..50 --moments", "--equation");
    refused("merge tests/kept/sweep-zeta-2.jsonl --complex", "is for sums");
    refused("merge tests/kept/sweep-zeta-2.jsonl tests/kept/sweep-traces-2.jsonl", "another sweep");
    refused(&format!("{SWEEP} --primes 1..1e30 --traces --method count"), "count");
}
