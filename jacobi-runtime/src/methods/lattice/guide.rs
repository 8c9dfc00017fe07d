//! The search for J(1,1) of order l or l² in a prime field, guided by the congruence of the units.
//!
//! In a large dimension, J is not much shorter than other vectors of its ideal. But if J ≡ J₀ mod M, it lies in Z·J₀ + MZ[ζ],
//! where it is about M times shorter in comparison. With M large enough, LLL alone finds it.

use super::{in_words, past_words, stickelberger};
use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::integers::divisors::totient;
use crate::methods::common::congruence::{Congruence, Moduli, prime_of};
use crate::methods::common::solver::{Estimate, Obstacle};
use crate::methods::common::subfield::Subfield;
use crate::reduction::LOOSE_DIMENSION;
use crate::work::progress::Progress;
use jacobi_costs::rates::{self as tuning, RATES, Rates};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

/// From this φ(e) on, the congruence saves more time than it takes.
const MIN_DIMENSION: usize = 100;
/// LLL finds a vector that is shorter than the others by one bit for each so many dimensions.
const DIMENSIONS_PER_BIT: f64 = 32.0;

/// Only a prime field needs the congruence. At its orders, an extension whose sums are not free has an odd degree f, so
/// the fixed ring has at most a third of the dimension.
pub(super) fn applies(p: &BigUint, e: usize) -> bool {
    totient(e) >= MIN_DIMENSION && prime_of(e).is_some() && (p % e).is_one()
}

/// The moduli of the congruence, and the time of each step with them.
struct Plan {
    moduli: Moduli,
    /// The share of the primes of the ideal that is enough.
    primes: f64,
    congruence: f64,
    reduction: f64,
}

impl Plan {
    /// All the primes together divide the relative length of J by √p. So each bit of M to spare replaces some of them.
    fn cheapest(p: &BigUint, e: usize, rates: &Rates) -> Option<Self> {
        let (n, bits) = (totient(e), p.bits() as f64);
        let share = if n <= LOOSE_DIMENSION { tuning::LOOSE_SHARE } else { 1.0 };
        let slowing = (1.0 + bits / tuning::REDUCTION_DOUBLING_BITS)
            * (1.0 + (n as f64 / tuning::GUIDED_DOUBLING_DIMENSION).powi(4));
        let whole = share * rates.guided_bit * (n as f64).powf(tuning::GUIDED_EXPONENT) * bits * slowing;
        let needed = n as f64 / DIMENSIONS_PER_BIT + 1.0;
        let plan = |spare: u8| {
            let (moduli, congruence) = Moduli::cheapest(p, e, needed + f64::from(spare), rates)?;
            let primes = (1.0 - (moduli.bits() - needed) / (bits / 2.0)).max(0.5);
            Some(Self { moduli, primes, congruence, reduction: primes * whole })
        };
        (0..=12).step_by(2).filter_map(plan).min_by(|a, b| a.seconds().total_cmp(&b.seconds()))
    }

    fn seconds(&self) -> f64 {
        self.congruence + self.reduction
    }
}

pub(super) fn seconds(p: &BigUint, e: usize, rates: &Rates) -> Estimate {
    if past_words::applies(p, e) {
        return Ok(tuning::PAST_WORDS_FACTOR * in_words::seconds(p, e, rates));
    }
    Plan::cheapest(p, e, rates).map(|plan| plan.seconds()).ok_or(Obstacle::Memory)
}

/// J(1,1) times a root of unity. `lower` is the exact J(l,l), or −1 at order l.
pub(super) fn first_sum(field: &Subfield, lower: &Cyclotomic, progress: Progress) -> Result<Cyclotomic> {
    let e = field.order.get();
    if let Some(sum) =
        past_words::applies(&field.p, e).then(|| past_words::first_sum(field, lower, progress)).flatten()
    {
        return Ok(sum);
    }
    let failure =
        || error!(Unverified, "the units give no congruence for J(1,1) of order {e}: try another method");
    let plan = Plan::cheapest(&field.p, e, &RATES).ok_or_else(failure)?;
    let share = |seconds: f64| progress.part(seconds / plan.seconds());
    let congruence = Congruence::each(field, lower, [plan.moduli].into_iter(), share(plan.congruence)).next();
    let basis = congruence.and_then(sublattice).ok_or_else(failure)?;
    stickelberger::associate(field, (1, 1), Some((basis, plan.primes)), share(plan.reduction))
}

/// A basis of Z·J₀ + MZ[ζ].
///
/// Some coefficient a of J₀ is odd and some b is prime to l, so the form x_a + k·x_b is a unit mod M at J₀ for k = 0 or 2. The
/// basis is the multiple of J₀ at which the form is 1, and M times a basis of the form's kernel.
fn sublattice(Congruence { residue, modulus }: Congruence) -> Option<Vec<Vec<BigInt>>> {
    let c = residue.coefficients();
    let a = c.iter().position(Integer::is_odd)?;
    let forms = [(a, 0)].into_iter().chain((0..c.len()).filter(|&b| b != a).map(|b| (b, 2)));
    let (b, k, scale) =
        forms.into_iter().find_map(|(b, k)| Some((b, k, BigInt::modinv(&(&c[a] + &c[b] * k), &modulus)?)))?;
    let half = &modulus / 2;
    let row = |at: usize| {
        let mut row = vec![BigInt::ZERO; c.len()];
        if at == a {
            row = c.iter().map(|c| BigInt::mod_floor(&(c * &scale + &half), &modulus) - &half).collect();
        } else {
            row[at] = modulus.clone();
        }
        row[a] = i32::from(at == a) - &row[b] * k;
        row
    };
    Some((0..c.len()).map(row).collect())
}
