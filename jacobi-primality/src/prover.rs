//! The steps of a proof, in order.

use crate::conditions::{self, Evidence, divides};
use crate::congruence::{self, Batch};
use crate::lanes::Backend;
use crate::parameters::{PRIMES, Parameters};
use crate::timing::Timing;
use crate::{Error, Reason, Verdict, Work, final_division};
use jacobi::{BigInt, BigUint};
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::{is_prime, is_prime64};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

/// Trial division runs up to this.
const TRIAL_BOUND: u64 = 1000;
/// The share of the congruences in the progress.
const CONGRUENCE_SHARE: f64 = 0.95;

/// Proves numbers prime or composite, on the threads of the current rayon pool.
#[derive(Clone, Default)]
pub struct Prover {
    jacobi_only: bool,
    progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl std::fmt::Debug for Prover {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Prover").field("jacobi_only", &self.jacobi_only).finish_non_exhaustive()
    }
}

impl Prover {
    /// The most decimal digits of N.
    pub const MAX_DIGITS: u32 = 3000;

    /// A prover that tries trial division and the Baillie–PSW test first.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out those two, so that a composite must fall to the Jacobi-sum test itself.
    #[must_use]
    pub fn jacobi_only(self, jacobi_only: bool) -> Self {
        Self { jacobi_only, ..self }
    }

    /// Reports the fraction done, as [`jacobi::Character::with_progress`] does.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// About how long [`prove`](Self::prove) takes for a prime of the size of N, in an optimized
    /// build, with this processor's vector instructions and the threads of the current rayon pool.
    ///
    /// A composite is nearly always settled far sooner. The time is zero for an N that is refused.
    pub fn estimated_time(&self, n: &BigUint) -> Duration {
        let backend = Backend::best();
        let Ok(parameters) = check_size(n).and_then(|()| parameters_for(n, backend)) else {
            return Duration::ZERO;
        };
        let cores = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
        let threads = rayon::current_num_threads().min(cores);
        Duration::from_secs_f64(Timing::new(n, &parameters, backend).on_threads(threads))
    }

    /// Decides N. Either verdict is proved.
    pub fn prove(&self, n: impl Into<BigInt>) -> Result<Verdict, Error> {
        let n = n.into().to_biguint().ok_or(Error::TooSmall)?;
        check_size(&n)?;
        if let Some(reason) = self.screen(&n) {
            return Ok(Verdict { reason, work: None });
        }
        let done = Mutex::new(0.0);
        let advance = |fraction: f64| {
            if let (Some(callback), Ok(mut done)) = (&self.progress, done.lock()) {
                *done = f64::min(*done + fraction, 1.0);
                callback(*done);
            }
        };
        let mut test = Test::new(&n);
        let parameters = parameters_for(&n, test.backend)?;
        let reason = test.run(&parameters, &advance);
        advance(1.0);
        Ok(Verdict {
            reason: reason?,
            work: Some(Work { t: parameters.t, s: parameters.s, pairs: test.pairs }),
        })
    }

    /// The tests that need no Jacobi sum. A perfect power could never meet the conditions L_p.
    fn screen(&self, n: &BigUint) -> Option<Reason> {
        if !self.jacobi_only {
            let divisor = (2..TRIAL_BOUND).filter(|&d| is_prime64(d)).find_map(|d| divides(n, d));
            if divisor.is_some() || *n < (TRIAL_BOUND * TRIAL_BOUND).into() {
                return divisor.or(Some(Reason::SmallPrime));
            }
            if !is_prime(n, Some(PrimalityTestConfig::bpsw())).probably() {
                return Some(Reason::BailliePsw);
            }
        }
        let root = |k: u32| Some(n.nth_root(k)).filter(|root| root.pow(k) == *n);
        (2..n.bits() as u32).filter(|&k| is_prime64(k.into())).find_map(root).map(Reason::PowerOf)
    }
}

fn check_size(n: &BigUint) -> Result<(), Error> {
    static LIMIT: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10u8).pow(Prover::MAX_DIGITS));
    match n.bits() {
        0 | 1 => Err(Error::TooSmall),
        _ if *n >= *LIMIT => Err(Error::TooLarge),
        _ => Ok(()),
    }
}

fn parameters_for(n: &BigUint, backend: Backend) -> Result<Parameters, Error> {
    Parameters::choose(n, backend.width()).ok_or(Error::TooLarge)
}

/// The state of the Jacobi-sum test.
struct Test<'a> {
    n: &'a BigUint,
    backend: Backend,
    pairs: Vec<(u64, u64)>,
    /// Each p of t, with what has established L_p so far.
    conditions: Vec<(u64, Option<Evidence>)>,
}

impl<'a> Test<'a> {
    fn new(n: &'a BigUint) -> Self {
        Self { n, backend: Backend::best(), pairs: Vec::new(), conditions: Vec::new() }
    }

    fn run(&mut self, parameters: &Parameters, advance: &(dyn Fn(f64) + Sync)) -> Result<Reason, Error> {
        let Parameters { t, s, conductors, batches } = parameters;
        let (n, primes) = (self.n, PRIMES.into_iter().filter(|p| t % p == 0));
        if let Some(reason) =
            primes.clone().chain(conductors.iter().copied()).find_map(|prime| divides(n, prime))
        {
            return Ok(reason);
        }
        self.conditions = primes.map(|p| (p, conditions::from_n_alone(n, p))).collect();
        let failure = self.congruences(batches, advance)?;
        self.pairs.sort_by_key(|&(p, q)| (q, p));
        if let Some(reason) = failure {
            return Ok(reason);
        }
        while let Some(&(p, _)) = self.conditions.iter().find(|condition| condition.1.is_none()) {
            if let Some(reason) = self.extra_primes(p)? {
                return Ok(reason);
            }
        }
        let divisor =
            final_division::divisor(n, *t, s, |fraction| advance(fraction * (1.0 - CONGRUENCE_SHARE)));
        Ok(divisor.map_or(Reason::Proved, Reason::Divisor))
    }

    /// The cheapest batch runs first and alone, since nearly every composite falls to it.
    fn congruences(
        &mut self,
        batches: &[Batch],
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Option<Reason>, Error> {
        let total: f64 = batches.iter().map(|batch| congruence::cost(batch.order)).sum();
        let (n, backend, failed) = (self.n, self.backend, AtomicBool::new(false));
        let check = |(at, batch): (usize, &Batch)| {
            let roots = if failed.load(Ordering::Relaxed) { Vec::new() } else { batch.roots(n, backend)? };
            failed.fetch_or(roots.contains(&None), Ordering::Relaxed);
            advance(CONGRUENCE_SHARE * congruence::cost(batch.order) / total);
            Ok((at, roots))
        };
        let mut queue = batches.iter().enumerate();
        let cheapest = queue.next_back().map(check);
        let mut results = queue.par_bridge().map(check).collect::<Result<Vec<_>, Error>>()?;
        results.extend(cheapest.transpose()?);
        results.sort_unstable();
        Ok(results.into_iter().rev().find_map(|(at, roots)| self.record(&batches[at], roots)))
    }

    /// Notes what the roots of a batch establish, or the first pair that has none.
    fn record(&mut self, batch: &Batch, roots: Vec<Option<usize>>) -> Option<Reason> {
        for (&q, root) in batch.conductors.iter().zip(roots) {
            self.pairs.push((batch.p, q));
            let Some(t) = root else { return Some(Reason::Congruence { p: batch.p, q }) };
            if let Some(open) = self.conditions.iter_mut().find(|condition| **condition == (batch.p, None)) {
                open.1 = conditions::from_root(self.n, batch, q, t);
            }
        }
        None
    }

    /// Establishes L_p, or ends the test.
    fn extra_primes(&mut self, p: u64) -> Result<Option<Reason>, Error> {
        for batch in conditions::extra_batches(self.n, p) {
            let reason = match divides(self.n, batch.conductors[0]) {
                None => self.record(&batch, batch.roots(self.n, self.backend)?),
                reason => reason,
            };
            if reason.is_some() || !self.conditions.contains(&(p, None)) {
                return Ok(reason);
            }
        }
        Err(Error::Unproved(p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Evidence::*;
    use std::collections::BTreeSet;

    /// Records each kind of evidence, and whether it took an extra prime.
    #[test]
    fn each_branch_of_the_conditions_is_reached() {
        let mut seen = BTreeSet::new();
        // Higher powers of 2 get their turn only for N ≡ 3 mod 4 that are squares mod each q ≡ 5 mod 8.
        let step = BigUint::from([4u64, 5, 13, 29, 37, 61, 181, 421].iter().product::<u64>());
        let steered =
            (1u128 << 70..).map(|m| m * &step + 1u8 + &step / 2u8).filter(|n| is_prime(n, None).probably());
        let small = (1 << 14..).filter(|&n| is_prime64(n)).take(1500).map(BigUint::from);
        let backends: Vec<_> = Backend::available().collect();
        for (n, &backend) in small.chain(steered.take(20)).zip(backends.iter().cycle()) {
            let parameters = Parameters::choose(&n, backend.width()).unwrap();
            let mut test = Test { backend, ..Test::new(&n) };
            assert_eq!(test.run(&parameters, &|_| ()), Ok(Reason::Proved));
            let is_extra =
                |p| test.pairs.iter().any(|pair| pair.0 == p && !parameters.conductors.contains(&pair.1));
            seen.extend(test.conditions.iter().map(|&(p, evidence)| (evidence.unwrap(), is_extra(p))));
        }
        let ordinary =
            [FermatQuotient, OddOrder, OrderTwo, OrderFour, HigherPowerOfTwo].map(|kind| (kind, false));
        assert_eq!(
            seen,
            ordinary.into_iter().chain([OddOrder, OrderTwo, OrderFour].map(|kind| (kind, true))).collect()
        );
    }

    /// The square of a Wieferich prime is a square mod every q, so the search can only fail or
    /// stumble on the factor.
    #[test]
    fn an_open_condition_never_counts_as_met() {
        let n = BigUint::from(3511u32 * 3511);
        let mut test = Test { conditions: vec![(2, None)], ..Test::new(&n) };
        assert_eq!(test.extra_primes(2), Ok(Some(Reason::Divisor(3511u32.into()))));
    }
}
