//! The Jacobi-sum test alone, against numbers whose nature is known.

use jacobi::integers::is_word_prime;
use jacobi::{BigUint, parse_integer};
use jacobi_primality::{Error, Prover, Reason};

/// The verdict of the Jacobi-sum test, which the default prover must share.
fn is_proved_prime(n: impl Into<BigUint>) -> bool {
    let n = n.into();
    let verdict = Prover::new().jacobi_only(true).prove(n.clone()).unwrap();
    match &verdict.reason {
        Reason::Divisor(d) | Reason::PowerOf(d) => assert!(d.bits() > 1 && *d < n && &n % d == BigUint::ZERO),
        Reason::BailliePsw => panic!("a probable-prime test ran on {n}"),
        _ => {}
    }
    assert_eq!(Prover::new().prove(n).unwrap().is_prime(), verdict.is_prime());
    verdict.is_prime()
}

#[test]
fn whole_ranges_agree_with_a_sieve() {
    for range in [2..6000u64, 10_000_000_000..10_000_002_000] {
        let mut sieve = vec![true; range.clone().count()];
        for d in 2..=range.end.isqrt() {
            let multiples = (range.start.next_multiple_of(d).max(d * d)..range.end).step_by(d as usize);
            multiples.for_each(|multiple| sieve[(multiple - range.start) as usize] = false);
        }
        range.zip(sieve).for_each(|(n, is_prime)| assert_eq!(is_proved_prime(n), is_prime, "{n}"));
    }
}

/// The products Π (mk + 1) over the multipliers whose factors are all prime, from a fixed k.
fn products(multipliers: &[u64], seed: u64) -> impl Iterator<Item = BigUint> {
    let factors = |k| multipliers.iter().map(move |m| m * k + 1);
    (seed..)
        .filter(move |&k| factors(k).all(is_word_prime))
        .map(move |k| factors(k).map(BigUint::from).product())
}

#[test]
fn carmichael_numbers_are_composite() {
    for n in [1, 1 << 20, 1 << 50].into_iter().flat_map(|seed| products(&[6, 12, 18], seed).take(15)) {
        assert_eq!(BigUint::from(2u8).modpow(&n, &n), 2u8.into());
        assert!(!is_proved_prime(n));
    }
}

fn is_strong(n: &BigUint, base: u8) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap();
    let power = |shift: u64| BigUint::from(base).modpow(&(&minus_one >> shift), n);
    power(twos) == 1u8.into() || (1..=twos).any(|shift| power(shift) == minus_one)
}

#[test]
fn strong_pseudoprimes_are_composite() {
    for seed in [1 << 8, 1 << 24, 1 << 56] {
        let strong = products(&[2, 4], seed).filter(|n| is_strong(n, 2) && is_strong(n, 3));
        assert!(strong.take(10).all(|n| !is_proved_prime(n)));
    }
    // Sorenson and Webster's least strong pseudoprime to the first 13 prime bases.
    assert!(!is_proved_prime(3_317_044_064_679_887_385_961_981u128));
}

/// These pass so many congruences that a condition L_p can be all that they fail.
#[test]
fn composites_that_give_no_evidence_are_decided() {
    for text in [
        "6815396089673543364710401",
        "520702879727263079977808954072256001",
        "13552628832759025537684289461989978969601",
    ] {
        for lanes in [1, 4, 8] {
            let prover = Prover::new().jacobi_only(true).max_lanes(lanes);
            assert!(!prover.prove(parse_integer(text).unwrap()).unwrap().is_prime(), "{text}");
        }
    }
}

#[test]
fn large_numbers_and_their_reasons() {
    let prove = |text| Prover::new().jacobi_only(true).prove(parse_integer(text).unwrap());
    let verdict = prove("10^100+267").unwrap();
    let work = verdict.work.unwrap();
    assert!(verdict.reason == Reason::Proved && work.s.bits() > 166 && work.pairs.contains(&(2, 3)));
    assert!(matches!(prove("2^128+1").unwrap().reason, Reason::Congruence { .. }));
    assert_eq!(prove("(2^61-1)^3").unwrap().reason, Reason::PowerOf(((1u64 << 61) - 1).into()));
    assert_eq!(
        [prove("1"), prove("-7"), prove("10^3000")],
        [Error::TooSmall, Error::TooSmall, Error::TooLarge].map(Err)
    );
}
