//! Products of the primes above p, as reduced lattices in Z[ζ] under the trace form.

use super::reduction::Lattice;
use super::subfield::Subfield;
use crate::Cyclotomic;
use crate::integers::residues::Big;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The largest φ(e) at which the reduction works without a congruence for the sum to guide it.
pub(crate) const MAX_DIMENSION: usize = 156;
pub(crate) const DIMENSION_LIMIT: &str = "has the limit φ(e) ≤ 156";

/// The bits that each round of a reduction takes in, for each attempt. A later attempt has other
/// random multipliers, and leaves more room for rounding.
pub(crate) const ATTEMPTS: [u32; 3] = [22, 14, 8];

/// The product of the primes at which ζ ≡ z^t, for each (t, valuation). It multiplies in a few primes
/// at a time, and reduces as it goes. With a basis as `within`, it keeps only that sublattice, and works in blocks.
/// `None` if the reduction breaks down.
pub(crate) fn reduced(
    subfield: &Subfield,
    primes: &[(usize, usize)],
    within: Option<&[Vec<BigInt>]>,
    bits_per_round: u32,
    progress: Progress,
) -> Option<Lattice> {
    let Subfield { order, p, degree: f, .. } = subfield;
    let e = order.get();
    let n = order.degree();
    let traces: Vec<f64> = Cyclotomic::zeta(*order, 0).traces().iter().filter_map(BigInt::to_f64).collect();
    let mut lattice = Lattice::new(n, |a, b| traces[a.abs_diff(b)]);
    if let Some(basis) = within {
        lattice = lattice.with_basis(basis);
    }
    let precision = primes.iter().map(|prime| prime.1).max().unwrap_or(1);
    let periods = subfield.periods(&Big(p.pow(precision as u32)), precision);
    let mut congruences = Vec::new();
    let mut state = u64::from(bits_per_round);
    for &(t, valuation) in primes.iter().filter(|prime| prime.1 > 0) {
        // x vanishes to that order at ζ = ω^t when the traces of αx, αxζ, …, αxζ^(f−1) do, for
        // any α that is a unit there. A random α keeps the lattices on the way well rounded.
        let modulus = p.pow(valuation as u32);
        let mut alpha: Vec<_> = (0..*f).map(|_| random_below(&modulus, &mut state)).collect();
        let divisible = u8::from((&alpha[0] % p).is_zero());
        alpha[0] += divisible;
        let trace =
            |c| alpha.iter().zip(c..).map(|(a, c)| a * &periods[t * c % e]).sum::<BigUint>() % &modulus;
        let weights: Vec<BigInt> = (0..n + f - 1).map(|c| trace(c).into()).collect();
        congruences
            .extend(weights.windows(n).map(|weights| (weights.to_vec(), BigInt::from(modulus.clone()))));
    }
    let bits = |batch: &[(Vec<BigInt>, BigInt)]| batch.iter().map(|(_, m)| m.bits()).sum::<u64>() as f64;
    let total = bits(&congruences);
    for batch in congruences.chunks(lattice.batch()) {
        lattice.restrict(batch, bits_per_round, progress.part(bits(batch) / total))?;
    }
    Some(lattice)
}

/// From the high halves of a linear congruential generator with Knuth's multiplier.
fn random_below(bound: &BigUint, state: &mut u64) -> BigUint {
    let digit = |_| {
        *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*state >> 32) as u32
    };
    BigUint::new((0..=bound.iter_u32_digits().len()).map(digit).collect()) % bound
}
