//! The lanes as a [`Ring`], for kernels from `jacobi_ring!` and for `CyclotomicRing`.

use super::workspace::Limbs;
use super::{Backend, Lanes, Montgomery, Workspace, with_backend};
use crate::error::{Error, check_size};
use jacobi::kernels::{Ring, ToomRing};
use jacobi::{BigInt, BigUint, ErrorKind};

/// A coefficient of a product mod Φ_e is below 2^27 M² for factors below M, and the lanes need 18 times that.
const HEADROOM_BITS: u64 = 32;

/// The ring Z/N in the lanes of a vector register. Each element holds [`width`](Self::width) residues, one in
/// each lane, and each operation acts on all of them.
///
/// [`Ring::integer`] puts the same value in every lane, and [`Ring::equal`] is true only if all lanes are
/// equal.
pub trait VectorRing: Ring + Copy {
    /// The number of lanes, which is 8 with AVX-512 IFMA, 4 with AVX2, and 1 otherwise.
    fn width(&self) -> usize;
    /// The element with one integer in each lane. Lanes past the last integer get 0, and integers past the
    /// last lane are left out.
    fn load(&self, integers: &[BigInt]) -> Self::Element;
    /// The residue in each lane, from 0 to N − 1.
    fn store(&self, element: &Self::Element) -> Vec<BigUint>;
}

/// A computation for [`in_lanes`] to run. It is a trait and not a closure, because the type of the ring
/// depends on the processor.
pub trait VectorWork {
    /// The result of the computation.
    type Output;

    /// Runs the computation in this ring.
    fn run<R: VectorRing>(self, ring: R) -> Self::Output;
}

/// Runs `work` on the prover's own arithmetic mod an odd integer N, in vectors of at most `max_lanes` lanes.
///
/// N must be at least 3, and have at most [`Prover::MAX_DIGITS`](crate::Prover::MAX_DIGITS) digits.
///
/// ```
/// use jacobi::{BigUint, CyclotomicRing};
/// use jacobi_primality::{VectorRing, VectorWork, in_lanes};
/// jacobi::jacobi_ring!(order = 4);
///
/// /// The real part of (1 + bi)^10, for b = 1, 2, … in the lanes.
/// struct Powers;
///
/// impl VectorWork for Powers {
///     type Output = Vec<BigUint>;
///
///     fn run<R: VectorRing>(self, lanes: R) -> Vec<BigUint> {
///         let ring = CyclotomicRing::with_kernel::<ring4::Kernel>(lanes);
///         let imaginary: Vec<_> = (1..=lanes.width()).map(Into::into).collect();
///         let x = ring.residue(&[lanes.integer(&1.into()), lanes.load(&imaginary)]);
///         lanes.store(&ring.pow(&x, &10u8.into()).coefficients()[0])
///     }
/// }
///
/// # fn main() -> Result<(), jacobi_primality::Error> {
/// let parts = in_lanes(&1009u32.into(), 8, Powers)?;
/// assert!(parts.iter().zip([0u8, 237]).all(|(part, expected)| *part == expected.into()));
/// # Ok(()) }
/// ```
pub fn in_lanes<W: VectorWork>(n: &BigUint, max_lanes: usize, work: W) -> Result<W::Output, Error> {
    check_size(n)?;
    if !n.bit(0) {
        return Err(jacobi::Error::new(
            ErrorKind::Invalid,
            "the lanes need an odd N: use `Modulus` for an even one",
        )
        .into());
    }
    Ok(with_backend!(Backend::best(max_lanes), |lanes| {
        work.run(Vectors(&Workspace::new(Montgomery::new(lanes, n, n.bits() + HEADROOM_BITS), &|_| ())))
    }))
}

/// A type of its own, since `Ring` and `ToomRing` together would make the workspace's calls ambiguous.
#[derive(Clone, Copy)]
pub(crate) struct Vectors<'a, L: Lanes>(pub &'a Workspace<'a, L>);

/// A signed sum of products, whose limbs are carried only when they might overflow.
pub(crate) struct Uncarried<'a, L: Lanes> {
    limbs: Limbs<'a, L::Vector>,
    terms: u64,
}

impl<'a, L: Lanes> Vectors<'a, L> {
    #[inline(never)]
    fn accumulate(&self, sum: &mut Uncarried<'a, L>, term: &Uncarried<'a, L>, subtract: bool) {
        self.0.accumulate(&mut sum.limbs, &term.limbs, subtract);
        sum.terms += term.terms;
        if sum.terms > self.0.max_uncarried() {
            self.0.carry(&mut sum.limbs);
            sum.terms = 1;
        }
    }
}

// A printed kernel makes hundreds of these calls. Inlining them gains no speed, and takes long to compile.
impl<'a, L: Lanes> Ring for Vectors<'a, L> {
    type Element = Limbs<'a, L::Vector>;
    type Product = Uncarried<'a, L>;

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.0.operand(n)
    }

    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.store(a) == self.store(b)
    }

    #[inline(never)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.0.sum(a, b)
    }

    #[inline(never)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Product {
        Uncarried { limbs: self.0.product(a, Some(b)), terms: 1 }
    }

    #[inline(never)]
    fn square(&self, a: &Self::Element) -> Self::Product {
        Uncarried { limbs: self.0.product(a, None), terms: 1 }
    }

    fn add_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        self.accumulate(sum, term, false);
    }

    fn sub_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        self.accumulate(sum, term, true);
    }

    #[inline(never)]
    fn reduce(&self, mut product: Self::Product) -> Self::Element {
        if product.terms > 1 {
            self.0.carry(&mut product.limbs);
        }
        self.0.reduce(product.limbs.as_ref())
    }
}

impl<L: Lanes> VectorRing for Vectors<'_, L> {
    fn width(&self) -> usize {
        size_of::<L::Vector>() / 8
    }

    fn load(&self, integers: &[BigInt]) -> Self::Element {
        self.0.load(integers.iter())
    }

    fn store(&self, element: &Self::Element) -> Vec<BigUint> {
        self.0.store(element)
    }
}
