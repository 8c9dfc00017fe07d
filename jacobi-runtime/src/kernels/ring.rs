//! Coefficient rings, and the kernels that multiply polynomials over them.

use crate::error::{Result, refuse};
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// A commutative ring of coefficients, such as Z/N, in which multiplying and reducing are separate steps.
///
/// A kernel adds a few elements, multiplies, adds and subtracts the products, and reduces once for each
/// coefficient of its result. So only [`reduce`](Self::reduce) has to keep values small. The constants of
/// [`Kernel`] say how large the other values can grow.
pub trait Ring {
    /// A coefficient, or a short sum of them.
    type Element: Clone;
    /// A signed sum of unreduced products.
    type Product;

    /// Returns the image of an integer in the ring.
    fn integer(&self, n: &BigInt) -> Self::Element;
    /// Whether two results of `integer` or `reduce` are the same in the ring.
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool;
    /// Returns a + b, which need not be reduced.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Returns the product a · b, which need not be reduced.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Product;
    /// Returns the square a², which need not be reduced.
    fn square(&self, a: &Self::Element) -> Self::Product {
        self.mul(a, a)
    }
    /// Adds `term` to `sum`.
    fn add_product(&self, sum: &mut Self::Product, term: &Self::Product);
    /// Subtracts `term` from `sum`.
    fn sub_product(&self, sum: &mut Self::Product, term: &Self::Product);
    /// Reduces a sum of products to the element that it stands for.
    fn reduce(&self, product: Self::Product) -> Self::Element;
}

/// Multiplication in R\[x\]/Φ_e, where Φ_e is the cyclotomic polynomial of one order e and R is any [`Ring`].
///
/// `jacobi_ring!` implements this trait, and nothing else should.
pub trait Kernel {
    /// The order e.
    const ORDER: usize;
    /// The most coefficients that are added up into one operand of [`Ring::mul`].
    const SUM_TERMS: usize;
    /// The most products that are added or subtracted into one argument of [`Ring::reduce`].
    const PRODUCT_TERMS: usize;

    /// Returns a · b, or a² if b is `None`. The operands and the result each have φ(e) coefficients.
    fn multiply<R: Ring>(ring: &R, a: &[R::Element], b: Option<&[R::Element]>) -> Vec<R::Element>;
}

/// The ring Z/N on big integers. Its reduced elements are the integers from 0 to N − 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Modulus(pub(super) BigInt);

impl Modulus {
    /// Makes the ring Z/N. It fails unless N ≥ 2.
    pub fn new(n: impl Into<BigInt>) -> Result<Self> {
        let n = n.into();
        if n < 2.into() {
            refuse!(Invalid, "a modulus must be at least 2, not {n}");
        }
        Ok(Self(n))
    }
}

impl Ring for Modulus {
    type Element = BigUint;
    type Product = BigInt;

    fn integer(&self, n: &BigInt) -> BigUint {
        n.mod_floor(&self.0).into_parts().1
    }

    fn equal(&self, a: &BigUint, b: &BigUint) -> bool {
        a == b
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a + b
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigInt {
        (a * b).into()
    }

    fn add_product(&self, sum: &mut BigInt, term: &BigInt) {
        *sum += term;
    }

    fn sub_product(&self, sum: &mut BigInt, term: &BigInt) {
        *sum -= term;
    }

    fn reduce(&self, product: BigInt) -> BigUint {
        self.integer(&product)
    }
}
