//! What the methods share.

pub(super) mod associate;
pub(super) mod fixed_ring;
pub(super) mod ideal;
pub(super) mod solver;
pub(crate) mod subfield;
