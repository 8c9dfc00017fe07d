//! What the methods share.

pub(super) mod reduction;
pub(super) mod solver;
pub(super) mod subfield;
pub(super) mod tuning;
