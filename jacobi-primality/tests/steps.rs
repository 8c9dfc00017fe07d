//! The public steps of the proof, and the public lanes.

use jacobi::integers::{is_probable_prime, word_prime_divisors};
use jacobi::{BigInt, BigUint, Cyclotomic, CyclotomicRing, ErrorKind, Modulus, Order, parse_integer};
use jacobi_primality::{Prover, VectorRing, VectorWork, in_lanes, steps};

jacobi::jacobi_ring!(order = 9);

/// The proof that the module `steps` describes, for an N with no small prime that is no perfect power.
fn is_prime(n: &BigUint) -> bool {
    let prover = Prover::new();
    let plan = prover.plan(n).unwrap();
    let roots: Option<Vec<_>> = prover.congruences(n, &plan.pairs).unwrap().into_iter().collect();
    let Some(roots) = roots else { return false };
    let holds = |p| {
        let mut pairs = plan.pairs.iter().zip(&roots).filter(|(pair, _)| pair.0 == p);
        steps::holds_at_once(n, p)
            || pairs.any(|(&pair, &root)| steps::establishes(n, pair, root).unwrap())
            || {
                let pair = steps::extra_pair(n, p).unwrap();
                let root = prover.congruences(n, &[pair]).unwrap()[0];
                root.is_some_and(|root| steps::establishes(n, pair, root).unwrap())
            }
    };
    word_prime_divisors(plan.t).into_iter().all(holds)
        && steps::checked_final_division(n, &plan).unwrap().is_none()
}

#[test]
fn the_steps_make_a_proof() {
    for text in ["2^127-1", "41!+1", "38!-1", "10^60+7", "2^128+1", "(2^61-1)*(2^89-1)"] {
        let n = parse_integer(text).unwrap().into_parts().1;
        assert_eq!(is_prime(&n), is_probable_prime(&n), "{text}");
    }
    let n = parse_integer("10^60+7").unwrap().into_parts().1;
    let work = Prover::new().prove(n.clone()).unwrap().work.unwrap();
    let plan = Prover::new().plan(&n).unwrap();
    assert!((work.t, work.s) == (plan.t, plan.s) && work.pairs.starts_with(&plan.pairs));
}

#[test]
fn pairs_that_mean_nothing_are_refused() {
    for (n, pair) in [
        (1009u32, (3, 5)),
        (1009, (4, 17)),
        (1009, (2, 9)),
        (1009, (2, 257)),
        (1009, (0, 0)),
        (35, (3, 7)),
        (10, (3, 7)),
    ] {
        assert_eq!(Prover::new().congruences(&n.into(), &[pair]).unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert!(
        steps::extra_pair(&343u32.into(), 3).is_err()
            && in_lanes(&10u8.into(), 1, Power(10u8.into())).is_err()
    );
}

/// Compares a power in each lane with the same on big integers.
struct Power(BigUint);

impl VectorWork for Power {
    type Output = ();

    fn run<R: VectorRing>(self, lanes: R) {
        let order = Order::new(9).unwrap();
        let coefficient = |lane: usize, t: usize| BigInt::from(-7).pow((300 + 7 * lane + t) as u32);
        let column = |t| lanes.load(&Vec::from_iter((0..lanes.width()).map(|lane| coefficient(lane, t))));
        let ring = CyclotomicRing::with_kernel::<ring9::Kernel>(lanes);
        let power = ring.pow(&ring.residue(&Vec::from_iter((0..6).map(column))), &1000u32.into());
        let plain = CyclotomicRing::new(order, Modulus::new(self.0).unwrap());
        for lane in 0..lanes.width() {
            let x = plain.embed(&Cyclotomic::new(order, (0..6).map(|t| coefficient(lane, t)))).unwrap();
            let ours: Vec<_> =
                power.coefficients().iter().map(|c| lanes.store(c).swap_remove(lane)).collect();
            assert_eq!(ours, plain.pow(&x, &1000u32.into()).coefficients());
        }
        assert_eq!(ring.root_of_unity(&ring.embed(&Cyclotomic::zeta(order, 7)).unwrap()), Some(7));
    }
}

#[test]
fn printed_kernels_run_in_the_lanes() {
    for (bits, lanes) in [2, 80, 176, 333].into_iter().flat_map(|bits| [1, 4, 8].map(|lanes| (bits, lanes))) {
        let n = (BigUint::from(1u8) << bits) - 1u8;
        in_lanes(&n, lanes, Power(n.clone())).unwrap();
    }
}

#[test]
fn a_plan_that_proves_nothing_is_refused() {
    use jacobi_primality::steps::{Plan, checked_final_division};
    let n = 1_000_003u32.into();
    let refusal = |n: u32, t: u64, s: u32| Plan::new(&n.into(), t, s.into()).unwrap_err().to_string();
    let cases = [
        (1_000_003, 12, 720, "s is not above √N"),
        (1_000_003, 12, 1008 * 11, "s has the factor 11,"),
        (1_000_003, 12, 1008 * 3, "s has the factor 3,"),
        (1_000_003, 12, 1008 * 2, "s has the factor 2,"),
        (1_000_003, 15, 1008, "the test does not take t = 15"),
        (1_000_003, 0, 1008, "the test does not take t = 0"),
        (1_000_003, 82, 1008, "the test does not take t = 82"),
        (1_000_003, u64::MAX - 1, 1008, "t is too large"),
        (7 * 1009, 12, 1008, "7 divides N"),
        (101 * 101, 12, 1008, "N is a power with the exponent 2"),
    ];
    for (n, t, s, start) in cases {
        assert!(refusal(n, t, s).starts_with(start), "{}", refusal(n, t, s));
    }
    let sound = Plan::new(&n, 12, 1008u32.into()).unwrap();
    assert_eq!(checked_final_division(&n, &sound).unwrap(), None);
    let changes: [fn(&mut Plan); 3] =
        [|plan| plan.t = 4, |plan| plan.s /= 7u8, |plan| plan.pairs.truncate(2)];
    for change in changes {
        let mut plan = sound.clone();
        change(&mut plan);
        assert!(checked_final_division(&n, &plan).is_err(), "{plan:?}");
    }
}
