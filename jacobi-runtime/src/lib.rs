//! Fields, cyclotomic numbers and Z\[ζ\]. Depend on the `jacobi` crate, which re-exports these.
//!
//! Inside this crate, sums and numbers are held in *symmetric* form. With h = ind(−1) mod e, the
//! matrix M′(a,b) = (a, b+h) has the even classes in either parity, and its sums
//! J′(i,j) = χ^j(−1) J(i,j) depend only on the unordered triple (i, j, −i−j).

#![cfg_attr(not(any(feature = "methods", test)), no_std)]

extern crate alloc;

mod classes;
mod cyclotomic;
mod cyclotomic_numbers;
mod divisors;
mod error;
mod evaluator;
mod identities;
mod inversion;
mod order;
mod pairs;
mod phi;
mod planes;
mod quotient;
mod schedule;
mod sum;
mod support;

pub use classes::{Class, classes};
pub use cyclotomic::Cyclotomic;
pub use cyclotomic_numbers::CyclotomicNumbers;
pub use error::{Error, ErrorKind};
pub use num_bigint::{BigInt, BigUint};
pub use order::{Convention, Order, Parity};
pub use quotient::{CyclotomicRing, Kernel, Modulus, Residue, Ring};
pub use sum::Sum;

#[cfg(feature = "methods")]
mod character;
#[cfg(feature = "methods")]
mod expression;
#[cfg(feature = "methods")]
mod field;
#[cfg(feature = "methods")]
mod methods;
#[cfg(feature = "methods")]
mod points;
#[cfg(feature = "methods")]
mod primes;
#[cfg(feature = "methods")]
mod threads;

#[cfg(feature = "methods")]
pub use {
    character::Character, expression::parse_integer, field::Field, methods::Method, points::DiagonalEquation,
};

/// Shared with the project's other crates and with generated code. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::__jacobi_if_methods as if_methods;
    pub use crate::classes::{EXPONENTS, Run, class_count, class_index, even_runs, runs};
    pub use crate::divisors::{divisors, prime_factors};
    #[cfg(feature = "methods")]
    pub use crate::methods::factorial::linear_factorials;
    pub use crate::phi::Phi;
    pub use crate::planes::WORD_BITS;
    pub use crate::schedule::{Stage, stages, sum_classes};
    pub use crate::sum::words_mut;
    pub use crate::support::*;
    pub use alloc::vec::Vec;
    #[cfg(feature = "methods")]
    pub mod threads {
        pub use crate::threads::*;
    }
}
