//! The complex value of an element of Z[ζ], with each part right to the precision of a double.
//!
//! The terms c_t ζ^t can cancel to any depth, so the sum is formed in fixed point, and again with twice
//! the bits until each part is well above the error or is known to be exactly 0.
//!
//! With θ = 2π/e, Clenshaw's recurrence b_t = c_t + 2 cos θ · b_(t+1) − b_(t+2) gives the value as
//! b_0 − b_1 ζ⁻¹, for one real product a term. An error in a step acts as the same error in c_t, so
//! errors add up and never grow.

use crate::Cyclotomic;
use crate::work::checkpoint;
use alloc::format;
use alloc::string::String;
use core::mem::replace;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, ToPrimitive};

/// The bits of the largest coefficient that the first pass keeps.
const FIRST_BITS: u64 = 112;
/// Each of at most 2^12 steps errs by less than 4 units, so a part of this many bits has 64 right ones.
const SURE_BITS: u64 = 14 + 64 + 1;
/// A b_t is below 2^24 times the largest coefficient. With this many more bits in ζ, the rounding of
/// ζ moves a step by less than one unit.
const ROOT_GUARD_BITS: u64 = 32;

/// The real number mantissa · 2^exponent, which may lie outside the range of `f64`.
#[derive(Clone, Copy)]
struct Scaled {
    mantissa: f64,
    exponent: i64,
}

impl Scaled {
    const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN };

    fn new(units: &BigInt, unit_exponent: i64) -> Self {
        let dropped = units.bits().saturating_sub(SURE_BITS);
        let mantissa = (units >> dropped).to_f64().unwrap_or(0.0);
        Self { mantissa, exponent: unit_exponent + dropped as i64 }
    }

    /// The number divided by 2^scale.
    fn over(self, scale: i64) -> f64 {
        let exponent = self.exponent.saturating_sub(scale).clamp(i32::MIN.into(), i32::MAX.into());
        libm::scalbn(self.mantissa, exponent as i32)
    }

    /// The number in the form `1.20e400`.
    fn scientific(self, places: usize) -> String {
        // This power of 10 is just below 2^exponent, so the quotient is about as large as the mantissa.
        let tens = (self.exponent.max(0) as f64 * core::f64::consts::LOG10_2) as u32;
        let near = match BigInt::from_f64(self.mantissa) {
            Some(units) if !self.over(0).is_finite() => {
                ((units << self.exponent) / BigInt::from(10).pow(tens)).to_f64()
            }
            _ => None,
        };
        let text = format!("{:.places$e}", near.unwrap_or(self.over(0)));
        match text.split_once('e').filter(|_| near.is_some()) {
            Some((digits, power)) => format!("{digits}e{}", tens + power.parse().unwrap_or(0)),
            None => text,
        }
    }
}

impl Cyclotomic {
    /// Returns the real and imaginary parts. Each is right to the precision of an `f64`, however far the
    /// terms cancel, and is infinite if it is past the range of `f64`.
    pub fn to_complex(&self) -> (f64, f64) {
        let [re, im] = self.parts();
        (re.over(0), im.over(0))
    }

    /// Writes the real and imaginary parts in the form `1.20e400`, with this many places after the point. They may be
    /// past the range of `f64`, but only the first 15 digits are sure.
    #[doc(hidden)]
    pub fn to_scientific(&self, places: usize) -> [String; 2] {
        self.parts().map(|part| part.scientific(places))
    }

    /// Returns the absolute value, to the precision of an `f64`. It is infinite if it is past the range of
    /// `f64`.
    pub fn abs(&self) -> f64 {
        let (re, im) = self.to_complex();
        libm::hypot(re, im)
    }

    /// Returns the argument in radians, in (−π, π]. It is right to the precision of an `f64`, however large
    /// the number is.
    pub fn argument(&self) -> f64 {
        let [re, im] = self.parts();
        let scale = re.exponent.max(im.exponent);
        libm::atan2(im.over(scale), re.over(scale))
    }

    /// The loop ends because a part that is not 0 passes the error at some precision.
    fn parts(&self) -> [Scaled; 2] {
        let height = self.coefficients().iter().map(BigInt::bits).max().unwrap_or(0);
        let mut bits = FIRST_BITS;
        loop {
            let unit_exponent = height as i64 - bits as i64;
            let [re, im] = self.in_units(unit_exponent, bits + ROOT_GUARD_BITS);
            let settle = |part: &BigInt, is_real_part: bool| {
                if part.bits() >= SURE_BITS {
                    return Some(Scaled::new(part, unit_exponent));
                }
                (self.conjugate().negated_if(is_real_part) == *self).then_some(Scaled::ZERO)
            };
            if let Some(parts) = settle(&re, true).zip(settle(&im, false)) {
                return parts.into();
            }
            bits *= 2;
        }
    }

    /// The two parts in units of 2^unit_exponent, from a ζ with `root_bits` bits after the point.
    fn in_units(&self, unit_exponent: i64, root_bits: u64) -> [BigInt; 2] {
        let [cos, sin] = root_of_unity(self.order().get(), root_bits);
        let mut current = BigInt::ZERO;
        let mut previous = BigInt::ZERO;
        for c in self.coefficients().iter().rev() {
            checkpoint();
            let c = if unit_exponent < 0 { c << -unit_exponent } else { c >> unit_exponent };
            let next = c + ((&current * &cos) >> (root_bits - 1)) - &previous;
            previous = replace(&mut current, next);
        }
        [current - ((&previous * cos) >> root_bits), (previous * sin) >> root_bits]
    }
}

/// The cosine and sine of 2π/e with `bits` bits after the point, each within 4 units.
///
/// Newton's step z → z (1 − (z^e − 1)/e) turns an error δ into about eδ², so with e ≤ 2^12 it takes a
/// root of n right bits to one of more than 2n − 16.
fn root_of_unity(e: usize, bits: u64) -> [BigInt; 2] {
    const DOUBLE_BITS: u64 = 50;
    const LOST_BITS: u64 = 16;
    if bits <= DOUBLE_BITS {
        let (sin, cos) = libm::sincos(core::f64::consts::TAU / e as f64);
        return [cos, sin].map(|part| (libm::scalbn(part, bits as i32) as i64).into());
    }
    let known = (bits + LOST_BITS).div_ceil(2) + 1;
    let working = bits + LOST_BITS;
    let z = root_of_unity(e, known).map(|part| part << (working - known));
    let times = |[a, b]: &[BigInt; 2], [c, d]: &[BigInt; 2]| {
        checkpoint();
        [(a * c - b * d) >> working, (a * d + b * c) >> working]
    };
    let [re, im] = (0..e.ilog2()).rev().fold(z.clone(), |power, bit| {
        let square = times(&power, &power);
        if e >> bit & 1 == 1 { times(&square, &z) } else { square }
    });
    let one = BigInt::one() << working;
    times(&z, &[&one - (re - &one) / e, -im / e]).map(|part| part >> LOST_BITS)
}
