//! The parameters of a proof: t, s, and the rings and batches of its congruences.

mod choice;
pub(crate) mod given;

use crate::congruence::Batch;
use crate::error::Error;
use crate::rings::Arithmetic;
use crate::timing::Timing;
use choice::{Prices, Selection};
use jacobi::integers::{is_word_prime, prime_part};
use jacobi::{BigUint, Modulus, Order};

/// The primes of t. None has 2^(p−1) ≡ 1 mod p², which the congruence for odd p requires.
pub(crate) const PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// No higher power of a prime divides t.
pub(crate) const MAX_ORDER: u64 = 64;
/// The prover takes no t above 2 to this power.
const MAX_T_BITS: u32 = 36;
/// s exceeds √N by this many bits, so that few residues need one of the last divisions.
const MARGIN_BITS: u64 = 8;

pub(crate) struct Parameters {
    pub t: u64,
    /// 2 Π q^(v_q(t) + 1) over `conductors`.
    pub s: BigUint,
    /// The primes q, ascending.
    pub conductors: Vec<u64>,
    /// The batches, with the slowest first and one of the least order last.
    pub batches: Vec<Batch>,
    /// Each degree of the smaller rings that are worth their search, with their orders.
    pub searches: Vec<(usize, Vec<Order>)>,
}

/// Each (p, p^k) that may divide t.
pub(crate) fn orders() -> impl Iterator<Item = (u64, u64)> {
    PRIMES.into_iter().flat_map(|p| (1..=MAX_ORDER.ilog(p)).map(move |k| (p, p.pow(k))))
}

/// Converts a prime power from [`orders`] to an `Order`.
pub(crate) fn order_of(power: u64) -> Order {
    Order::new(power as usize).expect("a prime power up to 64 is an order")
}

/// The (p, p^k) for which p^k exactly divides n.
fn prime_powers(n: u64) -> impl Iterator<Item = (u64, u64)> {
    PRIMES.into_iter().map(move |p| (p, prime_part(n, p))).filter(|&(_, power)| power > 1)
}

/// The s that these primes q give.
fn modulus(t: u64, conductors: impl Iterator<Item = u64>) -> BigUint {
    conductors.map(|q| q * prime_part(t, q)).chain([2]).product()
}

impl Parameters {
    /// Chooses the fastest parameters that a bounded search finds for this N, or takes every prime q of a given t.
    /// It plans no smaller ring for the `unfound` orders.
    pub fn choose(
        n: &BigUint,
        given_t: Option<u64>,
        timing: &Timing,
        unfound: &[Order],
    ) -> Result<Self, Error> {
        given_t.map_or(Ok(()), |t| given::check(n, t))?;
        let bits = n.bits().div_ceil(2) + MARGIN_BITS;
        let modulus = Modulus::new(n.clone())?;
        let mut prices = Prices::new(n, timing, unfound);
        loop {
            let chosen = match given_t {
                Some(t) => Self::of_selection(t, prices.select_all(t), &prices),
                None => prices
                    .cheapest_t(bits)
                    .and_then(|t| Self::with_prices(t, bits, &prices))
                    .ok_or(Error::TooLarge)?,
            };
            assert!(chosen.s.pow(2) > *n, "s is not above √N");
            let mut degrees = chosen.searches.iter().map(|search| search.0);
            match degrees.find(|&degree| Arithmetic::of_degree(&modulus, degree, timing).is_none()) {
                Some(degree) => prices.give_up(degree),
                None => return Ok(chosen),
            }
        }
    }

    /// The cheapest primes q for this t, for which s ≥ 2^bits.
    #[cfg(test)]
    pub fn with(t: u64, bits: u64, n: &BigUint, timing: &Timing) -> Option<Self> {
        Self::with_prices(t, bits, &Prices::new(n, timing, &[]))
    }

    fn with_prices(t: u64, bits: u64, prices: &Prices) -> Option<Self> {
        let parameters = Self::of_selection(t, prices.select(t, bits)?, prices);
        (parameters.s.bits() > bits).then_some(parameters)
    }

    fn of_selection(t: u64, selection: Selection, prices: &Prices) -> Self {
        Self { searches: selection.searches, ..Self::new(t, selection.conductors, prices) }
    }

    /// The prices only choose: what the proof needs of t and the q is checked here, and s and the batches
    /// are made from them. No N can fail these checks, but a fault in the choice must not pass for a proof.
    fn new(t: u64, mut conductors: Vec<u64>, prices: &Prices) -> Self {
        conductors.sort_unstable();
        let covered = prime_powers(t).map(|(_, power)| power).filter(|&power| power <= MAX_ORDER);
        assert!(covered.product::<u64>() == t, "t = {t} has a prime power that is no order of the test");
        assert!(conductors.is_sorted_by(|a, b| a < b), "a prime q was chosen twice");
        for &q in &conductors {
            assert!(is_word_prime(q) && t.is_multiple_of(q - 1), "{q} is no prime q with q − 1 dividing {t}");
        }
        let s = modulus(t, conductors.iter().copied());
        let mut batches = Vec::new();
        for (p, order) in orders() {
            let all: Vec<u64> =
                conductors.iter().copied().filter(|q| prime_part(q - 1, p) == order).collect();
            batches.extend(all.chunks(prices.lanes()).map(|conductors| Batch {
                p,
                order,
                conductors: conductors.to_vec(),
            }));
        }
        batches.sort_by(|a, b| {
            prices.batch(b.order).total_cmp(&prices.batch(a.order)).then(b.order.cmp(&a.order))
        });
        Self { t, s, conductors, batches, searches: Vec::new() }
    }

    /// The degree that the ring of an order is meant to have.
    fn degree(&self, order: Order) -> usize {
        self.searches
            .iter()
            .find(|search| search.1.contains(&order))
            .map_or(order.degree(), |search| search.0)
    }

    pub fn batch_seconds(&self, batch: &Batch, timing: &Timing) -> f64 {
        timing.batch(order_of(batch.order), self.degree(order_of(batch.order)), batch.conductors.len())
    }

    /// The time up to the end of the searches. That covers the last batch, which runs first, and the
    /// searches.
    pub fn opening_seconds(&self, timing: &Timing) -> f64 {
        let searches = self.searches.iter().map(|search| timing.search(search.0));
        searches.chain(self.batches.last().map(|batch| self.batch_seconds(batch, timing))).sum()
    }

    /// The time of the whole proof. A batch runs on one thread, so no number of threads beats the longest
    /// batch.
    pub fn seconds(&self, timing: &Timing, threads: usize) -> f64 {
        let batches = self.batches.iter().map(|batch| self.batch_seconds(batch, timing));
        let searches: f64 = self.searches.iter().map(|search| timing.search(search.0)).sum();
        let total = batches.clone().sum::<f64>() + searches + timing.final_division(self.t, self.s.bits());
        batches.fold(total / threads as f64, f64::max)
    }
}

#[test]
fn prime_powers_leave_out_the_other_primes() {
    assert!(prime_powers(8 * 9 * 7).eq([(2, 8), (3, 9), (7, 7)]));
}

#[test]
fn a_choice_that_breaks_a_hypothesis_stops_the_proof() {
    let n = BigUint::from(1009u32);
    let prices = Prices::new(&n, &Timing::new(&n, crate::lanes::Backend::Portable), &[]);
    let s = |t, conductors: &[u64]| {
        let make = std::panic::AssertUnwindSafe(|| Parameters::new(t, conductors.to_vec(), &prices).s);
        std::panic::catch_unwind(make).ok()
    };
    assert_eq!(s(24, &[13, 2, 5, 3]), Some((32u32 * 9 * 5 * 13).into()));
    for conductors in [[2, 5, 13, 5], [2, 5, 13, 25], [2, 5, 13, 17]] {
        assert_eq!(s(24, &conductors), None, "{conductors:?}");
    }
    assert_eq!([64, 128, 82].map(|t| s(t, &[2, 3]).is_some()), [true, false, false]);
}

#[test]
fn threads_share_all_steps_but_no_batch() {
    let n = BigUint::from(10u8).pow(300) + 331u32;
    let timing = Timing::new(&n, crate::lanes::Backend::Portable);
    let parameters = Parameters::choose(&n, None, &timing, &[]).unwrap();
    let batches = parameters.batches.iter().map(|batch| parameters.batch_seconds(batch, &timing));
    let division = timing.final_division(parameters.t, parameters.s.bits());
    let [one, two, many] = [1, 2, 10_000].map(|threads| parameters.seconds(&timing, threads));
    assert!(!parameters.searches.is_empty() && one > batches.clone().sum::<f64>() + division);
    assert_eq!([two, many], [one / 2.0, batches.fold(0.0, f64::max)]);
}

#[test]
fn parameters_meet_the_hypotheses_up_to_the_limit() {
    assert!(PRIMES[1..].iter().all(|&p| (1..p).fold(1, |power, _| 2 * power % (p * p)) != 1));
    for (digits, backend) in [1, 20, 100, 300, 700, crate::Prover::MAX_DIGITS]
        .into_iter()
        .zip(crate::lanes::Backend::available().cycle())
    {
        let n = BigUint::from(10u8).pow(digits) - 3u8;
        let Parameters { t, s, conductors, batches, .. } =
            Parameters::choose(&n, None, &Timing::new(&n, backend), &[]).unwrap();
        assert!(s.pow(2) > &n << (2 * MARGIN_BITS) && conductors[0] == 2);
        assert_eq!(prime_powers(t).map(|(_, power)| power).product::<u64>(), t);
        assert_eq!(BigUint::from(u64::MAX - 58).modpow(&t.into(), &s), 1u8.into());
        for q in conductors {
            let orders =
                batches.iter().filter(|batch| batch.conductors.contains(&q)).map(|batch| batch.order);
            assert!(is_word_prime(q) && orders.product::<u64>() == q - 1);
        }
    }
}
