//! What must hold for every kind of sweep.

use crate::common::{answer, answer_in, json, refused, refused_in};
use crate::safe_sweeps::assert_resumes;
use serde_json::Value;
use std::fs;
use std::path::Path;

/// The name of the kept file, the options of the sweep, and the command for one field.
const KINDS: [(&str, &str, &str); 14] = [
    ("", "--order 5", "sums --order 5"),
    ("", "--order 5 --of numbers", "numbers --order 5"),
    ("", "--order 5 --of periods", "periods --order 5"),
    ("", "--order 5 --of partition", "numbers --order 5 --partition"),
    ("", "--equation y^2=x^5+3", "zeta --equation y^2=x^5+3"),
    (
        "",
        "--order 8 --expansion 3 --convention one-minus",
        "sums --order 8 --expansion 3 --convention one-minus",
    ),
    ("", "--order 4 --of periods --digits 1", "periods --order 4 --digits 1"),
    ("gauss", "--order 4 --of gauss", "gauss --order 4"),
    (
        "digits",
        "--order 5 --of gauss --n 2 --digits 25 --shift -11",
        "gauss --order 5 --n 2 --digits 25 --shift -11",
    ),
    ("power", "--order 6 --of gauss --n 2 --power", "gauss --order 6 --n 2 --power"),
    ("roots", "--order 3 --of periods --complex", "periods --order 3 --complex"),
    ("symbols", "--order 3 --of symbols --elements 2,-7,3^2", "symbol --order 3 2 -7 3^2"),
    (
        "expansion",
        "--order 5 --n 1 --expansion 6 --method count",
        "sums --order 5 --n 1 --expansion 6 --method count",
    ),
    ("surface", "--equation w^3+x^3+y^3=5/7*z^3", "zeta --equation w^3+x^3+y^3=5/7*z^3"),
];

fn kept(name: &str) -> String {
    fs::read_to_string(Path::new("tests/kept").join(format!("sweep-{name}-4.jsonl"))).unwrap()
}

#[test]
fn a_record_is_what_its_command_prints() {
    for (name, options, command) in KINDS {
        let sweep = format!("sweep {options} --primes 1..75");
        let (lines, mut table) = (answer(&sweep), String::new());
        assert!(lines.lines().count() > 2, "{sweep}");
        for line in lines.lines() {
            let mut record: Value = serde_json::from_str(line).unwrap();
            let command = format!("{command} --field {}", record["field"]["p"]);
            let mut direct = json(&command);
            for object in [&mut record, &mut direct] {
                object
                    .as_object_mut()
                    .unwrap()
                    .retain(|key, _| !["version", "sweep", "checksum"].contains(&key.as_str()));
            }
            assert_eq!(record, direct);
            if !name.is_empty() {
                let csv = answer(&format!("{command} --format csv"));
                table += if table.is_empty() { &csv } else { csv.split_once('\n').unwrap().1 };
            }
        }
        assert!(name.is_empty() || answer(&format!("{sweep} --format csv")) == table, "{sweep}");
    }
}

#[test]
fn shards_that_were_cut_off_resume_and_merge_into_the_whole() {
    for (_, options, _) in KINDS {
        let folder = tempfile::tempdir().unwrap();
        let run = |line: &str| answer_in(folder.path(), line);
        let sweep = format!("sweep {options} --primes 1..200");
        for (shard, cut) in [(1, 5), (2, 300)] {
            let whole = run(&format!("{sweep} --shard {shard}/2"));
            fs::write(folder.path().join(shard.to_string()), &whole[..whole.len() - cut]).unwrap();
            run(&format!("{sweep} --shard {shard}/2 --out {shard}"));
        }
        for format in ["json", "csv", "text"] {
            assert_eq!(
                run(&format!("merge 2 1 --format {format}")),
                run(&format!("{sweep} --format {format}"))
            );
        }
    }
}

#[test]
fn kept_files_of_version_4_open_and_resume() {
    for (name, options, _) in KINDS.into_iter().filter(|kind| !kind.0.is_empty()) {
        let (folder, kept) = (tempfile::tempdir().unwrap(), kept(name));
        assert_eq!(answer(&format!("merge tests/kept/sweep-{name}-4.jsonl")), kept);
        fs::write(folder.path().join("torn"), &kept[..kept.len() / 2]).unwrap();
        answer_in(folder.path(), &format!("sweep {options} --primes 1..45 --out torn"));
        let resumed = fs::read_to_string(folder.path().join("torn")).unwrap();
        assert_resumes(&kept, &resumed);
    }
}

/// The first digit after each of these marks is changed, in the first record.
#[test]
fn a_damaged_value_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let marks = [
        ("gauss", "\"n\":0,\"complex\":["),
        ("gauss", "\"n\":1,\"complex\":["),
        ("digits", "\"complex\":["),
        ("power", "\"coefficients\":["),
        ("roots", "\"periods\":["),
        ("roots", "\"polynomial\":["),
        ("symbols", "\"index\":"),
        ("expansion", "\"expansion\":["),
        ("surface", "\"polynomial\":[1,"),
        ("surface", "\"points\":"),
    ];
    for (name, mark) in marks {
        let mut bytes = kept(name);
        let start = bytes.find(mark).unwrap() + mark.len();
        let at = start + bytes[start..].find(|c: char| c.is_ascii_digit()).unwrap();
        let other = if &bytes[at..=at] == "2" { "1" } else { "2" };
        bytes.replace_range(at..=at, other);
        fs::write(folder.path().join("file"), bytes).unwrap();
        refused_in(folder.path(), "merge file", "damaged");
    }
}

#[test]
fn a_prime_without_a_meaning_is_left_out() {
    let primes = |options: &str| {
        let lines = answer(&format!("sweep {options} --primes 1..20"));
        Vec::from_iter(
            lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["field"]["p"].clone()),
        )
    };
    assert_eq!(primes("--order 3 --of symbols --elements 2,-91"), [19]);
    assert_eq!(primes("--order 3 --of gauss --shift 13"), [7, 19]);
    assert_eq!(primes("--equation w^3+x^3+y^3=5/7*z^3"), [2, 11, 13, 17, 19]);
}

#[test]
fn no_option_is_ignored() {
    let surface = "--equation w^3+x^3+y^3+z^3";
    let cases = [
        ("--order 3 --digits 5", "--digits is for periods"),
        ("--order 3 --shift 2", "--shift is for Gauss sums"),
        ("--order 3 --power", "--power is for Gauss sums"),
        ("--order 3 --elements 2", "--elements is for symbols"),
        ("--order 3 --of numbers --expansion 2", "--expansion is for Jacobi sums"),
        ("--order 3 --of gauss --pair 1,1", "--pair is for Jacobi sums"),
        ("--order 3 --of gauss --convention one-minus", "--convention is for Jacobi sums"),
        ("--order 3 --of gauss --power --digits 5", "not powers"),
        ("--order 3 --of gauss --complex", "--complex is for"),
        ("--order 3 --of gauss --plot a.svg", "--plot is for"),
        ("--order 3 --of gauss --shift 0", "the shift is 0"),
        ("--order 3 --of symbols", "give --elements"),
        ("--order 3 --of symbols --elements 2 --method count", "--method is for"),
        ("--order 3 --of symbols --elements 1,000", "one element or two"),
        ("--order 3 --of symbols --elements x", "an element is an integer"),
        ("--order 3 --generator 2", "a sweep runs over many primes"),
        ("--order 3 --indices 1,1,1", "--pair"),
        ("--order 3 --of numbers --all", "one number of each class"),
        ("--order 15 --expansion 2", "has no λ"),
        (&format!("{surface} --traces"), "--traces is for curves"),
        (&format!("{surface} --moments"), "--moments is for"),
        (&format!("{surface} --digits 3"), "--digits is for"),
        (&format!("{surface}+1"), "no diagonal hypersurface"),
    ];
    for (options, words) in cases {
        refused(&format!("sweep --primes 1..20 {options}"), words);
    }
    refused("sweep --order 3 --of gauss --primes 1..1e16", "10^15");
    refused("sweep --order 3 --of periods --complex --primes 1..1e16", "10^15");
}
