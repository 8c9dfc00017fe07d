//! The period polynomial with its roots, the Gaussian periods.

use super::complex::{Precision, Stored};
use super::kind::{
    Kind, Primes, REPAIR, StoredField, as_header, as_rows, character, check_start, last_character,
    least_character, mismatch, of_another_kind, primes_of, stored,
};
use super::table::period_polynomial;
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::{BigInt, Character, Field, Method, Order};
use jacobi_formats::json::Exact;
use jacobi_formats::notation::polynomial;
use jacobi_formats::report::Periods;
use jacobi_formats::{Format, Setting};
use jacobi_uses::Approximation;
use serde::Deserialize;
use std::io::Write;

pub struct Roots {
    order: Order,
    precision: Precision,
    method: Method,
}

#[derive(Deserialize)]
struct StoredPeriods<'a> {
    field: StoredField,
    polynomial: Vec<Exact>,
    #[serde(borrow)]
    periods: Vec<Stored<'a>>,
}

impl Roots {
    pub fn take(order: Order, options: &mut Options) -> Result<Self> {
        options.complex = false;
        Ok(Self {
            order,
            precision: Precision::new(options.digits.take())?,
            method: std::mem::take(&mut options.method),
        })
    }

    fn report(&self, chi: &Character, periods: Vec<Approximation>, polynomial: Vec<BigInt>) -> Periods {
        Periods { setting: Setting::of_character(chi), polynomial, periods, digits: self.precision.0 }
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
            ..Options::of_order(self.order, Some("periods"))
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        primes_of(self.order, range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        if let Some(chi) = last_character(self.order, self.method, range)? {
            check_start(|| jacobi_uses::periods(&chi, self.precision.count()))?;
            check_start(|| jacobi_uses::period_polynomial(&chi))?;
        }
        Ok(())
    }

    fn bytes(&self, range: &Range) -> f64 {
        let sums = self.order.get() as f64 * memory::sum(self.order, range);
        sums.max(memory::period_polynomial(self.order, range))
            + memory::complex(self.order, self.precision.count(), range)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = character(&field, self.order, self.method)?;
        let periods = jacobi_uses::periods(&chi, self.precision.count())?;
        Ok(Record::Periods(self.report(&chi, periods, jacobi_uses::period_polynomial(&chi)?)))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredPeriods { field, polynomial, periods } = stored(line)?;
        ensure!(periods.len() == self.order.get(), mismatch());
        let chi = field.character(self.order)?;
        let periods =
            periods.into_iter().map(|period| self.precision.read(period)).collect::<Result<Vec<_>>>()?;
        // The periods add up to −1, and the squares of their absolute values to p − k, where p = ek + 1.
        let p = chi.field().size();
        let damaged = format!("the periods are damaged, since their sums are wrong: {REPAIR}");
        self.precision.check(&periods, Some(-1), &(p - p / self.order.get()), &damaged)?;
        Ok(Record::Periods(self.report(&chi, periods, period_polynomial(polynomial, &chi)?)))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let blank = self.report(
            &least_character(self.order)?,
            vec![Approximation::from_strings(["0", "0"])?],
            Vec::new(),
        );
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
