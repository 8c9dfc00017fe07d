//! The zeta function of a curve, by its numerator.

use crate::error::{Result, refuse};
use jacobi::{BigInt, BigUint, Field};
use num_traits::{One, Signed};

/// The zeta function L(T) / (1 − T)(1 − qT) of a smooth projective curve.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Zeta {
    q: BigUint,
    polynomial: Vec<BigInt>,
}

impl Zeta {
    /// Takes the size q of a [`Field`], and the coefficients of L from the constant upwards. Refuses them
    /// unless q is a prime power, L(0) = 1, the functional equation and Weil's bound hold, and neither
    /// count of points is negative.
    pub fn new(q: BigUint, polynomial: Vec<BigInt>) -> Result<Self> {
        Self::over(&Field::new(q)?, polynomial)
    }

    /// [`new`](Self::new), without testing the size of a field again.
    pub fn over(field: &Field, polynomial: Vec<BigInt>) -> Result<Self> {
        let zeta = Self { q: field.size().clone(), polynomial };
        let genus = zeta.genus();
        let q = BigInt::from(zeta.q.clone());
        if zeta.polynomial.len().is_multiple_of(2) || !zeta.polynomial[0].is_one() {
            refuse!(Invalid, "an L-polynomial starts with 1, and has an even degree");
        }
        let mut power = BigInt::one();
        for step in 1..=genus {
            power *= &q;
            if zeta.polynomial[genus + step] != &zeta.polynomial[genus - step] * &power {
                refuse!(Invalid, "the L-polynomial fails the functional equation at T^{}", genus + step);
            }
        }
        let trace = zeta.trace();
        if trace.pow(2) > &q * (2 * genus) * (2 * genus)
            || trace > q + 1
            || !zeta.polynomial.iter().sum::<BigInt>().is_positive()
        {
            refuse!(Invalid, "the L-polynomial has a trace or a value at 1 that no curve has");
        }
        Ok(zeta)
    }

    /// The size q of the field.
    pub fn field_size(&self) -> &BigUint {
        &self.q
    }

    /// The genus g.
    pub fn genus(&self) -> usize {
        self.polynomial.len() / 2
    }

    /// The 2g + 1 coefficients of L, from the constant 1 upwards.
    pub fn polynomial(&self) -> &[BigInt] {
        &self.polynomial
    }

    /// The trace of Frobenius, which is q + 1 less the points.
    pub fn trace(&self) -> BigInt {
        self.polynomial.get(1).map_or(BigInt::ZERO, |c| -c)
    }

    /// The number of points over F_q.
    pub fn points(&self) -> BigUint {
        (BigInt::from(&self.q + 1u8) - self.trace()).into_parts().1
    }

    /// L(1), the order of the Jacobian over F_q.
    pub fn jacobian(&self) -> BigUint {
        self.polynomial.iter().sum::<BigInt>().into_parts().1
    }
}
