//! The arithmetic of Z[ζ].

mod common;

use jacobi::{
    BigInt, BigUint, Cyclotomic, CyclotomicFactor, CyclotomicRing, Modulus, Order, PolynomialRing, Toom,
};
use proptest::prelude::*;

fn element(e: usize, coefficients: &[i64]) -> Cyclotomic {
    Cyclotomic::new(Order::new(e).unwrap(), coefficients.to_vec())
}

proptest! {
    #![proptest_config(common::seeded(60))]

    #[test]
    fn laws(e in 2..=40usize, a: [i8; 30], b: [i64; 30]) {
        let a = element(e, &a.map(i64::from));
        let b = element(e, &b);
        prop_assert_eq!((&a + &b) * (&a - &b), a.pow(2) - b.pow(2));
        prop_assert_eq!(a.pow(5), &a * &a * &a * &a * &a * a.pow(0));
        prop_assert_eq!((&a * &b).conjugate(), a.conjugate() * b.conjugate());
        prop_assert_eq!(a.conjugates().reduce(|x, y| x * y).unwrap().to_integer(), Some(a.norm()));
        prop_assert_eq!(b.conjugates().reduce(|x, y| x + y).unwrap().to_integer(), Some(b.trace()));
        let (re, im) = a.to_complex();
        let (square_re, square_im) = a.pow(2).to_complex();
        prop_assert!((re * re - im * im - square_re).abs() + (2.0 * re * im - square_im).abs() < 1e-6);
    }
}

#[test]
fn display() {
    assert_eq!(element(5, &[0, -1, 1, -12]).to_string(), "-ζ + ζ^2 - 12ζ^3");
    assert_eq!(element(3, &[1, 1, 1]).to_string(), "0");
    assert_eq!(element(9, &[0, 0, 0, 0, 0, 0, 1]).to_string(), "-1 - ζ^3");
}

#[test]
fn different_orders_meet_in_their_least_common_multiple() {
    assert_eq!(element(3, &[0, 1]) * element(4, &[0, 1]), Cyclotomic::zeta(Order::new(12).unwrap(), 7));
    assert!(element(3, &[1]).embed(Order::new(10).unwrap()).is_err());
    assert!(element(9, &[1]).galois(6).is_err());
}

#[test]
fn the_argument_needs_no_finite_value() {
    let huge = Cyclotomic::new(Order::new(4).unwrap(), [BigInt::from(1) << 2000, BigInt::from(1) << 2000]);
    assert_eq!(huge.to_complex().0, f64::INFINITY);
    assert!((huge.argument() - std::f64::consts::FRAC_PI_4).abs() < 1e-12);
    assert_eq!(element(5, &[-3]).argument(), std::f64::consts::PI);
}

/// Every kernel gives the product of the whole ring, which the tests above tie to the definition.
#[test]
fn toom_kernels_multiply_as_the_schoolbook_does() {
    let n = Modulus::new((1u128 << 89) - 1).unwrap();
    for order in [2, 3, 5, 7, 11, 13, 16, 17, 19, 23, 29, 49].map(|e| Order::new(e).unwrap()) {
        let factors = [3u8, 7].map(|base| {
            (0..order.degree() as u32).map(|t| BigUint::from(base).pow(t * t % 31)).collect::<Vec<_>>()
        });
        let plain = CyclotomicRing::new(order, n.clone());
        let expected = plain.mul(&plain.square(&plain.residue(&factors[0])), &plain.residue(&factors[1]));
        let kernels = Toom::all(CyclotomicFactor::whole(&n, order).polynomial());
        assert!(kernels.iter().any(|kernel| kernel.divisor() == 1));
        for ring in kernels.iter().map(|kernel| PolynomialRing::new(kernel, n.clone()).unwrap()) {
            let product = ring.mul(&ring.square(&ring.residue(&factors[0])), &ring.residue(&factors[1]));
            assert_eq!(ring.coefficients(&product), expected.coefficients(), "order {order}");
        }
    }
    let refused: [&[i64]; 4] = [&[], &[1], &[1, 2], &[i64::MIN, i64::MAX, 0, 1]];
    assert!(refused.iter().all(|polynomial| Toom::all(polynomial).is_empty()));
    let dividing = Toom::all(&[-2, 0, 0, 1]).into_iter().find(|kernel| kernel.divisor() == 6).unwrap();
    assert!(PolynomialRing::new(&dividing, Modulus::new(15).unwrap()).is_err());
}

#[test]
fn a_prime_has_a_factor_of_the_least_degree() {
    for n in [(1u128 << 61) - 1, 10u128.pow(20) + 39, 1_000_003] {
        for order in (2..=30).map(|e| Order::new(e).unwrap()) {
            let degree = CyclotomicFactor::least_degree(&BigUint::from(n), order).unwrap();
            let found = CyclotomicFactor::find(&Modulus::new(n).unwrap(), order).polynomial().len() - 1;
            assert!(found == degree || (degree > 5 && found == order.degree()), "{n} at order {order}");
        }
    }
    // The least conductor for this N and degree 8 is 97, whose periods have too large a polynomial.
    let whole = CyclotomicFactor::find(&Modulus::new(10u128.pow(20) + 39).unwrap(), Order::new(17).unwrap());
    assert_eq!(whole.polynomial(), [1; 17]);
}

fn assert_rounded(ours: f64, exact: f64) {
    assert!((ours - exact).abs() <= exact.abs() * f64::EPSILON, "{ours:e} is not {exact:e}");
}

/// The expected values are PARI/GP's, at 2,000 digits.
#[test]
fn complex_values_survive_cancellation() {
    let small = element(5, &[0, 1, 0, 0, 1]).pow(100);
    assert_rounded(small.to_complex().0, 1.262513338063843e-21);
    assert_eq!((small.to_complex().1, small.argument()), (0.0, 0.0));
    assert_rounded(small.abs(), 1.262513338063843e-21);

    let turned = element(49, &[1, -1]).pow(301);
    assert_rounded(turned.to_complex().0, 1.1244051305078108e-269);
    assert_rounded(turned.to_complex().1, -2.3348513119151797e-269);
    assert_rounded(turned.argument(), -1.121997376282069);

    // Below the range of a double, the argument is still there.
    let tiny = element(5, &[0, 1, 0, 0, 1]).pow(3000) * element(5, &[0, 1]);
    assert_eq!(tiny.abs(), 0.0);
    assert_rounded(tiny.argument(), std::f64::consts::TAU / 5.0);

    // Each part has its own precision, and an exact 0 is 0.
    let (re, im) = (&small * element(4, &[0, 1]) + element(4, &[1])).to_complex();
    assert_eq!((re, im), (1.0, small.abs()));
    assert_eq!(element(8, &[0, 1, 0, 1]).to_complex(), (0.0, std::f64::consts::SQRT_2));
    assert_eq!((element(7, &[]).to_complex(), element(7, &[]).argument()), ((0.0, 0.0), 0.0));
}

#[test]
fn roots_of_unity_have_their_values_at_every_size_of_order() {
    for e in (2..200).chain([509, 3135, 4093, 4096]) {
        let last = Cyclotomic::zeta(Order::new(e).unwrap(), e - 1);
        assert_rounded(last.abs(), 1.0);
        assert!((last.argument().abs() * e as f64 / std::f64::consts::TAU - 1.0).abs() < 1e-15, "{e}");
    }
}
