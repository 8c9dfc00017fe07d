//! The one home of the cost model: how long each kind of step takes, and how much work is refused.
//!
//! Each algorithm counts its own steps, and takes their times from [`RATES`]. The estimates decide which
//! method runs, what is refused and how progress is reported, but never a result. This crate serves the
//! other `jacobi` crates, and its names change with their algorithms.

mod arithmetic;
pub mod limits;
pub mod rates;

pub use arithmetic::RingWork;
pub use rates::{RATES, Rates};
