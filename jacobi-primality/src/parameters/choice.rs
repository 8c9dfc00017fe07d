//! The search for a cheap t and cheap primes q. It can make a proof slow, but never wrong.
//!
//! The cost of an order depends on the degree of its ring, which is the multiplicative order of N modulo that
//! order. So each N has its own best t.

use super::{MAX_ORDER, MAX_T_BITS, PRIMES, order_of, orders, prime_powers};
use crate::timing::Timing;
use jacobi::integers::{is_word_prime, prime_part};
use jacobi::{BigUint, CyclotomicFactor, Order};
use std::collections::BTreeSet;

/// Values of t with many primes q − 1 | t, from which the search starts.
pub(super) const STARTS: [u64; 36] = [
    12, 60, 180, 360, 840, 1260, 2520, 5040, 10080, 15120, 25200, 27720, 30240, 55440, 75600, 110880, 166320,
    277200, 332640, 360360, 720720, 831600, 1441440, 2162160, 3603600, 4324320, 10810800, 12252240, 21621600,
    24504480, 36756720, 73513440, 122522400, 183783600, 367567200, 1396755360,
];
/// The search tries this many of the starting values that are large enough.
const TRIED_STARTS: usize = 4;
/// The search may take this share of the proof's time.
const SEARCH_SHARE: f64 = 0.03;
/// Above this degree, the periods seldom give small enough weights.
const MAX_SMALL_DEGREE: usize = 12;

type ByOrder<T> = [T; MAX_ORDER as usize + 1];

#[derive(Clone, Copy, Default)]
struct Price {
    /// A full batch in the whole ring.
    whole: f64,
    /// The least degree and a batch there, which is `whole` if no smaller ring is to be had.
    degree: usize,
    least: f64,
}

pub(super) struct Prices {
    timing: Timing,
    by_order: ByOrder<Price>,
}

pub(super) struct Selection {
    pub conductors: Vec<u64>,
    pub searches: Vec<(usize, Vec<Order>)>,
    seconds: f64,
}

/// A prime q, the bits that it gives to s, and the prime powers of q − 1.
struct Offer {
    q: u64,
    bits: f64,
    price: f64,
    orders: u128,
}

impl Offer {
    fn orders(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.orders), |set| Some(set & set.wrapping_sub(1)))
            .take_while(|&set| set != 0)
            .map(|set| set.trailing_zeros() as usize)
    }
}

impl Prices {
    /// The `unfound` orders are left to their whole rings.
    pub fn new(n: &BigUint, timing: &Timing, unfound: &[Order]) -> Self {
        let mut by_order = [Price::default(); MAX_ORDER as usize + 1];
        for order in orders().map(|(_, power)| order_of(power)) {
            let degree =
                CyclotomicFactor::least_degree(n, order).filter(|&degree| degree <= MAX_SMALL_DEGREE);
            let degree = degree.filter(|_| !unfound.contains(&order)).unwrap_or(order.degree());
            let batch = |degree| timing.batch(order, degree, timing.backend.width());
            by_order[order.get()] = Price { whole: batch(order.degree()), degree, least: batch(degree) };
        }
        Self { timing: *timing, by_order }
    }

    /// Leaves the orders whose least ring has this degree to their whole rings.
    pub fn give_up(&mut self, degree: usize) {
        let prices = self.by_order.iter_mut().filter(|price| price.degree == degree);
        prices.for_each(|price| price.least = price.whole);
    }

    pub fn lanes(&self) -> usize {
        self.timing.backend.width()
    }

    pub fn batch(&self, order: u64) -> f64 {
        self.by_order[order as usize].least
    }

    /// The best start, and then any cheaper t that is one prime more, less or exchanged, while time lasts.
    pub fn cheapest_t(&self, bits: u64) -> Option<u64> {
        let rate = |t| self.select(t, bits).map(|selection| (t, selection));
        let starts = STARTS.into_iter().filter_map(rate).take(if bits < 64 { 1 } else { TRIED_STARTS });
        let (mut t, mut best) = starts.min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds))?;
        let mut tried = BTreeSet::from([t]);
        'improving: loop {
            for other in self.neighbours(t) {
                if (tried.len() * best.conductors.len()) as f64 * jacobi_costs::RATES.proof_conductor
                    > SEARCH_SHARE * best.seconds
                {
                    return Some(t);
                }
                if tried.insert(other)
                    && let Some(cheaper) = rate(other).filter(|other| other.1.seconds < best.seconds)
                {
                    (t, best) = cheaper;
                    continue 'improving;
                }
            }
            return Some(t);
        }
    }

    /// Those that trade a dear order for a cheap one come first.
    fn neighbours(&self, t: u64) -> Vec<u64> {
        let gains = PRIMES
            .into_iter()
            .filter(|&p| prime_part(t, p) * p <= MAX_ORDER)
            .map(|p| (p, self.batch(prime_part(t, p) * p)));
        let gains: Vec<_> = gains.chain([(1, 0.0)]).collect();
        let losses = prime_powers(t).filter(|&(_, power)| power > 2).map(|(p, power)| (p, self.batch(power)));
        // Giving up nothing ranks as giving up an order of middling cost.
        let moves = losses
            .chain([(1, self.batch(5))])
            .flat_map(|loss| gains.iter().map(move |gain| (gain.1 - loss.1, t / loss.0 * gain.0)));
        let mut moves: Vec<_> = moves.filter(|&(_, other)| other <= 1 << MAX_T_BITS).collect();
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        moves.into_iter().map(|(_, other)| other).collect()
    }

    /// The primes with q − 1 | t, the cheapest for each bit first.
    fn offers(&self, t: u64) -> Vec<Offer> {
        let mut divisors = vec![(1, 0u128, 0.0)];
        for (p, most) in prime_powers(t) {
            let known = divisors.len();
            for power in (1..=most.ilog(p)).map(|k| p.pow(k)) {
                for at in 0..known {
                    let (d, orders, price) = divisors[at];
                    divisors.push((d * power, orders | 1 << power, price + self.batch(power)));
                }
            }
        }
        let offer = |(d, orders, price): (u64, u128, f64)| {
            let bits = (((d + 1) * prime_part(t, d + 1)) as f64).log2();
            Offer { q: d + 1, bits, price: price / bits, orders }
        };
        let mut offers: Vec<_> =
            divisors.into_iter().filter(|divisor| is_word_prime(divisor.0 + 1)).map(offer).collect();
        offers.sort_by(|a, b| a.price.total_cmp(&b.price));
        offers
    }

    /// Takes offers until s has the bits, and then any that fit idle lanes. It gives back the dearest
    /// that it can then do without.
    pub fn select(&self, t: u64, bits: u64) -> Option<Selection> {
        let lanes = self.lanes();
        let mut counts = [0usize; MAX_ORDER as usize + 1];
        // The factor 2 of s is a bit, less a margin for rounding.
        let mut surplus = 1.0 - 1e-6 - bits as f64;
        let mut taken = self.offers(t);
        taken.retain(|offer| {
            let is_taken = surplus < 0.0 || offer.orders().all(|order| counts[order] % lanes != 0);
            if is_taken {
                surplus += offer.bits;
                offer.orders().for_each(|order| counts[order] += 1);
            }
            is_taken
        });
        if surplus < 0.0 {
            return None;
        }
        // Emptying the last batch of an order saves all of it, so those with the fewest members go first.
        loop {
            let saving = |offer: &Offer| {
                offer
                    .orders()
                    .map(|order| self.by_order[order].least / ((counts[order] - 1) % lanes + 1).pow(2) as f64)
                    .sum::<f64>()
            };
            let spare = taken.iter().enumerate().filter(|(_, offer)| offer.q > 2 && offer.bits <= surplus);
            let Some((at, _)) =
                spare.map(|(at, offer)| (at, saving(offer) / offer.bits)).max_by(|a, b| a.1.total_cmp(&b.1))
            else {
                break;
            };
            let offer = taken.swap_remove(at);
            surplus -= offer.bits;
            offer.orders().for_each(|order| counts[order] -= 1);
        }
        let (searches, seconds) = self.rings(&counts);
        Some(Selection {
            conductors: taken.iter().map(|offer| offer.q).collect(),
            searches,
            seconds: seconds + self.timing.final_division(t, bits),
        })
    }

    /// Takes every offer of this t.
    pub fn select_all(&self, t: u64) -> Selection {
        let offers = self.offers(t);
        let mut counts = [0; MAX_ORDER as usize + 1];
        offers.iter().flat_map(Offer::orders).for_each(|order| counts[order] += 1);
        let (searches, seconds) = self.rings(&counts);
        let bits: f64 = offers.iter().map(|offer| offer.bits).sum();
        Selection {
            conductors: offers.iter().map(|offer| offer.q).collect(),
            searches,
            seconds: seconds + self.timing.final_division(t, bits as u64),
        }
    }

    /// The searches that pay for these many pairs of each order, and the time of those and of all batches.
    fn rings(&self, counts: &ByOrder<usize>) -> (Vec<(usize, Vec<Order>)>, f64) {
        let batches = |order: usize| counts[order].div_ceil(self.lanes()) as f64;
        let used: Vec<usize> = (2..counts.len()).filter(|&order| counts[order] > 0).collect();
        let mut seconds: f64 = used.iter().map(|&order| batches(order) * self.by_order[order].whole).sum();
        let mut searches = Vec::new();
        for degree in (1..=MAX_SMALL_DEGREE).rev() {
            let smaller = used
                .iter()
                .map(|&order| (order, self.by_order[order]))
                .filter(|(_, price)| price.degree == degree && price.least < price.whole);
            let saving: f64 =
                smaller.clone().map(|(order, price)| batches(order) * (price.whole - price.least)).sum();
            if saving > 0.0 && saving > self.timing.search(degree) {
                seconds -= saving - self.timing.search(degree);
                searches.push((degree, smaller.map(|(order, _)| order_of(order as u64)).collect()));
            }
        }
        (searches, seconds)
    }
}

#[test]
fn an_order_or_a_degree_that_is_given_up_is_not_searched_for() {
    // N ≡ 4 has order 9 modulo 19 and 27.
    let n = (BigUint::from(2u32 * 19 * 27) << 1000) + 517u32;
    let timing = Timing::new(&n, crate::lanes::Backend::Portable);
    let mut prices = Prices::new(&n, &timing, &[]);
    let mut counts = [0; MAX_ORDER as usize + 1];
    counts[19] = 64;
    counts[27] = 64;
    assert_eq!(prices.rings(&counts).0, [(9, vec![order_of(19), order_of(27)])]);
    assert_eq!(Prices::new(&n, &timing, &[order_of(19)]).rings(&counts).0, [(9, vec![order_of(27)])]);
    prices.give_up(9);
    assert_eq!(prices.rings(&counts).0, []);
}
