//! Jacobi sums from one lattice reduction, by way of Hecke characters.
//!
//! # The idea
//!
//! A character χ of order e belongs to a prime ideal 𝔭 of Z\[ζ\] above p: the one modulo which ζ is
//! z = g^((q−1)/e). Write J(𝔭) for the sum of a fixed pair (i,j). Two theorems give it without a pass over
//! the field.
//!
//! - By Stickelberger's theorem, J(𝔭) generates the ideal 𝔭^θ. Here σ_t is the automorphism ζ → ζ^t, and θ
//!   is the sum of the σ_t⁻¹ over the units t mod e with (ti mod e) + (tj mod e) < e.
//! - By Weil's theorem that Jacobi sums are Hecke characters, −J extends multiplicatively to all ideals
//!   prime to e, and on a principal ideal (α) it is α^θ times a root of unity.
//!
//! So take any α in 𝔭, and let 𝔞 be the *cofactor*, the ideal with (α) = 𝔭𝔞. Since J(𝔯) · conj(J(𝔯)) is the
//! norm N(𝔯) for each prime 𝔯, we have, up to a root of unity,
//!
//! J(𝔭) = α^θ · Π conj(J(𝔯)) / N(𝔯), over the primes 𝔯 of 𝔞.
//!
//! If α is short, N(𝔞) does not grow with p. Its primes are then small fields, whose sums the other
//! methods find quickly. One α serves every pair.
//!
//! # The steps
//!
//! 1. `search` reduces the lattice 𝔭, and looks among its short vectors, which `candidates` ranks, for an α
//!    whose cofactor has only small primes.
//! 2. `small_primes` gets the sums of those primes from the planner.
//! 3. `product` evaluates the formula exactly. It works modulo a few auxiliary primes, the `channels`.
//! 4. `common::associate` finds the root of unity by a congruence.
//!
//! `quadratic` is the same method at the orders 3, 4 and 6, where Euclid's algorithm gives α at once.
//! `in_words` hands prime fields below 2^63 with φ(e) ≤ 42 to the faster solver that generated source shares.
//!
//! # Other symbols
//!
//! A subscript 0, as in q₀ and J₀, refers to the smallest subfield that has the character. All the work is
//! done there, and the Hasse–Davenport relation lifts the sums. J′(i,j) = χ^j(−1) J(i,j) is the symmetric
//! form of a sum. The *level* of a pair is the order of the group that χ^i and χ^j generate.

mod candidates;
mod channels;
mod in_words;
mod product;
mod quadratic;
mod search;
mod small_primes;

use super::common::associate::{degenerate_traces, residues, root_of_unity};
use super::common::ideal::MAX_DIMENSION;
use super::common::solver::{Context, Estimate, Goal, Obstacle, Solver};
use super::common::subfield::{Subfield, lifted_sums};
use crate::error::{Result, error};
use crate::field::model::Model;
use crate::integers::divisors::{divisors, totient};
use crate::integers::primes::frobenius_orbit;
use crate::numbers::pairs::{Pair, degenerate_sum, is_degenerate, level};
use crate::work::collections::sort;
use crate::work::progress::Progress;
use crate::{Cyclotomic, CyclotomicNumbers, Field};
use jacobi_costs::rates::{self as tuning, Rates};
use num_bigint::BigUint;
use product::Product;
use std::collections::BTreeMap;

pub(super) struct Hecke;

impl Solver for Hecke {
    fn estimate(&self, chi: &Model, goal: Goal, context: Context) -> Estimate {
        let rates = context.rates;
        if quadratic::applies(chi) {
            return Ok(match goal {
                Goal::Numbers => rates.quadratic_numbers,
                Goal::Sums { count, .. } => count as f64 * rates.quadratic_sum,
            });
        }
        let (d, classes) = goal.sums(chi.order().get());
        if in_words::applies(chi, d) {
            return Ok(in_words::seconds(chi, goal, rates));
        }
        let n = totient(d);
        if n > MAX_DIMENSION {
            return Err(Obstacle::Dimension(""));
        }
        let p = chi.field().characteristic();
        let bits = (frobenius_orbit(p, d, 1).count() as u64 * p.bits()) as f64;
        let products = classes * (d * n) as f64 * (1.0 + bits / 110.0) * rates.hecke_term;
        let cofactor = cofactor_seconds(chi, goal, n, bits, context)?;
        Ok(rates.hecke_start
            + reduction_seconds(n, bits, rates)
            + products
            + cofactor
            + goal.finishing_seconds(chi, rates)?)
    }

    fn sums(
        &self,
        chi: &Model,
        pairs: &[Pair],
        context: Context,
        progress: Progress,
    ) -> Result<Vec<Cyclotomic>> {
        if quadratic::applies(chi) {
            return quadratic::sums(chi, pairs).ok_or_else(no_root);
        }
        let (d, _) = Goal::of_pairs(chi.order(), pairs).sums(chi.order().get());
        if let Some(sums) =
            in_words::applies(chi, d).then(|| briefly(progress, || in_words::sums(chi, d, pairs))).flatten()
        {
            return Ok(sums);
        }
        lifted_sums(chi, pairs, |subfield, pairs| sums(subfield, pairs, context, progress))
    }

    fn numbers(&self, chi: &Model, context: Context, progress: Progress) -> Result<CyclotomicNumbers> {
        match in_words::applies(chi, chi.order().get())
            .then(|| briefly(progress, || in_words::numbers(chi)))
            .flatten()
        {
            Some(counts) => {
                CyclotomicNumbers::from_symmetric_words(chi.order(), chi.parity(), chi.field().size(), counts)
            }
            None => self.numbers_from_sums(chi, context, progress),
        }
    }
}

/// Runs work that is too short to report on its way. It can be cancelled at its start and at its end.
fn briefly<T>(progress: Progress, work: impl FnOnce() -> Option<T>) -> Option<T> {
    progress.advance(0.0);
    work().inspect(|_| progress.advance(1.0))
}

/// The time to reduce a prime of this size in dimension n.
fn reduction_seconds(n: usize, bits: f64, rates: &Rates) -> f64 {
    let per_bit = rates.hecke_bit * (n as f64 + 1.0).powf(tuning::PRIME_EXPONENT) + rates.hecke_round_bit;
    per_bit * (bits + tuning::REDUCTION_EXTRA_BITS) * (1.0 + bits / tuning::PRIME_DOUBLING_BITS)
}

/// The time to find α and the sums of its other primes. Past a word, the size of 𝔭 hardly matters.
fn cofactor_seconds(chi: &Model, goal: Goal, n: usize, prime_bits: f64, context: Context) -> Estimate {
    let dimension = n as f64;
    let saved_bits = tuning::GENERIC_BITS - prime_bits.clamp(tuning::SPARSE_BITS, tuning::GENERIC_BITS);
    let excess = dimension - tuning::SMOOTH_DIMENSION - saved_bits * tuning::DIMENSIONS_PER_SAVED_BIT;
    let short = (dimension - tuning::PRINCIPAL_DIMENSION).max(0.0).powf(tuning::SEARCH_EXPONENT);
    let chance = (excess / tuning::ROUNDS_DECAY).exp().min(1.0);
    let long = chance * (dimension / tuning::BLOCK_DIMENSION).powi(3);
    let search = short * context.rates.hecke_search + long * context.rates.hecke_rounds;
    let bits = excess * tuning::COFACTOR_BITS_PER_DIMENSION;
    if bits < tuning::LEAST_COFACTOR_BITS {
        return Ok(search);
    }
    // An estimate looks only at the size of a prime and at its class mod e.
    let e = chi.order().get();
    let typical = Field::unchecked((BigUint::from(e) << (bits as usize - e.ilog2() as usize)) + 1u8, 1);
    let seconds = Model::new(&typical, e)
        .ok()
        .and_then(|typical| context.others.seconds(&typical, goal, context.rates));
    Ok(search + seconds.ok_or(Obstacle::Time)?)
}

fn no_root() -> crate::Error {
    error!(Unverified, "no single root of unity fits a sum: try another method")
}

/// Computes the sum of each pair in the smallest subfield that has the character, in symmetric form.
fn sums(
    subfield: &Subfield,
    pairs: &[Pair],
    context: Context,
    progress: Progress,
) -> Result<Vec<Cyclotomic>> {
    let Subfield { order, size, parity, .. } = subfield;
    let e = order.get();
    let multiple = |(i, j): Pair, m: usize| (m * i % e, m * j % e);
    // The root of unity in a sum is fixed by its multiples, so those come first.
    let mut needed: Vec<Pair> =
        pairs.iter().flat_map(|&pair| divisors(e).map(move |m| multiple(pair, m))).collect();
    needed.retain(|&pair| !is_degenerate(e, pair));
    let mut needed: Vec<_> = needed.into_iter().map(|(i, j)| (level(e, (i, j)), i, j)).collect();
    sort(&mut needed);
    needed.dedup();
    let needed: Vec<Pair> = needed.into_iter().map(|(_, i, j)| (i, j)).collect();

    let mut known = BTreeMap::new();
    if !needed.is_empty() {
        let goal = Goal::of_pairs(*order, pairs);
        let element = search::smooth_element(subfield, goal, context, progress.part(0.5))?;
        let product = Product::new(subfield, &element, &needed, goal, context, progress.part(0.45))?;
        for (at, &pair) in needed.iter().enumerate() {
            let traces = product.traces(at, pair);
            let lower = |m| {
                let pair = multiple(pair, m);
                degenerate_traces(e, size, *parity, pair)
                    .or_else(|| known.get(&pair).map(|traces: &Vec<_>| residues(traces, e)))
            };
            let root = root_of_unity(&residues(&traces, e), lower).ok_or_else(no_root)?;
            known.insert(pair, root.times(traces));
        }
    }
    let sum = |pair: &Pair| match degenerate_sum(e, size, *parity, *pair) {
        Some(value) => Cyclotomic::new(*order, [value]),
        None => {
            // Σ Tr(ζ_d^−t · x) ζ_d^t = d · x.
            let d = known[pair].len();
            let multiple =
                Cyclotomic::from_terms(*order, (0..).step_by(e / d).zip(known[pair].iter().cloned()));
            Cyclotomic::from_reduced(*order, multiple.coefficients().iter().map(|c| c / d).collect())
        }
    };
    Ok(pairs.iter().map(sum).collect())
}
