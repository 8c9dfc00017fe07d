//! A warning for names such as `x2`, which a paste makes of x².

use crate::progress;
use jacobi::expression::parse_fractional_equation;

/// Warns if polynomials or equations that share their names look as if they had lost their superscripts.
pub fn warn(texts: &[&str]) {
    let names = suspects(texts);
    for text in texts {
        if let Some(name) = names.iter().find(|name| text.contains(*name)) {
            let raise = |name: &str| {
                let digit = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
                name[..1].chars().chain(name[1..].bytes().filter_map(digit)).collect()
            };
            let [text, raised, typed] = [
                (*text).into(),
                rewritten(text, &names, raise),
                rewritten(text, &names, |name| format!("{}^{}", &name[..1], &name[1..])),
            ]
            .map(jacobi::expression::brief);
            progress::note(format_args!(
                "warning: in `{text}`, `{name}` is read as one name. If you meant {raised}, write {typed}"
            ));
        }
    }
}

/// The names of one letter and a number from 2 on, longest first. An index is more likely if any such name has an
/// exponent, or if there is one like x1.
fn suspects(texts: &[&str]) -> Vec<String> {
    let index = |name: &str| name.strip_prefix(|c: char| c.is_ascii_alphabetic())?.parse::<u32>().ok();
    let mut names = Vec::new();
    for difference in texts.iter().flat_map(|text| parse_fractional_equation(text)) {
        let mut powers = difference.terms.0.keys().flatten();
        if powers.any(|(name, power)| index(name).is_some() && power.bits() > 1) {
            return Vec::new();
        }
        names.extend(difference.names.into_iter().filter(|name| index(name).is_some()));
    }
    if names.iter().any(|name| index(name) < Some(2)) {
        return Vec::new();
    }
    names.sort_by_key(|name| std::cmp::Reverse(name.len()));
    names
}

/// The text with each of the names replaced, and with spaces round each `+`.
fn rewritten(text: &str, names: &[String], replace: impl Fn(&str) -> String) -> String {
    let text = names.iter().fold(text.replace('+', " + "), |text, name| text.replace(name, &replace(name)));
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn only_a_name_that_may_be_a_power_is_suspect() {
    assert_eq!(suspects(&["y2 = x3 + x12 + 0x7"]), ["x12", "x3", "y2"]);
    for texts in [&["x1 + x2 = 1"][..], &["x2^3 + x3 = 1"], &["z2^2 + 1", "z2 + 3"], &["x_2 + alpha2"]] {
        assert!(suspects(texts).is_empty(), "{texts:?}");
    }
}
