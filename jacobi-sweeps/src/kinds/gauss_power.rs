//! The exact power of a Gauss sum.

use super::kind::{Kind, Primes, of_another_kind};
use super::primes::Characters;
use super::rows::{as_header, as_rows};
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, ensure};
use jacobi::{Cyclotomic, Field};
use jacobi_formats::json::Exact;
use jacobi_formats::report::write_gauss_power;
use jacobi_formats::requests::{GaussPower, Request};
use jacobi_formats::{Format, Setting};
use serde::Deserialize;
use std::io::Write;

pub struct Powers {
    characters: Characters,
    n: usize,
}

#[derive(Deserialize)]
struct StoredSums {
    field: StoredField,
    sums: [StoredPower; 1],
}

#[derive(Deserialize)]
struct StoredPower {
    n: usize,
    power: usize,
    coefficients: Vec<Exact>,
}

impl Powers {
    pub fn take(characters: Characters, options: &mut Options) -> Self {
        options.power = false;
        Self { characters, n: options.n.take().unwrap_or(1) % characters.order.get() }
    }
}

impl Kind for Powers {
    fn first_version(&self) -> u32 {
        4
    }

    fn options(&self) -> Options {
        Options { n: Some(self.n), power: true, ..Options::of_order(self.characters.order, Some("gauss")) }
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        self.characters.check_reach(range, &GaussPower(self.n))
    }

    fn bytes(&self, range: &Range) -> f64 {
        memory::integers(
            self.characters.order.degree() as f64,
            self.characters.order.get() as f64 * range.bits(),
        )
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = self.characters.at(&field)?;
        let (d, power) = GaussPower(self.n).compute(&chi)?;
        Ok(Record::GaussPower(Setting::of_character(&chi), d, power))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSums { field, sums: [StoredPower { n, power, coefficients }] } = stored(line)?;
        let d = (1..).find(|d| (d * self.n).is_multiple_of(self.characters.order.get())).unwrap_or(1);
        ensure!((n, power, coefficients.len()) == (self.n, d, self.characters.order.degree()), mismatch());
        let chi = field.character(self.characters.order)?;
        let value = Cyclotomic::new(self.characters.order, coefficients.into_iter().map(|c| c.0));
        let norm = chi.field().size().pow(if n == 0 { 0 } else { d as u32 });
        ensure!(
            (&value * value.conjugate()).to_integer() == Some(norm.into()),
            "the power is damaged, since its absolute value is wrong: {REPAIR}"
        );
        Ok(Record::GaussPower(Setting::of_character(&chi), d, value))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let (setting, one) =
            (Setting::of_character(&self.characters.least()?), Cyclotomic::zeta(self.characters.order, 0));
        as_header(out, |table| write_gauss_power(table, Format::Csv, &setting, 0, 0, &one))
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::GaussPower(setting, d, value) = record else { return Err(of_another_kind()) };
        match format {
            Format::Json | Format::Csv => {
                as_rows(bytes, format, |bytes| write_gauss_power(bytes, format, setting, self.n, *d, value))
            }
            _ => Ok(writeln!(bytes, "{}: g({})^{d} = {value}", setting.summary(None), self.n)?),
        }
    }
}
