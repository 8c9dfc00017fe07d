//! Counts the points of equations over finite fields, and computes the zeta functions of curves and
//! hypersurfaces.
//!
//! An [`Equation`] may be diagonal, have at most three terms, or become such an equation after a change of
//! variables. A [`Curve`] is the smooth projective model of such an equation in the plane.
//!
//! The method writes an equation of three terms as c₁m₁ + c₂m₂ + c₃m₃ = 0, with coefficients cᵢ and monomials
//! mᵢ. Let u and v be the vectors of exponents of m₁/m₃ and m₂/m₃. Where no unknown is 0, the solutions form
//! a cover of the line U + V = 1. For a character χ of order e, the characters of that cover are the pairs
//! (i,j) with iu + jv ≡ 0 mod e. Each pair contributes χ^i(−c₃/c₁) χ^j(−c₃/c₂) J(i,j) to the number of
//! points, where J(i,j) is the one-minus Jacobi sum.

mod cover;
mod curve;
mod equation;
mod factors;
mod hypersurface;
mod normal_form;
mod points;
mod rational_hypersurface;
mod shape;
mod term;
mod twisted;
mod weierstrass;
mod zeta;

pub use curve::Curve;
pub use equation::Equation;
pub use hypersurface::HypersurfaceZeta;
pub use rational_hypersurface::Hypersurface;
pub use zeta::Zeta;

use jacobi::{BigUint, Field, Order};
use std::ops::RangeInclusive;

/// The fields F_p for the primes p of a range that do not divide `bad`, in ascending order.
fn primes_prime_to(bad: BigUint, range: RangeInclusive<BigUint>) -> impl Iterator<Item = Field> + Clone {
    let two = Field::new(2).ok().filter(|two| range.contains(two.size()));
    let odd = Field::primes(Order::new(2).expect("2 is an order"), range);
    two.into_iter().chain(odd).filter(move |field| &bad % field.size() != BigUint::ZERO)
}
