//! A right verdict does not show that a proof was whole: a prime passes with any step left out, and
//! nearly every composite falls to the first. So these tests take the steps one at a time.

use super::*;
use crate::parameters::{orders, p_part};
use Evidence::*;
use num_prime::nt_funcs::{factorize64, is_prime, is_prime64};
use std::collections::BTreeSet;
use std::sync::Mutex;

/// A prime q for each order, as (p, order, q).
fn one_of_each_order() -> impl Iterator<Item = (u64, u64, u64)> {
    orders().map(|(p, order)| {
        let q = (3..).find(|&q| p_part(q - 1, p) == order && is_prime64(q));
        (p, order, q.unwrap())
    })
}

/// For this t and size of s, all in whole rings.
fn in_whole_rings(t: u64, bits: u64, backend: Backend) -> Parameters {
    // No order has a smaller ring for an N that is not prime to it.
    let n = BigUint::ZERO;
    Parameters::with(t, bits, &n, &Timing::new(&n, backend)).unwrap()
}

/// Parameters whose only primes q are 2 and 3, so that conditions are left open.
fn meagre(t: u64) -> Parameters {
    let parameters = in_whole_rings(t, 4, Backend::Portable);
    assert!(parameters.conductors.iter().all(|&q| q <= 3));
    parameters
}

fn run<'a>(n: &'a BigUint, parameters: &Parameters) -> (Result<Reason, Error>, Test<'a>) {
    let mut test = Test::new(n, Backend::best(8));
    (test.run(parameters, &|_| ()), test)
}

/// The primes that are r mod m, from m up.
fn primes_in_class(r: u64, m: u64) -> impl Iterator<Item = BigUint> {
    (1..).map(move |k| k * m + r).filter(|&n| is_prime64(n)).map(BigUint::from)
}

/// Checks the proof of a prime N against the hypotheses of the theorem, without any Jacobi sum: for
/// prime N, an S is primitive exactly when N is no p-th power mod q.
fn audit(test: &Test, parameters: &Parameters) {
    let n = test.n;
    for &q in &parameters.conductors {
        for p in factorize64(q - 1).into_keys() {
            assert!(test.pairs.contains(&(p, q)), "({p},{q}) was not checked for {n}");
        }
    }
    for p in factorize64(parameters.t).into_keys() {
        let is_one = |exponent: u64, m: u64| n.modpow(&exponent.into(), &m.into()) == 1u8.into();
        let suits = |q: u64| p != 2 || q % 4 == 1 || n % 4u8 == 1u8.into();
        let by_pair = test.pairs.iter().any(|&(of, q)| of == p && suits(q) && !is_one((q - 1) / p, q));
        let by_n = p != 2 && !is_one(p - 1, p * p);
        assert!(by_n || by_pair, "nothing establishes L_{p} for {n}");
    }
}

/// 3281 = 17 · 193 has (−3)^((N−1)/2) ≡ −1, which is its one congruence and also establishes L_2.
#[test]
fn a_composite_that_passes_all_else_falls_to_the_final_division() {
    let n = BigUint::from(3281u32);
    let (reason, test) = run(&n, &meagre(2));
    assert_eq!(test.conditions, [(2, Some(OrderTwo))]);
    assert_eq!(reason, Ok(Reason::Divisor(17u8.into())));
}

/// The order 2 passes for 3281, so the other batch must be run and heeded, wherever it stands.
#[test]
fn a_composite_falls_to_each_order() {
    let n = BigUint::from(3281u32);
    for (p, order, q) in one_of_each_order().filter(|&(_, order, q)| order != 2 && q != 17 && q != 193) {
        for place in 0..2 {
            let mut parameters = meagre(2);
            parameters.batches.insert(place, Batch { p, order, conductors: vec![q] });
            assert_eq!(run(&n, &parameters).0, Ok(Reason::Congruence { p, q }), "order {order}");
        }
    }
}

/// 3281 = 17 · 193 is 1 mod 5, but has no root of Φ_5, so no guess gets past the checks. Those of a
/// prime do, and then its congruences are taken in the smaller rings.
#[test]
fn only_checked_rings_are_used() {
    let mut parameters = meagre(2);
    parameters
        .batches
        .splice(..0, [(5, 5, 11), (2, 8, 41)].map(|(p, order, q)| Batch { p, order, conductors: vec![q] }));
    parameters.searches = vec![(1, vec![order_of(5), order_of(8)])];
    let degrees = |test: &Test| {
        parameters
            .batches
            .iter()
            .map(|batch| test.ring(batch).unwrap().arithmetic.kernel.degree())
            .collect::<Vec<_>>()
    };
    let composite = BigUint::from(3281u32);
    let prime = BigUint::from(3361u32);
    let (reason, test) = run(&composite, &parameters);
    assert!(matches!(reason, Ok(Reason::Congruence { .. })) && degrees(&test)[0] == 4, "{reason:?}");
    let (reason, test) = run(&prime, &parameters);
    assert_eq!((reason, degrees(&test)), (Ok(Reason::Proved), vec![1, 1, 1]));
}

#[test]
fn nothing_runs_after_the_cheapest_batch_has_failed() {
    let n = BigUint::from(1009u32 * 1013);
    let done = Mutex::new(0.0);
    let mut test = Test::new(&n, Backend::Portable);
    let parameters = in_whole_rings(60, 20, Backend::Portable);
    let reason = test.run(&parameters, &|fraction| *done.lock().unwrap() += fraction);
    let [(p, q)] = test.pairs[..] else { panic!("{:?}", test.pairs) };
    assert_eq!(reason, Ok(Reason::Congruence { p, q }));
    assert!(*done.lock().unwrap() < 0.5);
}

#[test]
fn a_prime_is_checked_at_every_order() {
    let n = BigUint::from(1_000_003u32);
    let mut parameters = meagre(2);
    parameters.batches =
        one_of_each_order().map(|(p, order, q)| Batch { p, order, conductors: vec![q] }).collect();
    let mut expected: Vec<_> = one_of_each_order().map(|(p, _, q)| (p, q)).collect();
    expected.sort_by_key(|&(_, q)| q);
    let (reason, test) = run(&n, &parameters);
    assert_eq!((reason, test.pairs), (Ok(Reason::Proved), expected));
}

/// N ≡ 1 mod p² gives no evidence by itself, and no q of s has p | q − 1.
#[test]
fn every_prime_of_t_needs_its_own_evidence() {
    for p in PRIMES.into_iter().skip(1) {
        let parameters = meagre(2 * p);
        for n in primes_in_class(1, p * p).take(3) {
            let (reason, test) = run(&n, &parameters);
            assert_eq!(reason, Ok(Reason::Proved));
            assert_eq!(test.conditions[1..], [(p, Some(OddOrder))]);
            audit(&test, &parameters);
        }
    }
}

#[test]
fn evidence_goes_to_its_own_prime_and_stays() {
    let n = BigUint::from(1009u32);
    let mut test = Test::new(&n, Backend::Portable);
    test.conditions = vec![(2, None), (3, None), (5, None), (7, None)];
    let batch = Batch { p: 5, order: 5, conductors: vec![11, 31, 41, 61] };
    assert_eq!(test.record(&batch, vec![Some(0), Some(2), Some(3), Some(0)]), None);
    assert_eq!(test.conditions, [(2, None), (3, None), (5, Some(OddOrder)), (7, None)]);
}

/// Each N is 1 mod p² and mod the only extra primes below the bound, so the search finds nothing.
#[test]
fn an_exhausted_search_proves_nothing() {
    for (p, modulus) in [(2, 4 * 3 * 7 * 11), (3, 9 * 7 * 13), (5, 25 * 11)] {
        // The class also settles L_2 where p is odd: N ≡ 3 mod 4 is no square mod 5 or 13, or N ≡ 1
        // mod 4 is none mod 3, 7 or 11.
        let settles_two = |n: &BigUint| p == 2 || conditions::extra_batches(n, 2, 14).next().is_some();
        let n = primes_in_class(1, modulus).find(settles_two).unwrap();
        let parameters = meagre(if p == 2 { 2 } else { 2 * p });
        let mut test = Test { extra_prime_bound: 14, ..Test::new(&n, Backend::Portable) };
        assert_eq!(test.run(&parameters, &|_| ()), Err(Error::Unproved(p)));
        assert_eq!(run(&n, &parameters).0, Ok(Reason::Proved));
    }
}

/// Both pass the congruence of q = 3 with S = 1, which leaves L_2 open.
#[test]
fn an_extra_prime_can_show_n_composite() {
    let parameters = meagre(2);
    assert_eq!(run(&(7u32 * 13 * 19).into(), &parameters).0, Ok(Reason::Divisor(7u8.into())));
    assert_eq!(run(&(19u32 * 37).into(), &parameters).0, Ok(Reason::Congruence { p: 2, q: 5 }));
}

#[test]
fn n_must_be_prime_to_s_and_t() {
    let parameters = meagre(10);
    for prime in [2u32, 3, 5] {
        assert_eq!(run(&prime.into(), &parameters).0, Ok(Reason::SmallPrime));
        assert_eq!(run(&(prime * 1009).into(), &parameters).0, Ok(Reason::Divisor(prime.into())));
    }
}

/// Records each kind of evidence, and whether it took an extra prime.
#[test]
fn each_branch_of_the_conditions_is_reached() {
    let mut seen = BTreeSet::new();
    // Higher powers of 2 get their turn only for N ≡ 3 mod 4 that are squares mod each q ≡ 5 mod 8.
    let step = BigUint::from([4u64, 5, 13, 29, 37, 61, 181, 421].iter().product::<u64>());
    let steered =
        (1u128 << 70..).map(|m| m * &step + 1u8 + &step / 2u8).filter(|n| is_prime(n, None).probably());
    // These are squares mod every q of s, and 1 mod 9.
    let stubborn = primes_in_class(1, 2 * 9 * 5 * 7 * 13).take(8);
    let small = (1 << 14..).filter(|&n| is_prime64(n)).take(30).map(BigUint::from);
    let backends: Vec<_> = Backend::available().collect();
    for (n, &backend) in small.chain(stubborn).chain(steered.take(3)).zip(backends.iter().cycle()) {
        let parameters = if n.bits() < 64 {
            Some(in_whole_rings(12, 15, backend))
        } else {
            Some(in_whole_rings(2520, 60, backend))
        };
        let parameters = parameters.unwrap();
        let mut test = Test::new(&n, backend);
        assert_eq!(test.run(&parameters, &|_| ()), Ok(Reason::Proved));
        audit(&test, &parameters);
        let is_extra =
            |p| test.pairs.iter().any(|pair| pair.0 == p && !parameters.conductors.contains(&pair.1));
        seen.extend(test.conditions.iter().map(|&(p, evidence)| (evidence.unwrap(), is_extra(p))));
    }
    let ordinary =
        [FermatQuotient, OddOrder, OrderTwo, OrderFour, HigherPowerOfTwo].map(|kind| (kind, false));
    let extra = [OddOrder, OrderTwo, OrderFour].map(|kind| (kind, true));
    assert_eq!(seen, ordinary.into_iter().chain(extra).collect());
}

/// The square of a Wieferich prime is a square mod every q, so the search can only fail or stumble
/// on the factor.
#[test]
fn an_open_condition_never_counts_as_met() {
    let n = BigUint::from(3511u32 * 3511);
    let mut test = Test { conditions: vec![(2, None)], ..Test::new(&n, Backend::Portable) };
    assert_eq!(test.extra_primes(2), Ok(Some(Reason::Divisor(3511u32.into()))));
}

#[test]
fn the_steps_of_the_progress_are_short_and_add_up_to_one() {
    let n = (BigUint::from(1u8) << 521) - 1u8;
    let mut parameters = meagre(2 * 19 * 17 * 13);
    parameters.batches.insert(0, Batch { p: 13, order: 13, conductors: vec![53] });
    let steps = Mutex::new(Vec::new());
    let reason = Test::new(&n, Backend::Portable).run(&parameters, &|step| steps.lock().unwrap().push(step));
    assert_eq!(reason, Ok(Reason::Proved));
    let steps = steps.into_inner().unwrap();
    assert!(steps.iter().all(|step| (0.0..0.2).contains(step)), "{steps:?}");
    assert!((steps.iter().sum::<f64>() - 1.0).abs() < 1e-9, "{steps:?}");
}
