//! The choice of method, by estimated cost, and the refusal when none can finish.

use super::subfield::frobenius_orbit;
use super::{buhler_koblitz, count, factorial, gross_koblitz};
use crate::divisors::totient;
use crate::error::{Result, error, refuse};
use crate::pairs::{Pair, is_degenerate, level};
use crate::{Character, Error};
use std::{fmt, str::FromStr};

/// A request is refused if one core would need more than this.
pub(crate) const MAX_SECONDS: f64 = 3600.0;
/// No method is faster than this, so none is worth estimating against one that is as fast.
const NEGLIGIBLE_SECONDS: f64 = 10e-6;
const MAX_BYTES: f64 = (2u64 << 30) as f64;

/// A way to the cyclotomic numbers. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The one with the least estimated time.
    #[default]
    Auto,
    /// A pass over the field, for q ≤ 2^30.
    Count,
    /// Factorials mod p, for prime fields up to 10^15.
    Factorial,
    /// The Gross–Koblitz formula, for any order and degree, in time linear in p.
    PAdic,
    /// Lattice reduction, for any field and φ(e) ≤ 156.
    Lattice,
}

const NAMES: [(Method, &str); 5] = [
    (Method::Auto, "auto"),
    (Method::Count, "count"),
    (Method::Factorial, "factorial"),
    (Method::PAdic, "p-adic"),
    (Method::Lattice, "lattice"),
];

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text)).map(|(method, _)| *method);
        found.ok_or_else(|| {
            error!(Invalid, "`{text}` is no method: use {}", NAMES.map(|(_, name)| name).join(", "))
        })
    }
}

/// What is asked for.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    Numbers,
    Sum(Pair),
}

impl Goal {
    /// The order in which the sums lie, and about how many classes of them must be found.
    pub fn sums(self, e: usize) -> (usize, f64) {
        match self {
            Self::Numbers => (e, 2.0 + (e * e) as f64 / totient(e) as f64 / 5.0),
            Self::Sum(pair) if is_degenerate(e, pair) => (1, 0.0),
            Self::Sum(pair) => (level(e, pair), 1.0),
        }
    }

    /// The time to get from those sums to the verified result.
    pub fn finishing_seconds(self, chi: &Character) -> Estimate {
        let (e, bits) = (chi.order().get() as f64, chi.field().size().bits() as f64);
        let (d, classes) = self.sums(chi.order().get());
        let product = (totient(d) as f64).powi(2) * multiplication_seconds(bits / 2.0);
        let lifted = frobenius_orbit(chi.field().characteristic(), d, 1).count() < chi.field().degree();
        let lifting = if lifted { 4.0 * classes * product } else { 0.0 };
        let addition = if bits < 170.0 { 0.25e-9 } else { 3e-9 + bits * 1e-12 };
        match self {
            // A count is held about five times over at the peak.
            Self::Numbers if e * e / 6.0 * bits / 8.0 * 5.0 > MAX_BYTES => {
                Err("would pass the memory limit of 2 GiB")
            }
            Self::Numbers => Ok(lifting + e * e * (e * addition + 40e-9)),
            Self::Sum(_) => Ok(lifting + product),
        }
    }
}

/// The time to multiply and add integers of this size.
pub(super) fn multiplication_seconds(bits: f64) -> f64 {
    if bits <= 56.0 { 1.2e-9 } else { 30e-9 + (bits / 64.0).powi(2) * 1e-9 }
}

/// The time of a method on one core of the machine in `docs/performance.md`, or the limit that the
/// request is past.
pub(crate) type Estimate = std::result::Result<f64, &'static str>;

fn estimate(chi: &Character, method: Method, goal: Goal) -> Estimate {
    let seconds = match method {
        Method::Auto => Err("is not a method of its own"),
        Method::Count => count::estimate(chi),
        Method::Factorial => factorial::estimate(chi, goal),
        Method::PAdic => gross_koblitz::estimate(chi, goal),
        Method::Lattice => buhler_koblitz::estimate(chi, goal),
    }?;
    if seconds <= MAX_SECONDS { Ok(seconds) } else { Err("would pass the limit of one hour on one core") }
}

/// The method, and its estimated seconds.
pub(crate) fn choose(chi: &Character, goal: Goal) -> Result<(Method, f64)> {
    let methods = || NAMES[1..].iter().map(|entry| entry.0);
    let (mut best, mut limits) = (None, Vec::new());
    for method in methods().filter(|&method| [method, Method::Auto].contains(&chi.method)) {
        match estimate(chi, method, goal) {
            Ok(seconds) if seconds < NEGLIGIBLE_SECONDS => return Ok((method, seconds)),
            Ok(seconds) if best.is_none_or(|(_, least)| seconds < least) => best = Some((method, seconds)),
            Ok(_) => {}
            Err(limit) => limits.push((method, limit)),
        }
    }
    if let Some(best) = best {
        return Ok(best);
    }
    let limits: Vec<_> = limits.iter().map(|(method, limit)| format!("{method} {limit}")).collect();
    let is_reachable = methods().any(|method| estimate(chi, method, goal).is_ok());
    let fix = if is_reachable { "use the method auto" } else { "choose a smaller order or field" };
    let (order, field) = (chi.order(), crate::error::brief(chi.field()));
    refuse!(Limit, "order {order} with q = {field} is out of reach ({}): {fix}", limits.join("; "))
}
