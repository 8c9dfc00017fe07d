//! Proves an integer N prime or composite by Jacobi sums, with the test that is known as APR-CL.
//!
//! The test is that of H. Cohen and H. W. Lenstra, *Primality testing and Jacobi sums* (1984). [`Prover`]
//! runs all of it, and the module [`steps`] describes its steps and offers them one at a time. The crate uses
//! only the public interface of `jacobi`, and its Jacobi sums are in the one-minus convention.
//!
//! ```
//! let verdict = jacobi_primality::Prover::new().prove(jacobi::parse_integer("2^127-1")?)?;
//! assert!(verdict.is_prime());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conditions;
mod congruence;
mod error;
mod final_division;
mod lanes;
mod parameters;
mod printed;
mod proof;
mod prover;
mod rings;
pub mod steps;
mod timing;
mod verdict;

pub use error::Error;
pub use lanes::ring::{VectorRing, VectorWork, in_lanes};
pub use prover::Prover;
pub use verdict::{Reason, Verdict, Work};
