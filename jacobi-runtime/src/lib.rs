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

mod integers;

mod ring;

mod numbers;

#[cfg(feature = "methods")]
mod expression;

#[cfg(feature = "methods")]
mod field;

#[cfg(feature = "methods")]
mod methods;

#[cfg(feature = "methods")]
mod character;

#[cfg(feature = "methods")]
mod points;

pub use error::{Error, ErrorKind};
pub use num_bigint::{BigInt, BigUint};
pub use numbers::classes::{Class, classes};
pub use numbers::cyclotomic_numbers::CyclotomicNumbers;
pub use ring::cyclotomic::Cyclotomic;
pub use ring::order::{Convention, Order, Parity};
pub use ring::quotient::{
    CyclotomicFactor, CyclotomicRing, Kernel, Modulus, PolynomialRing, Residue, Ring, Toom, ToomRing,
};
pub use ring::sum::Sum;

#[cfg(feature = "methods")]
pub use {
    character::Character, expression::parse_integer, field::Field, methods::Method, points::DiagonalEquation,
    work::watch::Watch,
};

/// Shared with the project's other crates and with generated code. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::__jacobi_if_methods as if_methods;
    #[cfg(feature = "methods")]
    pub use crate::character::planning;
    pub use crate::integers::divisors::{divisors, prime_factors};
    #[cfg(feature = "methods")]
    pub use crate::methods::factorial::linear_factorials;
    pub use crate::numbers::classes::{EXPONENTS, Run, class_count, class_index, even_runs, runs};
    pub use crate::numbers::planes::WORD_BITS;
    pub use crate::numbers::schedule::{Stage, stages, sum_classes};
    pub use crate::numbers::support::*;
    pub use crate::ring::phi::Phi;
    pub use crate::ring::sum::words_mut;
    pub use alloc::vec::Vec;
    /// For the crates that build on the runtime.
    #[cfg(feature = "methods")]
    pub mod tools {
        pub use crate::error::{brief, new_error};
        pub use crate::expression::{
            Difference, MAX_VALUE_BITS, Monomial, Reciprocal, Terms, parse_fractional_equation,
        };
        pub use crate::field::element::Element;
        pub use crate::integers::divisors::{inverse, prime_divisors, totient, units};
        pub use crate::integers::montgomery::Montgomery;
        pub use crate::integers::primes::{
            frobenius_orbit, is_probable_prime, least_primitive_root, word_prime_divisors,
        };
        pub use crate::methods::MAX_SECONDS;
        pub use crate::points::count_diagonal;
        pub use crate::ring::least_order::in_least_order;
        pub use crate::work::checkpoint;
        pub use crate::work::progress::Progress;
    }
    #[cfg(feature = "methods")]
    pub mod threads {
        pub use crate::work::threads::*;
    }
}
