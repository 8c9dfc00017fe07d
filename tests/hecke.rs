//! The Hecke method against the others, where its search has work to do.

mod common;

use common::{prime_field, seeded};
use jacobi::{BigUint, Character, Convention, Field, Method, Order};
use proptest::prelude::*;

#[track_caller]
fn agrees_with(other: Method, field: &Field, e: usize) {
    let chi = Character::new(field, e).unwrap();
    let [hecke, other] =
        [Method::Hecke, other].map(|method| chi.clone().with_method(method).numbers().unwrap());
    assert!(hecke == other, "order {e} with q = {field}");
}

#[test]
fn every_order_of_degree_up_to_64_at_its_least_prime() {
    for e in (2..=240).filter(|&e| Order::new(e).unwrap().degree() <= 64) {
        agrees_with(Method::Count, &prime_field(e, 0u8), e);
    }
}

/// These primes are the ones that cofactors are made of, so some divide their own.
#[test]
fn the_least_primes_of_orders_with_class_groups() {
    for e in [23, 39, 49, 98] {
        Field::primes(Order::new(e).unwrap(), 0u8.into()..=20_000u32.into())
            .for_each(|field| agrees_with(Method::Count, &field, e));
    }
}

/// The exact arithmetic works modulo the primes just below 2^56, and the word path ends at 2^64.
#[test]
fn primes_at_the_edges_of_the_word_arithmetic() {
    for (e, bits) in [(9, 56), (25, 56), (3, 64), (4, 64), (6, 64), (3, 63)] {
        let edge = BigUint::from(1u8) << bits;
        let near: Vec<_> = Field::primes(Order::new(e).unwrap(), &edge - 3000u32..=&edge + 500u32).collect();
        near.iter().for_each(|field| agrees_with(Method::Lattice, field, e));
        assert!(!near.is_empty());
    }
}

#[test]
fn a_cofactor_that_is_not_smooth_goes_to_the_other_methods() {
    let chi = Character::new(&prime_field(89, 1u64 << 30), 89).unwrap();
    let [hecke, factorial] = [Method::Hecke, Method::Factorial]
        .map(|method| chi.clone().with_method(method).jacobi_sum(1, 2, Convention::OneMinus));
    assert_eq!(hecke.unwrap(), factorial.unwrap());
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn large_primes(e in 3..=66usize, start in 1u64 << 20..1 << 28) {
        agrees_with(Method::Factorial, &prime_field(e, start), e);
    }

    #[test]
    fn huge_primes(e in 3..=30usize, start in 1u128 << 60..1 << 126) {
        agrees_with(Method::Lattice, &prime_field(e, start), e);
    }
}
