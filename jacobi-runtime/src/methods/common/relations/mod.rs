//! All sums from a few, the *bases*, by the relations among them.
//!
//! A method gives each base up to a root of unity. A congruence with the sums of lower order fixes that root, and the other
//! sums are conjugates, or quotients of sums that are known already. `plan` chooses the bases and the order of the steps.

mod plan;

use super::associate::{residues, root_of_unity};
use super::subfield::Subfield;
use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::integers::divisors::totient;
use crate::integers::primes::frobenius_orbit;
use crate::numbers::inversion::level_traces;
use crate::numbers::pairs::{Pair, PairClasses, degenerate_sum, level};
use crate::work::progress::Progress;
use jacobi_costs::rates::{RATES, Rates};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
pub(crate) use plan::bases_of_one;
use plan::{Step, halves, partners, plan};

/// The share of the time of a base that may go into choosing it.
const PLANNING_SHARE: f64 = 0.2;

/// The time to get one sum of order d from a relation, which is about that of three products.
pub(crate) fn relation_seconds(p: &BigUint, d: usize, rates: &Rates) -> f64 {
    let f = frobenius_orbit(p, d, 1).count();
    // If l divides f at the orders l² and 2l², the sums lie in the ring of order l, and have few terms.
    let terms = (totient(d) / f.gcd(&d)) as f64;
    3.0 * terms * terms * rates.multiplication((f as u64 * p.bits()) as f64 / 2.0)
}

/// Computes the symmetric sum of each pair in the subfield.
///
/// `associates` gets each base as its level with a pair of that level, and returns its sum in the subfield of that level, up to
/// a root of unity. `base_seconds` is about the time of one. If it is `None`, bases are free, and no relation is sought.
pub(crate) fn sums(
    subfield: &Subfield,
    pairs: &[Pair],
    base_seconds: Option<f64>,
    associates: impl FnOnce(&[(usize, Pair)]) -> Result<Vec<Cyclotomic>>,
    progress: Progress,
) -> Result<Vec<Cyclotomic>> {
    let e = subfield.order.get();
    let classes = PairClasses::new(subfield.order);
    // A try looks at e relations for each class, and all tries together can save no more than a part of a base.
    let one_try = (classes.representatives.len() * e) as f64 * RATES.lattice_term;
    let steps = plan(
        e,
        &classes,
        pairs,
        base_seconds.map_or(0, |seconds| 1 + (PLANNING_SHARE * seconds / one_try) as usize),
    );
    let base = |step: &Step| {
        let &Step::Base((i, j)) = step else { return None };
        let d = level(e, (i, j));
        Some((d, (i * d / e, j * d / e)))
    };
    let mut associates = associates(&Vec::from_iter(steps.iter().filter_map(base)))?.into_iter();
    let lift = |sum: Cyclotomic| {
        subfield.at(sum.order().get()).lift(sum, subfield.degree).embed(subfield.order).ok()
    };

    let mut known = Known { subfield, classes: &classes, sums: vec![None; classes.representatives.len()] };
    for &step in &steps {
        let (pair, sum) = match step {
            Step::Base(pair) => {
                (pair, associates.next().and_then(lift).and_then(|sum| known.normalize(pair, sum)))
            }
            Step::Duplicate(pair) => (pair, known.duplicate(pair)),
            Step::Derive(pair, c) => (pair, Some(known.derive(pair, c))),
        };
        let sum = sum.ok_or_else(|| {
            error!(Unverified, "no single root of unity fits J{pair:?}: try another method")
        })?;
        known.sums[classes.locate(pair).0] = Some(sum);
        progress.advance(1.0 / steps.len() as f64);
    }
    Ok(pairs.iter().map(|&pair| known.get(pair)).collect())
}

struct Known<'a> {
    subfield: &'a Subfield,
    classes: &'a PairClasses,
    sums: Vec<Option<Cyclotomic>>,
}

impl Known<'_> {
    fn get(&self, pair: Pair) -> Cyclotomic {
        let Subfield { order, size, parity, .. } = self.subfield;
        if let Some(value) = degenerate_sum(order.get(), size, *parity, pair) {
            return Cyclotomic::new(*order, [value]);
        }
        let (class, t) = self.classes.locate(pair);
        self.sums[class].as_ref().expect("the plan puts each sum before its uses").automorphism(t)
    }

    /// The product of two sums over a third. Dividing by a sum is multiplying by its conjugate over q.
    fn quotient(&self, pairs: [Pair; 3]) -> Cyclotomic {
        let [x, y, divisor] = pairs.map(|pair| self.get(pair));
        let product = x * y * divisor.conjugate();
        let q = BigInt::from(self.subfield.size.clone());
        Cyclotomic::new(self.subfield.order, product.coefficients().iter().map(|c| c / &q))
    }

    fn derive(&self, pair: Pair, c: usize) -> Cyclotomic {
        self.quotient(partners(pair, c)).negated_if(self.subfield.parity.negates(pair.0 + c))
    }

    fn duplicate(&self, pair: Pair) -> Option<Cyclotomic> {
        let halves = halves(self.subfield.order.get(), pair)?;
        let associate = <[Pair; 3]>::try_from(&halves[..])
            .map_or_else(|_| self.get(halves[0]), |three| self.quotient(three));
        self.normalize(pair, associate)
    }

    /// The multiple of an associate by a root of unity that is the sum, if only one can be.
    fn normalize(&self, (i, j): Pair, associate: Cyclotomic) -> Option<Cyclotomic> {
        let order = self.subfield.order;
        let e = self.subfield.order.get();
        let d = level(e, (i, j));
        let traces = |sum: &Cyclotomic, level| Some(residues(&level_traces(sum, level)?, e));
        let root = root_of_unity(&traces(&associate, d)?, |m| traces(&self.get((m * i, m * j)), d / m))?;
        Some((Cyclotomic::zeta(order, root.power * e / d) * associate).negated_if(root.sign < 0))
    }
}
