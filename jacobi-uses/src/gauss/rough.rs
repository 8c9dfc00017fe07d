//! The argument of any Gauss sum, well enough to choose among the d-th roots of g^d.
//!
//! By Hasse and Davenport, −g = (−g₀)^(r/f) for the sum g₀ of the least field. That is an Eisenstein
//! sum times the Gauss sum of the restriction to F_p, or times −p if the restriction is trivial.

use super::complex::Precision;
use super::theta::{self, MAX_PRIME, PrimeCharacter, Rough};
use crate::error::{Result, error, refuse};
use jacobi::Progress;
use jacobi::expression::brief;
use jacobi::integers::frobenius_orbit;
use jacobi::{Character, Method};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::f64::consts::PI;

/// An Eisenstein sum has coefficients below 2^17 times its size, so this many bits leave only the
/// rounding of its argument to a double. `DOUBLE_ERROR` covers that and the few sums of angles.
const PRECISION: Precision = Precision(128);
const DOUBLE_ERROR: f64 = 1e-14;

/// The order of χ^n.
pub(super) fn order_of(chi: &Character, n: usize) -> usize {
    chi.order().get() / chi.order().get().gcd(&n)
}

/// The times of the theta series and of the Eisenstein sum for χ^n, or a refusal.
pub(super) fn seconds(chi: &Character, n: usize) -> Result<[f64; 2]> {
    let field = chi.field();
    let p = chi.field().characteristic();
    let Some(word) = p.to_u64().filter(|&p| p <= MAX_PRIME) else {
        refuse!(
            Limit,
            "the Gauss sums of q = {} cannot be computed, as they take about √p steps: the limit is p ≤ 10^15",
            brief(field)
        );
    };
    if frobenius_orbit(p, order_of(chi, n), 1).count() == 1 {
        return Ok([theta::seconds(word), 0.0]);
    }
    let eisenstein =
        chi.clone().with_method(Method::PAdic).seconds_for_sums(&[(n, n)]).map_err(|refusal| {
            // The refusal ends with a fix that does not help here, since no other method will do.
            let refusal = refusal.to_string();
            error!(
                Limit,
                "unless p is 1 mod the order, Gauss sums need the p-adic method, and {}: choose a smaller p",
                refusal.rsplit_once(": ").map_or(&*refusal, |(cause, _)| cause)
            )
        })?;
    Ok([theta::seconds(word), eisenstein])
}

/// The argument of g(χ^n) for 0 < n < e, with an error below π/2d.
pub(super) fn argument(chi: &Character, n: usize, progress: Progress) -> Result<Rough> {
    let [series, eisenstein] = seconds(chi, n)?;
    let progress = progress.part((series + eisenstein).recip());
    let d = order_of(chi, n);
    let unit = n / (chi.order().get() / d);
    let chi = chi.power_of_order(d)?;
    let p = chi.field().characteristic();
    let f = frobenius_orbit(p, d, 1).count();
    let lifts = (chi.field().degree() / f) as f64;

    // On F_p, χ₀ is given by the k-th power.
    let k = ((p.pow(f as u32) - 1u8) / d % (p - 1u8)).to_u64().unwrap_or(0);
    let mut least = Rough { angle: PI, error: 0.0 };
    if k != 0 {
        let roots = chi.roots_in_prime_field().into_iter().enumerate();
        let indices = roots.filter_map(|(t, root)| Some((root?.to_u64()?, (t * unit % d) as u16))).collect();
        let restriction = PrimeCharacter { p: p.to_u64().unwrap_or(0), k, order: d, indices };
        let tolerance = PI / (2.0 * d as f64 * lifts) - DOUBLE_ERROR;
        least = restriction.argument(tolerance, progress.part(series)).ok_or_else(|| {
            error!(Unverified, "the theta series is too small to choose a root of g^{d}: report this field")
        })?;
    }
    if f > 1 {
        let sum = progress.part(eisenstein).within(|| chi.eisenstein_sum())?.galois(unit)?;
        least.angle += PRECISION.evaluate(&sum, &PRECISION.roots_of_unity(d)).argument();
    }
    Ok(Rough { angle: PI + lifts * (least.angle + PI), error: lifts * (least.error + DOUBLE_ERROR) })
}
