//! The cyclotomic numbers from the sums of the Hecke method.

use super::Montgomery;
use super::groups::add_group;
use super::sums::Solver;
use super::tables::Tables;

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
        for group in groups {
            let group = [group.i, group.j, group.gcd, group.shift].map(usize::from);
            add_group(totals, e, traces, group, line.as_flattened_mut());
        }
    });
    totals.iter_mut().for_each(|total| *total = (*total as u64 / (e * e) as u64) as i64);
    is_found
}
