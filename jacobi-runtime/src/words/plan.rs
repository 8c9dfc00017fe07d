//! The tables of one order for the solver in words. `shared/tables.rs` describes each.

use super::constants::{self, Constant};
use super::shared::tables::{self, Group, Multiple, Root, SmallPrime};
use super::shared::{self, sums};
use crate::Order;
use crate::integers::divisors::{divisors, inverse, moebius_terms, prime_divisors, units};
use crate::integers::word_primes::{self, is_word_prime};
use crate::numbers::pairs::{Pair, PairClasses, is_degenerate, level};
use alloc::vec::Vec;
use num_integer::Integer;

/// A cofactor is tried against this many primes.
const SMALL_PRIMES: usize = 64;

/// The lanes and the coordinates of the reduction over Z[ζ^l]. They are enough for l = 13, and fill whole vectors.
pub(crate) const SUBRING_LANES: usize = 6;
pub(crate) const SUBRING_COORDINATES: usize = 14;

/// The solver's tables, as the generator prints them and as the library keeps them.
#[derive(Default)]
#[allow(missing_docs, reason = "the fields are those of the solver's `Tables`")]
pub struct WordPlan {
    pub units: Vec<u8>,
    pub form: Vec<f64>,
    pub power_pivots: Vec<f64>,
    pub circle: Vec<Root>,
    pub small_primes: Vec<SmallPrime>,
    pub pairs: Vec<tables::Pair>,
    pub theta: Vec<u8>,
    pub places: Vec<u8>,
    pub multiples: Vec<Multiple>,
    pub groups: Vec<Group>,
    pub ramanujan: Vec<i8>,
}

/// Ramanujan's sum: the trace of ζ_d^t.
fn trace(d: usize, t: usize) -> i8 {
    let terms = moebius_terms(d).into_iter().filter(|term| t.is_multiple_of(term.0));
    terms
        .map(|(divisor, is_positive)| if is_positive { divisor as i32 } else { -(divisor as i32) })
        .sum::<i32>() as i8
}

impl WordPlan {
    /// The largest φ(e). Up to here a reduced basis holds elements whose cofactors have few, small primes.
    pub const MAX_DEGREE: usize = 42;
    /// The small primes are below this, and p must be above it. Then p > 4φ(e)² too.
    pub const SMALL_BOUND: usize = sums::SMALL_BOUND;
    /// Factorials in linear time take less than an hour for a p of this many bits.
    pub const LINEAR_BITS: u32 = 42;
    /// The name and the text of each module that the generator prints.
    pub const SOURCES: &[(&str, &str)] = &shared::SOURCES;
    /// The name and the value of each constant of those modules.
    pub const CONSTANTS: &[(&str, Constant)] = constants::ALL;
    /// Factoring divides by the integers below this.
    pub const TRIAL_BOUND: u64 = word_primes::TRIAL_BOUND;

    /// Above this p, the reduction over Z\[ζ^l\] takes the place of the factorials.
    pub const SUBRING_THRESHOLD: u64 = shared::squares::LEAST_PRIME;
    /// Its sizes W and T.
    pub const SUBRING_SIZES: [usize; 2] = [SUBRING_LANES, SUBRING_COORDINATES];

    /// Whether that reduction works at this order.
    pub fn has_subring(e: usize) -> bool {
        [121, 242, 169, 338].contains(&e)
    }

    /// The most bits of a p that generated code counts without a buffer.
    pub fn count_bits(order: Order) -> u32 {
        if order.degree() <= Self::MAX_DEGREE || Self::has_subring(order.get()) {
            63
        } else {
            Self::LINEAR_BITS
        }
    }

    /// Up to this p, factorials are faster than the Hecke method in this degree, or are the only way.
    pub fn threshold(degree: usize) -> u64 {
        (6 * degree.pow(3)).max(Self::SMALL_BOUND) as u64
    }

    /// Returns `None` past the largest degree, and for order 2, which has only degenerate sums. Every other
    /// order is at most 150 and has at most 176 pairs, so the entries fit their types.
    pub fn new(order: Order) -> Option<Self> {
        let (e, degree) = (order.get(), order.degree());
        if !(2..=Self::MAX_DEGREE).contains(&degree) {
            return None;
        }
        let mut plan = Self {
            units: units(e).map(|t| t as u8).collect(),
            // The solver reads whole groups of four.
            form: (0..2 * degree + 3).map(|t| trace(e, t.abs_diff(degree - 1)).into()).collect(),
            circle: (0..e)
                .map(|t| libm::sincos(core::f64::consts::TAU * t as f64 / e as f64))
                .map(|(sine, cosine)| Root { cosine, sine })
                .collect(),
            small_primes: small_primes(e),
            ..Self::default()
        };
        let mut gram: Vec<Vec<f64>> =
            (0..degree).map(|a| plan.form[degree - 1 - a..][..degree].to_vec()).collect();
        while let Some(pivot) = (!gram.is_empty()).then(|| gram.remove(0)) {
            let k = plan.power_pivots.len();
            plan.power_pivots.push(pivot[k]);
            for row in &mut gram {
                let factor = row[k] / pivot[k];
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
            }
        }
        let classes = PairClasses::new(order);
        for (&pair, groups) in classes.representatives.iter().zip(&classes.groups) {
            plan.add_pair(e, pair, &classes);
            plan.add_groups(e, level(e, pair), groups);
        }
        plan.pairs.push(plan.next_pair((0, 0), 0));
        Some(plan)
    }

    /// The sizes W and P that the solver needs for this order.
    pub fn sizes(&self) -> [usize; 2] {
        [self.units.len().next_multiple_of(4), self.pairs.len() - 1]
    }

    /// The row of a pair whose entries in the other tables come next.
    fn next_pair(&self, (i, j): Pair, level: usize) -> tables::Pair {
        let [i, j, level, first_multiple, first_group, first_trace] =
            [i, j, level, self.multiples.len(), self.groups.len(), self.ramanujan.len()].map(|n| n as u16);
        tables::Pair { i, j, level, place_count: 0, first_multiple, first_group, first_trace }
    }

    fn add_pair(&mut self, e: usize, (i, j): Pair, classes: &PairClasses) {
        let d = level(e, (i, j));
        let row = self.next_pair((i, j), d);
        let end = self.theta.len() + self.units.len() / 2;
        let invert = |t| inverse(t, e).expect("t is a unit");
        let mut places: Vec<usize> = Vec::new();
        if is_degenerate(e, (i, j)) {
            self.ramanujan.extend((0..d).map(|t| trace(d, t)));
        } else {
            for t in units(e) {
                if t * i % e + t * j % e < e {
                    self.theta.push(invert(t) as u8);
                } else if places.iter().all(|s| s % d != t % d) {
                    places.push(t);
                }
            }
            for m in divisors(d).skip(1) {
                let (class, t) = classes.locate((m * i, m * j));
                self.multiples.push(Multiple { pair: class as u8, twist: (invert(t) % (d / m)) as u8 });
            }
        }
        self.pairs.push(tables::Pair { place_count: places.len() as u16, ..row });
        self.places.extend(places.iter().map(|&s| s as u8));
        self.theta.resize(end, 0);
        self.places.resize(end, 0);
    }

    fn add_groups(&mut self, e: usize, d: usize, groups: &[Pair]) {
        for (i, j) in groups.iter().map(|(i, j)| (i * d / e, j * d / e)) {
            let g = j.gcd(&d);
            let shift =
                (0..d).find(|shift| shift * j % d == g * i % d).expect("j generates the multiples of g");
            self.groups.push(Group { i: i as u8, j: j as u8, gcd: g as u8, shift: shift as u8 });
        }
    }
}

fn small_primes(e: usize) -> Vec<SmallPrime> {
    let with_roots = |r: usize| {
        let power = |g: usize, n: usize| {
            (0..=n.ilog2()).rev().fold(1, |x, bit| x * x % r * g.pow((n >> bit & 1) as u32) % r)
        };
        let g = (2..r).find(|&g| prime_divisors(r - 1).all(|l| power(g, (r - 1) / l) != 1));
        let g = g.expect("a prime has a primitive root");
        SmallPrime { prime: r as u16, generator: g as u16, root: power(g, r / e) as u16 }
    };
    let primes = (1..WordPlan::SMALL_BOUND).step_by(e).filter(|&r| is_word_prime(r as u64));
    primes.take(SMALL_PRIMES).map(with_roots).collect()
}
