//! The choice of method, by estimated cost, and the refusal when none can finish. Every result is
//! verified here before it is returned.

use super::common::solver::{Context, Estimate, Goal, Obstacle, Oracle, Solver};
use super::{Method, SOLVERS};
use crate::error::{Result, brief, error};
use crate::field::model::Model;
use crate::numbers::pairs::{Pair, degenerate_sum, has_size, is_degenerate};
use crate::work::progress::Progress;
use crate::{Cyclotomic, CyclotomicNumbers, Error, ErrorKind};
use jacobi_costs::limits::MAX_SECONDS;
use jacobi_costs::rates::{RATES, Rates};

type Entry = (Method, &'static str, &'static dyn Solver);

/// Chooses among some of the methods.
#[derive(Clone, Copy)]
pub(crate) struct Planner {
    solvers: &'static [Entry],
    wanted: Method,
    /// One bit for each method that may not be chosen.
    excluded: u32,
    /// The method that an earlier estimate chose for a goal, so that the work does not estimate again.
    chosen: Option<(Goal, Method)>,
}

impl Planner {
    pub fn new(wanted: Method, chosen: Option<(Goal, Method)>) -> Self {
        Self { solvers: &SOLVERS, wanted, excluded: 0, chosen }
    }

    /// Returns a planner that may choose any of its methods but this one.
    fn without(self, method: Method) -> Self {
        Self { wanted: Method::Auto, excluded: self.excluded | 1 << method as u32, chosen: None, ..self }
    }

    fn entries(self) -> impl Iterator<Item = &'static Entry> {
        let is_in = move |method| self.excluded >> method as u32 & 1 == 0;
        self.solvers
            .iter()
            .filter(move |entry| is_in(entry.0) && [entry.0, Method::Auto].contains(&self.wanted))
    }

    fn estimate(self, entry: &Entry, chi: &Model, goal: Goal, rates: &Rates) -> Estimate {
        let seconds = entry.2.estimate(chi, goal, Context { rates, others: &self.without(entry.0) })?;
        if seconds <= MAX_SECONDS { Ok(seconds) } else { Err(Obstacle::Time) }
    }

    /// The method with the least estimated time, and that time.
    pub fn best(self, chi: &Model, goal: Goal, rates: &Rates) -> Option<(Method, f64)> {
        let mut best = None;
        for entry in self.entries() {
            let is_better = |seconds: f64| best.is_none_or(|(_, least)| seconds < least);
            if is_better(entry.2.least_seconds(rates))
                && let Ok(seconds) = self.estimate(entry, chi, goal, rates)
                && is_better(seconds)
            {
                best = Some((entry.0, seconds));
            }
        }
        best
    }

    /// Returns what [`best`](Self::best) does, or an error that gives the limit of each method.
    pub fn choose(self, chi: &Model, goal: Goal) -> Result<(Method, f64)> {
        self.best(chi, goal, &RATES).ok_or_else(|| {
            let limit = |entry: &Entry| {
                Some(format!("{} {}", entry.1, self.estimate(entry, chi, goal, &RATES).err()?))
            };
            let limits: Vec<_> = self.entries().filter_map(limit).collect();
            let is_reachable = self.without(self.wanted).best(chi, goal, &RATES).is_some();
            let fix = if is_reachable { "use the method auto" } else { "choose a smaller order or field" };
            let order = chi.order();
            let field = brief(chi.field());
            error!(Limit, "order {order} with q = {field} is out of reach ({}): {fix}", limits.join("; "))
        })
    }

    /// Runs the best method. If its search ends without a result, `auto` goes on with the next.
    fn solve<T>(
        self,
        chi: &Model,
        goal: Goal,
        work: &dyn Fn(&dyn Solver, Context) -> Result<T>,
    ) -> Result<(Method, T)> {
        let method = match self.chosen {
            Some((known, method)) if known == goal => method,
            _ => self.choose(chi, goal)?.0,
        };
        let others = self.without(method);
        let solver = self.solvers.iter().find(|entry| entry.0 == method).expect("the choice is an entry").2;
        match work(solver, Context { rates: &RATES, others: &others }) {
            Ok(result) => Ok((method, result)),
            Err(fault) if fault.kind() == ErrorKind::Invalid => Err(unverified(method, fault)),
            Err(_) if self.wanted == Method::Auto && others.best(chi, goal, &RATES).is_some() => {
                others.solve(chi, goal, work)
            }
            Err(fault) => Err(fault),
        }
    }

    /// Computes the cyclotomic numbers, which are checked as they are built.
    pub fn numbers(self, chi: &Model, progress: Progress) -> Result<(Method, CyclotomicNumbers)> {
        self.solve(chi, Goal::Numbers, &|solver, context| solver.numbers(chi, context, progress))
    }

    /// Computes the symmetric sum J′ of each pair of indices below e, with no more work than those pairs
    /// need.
    pub fn sums(self, chi: &Model, pairs: &[Pair], progress: Progress) -> Result<(Method, Vec<Cyclotomic>)> {
        let order = chi.order();
        let q = chi.field().size();
        let goal = Goal::of_pairs(order, pairs);
        self.solve(chi, goal, &|solver, context| {
            if goal.wanted() == 0 {
                let values = pairs.iter().map(|&pair| degenerate_sum(order.get(), q, chi.parity(), pair));
                return Ok(values.map(|value| Cyclotomic::new(order, value)).collect());
            }
            let sums = solver.sums(chi, pairs, context, progress)?;
            let is_sound = |(sum, &pair): (_, &Pair)| is_degenerate(order.get(), pair) || has_size(sum, q);
            if sums.iter().zip(pairs).all(is_sound) {
                Ok(sums)
            } else {
                Err(error!(Invalid, "J · conj(J) is not q"))
            }
        })
    }
}

impl Oracle for Planner {
    fn seconds(&self, chi: &Model, goal: Goal, rates: &Rates) -> Option<f64> {
        self.best(chi, goal, rates).map(|(_, seconds)| seconds)
    }

    fn sums(&self, chi: &Model, goal: Goal, pairs: &[Pair], progress: Progress) -> Result<Vec<Cyclotomic>> {
        Ok(self.solve(chi, goal, &|solver, context| solver.sums(chi, pairs, context, progress))?.1)
    }
}

fn unverified(method: Method, fault: Error) -> Error {
    error!(
        Unverified,
        "the result of the {method} method failed its check ({fault}): try another, and report this bug"
    )
}

#[test]
fn auto_goes_on_when_a_search_ends_without_a_result() {
    struct Fruitless;
    impl Solver for Fruitless {
        fn estimate(&self, _: &Model, _: Goal, _: Context) -> Estimate {
            Ok(0.0)
        }
        fn sums(&self, _: &Model, _: &[Pair], _: Context, _: Progress) -> Result<Vec<Cyclotomic>> {
            Err(error!(Unverified, "nothing was found"))
        }
    }
    const TWO: [Entry; 2] =
        [(Method::Lattice, "lattice", &Fruitless), (Method::Count, "count", &super::count::Count)];
    let chi = Model::new(&crate::Field::new(19).unwrap(), 9).unwrap();
    let numbers = |solvers, wanted| {
        Planner { solvers, wanted, excluded: 0, chosen: None }.numbers(&chi, Progress::SILENT)
    };
    assert_eq!(numbers(&TWO, Method::Auto).unwrap(), numbers(&SOLVERS, Method::Count).unwrap());
    assert_eq!(numbers(&TWO, Method::Lattice).unwrap_err().to_string(), "nothing was found");
}
