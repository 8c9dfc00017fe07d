//! Joining shards and adjoining ranges into one sweep.

use crate::job::Job;
use crate::part::{Entries, Part};
use crate::range::Range;
use crate::source::{Input, Source};
use anyhow::{Result, bail, ensure};
use jacobi_formats::Error;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry::Vacant;

/// The most faults that one message lists.
const MAX_LISTED: usize = 20;

/// What the parts lack of the whole. Shards may be very many, so only the first faults are kept.
#[derive(Default)]
struct Faults {
    listed: Vec<String>,
    others: usize,
}

impl Extend<String> for Faults {
    fn extend<I: IntoIterator<Item = String>>(&mut self, faults: I) {
        let mut faults = faults.into_iter();
        self.listed.extend(faults.by_ref().take(MAX_LISTED - self.listed.len()));
        self.others += faults.count();
    }
}

/// The files of the shards and adjoining ranges of one sweep, checked and ready to be read as one. Two
/// ranges adjoin if no prime of the sweep lies between them, and they share none but a common end.
///
/// ```
/// use jacobi_formats::Format;
/// use jacobi_sweeps::{Input, Job, Merge, Options, Shard, Sweep};
///
/// let mut options = Options::default();
/// (options.equation, options.traces) = (Some("y^2 = x^5 + 3".into()), true);
/// let mut inputs = Vec::new();
/// for index in [2, 1] {
///     let job = Job::new(options.clone(), "1..13".parse()?, Shard::new(index, 2)?)?;
///     let mut lines = Vec::new();
///     Sweep::new(&job).print(&mut lines, Format::Json)?;
///     inputs.push(Input::Stream(format!("shard {index}"), Box::new(std::io::Cursor::new(lines))));
/// }
/// let merge = Merge::check(inputs)?;
/// assert_eq!(merge.faults(), None);
/// let mut csv = Vec::new();
/// Sweep::of_merge(&merge)?.print(&mut csv, Format::Csv)?;
/// assert_eq!(csv, b"field,trace\n7,0\n11,-1\n13,0\n");
/// # Ok::<(), jacobi_sweeps::Error>(())
/// ```
pub struct Merge {
    whole: Job,
    parts: Vec<Part>,
    faults: Faults,
}

impl Merge {
    /// Reads every input to its end, so that all faults are known before anything is written. Inputs that
    /// contradict each other are refused. Inputs that only lack records are accepted, and
    /// [`faults`](Self::faults) lists what they lack. An input that is torn or empty is such a fault, unless it is
    /// empty and stands for a shard that has no primes.
    pub fn check(inputs: impl IntoIterator<Item = Input>) -> Result<Self, Error> {
        Ok(Self::of_sources(Source::open_all(inputs.into_iter())?)?)
    }

    fn of_sources(sources: Vec<Source>) -> Result<Self> {
        let mut parts = Vec::new();
        let mut empty = Vec::new();
        let mut torn = Vec::new();
        for source in &sources {
            let (found, damage) = Part::all_in(source)?;
            match damage {
                None if found.is_empty() => empty.push(&source.name),
                // Damage that no part accounts for may be all that is left of another range.
                Some(place) if found.iter().all(|part| part.fault().is_none()) => torn.push(place),
                _ => {}
            }
            parts.extend(found);
        }
        let Some(model) = parts.first() else {
            let names = Vec::from_iter(sources.iter().map(|source| &*source.name));
            bail!(
                "there is no whole record in {}: run the sweep first, or save it as UTF-8 with each record on a line of its own",
                names.join(", ")
            )
        };
        if let Some(other) = parts.iter().find(|part| !part.job.is_like(&model.job)) {
            bail!(model.stranger(&other.source.name, &other.job));
        }
        parts.sort_by_key(|part| (part.job.range.clone(), part.job.shard));

        let mut whole = parts[0].job.unsharded();
        let mut last = &parts[0];
        let mut faults = Faults::default();
        let mut idle = 0usize;
        for (at, shards) in parts.chunk_by(|a, b| a.job.range == b.job.range).enumerate() {
            let first = &shards[0];
            if at > 0 {
                faults.extend(check_seam(last, first)?);
            }
            if first.job.range.1 > whole.range.1 {
                whole.range.1 = first.job.range.1.clone();
                last = first;
            }
            idle = idle.saturating_add(check_shards(shards, &mut faults)?);
        }
        // An empty input that no shard without primes explains may be a first or a last range that has not started.
        if !faults.listed.is_empty() || empty.len() > idle {
            faults.extend(empty.iter().map(|name| {
                format!("{name} is empty: run its sweep, or leave it out if its range has no primes")
            }));
        }
        faults.extend(
            torn.iter().map(|place| format!("{place} is no whole record: resume the sweep that wrote it")),
        );
        Ok(Self { whole, parts, faults })
    }

    /// Returns the job that the inputs make up together: one shard, over all their ranges.
    pub fn job(&self) -> &Job {
        &self.whole
    }

    /// Lists what the inputs lack of the whole [`job`](Self::job), with one fault on each line. Returns
    /// `None` if nothing is missing.
    pub fn faults(&self) -> Option<String> {
        let mut lines = self.faults.listed.clone();
        if self.faults.others > 0 {
            lines.push(format!("and {} more", self.faults.others));
        }
        (!lines.is_empty()).then(|| lines.join("\n  "))
    }

    /// Returns whether no prime is missing before the last record. Only then could a file of these records
    /// be resumed.
    pub fn has_no_holes(&self) -> Result<bool, Error> {
        for (entry, field) in self.entries()?.zip(self.whole.primes()) {
            if entry?.0 != *field.size() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Reads the records in ascending order of their primes. A prime that ends one range and starts the next comes once.
    pub(crate) fn entries(&self) -> Result<Entries<'_>> {
        let mut streams = self.parts.iter().map(Part::entries).collect::<Result<Vec<_>>>()?;
        let count = streams.len();
        // The next entry of each part, with the part's index, under its prime.
        let mut heads = BTreeMap::new();
        let mut refill = move |heads: &mut BTreeMap<_, _>, index: usize| {
            while let Some((prime, entry)) = streams[index].next().transpose()? {
                if let Vacant(place) = heads.entry(prime) {
                    place.insert((index, entry));
                    break;
                }
            }
            anyhow::Ok(())
        };
        (0..count).try_for_each(|index| refill(&mut heads, index))?;
        Ok(Box::new(std::iter::from_fn(move || {
            let (prime, (index, entry)) = heads.pop_first()?;
            Some(refill(&mut heads, index).map(|()| (prime, entry)))
        })))
    }
}

/// Two ranges adjoin if no prime of the job lies between them, and none but a common end in both.
/// Returns the fault if one lies between them.
fn check_seam(lower: &Part, upper: &Part) -> Result<Option<String>> {
    let end = &lower.job.range.1;
    let Range(start, upper_end) = &upper.job.range;
    let first_prime = |range: &Range| lower.job.over(range.clone()).primes().next();
    if end < start {
        let between = Range(end + 1u8, start - 1u8);
        return Ok(first_prime(&between).map(|p| format!("the range {between} is missing, from p = {p}")));
    }
    let common = Range(start.clone(), end.min(upper_end).clone());
    if let Some(p) = first_prime(&common).filter(|_| start != end) {
        let strangers = lower.stranger(&upper.source.name, &upper.job);
        bail!("{strangers}, and their ranges overlap from p = {p}: give ranges that adjoin");
    }
    Ok(None)
}

/// Adds the faults of the shards of one range, which are in order. Returns how many shards have no
/// primes, and so need no records.
fn check_shards(shards: &[Part], faults: &mut Faults) -> Result<usize> {
    for (a, b) in shards.iter().zip(&shards[1..]) {
        ensure!(a.job.shard.count() == b.job.shard.count(), a.stranger(&b.source.name, &b.job));
        let first = &a.source.name;
        let second = &b.source.name;
        ensure!(a.job != b.job, "{first} and {second} are both shard {}: give only one", a.job.shard);
    }
    let job = &shards[0].job;
    let count = job.shard.count();
    let busy = job.unsharded().primes().take(count).count();
    for index in 1..=busy {
        faults.extend(match shards.binary_search_by_key(&index, |part| part.job.shard.index()) {
            Ok(at) => shards[at].fault(),
            Err(_) => Some(format!("shard {index}/{count} is missing, of the range {}", job.range)),
        });
    }
    Ok(count - busy)
}
