//! The search for an element α of the prime 𝔭 whose cofactor (α)/𝔭 has only primes with cheap sums.
//!
//! It tries the vectors of a reduced basis, then sums of two of them, and then the same after ever
//! stronger block reduction. The search stops once it has taken as long as finishing with the best α so
//! far would take. Both times are estimates from the cost model, so every run takes the same steps.

use super::candidates::{Candidate, Embedding};
use super::channels::Channels;
use super::reduction_seconds;
use super::small_primes::SmallPrime;
use crate::Field;
use crate::error::{Result, error};
use crate::field::model::Model;
use crate::integers::primes::is_probable_prime;
use crate::integers::{is_word_prime, word_prime_divisors};
use crate::methods::common::ideal::{self, ATTEMPTS, Within};
use crate::methods::common::solver::{Context, Goal};
use crate::methods::common::subfield::Subfield;
use crate::reduction::Lattice;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};
use std::cell::OnceCell;
use std::ops::Range;

/// After the basis and its pairs, each round is a few tours with a block of this size.
const BLOCKS: [usize; 9] = [8, 14, 20, 24, 26, 28, 30, 32, 34];
const TOURS: usize = 4;
/// A cofactor of more than a word is tried against the primes below this.
const TRIAL_BOUND: u64 = 1 << 21;
/// Factorials would be the fastest way for these primes, but would take hundreds of megabytes.
const MEMORY_HUNGRY: Range<u64> = 300_000_000_000..100_000_000_000_000;
/// An α that costs this share of the reduction is not worth improving on.
const NEGLIGIBLE_SHARE: f64 = 0.1;

/// α, and the primes of N(α)/q₀.
pub(super) struct SmoothElement {
    pub alpha: Vec<BigInt>,
    pub primes: Vec<SmallPrime>,
    /// The estimated time for all their sums.
    pub seconds: f64,
}

pub(super) fn smooth_element(
    subfield: &Subfield,
    goal: Goal,
    context: Context,
    progress: Progress,
) -> Result<SmoothElement> {
    let n = subfield.order.degree();
    let spent = NEGLIGIBLE_SHARE * reduction_seconds(n, subfield.size.bits() as f64, context.rates);
    let mut search = Search { subfield, goal, context, best: None, spent, trial_primes: OnceCell::new() };
    for (attempt, bits_per_round) in ATTEMPTS.into_iter().enumerate() {
        let progress = if attempt == 0 { progress } else { progress.part(0.0) };
        if let Some(lattice) =
            ideal::reduced(subfield, &[(1, 1)], &Within::Whole, bits_per_round, progress.part(0.6))
        {
            search.explore(lattice, progress.part(0.4));
        }
        if let Some(element) = search.best.take() {
            return Ok(element);
        }
    }
    Err(error!(
        Unverified,
        "the search found no element with a smooth norm at order {}: try another method", subfield.order
    ))
}

struct Search<'a> {
    subfield: &'a Subfield,
    goal: Goal,
    context: Context<'a>,
    best: Option<SmoothElement>,
    spent: f64,
    trial_primes: OnceCell<Vec<u64>>,
}

impl Search<'_> {
    fn is_done(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.seconds <= self.spent)
    }

    fn explore(&mut self, mut lattice: Lattice, progress: Progress) {
        let order = self.subfield.order;
        let rates = self.context.rates;
        let n = order.degree();
        let embedding = Embedding::new(order, &self.subfield.size);
        self.examine_all(&lattice, embedding.singles(&lattice));
        let rounds =
            [(None, n.div_ceil(4).max(2)), (None, n)].into_iter().chain(BLOCKS.map(|block| (Some(block), n)));
        for (block, rows) in rounds {
            let tour = block.map_or(0, |block| TOURS * block * n.pow(3)) as f64 * rates.hecke_tour;
            self.spent += tour + (rows * rows * order.get() * n) as f64 * rates.hecke_pair;
            if self.is_done()
                || block.is_some_and(|block| (0..TOURS).any(|_| lattice.tour(block, progress).is_none()))
            {
                return;
            }
            self.examine_all(&lattice, embedding.pairs(&lattice, rows, 2 * n));
            progress.advance(1.0 / (2 + BLOCKS.len()) as f64);
        }
    }

    fn examine_all(&mut self, lattice: &Lattice, candidates: Vec<Candidate>) {
        let order = self.subfield.order;
        for candidate in candidates {
            if self.is_done() {
                return;
            }
            crate::work::checkpoint();
            self.spent += order.degree().pow(2) as f64 * self.context.rates.hecke_norm;
            let element = self.examine(candidate.coefficients(order, lattice), candidate.norm);
            let is_better = |element: &SmoothElement| {
                self.best.as_ref().is_none_or(|best| element.seconds < best.seconds)
            };
            self.best = element.filter(is_better).or(self.best.take());
        }
    }

    /// Returns `None` unless each prime of the cofactor is 1 mod e, is not p, and has sums that another
    /// method can compute.
    fn examine(&self, alpha: Vec<BigInt>, rough_norm: f64) -> Option<SmoothElement> {
        let Subfield { order, p, .. } = self.subfield;
        let small_prime = |(prime, exponent): (BigUint, usize)| {
            let is_hungry = prime.to_u64().is_some_and(|prime| MEMORY_HUNGRY.contains(&prime));
            if prime == *p || exponent > 2 || is_hungry || &prime % order.get() != 1u8.into() {
                return None;
            }
            let chi = Model::new(&Field::unchecked(prime, 1), order.get()).ok()?;
            Some(SmallPrime {
                seconds: self.context.others.seconds(&chi, self.goal, self.context.rates)?,
                chi,
                exponent,
            })
        };
        let factors = self.factor(self.cofactor(&alpha, rough_norm)?)?;
        let primes: Vec<_> = factors.into_iter().map(small_prime).collect::<Option<_>>()?;
        Some(SmoothElement { alpha, seconds: primes.iter().map(|prime| prime.seconds).sum(), primes })
    }

    /// N(α)/q₀, exactly. It counts only if it is what floating point said, which had 8 bits to spare.
    fn cofactor(&self, alpha: &[BigInt], rough_norm: f64) -> Option<BigUint> {
        let Subfield { order, p, size, .. } = self.subfield;
        let channels = Channels::new(order.get(), rough_norm.log2().max(0.0) as u64 + 8, p);
        let quotients = channels
            .list
            .iter()
            .map(|channel| channel.ring.mul(channel.norm(alpha), channel.ring.invert(channel.residue(size))));
        let norm = channels.join(quotients).to_biguint()?;
        ((norm.to_f64()? / rough_norm - 1.0).abs() < 1e-3).then_some(norm)
    }

    /// The primes of a norm with their exponents, if all but one are small or all fit a word.
    fn factor(&self, mut norm: BigUint) -> Option<Vec<(BigUint, usize)>> {
        let e = self.subfield.order.get();
        // A product of primes ≡ 1 is ≡ 1.
        if &norm % e != 1u8.into() {
            return None;
        }
        let mut factors = Vec::new();
        if norm.bits() > 64 {
            let primes = self
                .trial_primes
                .get_or_init(|| (1..TRIAL_BOUND).step_by(e).filter(|&n| is_word_prime(n)).collect());
            for &prime in primes {
                let mut exponent = 0;
                while (&norm % prime).is_zero() {
                    norm /= prime;
                    exponent += 1;
                }
                factors.extend((exponent > 0).then(|| (prime.into(), exponent)));
            }
        }
        match norm.to_u64() {
            Some(word) => factors.extend(word_prime_divisors(word).into_iter().map(|prime| {
                let quotients =
                    std::iter::successors(Some(word), |n| n.is_multiple_of(prime).then(|| n / prime));
                (prime.into(), quotients.count() - 1)
            })),
            None if is_probable_prime(&norm) => factors.push((norm, 1)),
            None => return None,
        }
        Some(factors)
    }
}
