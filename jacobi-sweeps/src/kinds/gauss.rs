//! Gauss sums, as complex numbers.

use super::complex::{Precision, Stored};
use super::kind::{
    Kind, Primes, REPAIR, StoredField, as_header, as_rows, character, last_character, least_character,
    mismatch, of_another_kind, primes_of, stored, unit,
};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::{BigInt, Character, Field, FieldElement, Method, Order};
use jacobi_formats::report::{GaussCharacter, GaussSums};
use jacobi_formats::{Format, Setting};
use jacobi_uses::Approximation;
use jacobi_uses::gauss::{check_reach, shifted_gauss_sum, shifted_gauss_sums};
use serde::Deserialize;
use std::io::Write;

pub struct Gauss {
    order: Order,
    n: Option<usize>,
    shift: Option<BigInt>,
    precision: Precision,
    method: Method,
}

#[derive(Deserialize)]
struct StoredSums<'a> {
    field: StoredField,
    #[serde(borrow)]
    sums: Vec<StoredSum<'a>>,
}

#[derive(Deserialize)]
struct StoredSum<'a> {
    n: usize,
    #[serde(borrow)]
    complex: Stored<'a>,
}

impl Gauss {
    pub fn take(order: Order, options: &mut Options) -> Result<Self> {
        Ok(Self {
            order,
            n: options.n.take().map(|n| n % order.get()),
            shift: options.shift.take().map(|text| unit(&text, "the shift")).transpose()?,
            precision: Precision::new(options.digits.take())?,
            method: std::mem::take(&mut options.method),
        })
    }

    fn shift(&self, field: &Field) -> FieldElement {
        FieldElement::integer(self.shift.as_ref().unwrap_or(&1.into()), field)
    }

    fn report(&self, chi: &Character, sums: Vec<(usize, Approximation)>) -> GaussSums {
        let character = GaussCharacter::Field(Box::new(Setting::of_character(chi)));
        let shift = self.shift.as_ref().map(|_| self.shift(chi.field()).coefficients().to_vec());
        GaussSums { character, shift, sums, digits: self.precision.0 }
    }
}

impl Kind for Gauss {
    fn first_version(&self) -> u32 {
        4
    }

    fn options(&self) -> Options {
        let shift = self.shift.as_ref().map(BigInt::to_string);
        Options {
            n: self.n,
            shift,
            digits: self.precision.0.0,
            ..Options::of_order(self.order, Some("gauss"))
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        primes_of(self.order, range, self.shift.as_slice())
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        let chi = last_character(self.order, self.method, range)?;
        Ok(chi.iter().try_for_each(|chi| check_reach(chi, self.n, self.precision.count()))?)
    }

    fn bytes(&self, range: &Range) -> f64 {
        let count = self.n.map_or(self.order.get(), |_| 2 * self.order.get().ilog2() as usize);
        count as f64 * memory::sum(self.order, range)
            + memory::complex(self.order, self.precision.count(), range)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = character(&field, self.order, self.method)?;
        let (shift, digits) = (self.shift(&field), self.precision.count());
        let sums = match self.n {
            Some(n) => vec![(n, shifted_gauss_sum(&chi, n, &shift, digits)?)],
            None => shifted_gauss_sums(&chi, &shift, digits)?.into_iter().enumerate().collect(),
        };
        Ok(Record::Gauss(self.report(&chi, sums)))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSums { field, sums } = stored(line)?;
        let wanted = self.n.map_or(0..self.order.get(), |n| n..n + 1);
        ensure!(sums.iter().map(|sum| sum.n).eq(wanted), mismatch());
        let chi = field.character(self.order)?;
        let damaged = format!("a Gauss sum is damaged, since its absolute value is wrong: {REPAIR}");
        let read = |StoredSum { n, complex }| {
            let sum = self.precision.read(complex)?;
            let (total, norm) = if n == 0 { (Some(-1), &1u8.into()) } else { (None, chi.field().size()) };
            self.precision.check(std::slice::from_ref(&sum), total, norm, &damaged).map(|()| (n, sum))
        };
        Ok(Record::Gauss(self.report(&chi, sums.into_iter().map(read).collect::<Result<_>>()?)))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let blank = self.report(&least_character(self.order)?, Vec::new());
        as_header(out, |table| blank.write(table, Format::Csv))
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Gauss(report @ GaussSums { character: GaussCharacter::Field(setting), sums, .. }) =
            record
        else {
            return Err(of_another_kind());
        };
        if matches!(format, Format::Json | Format::Csv) {
            return as_rows(bytes, format, |bytes| report.write(bytes, format));
        }
        let shift = self.shift.as_ref().map(|shift| format!(", shift {shift}")).unwrap_or_default();
        let setting = setting.summary(None);
        Ok(sums.iter().try_for_each(|(n, sum)| {
            writeln!(bytes, "{setting}{shift}: g({n}) = {}", self.precision.text(sum))
        })?)
    }
}
