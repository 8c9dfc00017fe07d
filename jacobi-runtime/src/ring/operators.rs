//! The operators of [`Cyclotomic`] and [`Sum`], with each other and with integers.

use crate::{Cyclotomic, Order, Sum};
use alloc::borrow::Cow;
use core::borrow::Borrow;
use core::ops;
use num_bigint::{BigInt, BigUint};

/// The right side of an operator. The trait cannot be named from outside, so the list is ours to extend.
pub trait Operand {
    /// The value in Z\[ζ\]. An integer takes the order that is given.
    fn in_ring(&self, order: Order) -> Cow<'_, Cyclotomic>;
}

impl<T: Borrow<Cyclotomic>> Operand for T {
    fn in_ring(&self, _: Order) -> Cow<'_, Cyclotomic> {
        Cow::Borrowed(self.borrow())
    }
}

impl<const DEGREE: usize> Operand for Sum<DEGREE> {
    fn in_ring(&self, _: Order) -> Cow<'_, Cyclotomic> {
        Cow::Owned(self.to_cyclotomic())
    }
}

impl<const DEGREE: usize> Operand for &Sum<DEGREE> {
    fn in_ring(&self, _: Order) -> Cow<'_, Cyclotomic> {
        Cow::Owned(self.to_cyclotomic())
    }
}

/// Implements one operator with a number on the left, and its assignment.
macro_rules! operator {
    ($name:ident, $method:ident, $assign:ident, $assign_method:ident, $coefficients:expr) => {
        impl<T: Operand> ops::$name<T> for &Cyclotomic {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                self.combine(&other.in_ring(self.order()), $coefficients)
            }
        }
        impl<T: Operand> ops::$name<T> for Cyclotomic {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                (&self).$method(other)
            }
        }
        impl<T: Operand> ops::$assign<T> for Cyclotomic {
            fn $assign_method(&mut self, other: T) {
                *self = ops::$name::$method(&*self, other);
            }
        }
        impl<T: Operand, const DEGREE: usize> ops::$name<T> for &Sum<DEGREE> {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                self.to_cyclotomic().$method(other)
            }
        }
        impl<T: Operand, const DEGREE: usize> ops::$name<T> for Sum<DEGREE> {
            type Output = Cyclotomic;
            fn $method(self, other: T) -> Cyclotomic {
                (&self).$method(other)
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, |x, y| x.zip(y, |a, b| a + b));
operator!(Sub, sub, SubAssign, sub_assign, |x, y| x.zip(y, |a, b| a - b));
operator!(Mul, mul, MulAssign, mul_assign, Cyclotomic::product);

/// Implements the three operators with an integer on the left of one type of number.
macro_rules! on_the_left {
    ($integer:ty, $number:ty $(, $degree:ident)?) => {
        impl$(<const $degree: usize>)? ops::Add<$number> for $integer {
            type Output = Cyclotomic;
            #[inline]
            fn add(self, other: $number) -> Cyclotomic {
                other + self
            }
        }
        impl$(<const $degree: usize>)? ops::Sub<$number> for $integer {
            type Output = Cyclotomic;
            #[inline]
            fn sub(self, other: $number) -> Cyclotomic {
                -(other - self)
            }
        }
        impl$(<const $degree: usize>)? ops::Mul<$number> for $integer {
            type Output = Cyclotomic;
            #[inline]
            fn mul(self, other: $number) -> Cyclotomic {
                other * self
            }
        }
    };
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Operand for $integer {
            #[inline]
            fn in_ring(&self, order: Order) -> Cow<'_, Cyclotomic> {
                Cow::Owned(Cyclotomic::new(order, [BigInt::from(self.clone())]))
            }
        }
        on_the_left!($integer, Cyclotomic);
        on_the_left!($integer, &Cyclotomic);
        on_the_left!($integer, Sum<DEGREE>, DEGREE);
        on_the_left!($integer, &Sum<DEGREE>, DEGREE);
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, BigUint);

impl Operand for &BigInt {
    fn in_ring(&self, order: Order) -> Cow<'_, Cyclotomic> {
        BigInt::in_ring(self, order)
    }
}

impl Operand for &BigUint {
    fn in_ring(&self, order: Order) -> Cow<'_, Cyclotomic> {
        BigUint::in_ring(self, order)
    }
}

impl ops::Neg for Cyclotomic {
    type Output = Self;
    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

impl ops::Neg for &Cyclotomic {
    type Output = Cyclotomic;
    fn neg(self) -> Cyclotomic {
        -self.clone()
    }
}

impl<const DEGREE: usize> ops::Neg for Sum<DEGREE> {
    type Output = Cyclotomic;
    fn neg(self) -> Cyclotomic {
        -&self
    }
}

impl<const DEGREE: usize> ops::Neg for &Sum<DEGREE> {
    type Output = Cyclotomic;
    fn neg(self) -> Cyclotomic {
        -self.to_cyclotomic()
    }
}
