//! Cyclotomic numbers, period polynomials and quadratic partitions.

use super::kind::{Kind, Primes, of_another_kind};
use super::primes::Characters;
use super::stored::{REPAIR, StoredField, mismatch, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Context, Result, bail, ensure};
use jacobi::{BigInt, CyclotomicNumbers, Field};
use jacobi_formats::json::Exact;
use jacobi_formats::report::{Quantity, Tabulated, Values};
use jacobi_formats::requests::{self, Numbers, Periods, Request};
use jacobi_formats::{Format, Setting};
use jacobi_uses::Partition;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::io::Write;

/// A record holds one number of each class.
const NUMBERS: Numbers = Numbers { all: false };

pub struct TableJob {
    characters: Characters,
    quantity: Quantity,
}

#[derive(Deserialize)]
struct StoredValues {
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
    pub fn new(characters: Characters, quantity: Quantity) -> Result<Self> {
        if quantity == Quantity::Partition {
            drop(Partition::names(characters.order)?);
        }
        Ok(Self { characters, quantity })
    }

    fn tabulate(&self, field: &Field) -> Result<Tabulated> {
        let chi = self.characters.at(field)?;
        let values = match self.quantity {
            Quantity::Numbers => {
                let (method, numbers) = NUMBERS.compute(&chi)?;
                return Ok(Tabulated {
                    setting: Setting::new(&chi, method),
                    values: Values::Numbers(numbers),
                });
            }
            Quantity::Periods => Values::Periods(Periods::POLYNOMIAL.compute(&chi)?.0),
            Quantity::Partition => Values::Partition(requests::Partition.compute(&chi)?),
        };
        Ok(Tabulated { setting: Setting::of_character(&chi), values })
    }

    /// Checks a record as far as is cheap.
    fn check(&self, stored: StoredValues) -> Result<Tabulated> {
        let (order, chi) = (self.characters.order, stored.field.character(self.characters.order)?);
        let p = chi.field().size();
        ensure!(stored.order == order.get(), mismatch());
        let values = match (self.quantity, stored.numbers, stored.polynomial, stored.partition) {
            (Quantity::Numbers, Some(numbers), None, None) => {
                let numbers = checked_numbers(numbers, &chi)?;
                let setting = Setting::new(&chi, stored.method.with_context(mismatch)?.parse()?);
                return Ok(Tabulated { setting, values: Values::Numbers(numbers) });
            }
            (Quantity::Periods, None, Some(polynomial), None) => {
                Values::Periods(period_polynomial(polynomial, &chi)?)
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

impl Kind for TableJob {
    fn first_version(&self) -> u32 {
        3
    }

    fn options(&self) -> Options {
        Options::of_order(self.characters.order, Some(&self.quantity.to_string()))
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, &[])
    }

    fn check_reach(&self, range: &Range, _: bool) -> Result<()> {
        match self.quantity {
            Quantity::Numbers => self.characters.check_reach(range, &NUMBERS),
            Quantity::Periods => self.characters.check_reach(range, &Periods::POLYNOMIAL),
            Quantity::Partition => self.characters.check_reach(range, &requests::Partition),
        }
    }

    fn bytes(&self, range: &Range) -> f64 {
        match self.quantity {
            // There are about e²/6 classes, and each has two indices beside its number.
            Quantity::Numbers => {
                memory::integers((self.characters.order.get() as f64).powi(2) / 3.0, range.bits())
            }
            Quantity::Periods => memory::period_polynomial(self.characters.order, range),
            Quantity::Partition => memory::sum(self.characters.order, range),
        }
    }

    fn compute(&self, field: Field) -> Result<Record> {
        self.tabulate(&field).map(Record::Table)
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        self.check(stored(line)?).map(Record::Table)
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        Ok(self.quantity.csv_header(out, self.characters.order)?)
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Table(entry) = record else { return Err(of_another_kind()) };
        Ok(entry.append_rows(bytes, format)?)
    }
}

/// The stored numbers of a character, if they are right.
fn checked_numbers(stored: Vec<StoredNumber>, chi: &jacobi::Character) -> Result<CyclotomicNumbers> {
    /// Up to this time, computing the numbers again is quicker than the checks, which then only explain a difference.
    const QUICK_SECONDS: f64 = 1e-4;
    if chi.seconds_for_numbers().is_ok_and(|seconds| seconds < QUICK_SECONDS) {
        let numbers = chi.numbers()?;
        let fresh = numbers.minimal().map(|(class, count)| (class.representative(), BigInt::from(count)));
        if fresh.eq(stored.iter().map(|number| ((number.a, number.b), number.count.0.clone()))) {
            return Ok(numbers);
        }
    }
    let classes = jacobi::classes(chi.order(), chi.parity())?.map(|class| class.representative());
    ensure!(stored.iter().map(|number| (number.a, number.b)).eq(classes), mismatch());
    let counts = stored.into_iter().map(|number| number.count.0);
    let numbers = CyclotomicNumbers::from_counts(chi.order(), chi.parity(), counts);
    numbers.and_then(|numbers| numbers.with_character(chi)).context("the numbers are damaged")
}

/// The stored period polynomial of a character, if it passes [`fits_the_prime`].
pub(super) fn period_polynomial(stored: Vec<Exact>, chi: &jacobi::Character) -> Result<Vec<BigInt>> {
    let polynomial: Vec<_> = stored.into_iter().map(|c| c.0).collect();
    let is_sound = fits_the_prime(&polynomial, chi.order().get(), &chi.field().size().clone().into());
    ensure!(is_sound, "the period polynomial is damaged: {REPAIR}");
    Ok(polynomial)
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
