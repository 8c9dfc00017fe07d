//! The zeta function of a diagonal hypersurface.

use super::kind::{Kind, Primes, of_another_kind};
use super::primes::probes;
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, anyhow, ensure};
use jacobi::Field;
use jacobi_formats::Format;
use jacobi_formats::json::Exact;
use jacobi_formats::report::{hypersurface_csv_header, write_hypersurface_row};
use jacobi_uses::Equation;
use jacobi_uses::curves::Hypersurface;
use serde::Deserialize;
use std::io::Write;

/// So many primes near the end of a range meet most classes mod any degree whose zeta function fits the memory.
const PROBES: u64 = 32;

pub struct Zetas {
    hypersurface: Hypersurface,
    equation: String,
    dimension: usize,
}

#[derive(Deserialize)]
struct StoredZeta {
    field: StoredField,
    equation: String,
    dimension: usize,
    polynomial: Vec<Exact>,
    points: Exact,
}

impl Zetas {
    pub fn new(equation: Equation) -> Result<Self> {
        let dimension = equation.unknowns(&Field::new(2)?).len() - 2;
        Ok(Self { equation: equation.to_string(), dimension, hypersurface: Hypersurface::new(equation)? })
    }
}

impl Kind for Zetas {
    fn first_version(&self) -> u32 {
        4
    }

    fn options(&self) -> Options {
        Options { equation: Some(self.equation.clone()), is_printed: true, ..Options::default() }
    }

    fn primes(&self, range: &Range) -> Primes {
        Box::new(self.hypersurface.good_primes(range.ends()))
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        Ok(probes(self, range, PROBES).try_for_each(|field| self.hypersurface.check_reach(&field))?)
    }

    fn bytes(&self, range: &Range) -> f64 {
        let degree = self.hypersurface.primitive_degree() as f64;
        memory::integers(degree, degree * self.dimension as f64 * range.bits() / 4.0)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let zeta = self.hypersurface.equation().hypersurface_zeta(&field)?;
        Ok(Record::Hypersurface(field, zeta))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredZeta { field, equation, dimension, polynomial, points } = stored(line)?;
        let field = field.field()?;
        let zeta = self.hypersurface.stored_zeta(&field, polynomial.into_iter().map(|c| c.0).collect());
        let zeta = zeta.map_err(|fault| anyhow!("the record is damaged, since {fault}: {REPAIR}"))?;
        ensure!((&equation, dimension) == (&self.equation, zeta.dimension), mismatch());
        ensure!(
            points.0 == zeta.points.clone().into(),
            "the record is damaged, since its count is not that of its polynomial: {REPAIR}"
        );
        Ok(Record::Hypersurface(field, zeta))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        Ok(hypersurface_csv_header(out, self.hypersurface.primitive_degree())?)
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Hypersurface(field, zeta) = record else { return Err(of_another_kind()) };
        write_hypersurface_row(bytes, format, field, &self.equation, zeta)?;
        if format == Format::Json {
            bytes.pop();
        }
        Ok(())
    }
}
