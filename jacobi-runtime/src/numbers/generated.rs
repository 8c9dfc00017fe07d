//! What the modules of `jacobi_order!` have in common.

use crate::error::Result;
use crate::{Cyclotomic, CyclotomicNumbers};
use core::fmt::{Debug, Display};
use core::ops::Deref;

/// The type `Numbers` of every module that `jacobi_order!` defines, for code that is generic over the order.
/// The documentation of that macro has an example.
///
/// To get the numbers of a field, give `Character::new(field, N::ORDER)?.numbers()?` to [`new`](Self::new),
/// which is what `jacobi::count` does.
pub trait GeneratedNumbers: Deref<Target = CyclotomicNumbers> + Clone + Debug + Eq {
    /// The order e.
    const ORDER: usize;
    /// φ(e), the number of coefficients of a sum.
    const DEGREE: usize;
    /// The number of minimal cyclotomic numbers.
    const CLASSES: usize;
    /// The module's [`Sum`](crate::Sum).
    type Sum: Into<Cyclotomic> + Clone + Debug + Display + Eq;
    /// All e sums: an array or a `Vec`.
    type Sums: AsRef<[Self::Sum]> + IntoIterator<Item = Self::Sum>;

    /// Takes numbers from any source, if they have this order.
    fn new(numbers: CyclotomicNumbers) -> Result<Self>;

    /// J(1,n) in the plus-one convention, with n taken mod e.
    fn jacobi_sum(&self, n: usize) -> Self::Sum;

    /// J(1,0), …, J(1,e−1) in the plus-one convention.
    fn jacobi_sums(&self) -> Self::Sums;
}
