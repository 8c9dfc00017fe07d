//! Input as a new user pastes it from a paper or from another program, and output that explains itself.

use crate::common::{answer, answer_in, json, refused};

#[test]
fn a_backslash_never_joins_two_values_on_one_line() {
    for text in ["1001\\7", "1001\\/7", "0x10\\1"] {
        refused(&format!("prove \"{text}\""), "backslash");
    }
    for text in ["1001 \\ 7", "1001\\ 7", "2^10 \\ (3)"] {
        refused(&format!("prove \"{text}\""), "cannot read");
    }
    refused("points --field 13 --equation \"y^2 = x^3 + 14\\2\"", "backslash");
    for text in ["100\\\n19", "10000 +\\ 19", "10019\\ "] {
        assert_eq!(json(&format!("prove \"{text}\"")), json("prove 10019"));
    }
}

#[test]
fn an_equation_cannot_state_its_field() {
    for end in ["(mod p)", "mod p", "mod13", "\\pmod{13}", "Modulo 13", "over F_p", "in F_q"] {
        refused(&format!("points --field 13 --equation \"y^2 = x^3 + 7 {end}\""), "--field");
    }
    assert_eq!(json("points --field 13 --equation \"m*o*d + x_i = 1\"")["solutions"], 13 * 13 * 13);
}

#[test]
fn points_and_zeta_read_the_same_homogeneous_curves() {
    type Form = fn(i64, i64, i64) -> i64;
    let curves: [(&str, bool, Form); 5] = [
        ("y^2*z + y*z^2 = x^3 - 7*z^3", true, |x, y, z| y * y * z + y * z * z - x.pow(3) + 7 * z.pow(3)),
        ("y^2*x + y*x^2 = z^3 - 7*x^3", true, |z, y, x| y * y * x + y * x * x - z.pow(3) + 7 * x.pow(3)),
        ("y^7 = x^2*(z-x)^3*z^2", false, |x, y, z| y.pow(7) - x * x * (z - x).pow(3) * z * z),
        ("y^2*z^3 = 2*(x+z)^2*(x-z)^3", false, |x, y, z| {
            y * y * z.pow(3) - 2 * (x + z).pow(2) * (x - z).pow(3)
        }),
        ("y^4 = 3*(x+z)*(x-z)^3", false, |x, y, z| y.pow(4) - 3 * (x + z) * (x - z).pow(3)),
    ];
    for (equation, is_smooth, form) in curves {
        for p in [13, 19, 23, 29] {
            let zeros = (0..p * p * p).filter(|n| form(n % p, n / p % p, n / p / p) % p == 0).count() as i64;
            let input = format!("--field {p} --equation \"{equation}\"");
            assert_eq!(json(&format!("points {input}"))["solutions"], zeros, "{input}");
            assert_eq!(json(&format!("points {input} --projective"))["solutions"], (zeros - 1) / (p - 1));
            let zeta = json(&format!("zeta {input}"));
            assert!(!is_smooth || zeta["points"] == (zeros - 1) / (p - 1), "{input}");
        }
    }
}

#[test]
fn fields_and_curves_may_be_written_as_in_sage() {
    let order = |field: &str, equation: &str| {
        json(&format!("zeta --field {field} --equation \"{equation}\""))["jacobian"].clone()
    };
    for field in ["GF(7^2,'a')", "GF(7,2,name='a')", "\"GF(49, ‘a’)\"", "49 --modulus a^2+6*a+3"] {
        assert_eq!([order(field, "y^2 = x^3 + a"), order(field, "y^2 = x^3 + a^-1")], [37, 61]);
        assert_eq!(order(field, "[0, a⁻¹]"), 61);
    }
    assert_eq!(order("GF(49,'a') --modulus x^2+1", "[0, 1+a]"), order("49 --modulus a^2+1", "[0, 1+a]"));
    assert_eq!(
        [order("19", "[0,0,1,0,-7]"), order("19", "[0, 11]"), order("19", "[x^3 + 1,018 - y^2]")],
        [27, 12, 12]
    );
    refused("zeta --field GF(49,'a') --modulus u^2+1 --equation [0,u]", "named `a`");
    refused("zeta --field GF(49,'a+1') --equation [0,1]", "not a name");
    refused("points --field 19 --equation [1,228]", "put a space after each comma");
    assert_eq!(order("19", "[0,432]"), order("19", "y^2 = x^3 + 432"));
    refused("zeta --field 19 --equation [0,1,2]", "[a4, a6]");
    refused("zeta --field 19 --equation \"y^2 = x^3 + x^-1\"", "divides by");
    refused("zeta --field 19 --equation \"y^2 = x^3 + 0^-1\"", "divides by zero");
}

#[test]
fn a_refusal_states_the_limit_that_applied() {
    refused("gauss --order 3 --field 2199023255579^2", "p < 2^40");
    refused("sums --order 4093 --field 49117 --expansion 10000", "one hour");
}

#[test]
fn a_partition_names_its_table() {
    let job = "numbers --partition --order 8 --field 7369";
    assert_eq!(json(job)["index_of_2"], 2);
    assert!(answer(job).ends_with("index_of_2 = 2\n"));
    let table = answer(&format!("{job} --format csv"));
    assert!(table.contains(",index_of_2\n") && table.ends_with(",2\n"), "{table}");
    assert!(json("numbers --partition --order 4 --field 13").get("index_of_2").is_none());
}

#[test]
fn a_new_l_has_its_place_in_both_tables_of_classes() {
    let text = answer("classes --order 289");
    let (_, table) = text.split_once("saved\n").unwrap();
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split_whitespace().take(2).collect()).collect();
    assert_eq!(
        [&rows[4], &rows[5], &rows[6], &rows[11]],
        [&["13", "169"], &["17", "289"], &["3", "18"], &["17", "578"]]
    );
}

#[test]
fn a_picture_labels_every_point_and_shows_the_field_as_typed() {
    let folder = tempfile::tempdir().unwrap();
    for (e, field) in [(49, "2^127-1"), (578, "3469")] {
        answer_in(folder.path(), &format!("sums --order {e} --field {field} --plot s.svg"));
        let svg = std::fs::read_to_string(folder.path().join("s.svg")).unwrap();
        let labels = svg
            .lines()
            .filter_map(|line| line.split(", ").map(|n| n.parse().ok()).collect::<Option<Vec<i32>>>());
        let labelled: Vec<_> = labels.flatten().collect();
        assert!((2..e - 1).all(|n| labelled.contains(&n)) && svg.contains(&format!("field {field},")), "{e}");
    }
}

#[test]
fn a_formula_defines_its_symbols() {
    let text = answer("formula --order 7");
    for words in
        ["ζ = exp(2πi/7)", "(a,b) counts the v", "(a,b) runs over the terms in the braces", "J(i,j) is"]
    {
        assert!(text.contains(words), "{words}");
    }
}
