//! What a sweep computes.

use crate::kinds::{self, Kind, Traces};
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use crate::shard::Shard;
use jacobi::{Field, Method};
use jacobi_formats::Error;
use std::{fmt, sync::Arc};

/// Everything that determines the results of a sweep. It is displayed as the arguments of `jacobi sweep`.
/// Comparisons ignore the method, which does not change a result.
#[derive(Clone)]
pub struct Job {
    pub(crate) kind: Arc<dyn Kind>,
    /// Those of the kind.
    options: Arc<Options>,
    /// The method that the options asked for.
    pub(crate) method: Method,
    pub(crate) range: Range,
    pub(crate) shard: Shard,
}

impl Job {
    /// Makes the job of these options. An option that its kind has no use for is refused.
    pub fn new(options: Options, range: Range, shard: Shard) -> Result<Self, Error> {
        Ok(Self { method: options.method, ..Self::of_kind(kinds::choose(options)?, range, shard) })
    }

    pub(crate) fn of_kind(kind: Arc<dyn Kind>, range: Range, shard: Shard) -> Self {
        Self { options: Arc::new(kind.options()), kind, method: Method::Auto, range, shard }
    }

    /// The options in the form that files state them, which has no method.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Where the primes lie.
    pub fn range(&self) -> &Range {
        &self.range
    }

    /// Which of those primes are taken.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// What the [normalised traces](Record::normalised_traces) of the records are, if they have any.
    #[doc(hidden)]
    pub fn traces(&self) -> Option<Traces<'_>> {
        self.kind.traces()
    }

    /// Returns this job with the primes of all shards.
    #[doc(hidden)]
    #[must_use]
    pub fn unsharded(&self) -> Self {
        Self { shard: Shard::WHOLE, ..self.clone() }
    }

    /// The same work on all primes of another range.
    pub(crate) fn over(&self, range: Range) -> Self {
        Self { range, ..self.unsharded() }
    }

    /// Whether the two jobs would give one prime the same record.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.options == other.options
    }

    /// Returns the prime field of each of the job's primes, in ascending order. A prime at which the job has no meaning
    /// is none of them: one of bad reduction, or one that divides an element or the shift.
    pub fn primes(&self) -> impl Iterator<Item = Field> + Send + use<> {
        self.shard.select(self.kind.primes(&self.range))
    }

    /// Computes the record of one of the job's [`primes`](Self::primes).
    pub fn compute(&self, field: Field) -> Result<Record, Error> {
        Ok(self.kind.compute(field)?)
    }

    /// Estimates how many primes fit the memory limit together, while they are computed or wait as records. It is at
    /// least 1. A [`Sweep`](crate::Sweep) never has more in hand, and so may use fewer threads than it could.
    #[doc(hidden)]
    pub fn primes_at_once(&self) -> usize {
        crate::memory::primes_at_once(self)
    }

    /// Checks, before any long work, that the last primes of the range are within the limits of the method.
    /// With `traces_suffice`, only the traces of a curve need be within the limits, which is enough for
    /// [`Sweep::tally`](crate::Sweep::tally).
    pub fn check_reach(&self, traces_suffice: bool) -> Result<(), Error> {
        Ok(self.kind.check_reach(&self.range, traces_suffice)?)
    }
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.is_like(other) && (&self.range, self.shard) == (&other.range, other.shard)
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.options.order.iter().try_for_each(|order| write!(f, "--order {order}"))?;
        self.options.equation.iter().try_for_each(|equation| write!(f, "--equation \"{equation}\""))?;
        write!(f, " --primes {}", self.range)?;
        self.options.given().try_for_each(|(flag, value, _)| write!(f, " {}{value}", flag.in_command()))?;
        write!(f, " --shard {}", self.shard)
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Job({self})")
    }
}
