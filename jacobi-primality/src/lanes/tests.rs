//! Each kind of lanes against big integers, at the extremes of the bounds that `montgomery` states.

use super::ifma::Model;
use super::montgomery::{MAX_BITS, MAX_HEADROOM_BITS, MAX_LIMBS, MAX_TERMS};
use super::{Backend, Lanes, Limbs, Montgomery, Workspace, bits_for, with_backend};
use jacobi::{BigInt, BigUint, Modulus, PolynomialRing, Toom, ToomRing};
use num_integer::Integer;

/// Evaluates an expression for the lanes that this processor has, and for the model of IFMA.
macro_rules! with_all_lanes {
    (|$lanes:ident| $body:expr) => {{
        Backend::available().for_each(|backend| with_backend!(backend, |$lanes| $body));
        let $lanes = Model;
        $body
    }};
}

/// Lane 0 holds the largest residues, whose limbs in Montgomery form vary as the powering goes.
fn check_power<L: Lanes>(lanes: L, n: &BigUint, kernel: &Toom, expected: &[Vec<BigUint>]) {
    let workspace = Workspace::new(Montgomery::new(lanes, n, bits_for(n, kernel).unwrap()), &|_| ());
    let ring = PolynomialRing::new(kernel, &workspace).unwrap();
    let width = size_of::<L::Vector>() / 8;
    let column = |at| workspace.load(Vec::from_iter((0..width).map(|lane| coefficient(lane, at))).iter());
    let base = ring.residue(&Vec::from_iter((0..kernel.degree()).map(column)));
    let found = workspace.store_all(&ring.coefficients(&ring.pow(&base, &EXPONENT.into())));
    assert!(found.iter().enumerate().all(|(lane, power)| *power == expected[lane % 2]), "{n:x}");
}

const EXPONENT: u8 = 0b10111;

fn coefficient(lane: usize, at: usize) -> BigInt {
    -BigInt::from(1 + lane % 2 * 2).pow(700 * at as u32 + 1)
}

/// Near 2^bits all limbs of N are full. The sizes are those at which a limb gets shorter.
#[test]
fn every_backend_agrees_with_big_integers() {
    let polynomials: [&[i64]; 4] = [&[0, 1], &[-1, -4, 1, 1], &[5, 1, -21, -12, 1, 1], &[1; 7]];
    let single_tiles = (64..=320).step_by(26);
    let long = [1715, 1725, 1734, 7040, 7050, MAX_BITS - MAX_HEADROOM_BITS];
    for bits in single_tiles.chain([5]).chain((325..=356).step_by(3)).chain(long) {
        let mut odd = (0u32..).map(|k| (BigUint::from(1u8) << bits) - (2 * k + 1));
        let n = odd.find(|n| n.gcd(&105u8.into()) == 1u8.into()).unwrap();
        let modulus = Modulus::new(n.clone()).unwrap();
        for kernel in polynomials.iter().take(if bits < 2000 { 4 } else { 2 }).flat_map(|g| Toom::all(g)) {
            let plain = PolynomialRing::new(&kernel, modulus.clone()).unwrap();
            let expected = [0, 1].map(|lane| {
                let base =
                    Vec::from_iter((0..kernel.degree()).map(|at| modulus.operand(&coefficient(lane, at))));
                plain.coefficients(&plain.pow(&plain.residue(&base), &EXPONENT.into()))
            });
            with_all_lanes!(|lanes| check_power(lanes, &n, &kernel, &expected));
        }
    }
}

/// Limbs that are all ones give the largest columns that any input can. The modulus is N = R − 1.
fn check_full_limbs<L: Lanes>(lanes: L, bits: u64) {
    let lanes = lanes.fitted(bits);
    let r = BigUint::from(1u8) << (lanes.limbs(bits) * lanes.bits() as usize);
    let (n, square) = (&r - 1u8, r.pow(2));
    let workspace = &Workspace::new(Montgomery::new(lanes, &n, bits), &|_| ());
    let full = workspace.modulus();
    let first = |limbs: &Limbs<L::Vector>| Montgomery::gather(lanes, limbs.as_ref()).next().unwrap();
    for product in [workspace.product(&full, None), workspace.product(&full, Some(&full))] {
        assert_eq!(first(&product), n.pow(2));
    }
    // For T = N = R − 1, m is R − 1 too, and (T + mN)/R + N is 2N.
    let mut t = full.as_ref().to_vec();
    t.resize(2 * t.len(), lanes.splat(0));
    assert_eq!(first(&workspace.reduce(&t)), &r - 2u8);

    // The most terms, and the greatest total of weights. Each sum is a multiple of N = −1 mod R.
    for (count, weight) in [(MAX_TERMS, (1 << 24) / MAX_TERMS as i32), (MAX_TERMS, 1), (1, 1 << 24)] {
        let total = BigUint::from(count * weight as usize);
        let sum = |sign: i32| {
            first(&workspace.weighted_sum(std::slice::from_ref(&full), &vec![(0, sign * weight); count]))
        };
        assert_eq!([sum(1), sum(-1)], [&r - &total, total]);
    }

    // Two sums of the most products that may wait for their carries, of either sign.
    for is_subtracted in [false, true] {
        let mut sum = workspace.product(&full, None);
        let mut term = sum.clone();
        for _ in 0..workspace.max_uncarried().ilog2() {
            workspace.accumulate(&mut term, &sum, false);
            sum = term.clone();
        }
        let mut total = workspace.product(&full, None);
        workspace.accumulate(&mut total, &workspace.product(&full, None), true);
        (0..2).for_each(|_| workspace.accumulate(&mut total, &sum, is_subtracted));
        workspace.carry(&mut total);
        let size = n.pow(2) * 2u8 * workspace.max_uncarried() % &square;
        assert_eq!(first(&total), if is_subtracted { &square - size } else { size });
    }
}

#[test]
fn full_limbs_overflow_nothing() {
    for bits in [90, 150, 180, 260, 312, 360, 361, 480, 1740, 1741, 1856, 7056, 7057, 7168, MAX_BITS] {
        with_all_lanes!(|lanes| check_full_limbs(lanes, bits));
    }
    check_full_limbs(Model, 52 * MAX_LIMBS);
}
