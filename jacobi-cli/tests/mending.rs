//! Resuming a sweep in whose file a crash has left zeros.

mod common;

use common::{answer, answer_in, refused_in};
use std::fs;
use std::ops::Range;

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
        (format!("{first}\0\0\0{}", first.replace("\"version\":1", "\"version\":2")), "not a record"),
        (ours.replace('\n', "\r"), "not a record"),
        (format!("{first}\0\0\0{}{}", &first[200..210], &other[..200]), "not a record"),
        (format!("{ours}\0\0\0{first}"), "in place of the end"),
        ("\0\0\0\u{18}ftyp\0\0".into(), "not a record"),
    ];
    for (content, words) in cases {
        fs::write(&file, &content).unwrap();
        refused_in(folder.path(), &format!("{JOB} --out out"), words);
        assert!(fs::read_to_string(&file).unwrap() == content);
    }
}
