//! Products of the primes above p, as reduced lattices in Z[ζ] under the trace form.

use super::fixed_ring::FixedRing;
use super::subfield::Subfield;
use crate::integers::residues::Big;
use crate::reduction::Lattice;
use crate::work::progress::Progress;
use crate::{Cyclotomic, Order};
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The largest φ(e) at which the reduction works without a congruence for the sum to guide it.
pub(crate) const MAX_DIMENSION: usize = 156;

/// The bits that each round of a reduction takes in, for each attempt. A later attempt has other
/// random multipliers, and leaves more room for rounding.
pub(crate) const ATTEMPTS: [u32; 3] = [22, 14, 8];

/// The part of Z[ζ] in which an ideal is built.
pub(crate) enum Within {
    Whole,
    /// A sublattice of full rank with this basis. It is reduced in blocks.
    Sublattice(Vec<Vec<BigInt>>),
    /// The lattice then holds coordinates on the basis of this ring, in place of coefficients.
    Fixed(FixedRing),
}

impl Within {
    /// The element that a vector of the lattice stands for.
    pub fn element(&self, order: Order, vector: &[BigInt]) -> Cyclotomic {
        match self {
            Self::Fixed(ring) => ring.element(vector),
            _ => Cyclotomic::from_reduced(order, vector.to_vec()),
        }
    }

    fn lattice(&self, order: Order) -> Lattice {
        let traces: Vec<f64> =
            Cyclotomic::zeta(order, 0).traces().iter().filter_map(BigInt::to_f64).collect();
        let form = |a: usize, b| traces[a.abs_diff(b)];
        match self {
            Self::Whole => Lattice::new(order.degree(), form),
            Self::Sublattice(basis) => Lattice::new(order.degree(), form).with_basis(basis),
            Self::Fixed(ring) => {
                let gram = ring.gram_matrix(form);
                Lattice::new(gram.len(), |a, b| gram[a][b])
            }
        }
    }
}

/// The product of the primes at which ζ ≡ z^t, for each (t, valuation). It multiplies in a few primes
/// at a time, and reduces as it goes. `None` if the reduction breaks down.
pub(crate) fn reduced(
    subfield: &Subfield,
    primes: &[(usize, usize)],
    within: &Within,
    bits_per_round: u32,
    progress: Progress,
) -> Option<Lattice> {
    let Subfield { order, p, .. } = subfield;
    let e = order.get();
    let n = order.degree();
    let mut lattice = within.lattice(*order);
    let precision = primes.iter().map(|prime| prime.1).max().unwrap_or(1);
    let periods = progress.part(0.0).within(|| subfield.periods(&Big(p.pow(precision as u32)), precision));
    // x vanishes to some order at ζ = ω^t when the traces of αx, αxζ, …, αxζ^(f−1) do, for any α that is a unit there.
    // A fixed x has its value in Z_p, so the first trace is enough if that of α is a unit too.
    let count = if let Within::Fixed(_) = within { 1 } else { subfield.degree };
    let shift = periods.iter().position(|period| !(period % p).is_zero())?;
    let mut congruences = Vec::new();
    let mut state = u64::from(bits_per_round);
    for &(t, valuation) in primes.iter().filter(|prime| prime.1 > 0) {
        // α is ω^shift times a polynomial in ζ with these coefficients. Random ones keep the lattices on the way well
        // rounded.
        let modulus = p.pow(valuation as u32);
        let mut alpha: Vec<_> = (0..count).map(|_| random_below(&modulus, &mut state)).collect();
        let divisible = u8::from((&alpha[0] % p).is_zero());
        alpha[0] += divisible;
        let trace = |c| {
            alpha.iter().zip(c..).map(|(a, c)| a * &periods[(t * c + shift) % e]).sum::<BigUint>() % &modulus
        };
        let traces: Vec<BigInt> = (0..n + count - 1).map(|c| trace(c).into()).collect();
        let weights = |traces: &[BigInt]| match within {
            Within::Fixed(ring) => ring.values(traces),
            _ => traces.to_vec(),
        };
        congruences.extend(traces.windows(n).map(|traces| (weights(traces), BigInt::from(modulus.clone()))));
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
