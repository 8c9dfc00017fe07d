//! The last step: a divisor of N up to √N can only be one of the residues N^i mod s, i < t.
//!
//! Nearly all of those exceed √N, which their top bits show. Write N^i = AB for a giant step A and
//! a baby step B. The residue over s is the fractional part of A · (B/s), and 128 bits of that take
//! one product for each word of A.

use jacobi::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use std::sync::atomic::{AtomicU64, Ordering};

/// Keeps the baby steps in the cache.
const MAX_BABY_STEPS: u64 = 2048;
const GIANT_STEPS_PER_TASK: u64 = 64;

/// Tells from the top bits which of the residues AB mod s may be at most a limit.
struct Sieve {
    /// The words of s.
    words: usize,
    /// The first `words` + 1 words after the point of each B/s, the highest first.
    fractions: Vec<u64>,
    /// Each window of two words is short by less than one unit, and is multiplied by a word.
    error: u128,
    bound: u128,
}

impl Sieve {
    fn new(babies: &[BigUint], s: &BigUint, limit: &BigUint) -> Self {
        let words = s.iter_u64_digits().len();
        let expand = |baby: &BigUint| {
            let mut digits = ((baby << (64 * (words + 1))) / s).to_u64_digits();
            digits.resize(words + 1, 0);
            digits.into_iter().rev()
        };
        let error = (words as u128) << 64;
        let bound = ((limit << 128u8) / s).to_u128().map_or(u128::MAX, |bound| bound.saturating_add(error));
        Self { words, fractions: babies.iter().flat_map(expand).collect(), error, bound }
    }

    /// The positions of the baby steps B that remain for a giant step A < s.
    fn survivors(&self, giant: &BigUint) -> impl Iterator<Item = usize> {
        let digits = giant.to_u64_digits();
        let may_be_small = move |fraction: &[u64]| {
            let windows = fraction.windows(2).map(|pair| (u128::from(pair[0]) << 64) + u128::from(pair[1]));
            let products = windows.zip(&digits).map(|(window, &digit)| window.wrapping_mul(digit.into()));
            products.fold(self.error, u128::wrapping_add) <= self.bound
        };
        let fractions = self.fractions.chunks(self.words + 1).enumerate();
        fractions.filter_map(move |(at, fraction)| may_be_small(fraction).then_some(at))
    }
}

/// Finds a proper divisor of N among the residues, given s > √N. `advance` is called with each further
/// fraction of the work that is done.
pub(crate) fn divisor(n: &BigUint, t: u64, s: &BigUint, advance: impl Fn(f64) + Sync) -> Option<BigUint> {
    let root = n.sqrt();
    let stride = t.isqrt().min(MAX_BABY_STEPS);
    let powers =
        |first: BigUint, ratio: BigUint| std::iter::successors(Some(first), move |x| Some(x * &ratio % s));
    let babies: Vec<_> = powers(BigUint::one(), n.clone()).take(stride as usize).collect();
    let sieve = Sieve::new(&babies, s, &root);
    let search = |giant: BigUint| {
        let mut residues = sieve.survivors(&giant).map(|at| &babies[at] * &giant % s);
        residues.find(|r| r.bits() > 1 && *r <= root && (n % r).is_zero())
    };
    let giant_steps = t.div_ceil(stride);
    let ratio = n.modpow(&stride.into(), s);
    let first_to_find = AtomicU64::new(u64::MAX);
    let found = jacobi::threads::map(0..giant_steps.div_ceil(GIANT_STEPS_PER_TASK), |task| {
        if first_to_find.load(Ordering::Relaxed) < task {
            return None;
        }
        let first = task * GIANT_STEPS_PER_TASK;
        let count = GIANT_STEPS_PER_TASK.min(giant_steps - first);
        let giants = powers(ratio.modpow(&first.into(), s), ratio.clone());
        let found = giants.take(count as usize).find_map(search);
        advance(count as f64 / giant_steps as f64);
        found.inspect(|_| _ = first_to_find.fetch_min(task, Ordering::Relaxed))
    });
    found.into_iter().flatten().next()
}

#[test]
fn a_divisor_is_found_at_any_step() {
    use crate::parameters::Parameters;
    let timing = crate::timing::Timing::new(&1u8.into(), crate::lanes::Backend::Portable);
    for (bits, t) in [(60, 180), (200, 5040), (700, 166_320)] {
        let Parameters { s, .. } = Parameters::with(t, bits / 2 + 8, &1u8.into(), &timing).unwrap();
        // With N ≡ r^j mod s, the divisor r is N^i for i = 1/j mod t.
        for (r, j) in [(1_000_003u64, 1), (1_000_033, t - 1), (u64::from(u32::MAX) - 4, 23), (1_000_037, 101)]
        {
            let r = BigUint::from(r);
            let n = &r * (r.modpow(&(j - 1).into(), &s) + &s);
            assert_eq!(divisor(&n, t, &s, |_| ()), Some(r));
        }
        assert_eq!(divisor(&((BigUint::one() << 61) - 1u8), t, &s, |_| ()), None);
    }
}

#[test]
fn the_sieve_keeps_just_the_residues_up_to_the_limit() {
    for exponent in [20, 80, 200] {
        let s = BigUint::from(5u8).pow(exponent);
        let scattered = |base: u32, k: u32| BigUint::from(base).modpow(&(1000 + k).into(), &s);
        let babies: Vec<_> = (0..40).map(|k| scattered(3, 100 * k)).collect();
        for giant in (0..40).map(|k| scattered(7, 100 * k)) {
            let residues: Vec<_> = babies.iter().map(|baby| baby * &giant % &s).collect();
            // The limit is itself a residue, which no rounding may lose.
            let limit = residues.iter().filter(|&residue| residue * 2u8 < s).max().unwrap();
            let expected = (0..babies.len()).filter(|&at| residues[at] <= *limit);
            assert!(Sieve::new(&babies, &s, limit).survivors(&giant).eq(expected));
        }
    }
}
