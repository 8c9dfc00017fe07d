//! A sweep computes one record for each prime of a range. The command `jacobi` and the Python package run their sweeps
//! through this crate, so all three read and write the same files.
//!
//! A [`Job`] says what to compute, and a [`Sweep`] computes it in order on all cores. A [`Journal`] is the
//! file that a sweep writes and resumes. [`Records`] reads such a file, and [`Merge`] joins several.
//!
//! ```
//! use jacobi_sweeps::{Job, Journal, Locking, Options, Record, Records, Shard, Sweep};
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sums.jsonl");
//!
//! let mut options = Options::default();
//! (options.order, options.n) = (Some(jacobi::Order::new(9)?), Some(1));
//! let job = Job::new(options, "1..100".parse()?, Shard::WHOLE)?;
//! let journal = Journal::open(&path, &job, Locking::Required, |_| (), |note| eprintln!("{note}"))?;
//! Sweep::new(&job).save(journal)?;
//!
//! let records: Vec<_> = Records::open(&path)?.collect::<Result<_, _>>()?;
//! assert_eq!(records.len(), 3);
//! let Record::Sums(first) = &records[0] else { unreachable!() };
//! assert_eq!(first.sums[0].value.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A file is nothing but records, one JSON object a line, each of which names its job. The job determines
//! its primes, so whether a file is finished, and where to resume it, can be read from the records alone.

// What is computed.
mod job;
mod kinds;
mod memory;
mod options;
mod range;
mod record;
mod shard;

// Files.
mod appender;
mod checksum;
mod course;
mod journal;
mod leftovers;
mod line;
mod lock;
mod merge;
mod part;
mod reader;
mod records;
mod source;
mod survey;
mod tokens;

// Running a job.
mod moments;
mod pipeline;
mod sweep;

pub use jacobi_formats::Error;
pub use job::Job;
pub use journal::Journal;
pub use lock::Locking;
pub use merge::Merge;
pub use options::Options;
pub use range::Range;
pub use record::Record;
pub use records::Records;
pub use shard::Shard;
pub use source::Input;
pub use sweep::Sweep;

// Only the command and the Python package need these.
#[doc(hidden)]
pub use {appender::Appender, kinds::Traces, moments::Moments, pipeline::in_order};
