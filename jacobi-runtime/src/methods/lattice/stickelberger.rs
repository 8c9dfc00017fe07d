//! A Jacobi sum up to a root of unity, as a shortest vector of its ideal, after Buhler and Koblitz.
//!
//! Stickelberger's theorem gives the ideal (J). An element x of it with x · conj(x) = q is J times a
//! unit all of whose conjugates have absolute value 1, which is a root of unity. That equation is
//! checked exactly, so the search may use floating point.

use super::guide;
use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::integers::divisors::{totient, units};
use crate::integers::primes::frobenius_orbit;
use crate::methods::common::congruence::{is_associate, prime_of};
use crate::methods::common::fixed_ring::FixedRing;
use crate::methods::common::ideal::{self, ATTEMPTS, MAX_DIMENSION, Within};
use crate::methods::common::solver::{Estimate, Obstacle};
use crate::methods::common::subfield::Subfield;
use crate::numbers::pairs::{Pair, has_size, is_degenerate};
use crate::work::progress::Progress;
use jacobi_costs::rates::{self as tuning, Rates};
use num_bigint::{BigInt, BigUint};

/// The largest φ(e) at the orders l and l², where a congruence guides the search or the ring that holds the sum is smaller.
const MAX_GUIDED_DIMENSION: usize = 506;
const GUIDED_ORDERS: &str =
    ", apart from the orders l and 2l for a prime l ≤ 337, and l² and 2l² for a prime l ≤ 23";
/// The largest such prime order.
const MAX_GUIDED_PRIME: usize = 337;

/// The primes above p, each as the least t at which ζ ≡ z^t, with the valuation of J₀(i,j) there by Stickelberger's
/// theorem.
fn primes(p: &BigUint, e: usize, (i, j): Pair) -> impl Iterator<Item = (usize, usize)> {
    let orbit = move |t| frobenius_orbit(p, e, t);
    let least = units(e).filter(move |&t| orbit(t).all(|s| s >= t));
    least.map(move |t| (t, orbit(t).filter(|s| s * i % e + s * j % e < e).count()))
}

/// The exponent of the power of p that divides the sum. It is the least valuation, since p is unramified.
fn common_valuation(p: &BigUint, e: usize, pair: Pair) -> usize {
    // The search ends at the first valuation 0, which comes early in a prime field.
    primes(p, e, pair).try_fold(usize::MAX, |least, (_, v)| (v > 0).then(|| least.min(v))).unwrap_or(0)
}

/// Whether every sum of order d is ±√q₀ times a root of unity. If −1 is a power of p, every prime is its own conjugate.
pub(super) fn is_free(p: &BigUint, d: usize) -> bool {
    frobenius_orbit(p, d, 1).any(|t| t == d - 1)
}

/// The time for the sum of one pair of order d.
pub(super) fn seconds(p: &BigUint, d: usize, pair: Pair, rates: &Rates) -> Estimate {
    if is_free(p, d) {
        return Ok(0.0);
    }
    let is_guided_order = prime_of(d).is_some_and(|l| l <= MAX_GUIDED_PRIME);
    if totient(d) > if is_guided_order { MAX_GUIDED_DIMENSION } else { MAX_DIMENSION } {
        return Err(Obstacle::Dimension(GUIDED_ORDERS));
    }
    if guide::applies(p, d) {
        return guide::seconds(p, d, rates);
    }
    let f = frobenius_orbit(p, d, 1).count();
    let n = (totient(d) / f) as f64;
    // The power of p that divides the sum is split off before the reduction.
    let bits = (f.saturating_sub(2 * common_valuation(p, d, pair)) as u64 * p.bits()) as f64;
    if bits == 0.0 || is_degenerate(d, pair) {
        return Ok(0.0);
    }
    let slowing = 1.0 + bits / tuning::REDUCTION_DOUBLING_BITS;
    // LLL while the primes come in, then BKZ.
    let per_bit = rates.lattice_bit * (n + 1.0).powf(tuning::REDUCTION_EXPONENT);
    let feeding = per_bit * (bits + tuning::REDUCTION_EXTRA_BITS) * slowing;
    let blocks = rates.lattice_blocks * ((n - tuning::BLOCK_DIMENSION) / tuning::BLOCK_GROWTH).exp();
    Ok(feeding + if n > tuning::LLL_DIMENSION { blocks } else { 0.0 })
}

/// J₀(i,j) times a root of unity, for a triple without zeros whose level is the subfield's order. A `guide` is the
/// basis of a part of Z[ζ] that holds the sum, with the share of the primes that the first attempt brings in.
pub(super) fn associate(
    subfield: &Subfield,
    (i, j): Pair,
    guide: Option<(Vec<Vec<BigInt>>, f64)>,
    progress: Progress,
) -> Result<Cyclotomic> {
    let order = subfield.order;
    let p = &subfield.p;
    let f = subfield.degree;
    let e = order.get();
    let common = common_valuation(p, e, (i, j));
    let factor = Cyclotomic::new(order, [p.pow(common as u32)]);
    let rest = f - 2 * common;
    if rest == 0 {
        return Ok(factor);
    }

    let primes: Vec<_> =
        primes(p, e, (i, j)).map(|(t, v)| (t, v - common)).filter(|prime| prime.1 > 0).collect();
    // The product of what is left with its conjugate is (p^rest).
    let size = p.pow(rest as u32);
    let failure =
        || error!(Unverified, "lattice reduction did not find J({i},{j}) of order {e}: try another method");
    // The share of the search in the whole time, for the progress.
    let (within, search, first_share) = match guide {
        Some((basis, share)) => (Within::Sublattice(basis), 0.02, share),
        None if f > 1 => (Within::Fixed(FixedRing::new(order, p)), 0.2, 1.0),
        None => (Within::Whole, 0.2, 1.0),
    };
    // An element of the lattice need not lie in the ideal if primes were left out.
    let is_sum = |x: &Cyclotomic| {
        if first_share < 1.0 { is_associate(subfield, (i, j), x) } else { has_size(x, &size) }
    };
    let certify = |x: &[BigInt]| Some(within.element(order, x)).filter(is_sum);
    let attempt = |(attempt, bits_per_round)| {
        let (share, progress) =
            if attempt == 0 { (first_share, progress) } else { (1.0, progress.part(0.0)) };
        let primes = &primes[..(share * primes.len() as f64).ceil() as usize];
        let mut lattice =
            ideal::reduced(subfield, primes, &within, bits_per_round, progress.part(1.0 - search))?;
        lattice.find(&(&size * order.degree()), certify, progress.part(search))
    };
    let found = ATTEMPTS.into_iter().enumerate().find_map(attempt);
    Ok(found.ok_or_else(failure)? * factor)
}
