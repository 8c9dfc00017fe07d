//! `--l`, and the fields that suit an order.

use crate::common::{answer, command, refused, refused_in};
use std::path::Path;

#[test]
fn l_prints_both_orders() {
    for line in
        ["sums", "sums --n -1 --expansion 3 --complex", "sums --indices 1,2,4", "numbers", "numbers --all"]
    {
        for field in ["19", "7^3"] {
            let of = |orders: &str, format: &str| {
                answer(&format!("{line} {orders} --field {field} --format {format}"))
            };
            let each = |format| ["--order 9", "--order 18"].map(|order| of(order, format));
            assert_eq!(of("--l 3", "text"), each("text").join("\n"));
            assert_eq!(of("--l 3", "json"), each("json").concat());
            let tables = each("csv");
            let [(header, odd), (same, even)] =
                tables.each_ref().map(|table| table.split_once('\n').unwrap());
            assert!(header == same && header.contains(",order,"));
            assert_eq!(of("--l 3", "csv"), format!("{header}\n{odd}{even}"));
        }
    }
}

/// Only the matrix of order 18 is so wide that it needs a package.
#[test]
fn both_orders_share_one_latex_document() {
    let document = answer("numbers --l 3 --field 2017 --all --format latex");
    let parts = ["\\documentclass", "\\usepackage", "\\begin{document}", "\\end{document}", "order:"];
    assert_eq!(parts.map(|part| document.matches(part).count()), [1, 1, 1, 1, 2]);
}

#[test]
fn characteristic_two_has_only_the_odd_order() {
    for name in ["sums", "numbers"] {
        let output = command(Path::new("."), &format!("{name} --l 3 --field 2^6")).output().unwrap();
        assert!(output.status.success());
        assert_eq!(output.stdout, answer(&format!("{name} --order 9 --field 2^6")).as_bytes());
        assert!(String::from_utf8_lossy(&output.stderr).contains("no character of order 18"));
    }
}

#[test]
fn what_holds_one_order_refuses_l() {
    let folder = tempfile::tempdir().unwrap();
    let refused = |line: &str, words| refused_in(folder.path(), line, words);
    for name in ["sums --field 19", "numbers --field 19", "classes"] {
        for option in ["--format gp", "--format sage", "--plot a.svg"] {
            refused(&format!("{name} --l 3 {option}"), "--order 9 or --order 18");
        }
        refused(&format!("{name} --l 9"), "odd prime");
        refused(&format!("{name} --l 3 --order 9"), "cannot be used with");
    }
    refused("sums --l 3 --numbers mine.csv", "--order 9 or --order 18");
    refused("sums --l 3 --characters 13.5,13.4", "cannot be used with");
    refused("sums --l 3", "give a field");
    refused("sums --l 7 --field 101", "1 mod 49 is 197");
    // The square 4 suits the order 9, but not 18.
    refused("numbers --l 3 --field 19 --generator 4", "18");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn the_numbers_of_two_orders_are_not_read_as_those_of_one() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["text", "json", "csv", "latex"] {
        std::fs::write(
            folder.path().join("both"),
            answer(&format!("numbers --l 3 --field 19 --format {format}")),
        )
        .unwrap();
        for order in [9, 18] {
            refused_in(folder.path(), &format!("sums --order {order} --numbers both"), "both");
        }
    }
}

#[test]
fn the_other_commands_point_to_order() {
    for name in ["periods --field 197", "gauss --field 197", "symbol --field 197 2", "sweep --primes 1..200"]
    {
        refused(&format!("{name} --l 7"), "give --order 49 or --order 98");
        refused(&format!("{name} --l=4"), "with --order");
        refused(&format!("{name} --l"), "with --order");
    }
}

#[test]
fn a_size_that_is_no_prime_power_gets_the_nearest_primes() {
    for name in ["sums", "numbers", "periods", "gauss", "symbol 2"] {
        refused(&format!("{name} --field 1000 --order 49"), "primes that are 1 mod 49 are 883 and 1373");
    }
    refused("sums --l 7 --field GF(1000)", "883 and 1373");
    for name in [
        "points --equation y^2=x^3+1 --field",
        "zeta --equation y^2=x^3+1 --field",
        "weights --length 3 --alphabet",
    ] {
        refused(&format!("{name} 1000"), "the nearest primes are 997 and 1009");
    }
}
