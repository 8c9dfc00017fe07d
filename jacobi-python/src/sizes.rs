//! The cost of arithmetic in Z[ζ], which decides whether it is refused, run in a pool, or run at once.

use crate::arguments::MAX_TOTAL_BITS;
use crate::error::{LimitError, Result, raise};
use crate::work;
use jacobi::internal::tools::MAX_SECONDS;
use jacobi::{BigUint, Cyclotomic, Order};
use pyo3::Python;

pub const MAX_COEFFICIENT_BITS: u64 = 1 << 22;
/// Shorter work keeps the GIL.
const INLINE_SECONDS: f64 = 1e-3;
/// A product of n words takes about this, times n^KARATSUBA.
const WORD_SECONDS: f64 = 5e-9;
const KARATSUBA: f64 = 1.585;

/// log₂ of the sum of the coefficients' sizes, which bounds every conjugate.
pub fn height(x: &Cyclotomic) -> f64 {
    let sum: BigUint = x.coefficients().iter().map(|c| c.magnitude()).sum();
    u64::try_from(&sum).map_or(sum.bits() as f64, |word| (word.max(1) as f64).log2())
}

/// An estimate, from above.
#[derive(Clone, Copy)]
pub struct Cost {
    order: Order,
    /// Of one coefficient of the result.
    bits: f64,
    /// Products of two coefficients.
    products: f64,
}

impl Cost {
    /// This many products in the ring.
    pub fn of_products(order: Order, bits: f64, count: f64) -> Self {
        Self { order, bits, products: count * (order.degree() as f64).powi(2) }
    }

    /// A few passes over the coefficients, such as a reduction mod Φ or printing.
    pub fn of_passes(order: Order, bits: f64) -> Self {
        const PASSES: f64 = 16.0;
        Self { order, bits, products: PASSES * order.get() as f64 }
    }

    /// The norm of a number of this height. Each word of it takes φ(e)² products of words.
    pub fn of_norm(order: Order, height: f64) -> Result<Self> {
        let degree = order.degree() as f64;
        if height * degree > MAX_COEFFICIENT_BITS as f64 {
            raise!(
                LimitError,
                "the norm could pass the limit of {MAX_COEFFICIENT_BITS} bits: take the norms of smaller factors"
            );
        }
        let words = 1.0 + height * degree / 64.0;
        Self { order, bits: 0.0, products: words * (degree.powi(2) + words) }.checked()
    }

    fn seconds(self) -> f64 {
        self.products * WORD_SECONDS * (1.0 + self.bits / 64.0).powf(KARATSUBA)
    }

    /// Refuses a result that is too large, or too long in coming.
    pub fn checked(self) -> Result<Self> {
        let max_bits = MAX_COEFFICIENT_BITS.min(MAX_TOTAL_BITS / self.order.degree() as u64);
        if self.bits > max_bits as f64 {
            raise!(
                LimitError,
                "the coefficients could pass the limit of {max_bits} bits: work mod N, as pow(x, n, N) does"
            );
        }
        if self.seconds() > MAX_SECONDS {
            raise!(LimitError, "this arithmetic could pass the limit of one hour: use smaller numbers");
        }
        Ok(self)
    }

    /// The work must not use rayon, since the calling thread is in no pool.
    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.seconds() < INLINE_SECONDS { work() } else { work::run(py, work) }
    }
}
