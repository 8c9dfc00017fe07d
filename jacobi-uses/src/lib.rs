//! What follows from Jacobi sums and cyclotomic numbers.
//!
//! Sums here are in the one-minus convention, and the additive character is ψ(v) = exp(2πi Tr(v)/p).

pub mod codes;
pub mod curves;
pub mod dirichlet;
mod error;
pub mod formulas;
pub mod gauss;
mod multiple_sums;
mod partition;
mod period_polynomial;
mod power_sums;
mod prime_ideal;
mod products;
#[cfg(feature = "serde")]
mod serialization;

pub use codes::{WeightDistribution, weight_distribution};
pub use curves::{Curve, Equation, HypersurfaceZeta, Zeta};
pub use dirichlet::DirichletCharacter;
pub use gauss::{Approximation, gauss_power, gauss_sum, gauss_sums, periods};
pub use multiple_sums::{multiple_sum, multiple_sum_and_method, multiple_sum_of_numbers};
pub use partition::Partition;
pub use period_polynomial::period_polynomial;
pub use prime_ideal::prime_ideal;
