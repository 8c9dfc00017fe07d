//! Which method a request will take, and how long.

use crate::error::Result;
use crate::methods::Goal;
use crate::{Character, Method};
use jacobi_costs::Rates;

impl Character {
    /// The method that [`numbers`](Self::numbers) will start with, or its refusal. This returns at once.
    pub fn method_for_numbers(&self) -> Result<Method> {
        Ok(self.planner().choose(&self.model, Goal::Numbers)?.0)
    }

    /// The method that [`jacobi_sum_pair`](Self::jacobi_sum_pair) will start with, or its refusal.
    pub fn method_for_sum(&self, i: usize, j: usize) -> Result<Method> {
        Ok(self.planner().choose(&self.model, self.goal(&[(i, j)]))?.0)
    }

    /// About how long [`numbers`](Self::numbers) takes on one core in an optimized build, or its refusal.
    pub fn seconds_for_numbers(&self) -> Result<f64> {
        Ok(self.planner().choose(&self.model, Goal::Numbers)?.1)
    }

    /// The same for [`jacobi_sum_pairs`](Self::jacobi_sum_pairs).
    pub fn seconds_for_sums(&self, pairs: &[(usize, usize)]) -> Result<f64> {
        Ok(self.planner().choose(&self.model, self.goal(pairs))?.1)
    }

    fn goal(&self, pairs: &[(usize, usize)]) -> Goal {
        Goal::of_pairs(self.order(), &self.reduced(pairs))
    }
}

/// The seconds that these rates predict for the sum of one pair, or else for all numbers.
pub fn estimate(chi: &Character, pair: Option<(usize, usize)>, rates: &Rates) -> Option<f64> {
    let goal = pair.map_or(Goal::Numbers, |pair| chi.goal(&[pair]));
    chi.planner().best(&chi.model, goal, rates).map(|(_, seconds)| seconds)
}
