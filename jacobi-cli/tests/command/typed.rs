//! What people type: pairs, lists of numbers, and limits on the process.

use crate::common::{answer, command, json, refused};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

#[test]
fn pairs() {
    let sum = |pair: &str| json(&format!("sums --order 9 --field GF(7^3) --pair \"{pair}\""))["sums"].clone();
    for pair in ["(1, 2)", "[1,2]", "(3-2),(1+1)", "1,000, 2"] {
        assert_eq!(sum(pair), sum("1,2"), "{pair}");
    }
    refused("sums --order 9 --field 19 --pair 1,100,200", "(1, 100200) or (1100, 200)");
    refused("sums --order 9 --field 19 --pair 1,2,3", "two integers");
}

#[test]
fn unknowns_are_listed() {
    assert!(answer("points --field 7 --equation alpha^3+x1^3=1").contains("\nunknowns    alpha, x1\n"));
}

#[test]
fn several_numbers_are_checked_before_any_is_proved() {
    let verdicts = answer("prove 0x61 561");
    assert!(
        verdicts.starts_with("97: prime") && verdicts.ends_with("\n561: composite: it is divisible by 3\n")
    );
    assert_eq!(json("prove 2^255-0x13")["verdict"], "prime");
    refused("prove 97 10^3000", "3000 digits");
    refused("prove 97 1", "neither");
    refused("prove - -", "only once");
}

#[test]
fn each_line_gets_its_verdict_before_the_next_is_read() {
    let mut prove = command(".".as_ref(), "prove -");
    let mut child =
        prove.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut verdicts = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, start) in [("7\n", "7: prime"), ("\r\n5\\\n61\r\n", "561: composite")] {
        input.write_all(line.as_bytes()).unwrap();
        assert!(verdicts.next().unwrap().unwrap().starts_with(start));
    }
    input.write_all(b"1,5\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("line 5"));
}

#[test]
fn a_long_proof_says_so_first() {
    let mut child =
        command(".".as_ref(), "prove 2^9689-1 --jacobi-only").stderr(Stdio::piped()).spawn().unwrap();
    let note = BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(note.unwrap().unwrap().contains("will take about"));
}

#[test]
#[cfg(target_os = "linux")]
fn work_goes_on_with_the_threads_that_can_be_started() {
    for line in
        ["prove 2^127-1", "sums --order 9 --field 3457^2 --method p-adic", "sweep --order 9 --primes 1..200"]
    {
        for (kilobytes, threads) in [(100_000, ""), (100_000, "--threads 1024"), (900_000, "--threads 1024")]
        {
            let script = format!("ulimit -v {kilobytes}; exec \"$0\" {line} {threads}");
            let mut shell = std::process::Command::new("sh");
            let output = shell.args(["-c", &script, crate::common::PROGRAM]).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout), answer(line), "{output:?}");
        }
    }
}
