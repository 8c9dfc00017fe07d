//! The commands `gauss` and `periods`.

use crate::common::{answer, answer_in, json, refused};
use serde_json::json;

/// At p = 5, the quadratic sum is √5 and the periods are (−1 ± √5)/2.
#[test]
fn each_format_holds_the_values() {
    let expected = [
        ("text", "g(1) = 2.23607 + 0.00000i", "P(x) = x^2 + x - 1\nη(0) = 0.61803 + 0.00000i"),
        (
            "json",
            r#"{"n":1,"complex":["2.23607","0.00000"]}"#,
            r#""polynomial":[-1,1,1],"periods":[["0.61803","0.00000"]"#,
        ),
        ("csv", "\n1,2.23607,0.00000,5,,2,2,", "/p),-1.61803,0.00000\n2,1,5,"),
        ("gp", "  2.23607 + 0.E-5*I\n];}", "P = Polrev(coefficients, 'x);"),
        ("sage", "(53)('2.23607', '0.00000')\n]", "(53)('-1.61803', '0.00000')\n]"),
        ("latex", "g(\\chi^{1}) \\approx 2.23607", "P(x) = x^{2}\n+ x\n- 1"),
    ];
    for (format, sum, periods) in expected {
        for (command, words) in [("gauss", sum), ("periods", periods)] {
            let printed = answer(&format!("{command} --order 2 --field 5 --digits 5 --format {format}"));
            assert!(printed.contains(words) && printed.contains("Tr"), "{printed}");
        }
    }
    assert_eq!(json("gauss --character 5.4")["sums"], json!([{"n": 1, "complex": [5f64.sqrt(), 0.0]}]));
}

#[test]
fn refusals() {
    refused("gauss --order 5 --field 7", "7^4");
    refused("gauss --order 9 --field 2^127-1", "10^15");
    refused("periods --order 9 --field 2^127-1 --complex", "10^15");
    refused("gauss --order 2 --field 5 --digits 10001", "limit");
    refused("gauss --order 2", "--field");
    refused("gauss --character 5.4 --field 5", "cannot be used");
}

#[test]
fn pictures() {
    let folder = tempfile::tempdir().unwrap();
    for (line, words) in
        [("gauss --order 9 --field 19", "not shown: 1"), ("periods --order 18 --field 19", "Periods")]
    {
        answer_in(folder.path(), &format!("{line} --plot p.svg"));
        assert!(std::fs::read_to_string(folder.path().join("p.svg")).unwrap().contains(words), "{line}");
    }
}
