//! Sweeps over a range of primes, and their files.
//!
//! A file is nothing but records, each of which names its job. The job determines its primes, so
//! whether a file is finished, and where to resume it, can be read from the records alone.

mod course;
pub mod curve;
pub mod job;
mod journal;
pub mod merge;
mod moments;
pub mod output;
mod part;
mod reader;
pub mod record;
mod source;
mod survey;
