//! Limbs of 52 bits, in terms of the few instructions of AVX-512 IFMA that they need.
//!
//! The processor supplies those instructions in `x86`. The tests also run this source on a model of them, so that it
//! is tested on every machine.

use super::Lanes;

/// Each instruction acts on every lane of 64 bits, and wraps.
pub(crate) trait Instructions: Copy {
    type Register: pulp::bytemuck::Pod;

    /// Runs code that is compiled for these instructions.
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T;
    fn broadcast(self, word: u64) -> Self::Register;
    fn plus(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn minus(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// A shift by 52 bits to the right, which keeps the sign.
    fn signed_shift(self, a: Self::Register) -> Self::Register;
    /// Multiplies the low 52 bits of a and of b, and adds the low 52 bits of the product to `sum`.
    fn add_low_half(self, sum: Self::Register, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The same with the high 52 bits of the product.
    fn add_high_half(self, sum: Self::Register, a: Self::Register, b: Self::Register) -> Self::Register;
}

impl<I: Instructions> Lanes for I {
    type Vector = I::Register;
    type Column = (I::Register, I::Register);
    const TILE: usize = 4;

    #[inline(always)]
    fn bits(self) -> u32 {
        52
    }

    #[inline(always)]
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        self.enabled(work)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.broadcast(word)
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.plus(a, b)
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.minus(a, b)
    }

    #[inline(always)]
    fn carry(self, a: Self::Vector) -> (Self::Vector, Self::Vector) {
        // No column of long limbs reaches 2^63.
        self.signed_carry(a)
    }

    #[inline(always)]
    fn low_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_low_half(self.splat(0), a, b)
    }

    #[inline(always)]
    fn join(self, a: Self::Column, b: Self::Column) -> Self::Column {
        (self.add(a.0, b.0), self.add(a.1, b.1))
    }

    #[inline(always)]
    fn signed_carry(self, a: Self::Vector) -> (Self::Vector, Self::Vector) {
        (self.and(a, self.splat((1 << 52) - 1)), self.signed_shift(a))
    }

    #[inline(always)]
    fn column(self, a: Self::Vector) -> Self::Column {
        (a, self.splat(0))
    }

    #[inline(always)]
    fn mul_add(self, (low, high): Self::Column, a: Self::Vector, b: Self::Vector) -> Self::Column {
        (self.add_low_half(low, a, b), self.add_high_half(high, a, b))
    }

    #[inline(always)]
    fn split(self, column: Self::Column) -> Self::Column {
        column
    }
}

/// The instructions as Intel's manual defines them, on one lane.
#[cfg(test)]
#[derive(Clone, Copy)]
pub(super) struct Model;

#[cfg(test)]
impl Instructions for Model {
    type Register = u64;

    fn enabled<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn broadcast(self, word: u64) -> u64 {
        word
    }

    fn plus(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    fn minus(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    fn signed_shift(self, a: u64) -> u64 {
        (a as i64 >> 52) as u64
    }

    fn add_low_half(self, sum: u64, a: u64, b: u64) -> u64 {
        sum.wrapping_add(a.wrapping_mul(b) % (1 << 52))
    }

    fn add_high_half(self, sum: u64, a: u64, b: u64) -> u64 {
        sum.wrapping_add(((u128::from(a % (1 << 52)) * u128::from(b % (1 << 52))) >> 52) as u64)
    }
}
