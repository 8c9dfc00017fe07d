//! A right verdict does not show that a proof was whole: a prime passes with any step left out, and
//! nearly every composite falls to the first. So these tests take the steps one at a time.

mod composites;

use super::*;
use crate::parameters::orders;
use Evidence::*;
use jacobi::integers::prime_part;
use jacobi::integers::{is_probable_prime, is_word_prime, word_prime_divisors};
use std::collections::BTreeSet;
use std::sync::Mutex;

/// A prime q for each order, as (p, order, q).
fn one_of_each_order() -> impl Iterator<Item = (u64, u64, u64)> {
    orders().map(|(p, order)| {
        let q = (3..).find(|&q| prime_part(q - 1, p) == order && is_word_prime(q));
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
    (test.attempt(parameters, &|_| ()).map(|reason| reason.expect("no search fails")), test)
}

/// The primes that are r mod m, from m up.
fn primes_in_class(r: u64, m: u64) -> impl Iterator<Item = BigUint> {
    (1..).map(move |k| k * m + r).filter(|&n| is_word_prime(n)).map(BigUint::from)
}

/// Checks the proof of a prime N against the hypotheses of the theorem, without any Jacobi sum: for
/// prime N, an S is primitive exactly when N is no p-th power mod q.
fn audit(test: &Test, parameters: &Parameters) {
    let n = test.n;
    for &q in &parameters.conductors {
        for p in word_prime_divisors(q - 1) {
            assert!(test.pairs.contains(&(p, q)), "({p},{q}) was not checked for {n}");
        }
    }
    for p in word_prime_divisors(parameters.t) {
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
            .map(|batch| test.ring(order_of(batch.order)).unwrap().arithmetic.kernel.degree())
            .collect::<Vec<_>>()
    };
    let composite = BigUint::from(3281u32);
    let prime = BigUint::from(3361u32);
    let mut test = Test::new(&composite, Backend::best(8));
    assert_eq!(test.attempt(&parameters, &|_| ()), Ok(None));
    assert!(test.unfound.contains(&order_of(5)) && test.ring(order_of(5)).is_none());
    let (reason, test) = run(&prime, &parameters);
    assert_eq!((reason, degrees(&test)), (Ok(Reason::Proved), vec![1, 1, 1]));
}

#[test]
fn nothing_runs_after_the_cheapest_batch_has_failed() {
    let n = BigUint::from(1009u32 * 1013);
    let done = Mutex::new(0.0);
    let mut test = Test::new(&n, Backend::Portable);
    let mut parameters = in_whole_rings(60, 20, Backend::Portable);
    let reason = test.run(&mut parameters, &|fraction| *done.lock().unwrap() += fraction);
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

/// Mod these primes, every prime up to 89 is a square.
#[test]
fn no_search_fails_next_to_a_factorial() {
    for (text, backend) in ["116!+1", "94!-1"].into_iter().zip(Backend::available().cycle()) {
        let n = jacobi::parse_integer(text).unwrap().into_parts().1;
        let parameters = Parameters::choose(&n, None, &Timing::new(&n, backend), &[]).unwrap();
        assert!(parameters.searches.iter().any(|search| search.1.contains(&order_of(8))));
        assert_eq!(Test::new(&n, backend).find_rings(&parameters, &|_| ()), Ok(true), "{text}");
    }
}

/// The prime N is −1 mod 32, so a search of degree 1 must fail for that order.
#[test]
fn t_is_chosen_again_after_a_failed_search() {
    let n = jacobi::parse_integer("38!-1").unwrap().into_parts().1;
    let backend = Backend::best(8);
    let mut parameters = in_whole_rings(32 * 9 * 5 * 7 * 11, 90, backend);
    parameters.searches = vec![(1, vec![order_of(32)]), (2, vec![order_of(7)])];
    let mut test = Test::new(&n, backend);
    let done = Mutex::new(0.0);
    assert_eq!(test.run(&mut parameters, &|step| *done.lock().unwrap() += step), Ok(Reason::Proved));
    assert_eq!(test.unfound, [order_of(32)]);
    assert!(!parameters.t.is_multiple_of(32), "t = {}", parameters.t);
    audit(&test, &parameters);
    assert_eq!(test.pairs.iter().collect::<BTreeSet<_>>().len(), test.pairs.len());
    assert_eq!(test.rings.iter().filter(|ring| ring.factor.order() == order_of(7)).count(), 1);
    assert!((*done.lock().unwrap() - 1.0f64).abs() < 1e-9);
}

/// This is what lets an extra prime without evidence prove N composite.
#[test]
fn one_extra_prime_establishes_the_condition_for_every_prime() {
    for n in (10_000..10_600).filter(|&n| is_word_prime(n)).map(BigUint::from) {
        for p in PRIMES {
            let mut test = Test { conditions: vec![(p, None)], ..Test::new(&n, Backend::Portable) };
            assert_eq!(test.extra_prime(p), Ok(None), "N = {n}, p = {p}");
            assert!(test.conditions[0].1.is_some() && test.pairs.len() == 1);
        }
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
    let steered = (1u128 << 70..).map(|m| m * &step + 1u8 + &step / 2u8).filter(is_probable_prime);
    // These are squares mod every q of s, and 1 mod 9.
    let stubborn = primes_in_class(1, 2 * 9 * 5 * 7 * 13).take(8);
    let small = (1 << 14..).filter(|&n| is_word_prime(n)).take(30).map(BigUint::from);
    let backends: Vec<_> = Backend::available().collect();
    for (n, &backend) in small.chain(stubborn).chain(steered.take(3)).zip(backends.iter().cycle()) {
        let parameters = if n.bits() < 64 {
            Some(in_whole_rings(12, 15, backend))
        } else {
            Some(in_whole_rings(2520, 60, backend))
        };
        let mut parameters = parameters.unwrap();
        let mut test = Test::new(&n, backend);
        assert_eq!(test.run(&mut parameters, &|_| ()), Ok(Reason::Proved));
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

/// The square of a Wieferich prime is a square mod every q, so the search for an extra prime
/// ends only at the factor.
#[test]
fn an_open_condition_never_counts_as_met() {
    let n = BigUint::from(3511u32 * 3511);
    let mut test = Test { conditions: vec![(2, None)], ..Test::new(&n, Backend::Portable) };
    assert_eq!(test.extra_prime(2), Ok(Some(Reason::Divisor(3511u32.into()))));
}

#[test]
fn the_steps_of_the_progress_are_short_and_add_up_to_one() {
    let n = (BigUint::from(1u8) << 521) - 1u8;
    let mut parameters = meagre(2 * 19 * 17 * 13);
    parameters.batches.insert(0, Batch { p: 13, order: 13, conductors: vec![53] });
    let steps = Mutex::new(Vec::new());
    let reason =
        Test::new(&n, Backend::Portable).run(&mut parameters, &|step| steps.lock().unwrap().push(step));
    assert_eq!(reason, Ok(Reason::Proved));
    let steps = steps.into_inner().unwrap();
    assert!(steps.iter().all(|step| (0.0..0.2).contains(step)), "{steps:?}");
    assert!((steps.iter().sum::<f64>() - 1.0).abs() < 1e-9, "{steps:?}");
}
