//! The table-driven evaluator, from one plane of symmetric counts to symmetric sums.
//!
//! All arithmetic is mod 2^64; [`planes`](crate::numbers::planes) says why that is exact.

use crate::Order;
use crate::numbers::classes::{EXPONENTS, Run, combine, even_runs};
use crate::numbers::pairs::Pair;
use crate::numbers::schedule::{Stage, stages_for, sum_classes};
use crate::ring::phi::{Phi, reduce_words};
use alloc::{vec, vec::Vec};

/// Adds the unreduced J′(i,j) to the e words of `sum`, as the paper's theorems write it.
pub(crate) const fn add_unreduced(sum: &mut [i64], counts: &[i64], runs: &[Run], i: usize, j: usize) {
    let e = sum.len();
    let mut run = 0;
    let mut start = 0;
    while run < runs.len() {
        let [a, first, last, size] = runs[run];
        let end = start + (last - first) as usize + 1;
        let mut member = 0;
        while member < size as usize {
            let [alpha, beta, gamma, delta] = EXPONENTS[member];
            let step = combine(e, beta, i, delta, j);
            let mut t = (combine(e, alpha, i, gamma, j) * a as usize + step * first as usize) % e;
            let mut class = start;
            while class < end {
                sum[t] = sum[t].wrapping_add(counts[class]);
                t = if t + step < e { t + step } else { t + step - e };
                class += 1;
            }
            member += 1;
        }
        (run, start) = (run + 1, end);
    }
}

/// Writes the image of the unreduced `sum` under x → x^t, for a unit t.
pub(crate) const fn permute(image: &mut [i64], sum: &[i64], t: usize) {
    let mut power = 0;
    while power < sum.len() {
        image[power * t % sum.len()] = sum[power];
        power += 1;
    }
}

/// The coefficients of J′(i,j), for i, j < e.
pub(crate) fn one_sum(order: Order, counts: &[i64], i: usize, j: usize) -> Vec<i64> {
    let phi = Phi::new(order.get());
    let mut sum = vec![0; order.get()];
    add_unreduced(&mut sum, counts, &even_runs(order), i, j);
    reduce_words(&mut sum, phi.degree, &phi.tail);
    sum.truncate(phi.degree);
    sum
}

/// The coefficients of J′(1,0), …, J′(1,e−1), end to end.
pub(crate) fn all_sums(order: Order, counts: &[i64]) -> Vec<i64> {
    let classes = sum_classes(order);
    let stages = stages_for(order.get(), classes.iter().map(|&(m, _)| m));
    staged_sums(order, counts, 1, &stages, &classes)
}

/// The coefficients of J′(i,j) for pairs below e that share their i, end to end.
pub(crate) fn row_of_sums(order: Order, counts: &[i64], pairs: &[Pair]) -> Vec<i64> {
    let stages = stages_for(order.get(), pairs.iter().map(|&(_, j)| j));
    let wanted: Vec<_> = pairs.iter().map(|&(_, j)| (j, 1)).collect();
    staged_sums(order, counts, pairs.first().map_or(0, |&(i, _)| i), &stages, &wanted)
}

/// For each wanted (m, t), the coefficients of J′(i,m) under x → x^t. The stages must reach each m.
fn staged_sums(
    order: Order,
    counts: &[i64],
    i: usize,
    stages: &[Stage],
    wanted: &[(usize, usize)],
) -> Vec<i64> {
    let phi = Phi::new(order.get());
    let wanted: Vec<_> = wanted.iter().map(|&(m, t)| (m as u16, t as u16)).collect();
    let schedule =
        Schedule { e: order.get(), runs: &even_runs(order), stages, wanted: &wanted, phi: &phi.tail };
    let mut sums = vec![0; wanted.len() * phi.degree];
    let keep = &mut |at: usize, sum: &[i64]| sums[at * phi.degree..][..phi.degree].copy_from_slice(sum);
    schedule.run(counts, i, phi.degree, &mut vec![0; workspace_length(order.get())], keep);
    sums
}

/// A polynomial mod x^e − 1 is held in this many words. At an even order it is folded by x^(e/2) = −1.
const fn width(e: usize) -> usize {
    e / (2 - e % 2)
}

/// The words that `Schedule::run` needs: the e columns, the polynomials of one stage of each depth, and
/// one image. Each depth has at most half as many as the one before.
pub const fn workspace_length(e: usize) -> usize {
    let mut radix = 2;
    while !e.is_multiple_of(radix) {
        radix += 1;
    }
    (e + 2 * (e / radix) + 1) * width(e)
}

/// The stages of an order, with the tables that they need.
pub(crate) struct Schedule<'a> {
    pub e: usize,
    /// The even classes.
    pub runs: &'a [Run],
    pub stages: &'a [Stage],
    /// Each (m, t) for which the sum of m is wanted under x → x^t.
    pub wanted: &'a [(u16, u16)],
    /// The tail of Φ_e.
    pub phi: &'a [(u16, i16)],
}

impl Schedule<'_> {
    /// Passes on the place in `wanted` and the coefficients of each J′(i,m). The workspace starts as zeros.
    pub fn run(
        &self,
        counts: &[i64],
        i: usize,
        degree: usize,
        workspace: &mut [i64],
        emit: &mut dyn FnMut(usize, &[i64]),
    ) {
        /// An order up to 4096 has at most 12 prime factors.
        const MAX_DEPTH: usize = 12;
        let (e, width) = (self.e, width(self.e));
        let (image, levels) = workspace.split_at_mut(width);
        self.fill_columns(counts, i, levels);
        // The sources of a stage of depth d lie between `bounds[d]` and `bounds[d + 1]`.
        let mut bounds = [0; MAX_DEPTH + 2];
        bounds[1] = e * width;
        for stage in self.stages {
            crate::work::checkpoint();
            let (sources, rest) = levels.split_at_mut(bounds[stage.depth + 1]);
            let targets = &mut rest[..stage.rows * width];
            bounds[stage.depth + 2] = sources.len() + targets.len();
            targets.fill(0);
            for (j, sources) in sources[bounds[stage.depth]..].chunks(targets.len()).enumerate() {
                for (target, source) in targets.chunks_mut(width).zip(sources.chunks(width)) {
                    add_turned(target, source, j * stage.rows * stage.n % e, e);
                }
            }
            let is_due = |(_, wanted): &(usize, &(u16, u16))| usize::from(wanted.0) == stage.n;
            for (at, &(_, t)) in self.wanted.iter().enumerate().take_while(|_| stage.rows == 1).filter(is_due)
            {
                let mut power = 0;
                for &c in &*targets {
                    let (place, sign) = if power < width { (power, 1) } else { (power - width, -1) };
                    image[place] = c.wrapping_mul(sign);
                    power = next(power, t.into(), e);
                }
                reduce_words(image, degree, self.phi);
                emit(at, &image[..degree]);
            }
        }
    }

    /// Column b is Σ_a (a,b) x^(ai).
    fn fill_columns(&self, mut counts: &[i64], i: usize, columns: &mut [i64]) {
        let (e, width) = (self.e, width(self.e));
        for run in self.runs {
            let [a, first, last, size] = run.map(usize::from);
            let row;
            (row, counts) = counts.split_at(last - first + 1);
            for &[alpha, beta, gamma, delta] in &EXPONENTS[..size] {
                let (mut power, mut b) =
                    (combine(e, alpha, a, beta, first) * i % e, combine(e, gamma, a, delta, first));
                let steps = [combine(e, beta, i, 0, 0), combine(e, delta, 1, 0, 0)];
                for &count in row {
                    let (place, sign) = if power < width { (power, 1) } else { (power - width, -1) };
                    columns[b * width + place] =
                        columns[b * width + place].wrapping_add(count.wrapping_mul(sign));
                    (power, b) = (next(power, steps[0], e), next(b, steps[1], e));
                }
            }
        }
    }
}

/// a + b mod e, for a and b below e.
#[inline]
fn next(a: usize, b: usize, e: usize) -> usize {
    (a + b).min((a + b).wrapping_sub(e))
}

/// Adds x^shift times the source to the target.
fn add_turned(target: &mut [i64], source: &[i64], shift: usize, e: usize) {
    let width = target.len();
    let (low, high) = target.split_at_mut(shift % width);
    let (head, tail) = source.split_at(high.len());
    let is_negated = shift >= width;
    for (target, source, is_negated) in [(high, head, is_negated), (low, tail, is_negated != (width < e))] {
        let pairs = target.iter_mut().zip(source);
        if is_negated {
            pairs.for_each(|(sum, term)| *sum = sum.wrapping_sub(*term));
        } else {
            pairs.for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
        }
    }
}

#[test]
fn rows_of_sums_are_the_single_sums() {
    for e in [2, 9, 12, 13, 30] {
        let order = Order::new(e).unwrap();
        let counts: Vec<i64> =
            (0..crate::numbers::classes::class_count(e) as i64).map(|at| at.pow(3) % 1009).collect();
        for i in 0..e {
            let pairs: Vec<_> = (0..e).rev().step_by(1 + i % 3).map(|j| (i, j)).collect();
            let singly = pairs.iter().flat_map(|&(i, j)| one_sum(order, &counts, i, j));
            assert!(singly.eq(row_of_sums(order, &counts, &pairs)), "order {e}, i = {i}");
        }
    }
}
