//! The primes ≡ 1 mod e in a range of words, by a segmented sieve of that progression.

use super::divisors::inverse;
use super::small_primes::{LIMIT, ODD_PRIMES};
use crate::integers::is_word_prime;
use num_integer::Integer;

/// Segments double between these lengths, so that the first prime comes at once.
const FIRST_SEGMENT: usize = 64;
const LAST_SEGMENT: usize = LIMIT / DEPTH;
/// A segment is sieved by primes up to this many times its length. If those stop short of the square
/// root, what is left is tested.
const DEPTH: usize = 4;

/// Yields the primes in ascending order. It holds under 32 KiB.
#[derive(Clone)]
pub(crate) struct Sieve {
    /// The distance between candidates, which are odd.
    step: u64,
    /// The first candidate of the segment.
    first: u64,
    /// How many candidates follow the segment.
    remaining: u64,
    length: usize,
    /// The positions in the segment that are left, the last first.
    survivors: Vec<u16>,
    /// A survivor below this is prime.
    certain: u64,
    /// For each prime in use, its next multiple's position after the segment. `None` if it divides `step`.
    offsets: Vec<Option<u16>>,
}

impl Sieve {
    /// From `low` to `high`, both included, for 2 ≤ e < 2^32.
    pub fn new(e: usize, low: u64, high: u64) -> Self {
        let step = e.lcm(&2) as u64;
        // The candidates are 1 + k · step, with k ≥ 1.
        let least = low.saturating_sub(1).div_ceil(step).max(1);
        let most = high.saturating_sub(1) / step;
        let remaining = (most + 1).saturating_sub(least);
        let first = 1 + least.min(most) * step;
        Self { step, first, remaining, length: 0, survivors: Vec::new(), certain: 0, offsets: Vec::new() }
    }

    /// Moves to the next segment, which must have a candidate.
    fn advance(&mut self) {
        self.first += self.length as u64 * self.step;
        let wanted = (2 * self.length).clamp(FIRST_SEGMENT, LAST_SEGMENT);
        self.length = self.remaining.min(wanted as u64) as usize;
        self.remaining -= self.length as u64;
        let last = self.first + (self.length as u64 - 1) * self.step;
        self.use_primes_up_to(last.isqrt().min((DEPTH * wanted) as u64));

        let mut is_left = vec![true; self.length];
        for (&prime, offset) in ODD_PRIMES.iter().zip(&mut self.offsets) {
            let Some(offset) = offset else { continue };
            let mut at = usize::from(*offset);
            // A prime does not strike itself out.
            if self.first.checked_add(at as u64 * self.step) == Some(prime.into()) && at < self.length {
                at += usize::from(prime);
            }
            while at < is_left.len() {
                is_left[at] = false;
                at += usize::from(prime);
            }
            *offset = (at - is_left.len()) as u16;
        }
        // Without a branch, which could not be predicted.
        self.survivors.resize(self.length, 0);
        let mut count = 0;
        for (at, &is_left) in is_left.iter().enumerate().rev() {
            self.survivors[count] = at as u16;
            count += usize::from(is_left);
        }
        self.survivors.truncate(count);
    }

    fn use_primes_up_to(&mut self, bound: u64) {
        for &prime in ODD_PRIMES[self.offsets.len()..].iter().take_while(|&&prime| u64::from(prime) <= bound)
        {
            let gap = u64::from(prime) - self.first % u64::from(prime);
            let position = |inverse| (gap as usize * inverse % usize::from(prime)) as u16;
            self.offsets.push(inverse(self.step as usize, prime.into()).map(position));
        }
        self.certain = (bound + 1).pow(2);
    }
}

impl Iterator for Sieve {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        loop {
            while let Some(at) = self.survivors.pop() {
                let n = self.first + u64::from(at) * self.step;
                if n < self.certain || is_word_prime(n) {
                    return Some(n);
                }
            }
            if self.remaining == 0 {
                return None;
            }
            self.advance();
        }
    }
}

#[test]
fn the_sieve_finds_what_testing_each_candidate_does() {
    let check = |e: usize, low: u64, high: u64| {
        let first = (low..=high).find(|n| n % e as u64 == 1);
        let plain =
            first.into_iter().flat_map(|first| (first..=high).step_by(e)).filter(|&n| is_word_prime(n));
        assert!(Sieve::new(e, low, high).eq(plain), "{e}: {low}..{high}");
    };
    for e in [2, 3, 4, 6, 49, 105, 4093, 4096] {
        let span = 30_000 * e as u64;
        for low in [0, (1 << 30) - span.min(1 << 29), 1_000_000_000_000, (1 << 63) - 99, u64::MAX - span] {
            check(e, low, low + span);
        }
        check(e, u64::MAX, u64::MAX);
        (0..50).for_each(|low| (0..130).for_each(|high| check(e, low, high)));
    }
}
