//! A Jacobi sum up to a root of unity, as a shortest vector of its ideal, after Buhler and Koblitz.
//!
//! Stickelberger's theorem gives the ideal (J). An element x of it with x · conj(x) = q is J times a
//! unit all of whose conjugates have absolute value 1, which is a root of unity. That equation is
//! checked exactly, so the search may use floating point.

use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::integers::divisors::{totient, units};
use crate::integers::primes::frobenius_orbit;
use crate::integers::residues::Big;
use crate::methods::common::reduction::Lattice;
use crate::methods::common::solver::Estimate;
use crate::methods::common::subfield::Subfield;
use crate::methods::common::tuning::{self, Rates};
use crate::numbers::pairs::{Pair, has_size};
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The largest φ(e) that the reduction reaches.
const MAX_DIMENSION: usize = 156;

/// The time for one sum of order d.
pub(super) fn seconds(p: &BigUint, d: usize, rates: &Rates) -> Estimate {
    // If −1 is a power of p, every prime is its own conjugate, and the ideal is (√q₀).
    if frobenius_orbit(p, d, 1).any(|t| t == d - 1) {
        return Ok(0.0);
    }
    if totient(d) > MAX_DIMENSION {
        return Err("has the limit φ(e) ≤ 156");
    }
    let (n, f) = (totient(d) as f64, frobenius_orbit(p, d, 1).count() as f64);
    let bits = f * p.bits() as f64;
    // LLL while the primes come in, then BKZ.
    let per_bit = rates.lattice_bit * (n + 1.0).powf(tuning::REDUCTION_EXPONENT);
    let feeding =
        per_bit * (bits + tuning::REDUCTION_EXTRA_BITS) * (1.0 + bits / tuning::REDUCTION_DOUBLING_BITS);
    let blocks = rates.lattice_blocks * ((n - tuning::BLOCK_DIMENSION) / tuning::BLOCK_GROWTH).exp();
    Ok(feeding + if n > tuning::LLL_DIMENSION { blocks } else { 0.0 })
}

/// J₀(i,j) times a root of unity, for a triple without zeros whose level is the subfield's order.
pub(super) fn associate(subfield: &Subfield, (i, j): Pair, progress: Progress) -> Result<Cyclotomic> {
    let (order, p, f) = (subfield.order, &subfield.p, subfield.degree);
    let e = order.get();
    // The prime at which ζ ≡ z^t, for the least t of each orbit, with its valuation.
    let orbit = |t| frobenius_orbit(p, e, t);
    let primes = units(e).filter(|&t| orbit(t).all(|s| s >= t));
    let primes: Vec<_> =
        primes.map(|t| (t, orbit(t).filter(|s| s * i % e + s * j % e < e).count())).collect();
    // p is unramified, so the least valuation splits off as a power of p.
    let common = primes.iter().map(|prime| prime.1).min().unwrap_or(0);
    let (factor, rest) = (Cyclotomic::new(order, [p.pow(common as u32)]), f - 2 * common);
    if rest == 0 {
        return Ok(factor);
    }

    let ideal =
        Ideal { subfield, primes: primes.into_iter().map(|(t, v)| (t, v - common)).collect(), degree: rest };
    // Each attempt has other random multipliers, and leaves more room for rounding.
    let attempt = |(bits, progress)| ideal.generator(bits, progress);
    let found = [(22, progress), (14, Progress::SILENT), (8, Progress::SILENT)].into_iter().find_map(attempt);
    Ok(found.ok_or_else(|| {
        error!(Unverified, "lattice reduction did not find J({i},{j}) of order {e}: try another method")
    })? * factor)
}

/// An ideal whose product with its conjugate is (p^degree).
struct Ideal<'a> {
    subfield: &'a Subfield,
    /// The t of each prime, and its valuation.
    primes: Vec<(usize, usize)>,
    degree: usize,
}

impl Ideal<'_> {
    /// Multiplies in one prime at a time, reducing as it goes.
    fn generator(&self, bits_per_round: u32, progress: Progress) -> Option<Cyclotomic> {
        let Subfield { order, p, degree: f, .. } = self.subfield;
        let (e, n, size) = (order.get(), order.degree(), p.pow(self.degree as u32));
        let traces = Cyclotomic::zeta(*order, 0).traces();
        let mut lattice = Lattice::new(n, |a, b| traces[a.abs_diff(b)].to_f64().unwrap_or(0.0));
        let periods = self.subfield.periods(&Big(size.clone()), self.degree);
        let mut state = u64::from(bits_per_round);
        for &(t, valuation) in self.primes.iter().filter(|prime| prime.1 > 0) {
            // x vanishes to that order at ζ = ω^t when the traces of αx, αxζ, …, αxζ^(f−1) do, for
            // any α that is a unit there. A random α keeps the lattices on the way well rounded.
            let modulus = p.pow(valuation as u32);
            let mut alpha: Vec<_> = (0..*f).map(|_| random_below(&modulus, &mut state)).collect();
            let divisible = u8::from((&alpha[0] % p).is_zero());
            alpha[0] += divisible;
            let trace =
                |c| alpha.iter().zip(c..).map(|(a, c)| a * &periods[t * c % e]).sum::<BigUint>() % &modulus;
            let weights: Vec<BigInt> = (0..n + f - 1).map(|c| trace(c).into()).collect();
            for weights in weights.windows(n) {
                lattice.restrict(weights, &modulus.clone().into(), bits_per_round)?;
                progress.advance(0.7 * valuation as f64 / (self.degree * n / 2) as f64);
            }
        }
        let certify =
            |x: &[BigInt]| Some(Cyclotomic::from_reduced(*order, x.to_vec())).filter(|x| has_size(x, &size));
        lattice.find(&(&size * n), certify).inspect(|_| progress.advance(0.3))
    }
}

/// From the high halves of a linear congruential generator with Knuth's multiplier.
fn random_below(bound: &BigUint, state: &mut u64) -> BigUint {
    let digit = |_| {
        *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*state >> 32) as u32
    };
    BigUint::new((0..=bound.iter_u32_digits().len()).map(digit).collect()) % bound
}
