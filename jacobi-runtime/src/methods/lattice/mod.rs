//! The lattice method, which finds a few sums by lattice reduction and the rest from relations among the
//! sums.
//!
//! `stickelberger` finds one sum as a shortest vector of its ideal. In the large dimensions of prime fields, `guide` narrows
//! that search by a congruence. There only J(1,1) is sought, and the other sums are derived from it. For l = 11 and 13,
//! `in_words` and `past_words` do the same far faster, by a reduction over Z[ζ^l].

mod guide;
mod in_words;
mod past_words;
mod stickelberger;

use crate::error::Result;
use crate::field::model::Model;
use crate::integers::divisors::{divisors, prime_factors};
use crate::methods::common::congruence::{self, derivation_seconds};
use crate::methods::common::relations::{self, bases_of_one, relation_seconds};
use crate::methods::common::solver::{Context, Estimate, Goal, Solver};
use crate::methods::common::subfield::{Subfield, lifted_sums};
use crate::numbers::pairs::Pair;
use crate::work::parallel;
use crate::work::progress::Progress;
use crate::{Cyclotomic, CyclotomicNumbers};
use jacobi_costs::rates::RATES;

pub(super) struct BuhlerKoblitz;

impl Solver for BuhlerKoblitz {
    fn estimate(&self, chi: &Model, goal: Goal, Context { rates, .. }: Context) -> Estimate {
        let (d, classes) = goal.sums(chi.order().get());
        let p = chi.field().characteristic();
        if in_words::applies(p, d) {
            return Ok(in_words::seconds(p, d, rates) + goal.finishing_seconds(chi, rates)?);
        }
        let terms = if stickelberger::is_free(p, d) { d * d / 4 } else { d * d };
        let mut seconds =
            rates.lattice_start + classes * (rates.lattice_class + terms as f64 * rates.lattice_term);
        if !stickelberger::is_free(p, d) {
            seconds += (classes - 1.0).max(0.0) * relation_seconds(p, d, rates);
        }
        let is_guided = guide::applies(p, odd_level(d));
        if is_guided && !matches!(goal, Goal::Sums { count: 1, pair: (1, 1), .. }) {
            seconds += derivation_seconds(p, odd_level(d), rates);
        }
        for level in divisors(d).filter(|&level| level > 2 && level == odd_level(level)) {
            let pairs = match goal {
                _ if is_guided => vec![(1, 1)],
                Goal::Sums { count: 1, pair, .. } => bases_of_one(d, pair),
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
        lifted_sums(chi, pairs, |subfield, pairs| {
            let (p, top) = (&subfield.p, odd_level(subfield.order.get()));
            if let Some(sums) = in_words::applies(p, subfield.order.get())
                .then(|| in_words::sums(subfield, pairs, progress))
                .flatten()
            {
                return Ok(sums);
            }
            let base_seconds = match guide::applies(p, top) {
                true => derivation_seconds(p, top, &RATES),
                false => stickelberger::seconds(p, top, (1, 1), &RATES).unwrap_or(0.0),
            };
            let base_seconds = (!stickelberger::is_free(p, subfield.order.get())).then_some(base_seconds);
            let associates = |bases: &[_]| associates(subfield, bases, progress.part(0.95));
            relations::sums(subfield, pairs, base_seconds, associates, progress.part(0.05))
        })
    }

    fn numbers(&self, chi: &Model, context: Context, progress: Progress) -> Result<CyclotomicNumbers> {
        let root =
            in_words::applies(chi.field().size(), chi.order().get()).then(|| chi.word_root()).flatten();
        match root.and_then(|root| in_words::numbers(chi.order(), root, progress)) {
            Some(counts) => {
                CyclotomicNumbers::from_symmetric_words(chi.order(), chi.parity(), chi.field().size(), counts)
            }
            None => self.numbers_from_sums(chi, context, progress),
        }
    }
}

/// A level that is twice an odd number takes no reduction of its own, but that of its half.
fn odd_level(d: usize) -> usize {
    if d % 4 == 2 { d / 2 } else { d }
}

/// The sum of each base up to a root of unity.
fn associates(subfield: &Subfield, bases: &[(usize, Pair)], progress: Progress) -> Result<Vec<Cyclotomic>> {
    let p = &subfield.p;
    if bases.iter().any(|base| guide::applies(p, base.0)) {
        let search = |field: &Subfield, lower: &Cyclotomic| match guide::applies(p, field.order.get()) {
            true => guide::first_sum(field, lower, progress.part(0.95)),
            false => stickelberger::associate(field, (1, 1), None, progress.part(0.0)),
        };
        return congruence::associates(subfield, bases, &search, progress.part(0.05));
    }
    let weight =
        |&(d, pair): &(usize, Pair)| stickelberger::seconds(p, d, pair, &RATES).unwrap_or(0.0) + 1e-6;
    let total: f64 = bases.iter().map(weight).sum();
    let reduce = |base: &(usize, Pair)| {
        stickelberger::associate(&subfield.at(base.0), base.1, None, progress.part(weight(base) / total))
    };
    if total < 1e-3 {
        bases.iter().map(reduce).collect()
    } else {
        parallel::map(bases, reduce).into_iter().collect()
    }
}
