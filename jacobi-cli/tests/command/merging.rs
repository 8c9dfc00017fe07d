//! Merging from pipes, over ranges, and of unfinished sweeps.

use crate::common::{answer, answer_in, command, refused_in};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Stdio;

fn sweep(rest: &str) -> String {
    answer(&format!("sweep --order 9 --n 1 --primes {rest}"))
}

/// A folder with the sweep of each name, which is a range, or a range and a shard as in `1..9,2of3`.
fn folder_of(names: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in names.split(' ') {
        fs::write(folder.path().join(name), sweep(&name.replace(',', " --shard ").replace("of", "/")))
            .unwrap();
    }
    folder
}

/// Standard output and standard error.
fn piped(folder: &Path, line: &str, input: &[u8]) -> (String, String) {
    let mut command = command(folder, line);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn pipes_and_standard_input_merge() {
    let folder = folder_of("1..3000,1of3");
    let here = folder.path();
    let whole = sweep("1..3000");
    let [second, third] = [2, 3].map(|index| sweep(&format!("1..3000 --shard {index}/3")));
    let joined = format!("{third}{second}");
    let mut mixed: Vec<_> = second.lines().enumerate().chain(third.lines().enumerate()).collect();
    mixed.sort();
    let mixed: String = mixed.iter().map(|(_, line)| format!("{line}\n")).collect();
    let utf16 =
        |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    for input in [joined.as_bytes(), mixed.as_bytes(), &utf16(&joined)] {
        assert!(piped(here, "merge - 1..3000,1of3", input).0 == whole);
    }
    fs::write(here.join("wide"), utf16(&second)).unwrap();
    let pipe = if cfg!(unix) { "/dev/stdin" } else { "-" };
    assert!(piped(here, &format!("merge wide 1..3000,1of3 {pipe}"), third.as_bytes()).0 == whole);
    // UTF-16 cannot be resumed, and without its mark it cannot be read at all.
    fs::write(here.join("unmarked"), &utf16(&second)[2..]).unwrap();
    refused_in(here, "merge unmarked", "as UTF-8");
    refused_in(here, "sweep --order 9 --n 1 --primes 1..3000 --shard 2/3 --out wide", "as UTF-8");
    assert!(fs::read(here.join("wide")).unwrap() == utf16(&second));
    refused_in(here, "merge - -", "only once");
    refused_in(here, "merge -", "no whole record in standard input");
    refused_in(here, "merge absent", "cannot read absent");
}

#[test]
fn adjoining_ranges_join() {
    let folder = folder_of("1..109 109..500 110..500 120..500 128..500 100..500 501..900,1of2 501..900,2of2");
    let here = folder.path();
    // The primes near the seam are 109 and 127.
    for middle in ["109..500", "110..500", "120..500"] {
        let merged = answer_in(here, &format!("merge 501..900,2of2 {middle} 1..109 501..900,1of2"));
        assert!(merged == sweep("1..900"), "{middle}");
    }
    refused_in(here, "merge 1..109 128..500", "110..127 is missing, from p = 127");
    refused_in(here, "merge 1..109 100..500", "overlap from p = 109");
    refused_in(here, "merge 110..500 501..900,1of2", "shard 2/2 is missing, of the range 501..900");
    fs::write(here.join("other"), sweep("110..500 --convention one-minus")).unwrap();
    refused_in(here, "merge 1..109 other", "another sweep");
    fs::write(here.join("empty"), "").unwrap();
    assert!(piped(here, "merge 1..109 empty --partial", b"").1.contains("empty is empty"));
}

#[test]
fn an_unfinished_sweep_converts_and_plots() {
    let folder = folder_of("1..3000,2of3");
    let here = folder.path();
    let whole = sweep("1..3000");
    let cut = whole.match_indices('\n').nth(4).unwrap().0 + 100;
    fs::write(here.join("cut"), &whole[..cut]).unwrap();
    refused_in(here, "merge cut", "--partial");
    let (csv, warning) = piped(here, "merge cut --partial --format csv --plot cut.svg", b"");
    assert_eq!(csv, sweep("1..127 --format csv"));
    assert!(warning.contains("unfinished, from p = 163"), "{warning}");
    assert!(
        fs::read_to_string(here.join("cut.svg"))
            .unwrap()
            .contains("5 sums, plus-one, p in 1..3000, unfinished")
    );

    answer_in(here, "merge cut --partial --out start");
    answer_in(here, "sweep --order 9 --n 1 --primes 1..3000 --out start");
    assert!(fs::read_to_string(here.join("start")).unwrap() == whole);

    // Records with holes between them can be read again, but not resumed.
    let sparse = answer_in(here, "merge 1..3000,2of3 --partial");
    let text = piped(here, "merge - --partial --format text", sparse.as_bytes()).0;
    assert_eq!(text, sweep("1..3000 --shard 2/3 --format text"));
    refused_in(here, "merge 1..3000,2of3 --partial --out sparse", "cannot skip primes");
    assert!(!here.join("sparse").exists());

    let mut damaged = whole.clone().into_bytes();
    damaged[cut..cut + 20].fill(0);
    fs::write(here.join("damaged"), damaged).unwrap();
    refused_in(here, "merge damaged", "lacks p = 163");
    let sound = whole.lines().filter(|line| !line.contains("\"p\":163,"));
    assert!(answer_in(here, "merge damaged --partial").lines().eq(sound));
}

#[test]
fn names_of_outputs_mean_what_they_seem_to() {
    let folder = folder_of("1..500");
    let here = folder.path();
    let csv = sweep("1..500 --format csv");
    for line in ["merge 1..500", "sweep --order 9 --n 1 --primes 1..500"] {
        assert_eq!(answer_in(here, &format!("{line} --out - --format csv")), csv);
        assert!(!here.join("-").exists());
        for name in ["x.CSV", "x.tsv", "x.gz"] {
            refused_in(here, &format!("{line} --out {name}"), "jacobi merge x.jsonl --format csv");
            assert!(!here.join(name).exists());
        }
        assert_eq!(piped(here, &format!("{line} --out x.jsonl"), b"").1, "");
        refused_in(here, &format!("{line} --out x.svg --plot ./x.svg"), "another format");
    }
}

/// Lines that are as the sweep wrote them are copied, and any others are printed afresh.
#[test]
fn a_rewritten_shard_merges_as_an_untouched_one_does() {
    let folder = folder_of("1..3000,1of2");
    let second = sweep("1..3000 --shard 2/2");
    let forms = [
        second.clone(),
        second.replace("\"degree\":1", "\"degree\": 1"),
        second.replace('\n', "\r\n"),
        second.replacen('\n', "\n\n", 1),
        second.trim_end().into(),
        sweep("1..3000 --shard 2/2 --complex"),
    ];
    for options in ["", "--complex", "--format csv"] {
        let whole = sweep(&format!("1..3000 {options}"));
        for form in &forms {
            fs::write(folder.path().join("second"), form).unwrap();
            assert!(
                answer_in(folder.path(), &format!("merge second 1..3000,1of2 {options}")) == whole,
                "{form}"
            );
        }
    }
}

#[test]
fn a_file_that_changes_after_its_check_fails_the_merge() {
    use jacobi_sweeps::{Input, Merge, Sweep};
    let folder = folder_of("1..3000");
    let (path, whole) = (folder.path().join("1..3000"), sweep("1..3000"));
    let merge = Merge::check([Input::File(path.clone())]).unwrap();
    for changed in [whole.replacen("[2,1,4", "[3,1,4", 1), whole[1..].into(), whole[..whole.len() / 2].into()]
    {
        fs::write(&path, changed).unwrap();
        let printed = Sweep::of_merge(&merge)
            .and_then(|sweep| sweep.print(&mut Vec::new(), jacobi_formats::Format::Json));
        assert!(printed.unwrap_err().to_string().contains("changed while it was read"));
    }
}
