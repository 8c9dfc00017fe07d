//! The Hecke method in machine words, for prime fields below 2^63 and orders with φ(e) ≤ 42.
//!
//! It needs no big integer and no heap, so the library and generated source can share it. `plan` computes
//! the tables of an order, and `solver` runs on them. `solver/sums.rs` describes the method.

pub(crate) mod plan;
#[cfg(feature = "methods")]
pub(crate) mod solver;
