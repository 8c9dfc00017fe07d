//! (Z/N)[x]/g for a small monic g, multiplied by a [`Toom`] kernel.

use super::power::power;
use super::{Modulus, Residue, Ring, Toom};
use crate::error::{Result, refuse};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};

/// The arithmetic of Z/N that a [`Toom`] kernel needs.
///
/// A kernel forms weighted sums of coefficients, multiplies those, and reduces one weighted sum of the
/// products for each coefficient of its result. [`Toom::growth`] says how large the values get.
pub trait ToomRing {
    /// A coefficient, or a weighted sum of them.
    type Operand: Clone;
    /// An unreduced product.
    type Unreduced;

    /// Returns the modulus N.
    fn characteristic(&self) -> &BigUint;
    /// Returns the image of an integer in Z/N.
    fn operand(&self, n: &BigInt) -> Self::Operand;
    /// Returns Σ weight · operands\[place\] over the terms (place, weight). Every weight is positive.
    fn weighted_sum(&self, operands: &[Self::Operand], terms: &[(usize, i32)]) -> Self::Operand;
    /// Returns the unreduced product a · b, or a² if b is `None`.
    fn product(&self, a: &Self::Operand, b: Option<&Self::Operand>) -> Self::Unreduced;
    /// Returns Σ weight · products\[place\] over the terms (place, weight), reduced mod N. The terms with
    /// positive weights come first.
    fn reduce_weighted(&self, products: &[Self::Unreduced], terms: &[(usize, i32)]) -> Self::Operand;
}

impl ToomRing for Modulus {
    type Operand = BigUint;
    type Unreduced = BigInt;

    fn characteristic(&self) -> &BigUint {
        self.0.magnitude()
    }

    fn operand(&self, n: &BigInt) -> BigUint {
        self.integer(n)
    }

    fn weighted_sum(&self, operands: &[BigUint], terms: &[(usize, i32)]) -> BigUint {
        terms.iter().map(|&(place, weight)| &operands[place] * weight.unsigned_abs()).sum()
    }

    fn product(&self, a: &BigUint, b: Option<&BigUint>) -> BigInt {
        self.mul(a, b.unwrap_or(a))
    }

    fn reduce_weighted(&self, products: &[BigInt], terms: &[(usize, i32)]) -> BigUint {
        self.integer(&terms.iter().map(|&(place, weight)| &products[place] * weight).sum())
    }
}

/// The ring (Z/N)\[x\]/g, where g is the monic polynomial of a [`Toom`] kernel.
///
/// Pass its methods only residues that this ring made.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{BigUint, Modulus, PolynomialRing, Toom};
/// let kernel = &Toom::all(&[-2, 0, 0, 1])[0];
/// let ring = PolynomialRing::new(kernel, Modulus::new(101)?)?;
/// let x = ring.residue(&[0u8, 1].map(BigUint::from));
/// assert_eq!(ring.pow(&x, &7u8.into()).coefficients(), [0u8, 4, 0].map(BigUint::from));
/// # Ok::<(), jacobi::Error>(())
/// ```
pub struct PolynomialRing<'a, R: ToomRing>(ScaledRing<'a, R>);

impl<'a, R: ToomRing> PolynomialRing<'a, R> {
    /// Makes the ring. It fails if N has a factor in common with the kernel's [`divisor`](Toom::divisor).
    pub fn new(kernel: &'a Toom, ring: R) -> Result<Self> {
        ScaledRing::new(kernel, ring).map(Self)
    }

    /// Returns the same ring as a [`ScaledRing`], in which long chains of products are faster.
    /// [`pow`](Self::pow) already works there.
    #[doc(hidden)]
    pub fn scaled(&self) -> &ScaledRing<'a, R> {
        &self.0
    }

    /// Returns the ring Z/N of coefficients.
    pub fn ring(&self) -> &R {
        self.0.ring()
    }

    /// Returns the coefficients of g, from the constant upwards.
    pub fn polynomial(&self) -> &[i64] {
        self.0.polynomial()
    }

    /// Makes the residue with these coefficients, from the constant upwards. Only as many as the degree of g
    /// are read, and any others are ignored.
    pub fn residue(&self, coefficients: &[R::Operand]) -> Residue<R::Operand> {
        Residue(self.0.coefficients(&self.0.residue(coefficients)))
    }

    /// Returns a copy of the coefficients that [`Residue::coefficients`] gives.
    pub fn coefficients(&self, a: &Residue<R::Operand>) -> Vec<R::Operand> {
        a.0.clone()
    }

    /// Returns the residue 1.
    pub fn one(&self) -> Residue<R::Operand> {
        self.residue(core::slice::from_ref(&self.0.one))
    }

    /// Returns the product a · b.
    pub fn mul(&self, a: &Residue<R::Operand>, b: &Residue<R::Operand>) -> Residue<R::Operand> {
        // With one factor divided by the divisor, the kernel gives the plain product.
        Residue(self.0.multiply(&a.0, Some(&self.0.residue(&b.0).0)).0)
    }

    /// Returns the square a².
    pub fn square(&self, a: &Residue<R::Operand>) -> Residue<R::Operand> {
        Residue(self.0.residue(&self.0.multiply(&a.0, None).0).0)
    }

    /// Returns the power a^n.
    pub fn pow(&self, a: &Residue<R::Operand>, n: &BigUint) -> Residue<R::Operand> {
        Residue(self.0.coefficients(&self.0.pow(&self.0.residue(&a.0), n)))
    }
}

/// An element of a [`ScaledRing`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scaled<E>(Vec<E>);

/// The ring (Z/N)\[x\]/g of a [`PolynomialRing`], in which each coefficient is stored divided by the kernel's
/// [`divisor`](Toom::divisor).
///
/// A kernel gives each product times that divisor, so in this form a product needs no further scaling. Use it
/// for long chains of products. [`residue`](Self::residue) converts into this form, and
/// [`coefficients`](Self::coefficients) converts back.
pub struct ScaledRing<'a, R: ToomRing> {
    kernel: &'a Toom,
    ring: R,
    /// 1/divisor, unless the divisor is 1.
    scale: Option<R::Operand>,
    zero: R::Operand,
    one: R::Operand,
}

impl<'a, R: ToomRing> ScaledRing<'a, R> {
    fn new(kernel: &'a Toom, ring: R) -> Result<Self> {
        let divisor = kernel.divisor();
        let Some(inverse) = BigUint::from(divisor).modinv(ring.characteristic()) else {
            refuse!(
                Invalid,
                "this kernel divides by {divisor}, which is not prime to the modulus: choose another"
            );
        };
        let scale = (divisor > 1).then(|| ring.operand(&inverse.into()));
        Ok(Self { kernel, scale, zero: ring.operand(&0.into()), one: ring.operand(&1.into()), ring })
    }

    /// Returns the ring Z/N of coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Returns the coefficients of g, from the constant upwards.
    pub fn polynomial(&self) -> &[i64] {
        self.kernel.polynomial()
    }

    fn scaled(&self, c: &R::Operand, factor: &R::Operand) -> R::Operand {
        self.ring.reduce_weighted(&[self.ring.product(c, Some(factor))], &[(0, 1)])
    }

    /// Makes the residue with these coefficients, from the constant upwards. Only as many as the degree of g
    /// are read, and any others are ignored.
    pub fn residue(&self, coefficients: &[R::Operand]) -> Scaled<R::Operand> {
        let enter =
            |c: &R::Operand| self.scale.as_ref().map_or_else(|| c.clone(), |scale| self.scaled(c, scale));
        Scaled(
            coefficients
                .iter()
                .map(enter)
                .chain(core::iter::repeat_with(|| self.zero.clone()))
                .take(self.kernel.degree())
                .collect(),
        )
    }

    /// Returns the true coefficients of a residue, from the constant upwards.
    pub fn coefficients(&self, a: &Scaled<R::Operand>) -> Vec<R::Operand> {
        let divisor = self.ring.operand(&self.kernel.divisor().into());
        a.0.iter().map(|c| self.scaled(c, &divisor)).collect()
    }

    /// Returns the residue 1.
    pub fn one(&self) -> Scaled<R::Operand> {
        self.residue(core::slice::from_ref(&self.one))
    }

    /// Returns the product a · b.
    pub fn mul(&self, a: &Scaled<R::Operand>, b: &Scaled<R::Operand>) -> Scaled<R::Operand> {
        self.multiply(&a.0, Some(&b.0))
    }

    /// Returns the square a².
    pub fn square(&self, a: &Scaled<R::Operand>) -> Scaled<R::Operand> {
        self.multiply(&a.0, None)
    }

    fn multiply(&self, a: &[R::Operand], b: Option<&[R::Operand]>) -> Scaled<R::Operand> {
        let ring = &self.ring;
        let product = |terms: &Vec<(usize, i32)>| match terms[..] {
            [(place, 1)] => ring.product(&a[place], b.map(|b| &b[place])),
            _ => ring.product(&ring.weighted_sum(a, terms), b.map(|b| ring.weighted_sum(b, terms)).as_ref()),
        };
        let products: Vec<_> = self.kernel.operands.iter().map(product).collect();
        Scaled(self.kernel.results.iter().map(|terms| ring.reduce_weighted(&products, terms)).collect())
    }

    /// Returns the power a^n.
    pub fn pow(&self, a: &Scaled<R::Operand>, n: &BigUint) -> Scaled<R::Operand> {
        power(a, n, &|a, b| self.multiply(&a.0, b.map(|b| &b.0[..]))).unwrap_or_else(|| self.one())
    }

    /// a, as a polynomial, at x = `image`.
    pub(super) fn substitute(
        &self,
        a: &Scaled<R::Operand>,
        image: &Scaled<R::Operand>,
    ) -> Scaled<R::Operand> {
        let zero = Scaled(vec![self.zero.clone(); a.0.len()]);
        a.0.iter().rfold(zero, |sum, c| self.plus_constant(self.mul(&sum, image), c))
    }

    /// a + c, for a constant that is held as a coefficient of a residue is.
    pub(super) fn plus_constant(&self, mut a: Scaled<R::Operand>, c: &R::Operand) -> Scaled<R::Operand> {
        let products = [&a.0[0], c].map(|term| self.ring.product(term, Some(&self.one)));
        a.0[0] = self.ring.reduce_weighted(&products, &[(0, 1), (1, 1)]);
        a
    }

    /// a − c, for a plain constant.
    pub(super) fn minus_integer(&self, a: Scaled<R::Operand>, c: &R::Operand) -> Scaled<R::Operand> {
        let negative = self
            .ring
            .reduce_weighted(&[self.ring.product(c, self.scale.as_ref().or(Some(&self.one)))], &[(0, -1)]);
        self.plus_constant(a, &negative)
    }
}
