//! What the methods share.

pub(super) mod associate;
pub(super) mod congruence;
pub(super) mod convolution;
pub(super) mod fixed_ring;
pub(super) mod ideal;
pub(super) mod relations;
pub(super) mod solver;
pub(crate) mod subfield;
