//! The lanes as a [`ToomRing`]. Its values return their buffers when dropped, so that a kernel's many
//! temporaries cost no allocation and stay in the cache.

use super::montgomery::tiled;
use super::{Lanes, Montgomery};
use jacobi::{BigInt, BigUint, ToomRing};
use num_integer::Integer;
use std::cell::{Cell, RefCell};

const REDUCTIONS_PER_REPORT: u64 = 512;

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

impl<V> AsRef<[V]> for Limbs<'_, V> {
    #[inline(always)]
    fn as_ref(&self) -> &[V] {
        &self.limbs
    }
}

impl<V> Drop for Limbs<'_, V> {
    #[inline(never)]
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

pub(crate) struct Workspace<'r, L: Lanes> {
    arithmetic: Montgomery<L>,
    elements: Pool<L::Vector>,
    products: Pool<L::Vector>,
    /// R² mod N, in every lane.
    r_squared: Vec<L::Vector>,
    /// A powering can take a minute, so `report` is told how many reductions there have been.
    reductions: Cell<u64>,
    report: &'r dyn Fn(u64),
}

/// Runs a method of the arithmetic, inlined into code that is compiled for the lanes.
macro_rules! vectorized {
    ($workspace:ident.$method:ident($($argument:expr),*)) => {{
        let arithmetic = &$workspace.arithmetic;
        arithmetic.lanes.vectorize(
            #[inline(always)]
            || tiled!(arithmetic.$method($($argument),*)),
        )
    }};
}

impl<'r, L: Lanes> Workspace<'r, L> {
    pub fn new(arithmetic: Montgomery<L>, report: &'r dyn Fn(u64)) -> Self {
        let pool = |length| Pool { length, spare: RefCell::default() };
        let n = arithmetic.limbs.len();
        let value = (BigUint::from(1u8) << (2 * n * arithmetic.lanes.bits() as usize)) % &arithmetic.modulus;
        let mut r_squared = arithmetic.limbs.clone();
        Montgomery::scatter(arithmetic.lanes, &mut r_squared, std::iter::repeat(&value));
        Self {
            arithmetic,
            elements: pool(n),
            products: pool(2 * n),
            r_squared,
            reductions: Cell::new(0),
            report,
        }
    }

    /// The element with one integer in each lane. Lanes past the last get 0.
    pub fn load<'a>(&self, values: impl Iterator<Item = &'a BigInt>) -> Limbs<'_, L::Vector> {
        self.enter(values.map(|value| self.residue(value)).collect::<Vec<_>>().iter())
    }

    /// A residue from 0 to N.
    fn residue(&self, value: &BigInt) -> BigUint {
        let n = &self.arithmetic.modulus;
        match value.magnitude().mod_floor(n) {
            size if *value < BigInt::ZERO => n - size,
            size => size,
        }
    }

    fn enter<'a>(&self, residues: impl Iterator<Item = &'a BigUint>) -> Limbs<'_, L::Vector> {
        let mut raw = self.elements.take();
        Montgomery::scatter(self.arithmetic.lanes, &mut raw.limbs, residues);
        self.reduce(&self.multiply(&raw.limbs, &self.r_squared).limbs)
    }

    /// The residue in each lane, in 0..N.
    pub fn store(&self, element: &Limbs<L::Vector>) -> Vec<BigUint> {
        let mut padded = element.limbs.to_vec();
        padded.resize(self.products.length, self.arithmetic.lanes.splat(0));
        let plain = self.reduce(&padded);
        // A reduced element is below 3N.
        let n = &self.arithmetic.modulus;
        let least = |value| (0..2).fold(value, |value, _| if value >= *n { value - n } else { value });
        Montgomery::gather(self.arithmetic.lanes, &plain.limbs).map(least).collect()
    }

    /// For each lane, the residues of all these elements.
    pub fn store_all(&self, elements: &[Limbs<L::Vector>]) -> Vec<Vec<BigUint>> {
        let mut columns: Vec<_> = elements.iter().map(|element| self.store(element)).collect();
        (0..size_of::<L::Vector>() / 8)
            .map(|lane| columns.iter_mut().map(|column| std::mem::take(&mut column[lane])).collect())
            .collect()
    }

    /// The limbs of N itself, which are no reduced element.
    #[cfg(test)]
    pub(super) fn modulus(&self) -> Limbs<'_, L::Vector> {
        let mut limbs = self.elements.take();
        limbs.limbs.copy_from_slice(&self.arithmetic.limbs);
        limbs
    }

    fn multiply(&self, a: &[L::Vector], b: &[L::Vector]) -> Limbs<'_, L::Vector> {
        let mut product = self.products.take();
        vectorized!(self.mul(&mut product.limbs, a, b));
        product
    }

    fn weigh(&self, out: &mut [L::Vector], sources: &[Limbs<L::Vector>], terms: &[(usize, i32)]) {
        // Finding a source costs more than two of its limbs, so the single lane takes four where it can.
        if L::TILE < 4 && out.len().is_multiple_of(4) {
            return self.arithmetic.weighted_sum::<4>(out, sources, terms);
        }
        vectorized!(self.weighted_sum(out, sources, terms));
    }

    /// a + b.
    pub(super) fn sum(&self, a: &Limbs<L::Vector>, b: &Limbs<L::Vector>) -> Limbs<'_, L::Vector> {
        let mut sum = self.elements.take();
        vectorized!(self.weighted_sum(&mut sum.limbs, &[a.as_ref(), b.as_ref()], &[(0, 1), (1, 1)]));
        sum
    }

    /// The most products that may be accumulated before they are carried. Two such sums still fit a signed word.
    pub(super) fn max_uncarried(&self) -> u64 {
        1 << 61u32.saturating_sub(self.arithmetic.lanes.bits())
    }

    /// Adds or subtracts limb by limb, and carries nothing.
    pub(super) fn accumulate(&self, sum: &mut Limbs<L::Vector>, term: &Limbs<L::Vector>, subtract: bool) {
        let lanes = self.arithmetic.lanes;
        let pairs = sum.limbs.iter_mut().zip(&term.limbs);
        lanes.vectorize(
            #[inline(always)]
            || match subtract {
                true => pairs.for_each(
                    #[inline(always)]
                    |(x, &y)| *x = lanes.sub(*x, y),
                ),
                false => pairs.for_each(
                    #[inline(always)]
                    |(x, &y)| *x = lanes.add(*x, y),
                ),
            },
        );
    }

    /// Brings accumulated limbs back to two's complement.
    pub(super) fn carry(&self, sum: &mut Limbs<L::Vector>) {
        let lanes = self.arithmetic.lanes;
        lanes.vectorize(
            #[inline(always)]
            || {
                let mut carry = lanes.splat(0);
                for limb in &mut sum.limbs {
                    (*limb, carry) = lanes.signed_carry(lanes.add(*limb, carry));
                }
            },
        );
    }

    pub(super) fn reduce(&self, product: &[L::Vector]) -> Limbs<'_, L::Vector> {
        self.reductions.update(|count| count + 1);
        if self.reductions.get().is_multiple_of(REDUCTIONS_PER_REPORT) {
            (self.report)(self.reductions.get());
        }
        let mut element = self.elements.take();
        vectorized!(self.reduce(&mut element.limbs, product));
        element
    }
}

impl<'a, L: Lanes> ToomRing for &'a Workspace<'_, L> {
    type Operand = Limbs<'a, L::Vector>;
    type Unreduced = Limbs<'a, L::Vector>;

    fn characteristic(&self) -> &BigUint {
        &self.arithmetic.modulus
    }

    fn operand(&self, n: &BigInt) -> Self::Operand {
        self.enter(std::iter::repeat(&self.residue(n)))
    }

    fn weighted_sum(&self, operands: &[Self::Operand], terms: &[(usize, i32)]) -> Self::Operand {
        let mut sum = self.elements.take();
        self.weigh(&mut sum.limbs, operands, terms);
        sum
    }

    fn product(&self, a: &Self::Operand, b: Option<&Self::Operand>) -> Self::Unreduced {
        if let Some(b) = b {
            return self.multiply(&a.limbs, &b.limbs);
        }
        let mut product = self.products.take();
        vectorized!(self.square(&mut product.limbs, &a.limbs));
        product
    }

    fn reduce_weighted(&self, products: &[Self::Unreduced], terms: &[(usize, i32)]) -> Self::Operand {
        if let [(place, 1)] = *terms {
            return self.reduce(&products[place].limbs);
        }
        let mut sum = self.products.take();
        self.weigh(&mut sum.limbs, products, terms);
        self.reduce(&sum.limbs)
    }
}
