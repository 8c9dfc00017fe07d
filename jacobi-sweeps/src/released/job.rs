//! The job and the record.

use crate::evaluators::Selection;
use crate::kinds::Kind;
use crate::kinds::curve::CurveJob;
use crate::kinds::sums::SumsJob;
use crate::kinds::table::TableJob;
use crate::range::Range;
use crate::record::{normalised, normalised_sums};
use crate::shard::Shard;
use crate::{job as any, record};
use jacobi::{BigUint, ErrorKind, Field, Method, Order};
use jacobi_formats::Error;
use jacobi_formats::report::{Frobenius, Quantity, Sums, Tabulated};
use jacobi_uses::Curve;
use std::any::Any;
use std::{fmt, sync::Arc};

/// What is computed at each prime.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// Jacobi sums. The generator is the default one, which is the least primitive root for a prime below
    /// 2^64.
    Sums(SumsJob),
    /// The zeta function of a curve, or its trace of Frobenius.
    Curve(Arc<CurveJob>),
    /// The cyclotomic numbers, the period polynomial or the quadratic partition, with the same generator as
    /// for [`Sums`](Self::Sums).
    Table(TableJob),
}

impl Subject {
    /// Asks for the selected Jacobi sums of this order, computed by this method. Indices are taken modulo
    /// the order.
    pub fn sums(order: Order, selection: Selection, method: Method) -> Self {
        Self::Sums(SumsJob::new(order, selection, method))
    }

    /// Asks for one quantity of this order, computed by this method. A quadratic partition is refused
    /// unless the order is 3, 4, 5, 6 or 8.
    pub fn table(order: Order, quantity: Quantity, method: Method) -> Result<Self, Error> {
        Ok(Self::Table(TableJob::new(order, quantity, method)?))
    }

    /// Asks for the zeta function of a curve over the rationals at each prime of good reduction, or with
    /// `traces` only for its trace of Frobenius.
    pub fn curve(curve: Curve, traces: bool) -> Result<Self, Error> {
        Ok(Self::Curve(Arc::new(CurveJob::new(curve, traces)?)))
    }

    fn kind(&self) -> Arc<dyn Kind> {
        match self {
            Self::Sums(sums) => Arc::new(*sums),
            Self::Curve(curve) => curve.clone(),
            Self::Table(table) => Arc::new(*table),
        }
    }
}

/// Everything that determines the results of a sweep. It is displayed as the arguments of `jacobi sweep`.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    /// What is computed at each prime.
    pub subject: Subject,
    /// Where the primes lie.
    pub range: Range,
    /// Which of those primes are taken.
    pub shard: Shard,
}

impl Job {
    /// Returns this job with the primes of all shards.
    #[must_use]
    pub fn unsharded(&self) -> Self {
        Self { shard: Shard::WHOLE, ..self.clone() }
    }

    /// Returns the prime field of each of the job's primes, in ascending order.
    pub fn primes(&self) -> impl Iterator<Item = Field> + Send + use<> {
        self.shard.select(self.subject.kind().primes(&self.range))
    }

    /// Computes the record of one of the job's [`primes`](Self::primes).
    pub fn compute(&self, field: Field) -> Result<Record, Error> {
        Record::of(self.subject.kind().compute(field)?)
    }

    /// Checks, before any long work, that the last primes of the range are within the limits of the method.
    /// With `traces_suffice`, only the traces of a curve need be within the limits, which is enough for
    /// [`Sweep::tally`](crate::Sweep::tally).
    pub fn check_reach(&self, traces_suffice: bool) -> Result<(), Error> {
        any::Job::from(self).check_reach(traces_suffice)
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        any::Job::from(self).fmt(f)
    }
}

impl From<&Job> for any::Job {
    fn from(job: &Job) -> Self {
        Self::of_kind(job.subject.kind(), job.range.clone(), job.shard)
    }
}

/// Fails for a kind that [`Subject`] does not have.
impl TryFrom<&any::Job> for Job {
    type Error = Error;

    fn try_from(job: &any::Job) -> Result<Self, Error> {
        let kind: Arc<dyn Any + Send + Sync> = job.kind.clone();
        let subject = kind
            .downcast_ref()
            .copied()
            .map(Subject::Sums)
            .or(kind.downcast_ref().copied().map(Subject::Table));
        let subject = subject.or(kind.downcast().ok().map(Subject::Curve)).ok_or_else(of_a_later_kind)?;
        Ok(Self { subject, range: job.range.clone(), shard: job.shard })
    }
}

fn of_a_later_kind() -> Error {
    Error::new(
        ErrorKind::Invalid,
        "this sweep is not of sums, a table or a curve: use the types of `jacobi_sweeps::any`",
    )
}

/// What a sweep finds at one prime p.
#[derive(Clone, Debug)]
pub enum Record {
    /// The Jacobi sums that the job selects.
    Sums(Sums),
    /// The trace or the zeta function of the job's curve.
    Curve(Frobenius),
    /// The cyclotomic numbers, the period polynomial or the quadratic partition.
    Table(Tabulated),
}

impl Record {
    /// The prime p.
    pub fn prime(&self) -> &BigUint {
        match self {
            Self::Sums(sums) => sums.setting.field.size(),
            Self::Curve(count) => count.field.size(),
            Self::Table(entry) => entry.setting.field.size(),
        }
    }

    /// Calls `visit` with each normalised trace of the record.
    ///
    /// For a curve, that is its trace of Frobenius divided by √p. For Jacobi sums of order e, it is
    /// Tr(J) / (φ(e) √p) for each sum J with |J| = √p, where Tr is the trace to the rationals and φ is
    /// Euler's function. Other records have none.
    pub fn normalised_traces(&self, mut visit: impl FnMut(f64)) {
        match self {
            Self::Table(_) => {}
            Self::Curve(count) => visit(normalised(count)),
            Self::Sums(sums) => normalised_sums(sums).for_each(visit),
        }
    }

    pub(super) fn of(record: record::Record) -> Result<Self, Error> {
        match record {
            record::Record::Sums(sums) => Ok(Self::Sums(sums)),
            record::Record::Curve(count) => Ok(Self::Curve(count)),
            record::Record::Table(entry) => Ok(Self::Table(entry)),
            _ => Err(of_a_later_kind()),
        }
    }

    pub(super) fn to_any(&self) -> record::Record {
        match self.clone() {
            Self::Sums(sums) => record::Record::Sums(sums),
            Self::Curve(count) => record::Record::Curve(count),
            Self::Table(entry) => record::Record::Table(entry),
        }
    }
}
