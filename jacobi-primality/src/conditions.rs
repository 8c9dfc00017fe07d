//! The conditions L_p: each divisor r of N has r^(p−1) in the p-adic group that N^(p−1) generates.

use crate::congruence::Batch;
use crate::verdict::Reason;
use jacobi::BigUint;
use jacobi::integers::{is_word_prime, prime_part};
use num_traits::{One, Zero};

/// What establishes L_p. Here S is the product of Jacobi sums in the [congruence](crate::congruence) of a
/// pair (p,q).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// p is odd, and N^(p−1) ≢ 1 mod p².
    FermatQuotient,
    /// p is odd, and an S is a primitive root of unity.
    OddOrder,
    /// N ≡ 1 mod 4, and (−q)^((N−1)/2) ≡ −1.
    OrderTwo,
    /// An S of order 4 is primitive, and q^((N−1)/2) ≡ −1.
    OrderFour,
    /// The same at an order of 8 or more.
    HigherPowerOfTwo,
}

pub(crate) fn from_n_alone(n: &BigUint, p: u64) -> Option<Evidence> {
    let residue: u64 = (n % (p * p)).iter_u64_digits().sum();
    (p > 2 && (1..p).fold(1, |power, _| power * residue % (p * p)) != 1).then_some(Evidence::FermatQuotient)
}

/// The evidence for L_p that the congruence S = ζ^t at the prime q gives, if it gives any.
pub(crate) fn from_root(n: &BigUint, batch: &Batch, q: u64, t: usize) -> Option<Evidence> {
    let is_non_residue = || BigUint::from(q).modpow(&(n >> 1), n) + 1u8 == *n;
    match batch.order {
        _ if (t as u64).is_multiple_of(batch.p) => None,
        _ if batch.p > 2 => Some(Evidence::OddOrder),
        2 => (!n.bit(1)).then_some(Evidence::OrderTwo),
        4 => is_non_residue().then_some(Evidence::OrderFour),
        _ => is_non_residue().then_some(Evidence::HigherPowerOfTwo),
    }
}

/// The verdict that a small prime gives by dividing N.
pub(crate) fn divides(n: &BigUint, prime: u64) -> Option<Reason> {
    (n % prime)
        .is_zero()
        .then(|| if *n == prime.into() { Reason::SmallPrime } else { Reason::Divisor(prime.into()) })
}

/// The least extra prime q at which N is not a p-th power, which decides L_p. It may also divide N.
/// By Chebotarev's theorem, such q have a positive density unless N is a p-th power.
///
/// A prime N gets [evidence](from_root) from this q, so an N that gets none is composite. Let N be prime.
/// The character χ mod q has an order that is a power of p, so χ(N) is a primitive root of unity.
///
/// - For odd p, S is χ(N) to a power that is prime to p, since 2^(p−1) ≢ 1 mod p². So S is primitive.
/// - For N ≡ 1 mod 4, the order is 2, and S = (−q/N) = (N/q) = −1 by reciprocity.
/// - For N ≡ 3 mod 4, the order is 4, and S is an odd power of χ(N). As q ≡ 1 mod 4, reciprocity gives
///   q^((N−1)/2) ≡ (q/N) = (N/q) = −1.
pub(crate) fn extra_batch(n: &BigUint, p: u64) -> Option<Batch> {
    let order = if p == 2 && n.bit(1) { 4 } else { p };
    // The congruences take q as an i64.
    let mut primes = (order + 1..i64::MAX as u64)
        .step_by(order as usize)
        .filter(|&q| prime_part(q - 1, p) == order && is_word_prime(q));
    let q = primes.find(|&q| !n.modpow(&((q - 1) / p).into(), &q.into()).is_one())?;
    Some(Batch { p, order, conductors: vec![q] })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parameters::PRIMES;
    use Evidence::*;

    /// Whether x is a p-th power mod m, by trying every base.
    fn is_power(x: u64, p: u64, m: u64) -> bool {
        (0..m).any(|base| (0..p).fold(1, |power, _| power * base % m) == x % m)
    }

    fn evidence(n: u64, p: u64, order: u64, q: u64, t: usize) -> Option<Evidence> {
        from_root(&n.into(), &Batch { p, order, conductors: vec![q] }, q, t)
    }

    /// The units with N^(p−1) ≡ 1 mod p² are the p-th powers.
    #[test]
    fn n_alone_counts_unless_it_is_a_power_mod_p_squared() {
        for p in PRIMES {
            for n in (1000..1000 + p * p).filter(|n| n % p != 0) {
                let expected = (p != 2 && !is_power(n, p, p * p)).then_some(FermatQuotient);
                assert_eq!(from_n_alone(&n.into(), p), expected, "N = {n}, p = {p}");
            }
        }
    }

    #[test]
    fn only_a_primitive_root_counts() {
        // 173 ≡ 1 mod 4 is a prime, and none of 3, 5, 17 and 97 is a square mod 173.
        let twos =
            [(2, 3, OrderTwo), (4, 5, OrderFour), (16, 17, HigherPowerOfTwo), (32, 97, HigherPowerOfTwo)];
        let odd = [(3, 3, 7), (3, 9, 19), (3, 27, 109), (5, 5, 11), (5, 25, 101), (19, 19, 191)];
        let twos = twos.map(|(order, q, kind)| (2, order, q, kind));
        let odd = odd.map(|(p, order, q)| (p, order, q, OddOrder));
        for (p, order, q, kind) in twos.into_iter().chain(odd) {
            for t in 0..order {
                let is_primitive = (1..order).all(|power| t * power % order != 0);
                assert_eq!(
                    evidence(173, p, order, q, t as usize),
                    is_primitive.then_some(kind),
                    "{t}/{order}"
                );
            }
        }
    }

    #[test]
    fn order_two_counts_only_for_n_that_is_one_mod_four() {
        for n in (5..100).step_by(2) {
            assert_eq!(evidence(n, 2, 2, 3, 1), (n % 4 == 1).then_some(OrderTwo), "N = {n}");
        }
    }

    /// For composite N the power is mostly neither 1 nor −1.
    #[test]
    fn higher_powers_of_two_count_only_if_q_to_half_of_n_is_minus_one() {
        for (order, q, kind) in [(4, 5, OrderFour), (8, 41, HigherPowerOfTwo), (16, 17, HigherPowerOfTwo)] {
            for n in (43..200).step_by(2) {
                let power = (0..(n - 1) / 2).fold(1, |power, _| power * q % n);
                assert_eq!(evidence(n, 2, order, q, 1), (power == n - 1).then_some(kind), "N = {n}, q = {q}");
            }
        }
    }

    #[test]
    fn the_extra_prime_is_the_least_of_its_order_at_which_n_is_no_power() {
        for (n, p) in (1001..1200).step_by(2).flat_map(|n| [2, 3, 5].map(|p| (n, p))) {
            let order = if p == 2 && n % 4 == 3 { 4 } else { p };
            let has_order = |q: u64| (q - 1).is_multiple_of(order) && !(q - 1).is_multiple_of(order * p);
            let q = (2..).find(|&q| is_word_prime(q) && has_order(q) && (n % q == 0 || !is_power(n, p, q)));
            let batch = extra_batch(&n.into(), p).unwrap();
            assert_eq!((batch.p, batch.order, batch.conductors), (p, order, vec![q.unwrap()]), "N = {n}");
        }
    }
}
