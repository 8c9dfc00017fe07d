//! What a sweep computes.

use super::curve::CurveJob;
use crate::arguments::size;
use anyhow::{Error, Result, bail, ensure};
use jacobi::{BigUint, Convention, Field, Order};
pub use jacobi_front::range::Range;
use std::{fmt, str::FromStr, sync::Arc};

const MAX_SHARDS: usize = 1_000_000;

/// Every `count`-th prime, starting with prime number `index`. Neighbouring primes cost alike, so
/// the shards do too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((index, count)) = text.split_once('/') else { bail!("write the shard as I/N, such as 3/8") };
        let index = size(index)?;
        let count = size(count)?;
        ensure!(
            (1..=count).contains(&index) && count <= MAX_SHARDS,
            "a shard I/N needs 1 ≤ I ≤ N ≤ {MAX_SHARDS}"
        );
        Ok(Self { index, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SumsJob {
    pub order: Order,
    /// `None` for every J(1,n).
    pub pair: Option<(usize, usize)>,
    pub convention: Convention,
}

impl SumsJob {
    /// The (i,j) of each sum of a record.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        self.pair.map_or_else(|| (0..self.order.get()).map(|n| (1, n)).collect(), |pair| vec![pair])
    }
}

/// What is computed at each prime.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Sums(SumsJob),
    Curve(Arc<CurveJob>),
}

/// All that decides the numbers in a sweep. The method and the threads do not.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub subject: Subject,
    pub range: Range,
    pub shard: Shard,
}

impl Job {
    pub fn with_shard(&self, index: usize, count: usize) -> Self {
        Self { shard: Shard { index, count }, ..self.clone() }
    }

    /// The same work on all primes of another range.
    pub fn over(&self, range: Range) -> Self {
        Self { range, ..self.with_shard(1, 1) }
    }

    /// Whether the two jobs would give one prime the same record.
    pub fn is_like(&self, other: &Self) -> bool {
        self.over(other.range.clone()) == other.with_shard(1, 1)
    }

    pub fn primes(&self) -> impl Iterator<Item = Field> + Send + use<> {
        let range = self.range.0.clone()..=self.range.1.clone();
        let all: Box<dyn Iterator<Item = Field> + Send> = match &self.subject {
            Subject::Sums(sums) => Box::new(Field::primes(sums.order, range)),
            Subject::Curve(job) => Box::new(job.curve.good_primes(range).expect("a job's curve has a genus")),
        };
        all.skip(self.shard.index - 1).step_by(self.shard.count)
    }

    /// The primes, of all shards, in the end of the range that is `steps` times its bits long. Of all
    /// primes, about 1.4 a step lie there.
    pub fn primes_near_the_end(&self, steps: u64) -> impl Iterator<Item = Field> + use<> {
        let Range(low, high) = &self.range;
        let span = (high - low).min(BigUint::from(steps) * high.bits());
        self.over(Range(high - span, high.clone())).primes()
    }

    /// How much of the range lies below p, as a fraction short of 1.
    pub fn fraction(&self, p: &BigUint) -> f64 {
        self.range.fraction(p)
    }
}

/// The arguments that make this job.
impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { subject, range, shard } = self;
        match subject {
            Subject::Sums(SumsJob { order, pair, convention }) => {
                let pair = pair.map(|(i, j)| format!(" --pair {i},{j}")).unwrap_or_default();
                write!(f, "--order {order} --primes {range}{pair} --convention {convention} --shard {shard}")
            }
            Subject::Curve(job) => {
                let traces = if job.traces { " --traces" } else { "" };
                write!(f, "--equation \"{}\" --primes {range}{traces} --shard {shard}", job.equation)
            }
        }
    }
}
