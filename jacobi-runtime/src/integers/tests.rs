//! The tests of `word_primes`, whose own file generated source shares.

use super::word_primes::{factors, is_word_prime};

#[test]
fn primes_are_those_of_a_sieve_and_no_pseudoprime_passes() {
    let mut is_prime = alloc::vec![true; 1 << 20];
    for n in 2..is_prime.len() {
        assert_eq!(is_word_prime(n as u64), is_prime[n], "{n}");
        (2 * n..is_prime.len()).step_by(n).for_each(|multiple| is_prime[multiple] = false);
    }
    // The least strong pseudoprimes to the first few primes, and the bounds of the sets of bases.
    let strong =
        [3_215_031_751, 4_759_123_141, 1_122_004_669_633, 2_152_302_898_747, 3_825_123_056_546_413_051];
    assert!(![0, 1, u64::MAX, 4_294_967_291 * 4_294_967_291].into_iter().chain(strong).any(is_word_prime));
    let last: alloc::vec::Vec<_> = (0..200).filter(|gap| is_word_prime(u64::MAX - gap)).collect();
    assert_eq!(last, [58, 82, 94, 178, 188]);
}

#[test]
fn the_factors_are_primes_that_multiply_back() {
    let edges = [
        257 * 257,
        257 * 263,
        251 * 257u64.pow(3),
        614_889_782_588_491_410,
        u64::MAX,
        4_294_967_291 * 4_294_967_291,
    ];
    for n in
        (1..5000).chain(edges).chain((1..500u64).map(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (n % 40)))
    {
        let mut rest = n;
        for prime in factors(n).into_iter().take_while(|&prime| prime != 0) {
            assert!(is_word_prime(prime) && rest.is_multiple_of(prime), "{n}");
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        assert_eq!(rest, 1, "{n}");
    }
}

#[cfg(feature = "methods")]
#[test]
fn divisors_from_the_factors_are_those_of_a_search() {
    for n in 0..400 {
        assert!(super::word_divisors(n as u64).into_iter().eq(super::divisors(n).map(|d| d as u64)), "{n}");
    }
    assert_eq!(
        [(72, 2), (72, 3), (72, 5), (0, 2), (72, 1)].map(|(n, p)| super::prime_part(n, p)),
        [8, 9, 1, 1, 1]
    );
}
