//! The types that know only the sweeps of sums, tables and curves. Their enums are exhaustive, so they cannot grow. They
//! are a thin layer on those of [`any`](crate::any).

mod files;
mod job;

pub use files::{Appender, Journal, Merge, Records, Sweep};
pub use job::{Job, Record, Subject};
