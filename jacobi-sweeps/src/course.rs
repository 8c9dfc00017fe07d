//! Following the primes of a job through its records.

use crate::job::Job;
use crate::kinds::{Primes, REPAIR};
use anyhow::{Result, bail};
use jacobi::{BigUint, Field};

pub struct Course {
    primes: Primes,
    /// How many primes lie behind.
    pub passed: usize,
}

impl Course {
    pub fn new(job: &Job) -> Self {
        Self { primes: Box::new(job.primes()), passed: 0 }
    }

    /// Goes past p, which must be a prime that lies ahead, and the very next one unless `may_skip`.
    /// Returns the first prime that was skipped.
    pub fn pass(&mut self, p: &BigUint, may_skip: bool) -> Result<Option<Field>> {
        let mut skipped = None;
        loop {
            self.passed += 1;
            match self.primes.next() {
                Some(next) if next.size() == p => return Ok(skipped),
                Some(next) if next.size() < p && may_skip => skipped = skipped.or(Some(next)),
                next => {
                    let expected = next.map_or("the end".into(), |next| format!("p = {next}"));
                    bail!("it has p = {p} in place of {expected}: {REPAIR}")
                }
            }
        }
    }

    /// The first prime that lies ahead.
    pub fn rest(&mut self) -> Option<Field> {
        self.primes.next()
    }
}
