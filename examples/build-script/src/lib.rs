//! A crate whose build script generates its evaluator, so that it needs nothing at run time.
#![no_std]

pub mod jacobi9 {
    include!(concat!(env!("OUT_DIR"), "/jacobi9.rs"));
}

#[test]
fn a_sum_of_order_9() {
    assert_eq!(jacobi9::count(19, 0).unwrap().jacobi_sum(1).coefficients(), [2, 1, 4, 0, -1, 2]);
}
