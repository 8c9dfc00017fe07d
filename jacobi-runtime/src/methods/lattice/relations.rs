//! Which sums must be found by lattice reduction, and which follow from those.

use crate::integers::divisors::divisors;
use crate::numbers::pairs::{Pair, PairClasses, is_degenerate, triple};
use crate::work::collections::sort;
use num_integer::Integer;

/// How to get the sum of one class. The pair has the triple of the class's representative.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Reduce(Pair),
    /// J′(a,b) J′(a+b,c) = χ^(a+c)(−1) J′(b,c) J′(a,b+c), solved for the first.
    Derive(Pair, usize),
}

/// The other three pairs of the relation.
pub(super) fn partners((a, b): Pair, c: usize) -> [Pair; 3] {
    [(b, c), (a, b + c), (a + b, c)]
}

/// Steps for the classes of the pairs and of their multiples, each after all that it needs.
///
/// Each round reduces the class from which the most others follow. If reductions cost nothing, no
/// relation is sought.
pub(super) fn plan(e: usize, classes: &PairClasses, pairs: &[Pair], is_free: bool) -> Vec<Step> {
    let known = vec![false; classes.representatives.len()];
    let mut plan = Plan { e, classes, wanted: Vec::new(), known, steps: Vec::new() };
    plan.wanted = pairs.iter().flat_map(|&pair| plan.multiples(pair)).collect();
    sort(&mut plan.wanted);
    plan.wanted.dedup();
    if is_free {
        return plan.wanted.iter().map(|&class| Step::Reduce(classes.representatives[class])).collect();
    }
    loop {
        // On a tie, a triple with more common factors has more relations to come.
        let factors = |class: usize| {
            triple(e, classes.representatives[class]).map(|x| x.gcd(&e)).iter().product::<usize>()
        };
        let options = plan.wanted.iter().map(|&class| (plan.clone().reduce(class), factors(class)));
        match options.max_by_key(|(next, factors)| (next.steps.len(), *factors)) {
            Some((next, _)) => plan = next,
            None => return plan.steps,
        }
    }
}

#[derive(Clone)]
struct Plan<'a> {
    e: usize,
    classes: &'a PairClasses,
    wanted: Vec<usize>,
    known: Vec<bool>,
    steps: Vec<Step>,
}

impl Plan<'_> {
    /// The classes of a pair's multiples by the divisors of e, from the lowest level up. The root of
    /// unity in a sum is fixed by those below it.
    fn multiples(&self, (i, j): Pair) -> Vec<usize> {
        let multiples = divisors(self.e).map(|d| (self.e / d * i, self.e / d * j));
        let mut classes: Vec<_> = multiples
            .filter(|&pair| !is_degenerate(self.e, pair))
            .map(|pair| self.classes.locate(pair).0)
            .collect();
        sort(&mut classes);
        classes
    }

    fn add(&mut self, class: usize, step: Step) {
        self.known[class] = true;
        self.wanted.retain(|&other| other != class);
        self.steps.push(step);
    }

    /// Reduces a class after its multiples, and derives all that then follows.
    fn reduce(mut self, class: usize) -> Self {
        for class in self.multiples(self.classes.representatives[class]) {
            if !self.known[class] {
                self.add(class, Step::Reduce(self.classes.representatives[class]));
                while self.derive() {}
            }
        }
        self
    }

    /// One pass over the wanted classes. Returns whether any followed.
    fn derive(&mut self) -> bool {
        let e = self.e;
        let before = self.steps.len();
        for class in self.wanted.clone() {
            crate::work::checkpoint();
            let [i, j, k] = triple(e, self.classes.representatives[class]);
            let mut relations =
                [(i, j), (j, k), (k, i)].into_iter().flat_map(|pair| (0..e).map(move |c| (pair, c)));
            let usable = |&(pair, c): &_| {
                partners(pair, c).into_iter().all(|other| self.known[self.classes.locate(other).0])
            };
            if let Some((pair, c)) = relations.find(usable) {
                self.add(class, Step::Derive(pair, c));
            }
        }
        self.steps.len() > before
    }
}

#[test]
fn orders_l_squared_need_two_reductions_of_full_dimension() {
    for e in [25, 49, 121, 169] {
        let order = crate::Order::new(e).unwrap();
        let classes = PairClasses::new(order);
        let is_full = |pair| {
            crate::integers::divisors::totient(crate::numbers::pairs::level(e, pair)) == order.degree()
        };
        let steps = plan(e, &classes, &classes.representatives, false);
        assert_eq!(
            steps.iter().filter(|step| matches!(step, Step::Reduce(pair) if is_full(*pair))).count(),
            2,
            "order {e}"
        );
    }
}
