//! The one home of the cost model: how long each kind of step takes, and how much work is refused.
//!
//! Each algorithm counts its own steps, and takes their times from [`RATES`]. The estimates decide which
//! method runs, what is refused and how progress is reported, but never a result.
//!
//! This crate is not meant for users. It serves the other `jacobi` crates, and any of its names may change in any
//! release.

mod arithmetic;
pub mod limits;
pub mod rates;

pub use arithmetic::RingWork;
pub use rates::{RATES, Rates};
