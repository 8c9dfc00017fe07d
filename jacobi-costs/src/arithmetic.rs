//! The times of arithmetic on integers and in Z\[ζ\].

use crate::limits::{Refusal, check_time};
use crate::{RATES, Rates};

/// From this many words on, big integers are multiplied by Karatsuba's method.
const SCHOOLBOOK_WORDS: f64 = 32.0;
/// Integers up to this size are multiplied and added in machine words.
const WORD_BITS: f64 = 56.0;

impl Rates {
    /// The time to multiply big integers of a and b bits.
    pub fn product(&self, a: f64, b: f64) -> f64 {
        let short = (a.min(b) / 64.0).ceil();
        let long = (a.max(b) / 64.0).ceil();
        let saving =
            if short > SCHOOLBOOK_WORDS { (SCHOOLBOOK_WORDS / short).powf(2.0 - 3f64.log2()) } else { 1.0 };
        self.big_product + short * long * saving * self.limb_product
    }

    /// The time to multiply and add integers of this size, in words if they fit.
    pub fn multiplication(&self, bits: f64) -> f64 {
        if bits <= WORD_BITS { self.word_product } else { self.product(bits, bits) }
    }

    /// The time to print an integer of this size in decimal.
    pub fn printing(&self, bits: f64) -> f64 {
        crate::rates::PRINTED_INTEGER_SECONDS + 2.0 * self.product(bits, bits)
    }

    /// The time to find so many digits to the base λ, for a number of Z\[ζ\] of this degree, where λ divides the
    /// prime l. Each digit takes two passes over coefficients that are reduced mod a power of l.
    pub fn expansion(&self, degree: usize, l: usize, digits: usize) -> f64 {
        let bits = digits.div_ceil(degree) as f64 * (l as f64).log2() + 64.0;
        2.0 * digits as f64 * degree as f64 * self.product(bits, 64.0)
    }
}

/// An estimate from above of one operation in Z\[ζ\], for an order e whose ring has the degree φ(e).
#[derive(Clone, Copy, Debug)]
pub struct RingWork {
    degree: usize,
    /// The size of one coefficient of the result.
    bits: f64,
    /// The number of products of two coefficients.
    products: f64,
}

impl RingWork {
    /// The most bits in one coefficient of a result.
    pub const MAX_COEFFICIENT_BITS: u64 = 1 << 22;
    /// The most bits in all coefficients of a result: 256 MiB.
    pub const MAX_TOTAL_BITS: u64 = 1 << 31;

    /// `count` products in the ring, whose result has coefficients of this size.
    pub fn of_products(degree: usize, bits: f64, count: f64) -> Self {
        Self { degree, bits, products: count * (degree as f64).powi(2) }
    }

    /// A few passes over the coefficients, such as a reduction mod Φ or printing.
    pub fn of_passes(e: usize, degree: usize, bits: f64) -> Self {
        const PASSES: f64 = 16.0;
        Self { degree, bits, products: PASSES * e as f64 }
    }

    /// The norm of a number whose conjugates have this size. Each of its words takes φ(e)² products.
    pub fn of_norm(degree: usize, bits: f64) -> Result<Self, Refusal> {
        let (total, limit) = (bits * degree as f64, Self::MAX_COEFFICIENT_BITS);
        if total > limit as f64 {
            let fix = "take the norms of smaller factors";
            return Err(Refusal(format!("the norm could pass the limit of {limit} bits: {fix}")));
        }
        let words = 1.0 + total / 64.0;
        Self { degree, bits: 0.0, products: words * ((degree as f64).powi(2) + words) }.checked()
    }

    /// The time on one core.
    pub fn seconds(self) -> f64 {
        self.products * RATES.multiplication(self.bits)
    }

    /// Refuses a result that is too large, or too long in coming.
    pub fn checked(self) -> Result<Self, Refusal> {
        let limit = Self::MAX_COEFFICIENT_BITS.min(Self::MAX_TOTAL_BITS / self.degree as u64);
        if self.bits > limit as f64 {
            let fix = "work mod N, as pow(x, n, N) does";
            return Err(Refusal(format!("the coefficients could pass the limit of {limit} bits: {fix}")));
        }
        check_time(self.seconds(), "this arithmetic", "use smaller numbers").map(|()| self)
    }
}
