//! Straight-line multiplication in R[x]/Φ_e, constructed by Karatsuba splits.
//!
//! Cut both factors into k parts. Then A_i B_j + A_j B_i = (A_i + A_j)(B_i + B_j) − A_i B_i − A_j B_j,
//! so k(k+1)/2 smaller products are enough. Each length takes the k that leads to the fewest
//! multiplications. Toom's splits would divide, which an arbitrary R does not allow.

use crate::Error;
use crate::error::error;
use jacobi_runtime::Order;
use jacobi_runtime::internal::Phi;
use std::collections::BTreeMap;

/// Past this degree, straight-line code gains little over a transform.
const MAX_DEGREE: usize = 64;

/// `values[target]` += or −= `values[term]`.
pub(crate) struct Update {
    pub target: usize,
    pub term: usize,
    pub subtract: bool,
}

/// How products become the coefficients of a result.
#[derive(Default)]
pub(crate) struct Assembly {
    pub updates: Vec<Update>,
    /// The value that holds each coefficient at the end.
    pub outputs: Vec<usize>,
    /// For each value, a bound on the number of elementary products in it.
    terms: Vec<usize>,
}

impl Assembly {
    fn update(&mut self, target: usize, term: usize, subtract: bool) {
        self.terms[target] += self.terms[term];
        self.updates.push(Update { target, term, subtract });
    }

    fn output_terms(&self) -> impl Iterator<Item = usize> {
        self.outputs.iter().map(|&value| self.terms[value])
    }
}

/// A product of polynomials of one length above 1.
pub(crate) struct Split {
    /// The smaller products. Each coefficient of a factor is the sum of one or two of the original's.
    /// The coefficients of the results are the values, numbered through.
    pub calls: Vec<Vec<(usize, Option<usize>)>>,
    pub assembly: Assembly,
}

/// The kernel of one order.
pub struct Multiplication {
    pub(crate) order: Order,
    pub(crate) degree: usize,
    /// By length, for each that is needed.
    pub(crate) splits: BTreeMap<usize, Split>,
    /// The reduction mod Φ_e, whose values are the coefficients of the full product.
    pub(crate) reduction: Assembly,
}

/// The positions of each part.
fn parts(n: usize, k: usize) -> Vec<std::ops::Range<usize>> {
    (0..n).step_by(n.div_ceil(k)).map(|start| start..n.min(start + n.div_ceil(k))).collect()
}

/// The fewest multiplications for a length, and the k that gives them.
fn best(n: usize) -> (usize, usize) {
    let cost = |k| {
        let parts = parts(n, k);
        let k = parts.len();
        let full = best(parts[0].len()).0;
        let last = best(parts[parts.len() - 1].len()).0;
        ((k * (k + 1) / 2 - 1) * full + last, k)
    };
    (2..=n.min(3)).map(cost).min().unwrap_or((1, 1))
}

impl Multiplication {
    /// Constructs the kernel.
    pub fn new(order: Order) -> Result<Self, Error> {
        let e = order.get();
        let phi = Phi::new(order.get());
        if phi.degree > MAX_DEGREE {
            return Err(error!(
                Limit,
                "order {e} is too large for a kernel (the limit is φ(e) ≤ {MAX_DEGREE}): use `CyclotomicRing::new`"
            ));
        }
        let mut kernel =
            Self { order, degree: phi.degree, splits: BTreeMap::new(), reduction: Assembly::default() };
        let mut reduction = Assembly { terms: kernel.require(phi.degree), ..Assembly::default() };
        let mut values: Vec<_> = (0..reduction.terms.len()).collect();
        values.drain(e.min(values.len())..).for_each(|value| reduction.update(value - e, value, false));
        phi.reduce_with(&mut values, |&mut target, weight, &term| {
            (0..weight.abs()).for_each(|_| reduction.update(target, term, weight < 0));
        });
        kernel.reduction = Assembly { outputs: values, ..reduction };
        Ok(kernel)
    }

    /// Constructs the split of a length, and returns the bound on each coefficient's terms.
    fn require(&mut self, n: usize) -> Vec<usize> {
        if n == 1 {
            return vec![1];
        }
        if !self.splits.contains_key(&n) {
            let split = self.split(&parts(n, best(n).1));
            self.splits.insert(n, split);
        }
        self.splits[&n].assembly.output_terms().collect()
    }

    fn split(&mut self, parts: &[std::ops::Range<usize>]) -> Split {
        let mut calls = Vec::new();
        let mut assembly = Assembly::default();
        let mut placed = Vec::new();
        // The first value and the length of each A_i B_i. Those calls come first.
        let mut diagonal = Vec::<(usize, usize)>::new();
        let k = parts.len();
        for (i, j) in (0..k).map(|i| (i, i)).chain((0..k).flat_map(|j| (0..j).map(move |i| (i, j)))) {
            let mut others = parts[j].clone().filter(|_| i != j);
            calls.push(parts[i].clone().map(|position| (position, others.next())).collect());
            // If part j is short, the top of the difference vanishes and is left out.
            let first = assembly.terms.len();
            let length = parts[i].len() + parts[j].len() - 1;
            assembly.terms.extend(self.require(parts[i].len()));
            if i == j {
                diagonal.push((first, length));
            } else {
                for (start, count) in [diagonal[i], diagonal[j]] {
                    (0..count.min(length)).for_each(|t| assembly.update(first + t, start + t, true));
                }
            }
            placed.extend((0..length).map(|t| (parts[i].start + parts[j].start + t, first + t)));
        }
        placed.sort_unstable();
        for (position, value) in placed {
            match assembly.outputs.get(position) {
                Some(&target) => assembly.update(target, value, false),
                None => assembly.outputs.push(value),
            }
        }
        Split { calls, assembly }
    }

    pub(crate) fn multiplications(&self) -> usize {
        best(self.degree).0
    }

    /// Each level of splitting at most doubles the terms of an operand.
    pub(crate) fn sum_terms(&self) -> usize {
        fn terms(splits: &BTreeMap<usize, Split>, n: usize) -> usize {
            let inner = splits.get(&n).into_iter().flat_map(|split| &split.calls);
            inner.map(|call| 2 * terms(splits, call.len())).max().unwrap_or(1)
        }
        terms(&self.splits, self.degree)
    }

    pub(crate) fn product_terms(&self) -> usize {
        self.reduction.output_terms().max().unwrap_or(1)
    }
}
