//! The files that the generator prints into standalone Rust. They use only `core` and each other, keep to ASCII, and
//! avoid what is newer than edition 2021 and Rust 1.81. `../constants.rs` lists the constants for C.
//! What the library itself does not call is generic or `#[inline]`, so that only a program that calls it compiles it.

#![allow(
    clippy::manual_div_ceil,
    clippy::manual_is_multiple_of,
    clippy::needless_range_loop,
    clippy::precedence
)]

pub(crate) mod blocks;
pub(crate) mod character;
pub(crate) mod counts;
pub(crate) mod factorials;
pub(super) mod lattice;
pub(super) mod search;
pub(crate) mod sums;
pub mod tables;
pub(super) mod transform;

use crate::integers::montgomery::Montgomery;
use crate::integers::word_primes as primes;

/// The name and the text of each module.
pub(crate) const SOURCES: [(&str, &str); 12] = [
    ("montgomery", include_str!("../../integers/montgomery.rs")),
    ("primes", include_str!("../../integers/word_primes.rs")),
    ("limbs", include_str!("../../kernels/limbs.rs")),
    ("character", include_str!("character.rs")),
    ("factorials", include_str!("factorials.rs")),
    ("transform", include_str!("transform.rs")),
    ("blocks", include_str!("blocks.rs")),
    ("tables", include_str!("tables.rs")),
    ("lattice", include_str!("lattice.rs")),
    ("search", include_str!("search.rs")),
    ("sums", include_str!("sums.rs")),
    ("counts", include_str!("counts.rs")),
];
