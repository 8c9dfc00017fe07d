//! Cyclotomic numbers, quadratic partitions and power residue symbols.

use super::{Request, Result, within_limit};
use jacobi::{Character, CyclotomicNumbers, Method};

/// The cyclotomic numbers.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    /// Whether the whole matrix will be shown, in place of one number from each class.
    pub all: bool,
}

impl Request for Numbers {
    type Answer = (Method, CyclotomicNumbers);

    fn seconds(&self, chi: &Character) -> Result<f64> {
        let count = chi.order().get().pow(2) as f64 / if self.all { 1.0 } else { 6.0 };
        let printing = count * jacobi_costs::RATES.printing(chi.field().size().bits() as f64);
        let fix = |_| "choose a smaller order or field".into();
        within_limit(chi.seconds_for_numbers()? + printing, "these numbers", fix)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        Ok(chi.numbers_and_method()?)
    }
}

/// The quadratic partition of the size of the field.
#[derive(Clone, Copy, Debug)]
pub struct Partition;

impl Request for Partition {
    type Answer = jacobi_uses::Partition;

    fn seconds(&self, chi: &Character) -> Result<f64> {
        Ok(jacobi_uses::Partition::seconds(chi)?)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        Ok(jacobi_uses::Partition::of(chi)?)
    }
}

/// The power residue symbols of some elements, which are given as text.
#[derive(Clone, Copy, Debug)]
pub struct Symbols<'a>(pub &'a [String]);

impl Request for Symbols<'_> {
    /// The exponent of ζ at each element, or `None` at 0.
    type Answer = Vec<Option<usize>>;

    /// A symbol is one power, which is quick. A bad element is refused before any search for a modulus.
    fn seconds(&self, chi: &Character) -> Result<f64> {
        self.0.iter().try_for_each(|text| chi.field().element(text).map(drop))?;
        Ok(0.0)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        Ok(chi.track(|progress| {
            let share = progress.part(1.0 / self.0.len() as f64);
            self.0.iter().map(|text| share.within(|| chi.symbol(text))).collect()
        })?)
    }
}
