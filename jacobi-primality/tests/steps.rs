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
    word_prime_divisors(plan.t).into_iter().all(holds) && steps::final_division(n, &plan).is_none()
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
