//! The choice of t and s.

use crate::congruence::{self, Batch};
use jacobi::BigUint;
use num_prime::nt_funcs::is_prime64;
use std::collections::BTreeMap;

/// The primes of t. None has 2^(p−1) ≡ 1 mod p², which the congruence for odd p requires.
pub(crate) const PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];

/// Values of t with many primes q − 1 | t. Each divides 2^5 · 3^3 · 5^2 · 7 · 11 · 13 · 17 · 19.
const CANDIDATES: [u64; 36] = [
    12, 60, 180, 360, 840, 1260, 2520, 5040, 10080, 15120, 25200, 27720, 30240, 55440, 75600, 110880, 166320,
    277200, 332640, 360360, 720720, 831600, 1441440, 2162160, 3603600, 4324320, 10810800, 12252240, 21621600,
    24504480, 36756720, 73513440, 122522400, 183783600, 367567200, 1396755360,
];

/// s exceeds √N by this many bits, so that few residues need one of the last divisions.
const MARGIN_BITS: u64 = 8;

pub(crate) struct Parameters {
    pub t: u64,
    /// 2 Π q^(v_q(t) + 1) over `conductors`.
    pub s: BigUint,
    /// The primes q, ascending.
    pub conductors: Vec<u64>,
    /// The dearest first.
    pub batches: Vec<Batch>,
}

/// The power of p in n.
pub(crate) fn p_part(n: u64, p: u64) -> u64 {
    if n.is_multiple_of(p) { p * p_part(n / p, p) } else { 1 }
}

/// The (p, p^k) for which p^k exactly divides n.
fn prime_powers(n: u64) -> impl Iterator<Item = (u64, u64)> {
    PRIMES.into_iter().map(move |p| (p, p_part(n, p))).filter(|&(_, power)| power > 1)
}

/// The work for the prime q, against the size of the factor that it gives to s.
fn price_per_bit(q: u64, factor: u64) -> f64 {
    let cost: f64 = prime_powers(q - 1).map(|(_, order)| congruence::cost(order)).sum();
    cost / (factor as f64).ln()
}

impl Parameters {
    /// The cheapest of the first few t that are large enough, when `lanes` powerings run as one.
    pub fn choose(n: &BigUint, lanes: usize) -> Option<Self> {
        let bits = n.bits().div_ceil(2) + MARGIN_BITS;
        let feasible = CANDIDATES.into_iter().filter_map(|t| Self::with(t, bits, lanes));
        let tried = feasible.take(if n.bits() < 128 { 1 } else { 7 });
        tried.min_by(|a, b| a.cost(n).total_cmp(&b.cost(n)))
    }

    /// In units of one product of coefficients, which costs about as much as 8 of the last steps.
    fn cost(&self, n: &BigUint) -> f64 {
        let powerings: f64 = self.batches.iter().map(|batch| congruence::cost(batch.order)).sum();
        powerings * n.bits() as f64 + self.t as f64 / 8.0
    }

    /// Takes the primes q that cost least for each bit, until s ≥ 2^bits.
    pub fn with(t: u64, bits: u64, lanes: usize) -> Option<Self> {
        let mut divisors = vec![1];
        for (p, power) in prime_powers(t) {
            let powers = std::iter::successors(Some(1), |&d| (d < power).then_some(d * p));
            divisors = powers.flat_map(|power| divisors.iter().map(move |d| d * power)).collect();
        }
        let factor = |q: u64| q * p_part(t, q);
        let price = |q: u64| (price_per_bit(q, factor(q)), q);
        let mut offers: Vec<_> =
            divisors.into_iter().map(|d| d + 1).filter(|&q| is_prime64(q)).map(price).collect();
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut s, mut conductors, mut offers) = (BigUint::from(2u8), Vec::new(), offers.into_iter());
        while s.bits() <= bits {
            let (_, q) = offers.next()?;
            s *= factor(q);
            conductors.push(q);
        }
        conductors.sort_unstable();
        let mut by_order = BTreeMap::<_, Vec<_>>::new();
        conductors
            .iter()
            .for_each(|&q| prime_powers(q - 1).for_each(|key| by_order.entry(key).or_default().push(q)));
        let batches = by_order.iter().flat_map(|(&(p, order), all)| {
            all.chunks(lanes).map(move |conductors| Batch { p, order, conductors: conductors.to_vec() })
        });
        let mut batches: Vec<_> = batches.collect();
        batches.sort_by(|a, b| congruence::cost(b.order).total_cmp(&congruence::cost(a.order)));
        Some(Self { t, s, conductors, batches })
    }
}

#[test]
fn parameters_meet_the_hypotheses_up_to_the_limit() {
    assert!(CANDIDATES.iter().all(|&t| (32 * 27 * 25 * 7 * 11 * 13 * 17 * 19) % t == 0));
    for digits in [1, 20, 100, 300, 2000, crate::Prover::MAX_DIGITS] {
        let n = BigUint::from(10u8).pow(digits);
        let Parameters { t, s, conductors, batches } = Parameters::choose(&n, 8).unwrap();
        assert!(s.pow(2) > n && conductors[0] == 2);
        assert_eq!(BigUint::from(u64::MAX - 58).modpow(&t.into(), &s), 1u8.into());
        for q in conductors {
            let orders =
                batches.iter().filter(|batch| batch.conductors.contains(&q)).map(|batch| batch.order);
            assert_eq!(orders.product::<u64>(), q - 1);
        }
    }
}
