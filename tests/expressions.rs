//! Expressions: what people paste, what is refused, and a comparison with a plain evaluator.

mod common;

use common::{refused, seeded};
use jacobi::expression::{parse_fractional_equation, parse_list_item};
use jacobi::{BigInt, parse_integer};
use proptest::prelude::*;

#[test]
fn what_people_paste() {
    let cases: [(i128, &[&str]); 12] = [
        (
            343,
            &[
                "7^3",
                "7**3",
                "7³",
                "7^{3}",
                "$7^{3}$",
                "0x157",
                "0X1_57",
                "0o527",
                "0b101010111",
                "343.",
                "0343",
            ],
        ),
        (512, &["2^3^2", "2^3²", "1 << 9", "4*2<<3<<3", "2¹⁰⁻¹", "\\frac{2^{10}}{2}", "2^10/2", "[2]^9"]),
        (-4, &["-2^2", "−2²", "1–5", "1 — 5", "1‐5", "－4", "8/-2", "2-3!"]),
        (
            2500,
            &[
                "2.5E+3",
                "25e2",
                "2,500",
                "2 500",
                "2\u{202f}500",
                "2'500",
                "2{,}500",
                "2\\,500",
                "2_500",
                "25.e2",
            ],
        ),
        (
            1_000_003,
            &["1,000,003", "1.000.003", "1\u{a0}000\u{a0}003", "1,000,\n003", "1 000\n003", "10\\\n00003"],
        ),
        (
            23,
            &[
                " 2 ** 5 - 3 * (4 − 1) ",
                "4! - 1",
                "4#*4-1",
                "\\left(3 \\cdot 8\\right) - 1",
                "\u{feff}2\u{200b}3",
            ],
        ),
        (14, &["2(3+4)", "2×7", "28/2", "7/7*14", "2 \\times 7"]),
        (1, &["0^0", "0!", "1#", "-(-1)^(10^99+1)", "5-2-2"]),
        (64, &["2^3!", "2^{3!}", "(2^3)^2"]),
        (200_560_490_131, &["31#+1", "36# + 1"]),
        (
            (1 << 89) - 1,
            &["618970019642690137\n449562111", "618970019642\\\r\n  690137449562111", "(1 << 89) - 1"],
        ),
        ((1 << 61) - 1, &["0x1FFFFFFF\n  FFFFFFFF", "2⁶¹ – 1", "2^61-0x1"]),
    ];
    for (value, spellings) in cases {
        for text in spellings {
            assert_eq!(parse_integer(text), Ok(value.into()), "{text}");
        }
    }
    assert_eq!(parse_integer("2^255-0x13"), Ok((BigInt::from(1) << 255) - 19));
}

#[test]
fn each_refusal_names_its_cause() {
    let cases: [(&str, &[&str]); 13] = [
        (
            "too large",
            &["10^10^10", "1e99999999999999999999", "2^65536", "1e30000", "100000000!", "(2^99)#", "1<<2^40"],
        ),
        ("not an integer", &["nineteen", "7+0foo", "13+x-x", "x^0", "0x", "0xg", "2x3", "1e", "0*(n!)"]),
        ("not exact", &["10/3", "10/3*3", "\\frac{1}{2}"]),
        ("by zero", &["5/0", "0/(1-1)"]),
        (
            "threes",
            &["1,5", "0,123", "1,0000", "1234,567", "97 56", "1,000 000", "1.2.3", "1,000.5", "101_2"],
        ),
        ("decimal mark", &["1,234e3", "1,234×10^3"]),
        ("no decimal point", &["1.5", "1.000", "1.25e1"]),
        ("`<<`", &["1<<89-1", "1+2<<3", "3<<2*4"]),
        ("brackets", &["5!!", "3!#", "2²^3", "2^{3}!"]),
        ("a/(b*c)", &["6/2(1+2)"]),
        ("one number or several", &["97\n561"]),
        ("in base", &["0b12", "0o8", "0x1G"]),
        (
            "cannot read",
            &["", "2^-1", "(1", "1)", "(1]", "7^", "1..2", "1e-3", "(-1)!", "2ⁿ", "101₂", "7//2", "1, 000"],
        ),
    ];
    for (words, texts) in cases {
        texts.iter().for_each(|text| refused(parse_integer(text), words));
    }
    for text in ["(".repeat(9999), "-".repeat(9999) + "1", "1^".repeat(9999) + "1", "\\frac{".repeat(9999)] {
        refused(parse_integer(&text), "nested too deeply");
    }
}

#[test]
fn an_item_of_a_list_is_one_exact_number() {
    for text in ["1,000,003", "1 000 003", "1.000.003", "1_000_003", "10\\\n00003", "1.000003E+6", "1e6 + 3"]
    {
        assert_eq!(parse_list_item(text), Ok(1_000_003.into()), "{text}");
    }
    for text in ["101,103", "2^7-1 127", "101,\n103", "1000000007\n1000000009", "101 -103"] {
        assert!(parse_integer(text).is_ok(), "{text}");
        refused(parse_list_item(text), "list");
    }
    for text in ["2.5E+3", "1e+18", "2.3e18"] {
        refused(parse_list_item(text), "rounded");
    }
}

/// Valid texts, cut into their tokens at the spaces.
const VALID: [&str; 9] = [
    "101",
    "2 ^ 61 - 1",
    "( 10 ^ 23 - 1 ) / 9",
    "3 * 5! + 0x1F",
    "y ^ 2 = x ^ 3 + 2",
    "y ² + y = 3 x ⁵ - 7",
    "x1 ^ 3 + x2 ^ 3 + alpha ^ 3",
    "y ^ 7 = x ^ 2 * ( 1 - x ) ^ 3",
    "y ^ {2} == \\frac{1}{2} x ^ {5} + x",
];
const WORDS: [&str; 12] = ["a", "I", "eq", "or", "in", "pi", "and", "mod", "curve", "where", "prime", "Fp"];
const BRACKETS: [&str; 13] =
    ["(", ")", "[", "]", "{", "}", "(2)", "[2]", "{2}", "(a)", "[i]", "(see 2)", "[1,2]"];
const SUBSCRIPTS: [&str; 6] = ["_1", "_2", "_10", "_{2}", "_p", "₂"];
const COMMENTS: [&str; 10] = ["#", "# 2", "# a", "#x", "// x", "/* x */", "% 2", "-- a", "; 2", "! x"];

#[test]
fn a_stray_piece_is_refused_or_changes_nothing() {
    use prop::sample::{Index, select};
    let read = |text: &str| {
        let equation = parse_fractional_equation(text).ok().map(|read| (read.terms, read.names));
        (parse_integer(text).ok(), equation)
    };
    let stray = prop_oneof![
        select(&WORDS[..]).prop_map(|word| format!(" {word} ")),
        (select(&BRACKETS[..]), select(&["", " "][..]))
            .prop_map(|(bracket, space)| [space, bracket, space].concat()),
        select(&SUBSCRIPTS[..]).prop_map(String::from),
        select(&COMMENTS[..]).prop_map(|comment| format!(" {comment}")),
    ];
    let check = |(valid, stray, place): (&str, String, Index)| {
        let mut tokens: Vec<_> = valid.split(' ').collect();
        let (integer, equation) = read(&tokens.concat());
        prop_assert!(equation.is_some() && integer.is_some() != valid.contains(['y', 'p']), "{}", valid);
        let is_comment = COMMENTS.contains(&stray.trim());
        let at = if is_comment { tokens.len() } else { place.index(tokens.len() + 1) };
        // A subscript of a letter is its index.
        if SUBSCRIPTS.contains(&&*stray) && at > 0 && tokens[at - 1].starts_with(char::is_alphabetic) {
            return Ok(());
        }
        // Two hexadecimal digits after `_` are one more byte.
        if stray == "_10" && at > 0 && tokens[at - 1].starts_with("0x") {
            return Ok(());
        }
        tokens.insert(at, &stray);
        let text = tokens.concat();
        let (new_integer, new_equation) = read(&text);
        prop_assert!(new_integer.is_none() || new_integer == integer, "{}", text);
        prop_assert!(new_equation.is_none() || new_equation == equation, "{}", text);
        Ok(())
    };
    let cases = (select(&VALID[..]), stray, any::<Index>());
    proptest::test_runner::TestRunner::new(seeded(10_000)).run(&cases, check).unwrap();
}

/// The plain evaluator: it cuts the text at its loosest operator, with the precedence of Python.
fn plain(text: &str) -> Option<BigInt> {
    let text = text.trim();
    let mut depth = 0;
    let outer = text.char_indices().filter(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == i32::from(c == '(')
    });
    let outer: Vec<_> = outer.collect();
    let follows_value =
        |at: usize| text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || ")!#._".contains(c));
    let last = |signs: &str| outer.iter().rfind(|&&(at, c)| signs.contains(c) && follows_value(at)).copied();
    let small = |text: &str| u32::try_from(plain(text)?).ok();
    if let Some((at, _)) = last("<") {
        return Some(plain(&text[..at])? << small(text[at..].strip_prefix("<<")?)?);
    }
    if let Some((at, _)) = last("+-") {
        return Some(plain(&text[..at])? + plain(&text[at..])?);
    }
    if let Some((at, sign)) = last("*/(") {
        let a = plain(&text[..at])?;
        let b = plain(&text[at + usize::from(sign != '(')..])?;
        return if sign == '/' {
            (b != BigInt::ZERO && &a % &b == BigInt::ZERO).then(|| a / b)
        } else {
            Some(a * b)
        };
    }
    if let Some(rest) = text.strip_prefix(['+', '-']) {
        return plain(rest).map(|value| if text.starts_with('-') { -value } else { value });
    }
    if let Some(&(at, _)) = outer.iter().find(|(_, c)| *c == '^') {
        let base = plain(&text[..at])?;
        let exponent = plain(&text[at + 1..])?.to_biguint()?;
        // Only 0 and ±1 have larger powers.
        return Some(base.pow(u32::try_from(&exponent).unwrap_or(2 + u32::from(exponent.bit(0)))));
    }
    if let Some(rest) = text.strip_suffix(['!', '#']) {
        let is_factor = |n: &u32| text.ends_with('!') || (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        return Some((2..=small(rest)?).filter(is_factor).map(BigInt::from).product());
    }
    if let Some(inner) = text.strip_prefix('(') {
        return plain(inner.strip_suffix(')')?);
    }
    let digits = text.trim_end_matches('.').replace('_', "");
    if let Some((digits, radix)) =
        [("0x", 16), ("0b", 2)].iter().find_map(|(p, r)| Some((digits.strip_prefix(p)?, *r)))
    {
        return BigInt::parse_bytes(digits.as_bytes(), radix);
    }
    let groups: Vec<_> = digits.split([',', ' ', '.']).collect();
    let is_grouped =
        groups[1..].iter().all(|group| group.len() == 3) && (groups.len() == 1 || groups[0].len() <= 3);
    groups.concat().parse().ok().filter(|_| is_grouped && digits.matches('.').count() != 1)
}

/// Each piece as the plain evaluator reads it, and in other spellings.
const PIECES: [&[&str]; 22] = [
    &["0"],
    &["1"],
    &["2"],
    &["3"],
    &["12"],
    &["000"],
    &["0x1f", "0X1F"],
    &["0b"],
    &[","],
    &[" ", "\u{2009}"],
    &["+"],
    &["-", "−", "–"],
    &["*", "×", "·"],
    &["/", "÷"],
    &["^"],
    &["<<"],
    &["!"],
    &["#"],
    &["("],
    &[")"],
    &["x"],
    &["."],
];

#[test]
fn no_accepted_expression_differs_from_the_plain_evaluator() {
    let one = |range| (range, 0..3usize).prop_map(|piece| vec![piece]);
    let formed = one(0..7usize).prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            4 => (inner.clone(), one(10..16), inner.clone()).prop_map(|(a, sign, b)| [a, sign, b].concat()),
            2 => inner.clone().prop_map(|a| [vec![(18, 0)], a, vec![(19, 0)]].concat()),
            1 => (inner.clone(), one(16..18)).prop_map(|(a, sign)| [a, sign].concat()),
            1 => (one(1..5), one(8..10), inner).prop_map(|(a, mark, b)| [a, mark, vec![(5, 0)], b].concat()),
        ]
    });
    // Half of the texts get a stray piece.
    let stray = prop::option::of((any::<prop::sample::Index>(), (0..PIECES.len(), 0..3usize)));
    let texts = (formed, stray).prop_map(|(mut pieces, stray)| {
        stray.into_iter().for_each(|(place, piece)| pieces.insert(place.index(pieces.len() + 1), piece));
        pieces
    });
    let accepted = std::cell::Cell::new(0);
    let check = |pieces: Vec<(usize, usize)>| {
        let spell = |&(at, style): &(usize, usize)| PIECES[at][style % PIECES[at].len()];
        let typed: String = pieces.iter().map(spell).collect();
        let canonical = pieces.iter().map(|&(at, _)| PIECES[at][0]).collect::<String>().replace("**", "^");
        match parse_integer(&typed) {
            Ok(value) => {
                prop_assert_eq!(Some(value), plain(&canonical), "{}", typed);
                accepted.set(accepted.get() + 1);
            }
            Err(error) => {
                prop_assert!(error.to_string().contains(&typed.chars().take(90).collect::<String>()))
            }
        }
        Ok(())
    };
    proptest::test_runner::TestRunner::new(seeded(10_000)).run(&texts, check).unwrap();
    assert!(accepted.get() > 2000, "only {} were accepted", accepted.get());
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn any_text_is_refused_or_reads_back(text in r"([-+*^(){}$ 0-9.,exé_²⁻₁!\n\\]|\\frac|\\,){0,12}") {
        if let Ok(value) = parse_integer(&text) {
            prop_assert_eq!(parse_integer(&value.to_string()), Ok(value));
        }
    }
}
