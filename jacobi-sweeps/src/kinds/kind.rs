//! The interface of a kind of sweep.

use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Result, anyhow};
use jacobi::{Convention, Field, Order};
use jacobi_formats::Format;
use std::io::Write;
use std::panic::{RefUnwindSafe, UnwindSafe};

pub type Primes = Box<dyn Iterator<Item = Field> + Send>;

/// What the normalised traces of a sweep belong to.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Traces<'a> {
    /// The Jacobi sum J(i,j) of this pair, or else every J(1,n).
    Sums { order: Order, pair: Option<(usize, usize)>, convention: Convention },
    /// The Frobenius of a curve.
    Curve { equation: &'a str, genus: usize },
}

/// What is computed at each prime, and how its records are written and read.
pub trait Kind: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The format version that brought this kind. Its records have either that version or one with checksums.
    fn first_version(&self) -> u32;

    /// The options that make this kind again, without the method. Two kinds are the same if these are, and files state them.
    fn options(&self) -> Options;

    /// The primes of a range at which the kind has a record, ascending.
    fn primes(&self, range: &Range) -> Primes;

    /// Refuses at once a range whose last primes are past the limits.
    fn check_reach(&self, range: &Range, traces_suffice: bool) -> Result<()>;

    /// About the most memory for the record of one prime of the range, and for the steps from its Jacobi sums to it.
    fn bytes(&self, range: &Range) -> f64;

    fn compute(&self, field: Field) -> Result<Record>;

    /// A record that is only tallied, and so needs only its normalised traces.
    fn compute_traces(&self, field: Field) -> Result<Record> {
        self.compute(field)
    }

    /// What the normalised traces of the records are, if they have any.
    fn traces(&self) -> Option<Traces<'_>> {
        None
    }

    /// Reads the line of a record, and checks it as far as is cheap.
    fn read(&self, line: &[u8]) -> Result<Record>;

    /// With `complex`, each Jacobi sum has its complex value too.
    fn csv_header(&self, out: &mut dyn Write, complex: bool) -> Result<()>;

    /// Appends a JSON object without a line break, CSV rows without a header, or in any other format lines of text.
    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()>;
}

pub fn of_another_kind() -> anyhow::Error {
    anyhow!("the record is of another kind than its sweep")
}
