//! What every kind needs to read the line of a record.

use anyhow::{Context, Result};
use jacobi::{Character, Field, Order};
use jacobi_formats::json::Exact;
use serde::Deserialize;

pub const FOREIGN: &str = "this is not a record of `jacobi sweep`: check that the file is a sweep in JSON lines, and save it as UTF-8";
/// The fix for a record that fails its checks.
pub const REPAIR: &str = "delete that line and all after it, and resume the sweep";

/// The message for a record that does not fit the job that it names.
pub fn mismatch() -> String {
    format!("the record does not hold the values of its job: {REPAIR}")
}

pub fn stored<'a, T: Deserialize<'a>>(line: &'a [u8]) -> Result<T> {
    serde_json::from_slice(line).ok().context(FOREIGN)
}

#[derive(Deserialize)]
pub struct StoredField {
    p: Exact,
    degree: usize,
    generator: Option<Exact>,
}

impl StoredField {
    pub fn field(self) -> Result<Field> {
        anyhow::ensure!(self.degree == 1, mismatch());
        Ok(Field::new(self.p.0)?)
    }

    pub fn character(mut self, order: Order) -> Result<Character> {
        let generator = self.generator.take().context(FOREIGN)?.0.to_string();
        Ok(Character::new(&self.field()?.with_generator(&generator)?, order.get())?)
    }
}
