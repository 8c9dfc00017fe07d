//! The lattice method, which finds a few sums by lattice reduction and the rest from relations among the
//! sums.
//!
//! `stickelberger` finds one sum as a shortest vector of its ideal, and `units` gives a congruence that
//! guides that search in the large dimensions of prime fields. `relations` plans which sums to find in
//! that way, and which to derive.

mod relations;
mod stickelberger;
mod units;

use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::field::model::Model;
use crate::integers::divisors::{divisors, prime_factors, totient};
use crate::integers::primes::frobenius_orbit;
use crate::methods::common::associate::{residues, root_of_unity};
use crate::methods::common::solver::{Context, Estimate, Goal, Solver};
use crate::methods::common::subfield::{Subfield, lifted_sums};
use crate::numbers::inversion::level_traces;
use crate::numbers::pairs::{Pair, PairClasses, degenerate_sum, level};
use crate::work::parallel;
use crate::work::progress::Progress;
use jacobi_costs::rates::{RATES, Rates};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use relations::{Step, halves, partners, plan, reduced_for};

/// The share of the time of a reduction that may go into choosing it.
const PLANNING_SHARE: f64 = 0.2;

pub(super) struct BuhlerKoblitz;

impl Solver for BuhlerKoblitz {
    fn estimate(&self, chi: &Model, goal: Goal, Context { rates, .. }: Context) -> Estimate {
        let (d, classes) = goal.sums(chi.order().get());
        let p = chi.field().characteristic();
        let terms = if stickelberger::is_free(p, d) { d * d / 4 } else { d * d };
        let mut seconds =
            rates.lattice_start + classes * (rates.lattice_class + terms as f64 * rates.lattice_term);
        if !stickelberger::is_free(p, d) {
            seconds += (classes - 1.0).max(0.0) * relation_seconds(p, d, rates);
        }
        // A level that is twice an odd number takes no reduction of its own.
        for level in divisors(d).filter(|&level| level > 2 && level % 4 != 2) {
            let pairs = match goal {
                Goal::Sums { count: 1, pair, .. } => reduced_for(d, pair),
                // The relations leave about two reductions at each level, of which one has an index that is no unit.
                _ => vec![(1, 1), (1, prime_factors(level).find(|&l| l + 1 < level).unwrap_or(1))],
            };
            for (i, j) in pairs {
                seconds += stickelberger::seconds(p, level, (i % level, j % level), rates)?;
            }
        }
        Ok(seconds + goal.finishing_seconds(chi, rates)?)
    }

    fn sums(&self, chi: &Model, pairs: &[Pair], _: Context, progress: Progress) -> Result<Vec<Cyclotomic>> {
        lifted_sums(chi, pairs, |subfield, pairs| sums(subfield, pairs, progress))
    }
}

/// The time to get one sum of order d from a relation, which is about that of three products.
fn relation_seconds(p: &BigUint, d: usize, rates: &Rates) -> f64 {
    let f = frobenius_orbit(p, d, 1).count();
    // If l divides f at the orders l² and 2l², the sums lie in the ring of order l, and have few terms.
    let terms = (totient(d) / f.gcd(&d)) as f64;
    3.0 * terms * terms * rates.multiplication((f as u64 * p.bits()) as f64 / 2.0)
}

/// How many classes the plan may try for each reduction. A try looks at e relations for each class, and all tries together
/// can save no more than a part of a reduction.
fn tries(p: &BigUint, e: usize, classes: &PairClasses) -> usize {
    if stickelberger::is_free(p, e) {
        return 0;
    }
    let reduction =
        stickelberger::seconds(p, if e % 4 == 2 { e / 2 } else { e }, (1, 1), &RATES).unwrap_or(0.0);
    let one_try = (classes.representatives.len() * e) as f64 * RATES.lattice_term;
    1 + (PLANNING_SHARE * reduction / one_try) as usize
}

/// Computes the sum of each pair of indices in the smallest subfield that has the character, in symmetric
/// form.
fn sums(subfield: &Subfield, pairs: &[Pair], progress: Progress) -> Result<Vec<Cyclotomic>> {
    let e = subfield.order.get();
    let classes = PairClasses::new(subfield.order);
    let steps = plan(e, &classes, pairs, tries(&subfield.p, e, &classes));
    let weight = |step: &Step| match step {
        &Step::Reduce((i, j)) => {
            let d = level(e, (i, j));
            stickelberger::seconds(&subfield.p, d, (i * d / e, j * d / e), &RATES).unwrap_or(0.0) + 1e-6
        }
        Step::Derive(..) | Step::Duplicate(_) => 0.0,
    };
    let total: f64 = steps.iter().map(weight).sum();
    let reduce = |step: &Step| {
        let &Step::Reduce((i, j)) = step else { return Ok(None) };
        let lower = subfield.at(level(e, (i, j)));
        let scale = e / lower.order.get();
        let associate =
            stickelberger::associate(&lower, (i / scale, j / scale), progress.part(weight(step) / total))?;
        lower.lift(associate, subfield.degree).embed(subfield.order).map(Some)
    };
    let associates: Result<Vec<_>> = if total < 1e-3 {
        steps.iter().map(reduce).collect()
    } else {
        parallel::map(&steps, reduce).into_iter().collect()
    };

    let mut known = Known { subfield, classes: &classes, sums: vec![None; classes.representatives.len()] };
    for (step, associate) in steps.into_iter().zip(associates?) {
        let (pair, sum) = match step {
            Step::Reduce(pair) => (pair, associate.and_then(|associate| known.normalize(pair, associate))),
            Step::Duplicate(pair) => (pair, known.duplicate(pair)),
            Step::Derive(pair, c) => (pair, Some(known.derive(pair, c))),
        };
        let sum = sum.ok_or_else(|| {
            error!(Unverified, "no single root of unity fits J{pair:?}: try another method")
        })?;
        known.sums[classes.locate(pair).0] = Some(sum);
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
