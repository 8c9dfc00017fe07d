//! Linear recurrences mod a prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The cᵢ mod p with c₀ = 1 and Σ cᵢ s(n − i) = 0, by the method of Berlekamp and Massey.
pub(crate) fn shortest_recurrence(sequence: &[BigInt], p: &BigInt) -> Vec<BigInt> {
    let mut current = vec![BigInt::one()];
    // The recurrence from before the length last grew, scaled so that its error was 1.
    let mut correction = current.clone();
    let mut length = 0;
    for n in 0..sequence.len() {
        correction.insert(0, BigInt::ZERO);
        let terms = current.iter().zip(sequence[..=n].iter().rev());
        let error = terms.map(|(c, s)| c * s).sum::<BigInt>().mod_floor(p);
        let Some(inverse) = error.modinv(p).filter(|_| !error.is_zero()) else { continue };
        let scaled = current.iter().map(|c| c * &inverse % p).collect();
        current.resize(current.len().max(correction.len()), BigInt::ZERO);
        current.iter_mut().zip(&correction).for_each(|(c, term)| *c = (&*c - &error * term).mod_floor(p));
        if 2 * length <= n {
            (length, correction) = (n + 1 - length, scaled);
        }
    }
    current
}
