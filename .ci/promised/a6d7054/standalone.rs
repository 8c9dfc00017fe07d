//! Standalone Rust, as the release a6d7054 offered it.

mod jacobi9;

use jacobi9::{Convention, Error, Numbers, Parity, Sum};

fn main() -> Result<(), Error> {
    let numbers: Numbers = jacobi9::count(19, 0)?;
    let counts: [u64; jacobi9::CLASSES] = jacobi9::REPRESENTATIVES.map(|(a, b)| numbers.get(a.into(), b.into()));
    let sum: Sum = Numbers::from_counts(&counts, Parity::Even)?.jacobi_sum(1);
    assert_eq!((sum.coefficients(), sum.0), ([2i64, 1, 4, 0, -1, 2], numbers.jacobi_sums()[1].0));
    assert_eq!(numbers.jacobi_sum_pair(1, 1, Convention::OneMinus).mul(&sum.galois(8)?)?.0[0], 19);
    assert_eq!((numbers.field_size(), numbers.generator(), numbers.parity()), (19, Some(2), Parity::Even));
    assert_eq!(jacobi9::count(55, 0), Err(Error::NotPrime));
    Ok(())
}
