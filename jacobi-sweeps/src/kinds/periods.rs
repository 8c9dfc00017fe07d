//! The period polynomial with its roots, the Gaussian periods.

use super::complex::{Precision, Stored};
use super::kind::{Kind, Primes, of_another_kind};
use super::primes::Characters;
use super::rows::{as_header, as_rows};
use super::stored::{REPAIR, StoredField, mismatch, stored};
use super::table::period_polynomial;
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::Field;
use jacobi_formats::Format;
use jacobi_formats::json::Exact;
use jacobi_formats::notation::polynomial;
use jacobi_formats::requests::{Periods, Request};
use jacobi_uses::Approximation;
use serde::Deserialize;
use std::io::Write;

pub struct Roots {
    characters: Characters,
    precision: Precision,
}

#[derive(Deserialize)]
struct StoredPeriods<'a> {
    field: StoredField,
    polynomial: Vec<Exact>,
    #[serde(borrow)]
    periods: Vec<Stored<'a>>,
}

impl Roots {
    pub fn take(characters: Characters, options: &mut Options) -> Result<Self> {
        options.complex = false;
        Ok(Self { characters, precision: Precision::new(options.digits.take())? })
    }

    fn request(&self) -> Periods {
        Periods { roots: true, digits: self.precision.0, ..Periods::POLYNOMIAL }
    }
}

impl Kind for Roots {
    fn first_version(&self) -> u32 {
        4
    }

    fn options(&self) -> Options {
        Options {
            complex: true,
            digits: self.precision.0.0,
            ..Options::of_order(self.characters.order, Some("periods"))
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        self.characters.check_reach(range, &self.request())
    }

    fn bytes(&self, range: &Range) -> f64 {
        let sums = self.characters.order.get() as f64 * memory::sum(self.characters.order, range);
        sums.max(memory::period_polynomial(self.characters.order, range))
            + memory::complex(self.characters.order, self.precision.count(), range)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let (chi, request) = (self.characters.at(&field)?, self.request());
        Ok(Record::Periods(request.report(&chi, request.compute(&chi)?)))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredPeriods { field, polynomial, periods } = stored(line)?;
        ensure!(periods.len() == self.characters.order.get(), mismatch());
        let chi = field.character(self.characters.order)?;
        let periods =
            periods.into_iter().map(|period| self.precision.read(period)).collect::<Result<Vec<_>>>()?;
        // The periods add up to −1, and the squares of their absolute values to p − k, where p = ek + 1.
        let p = chi.field().size();
        let damaged = format!("the periods are damaged, since their sums are wrong: {REPAIR}");
        self.precision.check(&periods, Some(-1), &(p - p / self.characters.order.get()), &damaged)?;
        Ok(Record::Periods(self.request().report(&chi, (period_polynomial(polynomial, &chi)?, periods))))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let periods = vec![Approximation::from_strings(["0", "0"])?];
        let blank = self.request().report(&self.characters.least()?, (Vec::new(), periods));
        as_header(out, |table| blank.write(table, Format::Csv))
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Periods(report) = record else { return Err(of_another_kind()) };
        if matches!(format, Format::Json | Format::Csv) {
            return as_rows(bytes, format, |bytes| report.write(bytes, format));
        }
        let setting = report.setting.summary(None);
        writeln!(bytes, "{setting}: P(x) = {}", polynomial(&report.polynomial, "x"))?;
        let mut periods = report.periods.iter().enumerate();
        Ok(periods.try_for_each(|(a, period)| {
            writeln!(bytes, "{setting}: η({a}) = {}", self.precision.text(period))
        })?)
    }
}
