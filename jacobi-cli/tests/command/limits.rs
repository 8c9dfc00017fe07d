//! Results at the limits are given whole or refused at once, and a picture takes the place of nobody's work.

use crate::common::{answer, answer_in, command, json, refused, refused_in};
use jacobi::BigInt;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

#[test]
fn a_picture_replaces_only_an_untouched_picture_of_ours() {
    let folder = tempfile::tempdir().unwrap();
    let (here, path) = (folder.path(), folder.path().join("p.svg"));
    let line = "sums --order 3 --field 7 --plot p.svg";
    answer_in(here, line);
    let ours = fs::read_to_string(&path).unwrap();
    for old in [ours.replace('\n', "\r\n"), String::new()] {
        fs::write(&path, old).unwrap();
        answer_in(here, line);
        assert_eq!(fs::read_to_string(&path).unwrap(), ours);
    }
    let numbers = answer("numbers --order 3 --field 7 --format csv");
    for old in [ours.replacen("field", "Field", 1), format!("{ours}more"), "<svg/>".into(), numbers] {
        fs::write(&path, &old).unwrap();
        for line in [
            line,
            "sums --order 3 --numbers p.svg --plot p.svg",
            "sweep --order 3 --primes 1..99 --n 1 --plot p.svg",
        ] {
            refused_in(here, line, "p.svg exists");
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), old);
    }
}

#[test]
fn a_value_past_the_doubles_keeps_its_digits() {
    // The quadratic Gauss sum of F_65537 is √65537, and −g is its 128th power.
    let exact = format!("-{}.{}", BigInt::from(65537).pow(64), "0".repeat(30));
    let line = "gauss --order 2 --field 65537^128 --n 1";
    assert_eq!(json(line)["sums"][0]["complex"][0], exact);
    assert!(answer(&format!("{line} --format csv")).contains(&format!("1,{exact},0.0")));
    // This Jacobi sum is −1000037^52.
    let sum = answer("sums --order 3 --field 1000037^104 --n 1 --complex --format csv");
    assert!(sum.contains(",-1.00192581641394e312,0.0"), "{sum}");
}

#[test]
fn the_time_of_periods_is_estimated_before_any_work() {
    let mut work = command(Path::new("."), "periods --order 4096 --field 12289 --digits 100");
    let mut work = work.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let note = BufReader::new(work.stderr.take().unwrap()).lines().next();
    work.kill().and_then(|()| work.wait()).unwrap();
    let note = note.unwrap().unwrap();
    assert!(note.starts_with("note: this will take about") && note.contains("seconds"), "{note}");
    refused("periods --order 4096 --field 100000000049153 --digits 100", "limit");
}
