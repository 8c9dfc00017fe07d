//! The commands `zeta` and `points`, on curves of three terms.

use crate::common::{answer, command, json, refused};

#[test]
fn each_format_holds_the_polynomial() {
    let expected = [
        ("text", "jacobian    125\n\nL(T) = 1 + T - 9*T^2 + 11*T^3 + 121*T^4\n"),
        ("json", r#""genus":2,"polynomial":[1,1,-9,11,121],"trace":-1,"points":13,"jacobian":125}"#),
        ("csv", ",c4\n11,,0 - x^5 + y^2 + y = 0,2,-1,13,125,1,1,-9,11,121\n"),
        ("gp", "  121\n];}\nL = Polrev(coefficients, 'T);\ncurve_genus = 2;"),
        ("sage", "  121\n]\nL = ZZ['T'](coefficients)"),
        ("latex", "+ 121T^{4}"),
    ];
    for (format, words) in expected {
        let printed = answer(&format!("zeta --field 11 --equation y^2+y=x^5 --format {format}"));
        assert!(printed.contains(words), "{printed}");
    }
}

#[test]
fn the_modulus_names_the_element_unless_it_is_in_x() {
    let line = "points --field 31^2 --equation y^2=x^3+4*(1+u) --modulus";
    assert!(
        answer(&format!("{line} u^2+1"))
            .ends_with("unknowns    x, y\nequation    -4*u - x^3 + y^2 = 4\nsolutions   1007\n")
    );
    assert_eq!(json(&format!("{line} x^2+1"))["solutions"], 961 * 961);
    let note = command(".".as_ref(), &format!("{line} x^2+1")).output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&note).contains("x is an unknown"));
}

#[test]
fn projective_points() {
    assert_eq!(json("points --projective --field 8 --equation x^3*y+y^3*z+z^3*x=0")["solutions"], 24);
    refused("points --projective --field 7 --equation y^2=x^3+1", "homogeneous");
    refused("zeta --field 5 --equation y^2=x^5+1", "bad reduction at p = 5");
}

#[test]
fn a_count_in_csv_states_the_modulus_that_its_coefficients_use() {
    let printed =
        crate::common::answer("points --field 7^2 --modulus u^2+1 --equation y^2=x^3+u --format csv");
    let lines: Vec<_> = printed.lines().collect();
    assert!(lines[0] == "field,equation,solutions,modulus" && lines[1].ends_with(",u^2 + 1"), "{printed}");
}
