//! More values of a polynomial of degree d mod p, from those at 0..=d.
//!
//! Lagrange's formula reads f(x) = x(x−1)…(x−d) · Σ_i w_i/(x−i), where
//! w_i = (−1)^(d−i) f(i) / (i! (d−i)!). The sums for a run of x are one middle product, taken exactly
//! over two or three transform primes.

use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, Word};
use crate::methods::common::convolution::{Convolution, PRIMES};
use crate::work::parallel;
use crate::work::progress::Progress;

/// The most memory for the buffers of all threads together.
const SCRATCH_BYTES: usize = 1 << 30;

/// One transform prime P, of the product M.
struct Channel {
    /// The weights, divided by M/P.
    weights: Convolution,
    /// M/P mod p.
    cofactor: u64,
}

/// All values are in Montgomery form.
pub(super) struct Shift<'a> {
    ring: Montgomery,
    known: &'a [u64],
    channels: Vec<Channel>,
    /// −M mod p.
    wrap: u64,
}

/// One thread's buffers.
struct Scratch {
    /// The products of the first 0, 1, 2, … points of the run, and their inverses.
    prefixes: Vec<u64>,
    inverses: Vec<u64>,
    /// The reciprocals of the points, once for each channel.
    buffers: Vec<Vec<u64>>,
}

impl<'a> Shift<'a> {
    pub fn new(ring: Montgomery, known: &'a [u64]) -> Self {
        let d = known.len() - 1;
        let word = Word(ring.p);
        let size = 4 * known.len().next_power_of_two();
        // A sum has d + 1 terms below p², and must stay below M/2.
        let primes =
            &PRIMES[..if known.len() as f64 * (ring.p as f64).powi(2) < 2f64.powi(98) { 2 } else { 3 }];
        let mut factorials = vec![0; d + 1];
        let mut inverses = vec![0; d + 1];
        prefix_products(ring, 1, &mut factorials, &mut inverses, &mut vec![0; d]);
        let weight = |i: usize| {
            let weight = ring.mul(known[i], ring.mul(inverses[i], inverses[d - i]));
            if (d - i) % 2 == 1 { word.negate(&weight) } else { weight }
        };
        const CHUNK: usize = 1 << 12;
        let chunk = |first: usize| Vec::from_iter((first..(d + 1).min(first + CHUNK)).map(weight));
        let weights = parallel::map((0..d + 1).step_by(CHUNK), chunk).concat();
        let cofactor = |prime: u64, ring: Word| {
            primes.iter().filter(|&&other| other != prime).fold(1, |product, other| ring.mul(&product, other))
        };
        let channel = |&prime: &u64| {
            let field = Montgomery::new(prime);
            let scale = field.invert(field.enter(cofactor(prime, Word(prime))));
            let scaled = weights.iter().map(|&weight| field.mul(weight, scale));
            Channel { weights: Convolution::new(prime, size, scaled), cofactor: cofactor(prime, word) }
        };
        let wrap = word.negate(&cofactor(0, word));
        Self { ring, known, channels: parallel::map(primes, channel), wrap }
    }

    /// Passes f(0), …, f(count−1) to `visit` in pieces, each with its first x. Needs count + 8d < p.
    pub fn map<T: Send>(
        &self,
        count: u64,
        progress: Progress,
        visit: impl Fn(u64, &[u64]) -> T + Sync,
    ) -> Vec<T> {
        let d = self.known.len() - 1;
        let size = self.channels[0].weights.size();
        let starts: Vec<u64> = (d as u64 + 1..count).step_by(size - d).collect();
        let scratch = || Scratch {
            prefixes: vec![0; size + 1],
            inverses: vec![0; size + 1],
            // A clone would read fresh pages before they are written, and so fault on each twice.
            buffers: self.channels.iter().map(|_| vec![0; size]).collect(),
        };
        let piece = |scratch: &mut Scratch, &start: &u64| {
            let length = (count - start).min((size - d) as u64) as usize;
            progress.advance(length as f64);
            visit(start, self.values(scratch, start, length))
        };
        let first = visit(0, &self.known[..count.min(d as u64 + 1) as usize]);
        // One task for each thread, since fresh buffers cost page faults.
        let threads = crate::threads::count().min(SCRATCH_BYTES / (5 * 8 * size));
        let share = starts.len().div_ceil(threads).max(1);
        let tasks = parallel::map(starts.chunks(share), |starts| {
            let mut scratch = scratch();
            starts.iter().map(|start| piece(&mut scratch, start)).collect::<Vec<_>>()
        });
        std::iter::once(first).chain(tasks.into_iter().flatten()).collect()
    }

    /// f(start), …, f(start + length − 1).
    fn values<'s>(&self, scratch: &'s mut Scratch, start: u64, length: usize) -> &'s [u64] {
        let ring = self.ring;
        let d = self.known.len() - 1;
        let Scratch { prefixes, inverses, buffers } = scratch;
        let (first, others) = buffers.split_at_mut(1);
        let points = d + length;
        prefix_products(ring, start - d as u64, &mut prefixes[..=points], inverses, &mut first[0]);
        others.iter_mut().for_each(|buffer| buffer.copy_from_slice(&first[0]));
        // The cyclic wrap reaches only the first d sums, which are not used.
        // A thread that has run out of pieces can take a channel.
        parallel::map(self.channels.iter().zip(buffers.iter_mut()), |(channel, buffer)| {
            buffer[points..].fill(0);
            channel.weights.multiply(buffer);
        });
        let sums = |at: usize| &buffers[at][d..points];
        let values = &mut inverses[..length];
        let prefixes = &prefixes[d + 1..];
        match buffers.len() {
            2 => self.combine([sums(0), sums(1)], prefixes, values),
            _ => self.combine([sums(0), sums(1), sums(2)], prefixes, values),
        }
        values
    }

    /// Joins the residues y_P into Σ y_P M/P − κM, and multiplies by x(x−1)…(x−d).
    ///
    /// The result is in [0, M/2), so κ = ⌊Σ y_P/P + 1/4⌋, in which 2^50 can stand for each P.
    fn combine<const N: usize>(&self, sums: [&[u64]; N], prefixes: &[u64], inverses: &mut [u64]) {
        let ring = self.ring;
        let cofactors = std::array::from_fn::<_, N, _>(|at| self.channels[at].cofactor);
        for (at, (value, &prefix)) in inverses.iter_mut().zip(prefixes).enumerate() {
            let residues = sums.map(|sums| sums[at]);
            let wraps = (residues.iter().sum::<u64>() + (1 << 48)) >> 50;
            let terms =
                residues.iter().zip(cofactors).map(|(&y, cofactor)| u128::from(y) * u128::from(cofactor));
            *value = ring.mul(
                ring.reduce(terms.sum::<u128>() + u128::from(wraps * self.wrap)),
                ring.mul(prefix, *value),
            );
        }
    }
}

/// For the points first, first + 1, …: fills `prefixes` with the products of the first 0, 1, 2, …
/// of them, `inverses` with the inverses of those, and `reciprocals` with the points' own inverses.
fn prefix_products(
    ring: Montgomery,
    first: u64,
    prefixes: &mut [u64],
    inverses: &mut [u64],
    reciprocals: &mut [u64],
) {
    let count = prefixes.len() - 1;
    let mut x = ring.enter(first);
    let mut product = ring.one;
    for prefix in &mut prefixes[..count] {
        (*prefix, product, x) = (product, ring.mul(product, x), ring.add(x, ring.one));
    }
    let mut inverse = ring.invert(product);
    (prefixes[count], inverses[count]) = (product, inverse);
    for ((prefix, before), reciprocal) in
        prefixes[..count].iter().zip(&mut inverses[..count]).zip(&mut reciprocals[..count]).rev()
    {
        x = ring.add(x, ring.p - ring.one);
        (*reciprocal, inverse) = (ring.mul(inverse, *prefix), ring.mul(inverse, x));
        *before = inverse;
    }
}
