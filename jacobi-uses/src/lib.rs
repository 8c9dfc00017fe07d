//! What follows from Jacobi sums and cyclotomic numbers.
//!
//! Sums here are in the one-minus convention, and the additive character is ψ(v) = exp(2πi Tr(v)/p).

mod error;
mod period_polynomial;

pub use period_polynomial::period_polynomial;
