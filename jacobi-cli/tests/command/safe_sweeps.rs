//! No sweep loses a file, takes a damaged one for whole, or starts what it cannot finish.

use crate::common::{answer, answer_in, refused, refused_in};
use jacobi_sweeps::{Job, Options, Shard, Sweep};
use serde_json::Value;
use std::fs;

const JOB: &str = "sweep --order 9 --primes 1..700 --n 1";
const KINDS: [&str; 12] = [
    "--order 5",
    "--order 5 --n 1 --complex",
    "--order 5 --n 1 --expansion 3",
    "--order 5 --of numbers",
    "--order 5 --of partition",
    "--order 5 --of periods --complex",
    "--order 5 --of gauss",
    "--order 5 --of gauss --n 1 --power",
    "--order 5 --of symbols --elements 2,3",
    "--equation y^2=x^5+3",
    "--equation y^2=x^5+3 --traces",
    "--equation w^3+x^3+y^3+z^3",
];

/// Asserts that a file of an earlier version, which was cut in half and resumed, has kept the records of its first half
/// and has the same others with checksums.
#[track_caller]
pub fn assert_resumes(kept: &str, resumed: &str) {
    let intact = kept[..=kept.len() / 2].rfind('\n').map_or(0, |at| at + 1);
    assert_eq!((&resumed[..intact], resumed.lines().count()), (&kept[..intact], kept.lines().count()));
    for (old, new) in kept[intact..].lines().zip(resumed[intact..].lines()) {
        let values = &old["{\"version\":1".len()..old.len() - 1];
        assert!(new.starts_with(&format!("{{\"version\":5{values},\"checksum\":")), "{new}");
    }
}

/// These files were written by a release. They must open in every later one, so never edit them.
#[test]
fn kept_files_of_version_5_open_and_are_what_a_sweep_writes() {
    for (name, options) in [
        ("sums", "--order 9 --primes 1..200 --n 1 --method count"),
        ("gauss", "--order 4 --primes 1..45 --of gauss"),
        ("zeta", "--equation y^2=x^5+3 --primes 1..41"),
    ] {
        let path = format!("tests/kept/sweep-{name}-5.jsonl");
        let kept = fs::read_to_string(&path).unwrap();
        assert_eq!(answer(&format!("merge {path}")), kept);
        assert_eq!(answer(&format!("sweep {options}")), kept);
    }
}

#[test]
fn shards_with_and_without_checksums_merge() {
    let folder = tempfile::tempdir().unwrap();
    let old = include_str!("../kept/sweep-1.jsonl");
    fs::write(folder.path().join("old"), old).unwrap();
    answer_in(folder.path(), "sweep --order 9 --primes 201..700 --n 1 --out new");
    answer_in(folder.path(), "merge new old --out all");
    let all = fs::read_to_string(folder.path().join("all")).unwrap();
    assert!(
        all.lines().enumerate().all(|(at, line)| line.contains("checksum") == (at >= old.lines().count()))
    );
    assert_eq!(answer_in(folder.path(), "merge all --format text"), answer(&format!("{JOB} --format text")));
}

#[test]
fn a_change_that_passes_the_identities_fails_the_checksum() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    type Change = fn(&mut Value);
    let cases: [(&str, Change); 7] = [
        ("--equation y^2=x^5+3 --traces", |record| record["trace"] = 1.into()),
        ("--order 3 --n 1", |record| record["field"]["generator"] = 5.into()),
        ("--order 3 --n 1", |record| record["sweep"]["convention"] = "one-minus".into()),
        ("--order 3 --of gauss --n 1 --digits 9", |record| {
            record["sums"][0]["complex"].as_array_mut().unwrap().reverse();
        }),
        ("--order 3 --of periods --digits 9", |record| record["periods"].as_array_mut().unwrap().reverse()),
        ("--order 3 --n 1", |record| drop(record.as_object_mut().unwrap().remove("checksum"))),
        ("--equation y^2=x^5+3 --traces", |record| {
            (record["version"], record["trace"]) = (2.into(), 1.into())
        }),
    ];
    for (options, change) in cases {
        let sweep = format!("sweep {options} --primes 7..7");
        let mut record = serde_json::from_str(&answer(&sweep)).unwrap();
        change(&mut record);
        fs::write(&file, format!("{record}\n")).unwrap();
        for line in ["merge file", "merge file --partial", &format!("{sweep} --out file")] {
            refused_in(folder.path(), line, "its checksum");
        }
        assert_eq!(fs::read_to_string(&file).unwrap(), format!("{record}\n"));
    }
}

/// JSON with its keys in reverse order, spaces, escapes, and an exponent on each number.
fn rewritten(text: &str) -> String {
    type Raw<'a> = &'a serde_json::value::RawValue;
    if text.starts_with('{') {
        let entries: std::collections::BTreeMap<&str, Raw> = serde_json::from_str(text).unwrap();
        let entries =
            entries.iter().rev().map(|(key, value)| format!("\"{key}\" : {}", rewritten(value.get())));
        format!("{{ {} }}", Vec::from_iter(entries).join(", "))
    } else if text.starts_with('[') {
        let items: Vec<Raw> = serde_json::from_str(text).unwrap();
        format!("[ {} ]", Vec::from_iter(items.iter().map(|item| rewritten(item.get()))).join(", "))
    } else {
        text.parse::<f64>()
            .map_or_else(|_| text.replace('/', "\\/").replace('x', "\\u0078"), |x| format!("{x:.17e}"))
    }
}

#[test]
fn a_rewritten_file_keeps_its_checksums() {
    let folder = tempfile::tempdir().unwrap();
    for options in KINDS {
        let sweep = format!("sweep {options} --primes 1..45");
        let whole = answer(&sweep);
        let annotated = whole.lines().map(|line| rewritten(&line.replace('{', "{\"note\":1,")) + "\n");
        for text in [String::from_iter(whole.lines().map(|line| rewritten(line) + "\n")), annotated.collect()]
        {
            fs::write(folder.path().join("file"), &text).unwrap();
            let complex = if options.contains("--complex") { "--complex" } else { "" };
            assert_eq!(answer_in(folder.path(), &format!("merge file {complex}")), whole);
            answer_in(folder.path(), &format!("{sweep} --out file"));
            assert_eq!(fs::read_to_string(folder.path().join("file")).unwrap(), text);
        }
    }
}

#[test]
fn an_empty_or_torn_input_needs_partial_unless_it_is_a_shard_without_primes() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let whole = answer(JOB);
    let next = answer("sweep --order 9 --primes 701..900 --n 1");
    write("whole", &whole);
    for text in ["", "\n", &next[..1], &next[..150], "\0\0\0\0"] {
        write("next", text);
        refused_in(folder.path(), "merge whole next", "\n  next");
        assert_eq!(answer_in(folder.path(), "merge whole next --partial"), whole);
    }
    write("both", &format!("{whole}{}", &next[..30]));
    refused_in(folder.path(), "merge both", "no whole record");

    // The range has only the prime 19.
    let small = "sweep --order 9 --primes 1..20 --n 1";
    for index in [1, 2] {
        answer_in(folder.path(), &format!("{small} --shard {index}/2 --out {index}"));
    }
    assert_eq!(answer_in(folder.path(), "merge 1 2"), answer(small));
    write("3", "");
    refused_in(folder.path(), "merge 1 2 3", "3 is empty");
    write("2", &next[..150]);
    refused_in(folder.path(), "merge 1 2", "2, line 1 is no whole record");
}

#[test]
fn other_data_after_zeros_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let zeros = "\0".repeat(512);
    let others =
        ["12345", "1,2,3", "{\"a\":1}\n", "[1,2]", "data1", "my notes"].map(|data| format!("{zeros}{data}"));
    for content in others.into_iter().chain([format!("{}{zeros}my own notes", answer(JOB))]) {
        fs::write(&file, &content).unwrap();
        refused_in(folder.path(), &format!("{JOB} --out out"), "not a record of this job");
        assert_eq!(fs::read_to_string(&file).unwrap(), content);
    }
}

#[test]
fn no_lock_does_not_override_another_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let holder = fs::File::create(folder.path().join("out")).unwrap();
    holder.lock().unwrap();
    refused_in(folder.path(), &format!("{JOB} --out out --no-lock"), "another sweep");
    refused(&format!("{JOB} --no-lock"), "--out");
}

/// A limit on the size of files kills the repair with a signal, part of the way through its copy.
#[cfg(unix)]
#[test]
fn a_resume_removes_the_copy_of_a_killed_repair_and_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let whole = answer(JOB);
    let damaged = whole.replacen("\"p\":37", "\0\0\0\0\0\0", 1);
    let ours =
        [(".out.backup", &*damaged), (".out.notes1", "my notes\n"), (".out.old", &whole), ("out", &damaged)];
    ours.iter().rev().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let names = || {
        let mut names =
            Vec::from_iter(fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name()));
        names.sort();
        names
    };
    let script = format!("ulimit -c 0; ulimit -f 2; exec \"$0\" {JOB} --out out");
    let mut shell = std::process::Command::new("sh");
    let killed = shell.args(["-c", &script, crate::common::PROGRAM]).current_dir(&folder).output().unwrap();
    assert_eq!((killed.status.code(), names().len()), (None, ours.len() + 1));
    answer_in(folder.path(), &format!("{JOB} --out out"));
    assert_eq!(names(), ours.map(|(name, _)| name));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), whole);
}

fn job(order: usize, range: &str, change: impl FnOnce(&mut Options)) -> Job {
    let mut options = Options::default();
    options.order = Some(jacobi::Order::new(order).unwrap());
    change(&mut options);
    Job::new(options, range.parse().unwrap(), Shard::WHOLE).unwrap()
}

#[test]
fn a_range_that_ends_just_past_a_limit_gives_no_record() {
    refused("sweep --order 3 --of gauss --n 1 --primes 1e15-300..1e15+300", "10^15");
    refused("sweep --order 3 --n 1 --method count --primes 2^30-300..2^30+300", "count");
    refused("sweep --order 4096 --of periods --primes 1..1e9", "period polynomial");
    let job = job(3, "1e15-300..1e15+300", |options| options.of = Some("gauss".into()));
    let mut printed = Vec::new();
    let refusal = Sweep::new(&job).print(&mut printed, jacobi_formats::Format::Csv).unwrap_err();
    assert_eq!((refusal.kind(), printed.len()), (jacobi::ErrorKind::Limit, 0));
}

#[test]
fn the_memory_limit_bounds_the_primes_in_hand() {
    assert!(job(4096, "1..1e6", |_| ()).primes_at_once() <= 2);
    assert!(job(3, "1..5e8", |options| options.method = jacobi::Method::Count).primes_at_once() <= 2);
    assert!(job(49, "1..1e12", |options| options.n = Some(1)).primes_at_once() >= 512);

    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    let (in_hand, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = |_, is_counted: &mut bool| {
        if !std::mem::replace(is_counted, true) {
            most.fetch_max(in_hand.fetch_add(1, SeqCst) + 1, SeqCst);
        }
        std::thread::yield_now();
        Ok(())
    };
    let sink = |_| {
        in_hand.fetch_sub(1, SeqCst);
        Ok(())
    };
    jacobi_sweeps::in_order(0..10_000, 1, work, sink).unwrap();
    assert_eq!(most.into_inner(), 1);
}
