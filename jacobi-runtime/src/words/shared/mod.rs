//! The files that the generator prints into standalone Rust. They use only `core` and each other, keep to ASCII, and
//! avoid what is newer than edition 2021 and Rust 1.81. `../constants.rs` lists the constants for C.
//! What the library itself does not call is generic or `#[inline]`, so that only a program that calls it compiles it.

#![allow(
    clippy::manual_div_ceil,
    clippy::manual_is_multiple_of,
    clippy::needless_range_loop,
    clippy::precedence
)]

pub(crate) mod adic;
pub(crate) mod blocks;
pub(crate) mod character;
pub(crate) mod counts;
pub(crate) mod factorials;
pub(crate) mod first_sums;
mod groups;
pub(super) mod lattice;
pub(crate) mod phases;
pub(super) mod search;
pub(crate) mod squares;
pub(crate) mod subring;
pub(crate) mod sums;
pub mod tables;
pub(super) mod transform;
pub(crate) mod triangle;

use crate::integers::montgomery::Montgomery;
use crate::integers::word_primes as primes;

/// The name and the text of each module.
pub(crate) const SOURCES: [(&str, &str); 19] = [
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
    ("groups", include_str!("groups.rs")),
    ("subring", include_str!("subring.rs")),
    ("triangle", include_str!("triangle.rs")),
    ("phases", include_str!("phases.rs")),
    ("adic", include_str!("adic.rs")),
    ("first_sums", include_str!("first_sums.rs")),
    ("squares", include_str!("squares.rs")),
];
