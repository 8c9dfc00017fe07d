//! Karatsuba's scheme for a product of polynomials. The generator prints it as straight-line code, and a
//! [`Toom`](super::Toom) kernel runs it as one table of weights, inside any splits that interpolate.
//!
//! Cut both factors into k parts. Then A_i B_j + A_j B_i = (A_i + A_j)(B_i + B_j) − A_i B_i − A_j B_j,
//! so k(k+1)/2 smaller products are enough. Each length takes the k that leads to the fewest
//! multiplications. Nothing is divided, so the scheme holds over any ring.

use crate::Order;
use crate::error::{Result, refuse};
use crate::ring::phi::Phi;
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

/// Past this degree, straight-line code gains little over a transform.
pub(super) const MAX_DEGREE: usize = 64;

/// One step of an [`Assembly`], which adds one numbered value to another or subtracts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// The number of the value that changes.
    pub target: usize,
    /// The number of the value that is added or subtracted.
    pub term: usize,
    /// Whether `term` is subtracted from `target`, rather than added to it.
    pub subtract: bool,
}

/// The additions and subtractions that turn a list of unreduced products into the coefficients of a result.
/// The products are called *values*, and are numbered from 0.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    /// The steps, in order.
    pub updates: Vec<Update>,
    /// For each coefficient of the result, the number of the value that holds it after the last step.
    pub outputs: Vec<usize>,
    /// For each value, a bound on the number of elementary products in it.
    terms: Vec<usize>,
}

impl Assembly {
    #[inline]
    fn update(&mut self, target: usize, term: usize, subtract: bool) {
        self.terms[target] += self.terms[term];
        self.updates.push(Update { target, term, subtract });
    }

    #[inline]
    fn output_terms(&self) -> impl Iterator<Item = usize> {
        self.outputs.iter().map(|&value| self.terms[value])
    }
}

/// One level of Karatsuba's scheme, which multiplies two polynomials of the same length, above 1, by several
/// products of shorter ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Split {
    /// The shorter products. Each lists the coefficients of its factors: `(i, None)` is coefficient i of the
    /// original factor, and `(i, Some(j))` is the sum of its coefficients i and j. The coefficients of all
    /// the results, numbered consecutively, are the values of `assembly`.
    pub calls: Vec<Vec<(usize, Option<usize>)>>,
    /// The steps that turn the results of `calls` into the coefficients of the whole product.
    pub assembly: Assembly,
}

/// Karatsuba's scheme for a product in R\[x\]/Φ_e, which `jacobi_ring!` and `jacobi generate --ring` print as
/// code.
///
/// R is any commutative ring, and Φ_e is the cyclotomic polynomial of the order e, which has the degree φ(e).
///
/// ```
/// # use jacobi_runtime as jacobi;
/// let scheme = jacobi::kernels::Karatsuba::new(jacobi::Order::new(9)?)?;
/// assert_eq!(scheme.multiplications(), 18);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Karatsuba {
    order: Order,
    splits: Splits,
    reduction: Assembly,
}

/// The split of each length that is needed.
#[derive(Clone, Debug, Default)]
pub(super) struct Splits(pub BTreeMap<usize, Split>);

/// The positions of each part.
#[inline]
fn parts(n: usize, k: usize) -> Vec<core::ops::Range<usize>> {
    (0..n).step_by(n.div_ceil(k)).map(|start| start..n.min(start + n.div_ceil(k))).collect()
}

/// The fewest multiplications for a length, and the k that gives them.
#[inline]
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

impl Karatsuba {
    /// Constructs the scheme. It fails unless φ(e) ≤ 64.
    #[inline]
    pub fn new(order: Order) -> Result<Self> {
        let e = order.get();
        let phi = Phi::new(order.get());
        if phi.degree > MAX_DEGREE {
            refuse!(
                Limit,
                "order {e} is too large for a kernel (the limit is φ(e) ≤ {MAX_DEGREE}): use `CyclotomicRing::new`"
            );
        }
        let mut splits = Splits::default();
        let mut reduction = Assembly { terms: splits.require(phi.degree), ..Assembly::default() };
        let length = reduction.terms.len();
        (e..length).for_each(|value| reduction.update(value - e, value, false));
        // Each higher power goes straight to its reduced form. A long division would pass it down through the others,
        // and the terms would double at each step before they cancel.
        for (value, power) in phi.powers(e.min(length)).iter().enumerate().skip(phi.degree).rev() {
            for &(target, weight) in power {
                (0..weight.abs()).for_each(|_| reduction.update(target, value, weight < 0));
            }
        }
        Ok(Self { order, splits, reduction: Assembly { outputs: (0..phi.degree).collect(), ..reduction } })
    }

    /// Returns the order e.
    #[inline]
    pub fn order(&self) -> Order {
        self.order
    }

    /// Returns the [`Split`] for polynomials of length φ(e), and those for the shorter lengths above 1 that
    /// it uses, each under its length.
    #[inline]
    pub fn splits(&self) -> &BTreeMap<usize, Split> {
        &self.splits.0
    }

    /// Returns the steps that reduce a product mod Φ_e. Their values are the 2φ(e) − 1 coefficients of the
    /// full product.
    #[inline]
    pub fn reduction(&self) -> &Assembly {
        &self.reduction
    }

    /// Returns the number of multiplications of coefficients that one product takes.
    #[inline]
    pub fn multiplications(&self) -> usize {
        best(self.order.degree()).0
    }

    /// Returns the number of additions and subtractions of unreduced products that one product takes.
    #[inline]
    pub fn additions(&self) -> usize {
        fn count(splits: &BTreeMap<usize, Split>, n: usize) -> usize {
            let inner =
                |split: &Split| split.calls.iter().map(|call| count(splits, call.len())).sum::<usize>();
            splits.get(&n).map_or(0, |split| split.assembly.updates.len() + inner(split))
        }
        count(self.splits(), self.order.degree()) + self.reduction.updates.len()
    }

    /// Returns the largest number of coefficients that are added up into one operand of a multiplication.
    /// Each level of splitting doubles it.
    #[inline]
    pub fn sum_terms(&self) -> usize {
        fn terms(splits: &BTreeMap<usize, Split>, n: usize) -> usize {
            let inner = splits.get(&n).into_iter().flat_map(|split| &split.calls);
            inner.map(|call| 2 * terms(splits, call.len())).max().unwrap_or(1)
        }
        terms(self.splits(), self.order.degree())
    }

    /// Returns the largest number of products that are added or subtracted into one coefficient of the
    /// result. No partial sum holds more, and the number is below 2^17 at every order.
    #[inline]
    pub fn product_terms(&self) -> usize {
        self.reduction.output_terms().max().unwrap_or(1)
    }
}

impl Splits {
    /// Constructs the split of a length, and returns the bound on each coefficient's terms.
    #[inline]
    pub fn require(&mut self, n: usize) -> Vec<usize> {
        if n == 1 {
            return vec![1];
        }
        if !self.0.contains_key(&n) {
            let split = self.split(&parts(n, best(n).1));
            self.0.insert(n, split);
        }
        self.0[&n].assembly.output_terms().collect()
    }

    #[inline]
    fn split(&mut self, parts: &[core::ops::Range<usize>]) -> Split {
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
        crate::work::collections::sort(&mut placed);
        for (position, value) in placed {
            match assembly.outputs.get(position) {
                Some(&target) => assembly.update(target, value, false),
                None => assembly.outputs.push(value),
            }
        }
        Split { calls, assembly }
    }
}

#[test]
fn the_bound_on_products_is_small_at_every_order() {
    let kernels = (2..=Order::MAX).filter_map(|e| Karatsuba::new(Order::new(e).unwrap()).ok());
    let largest = kernels.map(|kernel| (kernel.product_terms(), kernel.order().get())).max().unwrap();
    assert!(largest.0 < 1 << 17, "{largest:?}");
}
