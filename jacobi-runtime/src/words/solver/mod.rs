//! The solver itself. The generator also prints these files into standalone Rust, so they use only `core`
//! and `Montgomery`, keep to ASCII, and avoid what is newer than edition 2021 and Rust 1.81.

#![allow(
    clippy::manual_div_ceil,
    clippy::manual_is_multiple_of,
    clippy::needless_range_loop,
    clippy::precedence
)]

pub(crate) mod counts;
mod lattice;
mod search;
pub(crate) mod sums;
pub(crate) mod tables;

use crate::integers::montgomery::Montgomery;
