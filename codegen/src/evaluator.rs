//! All that the printers need to know about one order.

use crate::Error;
use crate::error::error;
use crate::program::Program;
use jacobi_runtime::integers::prime_factors;
use jacobi_runtime::internal::{Phi, Run, class_count, even_runs, runs, stages, sum_classes};
use jacobi_runtime::{Order, Parity};

/// Orders up to this are unrolled unless the user says otherwise.
const UNROLL_BY_DEFAULT: usize = 100;
/// Longer programs take many minutes to compile. Order 338 is within this.
const MAX_TERMS: usize = 750_000;
/// Up to this order the representatives are also listed one by one.
const LIST_REPRESENTATIVES: usize = 400;

/// Returns the paper's orders l² and 2l². It fails unless l is an odd prime up to 43.
pub fn orders_of(l: usize) -> Result<[usize; 2], Error> {
    let is_odd_prime = |n: usize| n > 2 && prime_factors(n).count() == 1;
    let largest = (3..=(Order::MAX / 2).isqrt()).rfind(|&n| is_odd_prime(n)).unwrap_or(3);
    if l > largest {
        return Err(error!(Limit, "l is too large: the limit is {largest}, so that 2l² ≤ {}", Order::MAX));
    }
    if !is_odd_prime(l) {
        let fix = if l < 2 { String::new() } else { format!(", or ask for the single order {}", l * l) };
        return Err(error!(Invalid, "l must be an odd prime, not {l}: choose 3, 5, 7, 11, …{fix}"));
    }
    Ok([l * l, 2 * l * l])
}

/// The tables of an order, and its program if it is unrolled.
pub struct Evaluator {
    pub(crate) order: Order,
    pub(crate) classes: usize,
    pub(crate) phi: Phi,
    pub(crate) even_runs: Vec<Run>,
    /// Empty for an odd order.
    pub(crate) odd_runs: Vec<Run>,
    pub(crate) sum_classes: Vec<(usize, usize)>,
    pub(crate) program: Option<Program>,
}

impl Evaluator {
    /// Compiles an order. `unroll` overrides the default.
    pub fn new(order: Order, unroll: Option<bool>) -> Result<Self, Error> {
        let e = order.get();
        let unroll = unroll.unwrap_or(e <= UNROLL_BY_DEFAULT);
        let width = if e.is_multiple_of(2) { e / 2 } else { e };
        if unroll
            && stages(order).iter().map(|stage| stage.rows * stage.radix * width).sum::<usize>() > MAX_TERMS
        {
            return Err(error!(
                Limit,
                "order {e} is too large to unroll (the limit is {MAX_TERMS} terms): leave unrolling off to get loops"
            ));
        }
        Ok(Self {
            order,
            classes: class_count(e),
            phi: Phi::new(e),
            even_runs: even_runs(order),
            odd_runs: if e.is_multiple_of(2) { runs(order, Parity::Odd) } else { Vec::new() },
            sum_classes: sum_classes(order),
            program: unroll.then(|| Program::new(order)),
        })
    }

    /// The pairs of some runs, if there are any and the list is short enough to print.
    pub(crate) fn representatives(&self, runs: &[Run]) -> Option<Vec<(u16, u16)>> {
        let pairs = runs.iter().flat_map(|&[a, first, last, _]| (first..=last).map(move |b| (a, b)));
        (self.order.get() <= LIST_REPRESENTATIVES && !runs.is_empty()).then(|| pairs.collect())
    }
}
