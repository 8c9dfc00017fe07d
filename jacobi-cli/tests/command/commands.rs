//! Results, formats and refusals of the command.

use crate::common::{answer, json, refused};
use serde_json::json;

#[test]
fn sums_as_json() {
    let expected = json!({
        "field": {"p": 7, "degree": 3, "modulus": [4, 0, 6, 1], "generator": [0, 1, 0]},
        "order": 9, "convention": "plus-one", "method": "count",
        "sums": [{"i": 1, "j": 1, "coefficients": [-7, 0, 0, -21, 0, 0]}],
    });
    assert_eq!(json("sums --order 9 --field 7^3 --n -8 --method count"), expected);
}

#[test]
fn every_path_to_one_sum_agrees() {
    for setting in ["--order 18 --field 19", "--order 98 --field 491", "--order 12 --field 13"] {
        for convention in ["plus-one", "one-minus"] {
            let line = format!("sums {setting} --convention {convention}");
            let all = json(&line);
            for choice in ["--n 5", "--pair 1,5", "--n 5 --method factorial --threads 1"] {
                assert_eq!(json(&format!("{line} {choice}"))["sums"], json!([all["sums"][5]]));
            }
        }
    }
}

#[test]
fn numbers_and_classes() {
    assert_eq!(json("numbers --order 3 --field 4 --all")["matrix"], json!([[0, 0, 0], [0, 0, 1], [0, 1, 0]]));
    assert_eq!(
        json("numbers --order 2 --field 7")["numbers"],
        json!([{"a": 0, "b": 0, "count": 1}, {"a": 0, "b": 1, "count": 2}])
    );
    let class = |a, b, members| json!({"a": a, "b": b, "members": members});
    assert_eq!(
        json("classes --order 2 --parity odd")["classes"],
        json!([class(0, 0, json!([[0, 0], [1, 0], [1, 1]])), class(0, 1, json!([[0, 1]]))])
    );
}

#[test]
fn refusals_name_the_cause() {
    refused("sums --order 49 --field 101", "197");
    refused("sums --order 9 --field 19 --generator 7", "generator 7");
    refused("sums --order 9 --field 19 --pair 1", "two integers");
    refused("sums --order 9 --field 10^10^10", "too large");
    refused("sums --order 9 --field 2^6 --method factorial", "prime field");
    refused("sums --order 9 --field 19 --threads 0", "threads");
    refused("classes --order 1e30", "limit");
    refused("classes --order 9 --parity odd", "even order");
}

#[test]
fn a_closed_pipe_is_quiet() {
    use std::process::Stdio;
    for format in ["text", "json"] {
        let mut command =
            crate::common::command(".".as_ref(), &format!("classes --order 300 --format {format}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn formulas() {
    // The classes of order 2 in odd parity are (0,0) = (1,0) = (1,1), and (0,1).
    // So J(1,n) = (0,1) ζ^n + (0,0) (1 + ζ^(n+1) + ζ).
    let terms = json("formula --order 2 --parity odd")["terms"].clone();
    assert_eq!(
        terms,
        json!([{"ranges":[{"a":0,"from":1,"to":1}],"exponents":["n"]},{"ranges":[{"a":0,"from":0,"to":0}],"exponents":["0","(n+1)","1"]}])
    );
    // J(1,1) = (0,0) + (0,1)(2ζ + ζ^-2) + (0,2)(2ζ^2 + ζ^-4) + 2(1,2), and ζ^2 = -1 - ζ.
    assert_eq!(
        answer("formula --order 3 --n 1"),
        "Order 3, even parity, plus-one convention. J(1,1) = Σ c_t ζ^t, where\n\n\
         c_0 = (0,0) - 3(0,2) + 2(1,2)\nc_1 = 3(0,1) - 3(0,2)\n"
    );
    let classes = answer("classes --order 49");
    let marked: Vec<_> = classes.lines().filter(|line| line.ends_with("<-")).collect();
    assert_eq!(marked, ["  7     49      2401       425      1976  <-"]);
}

#[test]
fn generate_and_check() {
    let folder = tempfile::tempdir().unwrap();
    let line = "generate --l 3 --lang rust --out src";
    crate::common::refused_in(folder.path(), &format!("{line} --check"), "jacobi18.rs");
    assert!(!folder.path().join("src").exists());
    assert_eq!(crate::common::answer_in(folder.path(), line), "");
    for name in ["jacobi9.rs", "jacobi18.rs"] {
        let read = |folder: &std::path::Path| std::fs::read_to_string(folder.join(name)).unwrap();
        assert!(
            read(&folder.path().join("src")) == read("../generated".as_ref()).replace("\r\n", "\n"),
            "{name}"
        );
    }
    assert_eq!(crate::common::answer_in(folder.path(), &format!("{line} --check")), "");
    crate::common::refused_in(folder.path(), &format!("{line} --check --unroll false"), "out of date");
    crate::common::refused_in(folder.path(), "generate --l 9 --lang c --out src", "odd prime");
}

#[test]
fn integers_past_53_bits_are_strings() {
    let record = json("sums --order 3 --field 2^127-1 --pair 0,0 --complex");
    assert_eq!(record["sums"][0]["coefficients"], json!([(i128::MAX - 2).to_string(), 0]));
    assert_eq!(record["sums"][0]["angle"], 0.0);
}

#[test]
fn each_format_holds_the_sum() {
    let line = "sums --order 9 --field 19 --n 1 --method count --complex --format";
    let last_lines = [
        ("text", "J(1,1) = 2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5  ≈ 2.520945 +3.555958i, angle 0.954098610\n"),
        (
            "sage",
            "K = CyclotomicField(9)\nJ_1_1 = K([2, 1, 4, 0, -1, 2])  # 2.520945 +3.555958i, angle 0.954098610\nsums = [\n  J_1_1\n]\n",
        ),
    ];
    for (format, end) in last_lines {
        let printed = answer(&format!("{line} {format}"));
        assert_eq!(printed.split_once("= zeta\n").unwrap().1.trim_start(), end);
    }
    let latex = answer(&format!("{line} latex")).replace('\n', " ");
    let formula = latex.split("\\displaystyle ").nth(1).unwrap().split('$').next().unwrap();
    assert_eq!(
        formula,
        r"J(1,1) = 2 + \zeta + 4\zeta^{2} - \zeta^{4} + 2\zeta^{5} \approx 2.520945 +3.555958i,\ \arg = 0.954098610"
    );
    let table = answer(&format!("{line} csv"));
    let cells: Vec<_> = table.lines().nth(1).unwrap().split(',').collect();
    assert_eq!(cells[..15].join(","), "1,1,2,1,4,0,-1,2,19,,2,9,even,count,plus-one");
    let terms = [2.0, 1.0, 4.0, 0.0, -1.0, 2.0]
        .into_iter()
        .zip(0..)
        .map(|(c, t)| (c, std::f64::consts::TAU * f64::from(t) / 9.0));
    let (re, im) =
        terms.fold((0.0, 0.0), |(re, im), (c, angle)| (re + c * angle.cos(), im + c * angle.sin()));
    let errors = cells[15..]
        .iter()
        .zip([re, im, f64::atan2(im, re)])
        .map(|(cell, x)| cell.parse::<f64>().unwrap() - x);
    assert_eq!(errors.filter(|error| error.abs() < 1e-12).count(), 3);
}

#[test]
fn points_proofs_and_completions() {
    assert_eq!(json("points --field 43 --equation \"y^2 = x^3 + 7\"")["solutions"], 30);
    refused("points --field 19 --equation \"y^2 = x^3 + x + 1\"", "not diagonal");
    let proof = json("prove 2^89-1");
    let number = |value: &serde_json::Value| value.to_string().trim_matches('"').parse::<u128>().unwrap();
    let (t, s) = (number(&proof["t"]), number(&proof["s"]));
    assert!(proof["verdict"] == "prime" && s > (1u128 << 89).isqrt(), "{proof}");
    // Each odd prime q of s has a pair for each prime p of q − 1.
    let primes = |n: u128| jacobi::integers::word_prime_divisors(n as u64).into_iter();
    let pairs = primes(s).flat_map(|q| primes(u128::from(q) - 1).map(move |p| json!([p, q])));
    assert!(pairs.into_iter().all(|pair| proof["pairs"].as_array().unwrap().contains(&pair)), "{proof}");
    assert!(primes(s).all(|q| t % u128::from(q - 1) == 0), "{proof}");
    assert_eq!(answer("prove 561"), "composite: it is divisible by 3\n");
    refused("prove -5", "neither");
    #[cfg(unix)]
    {
        let complete =
            "COMP_WORDS=(jacobi prove --j); COMP_CWORD=2; _jacobi jacobi --j prove; echo ${COMPREPLY[@]}";
        let script = answer("completions bash") + complete;
        let output = std::process::Command::new("bash").args(["-c", &script]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), "--jacobi-only\n");
    }
}

#[test]
fn pictures() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        ("numbers --order 2 --field 3", "Cyclotomic numbers (a,b) of order 2", 0),
        ("numbers --order 2 --field 2^89-1", "count above the least", 0),
        ("classes --order 210", "1 in 2 rows and columns; even parity, 7456 classes", 0),
        ("sums --order 18 --field 19", "not shown: 2 with |J| ≠ √q", 16),
        ("sweep --order 9 --primes 1..100 --n 1", "3 sums, plus-one, p in 1..100", 0),
        ("sweep --order 9 --primes 1..10", "0 sums, plus-one, p in 1..10", 0),
    ];
    for (line, text, points) in cases {
        crate::common::answer_in(folder.path(), &format!("{line} --plot p.svg"));
        let svg = std::fs::read_to_string(folder.path().join("p.svg")).unwrap();
        assert!(svg.lines().any(|line| line == text), "{line}");
        assert_eq!(svg.matches("<circle").count(), points, "{line}");
    }
    refused("classes --order 9 --plot notes.txt", ".svg");
}

#[test]
fn numbers_from_standard_input() {
    use std::process::Stdio;
    let mut source = crate::common::command(".".as_ref(), "numbers --order 18 --field 7^3 --all")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut sums = crate::common::command(".".as_ref(), "sums --order 18 --numbers - --format json");
    let found: serde_json::Value =
        serde_json::from_slice(&sums.stdin(source.stdout.take().unwrap()).output().unwrap().stdout).unwrap();
    assert!(source.wait().unwrap().success());
    let direct = json("sums --order 18 --field 7^3");
    assert_eq!((&found["field"], &found["sums"]), (&direct["field"], &direct["sums"]));
}

#[test]
fn each_command_has_one_description() {
    let help = answer("--help");
    let listing =
        help.split("Commands:\n").nth(1).unwrap().split("  help").next().unwrap().replace("\n   ", " ");
    assert_eq!(listing.lines().count(), 15);
    for entry in listing.lines() {
        let words: Vec<_> = entry.split_whitespace().collect();
        let own = answer(&format!("{} --help", words[0]));
        assert_eq!(Vec::from_iter(own.split("\n\n").next().unwrap().split_whitespace()), words[1..]);
    }
}

#[test]
fn a_long_job_says_how_long_it_will_take_before_it_starts() {
    use std::io::BufRead;
    let mut command = std::process::Command::new(crate::common::PROGRAM);
    command.args("sums --order 289 --field 2^255+2^254+97559 --n 1".split(' '));
    let mut job = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let first = std::io::BufReader::new(job.stderr.take().unwrap()).lines().next();
    job.kill().unwrap();
    job.wait().unwrap();
    let first = first.unwrap().unwrap();
    assert!(first.starts_with("note: this will take about") && first.ends_with("on one core"), "{first}");
}
