//! Arithmetic in Z\[ζ\]/N and in its factors, for primality tests.
//!
//! Here N is the number under test, and ζ is a root of unity of order e, whose minimal polynomial is Φ_e. A
//! *kernel* is a routine that multiplies two polynomials modulo a fixed one. All kernels come from one
//! scheme, [`Karatsuba`], which is used in two ways:
//!
//! | | As generated code, modulo Φ_e | As a table of weights, modulo any small monic polynomial |
//! |---|---|---|
//! | The kernel | A [`Kernel`] from `jacobi_ring!` | A [`Toom`], which may also interpolate |
//! | The ring | [`CyclotomicRing`] | [`PolynomialRing`] |
//! | Its coefficients | A [`Ring`]: [`MontgomeryRing`], [`Modulus`] or your own | A [`ToomRing`]: [`Modulus`] or your own |
//!
//! A [`CyclotomicFactor`] is a smaller ring that a proof of primality may use in place of Z\[ζ\]/N.

// The functions of this folder are `#[inline]`, so that only a crate that calls them compiles them.

mod factor;
mod karatsuba;
mod limbs;
mod montgomery;
mod polynomial;
mod power;
mod ring;
mod search;
mod toom;

use crate::error::{Result, refuse};
use crate::integers::divisors::inverse;
use crate::ring::phi::Phi;
use crate::{Cyclotomic, Order};
use alloc::vec::Vec;
pub use factor::CyclotomicFactor;
pub use karatsuba::{Assembly, Karatsuba, Split, Update};
pub use montgomery::MontgomeryRing;
use num_bigint::{BigInt, BigUint};
pub use polynomial::{PolynomialRing, ToomRing};
pub use ring::{Kernel, Modulus, Ring};
pub use toom::Toom;
#[doc(hidden)]
pub use {
    polynomial::{Scaled, ScaledRing},
    search::Guess,
};

/// An element of a [`CyclotomicRing`] or a [`PolynomialRing`], with coefficients of type `E`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residue<E>(Vec<E>);

impl<E> Residue<E> {
    /// Returns the coefficients from the constant upwards, as elements of the ring of coefficients.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }
}

type Multiply<R> =
    fn(&R, &[<R as Ring>::Element], Option<&[<R as Ring>::Element]>) -> Vec<<R as Ring>::Element>;

/// The ring R\[ζ\] = R\[x\]/Φ_e over a [`Ring`] R of coefficients, where Φ_e is the cyclotomic polynomial of
/// the order e.
///
/// Pass its methods only residues that this ring made, since others give meaningless results.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{Cyclotomic, CyclotomicRing, Modulus, Order};
/// let order = Order::new(9)?;
/// let ring = CyclotomicRing::new(order, Modulus::new(101)?);
/// let zeta = ring.embed(&Cyclotomic::zeta(order, 1))?;
/// assert_eq!(ring.root_of_unity(&ring.pow(&zeta, &25u8.into())), Some(7));
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclotomicRing<R: Ring> {
    order: Order,
    phi: Phi,
    ring: R,
    kernel: Option<Multiply<R>>,
}

impl<R: Ring> CyclotomicRing<R> {
    /// Makes the ring of any order, with schoolbook multiplication.
    pub fn new(order: Order, ring: R) -> Self {
        Self { order, phi: Phi::new(order.get()), ring, kernel: None }
    }

    /// Makes the ring that multiplies by a kernel from `jacobi_ring!`, and has that kernel's order.
    pub fn with_kernel<K: Kernel>(ring: R) -> Self {
        Self { kernel: Some(K::multiply), ..Self::new(Order::unchecked(K::ORDER), ring) }
    }

    /// Returns the order e.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Returns the ring R of coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Maps a cyclotomic integer into this ring. It fails unless the integer's order divides e.
    pub fn embed(&self, x: &Cyclotomic) -> Result<Residue<R::Element>> {
        Ok(Residue(x.embed(self.order)?.coefficients().iter().map(|c| self.ring.integer(c)).collect()))
    }

    /// Makes the residue Σ c_t ζ^t from the coefficients c_0, c_1, …, of which there may be any number.
    pub fn residue(&self, coefficients: &[R::Element]) -> Residue<R::Element> {
        self.substitute(coefficients, 1)
    }

    /// Returns the residue 1.
    pub fn one(&self) -> Residue<R::Element> {
        self.residue(&[self.ring.integer(&1.into())])
    }

    /// Returns the product a · b.
    pub fn mul(&self, a: &Residue<R::Element>, b: &Residue<R::Element>) -> Residue<R::Element> {
        self.multiply(&a.0, Some(&b.0))
    }

    /// Returns the square a².
    pub fn square(&self, a: &Residue<R::Element>) -> Residue<R::Element> {
        self.multiply(&a.0, None)
    }

    fn multiply(&self, a: &[R::Element], b: Option<&[R::Element]>) -> Residue<R::Element> {
        crate::work::checkpoint();
        let other = b.unwrap_or(a);
        if let Some(kernel) = self.kernel.filter(|_| [a.len(), other.len()] == [self.phi.degree; 2]) {
            return Residue(kernel(&self.ring, a, b));
        }
        let pairs =
            a.iter().enumerate().flat_map(|(s, x)| other.iter().zip(s..).map(move |(y, t)| (t, x, y)));
        self.collect(pairs.map(|(t, x, y)| (t, self.ring.mul(x, y))))
    }

    /// Σ product · ζ^t, with one reduction for each coefficient.
    fn collect(&self, terms: impl Iterator<Item = (usize, R::Product)>) -> Residue<R::Element> {
        let ring = &self.ring;
        let e = self.order.get();
        let zero = ring.integer(&BigInt::ZERO);
        let mut sums: Vec<Option<R::Product>> = (0..e).map(|_| None).collect();
        for (t, term) in terms {
            match &mut sums[t % e] {
                Some(sum) => ring.add_product(sum, &term),
                empty => *empty = Some(term),
            }
        }
        self.phi.reduce_with(&mut sums, |sum, weight, term| {
            let Some(term) = term else { return };
            let sum = sum.get_or_insert_with(|| ring.square(&zero));
            (0..weight).for_each(|_| ring.add_product(sum, term));
            (weight..0).for_each(|_| ring.sub_product(sum, term));
        });
        Residue(
            sums.into_iter().map(|sum| sum.map_or_else(|| zero.clone(), |sum| ring.reduce(sum))).collect(),
        )
    }

    fn substitute(&self, coefficients: &[R::Element], t: usize) -> Residue<R::Element> {
        let one = self.ring.integer(&1.into());
        self.collect(coefficients.iter().enumerate().map(|(power, c)| (power * t, self.ring.mul(c, &one))))
    }

    /// Computes a^n by sliding windows.
    pub fn pow(&self, a: &Residue<R::Element>, n: &BigUint) -> Residue<R::Element> {
        power::power(a, n, &|a, b| self.multiply(&a.0, b.map(|b| &b.0[..]))).unwrap_or_else(|| self.one())
    }

    /// Multiplies a product, in which `None` stands for 1.
    fn accumulate(&self, product: &mut Option<Residue<R::Element>>, factor: &Residue<R::Element>) {
        *product = Some(product.as_ref().map_or_else(|| factor.clone(), |product| self.mul(product, factor)));
    }

    /// Returns the image of a under ζ → ζ^t. It fails unless t is prime to e.
    pub fn galois(&self, a: &Residue<R::Element>, t: usize) -> Result<Residue<R::Element>> {
        if inverse(t, self.order.get()).is_none() {
            refuse!(Invalid, "ζ → ζ^{t} is not an automorphism: choose t prime to {}", self.order);
        }
        Ok(self.substitute(&a.0, t % self.order.get()))
    }

    /// Raises a to the power Σ n σ_t of the group ring, where σ_t is ζ → ζ^t. The result is the product of
    /// σ_t(a)^n over the terms (t, n). It fails unless each t is prime to e.
    pub fn pow_group_ring(
        &self,
        a: &Residue<R::Element>,
        terms: &[(usize, BigUint)],
    ) -> Result<Residue<R::Element>> {
        let images = terms.iter().map(|(t, _)| self.galois(a, *t)).collect::<Result<Vec<_>>>()?;
        let mut power = None;
        for bit in (0..terms.iter().map(|(_, n)| n.bits()).max().unwrap_or(0)).rev() {
            power = power.map(|power| self.square(&power));
            for (image, _) in images.iter().zip(terms).filter(|(_, (_, n))| n.bit(bit)) {
                self.accumulate(&mut power, image);
            }
        }
        Ok(power.unwrap_or_else(|| self.one()))
    }

    /// Returns the least t for which a = ζ^t, if there is one. If e is odd, −ζ^t is not a power of ζ, so it
    /// gives `None`.
    pub fn root_of_unity(&self, a: &Residue<R::Element>) -> Option<usize> {
        self.phi.powers(self.order.get()).iter().position(|power| {
            let mut terms = power.iter().peekable();
            a.0.iter().enumerate().all(|(position, c)| {
                let expected = terms.next_if(|term| term.0 == position).map_or(0, |term| term.1);
                self.ring.equal(c, &self.ring.integer(&expected.into()))
            })
        })
    }
}
