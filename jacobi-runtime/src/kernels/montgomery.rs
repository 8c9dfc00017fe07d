//! Z/N in Montgomery's form, on arrays of words.
//!
//! With R = 2^(64 · LIMBS), a residue x is held as xR mod N. An element is a plain array, and a product is
//! twice as long and in two's complement, so nothing here allocates.
//!
//! Bounds. N is below R/2^27. An operand is a sum of at most 2^6 residues, so it fits. A sum of products may
//! wrap on the way, but it ends as a coefficient of a product mod Φ_e. That is at most φ(1 + 18(e − φ)) N² in
//! size, which for e ≤ 4096 is below 2^27 N², and so below NR.

use super::{Ring, limbs};
use crate::error::{Result, refuse};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// The bits of R that N must leave free.
const HEADROOM_BITS: u64 = 27;

/// The ring Z/N for an odd N of at most 64 · `LIMBS` − 27 bits, without allocation.
///
/// It is several times faster than [`Modulus`](super::Modulus). A *limb* is 64 bits. An N of 100 digits needs
/// 6 limbs, one of 200 digits needs 11, and one of 300 digits needs 16. More limbs than that only cost time.
/// Elements are in Montgomery's form, so make them with [`Ring::integer`] and read them with
/// [`to_integer`](Self::to_integer).
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::kernels::{CyclotomicRing, MontgomeryRing};
/// let order = jacobi::Order::new(4)?;
/// let ring = CyclotomicRing::new(order, MontgomeryRing::<1>::new(11)?);
/// let square = ring.square(&ring.embed(&jacobi::Cyclotomic::new(order, [2, 3]))?);
/// assert_eq!(ring.ring().to_integer(&square.coefficients()[0]), 6u8.into());
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MontgomeryRing<const LIMBS: usize> {
    n: BigInt,
    limbs: [u64; LIMBS],
    /// −1/N mod 2^64.
    inverse: u64,
}

fn limbs_of<const LIMBS: usize>(n: &BigUint) -> [u64; LIMBS] {
    let mut digits = n.iter_u64_digits();
    core::array::from_fn(|_| digits.next().unwrap_or(0))
}

impl<const LIMBS: usize> MontgomeryRing<LIMBS> {
    /// The most bits that N may have.
    pub const MAX_BITS: u64 = (64 * LIMBS as u64).saturating_sub(HEADROOM_BITS);

    /// Makes the ring Z/N. It fails unless N is odd, is at least 3, and has at most
    /// [`MAX_BITS`](Self::MAX_BITS) bits.
    pub fn new(n: impl Into<BigInt>) -> Result<Self> {
        let n = n.into();
        if n < 3.into() || n.is_even() {
            refuse!(
                Invalid,
                "Montgomery's form needs an odd modulus of 3 or more: use `Modulus` for any other"
            );
        }
        if n.bits() > Self::MAX_BITS {
            let needed = (n.bits() + HEADROOM_BITS).div_ceil(64);
            refuse!(
                Limit,
                "a modulus of {} bits is too large for {LIMBS} limbs: use `MontgomeryRing<{needed}>`",
                n.bits()
            );
        }
        let limbs = limbs_of(n.magnitude());
        Ok(Self { n, limbs, inverse: crate::integers::montgomery::word_inverse(limbs[0]).wrapping_neg() })
    }

    /// Returns the integer from 0 to N − 1 that an element stands for.
    pub fn to_integer(&self, element: &[u64; LIMBS]) -> BigUint {
        let plain = self.reduce([*element, [0; LIMBS]]);
        BigUint::new(plain.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

impl<const LIMBS: usize> Ring for MontgomeryRing<LIMBS> {
    type Element = [u64; LIMBS];
    type Product = [[u64; LIMBS]; 2];

    fn integer(&self, n: &BigInt) -> Self::Element {
        limbs_of((n << (64 * LIMBS)).mod_floor(&self.n).magnitude())
    }

    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a == b
    }

    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        limbs::sum(a, b)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Product {
        limbs::mul(a, b)
    }

    fn square(&self, a: &Self::Element) -> Self::Product {
        limbs::square(a)
    }

    fn add_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        limbs::add_product(sum, term);
    }

    fn sub_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        limbs::sub_product(sum, term);
    }

    fn reduce(&self, product: Self::Product) -> Self::Element {
        limbs::reduce(product, &self.limbs, self.inverse)
    }
}
