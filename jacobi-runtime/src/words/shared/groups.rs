//! From the sums to the cyclotomic numbers: e^2 (a,b) is the total of J(i,j) zeta^-(ai+bj) over all pairs, and
//! the generators of one cyclic group of pairs together contribute a trace.

/// a + b mod m, for a and b of which one is below m and the other at most m.
#[inline(always)]
pub(crate) fn next(a: usize, b: usize, m: usize) -> usize {
    (a + b).min((a + b).wrapping_sub(m))
}

/// Adds the trace at ai + bj to the total of each class (a,b). Row a holds the b from 2a to e - a - 1, and
/// row a + g reads the same `line` of traces as row a, but `shift` places further on. Here (i,j) is taken mod the
/// number d of the traces, g = gcd(j,d), and shift j = gi mod d.
#[inline]
pub(crate) fn add_group(
    totals: &mut [i64],
    e: usize,
    traces: &[i64],
    [i, j, g, shift]: [usize; 4],
    line: &mut [i64],
) {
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
