#![doc = include_str!("../README.md")]
#![no_std]

pub use jacobi_runtime::*;

#[doc(hidden)]
pub use jacobi_macros as macros;

/// Defines a module of generated code for the Jacobi sums of each order that you name.
///
/// `l = 7` defines the modules `order49` and `order98`, for the orders l² and 2l², and `order = 16` defines
/// `order16` alone. The module of an order e computes the sums J(1,n) = Σ χ(v) χ^n(v+1) from the
/// [`CyclotomicNumbers`] of a field of q elements. Here χ is a character of order e, v runs over the field,
/// and the convention is [plus-one](Convention::PlusOne). Each sum lies in Z\[ζ\], where ζ = exp(2πi/e).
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
/// | attributes, visibility | These come first, and are put on each module. |
/// | `l = 7` | Defines the orders l² and 2l², for an odd prime l up to 43. |
/// | `order = 16` | Defines one order from 2 to 4096, or each of a list such as `[3, 4, 5]`. |
/// | `unroll = true` | `true` gives straight-line code, and `false` gives loops over tables. The default is `true` up to order 100. |
/// | `crate = path` | Gives the path by which the expansion finds this crate. You do not need it if you only rename the dependency. |
///
/// | Item of a module | Meaning |
/// |---|---|
/// | `count(&field)` | Computes the [`CyclotomicNumbers`] of a field, as a `Numbers`. It needs the feature `methods`. |
/// | `count_prime(p, g)` | Does the same for a prime p, with the generator g or with 0 for the least primitive root. It needs no feature. It takes p < 2^63 if φ(e) ≤ 42 or e is l² or 2l² for l = 11 or 13, and otherwise p < 2^42. |
/// | `Numbers::new(numbers)` | Wraps cyclotomic numbers from any other source. `Numbers` dereferences to [`CyclotomicNumbers`]. |
/// | `Numbers::jacobi_sum(n)` | Returns J(1,n) as a [`Sum`]. |
/// | `Numbers::jacobi_sums()` | Returns every J(1,n), in an array up to order 128 and in a `Vec` above. |
/// | `evaluate`, `evaluate_all` | These `const fn`s compute one J(1,n), or all, from an array with one count for each [`Class`]. |
/// | `ORDER`, `DEGREE`, `CLASSES` | These are e, Euler's φ(e), and the number of classes of equal cyclotomic numbers. |
/// | `RUNS`, `ODD_RUNS` | These list the classes of each [`Parity`], as ranges of their representatives. |
/// | `REPRESENTATIVES`, `ODD_REPRESENTATIVES` | These list the representatives one by one. They exist up to order 400. |
/// | `EXPONENTS`, `SUM_CLASSES`, `PHI` | These say which powers of ζ each class adds to, which sums are conjugate, and how to reduce a power of ζ. |
///
/// For q < 2^56, nothing allocates except `count`, `count_prime` and, above order 128, `jacobi_sums()`. Without unrolling,
/// `jacobi_sums()` also needs a workspace of about e² machine words. That is on the stack up to order 128,
/// and on the heap above.
#[macro_export]
macro_rules! jacobi_order {
    ($($arguments:tt)*) => {
        $crate::macros::jacobi_order! { $crate $($arguments)* }
    };
}

/// Defines a module that multiplies in R\[x\]/Φ_e by straight-line code, for any [`Ring`] R.
///
/// Φ_e is the cyclotomic polynomial of the order e, and its degree φ(e) must be at most 64. `order = 9`
/// defines the module `ring9`. The macro takes a list of orders, attributes, a visibility and `crate` as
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
/// | `mul(&ring, &a, &b)`, `square(&ring, &a)` | These multiply arrays of `DEGREE` coefficients, and reduce each coefficient of the result once. |
/// | `Kernel` | This is the [`Kernel`] to give to [`CyclotomicRing::with_kernel`]. |
/// | `ORDER`, `DEGREE`, `MULTIPLICATIONS` | These are e, φ(e), and the number of products of coefficients that one call takes. |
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
