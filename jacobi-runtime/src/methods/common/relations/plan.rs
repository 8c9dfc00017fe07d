//! Which sums a method must find itself, as bases, and which follow from those.

use crate::integers::divisors::divisors;
use crate::numbers::pairs::{Pair, PairClasses, is_degenerate, level, triple};
use crate::work::collections::sort;
use num_integer::Integer;

/// How to get the sum of one class. The pair has the triple of the class's representative.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Base(Pair),
    /// J′(a,b) J′(a+b,c) = χ^(a+c)(−1) J′(b,c) J′(a,b+c), solved for the first.
    Derive(Pair, usize),
    /// From the [`halves`] of a pair whose level is twice an odd number.
    Duplicate(Pair),
}

/// If the level of a pair is twice an odd number, the pairs of odd level that give its sum up to a root of unity.
/// The sum is the first of them alone, or else the product of the first two over the third.
///
/// This is the duplication formula of Hasse and Davenport. For the quadratic character φ, and ψ₁ and ψ₂ of odd
/// order, J(ψ₁φ, ψ₂) J(ψ₁, ψ₁) = ψ₂(4) J(ψ₁, ψ₂) J(ψ₁ψ₂, ψ₁ψ₂), and J(φ, ψ₂) = ψ₂(4) J(ψ₂, ψ₂).
pub(super) fn halves(e: usize, pair: Pair) -> Option<Vec<Pair>> {
    let d = Some(level(e, pair)).filter(|d| d % 4 == 2)?;
    let triple = triple(e, pair);
    let is_even = |x: &usize| (x * d / e).is_multiple_of(2);
    let b = triple.into_iter().find(is_even)?;
    let a = (triple.into_iter().find(|x| !is_even(x))? + e / 2) % e;
    Some(if triple.contains(&(e / 2)) { vec![(b, b)] } else { vec![(a, b), (a + b, a + b), (a, a)] })
}

/// One pair of each class that is a base for a single sum of level e, apart from their multiples. This is cheap enough
/// for an estimate. For a few pairs, [`plan`] finds a relation that saves one of two bases.
pub(crate) fn bases_of_one(e: usize, pair: Pair) -> Vec<Pair> {
    let Some(halves) = halves(e, pair) else { return vec![pair] };
    // All halves but the first have two equal indices, and so lie in the class of (2,2) or of its multiples.
    let [i, j, k] = triple(e, halves[0]);
    if i == j || j == k || k == i { vec![(2, 2)] } else { vec![halves[0], (2, 2)] }
}

/// The other three pairs of the relation.
pub(super) fn partners((a, b): Pair, c: usize) -> [Pair; 3] {
    [(b, c), (a, b + c), (a + b, c)]
}

/// Steps for the classes of the pairs and of their multiples, each after all that it needs.
///
/// Each round tries up to `tries` classes, and takes as a base the one from which the most others follow. With no tries, every
/// class is a base and no relation is sought.
pub(super) fn plan(e: usize, classes: &PairClasses, pairs: &[Pair], tries: usize) -> Vec<Step> {
    let known = vec![false; classes.representatives.len()];
    let mut plan = Plan { e, classes, wanted: Vec::new(), known, steps: Vec::new() };
    plan.wanted = pairs.iter().flat_map(|&pair| plan.multiples(pair)).collect();
    let halves = plan
        .wanted
        .iter()
        .filter(|_| tries > 0)
        .filter_map(|&class| halves(e, classes.representatives[class]));
    let more: Vec<_> = halves.flatten().flat_map(|pair| plan.multiples(pair)).collect();
    plan.wanted.extend(more);
    sort(&mut plan.wanted);
    plan.wanted.dedup();
    if tries == 0 {
        return plan.wanted.iter().map(|&class| Step::Base(classes.representatives[class])).collect();
    }
    loop {
        // On a tie, a triple with more common factors has more relations to come.
        let factors = |class: usize| {
            triple(e, classes.representatives[class]).map(|x| x.gcd(&e)).iter().product::<usize>()
        };
        // Once the classes of odd level are known, each class that has halves follows from them.
        let eligible = plan.wanted.iter().filter(|&&class| level(e, classes.representatives[class]) % 4 != 2);
        let options = eligible.take(tries).map(|&class| (plan.clone().with_base(class), factors(class)));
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

    /// Makes a class a base after its multiples, or in place of each its halves, and derives all that then follows.
    fn with_base(mut self, class: usize) -> Self {
        for class in self.multiples(self.classes.representatives[class]) {
            let pair = self.classes.representatives[class];
            if self.known[class] {
                continue;
            }
            match halves(self.e, pair) {
                Some(halves) => {
                    for half in halves {
                        let class = self.classes.locate(half).0;
                        self = self.with_base(class);
                    }
                }
                None => self.add(class, Step::Base(pair)),
            }
            while self.derive() {}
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
            if let Some(halves) = halves(e, (i, j)) {
                // Its root of unity needs its multiples too.
                let halves = halves.into_iter().map(|half| self.classes.locate(half).0);
                if halves.chain(self.multiples((i, j))).all(|other| other == class || self.known[other]) {
                    self.add(class, Step::Duplicate((i, j)));
                }
            } else if let Some((pair, c)) = relations.find(usable) {
                self.add(class, Step::Derive(pair, c));
            }
        }
        self.steps.len() > before
    }
}

#[test]
fn orders_l_squared_need_two_bases_of_full_dimension() {
    for e in [25, 49, 50, 98, 121, 169, 289, 361, 529, 1058] {
        let order = crate::Order::new(e).unwrap();
        let classes = PairClasses::new(order);
        let is_full = |pair| {
            crate::integers::divisors::totient(crate::numbers::pairs::level(e, pair)) == order.degree()
        };
        let steps = plan(e, &classes, &classes.representatives, usize::MAX);
        assert_eq!(
            steps.iter().filter(|step| matches!(step, Step::Base(pair) if is_full(*pair))).count(),
            2,
            "order {e}"
        );
    }
}

#[test]
fn the_estimate_of_one_sum_counts_the_bases_of_its_plan() {
    for e in [49, 98, 722] {
        let classes = PairClasses::new(crate::Order::new(e).unwrap());
        let odd = if e % 2 == 0 { e / 2 } else { e };
        for pair in (1..e - 1).map(|n| (1, n)) {
            let steps = plan(e, &classes, &[pair], usize::MAX);
            let planned =
                steps.iter().filter(|step| matches!(step, Step::Base(pair) if level(e, *pair) == odd));
            let counted = bases_of_one(e, pair).into_iter().filter(|&pair| level(e, pair) == odd);
            assert_eq!(planned.count(), counted.count(), "{e} {pair:?}");
        }
    }
}

#[test]
fn each_step_comes_after_all_that_it_needs() {
    for e in (3..=90).chain([338]) {
        let classes = PairClasses::new(crate::Order::new(e).unwrap());
        let requests = [&classes.representatives[..], &[(1, 1)], &[(1, 2)], &[(1, e / 2)]];
        for (pairs, tries) in requests.into_iter().flat_map(|pairs| [(pairs, 1), (pairs, usize::MAX)]) {
            let mut known = vec![false; classes.representatives.len()];
            let is_known = |known: &[bool], pair| is_degenerate(e, pair) || known[classes.locate(pair).0];
            for step in plan(e, &classes, pairs, tries) {
                let (Step::Base(pair) | Step::Duplicate(pair) | Step::Derive(pair, _)) = step;
                let multiples = divisors(e)
                    .skip(1)
                    .map(|m| (m * pair.0, m * pair.1))
                    .filter(|&other| level(e, other) < level(e, pair));
                let needs: Vec<_> = match step {
                    Step::Base(_) => multiples.collect(),
                    Step::Duplicate(_) => multiples.chain(halves(e, pair).unwrap()).collect(),
                    Step::Derive(_, c) => partners(pair, c).into(),
                };
                assert!(needs.into_iter().all(|other| is_known(&known, other)), "{e} {pair:?}");
                known[classes.locate(pair).0] = true;
            }
            assert!(pairs.iter().all(|&pair| is_known(&known, pair)), "{e}");
        }
    }
}
