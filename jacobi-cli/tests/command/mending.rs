//! Resuming a sweep in whose file a crash has left zeros.

use crate::common::{answer, answer_in, command, refused_in};
use std::fs;
use std::ops::Range;
use std::process::Stdio;

const JOB: &str = "sweep --order 9 --primes 1..700 --n 1";

fn zeroed(text: &str, holes: &[Range<usize>]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    holes.iter().for_each(|hole| bytes[hole.clone()].fill(0));
    bytes
}

/// The first run and the second differ in method, so each record shows which one wrote it.
#[test]
fn lost_records_are_computed_again_and_no_others() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let old = answer(&format!("{JOB} --method count"));
    let new = answer(&format!("{JOB} --method factorial"));
    let breaks: Vec<_> = old.match_indices('\n').map(|(at, _)| at).collect();
    let near = |line: usize| {
        [breaks[line] - 1, breaks[line], breaks[line] + 1, breaks[line] + 2, breaks[line] + 150]
    };
    let mut cases = Vec::new();
    for start in near(2).into_iter().chain([0]) {
        let ends = near(2).into_iter().chain(near(5)).filter(|&end| end > start);
        cases.extend(ends.map(|end| [start..end, 0..0]));
    }
    cases.extend([
        [10..20, 30..40],
        [300..900, 2000..2600],
        [300..900, 3000..old.len()],
        [9..12, 3000..old.len() - 9],
    ]);
    for holes in cases {
        let damaged = zeroed(&old, &holes);
        let mut start = 0;
        let mut expected = String::new();
        for (old, new) in old.lines().zip(new.lines()) {
            let is_lost = damaged[start..start + old.len()].contains(&0);
            expected.extend([if is_lost { new } else { old }, "\n"]);
            start += old.len() + 1;
        }
        fs::write(&file, damaged).unwrap();
        answer_in(folder.path(), &format!("{JOB} --method factorial --out out"));
        assert!(fs::read_to_string(&file).unwrap() == expected, "{holes:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_mended_shard_plots_every_record_once() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    let job = format!("{JOB} --shard 2/2");
    let whole = answer_in(here, &format!("{job} --plot whole.svg"));
    fs::write(here.join("out"), zeroed(&whole[..2000], &[100..110, 600..1100])).unwrap();
    answer_in(here, &format!("{job} --out out --plot mended.svg"));
    assert!(fs::read_to_string(here.join("out")).unwrap() == whole);
    assert!(fs::read(here.join("mended.svg")).unwrap() == fs::read(here.join("whole.svg")).unwrap());
}

#[test]
fn zeros_do_not_make_another_file_ours() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let ours = answer(JOB);
    let other = answer(&JOB.replace("--n 1", "--n 2"));
    let first = ours.split_inclusive('\n').next().unwrap();
    let cases = [
        (format!("\0\0\0{}", &other[400..]), "another job"),
        (format!("{first}\0\0\0{other}"), "another job"),
        (format!("{first}\0\0\0{}", &other[..200]), "not a record"),
        (format!("{}\0\0\0", &other[..200]), "not a record"),
        (format!("\0\0\0{}", &other[other.len() - 30..]), "not a record"),
        (format!("{first}\0\0\0my notes\n"), "not a record"),
        (format!("{first}\0\0\0{}", first.replace("\"version\":5", "\"version\":2")), "not a record"),
        (ours.replace('\n', "\r"), "not a record"),
        (format!("{first}\0\0\0{}{}", &first[200..210], &other[..200]), "not a record"),
        (format!("{ours}\0\0\0{first}"), "in place of the end"),
        (format!("{}my notes, \"a\" and more", "\0".repeat(4096)), "not a record"),
        (format!("{}\u{1}CD001", "\0".repeat(4096)), "not a record"),
        ("\0\0\0\u{18}ftyp\0\0".into(), "not a record"),
    ];
    for (content, words) in cases {
        fs::write(&file, &content).unwrap();
        refused_in(folder.path(), &format!("{JOB} --out out"), words);
        assert!(fs::read_to_string(&file).unwrap() == content);
    }
}

#[test]
fn lost_blocks_and_then_only_a_torn_record_resume() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    for job in ["sweep --order 100 --primes 1..500 --of numbers", "sweep --order 100 --primes 1..500"] {
        let whole = answer(job);
        for length in [12_288, 12_291, 12_295, whole.find('\n').unwrap() + 5] {
            fs::write(&file, zeroed(&whole[..length], &[0..2048, 2048..4096])).unwrap();
            answer_in(folder.path(), &format!("{job} --out out"));
            assert!(fs::read_to_string(&file).unwrap() == whole, "{job}: {length}");
        }
    }
}

/// The test of `lock` in `jacobi-sweeps` fixes the one harmful order of events. This one lets whole sweeps race.
#[test]
fn sweeps_that_race_over_a_damaged_file_leave_it_whole() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let whole = answer(JOB);
    for _ in 0..20 {
        fs::write(&file, zeroed(&whole[..3000], &[100..200, 900..1000])).unwrap();
        let start =
            || command(folder.path(), &format!("{JOB} --out out")).stderr(Stdio::piped()).spawn().unwrap();
        let outcomes = [start(), start()].map(|sweep| sweep.wait_with_output().unwrap());
        let said = |words| {
            outcomes.iter().filter(|end| String::from_utf8_lossy(&end.stderr).contains(words)).count()
        };
        let finished = outcomes.iter().filter(|end| end.status.success()).count();
        assert_eq!((said("repairing"), finished + said("another sweep")), (1, 2), "{outcomes:?}");
        assert!(fs::read_to_string(&file).unwrap() == whole);
    }
}
