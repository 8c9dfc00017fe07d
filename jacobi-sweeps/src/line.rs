//! One line of a sweep, written and read. It opens with the format version and the job, and the kind writes the rest.

use crate::job::Job;
use crate::kinds::{FOREIGN, stored};
use crate::options::Options;
use crate::record::Record;
use anyhow::{Context, Result, ensure};
use jacobi::{BigUint, Convention, Order};
use jacobi_formats::Format;
use jacobi_formats::json::object;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const LAST_VERSION: u32 = 4;
/// The records of this version state `traces` even if it is false.
const CURVE_VERSION: u32 = 2;

/// A record with the job that it names. Resuming and merging know a record only by its job and its prime.
pub struct Line {
    pub job: Arc<Job>,
    pub record: Record,
}

impl Line {
    pub fn prime(&self) -> &BigUint {
        self.record.prime()
    }
}

/// The bytes with which every record starts, whatever its job and version.
pub const START: &[u8] = b"{\"version\":";

/// The job, as its records state it. A file is resumed by these bytes, so their order never changes.
pub fn name(job: &Job) -> impl Serialize {
    let options = job.options();
    object! {}
        .and(options.order.map(|order| object! { order: order.get() }))
        .and(options.of.as_ref().map(|of| object! { of: of }))
        .and(options.equation.as_ref().map(|equation| object! { equation: equation }))
        .and(Some(object! { primes: job.range.to_string(), shard: job.shard.to_string() }))
        .and(
            options
                .convention
                .map(|convention| object! { pair: options.pair, convention: convention.to_string() }),
        )
        .and((job.kind.version() == CURVE_VERSION).then_some(object! { traces: options.traces }))
        .and(options.expansion.map(|digits| object! { expansion: digits }))
        .and(options.n.map(|n| object! { n: n }))
        .and(options.shift.as_ref().map(|shift| object! { shift: shift }))
        .and(options.power.then_some(object! { power: true }))
        .and(options.complex.then_some(object! { complex: true }))
        .and(options.digits.map(|digits| object! { digits: digits }))
        .and((!options.elements.is_empty()).then_some(object! { elements: &options.elements }))
}

/// The bytes with which every record of a job starts.
pub fn opening(job: &Job) -> Result<Vec<u8>> {
    let mut bytes = serde_json::to_vec(&object! { version: job.kind.version(), sweep: name(job) })?;
    bytes.pop();
    Ok(bytes)
}

/// Writes the records of one job.
pub struct Renderer {
    job: Job,
    opening: Vec<u8>,
    format: Format,
}

impl Renderer {
    pub fn new(job: &Job, format: Format) -> Result<Self> {
        Ok(Self { job: job.clone(), opening: opening(job)?, format })
    }

    /// In JSON, the opening of each line.
    pub fn opening(&self) -> Option<&[u8]> {
        (self.format == Format::Json).then_some(&self.opening)
    }

    pub fn append(&self, record: &Record, bytes: &mut Vec<u8>) -> Result<()> {
        if self.format != Format::Json {
            return self.job.kind.append(record, bytes, self.format);
        }
        bytes.extend_from_slice(&self.opening);
        let seam = bytes.len();
        self.job.kind.append(record, bytes, self.format)?;
        // A comma in place of the second opening brace makes one object of the two.
        bytes[seam] = b',';
        bytes.push(b'\n');
        Ok(())
    }
}

#[derive(Deserialize)]
struct Version {
    version: u32,
}

#[derive(Deserialize)]
struct Head {
    sweep: StoredJob,
}

#[derive(Deserialize)]
struct StoredJob {
    order: Option<usize>,
    of: Option<String>,
    equation: Option<String>,
    primes: String,
    shard: String,
    pair: Option<(usize, usize)>,
    convention: Option<String>,
    traces: Option<bool>,
    expansion: Option<usize>,
    n: Option<usize>,
    shift: Option<String>,
    power: Option<bool>,
    complex: Option<bool>,
    digits: Option<usize>,
    elements: Option<Vec<String>>,
}

/// The job of the last record, and the bytes with which its records start. A job is then made only once.
#[derive(Default)]
pub struct Parser(Option<(Arc<Job>, Options, Vec<u8>)>);

impl Parser {
    /// Reads a record, and checks it as far as is cheap.
    pub fn parse(&mut self, line: &[u8]) -> Result<Line> {
        let job = match &self.0 {
            Some((job, _, opening)) if line.starts_with(opening) => job.clone(),
            _ => self.job(line)?,
        };
        Ok(Line { record: job.kind.read(line)?, job })
    }

    fn job(&mut self, line: &[u8]) -> Result<Arc<Job>> {
        let Version { version } = stored(line)?;
        ensure!(
            (1..=LAST_VERSION).contains(&version),
            "the record has format version {version}: use a newer release of jacobi"
        );
        let Head { sweep } = stored(line)?;
        let convention = |name: String| {
            [Convention::PlusOne, Convention::OneMinus]
                .into_iter()
                .find(|c| c.to_string() == name)
                .context(FOREIGN)
        };
        let options = Options {
            order: sweep.order.map(Order::new).transpose()?,
            of: sweep.of,
            equation: sweep.equation,
            n: sweep.n,
            pair: sweep.pair,
            convention: sweep.convention.map(convention).transpose()?,
            expansion: sweep.expansion,
            traces: sweep.traces == Some(true),
            shift: sweep.shift,
            power: sweep.power == Some(true),
            complex: sweep.complex == Some(true),
            digits: sweep.digits,
            elements: sweep.elements.unwrap_or_default(),
            method: jacobi::Method::Auto,
        };
        let (range, shard) = (sweep.primes.parse()?, sweep.shard.parse()?);
        // Another program may have rewritten the lines, or the shards of a merge may take turns.
        let job = match self.0.take().filter(|last| last.1 == options) {
            Some((last, ..)) => Job::of_kind(last.kind.clone(), range, shard),
            None => Job::new(options.clone(), range, shard)
                .context("the record names no job that a sweep can have")?,
        };
        // A default is never guessed for a key that is missing.
        let is_whole = job.options().convention == options.convention
            && sweep.traces.is_some() == (version == CURVE_VERSION);
        ensure!(is_whole && job.kind.version() == version, FOREIGN);
        let opening = opening(&job)?;
        Ok(self.0.insert((Arc::new(job), options, opening)).0.clone())
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 1500,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1908),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_damaged_record_is_refused_or_has_the_same_sum(at: proptest::sample::Index, byte in "[-0-9\",:{}\\[\\]e. ]") {
        let line = concat!(
            r#"{"version":1,"sweep":{"order":9,"primes":"1..200","shard":"1/1","pair":[1,1],"convention":"plus-one"},"#,
            r#""field":{"p":19,"degree":1,"generator":2},"order":9,"convention":"plus-one","method":"count","#,
            r#""sums":[{"i":1,"j":1,"coefficients":[2,1,4,0,-1,2]}]}"#,
        );
        let mut damaged = line.to_owned();
        let at = at.index(line.len());
        damaged.replace_range(at..=at, &byte);
        let value = |line: &str| match Parser::default().parse(line.as_bytes()).ok()?.record {
            Record::Sums(mut sums) => Some(sums.sums.remove(0).value),
            _ => None,
        };
        if let Some(read) = value(&damaged) {
            assert_eq!(Some(read), value(line));
        }
    }
}
