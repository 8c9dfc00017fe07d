//! Weight distributions against the words of the codes, and against the period polynomial.

use jacobi::{BigInt, BigUint, Character, ErrorKind, Field};
use jacobi_uses::{period_polynomial, weight_distribution};
use std::collections::BTreeMap;

/// The coefficients of x^0, …, x^(q−2), for the default modulus, which is primitive.
fn powers(p: usize, r: usize) -> Vec<Vec<usize>> {
    let q = p.pow(r as u32);
    let chi = Character::new(&Field::new(q).unwrap(), q - 1).unwrap();
    let modulus: Vec<usize> = chi.modulus().unwrap().iter().map(|c| c.try_into().unwrap()).collect();
    let times_x = |v: &Vec<usize>| {
        let shifted = [0].iter().chain(&v[..r - 1]);
        Some(shifted.zip(&modulus).map(|(low, c)| (low + (p - c) * v[r - 1]) % p).collect())
    };
    std::iter::successors(Some((0..r).map(|t| usize::from(t == 0)).collect()), times_x).take(q - 1).collect()
}

#[test]
fn every_code_of_small_fields_agrees_with_its_words() {
    for (p, r) in [(2, 4), (2, 6), (2, 8), (2, 9), (2, 10), (3, 4), (3, 5), (3, 6), (5, 4), (7, 3), (31, 2)] {
        let powers = powers(p, r);
        let units = powers.len();
        for m in (1..=r).filter(|m| r % m == 0) {
            let s = p.pow((r / m) as u32);
            let conjugates = |t: usize| (0..m).map(move |j| t * s.pow(j as u32) % units);
            let has_trace = |t| (0..r).any(|at| conjugates(t).map(|c| powers[c][at]).sum::<usize>() % p != 0);
            let is_letter: Vec<bool> = (0..units).map(has_trace).collect();
            let has_dimension = |n: &usize| (1..=m).find(|&j| (s.pow(j as u32) - 1) % n == 0) == Some(m);
            for n in (1..=units).filter(has_dimension) {
                let mut counts = BTreeMap::from([(0, 1usize)]);
                for c in 0..units {
                    let weight = (0..n).filter(|i| is_letter[(c + i * (units / n)) % units]).count();
                    *counts.entry(weight).or_default() += 1;
                }
                let plain: Vec<_> = counts.into_iter().map(|(w, count)| (w.into(), count.into())).collect();
                let code = weight_distribution(&Field::new(s).unwrap(), &n.into()).unwrap();
                assert_eq!((code.dimension(), code.weights()), (m, &plain[..]), "length {n} over {s}");
            }
        }
    }
}

#[test]
fn weights_in_large_fields_come_from_roots_of_the_period_polynomial() {
    for (m, e) in [(110, 121), (210, 49), (600, 45), (3000, 7)] {
        let q = BigUint::from(1u8) << m;
        let length = (&q - 1u8) / e;
        let code = weight_distribution(&Field::new(2).unwrap(), &length).unwrap();
        assert_eq!(code.dimension(), m);
        let mut rest =
            period_polynomial(&jacobi::Character::any(&Field::new(q).unwrap(), e).unwrap()).unwrap();
        for (weight, count) in &code.weights()[1..] {
            let period = BigInt::from(length.clone()) - BigInt::from(weight * 2u8);
            for _ in 0..usize::try_from(count / &length).unwrap() {
                for at in (1..rest.len()).rev() {
                    let carry = &rest[at] * &period;
                    rest[at - 1] += carry;
                }
                assert_eq!(rest.remove(0), BigInt::ZERO);
            }
        }
        assert_eq!(rest, [1.into()]);
    }
}

/// A binary code of length (q−1)/e, where e divides √q + 1, has e − 1 classes of words of weight
/// (q + √q)/2e, and one whose weight is less by √q/2. In the next field up, √q changes its sign.
#[test]
fn two_weights_where_minus_one_is_a_power_of_p() {
    for (j, lifts, e) in
        [(5, 1, 11u64), (11, 2, 2049), (1505, 1, 3011), (2046, 1, 4093), (40, 3, (1 << 40) + 1)]
    {
        let root = -(-(BigInt::from(1) << j as usize)).pow(lifts);
        let q = &root * &root;
        let length = (&q - 1u8) / e;
        let common = (q + &root) / (2 * e);
        let mut expected =
            [(0.into(), 1.into()), (&common - root / 2u8, length.clone()), (common, &length * (e - 1))]
                .map(|(weight, count): (BigInt, BigInt)| (weight.into_parts().1, count.into_parts().1));
        expected.sort();
        let code = weight_distribution(&Field::new(2).unwrap(), length.magnitude()).unwrap();
        assert_eq!(code.weights(), expected, "order {e}");
    }
}

#[test]
fn lengths_without_a_code_or_past_the_limits_are_refused() {
    use ErrorKind::{Invalid, Limit};
    for (length, kind) in [(0u32, Invalid), (14, Invalid), (71, Limit), (1_000_003, Limit)] {
        assert_eq!(weight_distribution(&Field::new(2).unwrap(), &length.into()).unwrap_err().kind(), kind);
    }
}
