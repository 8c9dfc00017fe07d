//! The way back from the sums to the numbers: e² (a,b) = Σ ζ^−(ai+bj) J(i,j).
//!
//! The generators (i,j) of one cyclic group contribute a trace, so the double sum shrinks to one
//! table look-up for each cyclic subgroup of (Z/e)².

use crate::integers::divisors::totient;
use crate::numbers::classes::{class_count, even_runs};
use crate::numbers::pairs::{PairClasses, level};
use crate::{Cyclotomic, Order};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

fn exact(value: &BigInt, divisor: usize) -> Option<BigInt> {
    let (quotient, remainder) = value.div_rem(&divisor.into());
    remainder.is_zero().then_some(quotient)
}

/// Tr(ζ_d^−t · sum) from Q(ζ_d), for t < d. `None` shows that the sum is not in that field.
pub(crate) fn level_traces(sum: &Cyclotomic, d: usize) -> Option<Vec<BigInt>> {
    let e = sum.order().get();
    let repeats = totient(e) / totient(d);
    sum.traces().iter().step_by(e / d).map(|trace| exact(trace, repeats)).collect()
}

/// The symmetric counts, given J′ of each representative, or `None` if they are not integers.
pub(crate) fn counts(order: Order, classes: &PairClasses, sums: &[Cyclotomic]) -> Option<Vec<BigInt>> {
    let e = order.get();
    let traces =
        sums.iter().zip(&classes.representatives).map(|(sum, &pair)| level_traces(sum, level(e, pair)));
    let traces = traces.collect::<Option<Vec<_>>>()?;
    // There are at most e² ≤ 2^24 groups, so sums of 100-bit traces fit an i128.
    let totals = if traces.iter().flatten().all(|trace| trace.bits() <= 100) {
        let words = traces.iter().map(|row| row.iter().filter_map(BigInt::to_i128).collect());
        total(order, classes, &words.collect::<Vec<_>>()).into_iter().map(BigInt::from).collect()
    } else {
        total(order, classes, &traces)
    };
    totals.iter().map(|total| exact(total, e * e)).collect()
}

fn total<T>(order: Order, classes: &PairClasses, traces: &[Vec<T>]) -> Vec<T>
where
    T: Zero + Clone + for<'a> core::ops::AddAssign<&'a T>,
{
    let e = order.get();
    let mut totals = vec![T::zero(); class_count(e)];
    let mut rest = &mut totals[..];
    for run in even_runs(order) {
        let [a, first, last, _] = run.map(usize::from);
        let row;
        (row, rest) = rest.split_at_mut(last - first + 1);
        for (groups, traces) in classes.groups.iter().zip(traces) {
            let d = traces.len();
            for (i, j) in groups.iter().map(|(i, j)| (i * d / e, j * d / e)) {
                let mut t = (a * i + first * j) % d;
                for total in row.iter_mut() {
                    *total += &traces[t];
                    t = if t + j < d { t + j } else { t + j - d };
                }
            }
        }
    }
    totals
}
