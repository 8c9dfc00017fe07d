//! Results with the method that gave them, and the cost model, for the command and the benchmarks.

use crate::error::Result;
use crate::methods::Goal;
pub use crate::methods::{METHODS, Rates};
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
    let (method, sum) = chi.run(|progress| chi.planner().sum(&chi.model, (i, j), progress))?;
    Ok((method, sum.negated_if(convention.negates(chi.parity(), i, j))))
}

/// The seconds that these rates predict for one sum, or else for all numbers.
pub fn estimate(chi: &Character, pair: Option<(usize, usize)>, rates: &Rates) -> Option<f64> {
    let goal = pair.map_or(Goal::Numbers, |(i, j)| Goal::sum(chi.order(), i, j));
    chi.planner().best(&chi.model, goal, rates).map(|(_, seconds)| seconds)
}
