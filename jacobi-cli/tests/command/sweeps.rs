//! Sweeps: their order, resuming after each kind of stop, shards, and kept files.

use crate::common::{answer, answer_in, command, json, refused_in};
use std::fs;

const JOB: &str = "sweep --order 18 --primes 1..3000 --n 1";

#[test]
fn records_are_the_sums_of_each_prime_in_order() {
    let records: Vec<serde_json::Value> = answer("sweep --order 9 --primes 19..127 --threads 3")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(
        records
            .iter()
            .map(|record| &record["field"]["p"])
            .eq([19, 37, 73, 109, 127].map(serde_json::Value::from).iter())
    );
    assert_eq!(records[3]["sums"], json("sums --order 9 --field 109")["sums"]);
    crate::common::refused("sweep --order 49 --primes 1..1e20 --method factorial", "limit");
}

#[test]
fn a_killed_sweep_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let job = "sweep --order 49 --primes 1..5e5 --n 1";
    let file = folder.path().join("out");
    let line = format!("{job} --out out");
    let whole = answer(job);
    let size = || file.metadata().map_or(0, |file| file.len());
    for _ in 0..3 {
        let before = size();
        let mut child = command(folder.path(), &line).spawn().unwrap();
        while size() <= before && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();
    }
    answer_in(folder.path(), &line);
    assert!(fs::read_to_string(&file).unwrap() == whole);
}

#[test]
fn a_torn_file_resumes_from_any_cut() {
    let folder = tempfile::tempdir().unwrap();
    let whole = answer(JOB);
    let file = folder.path().join("out");
    let first = whole.find('\n').unwrap();
    for cut in
        [0, 1, 40, first - 1, first, first + 1, first + 9, whole.len() / 2, whole.len() - 1, whole.len()]
    {
        for padding in ["", "\0\0\0"] {
            fs::write(&file, format!("{}{padding}", &whole[..cut])).unwrap();
            answer_in(folder.path(), &format!("{JOB} --out out"));
            assert!(fs::read_to_string(&file).unwrap() == whole, "cut at {cut}");
        }
    }
}

/// A limit on the size of files fails a write part of the way through, as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" {JOB} --out out");
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", &script, crate::common::PROGRAM]).current_dir(&folder).output().unwrap();
    assert!(
        output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("resumes"),
        "{output:?}"
    );
    answer_in(folder.path(), &format!("{JOB} --out out"));
    assert!(fs::read_to_string(folder.path().join("out")).unwrap() == answer(JOB));
}

#[test]
fn other_files_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let whole = answer(JOB);
    let file = folder.path().join("out");
    let line = format!("{JOB} --out out");
    let cases = [
        (answer(&JOB.replace("3000", "2000")), "another job"),
        (answer(&JOB.replace("--n 1", "--n 2"))[..200].into(), "not a record"),
        ("my notes".into(), "not a record"),
        ("my notes\n".into(), "not a record"),
        (whole.split_once('\n').unwrap().1.into(), "in place of p = 19"),
        (whole.replacen("[2,1,0,", "[2,1,1,", 1), "damaged"),
        (whole.replace("\"version\":5", "\"version\":99"), "newer release"),
    ];
    for (content, words) in cases {
        fs::write(&file, &content).unwrap();
        refused_in(folder.path(), &line, words);
        assert!(fs::read_to_string(&file).unwrap() == content);
    }
    let holder = fs::File::create(&file).unwrap();
    holder.lock().unwrap();
    refused_in(folder.path(), &line, "another sweep is writing");
}

#[test]
fn shards_merge_into_the_whole() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    for job in [JOB, "sweep --order 9 --primes 1..40 --convention one-minus"] {
        let shard = |index| {
            fs::write(here.join(format!("s{index}")), answer(&format!("{job} --shard {index}/3"))).unwrap()
        };
        (1..=3).for_each(shard);
        for format in ["json", "csv", "text"] {
            assert_eq!(
                answer_in(here, &format!("merge s3 s1 s2 --format {format}")),
                answer(&format!("{job} --format {format}"))
            );
        }
    }
    refused_in(here, "merge s1 s3", "shard 2/3 is missing");
    refused_in(here, "merge s1 s1 s2", "both shard 1/3");
    fs::write(here.join("s2"), &answer(&format!("{JOB} --shard 2/3"))[..1000]).unwrap();
    refused_in(here, "merge s1 s2", "another sweep");
    refused_in(here, "merge s2 --out all", "shard 2/3 in s2 is unfinished");
    assert!(!here.join("all").exists());
}

/// These files were written by releases. They must open in every later one, so never edit them.
#[test]
fn kept_files_of_each_format_version_open() {
    let kept = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/kept");
    let sums = |text: String| -> Vec<_> {
        text.lines()
            .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["sums"].clone())
            .collect()
    };
    assert_eq!(
        sums(answer_in(&kept, "merge sweep-1.jsonl")),
        sums(answer("sweep --order 9 --primes 1..200 --n 1"))
    );
    for file in ["numbers-1.json", "numbers-1.csv", "matrix-1.json"] {
        let found = answer_in(&kept, &format!("sums --order 6 --numbers {file} --format json"));
        assert_eq!(sums(found), sums(answer("sums --order 6 --field 2^61-1 --format json")));
    }
}
