//! The zeta function of a curve, or its trace of Frobenius.

use super::kind::{Kind, Primes, Traces, of_another_kind};
use super::primes::probes;
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::Field;
use jacobi_formats::Format;
use jacobi_formats::json::Exact;
use jacobi_formats::report::Frobenius;
use jacobi_uses::{Curve, Zeta};
use serde::Deserialize;
use std::io::Write;

/// To check that a curve is within the limits, this many primes are tried for each unit of its genus g,
/// since the primes fall into at most 2g classes at each order of its characters.
const PROBES_PER_GENUS: u64 = 16;

pub struct CurveJob {
    curve: Curve,
    /// The equation as the curve displays it. It identifies the job in a file.
    equation: String,
    genus: usize,
    /// Whether a record holds only the trace of Frobenius, and not the whole zeta function.
    traces: bool,
}

#[derive(Deserialize)]
struct StoredCount {
    field: StoredField,
    trace: Exact,
    equation: Option<String>,
    genus: Option<usize>,
    polynomial: Option<Vec<Exact>>,
    points: Option<Exact>,
    jacobian: Option<Exact>,
}

impl CurveJob {
    /// Refuses an equation that is not a supported curve over the rationals.
    pub(crate) fn new(curve: Curve, traces: bool) -> Result<Self> {
        Ok(Self { equation: curve.to_string(), genus: curve.genus()?, curve, traces })
    }

    /// Checks a record as far as is cheap.
    fn check(&self, stored: StoredCount) -> Result<Frobenius> {
        ensure!(stored.polynomial.is_none() == self.traces, mismatch());
        let field = stored.field.field()?;
        let trace = stored.trace.0;
        ensure!(
            trace.magnitude().pow(2) <= field.size() * (2 * self.genus) * (2 * self.genus),
            "the trace is damaged, since it is past Weil's bound: {REPAIR}"
        );
        let Some(polynomial) = stored.polynomial else { return Ok(Frobenius { field, trace, zeta: None }) };
        let zeta = Zeta::over(&field, polynomial.into_iter().map(|c| c.0).collect())?;
        ensure!(stored.equation.as_ref() == Some(&self.equation), mismatch());
        ensure!(zeta.genus() == self.genus && stored.genus == Some(self.genus), mismatch());
        ensure!(
            trace == zeta.trace()
                && stored.points.is_some_and(|points| points.0 == zeta.points().into())
                && stored.jacobian.is_some_and(|order| order.0 == zeta.jacobian().into()),
            "the record is damaged, since its counts are not those of its L-polynomial: {REPAIR}"
        );
        Ok(Frobenius { field, trace, zeta: Some(zeta) })
    }
}

impl Kind for CurveJob {
    fn first_version(&self) -> u32 {
        2
    }

    fn options(&self) -> Options {
        Options {
            equation: Some(self.equation.clone()),
            is_printed: true,
            traces: self.traces,
            ..Options::default()
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        Box::new(self.curve.good_primes(range.ends()).expect("a job's curve has a genus"))
    }

    fn check_reach(&self, range: &Range, traces_suffice: bool) -> Result<()> {
        let mut fields = probes(self, range, PROBES_PER_GENUS * self.genus as u64);
        Ok(fields.try_for_each(|field| self.curve.check_reach(&field, self.traces || traces_suffice))?)
    }

    fn bytes(&self, range: &Range) -> f64 {
        let degree = 2.0 * self.genus as f64;
        let polynomial =
            if self.traces { 0.0 } else { memory::integers(degree, degree * range.bits() / 4.0) };
        polynomial + memory::sums_of_degree(degree, range)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        if self.traces {
            return self.compute_traces(field);
        }
        let zeta = self.curve.zeta(&field)?;
        Ok(Record::Curve(Frobenius { field, trace: zeta.trace(), zeta: Some(zeta) }))
    }

    fn compute_traces(&self, field: Field) -> Result<Record> {
        Ok(Record::Curve(Frobenius { trace: self.curve.trace(&field)?, field, zeta: None }))
    }

    fn traces(&self) -> Option<Traces<'_>> {
        Some(Traces::Curve { equation: &self.equation, genus: self.genus })
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        self.check(stored(line)?).map(Record::Curve)
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        Ok(Frobenius::csv_header(out, (!self.traces).then_some(self.genus))?)
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Curve(count) = record else { return Err(of_another_kind()) };
        Ok(count.append_row(bytes, format, &self.equation)?)
    }
}
