//! Point counts against a pass over the field, and the reader of equations.

mod common;

use common::{Plain, seeded};
use jacobi::{BigUint, Character, DiagonalEquation, Field};
use proptest::prelude::*;

fn count(equation: &str, field: &str) -> Result<BigUint, jacobi::Error> {
    equation.parse::<DiagonalEquation>()?.count_solutions(&field.parse()?)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn counts_equal_enumeration(
        q in prop::sample::select(vec![3, 4, 7, 13, 16, 19, 25, 27, 31, 37, 49, 61, 64, 81]),
        terms in prop::collection::vec((0..9usize, prop::sample::select(vec![1, 2, 3, 4, 5, 6, 9, 12, 18, 21, 40, 60]), any::<bool>()), 1..5),
        c in 0..3usize,
    ) {
        let plain = Plain::new(&Character::new(&Field::new(q).unwrap(), q - 1).unwrap());
        let (mut sides, mut ways) = (["0".to_owned(), c.to_string()], vec![0u64; q]);
        ways[0] = 1;
        for (at, (a, d, on_right)) in terms.into_iter().enumerate() {
            sides[usize::from(on_right)] += &format!(" + {a}*x{at}^{d}");
            let (a, mut next) = (if on_right { a * (plain.p - 1) } else { a }, ways.clone());
            for (sum, t) in (0..q).flat_map(|sum| (0..q - 1).map(move |t| (sum, t))) {
                next[plain.add(sum, a, plain.powers[t * d % (q - 1)])] += ways[sum];
            }
            ways = next;
        }
        prop_assert_eq!(count(&sides.join(" = "), &q.to_string()), Ok(ways[c % plain.p].into()), "{:?}", sides);
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn an_equation_is_refused_or_reads_back(text in "([-+*^ (xyé0-31]|\\)|x\\^2|\\+y){0,7}=([-+^ =xz0-9]){0,4}") {
        if let Ok(equation) = text.parse::<DiagonalEquation>() {
            prop_assert_eq!(equation.to_string().parse(), Ok(equation));
        }
    }
}

/// The order of the curve secp256k1 is published in SEC 2. It counts one point at infinity.
#[test]
fn a_curve_of_256_bits() {
    let order = BigUint::parse_bytes(b"FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141", 16);
    assert_eq!(count("y^2 = x^3 + 7", "2^256 - 2^32 - 977").ok().map(|affine| affine + 1u8), order);
}

#[test]
fn closed_forms_and_refusals() {
    assert_eq!(count("x^(2^127-2) = 1", "2^127-1"), Ok((u128::MAX / 2 - 1).into()));
    assert_eq!(count("x + y^2 = x + 1", "7"), Ok(14u8.into()));
    let refusals = [("x*y = 1", "not diagonal"), ("y^2 = x^3 + x", "not diagonal"), ("x^2 + 1", "no `=`")];
    for (equation, words) in
        refusals.into_iter().chain([("x^8192 + y^2 = 1", "limit is 4096"), ("x = 1 = y", "cannot read")])
    {
        assert!(count(equation, "65537").unwrap_err().to_string().contains(words), "{equation}");
    }
}
