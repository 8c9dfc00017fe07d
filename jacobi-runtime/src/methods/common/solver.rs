//! The one interface between a method and the planner.

use super::ideal::MAX_DIMENSION;
use crate::error::Result;
use crate::field::model::Model;
use crate::integers::divisors::totient;
use crate::integers::primes::frobenius_orbit;
use crate::numbers::pairs::{Pair, PairClasses, is_degenerate, level};
use crate::work::progress::Progress;
use crate::{Cyclotomic, CyclotomicNumbers, Order};
use jacobi_costs::limits::{MAX_BYTES, MEMORY_LIMIT, TIME_LIMIT};
use jacobi_costs::rates::{NEGLIGIBLE_SECONDS, Rates};
use num_integer::Integer;
use std::fmt;

/// A count is held about this many times over at the peak.
const COPIES: f64 = 5.0;
/// Recovering the cyclotomic numbers from the sums takes one pass for each group of this many bits of q.
const PLANE_BITS: f64 = 180.0;

/// The time of a method on one core, or the limit that the request is past.
pub(crate) type Estimate = std::result::Result<f64, Obstacle>;

/// Why a method cannot answer a request. It prints as the rest of a sentence that starts with the method's
/// name.
#[derive(PartialEq)]
pub(crate) enum Obstacle {
    Time,
    Memory,
    /// The limit of lattice reduction on φ(e), with the method's exceptions to it.
    Dimension(&'static str),
    /// A limit of the method's own.
    Own(&'static str),
}

impl From<&'static str> for Obstacle {
    fn from(words: &'static str) -> Self {
        Self::Own(words)
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time => write!(f, "would pass {TIME_LIMIT}"),
            Self::Memory => write!(f, "would pass {MEMORY_LIMIT}"),
            Self::Dimension(exceptions) => write!(f, "has the limit φ(e) ≤ {MAX_DIMENSION}{exceptions}"),
            Self::Own(words) => f.write_str(words),
        }
    }
}

/// A method. It fails with `Unverified` if a search ends without a result, and with `Invalid` if a
/// result fails a check.
pub(crate) trait Solver: Sync {
    fn estimate(&self, chi: &Model, goal: Goal, context: Context) -> Estimate;

    /// No estimate is below this, so none is made if another method is as fast.
    fn least_seconds(&self, _: &Rates) -> f64 {
        NEGLIGIBLE_SECONDS
    }

    /// Computes the symmetric sum J′ of each pair of indices.
    fn sums(
        &self,
        chi: &Model,
        pairs: &[Pair],
        context: Context,
        progress: Progress,
    ) -> Result<Vec<Cyclotomic>>;

    fn numbers(&self, chi: &Model, context: Context, progress: Progress) -> Result<CyclotomicNumbers> {
        self.numbers_from_sums(chi, context, progress)
    }

    /// Computes the cyclotomic numbers from one sum of each class.
    fn numbers_from_sums(
        &self,
        chi: &Model,
        context: Context,
        progress: Progress,
    ) -> Result<CyclotomicNumbers> {
        let classes = PairClasses::new(chi.order());
        let sums = self.sums(chi, &classes.representatives, context, progress)?;
        CyclotomicNumbers::from_symmetric_sums(chi.order(), chi.field().size().clone(), &classes, &sums)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub rates: &'a Rates,
    /// The other methods, for the smaller problems that a method poses.
    pub others: &'a dyn Oracle,
}

/// Answers a smaller problem by the best of several methods.
pub(crate) trait Oracle: Sync {
    fn seconds(&self, chi: &Model, goal: Goal, rates: &Rates) -> Option<f64>;
    fn sums(&self, chi: &Model, goal: Goal, pairs: &[Pair], progress: Progress) -> Result<Vec<Cyclotomic>>;
}

/// What is asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Numbers,
    /// `count` sums that are not degenerate, which all lie in the ring of the order `level`.
    Sums {
        count: usize,
        level: usize,
        /// The first of them, as a pair of that order.
        pair: Pair,
    },
}

impl Goal {
    /// For pairs below e.
    pub fn of_pairs(order: Order, pairs: &[Pair]) -> Self {
        let e = order.get();
        let proper = pairs.iter().filter(|&&pair| !is_degenerate(e, pair));
        let (i, j) = proper.clone().next().copied().unwrap_or_default();
        let (count, level) = proper.fold((0, 1), |(count, d), &pair| (count + 1, level(e, pair).lcm(&d)));
        Self::Sums { count, level, pair: (i * level / e, j * level / e) }
    }

    /// The order in which the sums lie, and about how many classes of them must be found.
    pub fn sums(self, e: usize) -> (usize, f64) {
        match self {
            Self::Numbers => (e, 2.0 + (e * e) as f64 / totient(e) as f64 / 5.0),
            Self::Sums { count, level, .. } => (level, count as f64),
        }
    }

    /// How many sums are returned.
    pub fn wanted(self) -> usize {
        match self {
            Self::Numbers => 0,
            Self::Sums { count, .. } => count,
        }
    }

    /// The time to get from those sums to the verified result.
    pub fn finishing_seconds(self, chi: &Model, rates: &Rates) -> Estimate {
        let e = chi.order().get() as f64;
        let bits = chi.field().size().bits() as f64;
        let (d, classes) = self.sums(chi.order().get());
        let product = (totient(d) as f64).powi(2) * rates.multiplication(bits / 2.0);
        let is_lifted = frobenius_orbit(chi.field().characteristic(), d, 1).count() < chi.field().degree();
        let lifting = if is_lifted { 4.0 * classes * product } else { 0.0 };
        let planes = (bits / PLANE_BITS).ceil();
        match self {
            Self::Numbers if e * e / 6.0 * bits / 8.0 * COPIES > MAX_BYTES => Err(Obstacle::Memory),
            Self::Numbers => Ok(lifting + e * e * planes * (e * rates.word_addition + rates.number)),
            Self::Sums { .. } => Ok(lifting + classes * product),
        }
    }
}
