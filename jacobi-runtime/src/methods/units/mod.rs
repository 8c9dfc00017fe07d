//! The method of units, for the orders l² and 2l² in a prime field below 2^64. It needs no lattice.
//!
//! `common::congruence` gives J(1,1) modulo a power of 2 times a power of l. Once that modulus is more than twice the largest
//! coefficient, the residue is the sum. The coefficients are about √(2p)/l in size, and each modulus costs time in proportion to
//! itself, so the time grows as p^(1/4). The other sums follow from this one and from J(1,1) of order l, which the planner finds.

use super::common::congruence::{Congruence, Moduli, associates, derivation_seconds, is_associate, prime_of};
use super::common::relations::{self, relation_seconds};
use super::common::solver::{Context, Estimate, Goal, Obstacle, Solver};
use super::common::subfield::{Subfield, lifted_sums};
use crate::error::{Result, error};
use crate::field::model::Model;
use crate::integers::divisors::totient;
use crate::numbers::pairs::Pair;
use crate::work::progress::Progress;
use crate::{Cyclotomic, Field};
use jacobi_costs::rates::Rates;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

pub(super) struct Units;

/// The estimated seconds of each step.
struct Cost {
    lower: f64,
    first: f64,
    /// The other bases, and the sums that follow from relations.
    bases: f64,
    relations: f64,
}

impl Cost {
    fn of(
        chi: &Model,
        goal: Goal,
        Context { rates, others }: Context,
    ) -> std::result::Result<Self, Obstacle> {
        let (e, p) = (chi.order().get(), chi.field().characteristic());
        let square = if e % 2 == 0 { e / 2 } else { e };
        let l =
            prime_of(square).filter(|&l| l < square).ok_or("needs an order l² or 2l² for a prime l ≥ 5")?;
        if !(p % e).is_one() || p.bits() > 64 {
            return Err("needs a characteristic p ≡ 1 mod e that is below 2^64".into());
        }
        let (d, classes) = goal.sums(e);
        let lower_goal = Goal::Sums { count: 1, level: l, pair: (1, 1) };
        let lower = lower_character(p, l).ok().and_then(|lower| others.seconds(&lower, lower_goal, rates));
        let (top, first) = match d % square {
            0 => (square, moduli(p, square, rates).ok_or(Obstacle::Memory)?.1),
            _ => (l, 0.0),
        };
        let is_first = matches!(goal, Goal::Sums { count: 1, pair: (1, 1), .. });
        Ok(Self {
            lower: lower.ok_or(Obstacle::Time)?,
            first,
            bases: derivation_seconds(p, top, rates) * if is_first { 0.2 } else { 1.2 },
            relations: (classes - 1.0).max(0.0) * relation_seconds(p, d, rates)
                + (d * d) as f64 * rates.lattice_term,
        })
    }

    fn seconds(&self) -> f64 {
        self.lower + self.first + self.bases + self.relations
    }
}

impl Solver for Units {
    fn least_seconds(&self, rates: &Rates) -> f64 {
        rates.units_start
    }

    fn estimate(&self, chi: &Model, goal: Goal, context: Context) -> Estimate {
        let rates = context.rates;
        Ok(rates.units_start
            + Cost::of(chi, goal, context)?.seconds()
            + goal.finishing_seconds(chi, rates)?)
    }

    fn sums(
        &self,
        chi: &Model,
        pairs: &[Pair],
        context: Context,
        progress: Progress,
    ) -> Result<Vec<Cyclotomic>> {
        let cost = Cost::of(chi, Goal::of_pairs(chi.order(), pairs), context);
        let cost =
            cost.map_err(|obstacle| error!(Limit, "the method units {obstacle}: use the method auto"))?;
        let share = |seconds: f64| progress.part(seconds / cost.seconds());
        let search = |field: &Subfield, lower: &Cyclotomic| match prime_of(field.order.get()) {
            Some(l) if l == field.order.get() => lower_sum(field, context, share(cost.lower)),
            _ => first_sum(
                field,
                lower,
                moduli(&field.p, field.order.get(), context.rates).map(|best| best.0),
                share(cost.first),
            ),
        };
        lifted_sums(chi, pairs, |field, pairs| {
            let associates = |bases: &[_]| associates(field, bases, &search, share(cost.bases));
            relations::sums(field, pairs, Some(cost.bases), associates, share(cost.relations))
        })
    }
}

/// The cheapest moduli that will most likely hold J(1,1), and their time.
///
/// A coefficient is about normal with the variance 2p/e. The largest of φ(e) passes this many deviations in one case of twenty.
fn moduli(p: &BigUint, e: usize, rates: &Rates) -> Option<(Moduli, f64)> {
    let deviations = (2.0 * (5.0 * totient(e) as f64).ln()).sqrt();
    Moduli::cheapest(p, e, (2.0 * deviations * (2.0 * p.to_f64()? / e as f64).sqrt()).log2(), rates)
}

fn lower_character(p: &BigUint, l: usize) -> Result<Model> {
    Model::new(&Field::unchecked(p.clone(), 1), l)
}

/// J(1,1) of order l, from the best other method. That works with the default character, of which ours is a power.
fn lower_sum(field: &Subfield, context: Context, progress: Progress) -> Result<Cyclotomic> {
    let chi = lower_character(&field.p, field.order.get())?;
    let root = chi.word_root().map(|(_, z)| BigUint::from(z));
    let t = field.constants.iter().position(|power| Some(power) == root.as_ref()).unwrap_or(0);
    let goal = Goal::of_pairs(field.order, &[(t, t)]);
    let sum = context.others.sums(&chi, goal, &[(t, t)], progress)?.swap_remove(0);
    is_associate(field, (1, 1), &sum)
        .then_some(sum)
        .ok_or_else(|| error!(Invalid, "the sum of order l has the wrong ideal"))
}

/// J(1,1) of order l². While its coefficients do not fit, a modulus is raised. None is larger than 2√p + 2.
fn first_sum(
    field: &Subfield,
    lower: &Cyclotomic,
    start: Option<Moduli>,
    progress: Progress,
) -> Result<Cyclotomic> {
    let enough = field.p.bits() as f64 / 2.0 + 3.0;
    let raise =
        |moduli: &Moduli| moduli.raised(&field.p, &jacobi_costs::RATES).filter(|_| moduli.bits() < enough);
    Congruence::each(field, lower, std::iter::successors(start, raise), progress)
        .map(|congruence| congruence.residue)
        .find(|residue| is_associate(field, (1, 1), residue))
        .ok_or_else(|| {
            error!(
                Unverified,
                "the congruence of the units gave no Jacobi sum: try another method, and report this bug"
            )
        })
}

#[test]
fn moduli_that_are_too_small_are_raised() {
    use crate::{Character, Convention};
    let chi = Character::new(&Field::new(1_000_000_919u64).unwrap(), 49).unwrap();
    let [exact, lower] = [1, 7].map(|t| chi.jacobi_sum_pair(t, t, Convention::OneMinus).unwrap());
    let field = Subfield::new(&chi.model);
    let least = Moduli::cheapest(&field.p, 49, 0.0, &jacobi_costs::RATES).unwrap().0;
    assert!(exact.coefficients().iter().any(|c| c.bits() as f64 > least.bits() + 2.0));
    assert_eq!(first_sum(&field, &lower, Some(least), Progress::SILENT).unwrap(), exact);
    assert!(first_sum(&field, &lower.conjugate(), Some(least), Progress::SILENT).is_err());
}
