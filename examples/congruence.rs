//! A prototype of one step of a primality test: the Jacobi-sum congruence of order 9.
//!
//!     cargo run --example congruence -- 2^127-1
//!
//! Let χ have order 9 mod a prime q, and let J be the one-minus sum J(1,1). If N is prime, then
//! J^α is a ninth root of unity mod N, where α = Σ ⌊Nx/9⌋ σ_x⁻¹ over the units x mod 9.

use jacobi::{BigUint, CyclotomicRing, Error, Field, Modulus};

jacobi::jacobi_order!(order = 9); // `order9`: the sums
jacobi::jacobi_ring!(order = 9); // `ring9`: 18 multiplications for a product

/// Each unit mod 9, with its inverse.
const UNITS: [(usize, usize); 6] = [(1, 1), (2, 5), (4, 7), (5, 2), (7, 4), (8, 8)];

/// The t with J^α = ζ^t mod N. `None` proves N composite, if N is prime to 3q.
fn root(n: &BigUint, q: u32) -> Result<Option<usize>, Error> {
    // At an odd order χ(−1) = 1, so the two conventions agree.
    let sum = order9::count(&Field::new(q)?)?.jacobi_sum(1);

    let ring = CyclotomicRing::with_kernel::<ring9::Kernel>(Modulus::new(n.clone())?);
    let j = ring.embed(&sum.to_cyclotomic())?;

    // With N = 9u + r, α = uΘ + β for small Θ and β. That leaves one long powering.
    let element = |factor: BigUint| UNITS.map(|(x, inverse)| (inverse, &factor * x / 9u8));
    let theta = ring.pow_group_ring(&j, &element(9u8.into()))?;
    let beta = ring.pow_group_ring(&j, &element(n % 9u8))?;
    let power = ring.mul(&ring.pow(&theta, &(n / 9u8)), &beta);

    Ok(ring.root_of_unity(&power))
}

fn main() -> Result<(), Error> {
    let text = std::env::args().nth(1).unwrap_or("2^127-1".into());
    let n = jacobi::parse_integer(&text)?.into_parts().1;
    for q in [19, 37, 73, 127, 181] {
        if &n % 3u8 == BigUint::ZERO || &n % q == BigUint::ZERO {
            println!("q = {q}: N is not prime to 3q, so the congruence says nothing");
            continue;
        }
        match root(&n, q)? {
            Some(t) => println!("q = {q}: J^α = ζ^{t}"),
            None => println!("q = {q}: J^α is no root of unity, so N is composite"),
        }
    }
    Ok(())
}

#[test]
fn a_prime_passes_and_a_carmichael_number_fails() {
    assert!(root(&1_000_003u32.into(), 19).unwrap().is_some());
    assert_eq!(root(&252_601u32.into(), 19).unwrap(), None);
}
