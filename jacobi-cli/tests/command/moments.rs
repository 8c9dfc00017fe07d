//! Moments need only traces.

use crate::common::{answer, answer_in, json, refused, refused_in};

#[test]
fn moments_reach_as_far_as_traces_unless_a_file_keeps_the_records() {
    // At some of these primes, the zeta function needs an extension of over 8192 bits.
    let sweep = "sweep --equation \"y^2 = x^49 - 1\" --primes 2^400..2^400+5000";
    refused(sweep, "limit");
    refused_in(tempfile::tempdir().unwrap().path(), &format!("{sweep} --moments --out a"), "limit");
    assert_eq!(
        answer(&format!("{sweep} --moments --format csv")),
        answer(&format!("{sweep} --moments --traces --format csv"))
    );
}

#[test]
fn moments_from_traces_are_those_of_the_zeta_functions() {
    let sweep = "sweep --equation \"y^2 = x^9 - 1\" --primes 1..300 --moments";
    let with_records = answer_in(tempfile::tempdir().unwrap().path(), &format!("{sweep} --out a"));
    assert_eq!(answer(sweep), with_records);
    assert_eq!(json(sweep)["sweep"]["traces"], false);
}
