//! What the release c75b740 added to the macros and the libraries.

use jacobi::{BigUint, Field, GeneratedNumbers, Kernel, Modulus, Watch};

jacobi::jacobi_order!(#[doc(hidden)] pub(crate) order = [3, 5], crate = ::jacobi);
jacobi::jacobi_ring!(order = [4, 9]);

fn norm<N: GeneratedNumbers>(p: u64) -> Result<jacobi::BigInt, jacobi::Error> {
    let sum: jacobi::Cyclotomic = jacobi::count::<N>(&Field::new(p)?)?.jacobi_sum(1).into();
    Ok(sum.norm())
}

fn main() -> Result<(), jacobi::Error> {
    jacobi::threads::start_with(Some(2));
    assert_eq!(norm::<order3::Numbers>(61)?, 61.into());
    assert_eq!(Watch::new().run(|| norm::<order5::Numbers>(61))??, 3721.into());
    let (ring, x) = (Modulus::new(11)?, [2u8, 3].map(BigUint::from));
    assert_eq!(ring4::square(&ring, &x), [6u8, 1].map(BigUint::from));
    assert_eq!(ring4::mul(&ring, &x, &x), ring4::square(&ring, &x));
    assert_eq!((ring9::ORDER, ring9::DEGREE, ring9::MULTIPLICATIONS, ring9::Kernel::ORDER), (9, 6, 18, 9));
    Ok(())
}
