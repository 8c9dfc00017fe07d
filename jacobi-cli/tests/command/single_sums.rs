//! `sums --indices` and `sums --characters`.

use crate::common::{answer, answer_in, json, refused};
use serde_json::json;

#[test]
fn two_indices_are_the_one_minus_pair_however_they_are_typed() {
    let pair = json("sums --order 6 --field 19 --pair 1,4 --convention one-minus");
    for indices in ["1,4", "\"[1, 4]\"", "(1,4)", "(3-2),(2*2)", "-5,100", "1,4 --convention one-minus"] {
        let sum = json(&format!("sums --order 6 --field 19 --indices {indices}"));
        assert_eq!(
            sum["sums"],
            json!([{"indices": [1, 4], "coefficients": pair["sums"][0]["coefficients"]}])
        );
        assert_eq!(sum["convention"], "one-minus");
    }
}

#[test]
fn a_file_of_numbers_gives_the_sum_of_its_field() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.csv"), answer("numbers --order 12 --field 37 --format csv"))
        .unwrap();
    let last = |source: &str| {
        let text = answer_in(folder.path(), &format!("sums --order 12 {source} --indices 1,0,11,5,2,3"));
        text.lines().last().unwrap().to_owned()
    };
    assert_eq!(last("--numbers mine.csv"), last("--field 37"));
}

#[test]
fn labels_of_a_prime_are_powers_of_its_character() {
    // 5 = 2^9 and 4 = 2^2 mod 13.
    let labelled = json("sums --characters 13.5,13.4");
    let indexed = json("sums --order 12 --field 13 --indices 9,2");
    assert_eq!(labelled["sums"][0]["coefficients"], indexed["sums"][0]["coefficients"]);
    assert_eq!(labelled["order"], 12);
}

#[test]
fn trivial_characters_count_residues_in_every_format() {
    // (5 − 2)(7 − 2) residues v mod 35 have v and 1 − v both units.
    for (format, words) in [
        ("text", "J(35.1,35.1) = 15\n"),
        (
            "json",
            r#""order":1,"convention":"one-minus","sums":[{"characters":["35.1","35.1"],"coefficients":[15]}]"#,
        ),
        ("csv", "a,b,c0,modulus,order,convention\n1,1,15,35,1,one-minus\n"),
        ("gp", "J = Mod(Polrev([15], 'x), polcyclo(1, 'x));"),
        ("sage", "K = CyclotomicField(1)\nJ = K([15])"),
        ("latex", "35.1) = 15$"),
        ("text --complex", "= 15  ≈ 15.000000 +0.000000i, angle 0.000000000"),
    ] {
        let text = answer(&format!("sums --characters 35.1,35.1 --format {format}"));
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn what_cannot_be_meant_or_reached_is_refused() {
    for (indices, words) in [
        ("1,000", "one index or two"),
        ("2,1,024,3", "`1,024`"),
        ("1,,2", "such as 1,2,3"),
        ("1,2 --convention plus-one", "always give one-minus"),
        ("1,2 --n 1", "cannot be used with"),
        (&["1"; 257].join(","), "the limit is 256"),
    ] {
        refused(&format!("sums --order 9 --field 19 --indices {indices}"), words);
    }
    for (labels, words) in [
        ("13.2", "two Conrey labels"),
        ("1,009.1,1,009.1", "two Conrey labels"),
        ("13.2,15.2", "different moduli"),
        ("13.2,13.2 --convention plus-one", "always give one-minus"),
        ("13.2,13.2 --order 12", "cannot be used with"),
        // Orders 2^7 and 3^4.
        ("124416.973,124416.1537", "order 10368"),
    ] {
        refused(&format!("sums --characters {labels}"), words);
    }
    refused("sums --field 19", "--order");
}
