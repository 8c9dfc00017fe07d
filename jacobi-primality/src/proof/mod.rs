//! The steps of the Jacobi-sum test, in order.

#[cfg(test)]
mod tests;

use crate::conditions::{self, Evidence, divides};
use crate::congruence::Batch;
use crate::lanes::Backend;
use crate::parameters::{PRIMES, Parameters};
use crate::timing::Timing;
use crate::{Error, Reason, final_division};
use jacobi::BigUint;
use rayon::prelude::*;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

/// The search for extra primes q stops here.
const EXTRA_PRIME_BOUND: u64 = 1 << 25;

/// The state of the Jacobi-sum test.
pub(crate) struct Test<'a> {
    n: &'a BigUint,
    backend: Backend,
    extra_prime_bound: u64,
    /// The (p,q) whose congruence has been checked.
    pub pairs: Vec<(u64, u64)>,
    /// Each p of t, with what has established L_p so far.
    conditions: Vec<(u64, Option<Evidence>)>,
}

impl<'a> Test<'a> {
    pub fn new(n: &'a BigUint, backend: Backend) -> Self {
        Self { n, backend, extra_prime_bound: EXTRA_PRIME_BOUND, pairs: Vec::new(), conditions: Vec::new() }
    }

    /// `advance` is told of each further fraction of the time that has passed.
    pub fn run(&mut self, parameters: &Parameters, advance: &(dyn Fn(f64) + Sync)) -> Result<Reason, Error> {
        let Parameters { t, s, conductors, batches } = parameters;
        let (n, primes) = (self.n, PRIMES.into_iter().filter(|p| t % p == 0));
        if let Some(reason) =
            primes.clone().chain(conductors.iter().copied()).find_map(|prime| divides(n, prime))
        {
            return Ok(reason);
        }
        self.conditions = primes.map(|p| (p, conditions::from_n_alone(n, p))).collect();
        let timing = Timing::new(n, parameters, self.backend);
        let failure = self.congruences(batches, &timing, advance)?;
        self.pairs.sort_by_key(|&(p, q)| (q, p));
        if let Some(reason) = failure {
            return Ok(reason);
        }
        while let Some(&(p, _)) = self.conditions.iter().find(|condition| condition.1.is_none()) {
            if let Some(reason) = self.extra_primes(p)? {
                return Ok(reason);
            }
        }
        let share = timing.share_of_final_division();
        let divisor = final_division::divisor(n, *t, s, |fraction| advance(fraction * share));
        Ok(divisor.map_or(Reason::Proved, Reason::Divisor))
    }

    /// The cheapest batch runs first and alone, since nearly every composite falls to it.
    fn congruences(
        &mut self,
        batches: &[Batch],
        timing: &Timing,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Option<Reason>, Error> {
        let (n, backend, failed) = (self.n, self.backend, AtomicBool::new(false));
        let check = |(at, batch): (usize, &Batch)| {
            if failed.load(Ordering::Relaxed) {
                return Ok((at, Vec::new()));
            }
            let share = timing.share_of(batch);
            let reported = Cell::new(0.0);
            let report = |done: f64| advance(share * (done - reported.replace(done)));
            let roots = batch.roots(n, backend, &report)?;
            failed.fetch_or(roots.contains(&None), Ordering::Relaxed);
            report(1.0);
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
        for batch in conditions::extra_batches(self.n, p, self.extra_prime_bound) {
            let reason = match divides(self.n, batch.conductors[0]) {
                None => self.record(&batch, batch.roots(self.n, self.backend, &|_| ())?),
                reason => reason,
            };
            if reason.is_some() || !self.conditions.contains(&(p, None)) {
                return Ok(reason);
            }
        }
        Err(Error::Unproved(p))
    }
}
