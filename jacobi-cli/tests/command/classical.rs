//! Formulas, partitions, expansions, and the sweeps of numbers, periods and partitions.

use crate::common::{answer, answer_in, json, refused, refused_in};
use crate::safe_sweeps::assert_resumes;
use std::fs;

const KEPT: [(&str, &str); 3] = [
    ("numbers", include_str!("../kept/sweep-numbers-3.jsonl")),
    ("periods", include_str!("../kept/sweep-periods-3.jsonl")),
    ("partition", include_str!("../kept/sweep-partition-3.jsonl")),
];

#[test]
fn kept_files_of_version_3_open_resume_and_merge() {
    for (of, kept) in KEPT {
        let folder = tempfile::tempdir().unwrap();
        let run = |line: &str| answer_in(folder.path(), line);
        let sweep = format!("sweep --order 4 --primes 1..60 --of {of} --method count");
        assert_eq!(answer(&format!("merge tests/kept/sweep-{of}-3.jsonl")), kept);
        fs::write(folder.path().join("torn"), &kept[..kept.len() / 2]).unwrap();
        run(&format!("{sweep} --out torn"));
        assert_resumes(kept, &fs::read_to_string(folder.path().join("torn")).unwrap());
        (1..=2).for_each(|shard| drop(run(&format!("{sweep} --shard {shard}/2 --out {shard}"))));
        assert_eq!(run("merge 2 1 --format csv"), run(&format!("{sweep} --format csv")));
    }
}

#[test]
fn a_damaged_value_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for ((_, kept), (old, new)) in
        KEPT.iter().zip([("\"count\":2", "\"count\":3"), ("[3,", "[4,"), ("\"x\":-3", "\"x\":-5")])
    {
        fs::write(folder.path().join("file"), kept.replacen(old, new, 1)).unwrap();
        refused_in(folder.path(), "merge file", "damaged");
    }
    refused("merge tests/kept/sweep-numbers-3.jsonl tests/kept/sweep-periods-3.jsonl", "another sweep");
}

#[test]
fn a_partition_with_any_sign_flipped_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for order in [3, 4, 5, 6, 8] {
        let line = answer(&format!("sweep --order {order} --primes 241..241 --of partition"));
        let record: serde_json::Value = serde_json::from_str(&line).unwrap();
        for (name, value) in record["partition"].as_object().unwrap() {
            let [right, wrong] = [1, -1].map(|sign| format!("\"{name}\":{}", sign * value.as_i64().unwrap()));
            std::fs::write(folder.path().join("file"), line.replace(&right, &wrong)).unwrap();
            refused_in(folder.path(), "merge file", "damaged");
        }
    }
}

#[test]
fn the_tables_read_as_in_the_literature() {
    for (order, row) in [
        (3, "18(0,1) = 2q - 4 - L + 9M"),
        (4, "16(0,1) = q - 3 + 2x + 8y"),
        (5, "100(0,1) = 4q - 16 - 3x + 50v + 25w"),
        (6, "36(0,1) = q - 5 + 4A + 18B"),
        (8, "64(0,1) = q - 7 + 2x + 16y + 4a + 16b"),
    ] {
        assert!(
            answer(&format!("formula --order {order} --partition")).lines().any(|line| line == row),
            "{order}"
        );
    }
    let case = &json("formula --order 6 --partition")["cases"][1];
    assert_eq!((&case["index_of_2"], &case["denominator"]), (&1.into(), &36.into()));
    assert_eq!(
        case["numbers"][0].to_string(),
        serde_json::json!({"a":0,"b":0,"constant":-17,"q":1,"weights":{"A":-8,"B":6}}).to_string()
    );
}

#[test]
fn the_printed_formulas_give_the_printed_numbers() {
    for (q, parity) in [(37, "even"), (19, "odd")] {
        let formulas = json(&format!("formula --order 18 --numbers --parity {parity}"));
        let list = |value: &serde_json::Value| value.as_array().unwrap().clone();
        let sum = |sum: serde_json::Value| {
            json(&format!("sums --order 18 --field {q} --pair {},{}", sum["i"], sum["j"]))
        };
        let unknowns: Vec<_> = list(&formulas["sums"])
            .into_iter()
            .flat_map(|pair| list(&sum(pair)["sums"][0]["coefficients"]))
            .collect();
        for (form, number) in list(&formulas["numbers"])
            .iter()
            .zip(list(&json(&format!("numbers --order 18 --field {q}"))["numbers"]))
        {
            let weights = list(&form["weights"]).into_iter().flat_map(|weights| list(&weights));
            let total: i64 =
                weights.zip(&unknowns).map(|(w, x)| w.as_i64().unwrap() * x.as_i64().unwrap()).sum();
            assert_eq!(
                total + q + form["constant"].as_i64().unwrap(),
                324 * number["count"].as_i64().unwrap()
            );
        }
    }
}

#[test]
fn l_gives_both_orders() {
    for command in ["classes --format json", "formula --relations --format json"] {
        let both =
            answer(&format!("{command} --order 9")) + &answer(&format!("{command} --order 18 --parity odd"));
        assert_eq!(answer(&format!("{command} --l 3 --parity odd")), both);
    }
    let document = answer("formula --l 3 --format latex");
    assert_eq!(
        ["\\begin{document}", "\\end{document}", "Order"].map(|part| document.matches(part).count()),
        [1, 1, 2]
    );
}

#[test]
fn refusals_name_the_fix() {
    refused("formula --l 13 --numbers", "256");
    refused("formula --order 7 --partition", "3, 4, 5, 6 or 8");
    refused("numbers --order 7 --field 29 --partition", "we know the partitions of only five orders");
    refused("classes --l 3 --format csv", "--order");
    refused("sweep --order 7 --primes 1..9 --of partition", "3, 4, 5, 6 or 8");
    refused("sweep --order 4 --primes 1..9 --of numbers --n 1", "leave it out");
    refused("sweep --order 4 --primes 1..9 --of periods --plot a.svg", "leave it out");
    refused("sums --order 9 --field 19 --expansion 1e9", "limit");
    refused("gauss --order 3 --field 7 --power --digits 5", "cannot be used");
}
