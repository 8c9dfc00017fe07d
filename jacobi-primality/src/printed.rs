//! The kernels that `jacobi_ring!` prints for the prover, and what they share with the interpreted ones.
//!
//! A printed kernel shares its partial sums, where an interpreted one forms each operand and each coefficient from
//! scratch. But it cannot interpolate, and it knows only the whole ring Z[ζ]/N. [`Timing`](crate::timing::Timing)
//! decides between the two.

use jacobi::kernels::{CyclotomicRing, Residue, Ring, Scaled, ScaledRing, ToomRing};
use jacobi::{BigUint, Order};

macro_rules! printed {
    ($($order:literal => $module:ident),*) => {
        jacobi::jacobi_ring!(order = [$($order),*]);

        /// The last of those orders, which ascend.
        pub(crate) const MAX_ORDER: usize = *[$($order),*].last().unwrap();

        /// Whether this order has a printed kernel.
        pub(crate) fn has_kernel(order: Order) -> bool {
            matches!(order.get(), $($order)|*)
        }

        /// The whole ring of such an order.
        pub(crate) fn ring<R: Ring>(order: Order, coefficients: R) -> CyclotomicRing<R> {
            match order.get() {
                $($order => CyclotomicRing::with_kernel::<$module::Kernel>(coefficients),)*
                _ => CyclotomicRing::new(order, coefficients),
            }
        }
    };
}

// At the powers of 2 from 8 on, every N has a smaller ring. Other orders come into t only for an N so large that
// interpolation wins.
printed!(3 => ring3, 4 => ring4, 5 => ring5, 7 => ring7, 9 => ring9, 11 => ring11, 13 => ring13);

/// A ring of polynomials with coefficients of the type `C`, under either kind of kernel.
pub(crate) trait Polynomials<C> {
    type Value;

    fn residue(&self, coefficients: &[C]) -> Self::Value;
    fn coefficients(&self, a: &Self::Value) -> Vec<C>;
    fn one(&self) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn pow(&self, a: &Self::Value, n: &BigUint) -> Self::Value;
}

/// Both rings have these operations under the same names.
macro_rules! inherent_operations {
    ($coefficient:ty) => {
        fn residue(&self, coefficients: &[$coefficient]) -> Self::Value {
            self.residue(coefficients)
        }

        fn one(&self) -> Self::Value {
            self.one()
        }

        fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
            self.mul(a, b)
        }

        fn pow(&self, a: &Self::Value, n: &BigUint) -> Self::Value {
            self.pow(a, n)
        }
    };
}

impl<R: Ring> Polynomials<R::Element> for CyclotomicRing<R> {
    type Value = Residue<R::Element>;

    inherent_operations!(R::Element);

    fn coefficients(&self, a: &Self::Value) -> Vec<R::Element> {
        a.coefficients().to_vec()
    }
}

impl<R: ToomRing> Polynomials<R::Operand> for ScaledRing<'_, R> {
    type Value = Scaled<R::Operand>;

    inherent_operations!(R::Operand);

    fn coefficients(&self, a: &Self::Value) -> Vec<R::Operand> {
        self.coefficients(a)
    }
}
