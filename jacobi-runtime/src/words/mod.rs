//! The cyclotomic numbers of a prime field, in machine words alone.
//!
//! # The idea
//!
//! Generated code must stand alone, so it has no big integers and no heap. This folder holds the algorithms that need
//! neither, and each has this one source in Rust. The library runs them where they are the fastest, a macro's
//! `count_prime` runs them on the tables of its order, and the generator prints the files of `shared/` into standalone
//! Rust. The templates for C are a port, which gets the values of those files' `constants`.
//!
//! # The steps
//!
//! 1. `character` tests that p is prime and finds the generator g, by `primes` and `montgomery`. Those two serve the
//!    whole crate, so they lie in `integers/`.
//! 2. If φ(e) ≤ 42 and p is not small, the Hecke method follows. `lattice` reduces the prime ideal of the character,
//!    `search` finds an element of it with a smooth cofactor, `sums` gets the Jacobi sums from that element, and
//!    `counts` gets the numbers from the sums. All four read the `tables` of the order, which `plan` computes.
//! 3. At the orders l² and 2l² for l = 11 and 13, a reduction over Z[ζ^l] follows. `subring` has the arithmetic of that ring,
//!    `triangle` reduces, and `phases` finds J(1,1) with both. `first_sums` certifies it and adds a few more sums, with the
//!    congruences of `adic`. `squares` gets all sums from those. For both methods, `groups` turns sums into numbers.
//! 4. Otherwise `factorials` gets the numbers from the (tk)! mod p. It finds those in about p steps, or `blocks`
//!    finds them in about √p steps, by the convolutions of `transform` in a buffer.
//!
//! # Symbols
//!
//! The field has p = ek + 1 elements, and z = g^k is the root of unity mod p that stands for ζ. The numbers are
//! *symmetric* counts (a, b + ind(−1)), one for each class of the even parity. `shared/tables.rs` defines the *pairs*
//! that stand for the sums.

mod constants;
pub(crate) mod plan;
pub(crate) mod prime_field;
pub(crate) mod shared;
