//! The job and the records of a sweep of a curve.

use crate::arguments::Format;
use crate::json::{Exact, Integer, object};
use crate::report::zeta::{self, field_json, values_json};
use anyhow::{Result, ensure};
use jacobi::{BigInt, Field};
use jacobi_uses::{Curve, Zeta};
use serde::Deserialize;
use std::io::Write;

#[derive(Debug)]
pub struct CurveJob {
    pub curve: Curve,
    /// The curve as it is displayed, which names the job.
    pub equation: String,
    pub genus: usize,
    /// Whether a record holds only the trace.
    pub traces: bool,
}

impl PartialEq for CurveJob {
    fn eq(&self, other: &Self) -> bool {
        (&self.equation, self.traces) == (&other.equation, other.traces)
    }
}

/// What a record says of one prime.
pub struct Count {
    pub field: Field,
    pub trace: BigInt,
    /// `None` if only the trace is wanted.
    zeta: Option<Zeta>,
}

#[derive(Deserialize)]
pub struct StoredCount {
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
    pub fn new(curve: Curve, traces: bool) -> Result<Self> {
        Ok(Self { equation: curve.to_string(), genus: curve.genus()?, curve, traces })
    }

    /// `trace_only` must hold in a sweep of traces, and may in any whose records are not written.
    pub fn count(&self, field: Field, trace_only: bool) -> Result<Count> {
        if trace_only {
            return Ok(Count { trace: self.curve.trace(&field)?, field, zeta: None });
        }
        let zeta = self.curve.zeta(&field)?;
        Ok(Count { field, trace: zeta.trace(), zeta: Some(zeta) })
    }

    /// Checks a record as far as is cheap.
    pub fn check(&self, stored: StoredCount) -> Result<Count> {
        const MISMATCH: &str = "the record does not hold the values of its job";
        ensure!(stored.field.degree == 1 && stored.polynomial.is_none() == self.traces, MISMATCH);
        let field = Field::new(stored.field.p.0)?;
        let trace = stored.trace.0;
        ensure!(
            trace.magnitude().pow(2) <= field.size() * (2 * self.genus) * (2 * self.genus),
            "the trace is damaged, since it is past Weil's bound"
        );
        let Some(polynomial) = stored.polynomial else { return Ok(Count { field, trace, zeta: None }) };
        let zeta = Zeta::over(&field, polynomial.into_iter().map(|c| c.0).collect())?;
        ensure!(stored.equation.as_ref() == Some(&self.equation), MISMATCH);
        ensure!(zeta.genus() == self.genus && stored.genus == Some(self.genus), MISMATCH);
        ensure!(
            trace == zeta.trace()
                && stored.points.is_some_and(|points| points.0 == zeta.points().into())
                && stored.jacobian.is_some_and(|order| order.0 == zeta.jacobian().into()),
            "the record is damaged, since its counts are not those of its L-polynomial"
        );
        Ok(Count { field, trace, zeta: Some(zeta) })
    }

    pub fn csv_header(&self, out: &mut dyn Write) -> std::io::Result<()> {
        if self.traces { writeln!(out, "field,trace") } else { zeta::csv_header(out, self.genus) }
    }

    /// JSON comes as an object without the job or a line break.
    pub fn append(&self, count: &Count, format: Format, bytes: &mut Vec<u8>) -> Result<()> {
        let Count { field, trace, zeta } = count;
        match (format, zeta) {
            (Format::Json, None) => {
                serde_json::to_writer(bytes, &object! { field: field_json(field), trace: Integer(trace) })?;
            }
            (Format::Json, Some(zeta)) => {
                let setting = object! { field: field_json(field), equation: &self.equation };
                serde_json::to_writer(bytes, &setting.and(Some(values_json(zeta))))?;
            }
            (Format::Csv, None) => writeln!(bytes, "{field},{trace}")?,
            (Format::Csv, Some(zeta)) => zeta::csv_row(bytes, field, &self.equation, zeta)?,
            (_, None) => writeln!(bytes, "field {field}: trace {trace}")?,
            (_, Some(zeta)) => writeln!(
                bytes,
                "field {field}: trace {trace}, points {}, jacobian {}, L(T) = {}",
                zeta.points(),
                zeta.jacobian(),
                zeta::series(zeta)
            )?,
        }
        Ok(())
    }
}

impl Count {
    /// trace / √p, which is 0 only if the trace is.
    pub fn normalised(&self) -> f64 {
        let p = self.field.size();
        if let (Ok(trace), Ok(p)) = (i64::try_from(&self.trace), u64::try_from(p)) {
            return trace as f64 / (p as f64).sqrt();
        }
        // A float may not hold p, but it holds the root, which has over 32 bits after its point here.
        let float = |digits: String| digits.parse::<f64>().expect("digits are a number");
        float((&self.trace << 32u8).to_string()) / float((p << 64u8).sqrt().to_string())
    }
}
