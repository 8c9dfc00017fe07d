//! A diagonal hypersurface over the rationals, for work at many primes.

use super::{Equation, HypersurfaceZeta};
use crate::error::{Result, error, refuse};
use jacobi::expression::brief;
use jacobi::{BigInt, BigUint, Field};
use jacobi_costs::limits::check_memory;
use num_traits::{One, Signed};
use std::ops::RangeInclusive;

/// The projective hypersurface Σ cᵢ xᵢ^d = 0, with rational coefficients cᵢ.
///
/// ```
/// let surface = jacobi_uses::curves::Hypersurface::new("w^3 + x^3 + y^3 + 5*z^3".parse()?)?;
/// let primes = surface.good_primes(1u8.into()..=10u8.into());
/// assert!(primes.map(|field| field.to_string()).eq(["2", "7"]));
/// assert_eq!(surface.primitive_degree(), 6);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hypersurface {
    equation: Equation,
    primitive_degree: usize,
    /// The product of d, and of the numerator and the denominator of each coefficient.
    bad: BigUint,
}

impl Hypersurface {
    /// Refuses an equation that is not of this form, or whose zeta function is too large in every field.
    pub fn new(equation: Equation) -> Result<Self> {
        equation.doubts.check(None)?;
        let Some(terms) = equation.rational_terms() else {
            refuse!(Invalid, "`{}` divides by an unknown: multiply it out", brief(&equation))
        };
        let n = equation.names.len();
        let d = equation.diagonal_degree(&terms, n)?;
        // The tuples of n non-zero residues mod d whose sum is 0. The limit keeps this exact in a double.
        let count = (((d - 1) as f64).powi(n as i32) + (d - 1) as f64 * (-1f64).powi(n as i32)) / d as f64;
        check_memory(
            count * count / 16.0,
            format_args!("the zeta function of degree {d} in {n} unknowns"),
            "choose a smaller degree or fewer unknowns",
        )?;
        let parts =
            terms.iter().map(|term| (term.coefficient.numer() * term.coefficient.denom()).into_parts().1);
        Ok(Self { primitive_degree: count.round() as usize, bad: parts.product::<BigUint>() * d, equation })
    }

    /// The equation, whose [`hypersurface_zeta`](Equation::hypersurface_zeta) takes each good prime.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// The degree of the polynomial P of each [`HypersurfaceZeta`].
    #[doc(hidden)]
    pub fn primitive_degree(&self) -> usize {
        self.primitive_degree
    }

    /// Returns the fields F_p for the primes p in a range that divide neither d nor any numerator or denominator, in
    /// ascending order.
    pub fn good_primes(&self, range: RangeInclusive<BigUint>) -> impl Iterator<Item = Field> + Clone + use<> {
        super::primes_prime_to(self.bad.clone(), range)
    }

    /// Returns at once the error with which the zeta function over this field would be refused, if there is one.
    #[doc(hidden)]
    pub fn check_reach(&self, field: &Field) -> Result<()> {
        self.equation.hypersurface_plan(field).map(drop)
    }

    /// Makes the zeta function from a stored polynomial P, given from the constant upwards. It checks the degree, the
    /// functional equation, and Weil's bound on the trace.
    #[doc(hidden)]
    pub fn stored_zeta(&self, field: &Field, polynomial: Vec<BigInt>) -> Result<HypersurfaceZeta> {
        let (degree, dimension, q) = (self.primitive_degree, self.equation.names.len() - 2, field.size());
        let is_sound = polynomial.len() == degree + 1 && polynomial[0].is_one() && {
            let weight = BigInt::from(q.pow(dimension as u32));
            let mirrored = super::hypersurface::completed(
                polynomial[..=degree / 2].to_vec(),
                degree,
                dimension,
                q,
                polynomial[degree].is_negative(),
            );
            mirrored == polynomial
                && polynomial.get(1).is_none_or(|trace| trace.pow(2) <= weight * degree * degree)
        };
        let zeta = is_sound.then(|| HypersurfaceZeta::of(polynomial, dimension, q)).flatten();
        zeta.ok_or_else(|| {
            error!(
                Invalid,
                "the polynomial does not have the degree {degree}, the functional equation and Weil's bound"
            )
        })
    }
}
