//! Uniform cyclotomy: the orders e at which −1 is a power of p, in a field of even degree.

use num_bigint::{BigInt, BigUint};

/// The square root s of q = p^r that is 1 mod e, if r is even and −1 is a power of p mod e. The order
/// e > 1 divides q − 1, and may have any size.
///
/// Then a character χ of order e is 1 on F_p, and each Gauss sum g(χⁿ) with χⁿ ≠ 1 is −s·ωⁿ for one
/// sign ω. So J(i,j) = −s unless i, j or i + j is 0. Of the periods, e − 1 are (s − 1)/e, and the
/// other is less by s.
pub fn uniform_root(p: &BigUint, r: usize, e: &BigUint) -> Option<BigInt> {
    if !r.is_multiple_of(2) {
        return None;
    }
    let minus_one = e - 1u8;
    let powers = std::iter::successors(Some(p % e), |power| Some(power * p % e));
    // The field of p^2j elements is a subfield, and has s = −p^j. Hasse and Davenport lift that.
    let (j, _) = (1..=r / 2).zip(powers).find(|(_, power)| *power == minus_one)?;
    let root = BigInt::from(p.pow(r as u32 / 2));
    Some(if (r / 2 / j).is_multiple_of(2) { root } else { -root })
}
