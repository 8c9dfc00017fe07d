//! The checks on a t that the user gives.

use super::choice::STARTS;
use super::{MAX_ORDER, MAX_T_BITS, modulus, prime_powers};
use crate::error::Error;
use jacobi::integers::{is_word_prime, word_divisors};
use jacobi::{BigUint, ErrorKind};

/// Returns the primes of t, if it is one that the test takes and is at most 2^`max_bits`.
pub(crate) fn primes_of(t: u64, max_bits: u32) -> Result<Vec<u64>, jacobi::Error> {
    if t > 1 << max_bits {
        return Err(jacobi::Error::new(
            ErrorKind::Limit,
            format!("t is too large: the limit is 2^{max_bits}"),
        ));
    }
    let orders = || prime_powers(t).map(|(_, power)| power).filter(|&power| power <= MAX_ORDER);
    if t == 0 || t % 2 == 1 || orders().product::<u64>() != t {
        return Err(jacobi::Error::new(
            ErrorKind::Invalid,
            format!(
                "the test does not take t = {t}: give an even t with no prime above 37, and no prime power above {MAX_ORDER}"
            ),
        ));
    }
    Ok(prime_powers(t).map(|(p, _)| p).collect())
}

/// The square of the largest s of this t, which is the least N that t cannot prove.
fn reach(t: u64) -> BigUint {
    modulus(t, word_divisors(t).into_iter().map(|divisor| divisor + 1).filter(|&q| is_word_prime(q))).pow(2)
}

/// Refuses a t that cannot prove N, and names one that can.
pub(crate) fn check(n: &BigUint, t: u64) -> Result<(), Error> {
    let (kind, cause) = match primes_of(t, MAX_T_BITS).map(|_| reach(t)) {
        Ok(reach) if *n < reach => return Ok(()),
        Ok(reach) => {
            let digits = reach.to_string().len() - 1;
            (ErrorKind::Limit, format!("N is past the reach of t = {t}, which is {digits} digits"))
        }
        Err(error) => (error.kind(), error.to_string()),
    };
    let enough = STARTS.into_iter().find(|&t| *n < reach(t)).ok_or(Error::TooLarge)?;
    Err(jacobi::Error::new(kind, format!("{cause}; t = {enough} will do for this N")).into())
}
