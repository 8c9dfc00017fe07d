//! Gauss sums and periods against their definitions.

#[path = "../../tests/common/mod.rs"]
mod common;

use common::{Plain, prime_field, refused, seeded};
use jacobi::{Character, Field};
use jacobi_uses::{Approximation, gauss_power, gauss_sum, gauss_sums, periods};
use proptest::prelude::*;
use std::f64::consts::TAU;

#[track_caller]
fn assert_near(found: (f64, f64), angles: impl Iterator<Item = f64>, chi: &impl std::fmt::Debug) {
    let (re, im) =
        angles.fold((0.0, 0.0), |(re, im), turn| (re + (TAU * turn).cos(), im + (TAU * turn).sin()));
    assert!(f64::hypot(found.0 - re, found.1 - im) < 1e-8, "{chi:?}: {found:?} is not {re} + {im}i");
}

fn check_against_definition(field: &Field, e: usize, n: usize) {
    let chi = Character::new(field, e).unwrap();
    let plain = Plain::new(&chi);
    let p = plain.p;
    let units = plain.q - 1;
    let conjugates = |t: usize| (0..field.degree() as u32).map(move |s| t * p.pow(s) % units);
    let trace = |t| conjugates(t).fold(0, |sum, t| plain.add(sum, 1, plain.powers[t]));
    let additive: Vec<f64> = (0..units).map(|t| trace(t) as f64 / p as f64).collect();
    let sums = gauss_sums(&chi, 20).unwrap();
    for (n, (sum, period)) in sums.iter().zip(periods(&chi, 20).unwrap()).enumerate() {
        assert_near(sum.to_f64(), (0..units).map(|t| additive[t] + (n * t % e) as f64 / e as f64), &chi);
        assert_near(period.to_f64(), additive[n..].iter().step_by(e).copied(), &chi);
    }
    assert_eq!(gauss_sum(&chi, n, 20).unwrap(), sums[n % e], "{chi:?}, n = {n}");
    let (d, power) = gauss_power(&chi, n).unwrap();
    let (re, im) = sums[n % e].to_f64();
    assert!((power.argument() - d as f64 * im.atan2(re)).cos() > 1.0 - 1e-9, "{chi:?}, n = {n}");
}

/// For a prime order d, g^d is q J(1,1) J(1,2) ⋯ J(1,d−2).
#[test]
fn a_power_is_the_plain_product_of_its_jacobi_sums() {
    for d in [3, 7, 23, 61] {
        let chi = Character::new(&prime_field(d, 1u32 << 20), d).unwrap();
        let sums = chi.numbers().unwrap().jacobi_sums();
        let size = jacobi::Cyclotomic::new(chi.order(), [chi.field().size().clone()]);
        assert_eq!(
            gauss_power(&chi, 1).unwrap().1,
            sums[1..d - 1].iter().fold(size, |power, sum| power * sum)
        );
    }
}

#[test]
fn every_order_of_every_tiny_field() {
    for (q, field) in (3..=130).filter_map(|q| Some((q, Field::new(q).ok()?))) {
        (2..q.min(33)).filter(|e| q % e == 1).for_each(|e| check_against_definition(&field, e, e / 3 + q));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn prime_fields(e in 2..=60usize, start in 0..9000u32, n in 0..99usize) {
        check_against_definition(&prime_field(e, start), e, n);
    }

    #[test]
    fn extension_fields(
        q in prop::sample::select(vec![256, 1024, 4096, 729, 2187, 6561, 625, 3125, 343, 2401, 289, 361, 1331, 2197]),
        choice: prop::sample::Index, n in 0..99usize,
    ) {
        let orders: Vec<_> = (2..=64).filter(|e| q % e == 1).collect();
        check_against_definition(&Field::new(q).unwrap(), *choice.get(&orders), n);
    }
}

/// By Gauss, the quadratic sum is √p for p ≡ 1 mod 4. An integer square root gives its digits.
#[test]
fn a_thousand_digits_past_32_bits() {
    let field = prime_field(12, 10_000_000_000u64);
    let doubled = (field.size() * 4u8 * jacobi::BigUint::from(100u8).pow(1000)).sqrt();
    let [re, im] = gauss_sums(&Character::new(&field, 12).unwrap(), 1000).unwrap()[6].to_strings();
    assert_eq!([re.replace('.', ""), im.replace('0', "")], [((doubled + 1u8) / 2u8).to_string(), ".".into()]);
}

/// By Stickelberger, a sum is ±√q when −1 is a power of p.
#[test]
fn a_field_past_the_range_of_a_double() {
    let chi = Character::new(&"2^6".parse().unwrap(), 9).unwrap();
    assert_eq!(gauss_sum(&chi, 1, 1).unwrap().to_string(), "8.0 + 0.0i");
    let chi = Character::new(&"(2^40-87)^54".parse().unwrap(), 2).unwrap();
    let sum = gauss_sum(&chi, 1, 1).unwrap();
    assert_eq!((sum.to_f64(), sum.over_root_of(chi.field().size())), ((f64::NEG_INFINITY, 0.0), (-1.0, 0.0)));
}

#[test]
fn limits() {
    let chi = Character::new(&"2^127-1".parse().unwrap(), 9).unwrap();
    refused(gauss_sums(&chi, 5), "p ≤ 10^15");
    refused(gauss_sum(&chi, 0, Approximation::MAX_DIGITS + 1), "limit is 10000");
    refused(gauss_sum(&Character::new(&"(10^13+37)^2".parse().unwrap(), 3).unwrap(), 1, 5), "p-adic");
    assert_eq!(gauss_power(&chi, 3).unwrap().0, 3);
}

/// Mod an odd prime power with least primitive root g, the label M.g^a takes g to exp(2πi a/φ(M)).
#[test]
fn dirichlet_characters() {
    for (modulus, g, units) in [(13usize, 2usize, 12usize), (27, 2, 18), (49, 3, 42)] {
        let powers: Vec<_> = std::iter::successors(Some(1), |v| Some(v * g % modulus)).take(units).collect();
        for (a, index) in powers.iter().enumerate() {
            let chi: jacobi_uses::DirichletCharacter = format!("{modulus}.{index}").parse().unwrap();
            let angles = powers
                .iter()
                .enumerate()
                .map(|(t, &v)| (a * t) as f64 / units as f64 + v as f64 / modulus as f64);
            assert_near(chi.gauss_sum(15).unwrap().to_f64(), angles, &chi);
        }
    }
}
