//! The order of a character, its parity, and the two conventions for a Jacobi sum.

use crate::error::{Result, refuse};
use crate::integers::divisors::totient;
use core::fmt;

/// The order e of a character, from 2 to [`Order::MAX`].
///
/// ```
/// # use jacobi_runtime as jacobi;
/// let order = jacobi::Order::new(49)?;
/// assert_eq!(order.degree(), 42);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Order(usize);

impl Order {
    /// The largest order supported.
    pub const MAX: usize = 4096;

    /// Checks that e is in range.
    pub fn new(e: usize) -> Result<Self> {
        match e {
            0 | 1 => refuse!(Invalid, "the order must be at least 2, not {e}"),
            2..=Self::MAX => Ok(Self(e)),
            _ => refuse!(Limit, "the order is too large: the limit is {}", Self::MAX),
        }
    }

    /// For an e that was checked when its code was generated.
    pub(crate) const fn unchecked(e: usize) -> Self {
        Self(e)
    }

    /// The order e itself.
    pub const fn get(self) -> usize {
        self.0
    }

    /// φ(e), the number of coefficients of an element of Z\[ζ\].
    pub fn degree(self) -> usize {
        totient(self.0)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The value of χ(−1), which decides how the cyclotomic numbers fall into classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Parity {
    /// χ(−1) = 1: k = (q−1)/e is even, or q is a power of 2.
    #[default]
    Even,
    /// χ(−1) = −1: p and k are both odd, which needs an even order.
    Odd,
}

impl Parity {
    /// The parity of the field of q elements, for q ≡ 1 mod e.
    pub(crate) fn of(q: &crate::BigUint, order: Order) -> Self {
        let k = q / order.get();
        if q.bit(0) && k.bit(0) { Self::Odd } else { Self::Even }
    }

    /// h = ind(−1) mod e.
    pub(crate) const fn shift(self, e: usize) -> usize {
        match self {
            Self::Even => 0,
            Self::Odd => e / 2,
        }
    }

    /// Whether χ^n(−1) = −1.
    pub(crate) const fn negates(self, n: usize) -> bool {
        matches!(self, Self::Odd) && n % 2 == 1
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Even => "even",
            Self::Odd => "odd",
        })
    }
}

/// Which sum J(i,j) stands for. The two differ by the factor χ^i(−1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Convention {
    /// Σ χ^i(v) χ^j(v+1), as in the paper.
    #[default]
    PlusOne,
    /// Σ χ^i(v) χ^j(1−v), as in Sage, FLINT, PARI and the textbooks.
    OneMinus,
}

impl Convention {
    /// Whether J(i,j) is minus the symmetric sum J′(i,j).
    pub(crate) const fn negates(self, parity: Parity, i: usize, j: usize) -> bool {
        match self {
            Self::PlusOne => parity.negates(j),
            Self::OneMinus => parity.negates(i ^ j),
        }
    }
}

impl fmt::Display for Convention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::PlusOne => "plus-one",
            Self::OneMinus => "one-minus",
        })
    }
}
