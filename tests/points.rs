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
        let mut sides = ["0".to_owned(), c.to_string()];
        let mut ways = vec![0u64; q];
        ways[0] = 1;
        for (at, (a, d, on_right)) in terms.into_iter().enumerate() {
            sides[usize::from(on_right)] += &format!(" + {a}*x{at}^{d}");
            let a = if on_right { a * (plain.p - 1) } else { a };
            let mut next = ways.clone();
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
    assert_eq!("x^2 + y^2 - 1".parse::<DiagonalEquation>(), "x^2 + y^2 = 1".parse());
    assert_eq!(count("x + y^2 = x + 1", "7"), Ok(14u8.into()));
    let refusals =
        [("x*y = 1", "not diagonal"), ("y^2 = x^3 + x", "not diagonal"), ("", "expected a number")];
    for (equation, words) in
        refusals.into_iter().chain([("x^8192 + y^2 = 1", "limit is 4096"), ("x = 1 = y", "cannot read")])
    {
        assert!(count(equation, "65537").unwrap_err().to_string().contains(words), "{equation}");
    }
}

#[test]
fn names_that_read_two_ways_are_refused() {
    let cases = [
        ("x^2+xy+y^2=1", "x*y"),
        ("x^3+y^3+z^3 = 3xyz", "x*y*z"),
        ("xy = 1", "x*y"),
        ("a^2+2ab+b^2 = 1", "a*b"),
        ("a^2+ac = 1", "a*c"),
        ("pq = 1", "p*q"),
        ("ax^2+by^2 = 1", "a*x"),
        ("x1x2 + x3^2 = 1", "x1*x2"),
        ("alpha^2+alphabeta+beta^2 = 1", "alpha*beta"),
        ("x1^2 + 0x1 = y", "multiple of `x1`"),
        ("e^2 = 2e+3", "multiple of `e`"),
        ("y^2 = sqrt(2)", "`sqrt` is not"),
        ("m^2+mu+u^2 = 1", "m*u"),
        ("x^2 + z2 = 1", "z^2"),
        ("x^3!=1", "`!=`"),
        ("x^(y-y) = 1", "holds `y`"),
    ];
    for (equation, words) in cases {
        common::refused(count(equation, "7"), words);
    }
    common::refused(count("y^2 = x^3 + a", "GF(49, 'a')"), "generator");
    for names in [
        ["alpha", "beta"],
        ["x", "x1"],
        ["x1", "x12"],
        ["Omega_1", "α"],
        ["mu", "u"],
        ["a", "eta"],
        ["x_1", "x_2"],
    ] {
        let equation: DiagonalEquation = format!("{}³ + {}^{{3}} = 0b1", names[0], names[1]).parse().unwrap();
        assert!(equation.unknowns().eq(names));
        assert_eq!(equation.count_solutions(&Field::new(7).unwrap()), Ok(6u8.into()));
    }
}

#[test]
fn hours_of_work_are_refused() {
    let terms: Vec<_> = (0..256).map(|at| format!("x{at}^512")).collect();
    common::refused(count(&format!("{} = 1", terms.join("+")), "12289^256"), "limit of one hour");
}

/// A given modulus makes the count use the field itself, and not its least subfield.
#[test]
fn a_large_field_needs_no_modulus() {
    assert_eq!(count("x^2+y^2=1", "3^4096"), Ok(BigUint::from(3u8).pow(4096) - 1u8));
    let field: Field = "5^18".parse().unwrap();
    let modulus = Character::new(&field, 2).unwrap().modulus().unwrap().to_vec();
    let terms: Vec<_> = modulus.iter().enumerate().map(|(power, c)| format!("{c}*x^{power}")).collect();
    let whole = field.clone().with_modulus(&terms.join("+")).unwrap();
    for text in ["2x^4+y^8=3", "x^9+2y^7+z^21=0", "3x^24+y^6=2"] {
        let equation: DiagonalEquation = text.parse().unwrap();
        assert_eq!(equation.count_solutions(&field).unwrap(), equation.count_solutions(&whole).unwrap());
    }
}

/// Over the field of s² elements, a Fermat curve whose degree d divides s + 1 meets Weil's upper bound,
/// and over its quadratic extension the lower one.
#[test]
fn fermat_curves_where_minus_one_is_a_power_of_p() {
    for (p, j, d) in [(2u8, 1505, 3011u64), (2, 2046, 4093), (2, 40, (1 << 40) + 1), (3, 9, 19684)] {
        for lifts in (1..=2).filter(|lifts| 2 * j * lifts <= 4096) {
            let s = (-jacobi::BigInt::from(p).pow(j)).pow(lifts);
            let q = &s * &s;
            let points = &q + 1u8 - s * (d - 1) * (d - 2);
            let found = count(&format!("x^{d} + y^{d} + z^{d}"), &format!("{p}^{}", 2 * j * lifts));
            assert_eq!(found.map(Into::into), Ok(points * (q - 1u8) + 1u8), "degree {d}");
        }
    }
}

/// Each set of the small primes of 2^1155 + 1 has a common multiple of its own.
#[test]
fn a_closed_form_of_too_many_parts_is_refused() {
    let whole = (BigUint::from(1u8) << 1155u32) + 1u8;
    let primes = (3..200_000u32).filter(|&d| &whole % d == BigUint::ZERO && (2..d).all(|n| d % n != 0));
    let exponents = primes.map(BigUint::from).chain(vec![whole.clone(); 200]);
    let terms: Vec<_> = exponents.enumerate().map(|(at, d)| format!("x{at:03}^{d}")).collect();
    common::refused(count(&format!("{} = 1", terms.join("+")), "2^2310"), "common multiples");
}
