//! Numbers on which a prover of the examples must agree with ours.

use jacobi::integers::{is_probable_prime, is_word_prime};
use jacobi::{BigUint, parse_integer};

/// Small numbers, seeded primes of up to this many digits, Carmichael numbers and other hard cases, each with
/// the verdict of the Jacobi-sum test alone.
pub fn verdicts(digits: u32) -> Vec<(BigUint, bool)> {
    let prime_of = |digits: u32| {
        let least = BigUint::from(10u8).pow(digits - 1);
        let start = BigUint::from(7u8).pow(1000 + digits) % (&least * 8u8) + least;
        (0u32..).map(|step| &start + step).find(is_probable_prime).unwrap()
    };
    let primes = (1..=6).map(|share| prime_of(digits * share / 6));
    let carmichael = [1u64, 1 << 10, 1 << 20, 1 << 30].into_iter().flat_map(|seed| {
        let factors = |k: u64| [6, 12, 18].map(|m| m * k + 1);
        let all = (seed..).map(factors).filter(|factors| factors.iter().all(|&n| is_word_prime(n)));
        all.take(4).map(|factors| factors.map(BigUint::from).into_iter().product())
    });
    // The first two are powers modulo many q, so they need extra pairs. The third passes every congruence.
    let hard = [
        "27!+1",
        "30!-1",
        "6815396089673543364710401",
        "1000003^2",
        "1009^3",
        "1009^17",
        "3317044064679887385961981",
    ];
    let hard = hard.map(|text| parse_integer(text).unwrap().into_parts().1);
    let all = (2..60u32).chain(1700..1740).map(BigUint::from).chain(primes).chain(carmichael).chain(hard);
    let prover = jacobi_primality::Prover::new().jacobi_only(true);
    all.map(|n| (n.clone(), prover.prove(n).unwrap().is_prime())).collect()
}
