//! Fields, cyclotomic numbers and Z\[ζ\]. Depend on the `jacobi` crate, which re-exports these.
//!
//! Inside this crate, sums and numbers are held in *symmetric* form. With h = ind(−1) mod e, the
//! matrix M′(a,b) = (a, b+h) has the even classes in either parity, and its sums
//! J′(i,j) = χ^j(−1) J(i,j) depend only on the unordered triple (i, j, −i−j).

#![cfg_attr(not(any(feature = "methods", test)), no_std)]

extern crate alloc;

// The layers, lowest first. Each uses only those before it, which `tests/layers.rs` checks.
mod error;

mod work;

pub mod integers;

mod ring;

mod numbers;

mod words;

#[cfg(feature = "methods")]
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
pub use num_bigint::{BigInt, BigUint};
pub use numbers::classes::{Class, classes};
pub use numbers::cyclotomic_numbers::CyclotomicNumbers;
pub use numbers::generated::GeneratedNumbers;
pub use ring::cyclotomic::Cyclotomic;
pub use ring::order::{Convention, Order, Parity};
pub use ring::quotient::{
    CyclotomicFactor, CyclotomicRing, Kernel, Modulus, PolynomialRing, Residue, Ring, Toom, ToomRing,
};
pub use ring::sum::Sum;

#[cfg(feature = "methods")]
pub use {
    character::{Character, count},
    expression::parse_integer,
    field::{Field, element::FieldElement},
    methods::Method,
    points::{DiagonalEquation, count_diagonal},
    work::{progress::Progress, threads, watch::Watch},
};

/// Arithmetic in Z\[ζ\]/N and in its factors, for primality tests.
///
/// One scheme of multiplication, [`Karatsuba`](kernels::Karatsuba), is used in two ways:
///
/// | | Printed, for Φ_e | Interpreted, for any small monic polynomial |
/// |---|---|---|
/// | The kernel | A [`Kernel`] from `jacobi_ring!` | A [`Toom`], which may also interpolate |
/// | The ring | [`CyclotomicRing`] | [`PolynomialRing`] |
/// | Its coefficients | A [`Ring`]: [`MontgomeryRing`](kernels::MontgomeryRing), [`Modulus`] or your own | A [`ToomRing`]: [`Modulus`] or your own |
///
/// A [`CyclotomicFactor`] is a small ring that may stand in for Z\[ζ\]/N in a proof.
pub mod kernels {
    pub use crate::ring::quotient::{
        Assembly, CyclotomicFactor, CyclotomicRing, Guess, Karatsuba, Kernel, Modulus, MontgomeryRing,
        PolynomialRing, Residue, Ring, Scaled, ScaledRing, Split, Toom, ToomRing, Update,
    };
}

/// What the expansions of the macros call. Not a stable interface.
#[doc(hidden)]
pub mod macro_support {
    pub use crate::__jacobi_if_methods as if_methods;
    pub use crate::numbers::macro_support::*;
    pub use crate::numbers::schedule::Stage;
    pub use crate::ring::sum::words_mut;
    pub use alloc::vec::Vec;
}

/// The tables that the generator prints, and two hooks of the benchmarks. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::numbers::classes::{EXPONENTS, Run, class_count, class_index, even_runs, runs};
    pub use crate::numbers::schedule::{Stage, stages, sum_classes};
    pub use crate::ring::phi::Phi;
    pub use crate::words::plan::WordPlan;
    #[cfg(feature = "methods")]
    pub use crate::{character::planning::estimate, methods::factorial::linear_factorials};
}
