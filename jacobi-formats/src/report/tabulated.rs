//! The numbers, the period polynomial or the partition of a field, as one entry in a table of many fields.

use super::{Numbers, join, partition, periods};
use crate::notation::polynomial;
use crate::{Format, Setting};
use jacobi::{BigInt, CyclotomicNumbers, Order};
use jacobi_uses::Partition;
use std::fmt;
use std::io::{self, Write};

/// What a table of many fields, such as a sweep, holds for each field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The cyclotomic numbers, one from each class of equal numbers.
    Numbers,
    /// The period polynomial.
    Periods,
    /// The quadratic partition of the field size q, such as 4q = L² + 27M².
    Partition,
}

impl Quantity {
    /// Every quantity.
    pub const ALL: &[Self] = &[Self::Numbers, Self::Periods, Self::Partition];

    /// Returns the quantity named `numbers`, `periods` or `partition`, and `None` for any other name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|quantity| quantity.to_string() == name)
    }

    /// Prints the CSV header for this order.
    #[doc(hidden)]
    pub fn csv_header(self, out: &mut dyn Write, order: Order) -> io::Result<()> {
        match self {
            Self::Numbers => writeln!(out, "a,b,count,{}", Setting::COLUMNS),
            Self::Periods => writeln!(
                out,
                "{},{}",
                join((0..=order.get()).map(|t| format!("c{t}")), ","),
                Setting::COLUMNS
            ),
            Self::Partition => writeln!(out, "{}", partition::columns(order)?),
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["numbers", "periods", "partition"][*self as usize])
    }
}

/// The value of a [`Quantity`] in one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Values {
    /// The cyclotomic numbers.
    Numbers(CyclotomicNumbers),
    /// The coefficients of the period polynomial, from the constant upwards.
    Periods(Vec<BigInt>),
    /// The quadratic partition of the field size q, such as 4q = L² + 27M².
    Partition(Partition),
}

/// The entry of one field in a table of many fields, such as a sweep.
#[derive(Clone, Debug)]
pub struct Tabulated {
    /// The field, character and method that gave the values.
    pub setting: Setting,
    /// The values.
    pub values: Values,
}

impl Tabulated {
    /// Appends a JSON object without a line break, CSV rows without a header, or in any other format a line of text.
    #[doc(hidden)]
    pub fn append_rows(&self, bytes: &mut Vec<u8>, format: Format) -> io::Result<()> {
        let setting = &self.setting;
        let text = match (&self.values, format) {
            (Values::Numbers(numbers), _) => {
                let report = Numbers { setting, numbers, all: false };
                match format {
                    Format::Json => return Ok(serde_json::to_writer(bytes, &report.json())?),
                    Format::Csv => {
                        let cells = setting.cells();
                        return report
                            .entries()
                            .try_for_each(|(a, b, count)| writeln!(bytes, "{a},{b},{count},{cells}"));
                    }
                    _ => join(report.entries().map(|(a, b, count)| format!("({a},{b}) = {count}")), ", "),
                }
            }
            (Values::Periods(values), Format::Json) => {
                return Ok(serde_json::to_writer(bytes, &periods::json(setting, values))?);
            }
            (Values::Periods(values), Format::Csv) => {
                return writeln!(bytes, "{},{}", join(values, ","), setting.cells());
            }
            (Values::Periods(values), _) => format!("P(x) = {}", polynomial(values, "x")),
            (Values::Partition(values), Format::Json) => {
                return Ok(serde_json::to_writer(bytes, &partition::json(setting, values))?);
            }
            (Values::Partition(values), Format::Csv) => {
                return writeln!(bytes, "{}", partition::cells(setting, values));
            }
            (Values::Partition(values), _) => join(partition::assignments(values), ", "),
        };
        writeln!(bytes, "{}: {text}", setting.summary(None))
    }
}
