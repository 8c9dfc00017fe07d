//! What long work needs, whatever it computes: threads, progress reports, cancellation and sorting.

pub(crate) mod collections;
#[cfg(feature = "methods")]
mod flag;
#[cfg(feature = "methods")]
pub(crate) mod parallel;
#[cfg(feature = "methods")]
mod pools;
#[cfg(feature = "methods")]
pub(crate) mod progress;
#[cfg(feature = "methods")]
pub mod threads;
#[cfg(feature = "methods")]
pub(crate) mod watch;

#[cfg(feature = "methods")]
pub use progress::checkpoint;

/// Without `std`, nothing can be cancelled.
#[cfg(not(feature = "methods"))]
pub fn checkpoint() {}
