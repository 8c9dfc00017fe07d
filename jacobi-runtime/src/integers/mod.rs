//! Elementary number theory for code that builds on Jacobi sums: divisors, primes and residues. A *word* is
//! an integer of 64 bits.

mod baillie_psw;
pub(crate) mod divisors;
pub(crate) mod montgomery;
pub(crate) mod prime_powers;
#[cfg(feature = "methods")]
pub(crate) mod primes;
#[cfg(feature = "methods")]
pub(crate) mod primitive_root;
#[cfg(feature = "methods")]
pub(crate) mod recurrence;
#[cfg(feature = "methods")]
pub(crate) mod residues;
#[cfg(feature = "methods")]
pub(crate) mod sieve;
#[cfg(feature = "methods")]
mod small_primes;
#[cfg(test)]
mod tests;
#[cfg(feature = "methods")]
mod uniform;
#[allow(
    clippy::manual_is_multiple_of,
    reason = "generated source shares this file, and must build with Rust 1.81"
)]
pub(crate) mod word_primes;
mod word_rings;

use core::hint::select_unpredictable as select;
#[cfg(not(feature = "methods"))]
use montgomery::Montgomery;

#[cfg(feature = "methods")]
pub use divisors::word_divisors;
pub use divisors::{divisors, inverse, prime_divisors, prime_part, totient};
pub use word_primes::is_word_prime;

// Only our other crates need these.
#[doc(hidden)]
pub use divisors::{prime_factors, units};
#[cfg(feature = "methods")]
#[doc(hidden)]
pub use {
    montgomery::Montgomery,
    primes::{frobenius_orbit, is_probable_prime, least_primitive_root, word_prime_divisors},
    uniform::uniform_root,
};
