//! Fields and a user's own numbers: what is accepted, and what each refusal says.

mod common;

use common::refused;
use jacobi::{BigInt, BigUint, Character, CyclotomicNumbers, Field, Order, Parity, parse_integer};

#[test]
fn fields() {
    for q in [-7, 0, 1, 100, 1729, 36] {
        refused(Field::new(q), "not a prime");
    }
    refused("2^9000".parse::<Field>(), "limit");
    assert_eq!("(2^61-1)^6".parse::<Field>().unwrap().degree(), 6);
    let field = || Field::new(64).unwrap();
    refused(field().with_modulus("(x^3+x+1)*(x^3+x^2+1)"), "reducible");
    refused(field().with_modulus("2*x^6+x+1"), "degree 1");
    refused(field().with_modulus("y^6+y+1+x-x"), "one name");
    refused(field().with_modulus("t^6+t+1").unwrap().with_generator("x"), "one name");
    refused(field().with_generator("x").unwrap().with_modulus("t^6+t+1"), "one name");
    let written = |name: &str| field().with_modulus(&format!("{name}⁶ + {name} + 1"))?.with_generator(name);
    assert_eq!(written("α").unwrap(), written("x").unwrap());
    for generator in ["2+x-x", "19x+2", "2+0t"] {
        refused(Field::new(19).unwrap().with_generator(generator), "is an integer");
    }
    refused(Character::new(&field().with_generator("x^3").unwrap(), 9), "generator");
    refused(Character::new(&Field::new(101).unwrap(), 49), "197");
    refused(Character::new(&Field::new(7).unwrap(), 5), "7^4");
    refused(Character::new(&Field::new(307).unwrap(), 10), "311");
}

/// The primes are from PARI/GP.
#[test]
fn a_refused_size_comes_with_primes_that_fit() {
    let field = |text, e| Field::parse_for(text, Order::new(e).ok());
    refused(
        field("10^30", 49),
        "1 mod 49 are 999999999999999999999999997613 and 1000000000000000000000000000651",
    );
    refused(field("GF(10, 3)", 49), "883 and 1373");
    for text in ["-7", "0", "1", "196"] {
        refused(field(text, 49), "the nearest prime that is 1 mod 49 is 197");
    }
    refused(field("6", 0), "the nearest primes are 5 and 7");
    refused(field("10^2000", 49), "choose a prime power that is 1 mod 49");
}

#[test]
fn notations_for_a_field() {
    let spellings = [
        "GF(7^3)",
        " GF( 343 )",
        "GF(7, 3)",
        "F_{7^3}",
        "F_343",
        "𝔽_{7³}",
        "$\\mathbb{F}_{7^3}$",
        "FiniteField(7**3)",
        "{\\mathbb F}_{7^3}",
        "\\mathbb F_{343}",
        "\\text{GF}(7^3)",
        "\\operatorname{GF}(343)",
        "\\F_{343}",
    ];
    for text in spellings {
        assert_eq!(text.parse(), Field::new(343), "{text}");
    }
    assert_eq!("GF(10,009)".parse(), Field::new(10009));
    refused("GF(2,111)".parse::<Field>(), "2111 or q = 2^111");
    refused("GF(6)".parse::<Field>(), "not a prime");
    for text in ["GF(7)^3", "F5", "GF(7)*(49)", "GF(p)", "GF()", "{\\mathbb F_7", "\\mathbb{Z}_7"] {
        assert!(text.parse::<Field>().is_err(), "{text}");
    }
}

/// Results depend on these, so they must never change. The values are from PARI/GP.
#[test]
fn default_moduli_and_generators() {
    let numeral =
        |digits: &[BigUint], p: &BigUint| digits.iter().rfold(BigUint::ZERO, |n, digit| n * p + digit);
    for (q, e, modulus, generator) in [
        ("2^42", 49, "2^42+39", "6"),
        ("3^35", 242, "3^35+11", "5"),
        ("2^110", 121, "2^110+83", "2"),
        ("2^156", 169, "2^156+105", "2"),
        ("1000037^4", 10, "1000037^4+1000038", "1000041"),
        ("2^127-1", 49, "0", "3"),
    ] {
        let chi = Character::new(&q.parse().unwrap(), e).unwrap();
        let p = chi.field().characteristic();
        let found =
            [chi.modulus().unwrap_or(&[]), chi.generator()].map(|digits| BigInt::from(numeral(digits, p)));
        assert_eq!(found, [modulus, generator].map(|text| parse_integer(text).unwrap()), "{q}");
    }
}

#[test]
fn own_numbers_are_validated() {
    let from = |e, parity, counts: &[i64]| {
        CyclotomicNumbers::from_counts(Order::new(e).unwrap(), parity, counts.to_vec())
    };
    refused(from(3, Parity::Even, &[0, 0, 1]), "4 classes");
    refused(from(3, Parity::Even, &[0, -1, 2, 1]), "(0,1) is negative");
    refused(from(3, Parity::Even, &[1, 0, 1, 1]), "not 1 mod 3");
    refused(from(3, Parity::Odd, &[0, 0, 1, 1]), "even order");
    refused(from(3, Parity::Even, &[3, 0, 0, 1]), "row 0");
    refused(from(3, Parity::Even, &[1, 0, 0, 2]), "identity");
    refused(from(2, Parity::Even, &[0, 3]), "parity");
    refused(from(2, Parity::Even, &[4, 5]), "21 is not a prime");
}

/// Among all small tables of order 5, those that pass are the ones that a generator gives.
#[test]
fn only_true_numbers_pass() {
    let order = Order::new(5).unwrap();
    let mut passed = Vec::new();
    let mut near_misses = 0;
    for digits in 0..5u32.pow(7) {
        let counts = (0..7).map(|at| digits / 5u32.pow(at) % 5);
        match CyclotomicNumbers::from_counts(order, Parity::Even, counts) {
            Ok(numbers) => passed.push(numbers),
            Err(error) => near_misses += usize::from(error.to_string().contains("conj(J) = q fails")),
        }
    }
    assert!(near_misses > 0);
    for (p, generators) in [(11u32, [2, 6, 7, 8]), (31, [3, 11, 12, 17]), (41, [6, 7, 11, 12])] {
        let of = |g: u32| Character::new(&Field::new(p).unwrap().with_generator(&g.to_string()).unwrap(), 5);
        let truths = generators.map(|g| of(g).unwrap().numbers().unwrap());
        let found: Vec<_> =
            passed.iter().filter(|numbers| numbers.field_size() == &BigUint::from(p)).collect();
        assert!(found.len() == 4 && found.iter().all(|numbers| truths.contains(numbers)), "p = {p}");
    }
}
