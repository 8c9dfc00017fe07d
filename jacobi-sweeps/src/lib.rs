//! A sweep computes one record for each prime of a range. The command `jacobi` and the Python package run their sweeps
//! through this crate, so all three read and write the same files.
//!
//! A [`Job`] says what to compute, and a [`Sweep`] computes it in order on all cores. A [`Journal`] is the
//! file that a sweep writes and resumes. [`Records`] reads such a file, and [`Merge`] joins several. These types know
//! Jacobi sums, cyclotomic numbers, period polynomials, quadratic partitions and curves. The module [`any`] has types
//! of the same names for every kind, such as Gauss sums, symbols and hypersurfaces.
//!
//! ```
//! use jacobi::{Convention, Method, Order};
//! use jacobi_sweeps::evaluators::Selection;
//! use jacobi_sweeps::{Job, Journal, Record, Records, Shard, Subject, Sweep};
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sums.jsonl");
//!
//! let selection = Selection { pair: Some((1, 1)), convention: Convention::PlusOne };
//! let subject = Subject::sums(Order::new(9)?, selection, Method::Auto);
//! let job = Job { subject, range: "1..100".parse()?, shard: Shard::WHOLE };
//! Sweep::new(&job).save(Journal::open(&path, &job, |_| (), |note| eprintln!("{note}"))?)?;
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
pub mod evaluators;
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

// What users see.
pub mod any;
mod released;

pub use jacobi_formats::Error;
pub use kinds::{curve::CurveJob, sums::SumsJob, table::TableJob};
pub use lock::Locking;
pub use moments::Moments;
pub use pipeline::in_order;
pub use range::Range;
pub use released::{Appender, Job, Journal, Merge, Record, Records, Subject, Sweep};
pub use shard::Shard;
pub use source::Input;
