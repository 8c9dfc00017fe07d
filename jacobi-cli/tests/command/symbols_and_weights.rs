//! The commands `symbol` and `weights`.

use crate::common::{answer, answer_in, json, refused};
use serde_json::json;

#[test]
fn symbols_of_either_sign_and_of_zero() {
    let line = "symbol --order 6 --field 19 2 -1 38 1,000";
    let result = json(line);
    let indices: Vec<_> = result["symbols"].as_array().unwrap().iter().map(|s| s["index"].clone()).collect();
    assert_eq!(json!(indices), json!([1, 3, null, 3]));
    assert_eq!(result["field"]["generator"], 2);
    assert!(answer(line).contains("chi(-1) = zeta^3\nchi(38) = 0\n"));
    assert!(answer(&format!("{line} --format csv")).ends_with("38,,19,,2,6\n\"1,000\",3,19,,2,6\n"));
}

#[test]
fn elements_are_in_the_name_of_the_modulus() {
    let line = "symbol --order 9 --field 2^6 --modulus a^6+a+1";
    assert!(answer(&format!("{line} a+1 a^6+a+1")).ends_with("chi(a+1) = zeta^6\nchi(a^6+a+1) = 0\n"));
    refused(&format!("{line} a x"), "write it in `a`");
    refused("symbol --order 9 --field 2^6 g^2", "write it in `x`");
    refused("symbol --order 9 --field 19 x", "is an integer");
}

#[test]
fn weights_in_each_format() {
    let line = "weights --alphabet 3 --length 11";
    assert_eq!(json(line)["weights"][1], json!({"weight": 6, "count": 132}));
    for (format, part) in [
        ("text", "     6    132\n"),
        ("csv", "6,132,3,11,5\n"),
        ("gp", "[9, 110]\n];}"),
        ("sage", "[9, 110]\n]\n"),
        ("latex", "A_{6} = 132"),
    ] {
        assert!(answer(&format!("{line} --format {format}")).contains(part), "{format}");
    }
    refused("weights --alphabet 2 --length -7", "at least 1");
    refused("weights --alphabet 2 --length 1000003", "past the limit");
}

#[test]
fn each_non_zero_weight_gets_a_bar() {
    let folder = tempfile::tempdir().unwrap();
    for length in ["1", "23", "2^2000-1", "(2^3000-1)/7"] {
        let line = format!("weights --alphabet 2 --length {length} --format csv --plot w.svg");
        let rows = answer_in(folder.path(), &line).lines().count();
        let picture = std::fs::read_to_string(folder.path().join("w.svg")).unwrap();
        assert_eq!(picture.matches("fill=\"#2166AC\"").count(), rows - 2, "{length}");
    }
}
