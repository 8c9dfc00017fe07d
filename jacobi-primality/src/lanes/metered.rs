//! A ring that tells how far a powering has come, since one can take a minute.

use jacobi::{BigInt, Ring};
use std::cell::Cell;

const REDUCTIONS_PER_REPORT: u64 = 512;
/// A powering takes a square for each bit, and a product for about every seventh.
const PRODUCTS_PER_BIT: f64 = 1.15;

/// The ring R, counting its reductions: a product in Z\[ζ\]/N has one for each coefficient.
pub(crate) struct Metered<'a, R> {
    ring: R,
    reductions: Cell<u64>,
    expected: f64,
    report: &'a dyn Fn(f64),
}

impl<'a, R> Metered<'a, R> {
    /// For one powering in this degree, to an exponent of this many bits. `report` gets the fraction done.
    pub fn new(ring: R, degree: usize, bits: u64, report: &'a dyn Fn(f64)) -> Self {
        let expected = PRODUCTS_PER_BIT * degree as f64 * bits as f64;
        Self { ring, reductions: Cell::new(0), expected, report }
    }
}

impl<R: Ring> Ring for Metered<'_, R> {
    type Element = R::Element;
    type Product = R::Product;

    fn integer(&self, n: &BigInt) -> R::Element {
        self.ring.integer(n)
    }

    fn equal(&self, a: &R::Element, b: &R::Element) -> bool {
        self.ring.equal(a, b)
    }

    fn add(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.add(a, b)
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Product {
        self.ring.mul(a, b)
    }

    fn square(&self, a: &R::Element) -> R::Product {
        self.ring.square(a)
    }

    fn add_product(&self, sum: &mut R::Product, term: &R::Product) {
        self.ring.add_product(sum, term);
    }

    fn sub_product(&self, sum: &mut R::Product, term: &R::Product) {
        self.ring.sub_product(sum, term);
    }

    fn reduce(&self, product: R::Product) -> R::Element {
        let reductions = self.reductions.get() + 1;
        self.reductions.set(reductions);
        if reductions.is_multiple_of(REDUCTIONS_PER_REPORT) {
            (self.report)(f64::min(reductions as f64 / self.expected, 1.0));
        }
        self.ring.reduce(product)
    }
}
