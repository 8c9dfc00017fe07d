//! The least primitive root of a prime that fits a word.

use super::baillie_psw::symbol_is_one;
use super::montgomery::Montgomery;
use super::residues::Word;
use super::small_primes::word_prime_divisors;

/// So many powers of a candidate share its squarings.
const LANES: usize = 3;

/// The Jacobi symbol (g/n) depends only on n mod 4g. Bit n of entry g is set if it is 1.
static SQUARES: [u128; 33] = {
    let mut table = [0; _];
    let mut g = 1;
    while g < table.len() {
        let mut n = 1;
        while n < 4 * g {
            table[g] |= (symbol_is_one(g as u64, n as u64) as u128) << n;
            n += 2;
        }
        g += 1;
    }
    table
};

/// For 0 < g < p.
fn is_square(g: u64, p: u64) -> bool {
    if g < SQUARES.len() as u64 { SQUARES[g as usize] >> (p % (4 * g)) & 1 == 1 } else { symbol_is_one(g, p) }
}

/// Returns the least primitive root of the prime p.
///
/// # Panics
///
/// It may panic if p is not prime.
pub fn least_primitive_root(p: u64) -> u64 {
    if !Montgomery::takes(p) {
        return by_definition(p);
    }
    let ring = Montgomery::new(p);
    let mut exponents = word_prime_divisors(p - 1);
    exponents.iter_mut().for_each(|prime| *prime = (p - 1) / *prime);
    // The first exponent is (p−1)/2, which the quadratic character decides.
    let is_no_odd_power = |&g: &u64| {
        exponents[1..].chunks(LANES).all(|chunk| {
            let lanes: [u64; LANES] = std::array::from_fn(|at| chunk[at.min(chunk.len() - 1)]);
            !ring.powers(ring.enter(g), lanes).contains(&ring.one)
        })
    };
    (2..p).filter(|&g| !is_square(g, p)).find(is_no_odd_power).expect("every prime has a primitive root")
}

fn by_definition(p: u64) -> u64 {
    let primes = word_prime_divisors(p - 1);
    let is_primitive = |&g: &u64| primes.iter().all(|prime| Word(p).pow(g, (p - 1) / prime) != 1);
    (1..p).find(is_primitive).expect("every prime has a primitive root")
}

#[test]
fn the_search_agrees_with_the_definition() {
    let primes_from = |low: u64, count| super::sieve::Sieve::new(2, low, u64::MAX).take(count);
    let large =
        [1 << 32, 1_000_000_000_000, (1 << 63) - 2000].into_iter().flat_map(|low| primes_from(low, 100));
    for p in primes_from(0, 20_000).chain(large) {
        assert_eq!(least_primitive_root(p), by_definition(p), "{p}");
    }
    assert_eq!([2, 3, 191, 110_881, 760_321].map(least_primitive_root), [1, 2, 19, 69, 73]);
}
