//! Products of consecutive integers mod p in about √p time, after Bostan, Gaudry and Schost.
//!
//! The block product f_d(x) = (dx+1)(dx+2)…(dx+d) has degree d, so its values at 0..=d give all the
//! others (see [`Shift`]). Those give f_4d(x) = f_d(4x) f_d(4x+1) f_d(4x+2) f_d(4x+3) at 0..=4d, and
//! so on up to a d at which the whole range has only a few times d blocks.

use super::linear;
use super::shift::Shift;
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, Word};
use crate::work::parallel;
use crate::work::progress::Progress;
use jacobi_costs::rates::{BLOCK_MISSES, CACHED_BLOCK, RATES, Rates};

/// The ladder to blocks of d takes 5d values. Planning its transforms costs five times as much again.
const LADDER_VALUES: f64 = 30.0;

/// Block sizes, each with the size that its ladder starts from. A size just short of a power of 2
/// lets five transforms yield the 15d + 3 new values of the next rung.
fn block_sizes() -> impl Iterator<Item = (u64, u64)> {
    (0..8).flat_map(|rung| [31, 63].map(|first| (first << (2 * rung), first)))
}

/// The time with blocks of d: the ladder, the last rung, and about d/2 single factors at each cut.
fn cost(p: u64, cuts: usize, d: u64, rates: &Rates) -> f64 {
    let values = LADDER_VALUES * d as f64 + (p / 2 / d).max(3 * d) as f64;
    let cache_misses = 1.0 + (d as f64 / CACHED_BLOCK).min(BLOCK_MISSES);
    let ends = linear::factor_seconds(p, rates) * (cuts as u64 * d) as f64;
    values * rates.block_value * cache_misses + ends + rates.block_start
}

fn best_block(p: u64, cuts: usize) -> (u64, u64) {
    let costs = block_sizes().map(|block| (cost(p, cuts, block.0, &RATES), block));
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or((31, 31), |(_, block)| block)
}

pub(super) fn seconds(p: u64, e: usize, rates: &Rates) -> f64 {
    // The points x must stay below p.
    if p < 1 << 16 { f64::INFINITY } else { cost(p, e / 2, best_block(p, e / 2).0, rates) }
}

/// The product of the integers in (a, b] for each two neighbouring cuts, from 0 to at most p/2.
pub(super) fn products(p: u64, cuts: &[u64], progress: Progress) -> Vec<u64> {
    let (d, first) = best_block(p, cuts.len() - 1);
    products_by_blocks(Montgomery::new(p), cuts, first, d, progress)
}

fn products_by_blocks(ring: Montgomery, cuts: &[u64], first: u64, d: u64, progress: Progress) -> Vec<u64> {
    let blocks = cuts[cuts.len() - 1] / d;
    let progress = progress.part(1.0 / (5 * d + blocks) as f64);
    let block = |x| ring.enter(linear::product(ring, first * x, first * (x + 1)));
    let mut values: Vec<u64> = (0..=first).map(block).collect();
    while (values.len() as u64) <= d {
        values = next_rung(ring, &values, progress);
    }

    // Segment t owns the blocks that lie wholly within it.
    let owned: Vec<_> = cuts.windows(2).map(|cut| cut[0].div_ceil(d)..cut[1] / d).collect();
    let pieces = Shift::new(ring, &values).map(blocks, progress, |start, piece| {
        let end = start + piece.len() as u64;
        let overlaps = owned.iter().map(|range| range.start.max(start)..range.end.min(end)).enumerate();
        let products = overlaps.filter(|(_, range)| !range.is_empty()).map(|(t, range)| {
            (t, ring.product(&piece[(range.start - start) as usize..(range.end - start) as usize]))
        });
        products.collect::<Vec<_>>()
    });
    let ends = |(cut, owned): (&[u64], &std::ops::Range<u64>)| match owned.is_empty() {
        true => linear::product(ring, cut[0], cut[1]),
        false => Word(ring.p).mul(
            &linear::product(ring, cut[0], owned.start * d),
            &linear::product(ring, owned.end * d, cut[1]),
        ),
    };
    let mut products: Vec<u64> = parallel::map(cuts.windows(2).zip(&owned), ends);
    // A plain value times one in Montgomery form is plain.
    pieces.into_iter().flatten().for_each(|(t, product)| products[t] = ring.mul(products[t], product));
    products
}

/// f_4d at 0..=4d, from f_d at 0..=d.
fn next_rung(ring: Montgomery, known: &[u64], progress: Progress) -> Vec<u64> {
    let count = 4 * known.len() - 3;
    // A piece may start within a group of four. Its head then belongs to the piece before it.
    let pieces = Shift::new(ring, known).map(4 * count as u64, progress, |start, piece| {
        let (head, rest) = piece.split_at(piece.len().min((start.wrapping_neg() % 4) as usize));
        (ring.product(head), rest.chunks(4).map(|group| ring.product(group)).collect::<Vec<_>>())
    });
    let mut values = Vec::with_capacity(count);
    for (head, groups) in pieces {
        if let Some(last) = values.last_mut() {
            *last = ring.mul(*last, head);
        }
        values.extend(groups);
    }
    values
}

#[test]
fn blocks_give_the_linear_products() {
    for p in [65_537, 10_000_019, 10_000_000_753, 999_999_999_999_989] {
        for (first, d) in [(31, 31), (63, 63), (31, 124), (63, 1008)] {
            let top = (p / 2).min(3_000_000);
            let cuts = [0, 7, 7, 30, d, 3 * d, top / 3, top / 3 + 1, top];
            let products = products_by_blocks(Montgomery::new(p), &cuts, first, d, Progress::SILENT);
            assert_eq!(products, linear::products(p, &cuts, Progress::SILENT), "p = {p}, d = {d}");
        }
    }
}
