//! One term of an equation, in a field or over the rationals.

use jacobi::BigUint;

/// A coefficient, which may be 0, and the exponent of each unknown.
#[derive(Clone, Debug)]
pub(super) struct Term<C> {
    pub coefficient: C,
    pub exponents: Vec<BigUint>,
}
