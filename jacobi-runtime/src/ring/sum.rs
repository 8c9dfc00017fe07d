//! The value that a generated evaluator returns.

use crate::ring::notation::write_sum;
use crate::{Cyclotomic, Order};
use alloc::boxed::Box;
use core::fmt;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// A Jacobi sum with `DEGREE` coefficients, from a module that `jacobi_order!` defined.
///
/// It needs no heap while its coefficients fit 64 bits. Its operators take what those of
/// [`Cyclotomic`] take, and give a `Cyclotomic`. For other arithmetic, use [`to_cyclotomic`](Self::to_cyclotomic).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sum<const DEGREE: usize> {
    order: Order,
    words: [i64; DEGREE],
    /// The coefficients, in place of `words`, exactly when one does not fit.
    big: Option<Box<[BigInt]>>,
}

impl<const DEGREE: usize> Sum<DEGREE> {
    pub(crate) const fn from_words(order: Order, words: [i64; DEGREE]) -> Self {
        Self { order, words, big: None }
    }

    pub(crate) fn from_big(order: Order, big: Box<[BigInt]>) -> Self {
        if big.iter().all(|c| c.to_i64().is_some()) {
            return Self::from_words(order, core::array::from_fn(|t| big[t].to_i64().unwrap_or(0)));
        }
        Self { order, words: [0; DEGREE], big: Some(big) }
    }

    /// The coefficients on 1, ζ, …, ζ^(DEGREE−1).
    pub fn coefficients(&self) -> [BigInt; DEGREE] {
        core::array::from_fn(|t| self.big.as_ref().map_or_else(|| self.words[t].into(), |big| big[t].clone()))
    }

    /// The coefficients as machine words, if they all fit.
    pub fn words(&self) -> Option<&[i64; DEGREE]> {
        self.big.is_none().then_some(&self.words)
    }

    /// The same element of Z\[ζ\], with its arithmetic.
    pub fn to_cyclotomic(&self) -> Cyclotomic {
        Cyclotomic::from_reduced(self.order, self.coefficients().into())
    }
}

/// Lets a generated program write a sum in place.
#[inline]
pub fn words_mut<const DEGREE: usize>(sum: &mut Sum<DEGREE>) -> &mut [i64; DEGREE] {
    &mut sum.words
}

impl<const DEGREE: usize> From<Sum<DEGREE>> for Cyclotomic {
    fn from(sum: Sum<DEGREE>) -> Self {
        sum.to_cyclotomic()
    }
}

impl<const DEGREE: usize> fmt::Display for Sum<DEGREE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(f, &self.coefficients())
    }
}

impl<const DEGREE: usize> fmt::Debug for Sum<DEGREE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Sum").field(&self.coefficients()).finish()
    }
}
