//! CSV holds nothing that a spreadsheet would take for a formula.

use crate::common::{answer, json};

/// The cells under a column's name, after a check of every cell. No cell here is quoted.
fn column(line: &str, name: &str) -> Vec<String> {
    let text = answer(&line.replacen(' ', " --format csv ", 1));
    let rows: Vec<Vec<_>> = text.lines().map(|row| row.split(',').collect()).collect();
    for cell in rows.iter().flatten().filter(|cell| cell.starts_with(['=', '+', '-', '@'])) {
        let is_number = cell.parse::<f64>().is_ok() && cell.ends_with(|c: char| c.is_ascii_digit());
        assert!(cell.starts_with('-') && is_number, "{line}: {cell}");
    }
    let at = rows[0].iter().position(|&cell| cell == name).unwrap();
    rows[1..].iter().map(|row| row[at].into()).collect()
}

#[test]
fn an_equation_keeps_its_meaning() {
    let solutions = |equation: &str| json(&format!("points --field 13 --equation \"{equation}\""));
    for command in ["points --field 13", "zeta --field 13", "sweep --primes 11..20"] {
        for equation in ["y^2=x^3+7", "y^2=x^5/2+x"] {
            let cells = column(&format!("{command} --equation {equation}"), "equation");
            assert!(cells[0].starts_with("0 - "), "{cells:?}");
            assert_eq!(solutions(&cells[0])["solutions"], solutions(equation)["solutions"]);
        }
    }
}

#[test]
fn an_element_keeps_its_meaning_and_a_number_stays_one() {
    let line = "symbol --order 18 --field 7^3 --";
    let typed = format!("{line} -3 -x+1 +x \" -2^2\" --x －x x-1");
    let cells = column(&typed, "element");
    assert_eq!(cells, ["-3", "0 - x+1", "0 + x", "0 - 2^2", "0 - -x", "0 － x", "x-1"]);
    assert_eq!(column(&format!("{line} \"{}\"", cells.join("\" \"")), "index"), column(&typed, "index"));
}

#[test]
fn a_label_is_also_two_integers() {
    assert_eq!(["modulus", "index"].map(|name| column("gauss --character 101.10", name)), [["101"], ["10"]]);
}
