//! The steps of the proof one at a time, so that you can replace one and keep the speed of the rest.
//!
//! The test of an integer N takes an integer t, and a modulus s > √N that is made of primes q with q − 1
//! dividing t. Each prime p that divides q − 1 gives a *pair* (p,q). The pair's *order* e is the full power
//! of p in q − 1. Its *congruence* says that a certain product of one-minus Jacobi sums of order e in F_q is
//! a power of ζ = exp(2πi/e) mod N.
//!
//! The *condition L_p* says that for each divisor r of N, r^(p−1) lies in the group of p-adic units that
//! N^(p−1) generates topologically.
//!
//! A proof that N is prime needs all of these:
//!
//! 1. N is not a perfect power, and is prime to the t and s of a [`Plan`].
//! 2. Each pair (p,q) of the plan passes its [congruence](Prover::congruences).
//! 3. For each prime p of t, the condition L_p [holds at once](holds_at_once), or some pair
//!    [establishes] it. If no pair of the plan does, the [extra pair](extra_pair) decides.
//! 4. The [final division](checked_final_division) finds no divisor.
//!
//! ```
//! use jacobi_primality::{Prover, steps};
//! let n = jacobi::parse_integer("2^127-1")?.into_parts().1;
//! let prover = Prover::new();
//! let plan = prover.plan(&n)?;
//! let roots = prover.congruences(&n, &plan.pairs)?;
//! assert!(roots.iter().all(Option::is_some));
//! assert_eq!(steps::checked_final_division(&n, &plan)?, None);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod plan;

use crate::congruence::Batch;
use crate::error::{Error, check_size};
use crate::parameters::{MAX_ORDER, PRIMES, Parameters, order_of};
use crate::rings::Ring;
use crate::timing::Timing;
use crate::{Prover, conditions};
use jacobi::integers::{is_word_prime, prime_part};
use jacobi::{BigUint, CyclotomicFactor, ErrorKind, Modulus, threads};

pub use plan::Plan;

fn invalid(message: String) -> Error {
    jacobi::Error::new(ErrorKind::Invalid, message).into()
}

/// The batch of one pair, whose order is the full power of p in q − 1.
fn batch((p, q): (u64, u64)) -> Result<Batch, Error> {
    let order =
        if PRIMES.contains(&p) && q >> 63 == 0 && is_word_prime(q) { prime_part(q - 1, p) } else { 1 };
    if !(2..=MAX_ORDER).contains(&order) {
        return Err(invalid(format!(
            "({p},{q}) is not a pair of the test: give primes p ≤ 37 and q < 2^63 such that the full power of p in q − 1 is from 2 to {MAX_ORDER}"
        )));
    }
    Ok(Batch { p, order, conductors: vec![q] })
}

impl Prover {
    /// Returns the parameters that [`prove`](Self::prove) starts with, which are the fastest that it finds
    /// for this N unless you [gave t](Self::with_t).
    pub fn plan(&self, n: &BigUint) -> Result<Plan, Error> {
        let Parameters { t, s, batches, .. } = self.parameters(n)?;
        let mut pairs: Vec<_> =
            batches.iter().flat_map(|batch| batch.conductors.iter().map(|&q| (batch.p, q))).collect();
        pairs.sort_unstable_by_key(|&(p, q)| (q, p));
        Ok(Plan { t, s, pairs })
    }

    /// Checks the congruence of each pair (p,q), as the module [`steps`](crate::steps) defines it.
    ///
    /// The result for a pair is the exponent h for which Cohen and Lenstra's product of Jacobi sums is
    /// ζ^h mod N. It is `None` if there is no such h, which shows that N is composite. N must be odd, and
    /// prime to every p and q.
    ///
    /// It is faster to give many pairs in one call, since those of one order share the vector lanes and the
    /// search for a small ring.
    pub fn congruences(&self, n: &BigUint, pairs: &[(u64, u64)]) -> Result<Vec<Option<usize>>, Error> {
        check_size(n)?;
        let singles = pairs.iter().map(|&pair| batch(pair)).collect::<Result<Vec<_>, _>>()?;
        let mut primes = pairs.iter().flat_map(|&(p, q)| [2, p, q]);
        if let Some(prime) = primes.find(|&prime| conditions::divides(n, prime).is_some()) {
            return Err(invalid(format!(
                "{prime} divides N, so a congruence says nothing: first check that N is odd and prime to every p and q"
            )));
        }
        let timing = Timing::new(n, self.backend());
        let modulus = Modulus::new(n.clone())?;
        let of_order = |(p, order): (u64, u64)| {
            let places: Vec<_> = (0..pairs.len()).filter(|&at| singles[at].order == order).collect();
            let mut roots = Vec::new();
            if !places.is_empty() {
                let batches = places.chunks(timing.backend.width());
                let ring = ring_for(&modulus, n, order, batches.len(), &timing)?;
                for places in batches {
                    let batch =
                        Batch { p, order, conductors: places.iter().map(|&at| pairs[at].1).collect() };
                    roots.extend(places.iter().copied().zip(batch.roots(&ring, &|_| ())?));
                }
            }
            Ok(roots)
        };
        let found = threads::map(crate::parameters::orders(), of_order);
        let found = found.into_iter().collect::<Result<Vec<Vec<_>>, Error>>()?;
        let mut roots = vec![None; pairs.len()];
        found.into_iter().flatten().for_each(|(at, root)| roots[at] = root);
        Ok(roots)
    }
}

/// A small factor if so many batches repay the search for one, and else the whole ring.
fn ring_for(
    modulus: &Modulus,
    n: &BigUint,
    order: u64,
    batches: usize,
    timing: &Timing,
) -> Result<Ring, Error> {
    let order = order_of(order);
    let seconds = |degree| batches as f64 * timing.batch(order, degree, 1);
    let degree = CyclotomicFactor::least_degree(n, order)
        .filter(|&degree| timing.search(degree) + seconds(degree) < seconds(order.degree()));
    let found = degree.map(|degree| Ring::search(modulus, degree, &[order], timing, &|_| ())).transpose()?;
    Ok(found.into_iter().flatten().next().unwrap_or_else(|| Ring::whole(modulus, order, timing)))
}

/// Whether the [condition L_p](self) holds without any congruence.
///
/// That is so if p is an odd prime up to 37, and N^(p−1) ≢ 1 mod p². N must be prime to p.
pub fn holds_at_once(n: &BigUint, p: u64) -> bool {
    PRIMES.contains(&p) && conditions::from_n_alone(n, p).is_some()
}

/// Whether the pair (p,q) establishes the [condition L_p](self). `root` is the exponent that
/// [`Prover::congruences`] returned for the pair.
pub fn establishes(n: &BigUint, pair: (u64, u64), root: usize) -> Result<bool, Error> {
    check_size(n)?;
    Ok(conditions::from_root(n, &batch(pair)?, pair.1, root).is_some())
}

/// Finds a pair (p,q) that decides the [condition L_p](self), for an N that is not a perfect power.
///
/// If q does not divide N, and the pair does not [establish](establishes) L_p, then N is composite.
pub fn extra_pair(n: &BigUint, p: u64) -> Result<(u64, u64), Error> {
    check_size(n)?;
    if !PRIMES.contains(&p) || n.nth_root(p as u32).pow(p as u32) == *n {
        return Err(invalid(format!(
            "no pair decides L_{p}: give a prime p ≤ 37, and an N that is not a p-th power"
        )));
    }
    Ok((p, conditions::extra_batch(n, p).ok_or(Error::Unproved(p))?.conductors[0]))
}

/// Returns a proper divisor of N among the residues N^i mod s with i < t, if there is one.
///
/// The plan gives t and s. The call fails unless the plan meets each condition of [`Plan::new`] for this N, and
/// lists every pair of its s.
pub fn checked_final_division(n: &BigUint, plan: &Plan) -> Result<Option<BigUint>, Error> {
    plan.check(n)?;
    Ok(crate::final_division::divisor(n, plan.t, &plan.s, |_| ()))
}
