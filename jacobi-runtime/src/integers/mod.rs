//! Arithmetic on integers and residues.

pub(crate) mod divisors;
pub(crate) mod montgomery;
#[cfg(feature = "methods")]
pub(crate) mod primes;
#[cfg(feature = "methods")]
pub(crate) mod primitive_root;
#[cfg(feature = "methods")]
pub(crate) mod residues;
#[cfg(feature = "methods")]
pub(crate) mod sieve;
#[cfg(feature = "methods")]
mod small_primes;
