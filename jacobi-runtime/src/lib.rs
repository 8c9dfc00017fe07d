//! Finite fields, their cyclotomic numbers and Jacobi sums, and the ring Z\[ζ\] in which the sums lie. Depend
//! on the crate `jacobi`, which re-exports all of this.
//!
//! The source uses these symbols throughout. A field has q = p^r elements and a generator g. The character χ
//! has an order e that divides q − 1, and χ(g) = ζ = exp(2πi/e). We write k = (q−1)/e and z = g^k, and ind(v)
//! is the exponent with χ(v) = ζ^ind(v). The cyclotomic number (a,b) counts the v with ind(v) = a and
//! ind(v+1) = b, and the Jacobi sum J(i,j) is Σ χ^i(v) χ^j(v+1).
//!
//! Inside this crate, sums and cyclotomic numbers are held in *symmetric* form. With h = ind(−1), the matrix
//! M′(a,b) = (a, b+h) has the same symmetries whether χ(−1) is 1 or −1. Its sums J′(i,j) = χ^j(−1) J(i,j)
//! depend only on the unordered triple (i, j, −i−j). A pair (i,j) is *degenerate* if that triple holds a 0
//! mod e, and its *level* is the order of the group that χ^i and χ^j generate.

#![cfg_attr(not(any(feature = "methods", test)), no_std)]

extern crate alloc;

// The layers, lowest first. Each uses only those before it, which `tests/layers.rs` checks.
mod flag;

mod error;

mod work;

pub mod integers;

#[cfg(feature = "methods")]
mod reduction;

mod ring;

pub mod kernels;

mod numbers;

mod words;

#[cfg(feature = "methods")]
#[doc(hidden)]
pub mod expression;

#[cfg(feature = "methods")]
mod field;

#[cfg(feature = "methods")]
mod methods;

#[cfg(feature = "methods")]
mod character;

#[cfg(feature = "methods")]
mod points;

#[cfg(feature = "serde")]
mod serialization;

pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use flag::{Flag, Spelling};
pub use kernels::{
    CyclotomicFactor, CyclotomicRing, Kernel, Modulus, PolynomialRing, Residue, Ring, Toom, ToomRing,
};
pub use num_bigint::{BigInt, BigUint};
pub use numbers::classes::{Class, classes};
pub use numbers::cyclotomic_numbers::CyclotomicNumbers;
pub use numbers::generated::GeneratedNumbers;
pub use ring::cyclotomic::Cyclotomic;
pub use ring::order::{Convention, Order, Parity};
pub use ring::sum::Sum;

#[cfg(feature = "methods")]
pub use {
    character::{Character, count},
    expression::parse_integer,
    field::{Field, element::FieldElement},
    methods::Method,
    points::DiagonalEquation,
    work::{threads, watch::Watch},
};

// Only our other crates need what is hidden, so it may change in any release.
#[cfg(feature = "methods")]
#[doc(hidden)]
pub use {points::count_diagonal, work::progress::Progress};

/// What the expansions of the macros call. Not a stable interface.
#[doc(hidden)]
pub mod macro_support {
    pub use crate::__jacobi_if_methods as if_methods;
    pub use crate::numbers::macro_support::*;
    pub use crate::numbers::schedule::Stage;
    pub use crate::ring::sum::words_mut;
    pub use crate::words::prime_field::{by_factorials, by_hecke, by_subring};
    pub use crate::words::shared::tables;
    pub use alloc::vec::Vec;
}

/// The tables that the generator prints, and a hook of the benchmarks. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "methods")]
    pub use crate::character::planning::estimate;
    pub use crate::numbers::classes::{EXPONENTS, Run, class_count, class_index, even_runs, runs};
    pub use crate::numbers::schedule::{Stage, stages, sum_classes};
    pub use crate::ring::phi::Phi;
    pub use crate::words::plan::WordPlan;
}
