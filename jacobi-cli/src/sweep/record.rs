//! One line of a sweep, written and read.

use super::job::Job;
use crate::arguments::Format;
use crate::evaluators::NamedSum;
use crate::json::{Entries, Exact, Object, object};
use crate::report::sums::Sums;
use crate::setting::Setting;
use anyhow::{Context, Result, bail, ensure};
use jacobi::{BigUint, Character, Convention, Cyclotomic, Field, Order};
use serde::Deserialize;
use std::io::Write;

const VERSION: u32 = 1;

/// Resuming and merging know a record only by its job and its prime.
pub struct Record {
    pub job: Job,
    pub content: Sums,
}

impl Record {
    pub fn prime(&self) -> &BigUint {
        self.content.setting.field.size()
    }
}

/// The bytes with which every record starts, whatever its job and version.
pub const START: &[u8] = b"{\"version\":";

fn head(job: &Job) -> Object<impl Entries> {
    let Job { order, range, shard, pair, convention } = job;
    let sweep = object! {
        order: order.get(), primes: range.to_string(), shard: shard.to_string(), pair: pair, convention: convention.to_string()
    };
    object! { version: VERSION, sweep: sweep }
}

/// The bytes with which every record of a job starts.
pub fn opening(job: &Job) -> Result<Vec<u8>> {
    let mut bytes = serde_json::to_vec(&head(job))?;
    bytes.pop();
    Ok(bytes)
}

/// Writes the records of one job.
pub struct Renderer {
    opening: Vec<u8>,
    format: Format,
}

impl Renderer {
    pub fn new(job: &Job, format: Format) -> Result<Self> {
        Ok(Self { opening: opening(job)?, format })
    }

    pub fn append(&self, sums: &Sums, bytes: &mut Vec<u8>) -> Result<()> {
        match self.format {
            Format::Csv => sums.csv_rows(bytes)?,
            Format::Json => {
                bytes.extend_from_slice(&self.opening);
                let seam = bytes.len();
                serde_json::to_writer(&mut *bytes, &sums.json())?;
                // A comma in place of the second opening brace makes one object of the two.
                bytes[seam] = b',';
                bytes.push(b'\n');
            }
            _ => {
                let setting = sums.setting.summary(Some(sums.convention));
                sums.sums.iter().try_for_each(|sum| writeln!(bytes, "{setting}: {}", sums.line(sum)))?;
            }
        }
        Ok(())
    }
}

#[derive(Deserialize)]
struct Version {
    version: u32,
}

#[derive(Deserialize)]
struct StoredRecord {
    sweep: StoredJob,
    field: StoredField,
    method: String,
    sums: Vec<StoredSum>,
}

#[derive(Deserialize)]
struct StoredJob {
    order: usize,
    primes: String,
    shard: String,
    pair: Option<(usize, usize)>,
    convention: String,
}

#[derive(Deserialize)]
struct StoredField {
    p: Exact,
    generator: Exact,
}

#[derive(Deserialize)]
struct StoredSum {
    i: usize,
    j: usize,
    coefficients: Vec<Exact>,
}

/// Reads a record, and checks it as far as is cheap.
pub fn parse(line: &[u8]) -> Result<Record> {
    const FOREIGN: &str = "this is not a record of `jacobi sweep`";
    let Version { version } = serde_json::from_slice(line).ok().context(FOREIGN)?;
    ensure!(version == VERSION, "the record has format version {version}: use a newer release of jacobi");
    let StoredRecord { sweep, field, method, sums } = serde_json::from_slice(line).ok().context(FOREIGN)?;
    let convention =
        [Convention::PlusOne, Convention::OneMinus].into_iter().find(|c| c.to_string() == sweep.convention);
    let (order, convention) = (Order::new(sweep.order)?, convention.context(FOREIGN)?);
    let job = Job {
        order,
        range: sweep.primes.parse()?,
        shard: sweep.shard.parse()?,
        pair: sweep.pair,
        convention,
    };
    ensure!(
        sums.iter().map(|sum| (sum.i, sum.j)).eq(job.pairs()),
        "the record does not hold the sums of its job"
    );

    let (e, p) = (order.get(), field.p.0);
    let chi = Character::new(&Field::new(p.clone())?.with_generator(&field.generator.0.to_string())?, e)?;
    let sum = |StoredSum { i, j, coefficients }| {
        let whole = coefficients.len() == order.degree();
        let value = Cyclotomic::new(order, coefficients.into_iter().map(|c| c.0));
        let size = match [i % e, j % e, (i % e + j % e) % e] {
            [0, 0, _] => (&p - 2u8).pow(2),
            triple if triple.contains(&0) => 1.into(),
            _ => p.clone(),
        };
        if !whole || (&value * value.conjugate()).to_integer() != Some(size) {
            bail!("J({i},{j}) is damaged, since J · conj(J) is wrong");
        }
        Ok(NamedSum { i, j, value })
    };
    let sums = sums.into_iter().map(sum).collect::<Result<_>>()?;
    let setting = Setting::new(&chi, method.parse()?);
    Ok(Record { job, content: Sums { setting, convention, sums, complex: false } })
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn a_damaged_record_is_refused_or_has_the_same_sum(at: proptest::sample::Index, byte in "[-0-9\",:{}\\[\\]e. ]") {
        let line = include_str!("../../tests/kept/sweep-1.jsonl").lines().next().unwrap();
        let (mut damaged, at) = (line.to_owned(), at.index(line.len()));
        damaged.replace_range(at..=at, &byte);
        if let Ok(Record { content: sums, .. }) = parse(damaged.as_bytes()) {
            assert_eq!(sums.sums[0].value, parse(line.as_bytes()).unwrap().content.sums[0].value);
        }
    }
}
