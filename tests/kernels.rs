//! The kernels of `jacobi_ring!` and the ring Z[ζ]/N, against exact arithmetic in Z[ζ].
#![deny(warnings, clippy::pedantic)]

#[allow(clippy::pedantic)]
mod common;

use jacobi::{BigInt, BigUint, Cyclotomic, CyclotomicRing, Kernel, Modulus, Order, Ring};
use proptest::prelude::*;
use std::cell::Cell;

/// The integers, counting calls. Each value carries the number of terms in it.
#[derive(Default)]
struct Counting {
    products: Cell<usize>,
    reductions: Cell<usize>,
    most_terms: Cell<(usize, usize)>,
}

impl Ring for Counting {
    type Element = (i64, usize);
    type Product = (i64, usize);

    fn integer(&self, n: &BigInt) -> Self::Element {
        (n.try_into().unwrap(), 1)
    }

    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a.0 == b.0
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (a.0 + b.0, a.1 + b.1)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Product {
        self.products.update(|count| count + 1);
        self.most_terms.update(|(sums, products)| (sums.max(a.1).max(b.1), products));
        (a.0 * b.0, 1)
    }

    fn add_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        *sum = self.add(sum, term);
    }

    fn sub_product(&self, sum: &mut Self::Product, term: &Self::Product) {
        *sum = self.add(sum, &(-term.0, term.1));
    }

    fn reduce(&self, product: Self::Product) -> Self::Element {
        self.reductions.update(|count| count + 1);
        self.most_terms.update(|(sums, products)| (sums, products.max(product.1)));
        (product.0, 1)
    }
}

/// A kernel is bilinear, so its values on all pairs of basis vectors prove it.
fn prove<K: Kernel>(multiplications: usize) {
    let fast = CyclotomicRing::with_kernel::<K>(Counting::default());
    let order = Order::new(K::ORDER).unwrap();
    let schoolbook = CyclotomicRing::new(order, Counting::default());
    let n = order.degree();
    let basis: Vec<_> = (0..n).map(|t| fast.embed(&Cyclotomic::zeta(order, t)).unwrap()).collect();
    for (s, t) in (0..n * n).map(|at| (at / n, at % n)) {
        let expected = schoolbook.embed(&Cyclotomic::zeta(order, s + t)).unwrap();
        assert_eq!(fast.mul(&basis[s], &basis[t]), expected);
        let sum = fast.embed(&(Cyclotomic::zeta(order, s) + Cyclotomic::zeta(order, t))).unwrap();
        assert_eq!(fast.square(&sum), schoolbook.square(&sum));
    }
    let Counting { products, reductions, most_terms } = fast.ring();
    assert_eq!((products.get(), reductions.get()), (2 * n * n * multiplications, 2 * n * n * n));
    assert!(most_terms.get().0 <= K::SUM_TERMS && most_terms.get().1 == K::PRODUCT_TERMS);
}

macro_rules! kernels {
    ($($order:tt $module:ident $multiplications:literal),*) => {
        $(jacobi::jacobi_ring!(order = $order);)*

        #[test]
        fn kernels_equal_schoolbook_multiplication() {
            $(prove::<$module::Kernel>($multiplications);)*
        }
    };
}

kernels!(
    2 ring2 1, 3 ring3 3, 4 ring4 3, 5 ring5 9, 7 ring7 18, 8 ring8 9, 9 ring9 18, 11 ring11 45, 13 ring13 54,
    16 ring16 27, 17 ring17 81, 19 ring19 108, 23 ring23 153, 25 ring25 135, 27 ring27 108, 30 ring30 27,
    32 ring32 81, 49 ring49 432
);

proptest! {
    #![proptest_config(common::seeded(40))]

    #[test]
    fn the_quotient_is_an_image_of_the_exact_ring(e in 2..=36usize, n in 3..u128::MAX, a: [i8; 12], power in 0..300u32) {
        let order = Order::new(e).unwrap();
        let ring = CyclotomicRing::new(order, Modulus::new(n).unwrap());
        let a = Cyclotomic::new(order, a);
        let image = |x: &Cyclotomic| ring.embed(x).unwrap();
        prop_assert_eq!(ring.pow(&image(&a), &power.into()), image(&a.pow(power)));
        let terms = [(37, BigUint::from(power % 7)), (e - 1, BigUint::from(5u8))];
        let expected = a.galois(37).unwrap().pow(power % 7) * a.conjugate().pow(5);
        prop_assert_eq!(ring.pow_group_ring(&image(&a), &terms).unwrap(), image(&expected));
        let zeta = Cyclotomic::zeta(order, power as usize);
        prop_assert_eq!(ring.root_of_unity(&image(&zeta)), Some(power as usize % e));
        prop_assert_eq!(ring.root_of_unity(&image(&(&zeta + &zeta))), None);
        prop_assert!(ring.galois(&image(&a), e).is_err());
    }
}

/// A power on a kernel, and the Galois action without one, against big integers.
fn compare<K: Kernel, const LIMBS: usize>(seed: i64) {
    use jacobi::kernels::MontgomeryRing;
    let order = Order::new(K::ORDER).unwrap();
    let most = (BigInt::from(1) << MontgomeryRing::<LIMBS>::MAX_BITS) - 1;
    assert!(
        MontgomeryRing::<LIMBS>::new(&most + 2).is_err() && MontgomeryRing::<LIMBS>::new(&most - 1).is_err()
    );
    for n in [BigInt::from(3), &most - 2 * (seed & 0xffff), most] {
        let x = Cyclotomic::new(order, (0..64u32).map(|t| BigInt::from(seed).pow(t % 20) - 1));
        let fast = CyclotomicRing::with_kernel::<K>(MontgomeryRing::<LIMBS>::new(n.clone()).unwrap());
        let plain = CyclotomicRing::new(order, Modulus::new(n).unwrap());
        let ours = fast.galois(&fast.pow(&fast.embed(&x).unwrap(), &23u8.into()), K::ORDER - 1).unwrap();
        let theirs = plain.pow(&plain.embed(&x.conjugate()).unwrap(), &23u8.into());
        assert!(
            ours.coefficients()
                .iter()
                .map(|c| fast.ring().to_integer(c))
                .eq(theirs.coefficients().iter().cloned())
        );
    }
}

proptest! {
    #![proptest_config(common::seeded(8))]

    #[test]
    fn the_montgomery_ring_agrees_with_big_integers(seed: i64) {
        compare::<ring2::Kernel, 1>(seed);
        compare::<ring23::Kernel, 2>(seed);
        compare::<ring9::Kernel, 6>(seed);
        compare::<ring5::Kernel, 18>(seed);
    }
}

#[test]
fn a_residue_has_plain_coefficients_on_every_kernel() {
    use jacobi::kernels::{PolynomialRing, Toom};
    for kernel in Toom::all(&[-2, 0, 0, 1]) {
        let ring = PolynomialRing::new(&kernel, Modulus::new(101).unwrap()).unwrap();
        let x = ring.residue(&[1u8, 1].map(BigUint::from));
        let square = ring.square(&x);
        let all = [&x, &square, &ring.mul(&x, &square), &ring.pow(&x, &4u8.into()), &ring.one()]
            .map(|a| a.coefficients().to_vec());
        assert_eq!(
            all,
            [[1u8, 1, 0], [1, 2, 1], [3, 3, 3], [9, 6, 6], [1, 0, 0]].map(|a| a.map(BigUint::from))
        );
    }
}
