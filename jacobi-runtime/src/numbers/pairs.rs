//! The classes of pairs (i,j) whose symmetric sums are Galois conjugates.

use crate::integers::divisors::units;
use crate::work::collections::sort;
use crate::{Cyclotomic, Order};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;
use num_integer::Integer;

pub(crate) type Pair = (usize, usize);

/// The triple (i, j, −i−j) mod e.
pub(crate) fn triple(e: usize, (i, j): Pair) -> [usize; 3] {
    [i % e, j % e, (2 * e - i % e - j % e) % e]
}

/// The order d of the group that χ^i and χ^j generate. J(i,j) lies in Z[ζ_d].
pub(crate) fn level(e: usize, (i, j): Pair) -> usize {
    e / e.gcd(&i).gcd(&j)
}

/// Whether the triple holds a 0, so that J(i,j) does not have absolute value √q.
pub(crate) fn is_degenerate(e: usize, pair: Pair) -> bool {
    triple(e, pair).contains(&0)
}

/// J′ of a degenerate pair: q − 2 for (0,0), and −χ^i(−1) for a triple (i, −i, 0).
#[cfg(feature = "methods")]
pub(crate) fn degenerate_sum(
    e: usize,
    q: &BigUint,
    parity: crate::Parity,
    pair: Pair,
) -> Option<crate::BigInt> {
    let [i, j, c] = triple(e, pair);
    is_degenerate(e, pair).then(|| match i.max(j).max(c) {
        0 => crate::BigInt::from(q.clone()) - 2,
        i if parity.negates(i) => 1.into(),
        _ => (-1).into(),
    })
}

/// The pairs, up to permuting the triple and multiplying it by a unit.
pub(crate) struct PairClasses {
    e: usize,
    /// One pair of each class, by ascending level.
    pub representatives: Vec<Pair>,
    /// For each class, one permutation of its representative in each cyclic group that it meets.
    pub groups: Vec<Vec<Pair>>,
    /// For each pair: its class, and the unit that takes the representative's triple to its own.
    table: Vec<(u16, u16)>,
}

impl PairClasses {
    pub fn new(order: Order) -> Self {
        let e = order.get();
        let units: Vec<_> = units(e).collect();
        // Up to a unit, i is a divisor of e.
        let keyed = |i: usize| (0..e).map(move |j| (level(e, (i % e, j)), i, j));
        let mut candidates: Vec<_> = crate::integers::divisors(e).flat_map(keyed).collect();
        sort(&mut candidates);
        let mut classes = Self { e, representatives: vec![], groups: vec![], table: vec![(0, 0); e * e] };
        for pair in candidates.into_iter().map(|(_, i, j)| (i % e, j)) {
            if classes.locate(pair).1 != 0 {
                continue;
            }
            let [i, j, c] = triple(e, pair);
            let class = classes.representatives.len() as u16;
            let mut groups = Vec::new();
            for (i, j) in [(i, j), (j, i), (i, c), (c, i), (j, c), (c, j)] {
                if classes.locate((i, j)).1 == 0 {
                    groups.push((i, j));
                    units.iter().for_each(|t| classes.table[i * t % e * e + j * t % e] = (class, *t as u16));
                }
            }
            classes.representatives.push(pair);
            classes.groups.push(groups);
        }
        classes
    }

    /// The class of a pair, and the t for which its sum is the representative's under ζ → ζ^t.
    pub fn locate(&self, (i, j): Pair) -> (usize, usize) {
        let (class, t) = self.table[i % self.e * self.e + j % self.e];
        (class.into(), t.into())
    }
}

impl Order {
    /// Returns one pair (i,j) from each class of Jacobi sums J(i,j) that are Galois conjugates up to sign,
    /// starting with (0,0). The sums of these pairs determine all the others, and so they determine the
    /// cyclotomic numbers.
    ///
    /// ```
    /// # use jacobi_runtime as jacobi;
    /// let pairs = jacobi::Order::new(3)?.representative_pairs();
    /// assert_eq!(pairs, [(0, 0), (1, 0), (1, 1)]);
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn representative_pairs(self) -> Vec<(usize, usize)> {
        PairClasses::new(self).representatives
    }
}

/// Whether J · conj(J) = q.
pub(crate) fn has_size(sum: &Cyclotomic, q: &BigUint) -> bool {
    crate::ring::words::has_size(sum.order().get(), sum.coefficients(), q)
}
