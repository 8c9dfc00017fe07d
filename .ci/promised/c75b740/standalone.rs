//! What the release c75b740 added to standalone Rust.

mod jacobi53;
mod jacobi9;

fn main() -> Result<(), jacobi9::Error> {
    let mut buffer = vec![0u8; jacobi9::buffer_bytes(343)];
    let numbers = jacobi9::count_extension(7, &[4, 0, 6, 1], &[], &mut buffer)?;
    assert_eq!(numbers.jacobi_sum(1).coefficients(), [-7, 0, 0, -21, 0, 0]);
    assert_eq!(jacobi9::count((1 << 61) - 1, 0)?.generator(), Some(37));
    assert_eq!(jacobi53::count(107, 0).map(|numbers| numbers.field_size()), Ok(107));
    assert_eq!(jacobi53::count(1 << 42, 0), Err(jacobi53::Error::TooLarge));
    Ok(())
}
