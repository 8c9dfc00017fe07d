//! Jacobi sums, and their expansions.

use super::kind::{Kind, Primes, Traces, of_another_kind};
use super::primes::Characters;
use super::rows::as_header;
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, bail, ensure};
use jacobi::{Cyclotomic, ErrorKind, Field};
use jacobi_formats::json::Exact;
use jacobi_formats::report::{NamedSum, Sums};
use jacobi_formats::requests::{self, Request, Selection};
use jacobi_formats::{Error, Flag, Format, Setting};
use serde::Deserialize;
use std::io::Write;

pub struct SumsJob {
    characters: Characters,
    request: requests::Sums,
}

#[derive(Deserialize)]
struct StoredSums {
    field: StoredField,
    method: String,
    sums: Vec<StoredSum>,
}

#[derive(Deserialize)]
struct StoredSum {
    i: usize,
    j: usize,
    coefficients: Vec<Exact>,
    expansion: Option<Vec<usize>>,
}

impl SumsJob {
    pub fn take(characters: Characters, options: &mut Options) -> Result<Self> {
        let order = characters.order;
        ensure!(
            options.n.is_none() || options.pair.is_none(),
            Error::naming(ErrorKind::Invalid, |spell| {
                format!("{} and {} each choose the sum: give only one", spell(Flag::N), spell(Flag::Pair))
            })
        );
        let pair = options.pair.take().or(options.n.take().map(|n| (1, n)));
        let pair = pair.map(|(i, j)| (i % order.get(), j % order.get()));
        let selection = Selection { pair, convention: options.convention.take().unwrap_or_default() };
        let expansion = options.expansion.take();
        if let Some(digits) = expansion {
            ensure!(digits > 0, "an expansion of 0 digits is empty: ask for at least 1");
            // This refuses an order without λ, and too many digits.
            Cyclotomic::zeta(order, 0).expansion(if digits > Cyclotomic::MAX_EXPANSION {
                digits
            } else {
                1
            })?;
        }
        Ok(Self { characters, request: requests::Sums { selection, expansion, complex: false } })
    }

    /// The (i,j) of each sum of a record.
    fn pairs(&self) -> Vec<(usize, usize)> {
        let all = || (0..self.characters.order.get()).map(|n| (1, n)).collect();
        self.request.selection.pair.map_or_else(all, |pair| vec![pair])
    }
}

impl Kind for SumsJob {
    fn first_version(&self) -> u32 {
        if self.request.expansion.is_some() { 4 } else { 1 }
    }

    fn options(&self) -> Options {
        let Selection { pair, convention } = self.request.selection;
        Options {
            pair,
            convention: Some(convention),
            expansion: self.request.expansion,
            ..Options::of_order(self.characters.order, None)
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        self.characters.check_reach(range, &self.request)
    }

    fn bytes(&self, range: &Range) -> f64 {
        let count = self.pairs().len() as f64;
        // A digit of an expansion takes a word, and its text about as much.
        count
            * (memory::sum(self.characters.order, range) + 16.0 * self.request.expansion.unwrap_or(0) as f64)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = self.characters.at(&field)?;
        let (method, sums) = self.request.compute(&chi)?;
        Ok(Record::Sums(self.request.report(Setting::new(&chi, method), sums)?))
    }

    fn traces(&self) -> Option<Traces<'_>> {
        let Selection { pair, convention } = self.request.selection;
        Some(Traces::Sums { order: self.characters.order, pair, convention })
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSums { field, method, mut sums } = stored(line)?;
        ensure!(
            sums.iter().map(|sum| (sum.i, sum.j)).eq(self.pairs()),
            "the record does not hold the sums of its job: {REPAIR}"
        );
        let expansions = Vec::from_iter(sums.iter_mut().filter_map(|sum| sum.expansion.take()));
        let (order, e, chi) =
            (self.characters.order, self.characters.order.get(), field.character(self.characters.order)?);
        let p = jacobi::BigInt::from(chi.field().size().clone());
        let sum = |StoredSum { i, j, coefficients, .. }| {
            let whole = coefficients.len() == order.degree();
            let value = Cyclotomic::new(order, coefficients.into_iter().map(|c| c.0));
            let size = match [i % e, j % e, (i % e + j % e) % e] {
                [0, 0, _] => (&p - 2u8).pow(2),
                triple if triple.contains(&0) => 1.into(),
                _ => p.clone(),
            };
            if !whole || (&value * value.conjugate()).to_integer() != Some(size) {
                bail!("J({i},{j}) is damaged, since J · conj(J) is wrong: {REPAIR}");
            }
            Ok(NamedSum { i, j, value })
        };
        let sums = sums.into_iter().map(sum).collect::<Result<_>>()?;
        let report = self.request.report(Setting::new(&chi, method.parse()?), sums)?;
        ensure!(expansions.len() == report.expansions.len(), mismatch());
        ensure!(
            expansions == report.expansions,
            "an expansion is damaged, since it is not that of its sum: {REPAIR}"
        );
        Ok(Record::Sums(report))
    }

    fn csv_header(&self, out: &mut dyn Write, complex: bool) -> Result<()> {
        let Some(digits) = self.request.expansion else {
            return Ok(Sums::csv_header(out, self.characters.order, complex)?);
        };
        let blank = self.request.report(Setting::of_character(&self.characters.least()?), Vec::new())?;
        as_header(out, |table| {
            Sums { complex, expansions: vec![vec![0; digits]], ..blank }.write(table, Format::Csv)
        })
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Sums(sums) = record else { return Err(of_another_kind()) };
        Ok(sums.append_rows(bytes, format)?)
    }
}
