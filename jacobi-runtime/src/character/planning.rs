//! Which method a request will take, and how long.

use crate::error::Result;
use crate::methods::Goal;
use crate::{Character, Method};
use jacobi_costs::Rates;

impl Character {
    /// Returns the method that [`numbers`](Self::numbers) will try first, or the error with which it will
    /// refuse the work. This computes no numbers, so it returns at once.
    pub fn method_for_numbers(&self) -> Result<Method> {
        Ok(self.choose(Goal::Numbers)?.0)
    }

    /// Returns the method that [`jacobi_sum_pair`](Self::jacobi_sum_pair) will try first for J(i,j), or the
    /// error with which it will refuse the work.
    pub fn method_for_sum(&self, i: usize, j: usize) -> Result<Method> {
        Ok(self.choose(self.goal(&[(i, j)]))?.0)
    }

    /// Estimates the seconds that [`numbers`](Self::numbers) takes on one core in an optimized build. It
    /// fails if `numbers` would refuse the work.
    #[doc(hidden)]
    pub fn seconds_for_numbers(&self) -> Result<f64> {
        Ok(self.choose(Goal::Numbers)?.1)
    }

    /// Estimates the seconds that [`jacobi_sum_pairs`](Self::jacobi_sum_pairs) takes on one core in an
    /// optimized build. It fails if `jacobi_sum_pairs` would refuse the work.
    #[doc(hidden)]
    pub fn seconds_for_sums(&self, pairs: &[(usize, usize)]) -> Result<f64> {
        Ok(self.choose(self.goal(pairs))?.1)
    }

    fn choose(&self, goal: Goal) -> Result<(Method, f64)> {
        let (method, seconds) = self.planner().choose(&self.model, goal)?;
        self.chosen.get_or_init(|| Box::new((goal, method)));
        Ok((method, seconds))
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
