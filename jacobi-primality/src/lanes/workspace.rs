//! The lanes as a [`Ring`]. Its values return their buffers when dropped, so that a kernel's many
//! temporaries cost no allocation and stay in the cache.

use super::{Lanes, Montgomery};
use jacobi::{BigInt, BigUint, Ring};
use num_integer::Integer;
use std::cell::RefCell;

/// Spare buffers of one length.
struct Pool<V> {
    length: usize,
    spare: RefCell<Vec<Box<[V]>>>,
}

impl<V: pulp::bytemuck::Pod> Pool<V> {
    /// A buffer with arbitrary contents.
    #[inline(always)]
    fn take(&self) -> Limbs<'_, V> {
        let spare = self.spare.borrow_mut().pop();
        Limbs { limbs: spare.unwrap_or_else(|| self.allocate()), pool: self }
    }

    #[cold]
    fn allocate(&self) -> Box<[V]> {
        vec![V::zeroed(); self.length].into()
    }
}

pub(crate) struct Limbs<'a, V> {
    limbs: Box<[V]>,
    pool: &'a Pool<V>,
}

impl<V> Drop for Limbs<'_, V> {
    fn drop(&mut self) {
        self.pool.spare.borrow_mut().push(std::mem::take(&mut self.limbs));
    }
}

impl<V: pulp::bytemuck::Pod> Clone for Limbs<'_, V> {
    fn clone(&self) -> Self {
        let mut copy = self.pool.take();
        copy.limbs.copy_from_slice(&self.limbs);
        copy
    }
}

pub(crate) struct Workspace<L: Lanes> {
    arithmetic: Montgomery<L>,
    elements: Pool<L::Vector>,
    products: Pool<L::Vector>,
    /// R² mod N.
    r_squared: BigUint,
}

impl<L: Lanes> Workspace<L> {
    pub fn new(arithmetic: Montgomery<L>) -> Self {
        let pool = |length| Pool { length, spare: RefCell::default() };
        let n = arithmetic.limbs.len();
        let r_squared =
            (BigUint::from(1u8) << (2 * n * arithmetic.lanes.bits() as usize)) % &arithmetic.modulus;
        Self { arithmetic, elements: pool(n), products: pool(2 * n), r_squared }
    }

    /// Limbs that are not in Montgomery form.
    fn raw<'a>(&self, values: impl Iterator<Item = &'a BigUint>) -> Limbs<'_, L::Vector> {
        let mut element = self.elements.take();
        Montgomery::scatter(self.arithmetic.lanes, &mut element.limbs, values);
        element
    }

    /// The element with one integer in each lane, repeating them to fill the lanes.
    pub fn load(&self, values: &[BigInt]) -> Limbs<'_, L::Vector> {
        let modulus = BigInt::from(self.arithmetic.modulus.clone());
        let values: Vec<_> = values.iter().map(|value| value.mod_floor(&modulus).into_parts().1).collect();
        self.reduce(self.mul(&self.raw(values.iter().cycle()), &self.raw(std::iter::repeat(&self.r_squared))))
    }

    /// The residue in each lane, in 0..N.
    pub fn store<'a>(&'a self, element: &Limbs<'a, L::Vector>) -> Vec<BigUint> {
        let plain = self.reduce(self.mul(element, &self.raw(std::iter::repeat(&1u8.into()))));
        Montgomery::gather(self.arithmetic.lanes, &plain.limbs)
            .map(|value| value % &self.arithmetic.modulus)
            .collect()
    }
}

/// Runs a body that is inlined into code compiled for the lanes.
macro_rules! vectorized {
    ($workspace:ident, $body:expr) => {
        $workspace.arithmetic.lanes.vectorize(
            #[inline(always)]
            || $body,
        )
    };
}

impl<'a, L: Lanes> Ring for &'a Workspace<L> {
    type Element = Limbs<'a, L::Vector>;
    type Product = Limbs<'a, L::Vector>;

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.load(std::slice::from_ref(n))
    }

    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.store(a) == self.store(b)
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = self.elements.take();
        vectorized!(self, self.arithmetic.add(&mut sum.limbs, &a.limbs, &b.limbs));
        sum
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Product {
        let mut product = self.products.take();
        vectorized!(self, self.arithmetic.mul(&mut product.limbs, &a.limbs, &b.limbs));
        product
    }

    fn square(&self, a: &Self::Element) -> Self::Product {
        let mut product = self.products.take();
        vectorized!(self, self.arithmetic.square(&mut product.limbs, &a.limbs));
        product
    }

    fn add_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        vectorized!(
            self,
            for (sum, &term) in sum.limbs.iter_mut().zip(&term.limbs) {
                *sum = self.arithmetic.lanes.add(*sum, term);
            }
        );
    }

    fn sub_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        vectorized!(
            self,
            for (sum, &term) in sum.limbs.iter_mut().zip(&term.limbs) {
                *sum = self.arithmetic.lanes.sub(*sum, term);
            }
        );
    }

    fn reduce(&self, mut product: Self::Product) -> Self::Element {
        let mut element = self.elements.take();
        vectorized!(self, self.arithmetic.reduce(&mut element.limbs, &mut product.limbs));
        element
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{Backend, with_backend};

    /// 10(a + b)² − 10ab − 50b², which may have either sign.
    fn check<L: Lanes>(lanes: L, n: &BigInt) {
        let workspace = &Workspace::new(Montgomery::new(lanes, n.magnitude()));
        let values = |seed: u32| -> Vec<BigInt> {
            (0..8).map(|lane| BigInt::from(seed).modpow(&(lane * 5000).into(), n) - 2).collect()
        };
        let (a, b) = (values(3), values(7));
        let (x, y) = (workspace.load(&a), workspace.load(&b));
        let (sum, cross, square) =
            (workspace.square(&workspace.add(&x, &y)), workspace.mul(&x, &y), workspace.square(&y));
        let mut total = sum.clone();
        (1..10).for_each(|_| workspace.add_product(&mut total, &sum));
        (0..10).for_each(|_| workspace.sub_product(&mut total, &cross));
        (0..50).for_each(|_| workspace.sub_product(&mut total, &square));
        for (found, (a, b)) in workspace.store(&workspace.reduce(total)).into_iter().zip(a.iter().zip(&b)) {
            let expected: BigInt = 10 * (a + b).pow(2) - 10 * a * b - 50 * b * b;
            assert_eq!(BigInt::from(found), expected.mod_floor(n), "{} bits", n.bits());
        }
    }

    #[test]
    fn every_backend_equals_big_integers() {
        for bits in (2..450).step_by(13).chain([41, 93, 353, 665, 888, 889, 997, 1445, 3545, 3546, 9966]) {
            for n in [(BigInt::from(1) << bits) - 1, (BigInt::from(1) << (bits - 1)) + 1] {
                Backend::available().for_each(|backend| with_backend!(backend, |lanes| check(lanes, &n)));
            }
        }
    }
}
