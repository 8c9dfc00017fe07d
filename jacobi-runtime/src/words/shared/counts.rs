//! The cyclotomic numbers from the sums: e^2 (a,b) is the total of J(i,j) zeta^-(ai+bj) over all pairs, and
//! the generators of one cyclic group of pairs together contribute a trace.

use super::Montgomery;
use super::sums::{Solver, next};
use super::tables::{Group, Tables};

/// Fills in the symmetric count of each even class, and returns whether the search succeeded. The bounds
/// are those of `Solver`. Totals are taken mod 2^64, which is exact because each ends below p + e^2 sqrt(p).
pub(crate) fn counts<const E: usize, const W: usize, const P: usize>(
    tables: &Tables,
    ring: Montgomery,
    z: u64,
    totals: &mut [i64],
) -> bool {
    let e = tables.order;
    let wanted = &[true; P][..tables.pairs.len() - 1];
    let is_found = Solver::<E, W>::new(tables, ring, z, wanted).run::<P>(&mut |c, traces| {
        if c == 0 {
            totals.fill(0);
        }
        let groups =
            &tables.groups[tables.pairs[c].first_group.into()..tables.pairs[c + 1].first_group.into()];
        let line = &mut [[0; 2]; E];
        groups.iter().for_each(|&group| add_group(totals, e, traces, group, line.as_flattened_mut()));
    });
    totals.iter_mut().for_each(|total| *total = (*total as u64 / (e * e) as u64) as i64);
    is_found
}

/// Adds the trace at ai + bj to the total of each class (a,b). Row a holds the b from 2a to e - a - 1, and
/// row a + g reads the same `line` of traces as row a, but `shift` places further on.
#[inline]
fn add_group(totals: &mut [i64], e: usize, traces: &[i64], group: Group, line: &mut [i64]) {
    let [i, j, g, shift] = [group.i, group.j, group.gcd, group.shift].map(usize::from);
    let d = traces.len();
    let period = d / g;
    for first in 0..g.min(e / 3 + 1) {
        let mut t = first * i % d;
        for entry in &mut line[..period + e] {
            (*entry, t) = (traces[t], next(t, j, d));
        }
        let mut start = 0;
        for a in (first..e / 3 + 1).step_by(g) {
            let row = &mut totals[a * e - 3 * (a * a - a) / 2..][..(e - 3 * a).max(1)];
            row.iter_mut().zip(&line[start + 2 * a..]).for_each(|(total, &x)| *total = total.wrapping_add(x));
            start = next(start, shift, period);
        }
    }
}
