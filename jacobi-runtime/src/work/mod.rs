//! What long work needs, whatever it computes: threads and progress reports.

pub(crate) mod progress;
pub(crate) mod threads;
