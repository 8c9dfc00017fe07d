#![doc = include_str!("../README.md")]
#![no_std]

pub use jacobi_runtime::*;

#[doc(hidden)]
pub use jacobi_macros as macros;

/// Defines a module of generated code for each order: `order49` and `order98` for `l = 7`, or
/// `order16` alone for `order = 16`.
///
/// ```
/// jacobi::jacobi_order!(l = 3);
/// jacobi::jacobi_order!(#[doc(hidden)] pub order = 16, unroll = false, crate = ::jacobi);
///
/// # fn main() -> Result<(), jacobi::Error> {
/// let numbers = order9::count(&jacobi::Field::new(19)?)?;
/// assert_eq!(numbers.jacobi_sum(1).words(), Some(&[2, 1, 4, 0, -1, 2]));
/// # Ok(()) }
/// ```
///
/// Each module's `Numbers` implements [`GeneratedNumbers`], so code can be generic over the order:
///
/// ```
/// use jacobi::{Cyclotomic, Field, GeneratedNumbers};
/// jacobi::jacobi_order!(order = [3, 4, 5]);
///
/// fn first_sum<N: GeneratedNumbers>(p: u64) -> Result<Cyclotomic, jacobi::Error> {
///     Ok(jacobi::count::<N>(&Field::new(p)?)?.jacobi_sum(1).into())
/// }
///
/// # fn main() -> Result<(), jacobi::Error> {
/// assert_eq!(first_sum::<order3::Numbers>(61)?.norm(), 61.into());
/// assert_eq!(first_sum::<order5::Numbers>(61)?.norm(), 3721.into());
/// # Ok(()) }
/// ```
///
/// | Argument | Meaning |
/// |---|---|
/// | attributes, visibility | Come first, and go on each module. |
/// | `l = 7` | An odd prime up to 43: the orders l² and 2l². |
/// | `order = 16` | One order from 2 to 4096, or a list of them such as `[3, 4, 5]`. |
/// | `unroll = true` | Straight-line code, or loops over tables. The default unrolls up to order 100. |
/// | `crate = path` | Where the expansion finds this crate. A renamed dependency needs none. |
///
/// | Item of a module | Meaning |
/// |---|---|
/// | `count(&field)` | The [`CyclotomicNumbers`] of a field, as `Numbers`. Needs the feature `methods`. |
/// | `Numbers::new(numbers)` | The same from any source. `Numbers` dereferences to [`CyclotomicNumbers`]. |
/// | `Numbers::jacobi_sum(n)` | J(1,n), as a [`Sum`]. |
/// | `Numbers::jacobi_sums()` | Every J(1,n): an array up to order 128, and a `Vec` above. |
/// | `evaluate`, `evaluate_all` | The same linear maps as `const fn`, on an array of counts. |
/// | `ORDER`, `DEGREE`, `CLASSES` | e, φ(e) and the number of minimal numbers. |
/// | `RUNS`, `ODD_RUNS` | The classes of each parity, as ranges of representatives. |
/// | `REPRESENTATIVES`, `ODD_REPRESENTATIVES` | The same one by one, up to order 400. |
/// | `EXPONENTS`, `SUM_CLASSES`, `PHI` | The exponent tables, and the rule that reduces powers of ζ. |
///
/// For q < 2^56, only `count` and a `Vec` of sums allocate. Without unrolling, `jacobi_sums()` shares its
/// stages in a workspace of about e² words, which is on the heap above order 128.
#[macro_export]
macro_rules! jacobi_order {
    ($($arguments:tt)*) => {
        $crate::macros::jacobi_order! { $crate $($arguments)* }
    };
}

/// Defines a module with straight-line multiplication in R\[x\]/Φ_e over any [`Ring`]: `ring9` for
/// `order = 9`. It needs φ(e) ≤ 64, and takes a list of orders, attributes, a visibility and `crate` as
/// [`jacobi_order!`] does.
///
/// ```
/// use jacobi::{BigUint, Modulus};
/// jacobi::jacobi_ring!(order = 4);
///
/// # fn main() -> Result<(), jacobi::Error> {
/// // (2 + 3i)² = −5 + 12i, mod 11.
/// let square = ring4::square(&Modulus::new(11)?, &[2u8, 3].map(BigUint::from));
/// assert_eq!(square, [6u8, 1].map(BigUint::from));
/// # Ok(()) }
/// ```
///
/// | Item of a module | Meaning |
/// |---|---|
/// | `mul(&ring, &a, &b)`, `square(&ring, &a)` | On arrays of `DEGREE` coefficients, with one reduction for each. |
/// | `Kernel` | The [`Kernel`] for [`CyclotomicRing::with_kernel`]. |
/// | `ORDER`, `DEGREE`, `MULTIPLICATIONS` | e, φ(e), and the products of coefficients in one call. |
#[macro_export]
macro_rules! jacobi_ring {
    ($($arguments:tt)*) => {
        $crate::macros::jacobi_ring! { $crate $($arguments)* }
    };
}

/// Runs the Rust example of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/primality.md")]
struct Manual;
