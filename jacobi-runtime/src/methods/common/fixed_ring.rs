//! The integers of Z\[ζ\] that the Frobenius ζ → ζ^p fixes.
//!
//! Every Jacobi sum in characteristic p is one of them, since v → v^p permutes its terms. If p has the order f mod e,
//! they have the rank φ(e)/f, and a search among them is far faster than one in the whole ring.

use crate::integers::primes::frobenius_orbit;
use crate::ring::phi::Phi;
use crate::{Cyclotomic, Order};
use num_bigint::{BigInt, BigUint};

/// The span of the sums of ζ^t over the orbits of t. A Jacobi sum lies in it, since it has each power of an orbit
/// equally often.
pub(crate) struct FixedRing {
    order: Order,
    /// A basis, as coefficients on the powers of ζ.
    basis: Vec<Vec<i64>>,
}

impl FixedRing {
    /// Finds a basis by Euclid's algorithm on one column after another. A test shows that its entries stay far below a
    /// word, for each order that the method reaches and each p.
    pub fn new(order: Order, p: &BigUint) -> Self {
        let (e, n) = (order.get(), order.degree());
        let powers = Phi::new(e).powers(e);
        let orbit_sum = |t| {
            let mut sum = vec![0; n];
            frobenius_orbit(p, e, t).flat_map(|s| &powers[s]).for_each(|&(at, c)| sum[at] += c);
            sum
        };
        let least = (0..e).filter(|&t| frobenius_orbit(p, e, t).all(|s| s >= t));
        let mut rows: Vec<Vec<i64>> = least.map(orbit_sum).collect();
        let mut basis = Vec::new();
        for column in 0..n {
            // Of two pivots of the same size, the shorter row keeps the others short.
            let size = |row: &[i64]| (row[column].abs(), row.iter().map(|x| x.abs()).sum::<i64>());
            while let Some(at) =
                (0..rows.len()).filter(|&at| rows[at][column] != 0).min_by_key(|&at| size(&rows[at]))
            {
                let pivot = rows.swap_remove(at);
                for row in rows.iter_mut().filter(|row| row[column] != 0) {
                    let factor = row[column] / pivot[column];
                    row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
                }
                if rows.iter().all(|row| row[column] == 0) { &mut basis } else { &mut rows }.push(pivot);
            }
        }
        Self { order, basis }
    }

    /// The matrix on this basis of a symmetric form, which is given on the powers of ζ.
    pub fn gram_matrix(&self, form: impl Fn(usize, usize) -> f64) -> Vec<Vec<f64>> {
        let value =
            |row: &[i64], at: &dyn Fn(usize) -> f64| terms(row).map(|(a, c)| c as f64 * at(a)).sum::<f64>();
        let products = |row: &Vec<i64>| {
            let with_powers: Vec<_> = (0..row.len()).map(|b| value(row, &|a| form(a, b))).collect();
            self.basis.iter().map(|other| value(other, &|b| with_powers[b])).collect()
        };
        self.basis.iter().map(products).collect()
    }

    /// The values on this basis of a linear map, which is given on the powers of ζ.
    pub fn values(&self, on_powers: &[BigInt]) -> Vec<BigInt> {
        self.basis.iter().map(|row| terms(row).map(|(at, c)| &on_powers[at] * c).sum()).collect()
    }

    /// The element with these coordinates on the basis.
    pub fn element(&self, coordinates: &[BigInt]) -> Cyclotomic {
        let rows = self.basis.iter().zip(coordinates);
        Cyclotomic::from_terms(
            self.order,
            rows.flat_map(|(row, x)| terms(row).map(move |(at, c)| (at, x * c))),
        )
    }
}

/// The entries that are not 0, with their places.
fn terms(row: &[i64]) -> impl Iterator<Item = (usize, i64)> {
    row.iter().copied().enumerate().filter(|term| term.1 != 0)
}

#[test]
fn the_basis_is_small_and_fixed_and_has_the_full_rank() {
    use crate::integers::divisors::{prime_factors, totient, units};
    let is_reached =
        |&e: &usize| totient(e) <= 156 || totient(e) <= 506 && e % 2 == 1 && prime_factors(e).count() == 1;
    for e in (3..1000).filter(is_reached).filter(|e| e % 4 != 2) {
        let order = Order::new(e).unwrap();
        let mut groups = std::collections::BTreeSet::new();
        for p in units(e).skip(1).map(BigUint::from) {
            let group = std::collections::BTreeSet::from_iter(frobenius_orbit(&p, e, 1));
            let (f, is_free) = (group.len(), group.contains(&(e - 1)));
            if is_free || !groups.insert(group) {
                continue;
            }
            let ring = FixedRing::new(order, &p);
            assert_eq!(ring.basis.len() * f, order.degree(), "{e} {p}");
            assert!(ring.basis.iter().flatten().all(|x| x.abs() < 1 << 10), "{e} {p}");
            let element = ring.element(&Vec::from_iter((1..=ring.basis.len()).map(BigInt::from)));
            assert_eq!(element.automorphism(usize::try_from(&p).unwrap()), element, "{e} {p}");
        }
    }
}
