//! The steps of the Jacobi-sum test, in order.

#[cfg(test)]
mod tests;

use crate::conditions::{self, Evidence, divides};
use crate::congruence::Batch;
use crate::error::Error;
use crate::final_division;
use crate::lanes::Backend;
use crate::parameters::{PRIMES, Parameters, order_of};
use crate::rings::Ring;
use crate::timing::Timing;
use crate::verdict::Reason;
use jacobi::{BigUint, Modulus, Order, threads};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

/// The state of the Jacobi-sum test.
pub(crate) struct Test<'a> {
    n: &'a BigUint,
    timing: Timing,
    /// The t that the user gave, which every choice of parameters keeps.
    pub given_t: Option<u64>,
    /// The ring of each order so far.
    rings: Vec<Ring>,
    /// The orders for which a search has found no smaller ring.
    unfound: Vec<Order>,
    /// The (p,q) whose congruence has been checked.
    pub pairs: Vec<(u64, u64)>,
    /// The h with S = ζ^h, for each of those pairs that has one.
    pub found_roots: BTreeMap<(u64, u64), usize>,
    /// Each p of t, with what has established L_p so far.
    conditions: Vec<(u64, Option<Evidence>)>,
}

impl<'a> Test<'a> {
    pub fn new(n: &'a BigUint, backend: Backend) -> Self {
        Self {
            n,
            timing: Timing::new(n, backend),
            given_t: None,
            rings: Vec::new(),
            unfound: Vec::new(),
            pairs: Vec::new(),
            found_roots: BTreeMap::new(),
            conditions: Vec::new(),
        }
    }

    /// Decides N. After a failed search for a ring, `parameters` are chosen again, since the whole ring can
    /// cost many times what was planned. `advance` is told of each further fraction of the time that has passed.
    pub fn run(
        &mut self,
        parameters: &mut Parameters,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Reason, Error> {
        let mut left = 1.0;
        // This ends, as each round adds to the orders that are not searched for again.
        loop {
            let share = left / parameters.seconds(&self.timing, 1);
            if let Some(reason) = self.attempt(parameters, &|seconds| advance(seconds * share))? {
                return Ok(reason);
            }
            left -= share * parameters.opening_seconds(&self.timing);
            *parameters = Parameters::choose(self.n, self.given_t, &self.timing, &self.unfound)?;
        }
    }

    /// The whole test, or `None` if a search fails. `advance` is told of the estimated seconds that have passed.
    fn attempt(
        &mut self,
        parameters: &Parameters,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Option<Reason>, Error> {
        let Parameters { t, s, conductors, batches, .. } = parameters;
        let n = self.n;
        self.pairs.clear();
        self.found_roots.clear();
        let primes = PRIMES.into_iter().filter(|p| t % p == 0);
        let mut reason = primes.clone().chain(conductors.iter().copied()).find_map(|prime| divides(n, prime));
        if reason.is_some() {
            return Ok(reason);
        }
        self.conditions = primes.map(|p| (p, conditions::from_n_alone(n, p))).collect();
        // The cheapest batch runs first and alone, since nearly every composite falls to it.
        let (others, cheapest) = batches.split_at(batches.len().saturating_sub(1));
        reason = self.check(cheapest, parameters, advance)?;
        if reason.is_none() {
            if !self.find_rings(parameters, advance)? {
                return Ok(None);
            }
            reason = self.check(others, parameters, advance)?;
        }
        self.pairs.sort_by_key(|&(p, q)| (q, p));
        while reason.is_none()
            && let Some(&(p, _)) = self.conditions.iter().find(|condition| condition.1.is_none())
        {
            reason = self.extra_prime(p)?;
        }
        Ok(reason.or_else(|| {
            let seconds = self.timing.final_division(*t, s.bits());
            let divisor = final_division::divisor(n, *t, s, |fraction| advance(fraction * seconds));
            Some(divisor.map_or(Reason::Proved, Reason::Divisor))
        }))
    }

    /// Searches for the smaller rings that are still missing, and tells whether all were found.
    fn find_rings(&mut self, parameters: &Parameters, advance: &(dyn Fn(f64) + Sync)) -> Result<bool, Error> {
        let n = Modulus::new(self.n.clone())?;
        let search = |(degree, orders): &(usize, Vec<_>)| {
            metered(self.timing.search(*degree), advance, |report| {
                Ring::search(&n, *degree, &self.missing(*degree, orders), &self.timing, report)
            })
        };
        for found in threads::map(&parameters.searches, search) {
            self.rings.splice(..0, found?);
        }
        let missing = parameters.searches.iter().flat_map(|(degree, orders)| self.missing(*degree, orders));
        let missing: Vec<_> = missing.collect();
        self.unfound.extend(&missing);
        Ok(missing.is_empty())
    }

    /// Those of the orders that have no ring of this degree.
    fn missing(&self, degree: usize, orders: &[Order]) -> Vec<Order> {
        let has_ring = |order| self.ring(order).is_some_and(|ring| ring.arithmetic.kernel.degree() == degree);
        orders.iter().copied().filter(|&order| !has_ring(order)).collect()
    }

    /// Gives the whole ring to an order that has none yet.
    fn require_ring(&mut self, batch: &Batch) -> Result<(), Error> {
        let order = order_of(batch.order);
        if self.ring(order).is_none() {
            self.rings.push(Ring::whole(&Modulus::new(self.n.clone())?, order, &self.timing));
        }
        Ok(())
    }

    fn ring(&self, order: Order) -> Option<&Ring> {
        self.rings.iter().find(|ring| ring.factor.order() == order)
    }

    fn roots(&self, batch: &Batch, report: &dyn Fn(f64)) -> Result<Vec<Option<usize>>, Error> {
        Ok(batch.roots(self.ring(order_of(batch.order)).expect("the ring has been required"), report)?)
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
        let check = |batch: &Batch| {
            if failed.load(Ordering::Relaxed) {
                return Ok(Vec::new());
            }
            let roots = metered(parameters.batch_seconds(batch, &self.timing), advance, |report| {
                self.roots(batch, report)
            })?;
            failed.fetch_or(roots.contains(&None), Ordering::Relaxed);
            Ok(roots)
        };
        let results = threads::map(batches, check).into_iter().collect::<Result<Vec<_>, Error>>()?;
        Ok(batches.iter().zip(results).rev().find_map(|(batch, roots)| self.record(batch, roots)))
    }

    /// Notes what the roots of a batch establish, or the first pair that has none.
    fn record(&mut self, batch: &Batch, roots: Vec<Option<usize>>) -> Option<Reason> {
        for (&q, root) in batch.conductors.iter().zip(roots) {
            self.pairs.push((batch.p, q));
            let Some(t) = root else { return Some(Reason::Congruence { p: batch.p, q }) };
            self.found_roots.insert((batch.p, q), t);
            if let Some(open) = self.conditions.iter_mut().find(|condition| **condition == (batch.p, None)) {
                open.1 = conditions::from_root(self.n, batch, q, t);
            }
        }
        None
    }

    /// Establishes L_p, or decides N. [`conditions::extra_batch`] shows why one prime q is enough.
    fn extra_prime(&mut self, p: u64) -> Result<Option<Reason>, Error> {
        let batch = conditions::extra_batch(self.n, p).ok_or(Error::Unproved(p))?;
        let q = batch.conductors[0];
        if let Some(reason) = divides(self.n, q) {
            return Ok(Some(reason));
        }
        self.require_ring(&batch)?;
        let failure = self.record(&batch, self.roots(&batch, &|_| ())?);
        Ok(failure.or(self.conditions.contains(&(p, None)).then_some(Reason::Condition { p, q })))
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
