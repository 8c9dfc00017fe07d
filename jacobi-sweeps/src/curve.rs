//! The job and the records of a sweep of a curve.

use anyhow::{Result, ensure};
use jacobi::Field;
use jacobi_formats::json::Exact;
use jacobi_formats::report::Frobenius;
use jacobi_uses::{Curve, Zeta};
use serde::Deserialize;

/// A sweep of a curve. Two are equal if their records are, whatever their methods.
#[derive(Debug)]
#[non_exhaustive]
pub struct CurveJob {
    /// The curve, with its method.
    pub curve: Curve,
    /// The curve as it is displayed, which names the job.
    pub equation: String,
    /// The genus of the curve.
    pub genus: usize,
    /// Whether a record holds only the trace.
    pub traces: bool,
}

impl PartialEq for CurveJob {
    fn eq(&self, other: &Self) -> bool {
        (&self.equation, self.traces) == (&other.equation, other.traces)
    }
}

#[derive(Deserialize)]
pub(crate) struct StoredCount {
    field: StoredField,
    trace: Exact,
    equation: Option<String>,
    genus: Option<usize>,
    polynomial: Option<Vec<Exact>>,
    points: Option<Exact>,
    jacobian: Option<Exact>,
}

#[derive(Deserialize)]
struct StoredField {
    p: Exact,
    degree: usize,
}

impl CurveJob {
    /// Refuses all but a curve of three terms over Q.
    pub(crate) fn new(curve: Curve, traces: bool) -> Result<Self> {
        Ok(Self { equation: curve.to_string(), genus: curve.genus()?, curve, traces })
    }

    /// `trace_only` must hold in a sweep of traces, and may in any whose records are not written.
    pub(crate) fn count(&self, field: Field, trace_only: bool) -> Result<Frobenius> {
        if trace_only {
            return Ok(Frobenius { trace: self.curve.trace(&field)?, field, zeta: None });
        }
        let zeta = self.curve.zeta(&field)?;
        Ok(Frobenius { field, trace: zeta.trace(), zeta: Some(zeta) })
    }

    /// Checks a record as far as is cheap.
    pub(crate) fn check(&self, stored: StoredCount) -> Result<Frobenius> {
        const MISMATCH: &str = "the record does not hold the values of its job";
        ensure!(stored.field.degree == 1 && stored.polynomial.is_none() == self.traces, MISMATCH);
        let field = Field::new(stored.field.p.0)?;
        let trace = stored.trace.0;
        ensure!(
            trace.magnitude().pow(2) <= field.size() * (2 * self.genus) * (2 * self.genus),
            "the trace is damaged, since it is past Weil's bound"
        );
        let Some(polynomial) = stored.polynomial else { return Ok(Frobenius { field, trace, zeta: None }) };
        let zeta = Zeta::over(&field, polynomial.into_iter().map(|c| c.0).collect())?;
        ensure!(stored.equation.as_ref() == Some(&self.equation), MISMATCH);
        ensure!(zeta.genus() == self.genus && stored.genus == Some(self.genus), MISMATCH);
        ensure!(
            trace == zeta.trace()
                && stored.points.is_some_and(|points| points.0 == zeta.points().into())
                && stored.jacobian.is_some_and(|order| order.0 == zeta.jacobian().into()),
            "the record is damaged, since its counts are not those of its L-polynomial"
        );
        Ok(Frobenius { field, trace, zeta: Some(zeta) })
    }
}
