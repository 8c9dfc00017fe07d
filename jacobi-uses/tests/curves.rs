//! Curves of three terms against a pass over F_q and F_(q²).

#[path = "../../tests/common/mod.rs"]
mod common;

use common::{Plain, prime_field, refused, seeded};
use jacobi::{BigInt, BigUint, Character, Field};
use jacobi_uses::{Curve, Equation, Zeta};
use num_integer::Integer;
use proptest::prelude::*;

/// The logarithm of the coefficient in F_q, and the exponents of x and y.
type Term = (usize, [usize; 2]);

fn tables(q: usize) -> (Plain, Field) {
    let chi = Character::new(&Field::new(q).unwrap(), q - 1).unwrap();
    let field = chi.modulus().map_or(chi.field().clone(), |modulus| {
        let terms: Vec<_> = modulus.iter().enumerate().map(|(t, c)| format!("{c}*g^{t}")).collect();
        chi.field().clone().with_modulus(&terms.join("+")).unwrap()
    });
    (Plain::new(&chi), field)
}

/// With Conway polynomials, the generator of F_q is g^(q+1) in F_(q²).
fn text(plain: &Plain, terms: &[Term]) -> String {
    let g = if plain.p == plain.q { plain.powers[1 % (plain.q - 1)].to_string() } else { "g".into() };
    terms
        .iter()
        .map(|(t, [a, b])| format!("x^{a}*y^{b}/{g}^{}", plain.q - 1 - t))
        .collect::<Vec<_>>()
        .join("+")
        + "=0"
}

/// The solutions whose coordinates have these logarithms, where `None` is 0.
fn solutions(plain: &Plain, terms: &[Term], logs: &[Option<usize>]) -> usize {
    let value = |(t, powers): &Term, point: [Option<usize>; 2]| {
        let log = powers
            .iter()
            .zip(point)
            .filter(|(power, _)| **power > 0)
            .try_fold(*t, |sum, (power, log)| Some(sum + power * log?));
        log.map_or(0, |log| plain.powers[log % (plain.q - 1)])
    };
    let points = logs.iter().flat_map(|&x| logs.iter().map(move |&y| [x, y]));
    points
        .filter(|&point| terms.iter().fold(0, |sum, term| plain.add(sum, 1, value(term, point))) == 0)
        .count()
}

/// The points of the smooth model: those off the axes, and for each side of the Newton triangle the
/// roots of its binomial.
fn points(plain: &Plain, terms: &[Term]) -> usize {
    let units: Vec<_> = (0..plain.q - 1).map(Some).collect();
    let side = |at: usize| {
        let [(s, a), (t, b)] = [terms[at], terms[(at + 1) % 3]];
        let length = a[0].abs_diff(b[0]).gcd(&a[1].abs_diff(b[1]));
        (0..plain.q - 1)
            .filter(|w| plain.add(plain.powers[s], 1, plain.powers[(t + length * w) % (plain.q - 1)]) == 0)
            .count()
    };
    solutions(plain, terms, &units) + (0..3).map(side).sum::<usize>()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn random_curves(
        q in prop::sample::select(vec![3usize, 4, 4, 5, 7, 8, 9, 9, 11, 13, 16]),
        terms in prop::array::uniform3((0..999usize, prop::array::uniform2(0..7usize))),
    ) {
        let terms = terms.map(|(t, powers)| (t % (q - 1), powers));
        let [u, v] = [0, 1].map(|at| [0, 1].map(|axis| terms[at].1[axis] as i64 - terms[2].1[axis] as i64));
        let determinant = u[0] * v[1] - u[1] * v[0];
        prop_assume!(determinant != 0);
        let (plain, field) = tables(q);
        let curve: Curve = text(&plain, &terms).parse().unwrap();
        let all: Vec<_> = (0..q - 1).map(Some).chain([None]).collect();
        prop_assert_eq!(curve.equation().count_solutions(&field), Ok(solutions(&plain, &terms, &all).into()), "{}", curve);
        prop_assert_eq!(curve.to_string().parse::<Equation>().unwrap().count_solutions(&field), curve.equation().count_solutions(&field));
        if determinant % plain.p as i64 == 0 {
            refused(curve.zeta(&field), "bad reduction");
            return Ok(());
        }
        let zeta = curve.zeta(&field).unwrap();
        prop_assert_eq!(zeta.points(), points(&plain, &terms).into(), "{}", curve);
        prop_assert_eq!(curve.trace(&field), Ok(zeta.trace()));
        // The squares of the eigenvalues add up to a₁² − 2a₂.
        let squares = zeta.trace().pow(2) - zeta.polynomial().get(2).map_or(BigInt::ZERO, |a| a * 2);
        let extended = points(&tables(q * q).0, &terms.map(|(t, powers)| (t * (q + 1), powers)));
        prop_assert_eq!(q * q + 1 - squares, BigInt::from(extended), "{} with q = {}", curve, q);
    }
}

fn equation(text: &str) -> Equation {
    text.parse().unwrap()
}

#[test]
fn terms_that_vanish_and_projective_points() {
    let [seven, eight] = [7, 8].map(|q| Field::new(q).unwrap());
    for (text, solutions) in [
        ("x*y = 1", 6u8),
        ("y^2 = x^3 + 7x", 7),
        ("x*y = 7", 13),
        ("7x*y = 0", 49),
        ("x*y + z - z = 1/2", 42),
    ] {
        assert_eq!(equation(text).count_solutions(&seven), Ok(solutions.into()), "{text}");
    }
    let klein = equation("x^3*y + y^3*z + z^3*x = 0");
    assert_eq!(klein.count_projective(&eight), Ok(24u8.into()));
    assert_eq!(Curve::from(klein).zeta(&eight).unwrap().points(), 24u8.into());
    assert_eq!(equation("x^2 + y^2 = z^2/3").count_projective(&seven), Ok(8u8.into()));
}

/// The order of the twist of BN254 is r · (2p − r), for the curve's own order r.
#[test]
fn the_twist_of_a_pairing_curve() {
    let t = BigUint::from(4_965_661_367_192_848_881u64);
    let p = t.pow(4) * 36u8 + t.pow(3) * 36u8 + t.pow(2) * 24u8 + &t * 6u8 + 1u8;
    let r = &p - t.pow(2) * 6u8;
    let field = Field::new(p.pow(2)).unwrap().with_modulus("u^2+1").unwrap();
    let zeta = "y^2 = x^3 + 3/(9+u)".parse::<Curve>().unwrap().zeta(&field).unwrap();
    assert_eq!(zeta.jacobian(), &r * (p * 2u8 - &r));
}

#[test]
fn an_extension_has_the_powers_of_the_eigenvalues() {
    let curve: Curve = "y^7 = x*(x^7 - 2)".parse().unwrap();
    for field in [prime_field(49, 1u128 << 100), prime_field(7, 1u64 << 40)] {
        let zeta = curve.zeta(&field).unwrap();
        let squares = zeta.trace().pow(2) - &zeta.polynomial()[2] * 2;
        assert_eq!((zeta.genus(), curve.trace(&Field::new(field.size().pow(2)).unwrap())), (21, Ok(squares)));
    }
}

#[test]
fn good_primes_and_refusals() {
    let curve: Curve = "y^2 + y/13 = 7x^5".parse().unwrap();
    let primes: Vec<_> =
        curve.good_primes(0u8.into()..=19u8.into()).unwrap().map(|field| field.to_string()).collect();
    assert_eq!(primes, ["2", "3", "11", "17", "19"]);
    let zeta = |text: &str, field: &str| text.parse::<Curve>()?.zeta(&field.parse()?);
    let cases = [
        ("y^2 = x^5 + 1", "5", "determinant 10"),
        ("y^2 = x^5 + 1/7", "7", "coefficient"),
        ("y^2 = x^5 + x + 1", "11", "4 terms"),
        ("y^2 = x^3 + u", "11", "not homogeneous"),
        ("x^3 + y^3 + z^3 = 1", "11", "not homogeneous"),
        ("w*y^2 = x^3 + z^3", "11", "no plane curve"),
        ("y^2 = x^3 + 7x + 7", "7", "2 terms when q = 7"),
        ("y^2 = x^7 + 7x + 1", "7", "determinant 14"),
        ("y^2 = 1/x + 1", "11", "divides by an unknown"),
        ("x^2*y^2 + x*y = 1", "11", "one monomial"),
        ("y^2 = x^(1/2) + 1", "11", "not a fraction"),
        ("y^2 = x^3 + 1/(1/2 - 1/2)", "11", "by zero"),
        ("y^2 = x^3 + (1/2)^(10^9)", "11", "too large"),
        ("x^4001 + y^4001 = 1", "2^127-1", "limit"),
        ("y^2 = x^4099 + 1", "11", "order 8198"),
    ];
    cases.into_iter().for_each(|(text, field, words)| refused(zeta(text, field), words));
    assert_eq!(zeta("y = x^1000000 + 1", "11").unwrap().points(), 12u8.into());
    refused(equation("y^2 = x^3 + 1").count_projective(&Field::new(7).unwrap()), "homogeneous");
    refused(
        equation("y^2 = x^3 + 1/(u^2+1)")
            .count_solutions(&Field::new(49).unwrap().with_modulus("u^2+1").unwrap()),
        "by zero",
    );
}

#[test]
fn terms_are_counted_in_the_field() {
    let seven = Field::new(7).unwrap();
    let zeta = |text: &str, field: &Field| text.parse::<Curve>().unwrap().zeta(field).unwrap();
    assert_eq!(zeta("y^2 = x^3 + 7*x + 1", &seven).jacobian(), 12u8.into());
    assert_eq!(zeta("x^3 + y^3 + z^3", &seven).jacobian(), 9u8.into());
    assert_eq!(zeta("x^3 + y^3 + z^3 + 14x/3", &seven).jacobian(), 9u8.into());
    assert_eq!(equation("x^3 + y^3 + z^3 + 14x/3").count_projective(&seven), Ok(9u8.into()));
    let field = Field::new(49).unwrap().with_modulus("u^2+1").unwrap();
    assert_eq!(zeta("y^2 = x^3 + (u^2+1)*x + u", &field), zeta("y^2 = x^3 + u", &field));
}

#[test]
fn a_zeta_function_needs_the_size_of_a_field() {
    for q in [0u8, 1, 6, 100] {
        refused(Zeta::new(q.into(), vec![1.into(), 0.into(), q.into()]), "not a prime or a power");
    }
    assert_eq!(Zeta::new(9u8.into(), vec![1.into(), 0.into(), 9.into()]).unwrap().points(), 10u8.into());
}

/// The Hurwitz curve of degree n + 1 is covered by the Fermat curve of degree n² − n + 1, which is 2971
/// here. That divides 2^55 + 1, so both curves meet Weil's bound.
#[test]
fn three_terms_where_minus_one_is_a_power_of_p() {
    let s = BigUint::from(1u8) << 55u8;
    let field = Field::new(&s * &s).unwrap();
    let points = equation("x^55*y + y^55*z + z^55*x").count_projective(&field);
    assert_eq!(points, Ok(field.size() + 1u8 + s * (55u32 * 54)));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Each exponent divides p^j + 1, where q is a power of p^2j.
    #[test]
    fn diagonal_closed_forms_equal_enumeration(
        (q, e) in prop::sample::select(vec![(9usize, 4usize), (16, 3), (16, 5), (25, 6), (49, 8), (64, 3), (64, 9), (81, 4), (81, 10), (121, 12)]),
        terms in prop::collection::vec((0..999usize, 0..999usize), 2..5),
        c in prop::option::of(0..999usize),
    ) {
        let (plain, field) = tables(q);
        let exponents: Vec<_> = (2..=e).filter(|d| e % d == 0).collect();
        let mut text = c.map_or("0 = 0".into(), |c| format!("g^{c} = 0"));
        let mut ways = vec![0u64; q];
        ways[0] = 1;
        for (at, (a, choice)) in terms.into_iter().enumerate() {
            let d = exponents[choice % exponents.len()];
            text += &format!(" + g^{a}*x{at}^{d}");
            let mut next = ways.clone();
            for (sum, t) in (0..q).flat_map(|sum| (0..q - 1).map(move |t| (sum, t))) {
                next[plain.add(sum, 1, plain.powers[(a + t * d) % (q - 1)])] += ways[sum];
            }
            ways = next;
        }
        let expected = ways[c.map_or(0, |c| plain.powers[c % (q - 1)])];
        prop_assert_eq!(equation(&text).count_solutions(&field), Ok(expected.into()), "{} with q = {}", text, q);
    }
}
