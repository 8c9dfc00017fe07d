//! The interface of a kind of sweep, and what several kinds share.

use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Context, Result, anyhow};
use jacobi::{BigInt, BigUint, Character, Convention, Field, Method, Order, Watch, parse_integer};
use jacobi_formats::Format;
use jacobi_formats::json::Exact;
use serde::Deserialize;
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};

pub const FOREIGN: &str =
    "this is not a record of `jacobi sweep`: check that the file is a sweep, in JSON lines";
/// The fix for a record that fails its checks.
pub const REPAIR: &str = "delete that line and all after it, and resume the sweep";
/// The most bits of all the primes that probe the reach of an equation, so that they are found at once.
const PROBE_BITS: u64 = 1 << 14;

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

/// The message for a record that does not fit the job that it names.
pub fn mismatch() -> String {
    format!("the record does not hold the values of its job: {REPAIR}")
}

pub fn of_another_kind() -> anyhow::Error {
    anyhow!("the record is of another kind than its sweep")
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

pub fn character(field: &Field, order: Order, method: Method) -> Result<Character> {
    Ok(Character::new(field, order.get())?.with_method(method))
}

/// The character of the least prime of an order, for a report that only gives its header.
pub fn least_character(order: Order) -> Result<Character> {
    let field =
        Field::primes(order, BigUint::ZERO..=u32::MAX.into()).next().expect("each order has a small prime");
    character(&field, order, Method::Auto)
}

/// The primes of a range that are 1 mod the order, and that divide none of these integers.
pub fn primes_of(order: Order, range: &Range, integers: &[BigInt]) -> Primes {
    let integers = Vec::from_iter(integers.iter().map(|integer| integer.magnitude().clone()));
    let is_good =
        move |field: &Field| integers.iter().all(|n| n < field.size() || n % field.size() != BigUint::ZERO);
    Box::new(Field::primes(order, range.ends()).filter(is_good))
}

/// Reads the value of an option that stands for an element of every prime field.
pub fn unit(text: &str, name: &str) -> Result<BigInt> {
    let integer = parse_integer(text).with_context(|| format!("in a sweep, {name} is an integer"))?;
    anyhow::ensure!(
        integer != BigInt::ZERO,
        "{name} is 0, and a sweep leaves out each prime that divides it: give another"
    );
    Ok(integer)
}

/// The character of the last prime of a range. That prime costs most, so it shows whether all are within reach.
pub fn last_character(order: Order, method: Method, range: &Range) -> Result<Option<Character>> {
    let mut steps = order.degree() as u64;
    loop {
        let end = range.end(steps);
        match Field::primes(order, end.ends()).last() {
            None if end != *range => steps *= 2,
            field => return field.map(|field| character(&field, order, method)).transpose(),
        }
    }
}

/// Returns the refusal of some work, if there is one. Work checks its limits before it reports any progress, so it is
/// cancelled at its first report.
pub fn check_start<T, E>(work: impl FnOnce() -> Result<T, E>) -> Result<(), E> {
    let watch = Watch::new();
    let other = watch.clone();
    let outcome = watch.with_progress(move |_| other.cancel()).run(|| jacobi::threads::alone(work));
    outcome.map_or(Ok(()), |finished| finished.map(drop))
}

/// About this many primes near the end of a range. The cost of an equation depends on the class of p, so one prime does
/// not speak for the others.
pub fn probes(kind: &dyn Kind, range: &Range, count: u64) -> Primes {
    kind.primes(&range.end(count.min(PROBE_BITS / range.last().bits().max(1))))
}

/// Appends what a command prints in JSON or CSV, without the line break of the first or the header of the second.
pub fn as_rows(
    bytes: &mut Vec<u8>,
    format: Format,
    write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
) -> Result<()> {
    let start = bytes.len();
    write(bytes)?;
    match format {
        Format::Csv => drop(bytes.drain(start..start + header_of(&bytes[start..]).len())),
        _ => drop(bytes.pop()),
    }
    Ok(())
}

/// Writes just the header of what a command prints in CSV.
pub fn as_header(out: &mut dyn Write, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<()> {
    let mut table = Vec::new();
    write(&mut table)?;
    Ok(out.write_all(header_of(&table))?)
}

fn header_of(table: &[u8]) -> &[u8] {
    table.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default()
}
