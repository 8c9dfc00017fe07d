//! Complex numbers whose every digit is right.
//!
//! # The error bound
//!
//! Let ε = 2^−precision, and scale each sum to size 1. With e ≤ 2^12:
//!
//! | Value | Error | Since |
//! |---|---|---|
//! | ζ^t | 2^16 ε | it is at most e/2 products with ζ, each of which adds less than 32ε; |
//! | J/√q | 2^45 ε | it has fewer than 2^12 coefficients, each below 2^17 √q; |
//! | (g/√q)^d | 2^58 ε | it has fewer than d factors J, counted with their powers; |
//! | each g/√q | 2^59 ε | a root divides that by d, and fewer than e steps add it and a J; |
//! | a period over √q | 2^60 ε | it is a mean of those; |
//! | a Dirichlet sum over its size | 2^72 ε | it is a product of fewer than 2^13 of those. |

use super::complex::{Complex, Precision};
use crate::error::{Result, refuse};
use jacobi::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Signed;
use std::fmt;

/// No error is above 2^this · ε.
pub(super) const LOST_BITS: usize = 72;
/// The bits past the last digit with which rounding is first tried.
const GUARD_BITS: usize = 40;

/// A complex number whose real and imaginary parts are correctly rounded to a chosen number of decimal digits
/// after the point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approximation {
    /// Both parts, times 10^digits.
    parts: [BigInt; 2],
    digits: usize,
}

impl Approximation {
    /// The most digits after the point.
    pub const MAX_DIGITS: usize = 10_000;
    /// Enough digits for [`to_f64`](Self::to_f64) to be as near as a double can be.
    #[doc(hidden)]
    pub const DOUBLE_DIGITS: usize = 30;

    /// Reads a real and an imaginary part in plain decimal, such as `-1.50`, and takes them to be correctly rounded.
    /// The shorter fraction is filled with zeros.
    #[doc(hidden)]
    pub fn from_strings(parts: [&str; 2]) -> Result<Self> {
        let parts = parts.map(|part| part.split_once('.').unwrap_or((part, "")));
        let digits = parts[0].1.len().max(parts[1].1.len()).max(1);
        let read = |(whole, fraction): (&str, &str)| {
            let size = whole.strip_prefix('-').unwrap_or(whole);
            let is_decimal = [size, fraction].iter().all(|text| text.bytes().all(|c| c.is_ascii_digit()));
            let is_taken =
                is_decimal && (1..=Self::MAX_DIGITS).contains(&size.len()) && digits <= Self::MAX_DIGITS;
            is_taken.then(|| format!("{whole}{fraction:0<digits$}").parse().ok()).flatten()
        };
        match parts.map(read) {
            [Some(re), Some(im)] => Ok(Self { parts: [re, im], digits }),
            _ => refuse!(
                Invalid,
                "give each part as a decimal number, with at most {} digits on either side of the point",
                Self::MAX_DIGITS
            ),
        }
    }

    /// The real and the imaginary part, in decimal.
    pub fn to_strings(&self) -> [String; 2] {
        self.parts.each_ref().map(|part| {
            let digits = format!("{:0>1$}", part.magnitude().to_string(), self.digits + 1);
            let (whole, fraction) = digits.split_at(digits.len() - self.digits);
            format!("{}{whole}.{fraction}", if part.is_negative() { "-" } else { "" })
        })
    }

    /// The real and the imaginary part. They are infinite past the range of `f64`.
    pub fn to_f64(&self) -> (f64, f64) {
        self.to_strings().map(|part| part.parse().unwrap_or(f64::NAN)).into()
    }

    /// The real and the imaginary part, each divided by √n.
    ///
    /// A Gauss sum of a large field can be past the range of `f64`. If n is the size of the field, this
    /// quotient is not.
    #[doc(hidden)]
    pub fn over_root_of(&self, n: &BigUint) -> (f64, f64) {
        const KEPT_BITS: u32 = 60;
        let unit = BigInt::from((n * BigUint::from(100u8).pow(self.digits as u32)).sqrt().max(1u8.into()));
        let ratio = |part: &BigInt| {
            i128::try_from((part << KEPT_BITS) / &unit).map_or(f64::NAN, |ratio| ratio as f64)
        };
        self.parts.each_ref().map(|part| ratio(part) / (1u64 << KEPT_BITS) as f64).into()
    }
}

/// Writes the number in the form `1.50 - 0.87i`.
impl fmt::Display for Approximation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = self.to_strings();
        match im.strip_prefix('-') {
            Some(size) => write!(f, "{re} - {size}i"),
            None => write!(f, "{re} + {im}i"),
        }
    }
}

/// How to round numbers of size at most √norm.
#[derive(Clone, Copy)]
pub(crate) struct Rounding {
    digits: usize,
    size_bits: usize,
}

impl Rounding {
    pub fn new(digits: usize, norm: &BigUint) -> Result<Self> {
        match digits {
            0 => refuse!(Invalid, "the number of digits is 0: ask for at least 1 digit"),
            1..=Approximation::MAX_DIGITS => Ok(Self { digits, size_bits: norm.bits().div_ceil(2) as usize }),
            _ => refuse!(Limit, "too many digits: the limit is {}", Approximation::MAX_DIGITS),
        }
    }

    /// The precision of the first try.
    pub fn precision(self) -> Precision {
        // 10/3 > log₂ 10. The last bits cover the scaling.
        Precision((10 * self.digits).div_ceil(3) + self.size_bits + GUARD_BITS + LOST_BITS + 2)
    }

    /// Rounds what `compute` gives, with more precision until the bound decides each digit.
    ///
    /// That ends: twice a part is an algebraic integer, so it is never halfway between two multiples
    /// of 10^−digits.
    pub fn apply(
        self,
        mut compute: impl FnMut(Precision) -> Result<Vec<Complex>>,
    ) -> Result<Vec<Approximation>> {
        let mut extra = 0;
        loop {
            let precision = Precision(self.precision().0 + extra);
            let unit = BigInt::from(1) << (GUARD_BITS + extra);
            let scale = BigInt::from(10).pow(self.digits as u32) * &unit;
            // The scaled value is within 1 of the truth, and its floor within 2.
            let round = |part: &BigInt| {
                let (quotient, remainder) =
                    (((part * &scale) >> precision.0) + (&unit >> 1u8)).div_mod_floor(&unit);
                (remainder > 2.into() && remainder + 2 < unit).then_some(quotient)
            };
            let approximate = |x: &Complex| {
                Some(Approximation { parts: [round(&x.re)?, round(&x.im)?], digits: self.digits })
            };
            if let Some(all) = compute(precision)?.iter().map(approximate).collect() {
                return Ok(all);
            }
            extra = 2 * extra + 64;
        }
    }
}

#[test]
fn a_value_near_a_tie_gets_more_precision() {
    // √(k² ± 1) / 20k is 0.05 ± 2^−161/20, and rounds up or down by its sign.
    let k = BigUint::from(1u8) << 80u8;
    for (square, expected) in [(&k * &k + 1u8, "0.1 - 0.1i"), (&k * &k - 1u8, "0.0 + 0.0i")] {
        let compute = |precision: Precision| {
            let mut value = precision.real(0);
            value.re = precision.sqrt(&square) / BigInt::from(&k * 20u8);
            value.im = -&value.re;
            Ok(vec![value])
        };
        assert_eq!(Rounding::new(1, &1u8.into()).unwrap().apply(compute).unwrap()[0].to_string(), expected);
    }
}
