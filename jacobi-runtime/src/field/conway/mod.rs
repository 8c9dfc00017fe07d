//! Conway polynomials.
//!
//! C_r = x^r − a_1 x^(r−1) + a_2 x^(r−2) − … has the lexicographically least (a_1, …, a_r) among
//! the primitive polynomials that are *compatible*: for each d | r, the norm of a root to F_(p^d) is
//! a root of C_d. At a prime degree r that only fixes a_r, and a search ends at once. The other degrees are in a table.

#[cfg(test)]
mod tests;

use super::extension::Extension;
use crate::integers::is_word_prime;
use crate::integers::primes::{least_primitive_root, word_prime_divisors};
use crate::integers::residues::{Residues, Word};

type Polynomial = Vec<u64>;

/// Each composite degree r, with the number C_r(p) − p^r for each prime p = 2, 3, 5, … that has p^r < 2^32. Its digits to
/// the base p are the coefficients. The values are from Frank Lübeck's table, and a test finds each by the definition.
#[rustfmt::skip]
const COMPOSITE: [(usize, &[u32]); 19] = [
    (4, &[3, 56, 122, 276, 1080, 665, 2196, 933, 2029, 2119, 3382, 9104, 949, 11054, 19557, 27297, 9324,
        13605, 39532, 23082, 89357, 17699, 31044, 38095, 64219, 18081, 30287, 157292, 141379, 7009, 44580,
        168730, 31787, 148593, 171352, 309858, 292496, 227387, 103712, 47577, 51554, 215573, 274486, 252063,
        645374, 309448, 390141, 334726, 83992, 404191, 253973, 659886, 849773, 239209]),
    (6, &[27, 179, 1152, 4357, 50052, 23974, 169986, 122856, 394133, 1331682, 581656, 1779443]),
    (8, &[29, 593, 722, 1683, 112004, 255231]),
    (9, &[17, 76, 258, 14795, 1186]),
    (10, &[111, 2111, 11607, 144525]),
    (12, &[235, 1064, 96837]),
    (14, &[169, 49880]),
    (15, &[53, 13387]),
    (16, &[45, 6071]),
    (18, &[5123, 74054]),
    (20, &[1779, 3451793]),
    (21, &[101]),
    (22, &[8033]),
    (24, &[124585]),
    (25, &[325]),
    (26, &[17875]),
    (27, &[5805]),
    (28, &[8421]),
    (30, &[207023]),
];

/// The Conway polynomial of degree r, for p^r < 2^32.
pub(super) fn conway(p: u64, r: usize) -> Polynomial {
    let Some((_, numerals)) = COMPOSITE.iter().find(|row| row.0 == r) else {
        return first_primitive(p, r, |_| true);
    };
    let numeral = u64::from(numerals[(2..p).filter(|&n| is_word_prime(n)).count()]);
    (0..r as u32).map(|place| numeral / p.pow(place) % p).chain([1]).collect()
}

/// Turns the coefficients of a polynomial into (a_r, …, a_1, 1), or back.
fn alternate(p: u64, mut coefficients: Polynomial) -> Polynomial {
    coefficients.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = Word(p).negate(c));
    coefficients
}

/// The first primitive polynomial whose field fits. Its a_r is the norm to F_p, which C_1 fixes as the least
/// primitive root.
fn first_primitive(p: u64, r: usize, fits: impl Fn(&Extension<Word>) -> bool) -> Polynomial {
    let (norm, units) = (least_primitive_root(p), p.pow(r as u32) - 1);
    let primes = word_prime_divisors(units);
    let candidates = (0..=units / p).map(|n| {
        let middle = (0..r as u32 - 1).map(|place| n / p.pow(place) % p);
        alternate(p, [norm].into_iter().chain(middle).chain([1]).collect())
    });
    let mut fitting = candidates.filter(|candidate| {
        let field = Extension::new(Word(p), candidate.clone());
        fits(&field) && field.has_order(&field.x(), units, &primes)
    });
    fitting.next().expect("every finite field has a Conway polynomial")
}
