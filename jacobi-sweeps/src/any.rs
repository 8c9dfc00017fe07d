//! Sweeps of every kind that `jacobi sweep` has.
//!
//! ```
//! use jacobi_sweeps::any::{Job, Options, Record};
//!
//! let mut options = Options::default();
//! (options.order, options.of, options.elements) = (Some(jacobi::Order::new(7)?), Some("symbols".into()), vec!["2".into()]);
//! let job = Job::new(options, "1..700".parse()?, jacobi_sweeps::Shard::WHOLE)?;
//! let is_power = |field: &jacobi::Field| matches!(job.compute(field.clone()), Ok(Record::Symbols(_, index)) if index == [0]);
//! // These are the primes 1 mod 7 of which 2 is a seventh power.
//! assert!(job.primes().filter(is_power).map(|field| field.to_string()).eq(["631", "673"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::appender::Appender;
pub use crate::job::Job;
pub use crate::journal::Journal;
pub use crate::merge::Merge;
pub use crate::options::Options;
pub use crate::record::Record;
pub use crate::records::Records;
pub use crate::sweep::Sweep;
