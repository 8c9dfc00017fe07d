//! Jacobi sums, and their expansions.

use super::kind::{
    Kind, Primes, REPAIR, StoredField, Traces, as_header, character, last_character, least_character,
    mismatch, of_another_kind, primes_of, stored,
};
use crate::evaluators::{self, Selection};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, bail, ensure};
use jacobi::{Cyclotomic, Field, Method, Order};
use jacobi_formats::json::Exact;
use jacobi_formats::report::{NamedSum, Sums};
use jacobi_formats::{Format, Setting};
use serde::Deserialize;
use std::io::Write;

pub struct SumsJob {
    order: Order,
    selection: Selection,
    method: Method,
    expansion: Option<usize>,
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
    pub(super) fn take(order: Order, options: &mut Options) -> Result<Self> {
        ensure!(
            options.n.is_none() || options.pair.is_none(),
            "n and pair each choose the sum: give only one"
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
        Ok(Self { order, selection, expansion, method: std::mem::take(&mut options.method) })
    }

    /// The (i,j) of each sum of a record.
    fn pairs(&self) -> Vec<(usize, usize)> {
        let all = || (0..self.order.get()).map(|n| (1, n)).collect();
        self.selection.pair.map_or_else(all, |pair| vec![pair])
    }

    fn report(&self, setting: Setting, sums: Vec<NamedSum>) -> Result<Sums> {
        let expansions =
            self.expansion.iter().flat_map(|&digits| sums.iter().map(move |sum| sum.value.expansion(digits)));
        let expansions = expansions.collect::<Result<_, _>>()?;
        Ok(Sums { setting, convention: self.selection.convention, sums, complex: false, expansions })
    }
}

impl Kind for SumsJob {
    fn first_version(&self) -> u32 {
        if self.expansion.is_some() { 4 } else { 1 }
    }

    fn options(&self) -> Options {
        let Selection { pair, convention } = self.selection;
        Options {
            pair,
            convention: Some(convention),
            expansion: self.expansion,
            ..Options::of_order(self.order, None)
        }
    }

    fn primes(&self, range: &Range) -> Primes {
        primes_of(self.order, range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        if let Some(chi) = last_character(self.order, self.method, range)? {
            evaluators::method(&chi, &self.selection)?;
        }
        if let Some(digits) = self.expansion {
            let each =
                jacobi_costs::RATES.expansion(self.order.degree(), self.order.ramified_prime()?.0, digits);
            let fix = "ask for fewer digits with --expansion, or for one sum with --n";
            jacobi_costs::limits::check_time(
                each * self.pairs().len() as f64,
                "the expansions at one prime",
                fix,
            )
            .map_err(jacobi::Error::from)?;
        }
        Ok(())
    }

    fn bytes(&self, range: &Range) -> f64 {
        let count = self.pairs().len() as f64;
        // A digit of an expansion takes a word, and its text about as much.
        count * (memory::sum(self.order, range) + 16.0 * self.expansion.unwrap_or(0) as f64)
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = character(&field, self.order, self.method)?;
        let (method, sums) = evaluators::from_character(&chi, &self.selection)?;
        Ok(Record::Sums(self.report(Setting::new(&chi, method), sums)?))
    }

    fn traces(&self) -> Option<Traces<'_>> {
        let Selection { pair, convention } = self.selection;
        Some(Traces::Sums { order: self.order, pair, convention })
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSums { field, method, mut sums } = stored(line)?;
        ensure!(
            sums.iter().map(|sum| (sum.i, sum.j)).eq(self.pairs()),
            "the record does not hold the sums of its job: {REPAIR}"
        );
        let expansions = Vec::from_iter(sums.iter_mut().filter_map(|sum| sum.expansion.take()));
        let (order, e, chi) = (self.order, self.order.get(), field.character(self.order)?);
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
        let report = self.report(Setting::new(&chi, method.parse()?), sums)?;
        ensure!(expansions.len() == report.expansions.len(), mismatch());
        ensure!(
            expansions == report.expansions,
            "an expansion is damaged, since it is not that of its sum: {REPAIR}"
        );
        Ok(Record::Sums(report))
    }

    fn csv_header(&self, out: &mut dyn Write, complex: bool) -> Result<()> {
        let Some(digits) = self.expansion else { return Ok(Sums::csv_header(out, self.order, complex)?) };
        let blank = self.report(Setting::of_character(&least_character(self.order)?), Vec::new())?;
        as_header(out, |table| {
            Sums { complex, expansions: vec![vec![0; digits]], ..blank }.write(table, Format::Csv)
        })
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Sums(sums) = record else { return Err(of_another_kind()) };
        Ok(sums.append_rows(bytes, format)?)
    }
}
