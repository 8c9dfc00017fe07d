//! One line of a sweep, written and read.

use super::curve::{Count, CurveJob};
use super::job::{Job, Subject, SumsJob};
use crate::arguments::Format;
use crate::json::{Exact, object};
use crate::report::sums::Sums;
use crate::setting::Setting;
use anyhow::{Context, Result, bail, ensure};
use jacobi::{BigUint, Character, Convention, Cyclotomic, Field, Order};
use jacobi_front::evaluators::NamedSum;
use serde::{Deserialize, Serialize};
use std::io::Write;
use std::sync::Arc;

const SUMS_VERSION: u32 = 1;
const CURVE_VERSION: u32 = 2;
const FOREIGN: &str = "this is not a record of `jacobi sweep`";

/// Resuming and merging know a record only by its job and its prime.
pub struct Record {
    pub job: Job,
    pub content: Content,
}

impl Record {
    pub fn prime(&self) -> &BigUint {
        self.content.prime()
    }
}

pub enum Content {
    Sums(Sums),
    Curve(Count),
}

impl Content {
    pub fn prime(&self) -> &BigUint {
        match self {
            Self::Sums(sums) => sums.setting.field.size(),
            Self::Curve(count) => count.field.size(),
        }
    }

    /// Shows `visit` trace / √p of a curve, or Tr(J) / (φ(e) √p) of each sum with |J| = √p.
    pub fn normalised_traces(&self, mut visit: impl FnMut(f64)) {
        match self {
            Self::Curve(count) => visit(count.normalised()),
            Self::Sums(record) => {
                for sum in record.sums.iter().filter(|sum| !sum.is_degenerate()) {
                    // In fixed point with 20 bits, which works for primes of any size.
                    let scale =
                        jacobi::BigInt::from((self.prime() << 40u8).sqrt() * sum.value.order().degree());
                    let fixed = i32::try_from((sum.value.trace() << 40) / scale).unwrap_or(0);
                    visit(f64::from(fixed) / f64::from(1 << 20));
                }
            }
        }
    }
}

/// The bytes with which every record starts, whatever its job and version.
pub const START: &[u8] = b"{\"version\":";

/// The job, as its records state it.
pub fn name(job: &Job) -> impl Serialize {
    let (sums, curve) = match &job.subject {
        Subject::Sums(sums) => (Some(sums), None),
        Subject::Curve(curve) => (None, Some(curve)),
    };
    object! {}
        .and(sums.map(|sums| object! { order: sums.order.get() }))
        .and(curve.map(|curve| object! { equation: &curve.equation }))
        .and(Some(object! { primes: job.range.to_string(), shard: job.shard.to_string() }))
        .and(sums.map(|sums| object! { pair: sums.pair, convention: sums.convention.to_string() }))
        .and(curve.map(|curve| object! { traces: curve.traces }))
}

/// The bytes with which every record of a job starts.
pub fn opening(job: &Job) -> Result<Vec<u8>> {
    let version = match job.subject {
        Subject::Sums(_) => SUMS_VERSION,
        Subject::Curve(_) => CURVE_VERSION,
    };
    let mut bytes = serde_json::to_vec(&object! { version: version, sweep: name(job) })?;
    bytes.pop();
    Ok(bytes)
}

/// Writes the records of one job.
pub struct Renderer<'a> {
    subject: &'a Subject,
    opening: Vec<u8>,
    format: Format,
}

impl<'a> Renderer<'a> {
    pub fn new(job: &'a Job, format: Format) -> Result<Self> {
        Ok(Self { subject: &job.subject, opening: opening(job)?, format })
    }

    pub fn append(&self, content: &Content, bytes: &mut Vec<u8>) -> Result<()> {
        if self.format != Format::Json {
            return self.append_body(content, bytes);
        }
        bytes.extend_from_slice(&self.opening);
        let seam = bytes.len();
        self.append_body(content, bytes)?;
        // A comma in place of the second opening brace makes one object of the two.
        bytes[seam] = b',';
        bytes.push(b'\n');
        Ok(())
    }

    fn append_body(&self, content: &Content, bytes: &mut Vec<u8>) -> Result<()> {
        match (content, self.subject, self.format) {
            (Content::Curve(count), Subject::Curve(job), format) => job.append(count, format, bytes)?,
            (Content::Curve(_), Subject::Sums(_), _) => {
                bail!("a sweep of sums holds a curve: report this bug")
            }
            (Content::Sums(sums), _, Format::Csv) => sums.csv_rows(bytes)?,
            (Content::Sums(sums), _, Format::Json) => serde_json::to_writer(bytes, &sums.json())?,
            (Content::Sums(sums), ..) => {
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

#[derive(Deserialize)]
struct StoredCurveHead {
    sweep: StoredCurveJob,
}

#[derive(Deserialize)]
struct StoredCurveJob {
    equation: String,
    primes: String,
    shard: String,
    traces: bool,
}

/// Reads a record, and checks it as far as is cheap. `last` keeps a curve from one record to the next.
pub fn parse(line: &[u8], last: &mut Option<Arc<CurveJob>>) -> Result<Record> {
    let Version { version } = serde_json::from_slice(line).ok().context(FOREIGN)?;
    match version {
        SUMS_VERSION => parse_sums(line),
        CURVE_VERSION => parse_curve(line, last),
        _ => bail!("the record has format version {version}: use a newer release of jacobi"),
    }
}

fn parse_curve(line: &[u8], last: &mut Option<Arc<CurveJob>>) -> Result<Record> {
    let StoredCurveHead { sweep } = serde_json::from_slice(line).ok().context(FOREIGN)?;
    let curve =
        match last.take().filter(|last| last.equation == sweep.equation && last.traces == sweep.traces) {
            Some(curve) => curve,
            None => Arc::new(CurveJob::new(sweep.equation.parse()?, sweep.traces)?),
        };
    *last = Some(Arc::clone(&curve));
    let count = curve.check(serde_json::from_slice(line).ok().context(FOREIGN)?)?;
    let job =
        Job { subject: Subject::Curve(curve), range: sweep.primes.parse()?, shard: sweep.shard.parse()? };
    Ok(Record { job, content: Content::Curve(count) })
}

fn parse_sums(line: &[u8]) -> Result<Record> {
    let StoredRecord { sweep, field, method, sums } = serde_json::from_slice(line).ok().context(FOREIGN)?;
    let convention =
        [Convention::PlusOne, Convention::OneMinus].into_iter().find(|c| c.to_string() == sweep.convention);
    let order = Order::new(sweep.order)?;
    let convention = convention.context(FOREIGN)?;
    let subject = SumsJob { order, pair: sweep.pair, convention };
    let job =
        Job { subject: Subject::Sums(subject), range: sweep.primes.parse()?, shard: sweep.shard.parse()? };
    ensure!(
        sums.iter().map(|sum| (sum.i, sum.j)).eq(subject.pairs()),
        "the record does not hold the sums of its job"
    );

    let e = order.get();
    let p = field.p.0;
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
    Ok(Record { job, content: Content::Sums(Sums { setting, convention, sums, complex: false }) })
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn a_damaged_record_is_refused_or_has_the_same_sum(at: proptest::sample::Index, byte in "[-0-9\",:{}\\[\\]e. ]") {
        let line = include_str!("../../tests/kept/sweep-1.jsonl").lines().next().unwrap();
        let mut damaged = line.to_owned();
        let at = at.index(line.len());
        damaged.replace_range(at..=at, &byte);
        let value = |line: &str| match parse(line.as_bytes(), &mut None).ok()?.content {
            Content::Sums(mut sums) => Some(sums.sums.remove(0).value),
            Content::Curve(_) => None,
        };
        if let Some(read) = value(&damaged) {
            assert_eq!(Some(read), value(line));
        }
    }
}
