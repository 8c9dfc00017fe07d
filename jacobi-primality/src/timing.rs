//! How long the steps of a proof take: for the choice of parameters, the estimate and the progress.
//!
//! Nothing here bears on a verdict. The constants are fitted to release builds on one core of an AMD EPYC (Zen 5).

use crate::lanes::{Backend, bits_for};
use jacobi::{BigUint, Toom};

/// A powering takes a square for each bit, and a product, which costs more, for about every seventh.
pub(crate) const PRODUCTS_PER_BIT: f64 = 1.15;
const SQUARES_PER_BIT: f64 = 1.22;
/// The bits above N that a typical kernel needs.
const HEADROOM_BITS: u64 = 18;
/// The calls and buffers around one operation on coefficients.
const CALL_SECONDS: f64 = 8e-9;
/// The field, character and Jacobi sums of one pair (p,q), and each term of their images in a ring.
const PAIR_SECONDS: f64 = 8e-6;
const IMAGE_SECONDS: f64 = 25e-9;
/// The sums of a large order also need a reduction, which takes this for each φ(e)³.
const REDUCTION_SECONDS: f64 = 4e-9;
/// One word of s in one step of the final division.
const WORD_SECONDS: f64 = 0.7e-9;

/// The seconds on one thread, for one size of N.
#[derive(Clone, Copy)]
pub(crate) struct Timing {
    pub backend: Backend,
    bits: u64,
    limbs: usize,
}

impl Timing {
    pub fn new(n: &BigUint, backend: Backend) -> Self {
        Self { backend, bits: n.bits(), limbs: backend.limbs(n.bits() + HEADROOM_BITS) }
    }

    /// A square in a ring of this degree, given its multiplications and its weighted limbs for each
    /// limb of N.
    fn square(&self, limbs: usize, degree: f64, multiplications: f64, terms: f64) -> f64 {
        // A product of two limbs, a weighted limb and a carry, in all lanes at once.
        let [pair, term, carry] = match self.backend {
            #[cfg(target_arch = "x86_64")]
            Backend::Ifma(_) => [0.36e-9, 0.55e-9, 1.0e-9],
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2(_) => [0.26e-9, 0.4e-9, 1.0e-9],
            Backend::Portable => [0.8e-9, 1.2e-9, 1.4e-9],
        };
        let limbs = limbs as f64;
        let pairs = limbs * limbs * (multiplications / 2.0 + degree);
        let carries = limbs * (3.0 * multiplications + 7.0 * degree);
        pairs * pair
            + limbs * terms * term
            + carries * carry
            + 2.0 * (multiplications + degree) * CALL_SECONDS
    }

    /// A square by this kernel, or `None` if the lanes cannot run it.
    pub fn kernel(&self, n: &BigUint, kernel: &Toom) -> Option<f64> {
        let (operands, results) = kernel.terms();
        let limbs = self.backend.limbs(bits_for(n, kernel)?);
        Some(self.square(
            limbs,
            kernel.degree() as f64,
            kernel.multiplications() as f64,
            (operands + 2 * results) as f64,
        ))
    }

    /// A powering to about N, and so many products more, by a typical kernel of this degree.
    pub fn powering(&self, degree: usize, products: u64) -> f64 {
        let degree = degree as f64;
        let multiplications = degree.powf(1.55);
        let terms = multiplications * 1.7 * (degree - 1.0);
        self.square(self.limbs, degree, multiplications, terms)
            * (SQUARES_PER_BIT * self.bits as f64 + 1.5 * products as f64)
    }

    /// The congruences of this many pairs of one order, as one batch in a ring of this degree.
    pub fn batch(&self, order: jacobi::Order, degree: usize, pairs: usize) -> f64 {
        let phi = order.degree();
        let images = (phi * phi * degree) as f64 * IMAGE_SECONDS;
        self.powering(degree, 2 * order.get() as u64)
            + pairs as f64 * (PAIR_SECONDS + images + phi.pow(3) as f64 * REDUCTION_SECONDS)
    }

    /// The search for the roots of unity of a smaller ring. Fewer lanes need more tries.
    pub fn search(&self, degree: usize) -> f64 {
        self.powering(degree, 100) * (1.0 + 1.0 / self.backend.width() as f64)
            + 4.0 * PAIR_SECONDS * degree as f64
    }

    pub fn final_division(&self, t: u64, s_bits: u64) -> f64 {
        WORD_SECONDS * t as f64 * (s_bits.div_ceil(64) + 1) as f64
    }
}
