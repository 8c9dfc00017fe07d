//! The steps of the Jacobi-sum test, in order.

#[cfg(test)]
mod tests;

use crate::conditions::{self, Evidence, divides};
use crate::congruence::Batch;
use crate::lanes::Backend;
use crate::parameters::{PRIMES, Parameters, order_of};
use crate::rings::Ring;
use crate::timing::Timing;
use crate::{Error, Reason, final_division};
use jacobi::{BigUint, Modulus};
use rayon::prelude::*;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

/// The search for extra primes q stops here.
const EXTRA_PRIME_BOUND: u64 = 1 << 25;

/// The state of the Jacobi-sum test.
pub(crate) struct Test<'a> {
    n: &'a BigUint,
    timing: Timing,
    /// The ring of each order so far.
    rings: Vec<Ring>,
    extra_prime_bound: u64,
    /// The (p,q) whose congruence has been checked.
    pub pairs: Vec<(u64, u64)>,
    /// Each p of t, with what has established L_p so far.
    conditions: Vec<(u64, Option<Evidence>)>,
}

impl<'a> Test<'a> {
    pub fn new(n: &'a BigUint, backend: Backend) -> Self {
        Self {
            n,
            timing: Timing::new(n, backend),
            rings: Vec::new(),
            extra_prime_bound: EXTRA_PRIME_BOUND,
            pairs: Vec::new(),
            conditions: Vec::new(),
        }
    }

    /// `advance` is told of each further fraction of the time that has passed.
    pub fn run(&mut self, parameters: &Parameters, advance: &(dyn Fn(f64) + Sync)) -> Result<Reason, Error> {
        let Parameters { t, s, conductors, .. } = parameters;
        let n = self.n;
        let primes = PRIMES.into_iter().filter(|p| t % p == 0);
        if let Some(reason) =
            primes.clone().chain(conductors.iter().copied()).find_map(|prime| divides(n, prime))
        {
            return Ok(reason);
        }
        self.conditions = primes.map(|p| (p, conditions::from_n_alone(n, p))).collect();
        let total = parameters.seconds(&self.timing, 1);
        let advance = |seconds: f64| advance(seconds / total);
        let failure = self.congruences(parameters, &advance)?;
        self.pairs.sort_by_key(|&(p, q)| (q, p));
        if let Some(reason) = failure {
            return Ok(reason);
        }
        while let Some(&(p, _)) = self.conditions.iter().find(|condition| condition.1.is_none()) {
            if let Some(reason) = self.extra_primes(p)? {
                return Ok(reason);
            }
        }
        let share = self.timing.final_division(*t, s.bits());
        let divisor = final_division::divisor(n, *t, s, |fraction| advance(fraction * share));
        Ok(divisor.map_or(Reason::Proved, Reason::Divisor))
    }

    /// The cheapest batch runs first and alone, since nearly every composite falls to it. `advance` is
    /// told of the estimated seconds that have passed.
    fn congruences(
        &mut self,
        parameters: &Parameters,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Option<Reason>, Error> {
        let Some((cheapest, others)) = parameters.batches.split_last() else { return Ok(None) };
        if let Some(reason) = self.check(std::slice::from_ref(cheapest), parameters, advance)? {
            return Ok(Some(reason));
        }
        let n = Modulus::new(self.n.clone())?;
        let timing = &self.timing;
        let search = |(degree, orders): &(usize, Vec<_>)| {
            metered(timing.search(*degree), advance, |report| {
                Ring::search(&n, *degree, orders, timing, report)
            })
        };
        for found in parameters.searches.par_iter().map(search).collect::<Vec<_>>() {
            self.rings.splice(..0, found?);
        }
        self.check(others, parameters, advance)
    }

    /// Gives the whole ring to an order that has none yet.
    fn require_ring(&mut self, batch: &Batch) -> Result<(), Error> {
        if self.ring(batch).is_none() {
            self.rings.push(Ring::whole(&Modulus::new(self.n.clone())?, order_of(batch.order), &self.timing));
        }
        Ok(())
    }

    fn ring(&self, batch: &Batch) -> Option<&Ring> {
        self.rings.iter().find(|ring| ring.factor.order() == order_of(batch.order))
    }

    fn roots(&self, batch: &Batch, report: &dyn Fn(f64)) -> Result<Vec<Option<usize>>, Error> {
        Ok(batch.roots(self.ring(batch).expect("the ring has been required"), report)?)
    }

    /// Runs the batches until one fails, and records them.
    fn check(
        &mut self,
        batches: &[Batch],
        parameters: &Parameters,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Option<Reason>, Error> {
        batches.iter().try_for_each(|batch| self.require_ring(batch))?;
        let failed = AtomicBool::new(false);
        let check = |(at, batch): (usize, &Batch)| {
            if failed.load(Ordering::Relaxed) {
                return Ok((at, Vec::new()));
            }
            let roots = metered(parameters.batch_seconds(batch, &self.timing), advance, |report| {
                self.roots(batch, report)
            })?;
            failed.fetch_or(roots.contains(&None), Ordering::Relaxed);
            Ok((at, roots))
        };
        let mut results =
            batches.iter().enumerate().par_bridge().map(check).collect::<Result<Vec<_>, Error>>()?;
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
                None => {
                    self.require_ring(&batch)?;
                    self.record(&batch, self.roots(&batch, &|_| ())?)
                }
                reason => reason,
            };
            if reason.is_some() || !self.conditions.contains(&(p, None)) {
                return Ok(reason);
            }
        }
        Err(Error::Unproved(p))
    }
}

/// Runs work that reports the fraction of these seconds that it has done, and passes on each step.
fn metered<T>(seconds: f64, advance: &dyn Fn(f64), work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
    let reported = Cell::new(0.0);
    let report = |done: f64| {
        let done = done.max(reported.get());
        advance(seconds * (done - reported.replace(done)));
    };
    let result = work(&report);
    report(1.0);
    result
}
