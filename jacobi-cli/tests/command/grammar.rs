//! Text outside the grammar is refused with what to write instead, and Sage's names keep their meaning.

use crate::common::{command, json, refused};
use std::io::Write;
use std::process::Stdio;

fn points(field: &str, equation: &str) -> String {
    format!("points --field {field} --equation \"{equation}\"")
}

/// The verdicts of `prove -` on these bytes, and its message.
fn prove(bytes: &[u8]) -> (Vec<String>, String) {
    let mut prove = command(".".as_ref(), "prove -");
    let mut child =
        prove.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(bytes).unwrap();
    let output = child.wait_with_output().unwrap();
    let [verdicts, message] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.success(), message.is_empty());
    (verdicts.lines().map(|line| line.rsplit_once(':').unwrap().0.into()).collect(), message)
}

#[test]
fn an_index_a_word_or_a_comment_is_no_factor() {
    for (equation, words) in [
        ("x[1]^3+x[2]^3=1", "x_1"),
        ("x(1)^3+x(2)^3=1", "x_1"),
        ("x^2_1+x^2_2=0", "x_1^2"),
        ("x^{2}_{1}+x^{2}_{2}=0", "x_1^2"),
        ("f(x) = x^3+2", "`*`"),
        ("y^2=x^3+2 # curve", "`curve`"),
        ("y^2=x^3+7 #", "before `#`"),
        ("y^2 eq x^3+2", "`eq`"),
        ("y^2=x^3+2 (3)", "no comment"),
        ("(2) y^2=x^3+2", "no comment"),
        ("2. y^2=x^3+2", "cannot read"),
        ("x_1^3+x1=1", "spell both alike"),
        ("27.a1", "label"),
        ("27a1", "label"),
    ] {
        refused(&points("13", equation), words);
    }
    for (equation, solutions) in [
        ("x1^3+x2^3=1", 6),
        ("x_i^3+x_{j}^3=1", 6),
        ("x_1^2+x_2^2=0", 25),
        ("alpha^2 = Beta^3 + 2", 18),
        ("2 y^2 = 2x^3 + 2(1+1)", 18),
        ("y^2 = x(x^2-1)", 7),
        ("y^2 = (x+1)(x-1)x", 7),
    ] {
        assert_eq!(json(&points("13", equation))["solutions"], solutions, "{equation}");
    }
}

#[test]
fn a_lost_superscript_is_refused() {
    for job in ["points --field 13", "zeta --field 13", "sweep --primes 5..20"] {
        for (equation, fix) in [("y2 = x3 + 7", "x^3"), ("y^2 = x3 + 7", "x^3"), ("z2 = x^3 + 7", "z^2")] {
            refused(&format!("{job} --equation \"{equation}\""), fix);
        }
    }
    refused("numbers --order 2 --field 7^3 --generator 3x2+2", "x^2");
    refused("numbers --order 2 --field 49 --modulus x2+1", "x^2");
    refused("numbers --order 2 --field 49 --generator auto", "`auto`");
    for equation in ["y₂ = x₃ + 7", "y_2 = x_3 + 7", "x1 = x2 + 7"] {
        assert_eq!(json(&points("13", equation))["solutions"], 13);
    }
}

#[test]
fn a_list_is_not_one_number() {
    for list in ["101,103", "101 103", "[101,103]", "1000000007\n1000000009", "1,000,003\n101", "101 +103"] {
        refused(&format!("prove \"{list}\""), "list");
        refused(&format!("symbol --order 3 --field 7 \"{}\"", list.replace('+', "")), "list");
    }
    refused("prove \"101\t103\"", "before `103`");
    refused("sums --order 3 --field 1009^2 --generator [11,105]", "polynomial");
    refused("sums --order 3 --field 7 --indices \"1,1 100\"", "list");
    assert_eq!(json("prove 1,000,003")["n"], 1_000_003);
    assert_eq!(json("sums --order 3 --field 2,147,483,647 --n 1")["field"]["p"], 2_147_483_647);
}

#[test]
fn a_column_of_a_spreadsheet_is_proved_unless_it_lost_digits() {
    let column = "# candidates\r\n101.0\r\n\"105\",\r\n,\r\n\"\"\r\n\"2,147,483,647\";;\r\n1.000003E+6\r\n";
    let wide: Vec<u8> = format!("\u{feff}{column}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [column.as_bytes(), &wide] {
        assert_eq!(prove(bytes).0, ["101: prime", "105: composite", "2147483647: prime", "1000003: prime"]);
    }
    for (row, words) in [
        (&b"2.30584300921369E+18"[..], "rounded"),
        (b"2305843009213693952.0", "decimal point"),
        (b"1E+18", "rounded"),
        (b"#DIV/0!", "spreadsheet's error"),
        (b"####", "spreadsheet's error"),
        (b"\"101\",\"103\"", "cannot read"),
        (b"1\xa0009", "save the file as UTF-8"),
        (b"1\x000\x001\x00", "save the file as UTF-8"),
    ] {
        let (verdicts, message) = prove(&[b"97\n", row, b"\n101\n"].concat());
        assert!(
            verdicts == ["97: prime"] && message.contains("line 2") && message.contains(words),
            "{message}"
        );
    }
    refused(&points("13", "y^2 = x^3 + 2.30584E+18"), "rounded");
}

#[test]
fn a_pattern_of_bits_is_not_taken_for_an_integer() {
    let job = "symbol --order 255 --field GF(2**8) --modulus x^8+x^4+x^3+x+1";
    for element in ["0x80", "0x02", "x+0b11"] {
        refused(&format!("{job} {element}"), "write the polynomial");
    }
    assert_eq!(json(&format!("{job} x^7"))["symbols"][0]["index"], 175);
    refused("numbers --order 3 --field 2^8 --modulus 0x11b", "write the polynomial");
    refused("numbers --order 3 --field 2^8 --generator 0x03", "write the polynomial");
    refused("zeta --field 2^8 --equation y^2+y=x^3+0x81", "write the polynomial");
    assert_eq!(json("symbol --order 2 --field 7 0x80")["symbols"][0]["index"], 0);
}

#[test]
fn a_name_from_sage_has_its_value_in_sage_or_is_refused() {
    refused(&points("GF(65537^2,'a')", "y^2=x^3+a"), "give the modulus");
    refused("symbol --order 2 --field GF(7^12,'a') a", "give the modulus");
    refused("numbers --order 2 --field GF(7^12,'a') --generator a", "give the modulus");
    refused("numbers --order 2 --field GF(7^12) --generator z12^5", "modulus");
    refused(&points("GF(7,'a')", "y^2=x^3+a"), "prime field");
    refused(&points("GF(49)", "y^2=x^3+z2"), "'z2'");
    refused(&points("GF(7^4)", "y^2=x^3+z2^5"), "'z4'");
    for (field, equation, solutions) in [
        ("GF(65537^2,'a') --modulus x^2-x+3", "y^2=x^3+a", 4_295_163_906u64),
        ("GF(65537^2,'a')", "x=1", 1),
        ("GF(7,'a')", "y^2=x^3+1", 11),
        ("GF(49,'z2')", "y^2=x^3+z2", 36),
        ("49 --modulus z2^2+6*z2+3 --generator z2", "y^2=x^3+z2", 36),
        ("49", "z1+z2=1", 49),
    ] {
        assert_eq!(json(&points(field, equation))["solutions"], solutions, "{field}");
    }
    let job = "numbers --order 4 --field GF(49) --generator";
    assert_eq!(json(&format!("{job} z2^5")), json(&format!("{job} x^5")));
}

#[test]
fn the_file_of_a_sweep_opens_whatever_names_it_holds() {
    let folder = tempfile::tempdir().unwrap();
    let record = r#"{"version":2,"sweep":{"equation":"-abscissa^3 + ordinate^2 - 2 = 0","primes":"13..13","shard":"1/1","traces":true},"field":{"p":13,"degree":1},"trace":-5}"#;
    std::fs::write(folder.path().join("old.jsonl"), format!("{record}\n")).unwrap();
    let merged = crate::common::answer_in(folder.path(), "merge old.jsonl --format json");
    assert!(merged.contains("ordinate^2") && merged.contains(r#""trace":-5"#), "{merged}");
}

#[test]
fn the_file_of_a_sweep_opens_however_its_elements_were_spelled() {
    let kept = "tests/kept/sweep-spellings-4.jsonl";
    assert_eq!(crate::common::answer(&format!("merge {kept}")), std::fs::read_to_string(kept).unwrap());
}
