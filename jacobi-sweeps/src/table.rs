//! The job and the records of a sweep of numbers, of period polynomials or of partitions.

use crate::line::{REPAIR, StoredField, mismatch};
use anyhow::{Context, Result, bail, ensure};
use jacobi::{BigInt, Character, CyclotomicNumbers, Field, Method, Order};
use jacobi_formats::Setting;
use jacobi_formats::json::Exact;
use jacobi_formats::report::{Quantity, Tabulated, Values};
use jacobi_uses::Partition;
use serde::Deserialize;
use std::collections::BTreeMap;

/// What a sweep of cyclotomic numbers, period polynomials or quadratic partitions computes at each prime.
/// Comparisons ignore the method, which does not change a result.
#[derive(Clone, Copy, Debug)]
pub struct TableJob {
    /// The order e of the character. The sweep takes the primes that are 1 mod e.
    pub order: Order,
    /// What each record holds.
    pub quantity: Quantity,
    pub(crate) method: Method,
}

impl PartialEq for TableJob {
    fn eq(&self, other: &Self) -> bool {
        (self.order, self.quantity) == (other.order, other.quantity)
    }
}

#[derive(Deserialize)]
pub(crate) struct StoredValues {
    field: StoredField,
    order: usize,
    method: Option<String>,
    numbers: Option<Vec<StoredNumber>>,
    polynomial: Option<Vec<Exact>>,
    partition: Option<BTreeMap<String, Exact>>,
}

#[derive(Deserialize)]
struct StoredNumber {
    a: usize,
    b: usize,
    count: Exact,
}

impl TableJob {
    pub(crate) fn character(&self, field: &Field) -> Result<Character> {
        Ok(Character::new(field, self.order.get())?.with_method(self.method))
    }

    pub(crate) fn compute(&self, field: &Field) -> Result<Tabulated> {
        let chi = self.character(field)?;
        let values = match self.quantity {
            Quantity::Numbers => {
                let (method, numbers) = chi.numbers_and_method()?;
                return Ok(Tabulated {
                    setting: Setting::new(&chi, method),
                    values: Values::Numbers(numbers),
                });
            }
            Quantity::Periods => Values::Periods(jacobi_uses::period_polynomial(&chi)?),
            Quantity::Partition => Values::Partition(Partition::of(&chi)?),
        };
        Ok(Tabulated { setting: Setting::of_character(&chi), values })
    }

    /// Checks a record as far as is cheap.
    pub(crate) fn check(&self, stored: StoredValues) -> Result<Tabulated> {
        let (order, chi) = (self.order, stored.field.character(self.order)?);
        let p = chi.field().size();
        ensure!(stored.order == order.get(), mismatch());
        let values = match (self.quantity, stored.numbers, stored.polynomial, stored.partition) {
            (Quantity::Numbers, Some(numbers), None, None) => {
                let classes = jacobi::classes(order, chi.parity())?.map(|class| class.representative());
                ensure!(numbers.iter().map(|number| (number.a, number.b)).eq(classes), mismatch());
                let counts = numbers.into_iter().map(|number| number.count.0);
                let numbers = CyclotomicNumbers::from_counts(order, chi.parity(), counts)
                    .context("the numbers are damaged")?;
                numbers.check_character(&chi).context("the numbers are damaged")?;
                let setting = Setting::new(&chi, stored.method.with_context(mismatch)?.parse()?);
                return Ok(Tabulated { setting, values: Values::Numbers(numbers) });
            }
            (Quantity::Periods, None, Some(polynomial), None) => {
                let polynomial: Vec<_> = polynomial.into_iter().map(|c| c.0).collect();
                ensure!(
                    fits_the_prime(&polynomial, order.get(), &p.clone().into()),
                    "the period polynomial is damaged: {REPAIR}"
                );
                Values::Periods(polynomial)
            }
            (Quantity::Partition, None, None, Some(mut named)) => {
                let values = Partition::names(order)?.into_iter().map(|name| Some(named.remove(name)?.0));
                let values = values.collect::<Option<_>>().with_context(mismatch)?;
                let partition = Partition::new(order, p, values).context("the partition is damaged")?;
                // The equations leave the signs open, and at these orders the sums that fix them are cheap.
                ensure!(
                    partition == Partition::of(&chi)?,
                    "the partition is damaged, since its signs are not those of its generator: {REPAIR}"
                );
                Values::Partition(partition)
            }
            _ => bail!(mismatch()),
        };
        Ok(Tabulated { setting: Setting::of_character(&chi), values })
    }
}

/// Whether the polynomial starts with x^e + x^(e−1), and is (x − k)^e mod p, where p = ek + 1.
fn fits_the_prime(polynomial: &[BigInt], e: usize, p: &BigInt) -> bool {
    // The coefficients c of that power satisfy (t + 1) k c(t+1) = (t − e) c(t), and e is below p.
    let k = p / e;
    let step =
        |(t, pair): (usize, &[BigInt])| (&k * &pair[1] * (t + 1) + &pair[0] * (e - t)) % p == BigInt::ZERO;
    polynomial.len() == e + 1
        && polynomial[e - 1..] == [1.into(), 1.into()]
        && polynomial.windows(2).enumerate().all(step)
}
