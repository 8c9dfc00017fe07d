//! What the command and the Python package share. This is not a stable interface.

pub mod evaluators;
pub mod notation;
pub mod pipeline;
pub mod range;
