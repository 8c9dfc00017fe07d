//! One line of a sweep, written and read. It opens with the format version and the job, the kind writes the values,
//! and their checksum ends it.

use crate::checksum::Digest;
use crate::job::Job;
use crate::kinds::{FOREIGN, REPAIR, stored};
use crate::options::Options;
use crate::record::Record;
use crate::tokens::respelled;
use anyhow::{Context, Result, ensure};
use jacobi::{BigUint, Convention, Order};
use jacobi_formats::Format;
use jacobi_formats::json::object;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::io::Write;
use std::sync::Arc;

/// Every new record has this version, which requires a checksum. Each earlier version has only some of the kinds.
const VERSION: u32 = 5;
/// The kinds that came with this version state `traces` even if it is false.
const CURVE_VERSION: u32 = 2;

/// A record with the job that it names. Resuming and merging know a record only by its job and its prime.
pub struct Line {
    pub job: Arc<Job>,
    pub record: Record,
    /// It has been verified. A record of an earlier version has none.
    pub checksum: Option<u64>,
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
        .and((job.kind.first_version() == CURVE_VERSION).then_some(object! { traces: options.traces }))
        .and(options.expansion.map(|digits| object! { expansion: digits }))
        .and(options.n.map(|n| object! { n: n }))
        .and(options.shift.as_ref().map(|shift| object! { shift: shift }))
        .and(options.power.then_some(object! { power: true }))
        .and(options.complex.then_some(object! { complex: true }))
        .and(options.digits.map(|digits| object! { digits: digits }))
        .and((!options.elements.is_empty()).then_some(object! { elements: &options.elements }))
}

/// The bytes with which every record of a job starts, if it has a checksum or if it has none.
pub fn opening(job: &Job, has_checksum: bool) -> Result<Vec<u8>> {
    let version = if has_checksum { VERSION } else { job.kind.first_version() };
    let mut bytes = serde_json::to_vec(&object! { version: version, sweep: name(job) })?;
    bytes.pop();
    Ok(bytes)
}

/// Writes the records of one job.
pub struct Renderer {
    job: Job,
    /// Without a checksum, and with one.
    openings: [Vec<u8>; 2],
    /// The job's share of each checksum.
    job_sum: u64,
    format: Format,
}

impl Renderer {
    pub fn new(job: &Job, format: Format) -> Result<Self> {
        let openings = [opening(job, false)?, opening(job, true)?];
        Ok(Self { job: job.clone(), job_sum: Digest::of(&openings[1], |_| true).sum, openings, format })
    }

    /// In JSON, the opening of each line.
    pub fn opening(&self, has_checksum: bool) -> Option<&[u8]> {
        (self.format == Format::Json).then_some(&self.openings[usize::from(has_checksum)])
    }

    /// Appends a record, which in JSON gets its checksum.
    pub fn append(&self, record: &Record, bytes: &mut Vec<u8>) -> Result<()> {
        let start = bytes.len() + self.openings[1].len();
        self.append_line(record, true, bytes, |bytes| {
            Some(self.job_sum.wrapping_add(Digest::of(&bytes[start..], |_| true).sum))
        })
    }

    /// Appends a record whose checksum is known. Without one, it is written in the first version that had its kind.
    pub fn append_stored(&self, record: &Record, checksum: Option<u64>, bytes: &mut Vec<u8>) -> Result<()> {
        self.append_line(record, checksum.is_some(), bytes, |_| checksum)
    }

    fn append_line(
        &self,
        record: &Record,
        has_checksum: bool,
        bytes: &mut Vec<u8>,
        checksum: impl FnOnce(&[u8]) -> Option<u64>,
    ) -> Result<()> {
        let Some(opening) = self.opening(has_checksum) else {
            return self.job.kind.append(record, bytes, self.format);
        };
        bytes.extend_from_slice(opening);
        let seam = bytes.len();
        self.job.kind.append(record, bytes, self.format)?;
        // A comma in place of the second opening brace makes one object of the two.
        bytes[seam] = b',';
        if let Some(checksum) = checksum(bytes) {
            bytes.pop();
            write!(bytes, ",\"checksum\":\"{checksum:016x}\"}}")?;
        }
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

/// What the last record said before its values. A job is then made only once.
struct Known {
    job: Arc<Job>,
    options: Options,
    version: u32,
    opening: Vec<u8>,
    /// The opening's share of the checksum.
    job_sum: u64,
}

impl Known {
    /// Returns the checksum that the line states, if its values have it.
    fn verify(&self, line: &[u8], record: &Record) -> Result<Option<u64>> {
        if self.version < VERSION && memchr::memmem::find(line, b"\"checksum\"").is_none() {
            return Ok(None);
        }
        let (job_sum, rest) =
            line.strip_prefix(&*self.opening).map_or((0, line), |rest| (self.job_sum, rest));
        let Digest { sum, stated } = Digest::of(rest, |_| true);
        let stated = stated
            .with_context(|| format!("the record is damaged, since it lacks its checksum: {REPAIR}"))?;
        ensure!(
            job_sum.wrapping_add(sum) == stated || self.sum_of_own_keys(line, record)? == stated,
            "the record is damaged, since its values do not have its checksum: {REPAIR}"
        );
        Ok(Some(stated))
    }

    /// The checksum of a line without the keys that another program has added to the record.
    fn sum_of_own_keys(&self, line: &[u8], record: &Record) -> Result<u64> {
        let mut written = Vec::new();
        Renderer::new(&self.job, Format::Json)?.append_stored(record, None, &mut written)?;
        // A Jacobi sum may have been written with these two keys, which its record does not keep.
        let mut keys = BTreeSet::from([b"complex".to_vec(), b"angle".to_vec()]);
        Digest::of(&written, |key| {
            keys.insert(key.to_vec());
            true
        });
        Ok(Digest::of(line, |key| keys.contains(key)).sum)
    }
}

#[derive(Default)]
pub struct Parser(Option<Known>);

impl Parser {
    /// Reads a record, and checks it as far as is cheap.
    pub fn parse(&mut self, line: &[u8]) -> Result<Line> {
        // Another program may have written an integer as 7.0 or 7e0.
        self.parse_as_spelled(line).or_else(|error| self.parse_as_spelled(&respelled(line).ok_or(error)?))
    }

    fn parse_as_spelled(&mut self, line: &[u8]) -> Result<Line> {
        let known = match &self.0 {
            Some(known) if line.starts_with(&known.opening) => known,
            _ => self.learn(line)?,
        };
        let record = known.job.kind.read(line)?;
        Ok(Line { checksum: known.verify(line, &record)?, record, job: known.job.clone() })
    }

    fn learn(&mut self, line: &[u8]) -> Result<&Known> {
        let Version { version } = stored(line)?;
        ensure!(
            (1..=VERSION).contains(&version),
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
            is_printed: true,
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
        let job = match self.0.take().filter(|last| last.options == options) {
            Some(last) => Job::of_kind(last.job.kind.clone(), range, shard),
            None => Job::new(options.clone(), range, shard)
                .context("the record names no job that a sweep can have")?,
        };
        // A default is never guessed for a key that is missing.
        let is_whole = job.options().convention == options.convention
            && sweep.traces.is_some() == (job.kind.first_version() == CURVE_VERSION);
        ensure!(is_whole && [job.kind.first_version(), VERSION].contains(&version), FOREIGN);
        let opening = opening(&job, version == VERSION)?;
        let job_sum = Digest::of(&opening, |_| true).sum;
        Ok(self.0.insert(Known { job: Arc::new(job), options, version, opening, job_sum }))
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
