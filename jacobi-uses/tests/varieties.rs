//! Covers of the line, Weierstrass equations and diagonal hypersurfaces, against passes over their fields.

#[path = "../../tests/common/mod.rs"]
mod common;

use common::{refused, seeded};
use jacobi::{BigInt, BigUint, Field};
use jacobi_uses::{Curve, Equation};
use num_integer::Integer;
use proptest::prelude::*;

fn solutions(p: i64, value: impl Fn(i64, i64) -> i64) -> BigUint {
    (0..p * p).filter(|at| value(at / p, at % p) % p == 0).count().into()
}

fn power(x: i64, n: usize, p: i64) -> i64 {
    (0..n).fold(1, |product, _| product * x % p)
}

/// The sum of the n-th powers of the inverse roots, for n = 1 and 2.
fn power_sums(polynomial: &[BigInt]) -> [BigInt; 2] {
    let [first, second] = [1, 2].map(|t| polynomial.get(t).cloned().unwrap_or_default());
    [-&first, first.pow(2) - second * 2]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn covers(
        p in prop::sample::select(vec![2i64, 3, 5, 7, 11, 13, 19, 31, 37]),
        (m, a, b) in (1..13usize, 1..6usize, 3..6usize),
        (c, r, slope, s) in (1..9i64, -5..5i64, 1..4i64, -5..5i64),
    ) {
        prop_assume!(c * slope * (slope * r - s) % p != 0);
        let text = format!("y^{m} = {c}*(x - ({r}))^{a}*({slope}*x - ({s}))^{b}");
        let (field, equation) = (Field::new(p).unwrap(), text.parse::<Equation>().unwrap());
        let affine = solutions(p, |x, y| power(y, m, p) - c * power(x - r, a, p) * power(slope * x - s, b, p));
        prop_assert_eq!(equation.count_solutions(&field), Ok(affine.clone()));
        prop_assume!(m.gcd(&a).gcd(&b) == 1 && m as i64 % p != 0);
        // Above a branch point of exponent n, the smooth model has the roots of Y^gcd(m,n) = the leading coefficient.
        let above = |n: usize, lead: i64| (1..p).filter(|&y| (power(y, m.gcd(&n), p) - lead) % p == 0).count();
        let at_s = c * power(s - slope * r, a, p) * power(slope, a * (p as usize - 2), p);
        let branches = above(a, c * power(slope * r - s, b, p)) + above(b, at_s) + above(a + b, c * power(slope, b, p));
        let curve = Curve::from(equation);
        let zeta = curve.zeta(&field).unwrap();
        prop_assert_eq!(zeta.points(), affine + branches - 2u8);
        let square = curve.trace(&Field::new(p * p).unwrap()).unwrap();
        prop_assert_eq!(power_sums(zeta.polynomial()), [curve.trace(&field).unwrap(), square]);
    }

    #[test]
    fn weierstrass_equations(
        p in prop::sample::select(vec![5i64, 7, 11, 13, 37]),
        (r, s, t, c) in (-4..5i64, 1..5i64, -4..5i64, 1..5i64),
        n in 0..2usize,
    ) {
        let text = format!("2*(y + {s}*x + ({t}))^2 = 3*(x + ({r}))^3 + {c}*(x + ({r}))^{n}");
        let affine = solutions(p, |x, y| 2 * (y + s * x + t).pow(2) - 3 * (x + r).pow(3) - c * power(x + r, n, p));
        let (field, curve) = (Field::new(p).unwrap(), text.parse::<Curve>().unwrap());
        prop_assert_eq!(curve.equation().count_solutions(&field), Ok(affine.clone()));
        prop_assert_eq!(curve.zeta(&field).unwrap().points(), affine + 1u8);
        prop_assert_eq!(curve.good_primes(p.unsigned_abs().into()..=50u8.into()).unwrap().next(), Some(field));
    }

    #[test]
    fn hypersurfaces(
        (p, r) in prop::sample::select(vec![(2u32, 1), (2, 2), (3, 1), (3, 2), (5, 1), (7, 1), (11, 1), (13, 1)]),
        d in 1..7u32,
        coefficients in prop::collection::vec(1..30u32, 2..6),
    ) {
        prop_assume!(d % p != 0 && (d - 1).pow(coefficients.len() as u32) < 1100);
        let terms = coefficients.iter().enumerate().map(|(at, c)| format!("{}*x{at}^{d}", c % (p - 1) + 1));
        let equation: Equation = terms.collect::<Vec<_>>().join("+").parse().unwrap();
        let zeta = equation.hypersurface_zeta(&Field::new(p.pow(r)).unwrap()).unwrap();
        for (q, sum) in [p.pow(r), p.pow(2 * r)].into_iter().zip(power_sums(&zeta.polynomial)) {
            let space: BigInt = (0..=zeta.dimension as u32).map(|t| BigInt::from(q).pow(t)).sum();
            let points = equation.count_projective(&Field::new(q).unwrap()).unwrap();
            prop_assert_eq!(space + if zeta.dimension.is_multiple_of(2) { sum } else { -sum }, points.clone().into());
            prop_assert!(q > p.pow(r) || points == zeta.points);
        }
    }
}

#[test]
fn coefficients_may_be_elements() {
    let field = Field::new(121).unwrap().with_modulus("u^2+1").unwrap();
    let zeta = |text: &str| text.parse::<Curve>().unwrap().zeta(&field).unwrap();
    assert_eq!(zeta("y^5 = (1+u)*(x-u)^2*(x-u-1)^2"), zeta("y^5 = (1+u)*x^2*(x-1)^2"));
    assert_eq!(zeta("y^8 = (2+u)*(x-u)*(x-u-1)^3"), zeta("y^8 = (2+u)*x^3*(x+1)"));
    assert_eq!(zeta("(y+u*x)^2 = (x+u)^3 + (1+u)"), zeta("y^2 = x^3 + (1+u)"));
    for text in
        ["(1+u)*w^4 + x^4 + u*y^4 + z^4", "(1+u)*w^7 + x^7 + u*y^7 + z^7", "(2+u)*w^3 + x^3 + y^3 + z^3"]
    {
        let surface: Equation = text.parse().unwrap();
        assert_eq!(
            surface.hypersurface_zeta(&field).unwrap().points,
            surface.count_projective(&field).unwrap()
        );
    }
    // The hypersurface of dimension 1 is the curve.
    let text = "(1+u)*x^7 + y^7 + u*z^7";
    assert_eq!(
        text.parse::<Equation>().unwrap().hypersurface_zeta(&field).unwrap().polynomial,
        zeta(text).polynomial()
    );
}

#[test]
fn what_is_no_such_variety_is_refused() {
    let field = Field::new(13).unwrap();
    for (text, words) in [
        ("y^4 = x^2*(1-x)^4", "several curves"),
        ("y^13 = x^2*(1-x)^3", "bad reduction"),
        ("y^5 = x^2*(1-x)^2*(2-x)", "terms"),
        ("y^5 = (x^2-2)^3", "terms"),
        ("(y+x)^2 = (x+1)^3", "singular"),
    ] {
        refused(text.parse::<Curve>().unwrap().zeta(&field), words);
    }
    for (text, words) in [
        ("w^3 + x^3 + y^3 + z^3 = 1", "no diagonal"),
        ("w^3 + x^3 + y^3 + z^4", "no diagonal"),
        ("w^3 + x^3 + y^3 + 13*z^3", "singular"),
        ("w^999 + x^999 + y^999 + z^999", "limit"),
    ] {
        refused(text.parse::<Equation>().unwrap().hypersurface_zeta(&field), words);
    }
}
