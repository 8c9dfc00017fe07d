//! Results with the method that gave them, and the cost model, for the command and the benchmarks.

use crate::error::Result;
use crate::methods::Goal;
pub use crate::methods::{METHODS, Rates};
use crate::numbers::pairs::Pair;
use crate::{Character, Convention, Cyclotomic, CyclotomicNumbers, Method};

/// [`Character::numbers`].
pub fn numbers(chi: &Character) -> Result<(Method, CyclotomicNumbers)> {
    chi.run(|progress| chi.planner().numbers(&chi.model, progress))
}

/// [`Character::jacobi_sum`].
pub fn jacobi_sum(
    chi: &Character,
    i: usize,
    j: usize,
    convention: Convention,
) -> Result<(Method, Cyclotomic)> {
    let (i, j) = (i % chi.order().get(), j % chi.order().get());
    let (method, mut sums) = chi.run(|progress| chi.planner().sums(&chi.model, &[(i, j)], progress))?;
    Ok((method, sums.swap_remove(0).negated_if(convention.negates(chi.parity(), i, j))))
}

/// The sums of several pairs below e, for which a method does its dear part once.
pub fn jacobi_sums(
    chi: &Character,
    pairs: &[Pair],
    convention: Convention,
) -> Result<(Method, Vec<Cyclotomic>)> {
    let (method, sums) = chi.run(|progress| chi.planner().sums(&chi.model, pairs, progress))?;
    let convert =
        |(sum, &(i, j)): (Cyclotomic, &Pair)| sum.negated_if(convention.negates(chi.parity(), i, j));
    Ok((method, sums.into_iter().zip(pairs).map(convert).collect()))
}

/// The estimated seconds of [`jacobi_sums`], or with no pairs given of [`numbers`]; or their refusal.
pub fn seconds(chi: &Character, pairs: Option<&[Pair]>) -> Result<f64> {
    let goal = pairs.map_or(Goal::Numbers, |pairs| Goal::of_pairs(chi.order(), pairs));
    Ok(chi.planner().choose(&chi.model, goal)?.1)
}

/// The seconds that these rates predict for one sum of a pair below e, or else for all numbers.
pub fn estimate(chi: &Character, pair: Option<(usize, usize)>, rates: &Rates) -> Option<f64> {
    let goal = pair.map_or(Goal::Numbers, |pair| Goal::of_pairs(chi.order(), &[pair]));
    chi.planner().best(&chi.model, goal, rates).map(|(_, seconds)| seconds)
}
