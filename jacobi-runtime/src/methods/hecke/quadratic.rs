//! Orders 3, 4 and 6 in a prime field, in machine words: Euclid's algorithm gives a generator of 𝔭.

use crate::Cyclotomic;
use crate::field::model::Model;
use crate::integers::residues::Word;
use crate::methods::common::associate::{Root, degenerate_traces, root_of_unity};
use crate::numbers::pairs::{Pair, degenerate_sum, level};
use num_traits::ToPrimitive;

pub(super) fn applies(chi: &Model) -> bool {
    matches!(chi.order().get(), 3 | 4 | 6) && chi.field().degree() == 1 && chi.field().size().bits() <= 64
}

/// J′ of each pair.
pub(super) fn sums(chi: &Model, pairs: &[Pair]) -> Option<Vec<Cyclotomic>> {
    let (order, q) = (chi.order(), chi.field().size());
    let (e, p) = (order.get(), q.to_u64()?);
    // Tr(ζ^t).
    let cosines: &[i64] = match e {
        3 => &[2, -1, -1],
        4 => &[2, 0, -2, 0],
        _ => &[2, 1, -1, -2, -1, 1],
    };
    let (a, b) = generator(p, Word(p).pow(chi.generator()[0].to_u64()?, p / e as u64));
    let prime =
        Prime { chi, traces: (0..e).map(|t| a * cosines[t] + b * cosines[(t + e - 1) % e]).collect() };
    let sum = |&pair: &Pair| {
        if let Some(value) = degenerate_sum(e, q, chi.parity(), pair) {
            return Some(Cyclotomic::new(order, [value]));
        }
        // With c = Tr(ζ), the first two traces of x + yζ are 2x + cy and cx + 2y.
        let (traces, c) = (prime.sum(pair)?, cosines[1]);
        let solve = |own: i64, other: i64| ((2 * own - c * other) / (4 - c * c)).into();
        Some(Cyclotomic::from_reduced(order, vec![solve(traces[0], traces[1]), solve(traces[1], traces[0])]))
    };
    pairs.iter().map(sum).collect()
}

/// (a, b) with a + bz ≡ 0 and both below √p in size, which is below 2^32.
///
/// The norm of a + bζ is then a multiple of p below 3p, and below 2p at order 4. As 2p is no norm
/// at the other orders, it is p.
fn generator(p: u64, z: u64) -> (i64, i64) {
    let bound = p.isqrt();
    // Each remainder is ≡ its factor times z, and the product of a factor and the remainder before is at most p.
    let (mut remainders, mut factors) = ((p, z), (0i64, 1i64));
    while remainders.1 > bound {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 % remainders.1);
        factors = (factors.1, factors.0 - quotient as i64 * factors.1);
    }
    (remainders.1 as i64, -factors.1)
}

struct Prime<'a> {
    chi: &'a Model,
    /// Tr(ζ^−t α) for t < e.
    traces: Vec<i64>,
}

impl Prime<'_> {
    /// Those traces of J′(i,j), for a pair that is not degenerate. α^θ is α or its conjugate.
    fn sum(&self, (i, j): Pair) -> Option<Vec<i64>> {
        let (e, chi) = (self.traces.len(), self.chi);
        let stride = e / level(e, (i, j));
        let associate: Vec<_> =
            (0..e).map(|t| self.traces[if i + j < e { t } else { (e - t) % e }]).collect();
        let at_level = |traces: &[i64], stride| traces.iter().step_by(stride).copied().collect::<Vec<_>>();
        let multiple = |m: usize| {
            let pair = (m * i % e, m * j % e);
            let degenerate = degenerate_traces(e, chi.field().size(), chi.parity(), pair);
            degenerate.or_else(|| Some(at_level(&self.sum(pair)?, stride * m)))
        };
        let root = root_of_unity(&at_level(&associate, stride), multiple)?;
        Some(Root { power: root.power * stride, ..root }.times(associate))
    }
}
