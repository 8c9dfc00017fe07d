//! Conway polynomials from their definition, by two searches.

use super::*;
use crate::integers::divisors::prime_divisors;
use num_integer::Integer;

fn searched(p: u64, r: usize) -> Polynomial {
    let search = Search::new(p, r);
    // About one polynomial in `stride`/(p−1) is compatible, and so are (q−1)/`stride` elements for
    // each choice of the norms. Search whichever is shorter.
    let stride = search.subfields.iter().fold(1, |lcm: u64, (units, _)| lcm.lcm(units));
    if stride / (p - 1) <= search.units / stride || r <= 2 {
        search.first_polynomial(&search.subfields)
    } else {
        search.least_minimal_polynomial()
    }
}

struct Search {
    ring: Word,
    r: usize,
    /// q − 1.
    units: u64,
    /// p^d − 1 and C_d for each maximal subfield, the largest first.
    subfields: Vec<(u64, Polynomial)>,
}

impl Search {
    fn new(p: u64, r: usize) -> Self {
        let units = |d: usize| p.pow(d as u32) - 1;
        let subfields = prime_divisors(r).map(|prime| (units(r / prime), conway(p, r / prime))).collect();
        Self { ring: Word(p), r, units: units(r), subfields }
    }

    /// The first primitive polynomial that is compatible with these subfields.
    fn first_polynomial(&self, subfields: &[(u64, Polynomial)]) -> Polynomial {
        first_primitive(self.ring.0, self.r, |field| {
            let norm = |units: u64| field.pow(&field.x(), &(self.units / units).into());
            subfields.iter().all(|(units, lower)| is_root(field, lower, &norm(*units)))
        })
    }

    /// Lists the compatible primitive elements x^n of any model of the field, after Heath and Loehr.
    fn least_minimal_polynomial(&self) -> Polynomial {
        let field = Extension::new(self.ring, self.first_polynomial(&[]));
        // The norm of x^n is a root of C_d when n mod p^d − 1 is in one orbit of the Frobenius.
        let orbit = |(units, lower): &(u64, Polynomial)| -> (u64, Vec<u64>) {
            let norm = field.pow(&field.x(), &(self.units / units).into());
            let first = field.powers(&norm).position(|y| is_root(&field, lower, &y)).map(|n| n as u64);
            (
                *units,
                std::iter::successors(first, |n| Some(n * self.ring.0 % units)).take(lower.len()).collect(),
            )
        };
        let orbits: Vec<_> = self.subfields.iter().map(orbit).collect();
        // Conjugates share their polynomial, so one root serves for the largest subfield.
        (orbits[0].1[0]..self.units)
            .step_by(orbits[0].0 as usize)
            .filter(|n| orbits.iter().all(|(units, orbit)| orbit.contains(&(n % units))))
            .filter(|n| n.gcd(&self.units) == 1)
            .map(|n| minimal_polynomial(&field, &field.pow(&field.x(), &n.into())))
            .min_by_key(|polynomial| {
                alternate(self.ring.0, polynomial.clone()).into_iter().rev().collect::<Vec<_>>()
            })
            .expect("every finite field has a Conway polynomial")
    }
}

fn is_root(field: &Extension<Word>, polynomial: &[u64], y: &[u64]) -> bool {
    let value = polynomial.iter().rfold(vec![0; field.degree()], |sum, c| {
        let mut sum = field.mul(&sum, y);
        sum[0] = field.base.add(&sum[0], c);
        sum
    });
    value.iter().all(|&c| c == 0)
}

/// Berlekamp–Massey on the constant terms of the powers of y, which has full degree.
fn minimal_polynomial(field: &Extension<Word>, y: &[u64]) -> Polynomial {
    let ring = field.base;
    let r = field.degree();
    let sequence: Vec<u64> = field.powers(y).take(2 * r).map(|power| power[0]).collect();
    let mut current = vec![0; 2 * r + 1];
    current[0] = 1;
    let mut previous = current.clone();
    let mut previous_error = 1;
    let mut length = 0;
    for n in 0..2 * r {
        previous.rotate_right(1);
        let error = (0..=length).fold(0, |sum, i| ring.mul_add(&current[i], &sequence[n - i], sum));
        let factor = ring.negate(&ring.mul(&error, &ring.pow(previous_error, ring.0 - 2)));
        let next = current.iter().zip(&previous).map(|(&c, b)| ring.mul_add(&factor, b, c)).collect();
        let replaced = std::mem::replace(&mut current, next);
        if error != 0 && 2 * length <= n {
            (previous, previous_error, length) = (replaced, error, n + 1 - length);
        }
    }
    current[..=r].iter().rev().copied().collect()
}

#[test]
fn both_searches_agree() {
    for (p, r) in [(2, 4), (2, 6), (2, 10), (2, 12), (2, 15), (3, 6), (3, 8), (5, 6), (7, 4), (13, 3)] {
        let search = Search::new(p, r);
        assert_eq!(search.first_polynomial(&search.subfields), search.least_minimal_polynomial(), "{p}^{r}");
    }
}

/// Values from Frank Lübeck's table of Conway polynomials.
#[test]
fn published_values() {
    assert_eq!(conway(7, 3), [4, 0, 6, 1]);
    assert_eq!(conway(2, 8), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
    assert_eq!(conway(5, 6), [2, 0, 1, 4, 1, 0, 1]);
}

/// Each search takes its subfields from the table, where they have been checked before.
#[test]
fn the_table_holds_what_the_search_finds() {
    for r in 2..32 {
        let primes =
            (2..256u64).filter(|&p| is_word_prime(p) && p.checked_pow(r).is_some_and(|q| q >> 32 == 0));
        for p in primes.take(if is_word_prime(r.into()) { 3 } else { usize::MAX }) {
            assert_eq!(conway(p, r as usize), searched(p, r as usize), "{p}^{r}");
        }
    }
}
