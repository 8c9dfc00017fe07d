//! Jacobi sums, and their expansions.

use super::{Request, Result, Selection, evaluators, within_limit};
use crate::report::{self, NamedSum};
use crate::{Flag, NumbersFile, Setting};
use jacobi::{Character, Field, Method, Order, Progress};
use jacobi_costs::rates::{COMPLEX_TERM_SECONDS, RATES};

/// Some Jacobi sums of two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sums {
    /// Which sums, and in which convention.
    pub selection: Selection,
    /// How many digits of each sum in base λ the report has, if any.
    pub expansion: Option<usize>,
    /// Whether the report has each sum as a complex number too.
    pub complex: bool,
}

impl From<Selection> for Sums {
    fn from(selection: Selection) -> Self {
        Self { selection, expansion: None, complex: false }
    }
}

impl Request for Sums {
    type Answer = (Method, Vec<NamedSum>);

    fn seconds(&self, chi: &Character) -> Result<f64> {
        self.seconds_with(chi.field(), chi.order(), || match self.selection.pair {
            Some(pair) => Ok(chi.seconds_for_sums(&[pair])?),
            None => Ok(chi.seconds_for_numbers()?),
        })
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        Ok(evaluators::from_character(chi, &self.selection)?)
    }
}

impl Sums {
    /// As [`Request::seconds`], for sums that come from the numbers of a file.
    pub fn seconds_from(&self, file: &NumbersFile) -> Result<f64> {
        self.seconds_with(&file.setting.field, file.setting.order, || Ok(0.0))
    }

    /// Adds the time of the report to that of finding the sums.
    fn seconds_with(&self, field: &Field, order: Order, finding: impl Fn() -> Result<f64>) -> Result<f64> {
        let expanding = match self.expansion {
            Some(digits) => RATES.expansion(order.degree(), order.ramified_prime()?.0, digits),
            None => 0.0,
        };
        let count = if self.selection.pair.is_some() { 1 } else { order.get() };
        let complex = if self.complex { COMPLEX_TERM_SECONDS } else { 0.0 };
        let printing = order.degree() as f64 * (RATES.printing(field.size().bits() as f64 / 2.0) + complex);
        within_limit(finding()? + count as f64 * (expanding + printing), "these sums", |spell| {
            let [expansion, n] = [Flag::Expansion, Flag::N].map(spell);
            format!("ask for fewer digits with {expansion}, or for one sum with {n}")
        })
    }

    /// Makes the report of these sums, with their expansions.
    pub fn report(&self, setting: Setting, sums: Vec<NamedSum>) -> Result<report::Sums> {
        let expand = |digits| {
            Progress::run(None, |progress| {
                let expansions = sums.iter().map(|sum| sum.value.expansion(digits));
                expansions.inspect(|_| progress.advance(1.0 / sums.len() as f64)).collect()
            })
        };
        let expansions = self.expansion.map_or(Ok(Vec::new()), expand)?;
        let (convention, complex) = (self.selection.convention, self.complex);
        Ok(report::Sums { setting, convention, sums, complex, expansions })
    }
}
