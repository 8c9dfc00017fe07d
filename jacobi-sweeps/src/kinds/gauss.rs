//! Gauss sums, as complex numbers.

use super::complex::{Precision, Stored};
use super::kind::{Kind, Primes, of_another_kind};
use super::primes::{Characters, unit};
use super::rows::{as_header, as_rows};
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::{BigInt, Field, FieldElement};
use jacobi_formats::Format;
use jacobi_formats::report::{GaussCharacter, GaussSums};
use jacobi_formats::requests::{self, Request};
use serde::Deserialize;
use std::io::Write;

pub struct Gauss {
    characters: Characters,
    n: Option<usize>,
    shift: Option<BigInt>,
    precision: Precision,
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
    pub fn take(characters: Characters, options: &mut Options) -> Result<Self> {
        Ok(Self {
            characters,
            n: options.n.take().map(|n| n % characters.order.get()),
            shift: options.shift.take().map(|text| unit(&text, "the shift")).transpose()?,
            precision: Precision::new(options.digits.take())?,
        })
    }

    /// Without a field, the request has no shift. The cost does not depend on that.
    fn request(&self, field: Option<&Field>) -> requests::GaussSums {
        let shift = self.shift.as_ref().zip(field).map(|(shift, field)| FieldElement::integer(shift, field));
        requests::GaussSums { n: self.n, shift, digits: self.precision.0, format: Format::Json }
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
            ..Options::of_order(self.characters.order, Some("gauss"))
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, self.shift.as_slice())
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        self.characters.check_reach(range, &self.request(None))
    }

    fn bytes(&self, range: &Range) -> f64 {
        let count =
            self.n.map_or(self.characters.order.get(), |_| 2 * self.characters.order.get().ilog2() as usize);
        count as f64 * memory::sum(self.characters.order, range)
            + memory::complex(self.characters.order, self.precision.count(), range)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let (chi, request) = (self.characters.at(&field)?, self.request(Some(&field)));
        Ok(Record::Gauss(request.report(&chi, request.compute(&chi)?)))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSums { field, sums } = stored(line)?;
        let wanted = self.n.map_or(0..self.characters.order.get(), |n| n..n + 1);
        ensure!(sums.iter().map(|sum| sum.n).eq(wanted), mismatch());
        let chi = field.character(self.characters.order)?;
        let damaged = format!("a Gauss sum is damaged, since its absolute value is wrong: {REPAIR}");
        let read = |StoredSum { n, complex }| {
            let sum = self.precision.read(complex)?;
            let (total, norm) = if n == 0 { (Some(-1), &1u8.into()) } else { (None, chi.field().size()) };
            self.precision.check(std::slice::from_ref(&sum), total, norm, &damaged).map(|()| (n, sum))
        };
        let sums = sums.into_iter().map(read).collect::<Result<_>>()?;
        Ok(Record::Gauss(self.request(Some(chi.field())).report(&chi, sums)))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let chi = self.characters.least()?;
        let blank = self.request(Some(chi.field())).report(&chi, Vec::new());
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
