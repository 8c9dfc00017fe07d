//! What the release 973f275 added to the libraries.

use jacobi::{BigInt, Character, Field};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chi = Character::new(&Field::new(7u8)?, 3)?;
    assert_eq!(jacobi_uses::period_polynomial(&chi)?, [-1, -2, 1, 1].map(BigInt::from));
    assert_eq!(chi.symbol("2")?, Some(2));
    let curve: jacobi_uses::Curve = "y^2 + y = x^5".parse()?;
    assert_eq!(curve.zeta(&Field::new(11u8)?)?.polynomial(), [1, 1, -9, 11, 121].map(BigInt::from));
    assert!(jacobi_primality::Prover::new().prove(jacobi::parse_integer("2^61-1")?)?.is_prime());
    Ok(())
}
