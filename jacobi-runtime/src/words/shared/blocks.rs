//! The factorials (tk)! mod p in about sqrt(p) steps, after Bostan, Gaudry and Schost.
//!
//! The product f(x) = (dx + 1)(dx + 2)...(dx + d) of block x is a polynomial of degree d. So d + 1 successive values
//! give the next 3d, by Lagrange's formula:
//!
//! ```text
//! f(x) = x!/(x-d-1)! * the sum over i = 0..d of w(i)/(x-i),   where w(i) = (-1)^(d-i) f(i)/(i! (d-i)!).
//! ```
//!
//! That sum is one cyclic convolution of length 4d. Its terms add up to less than (d + 1) p^2, so two channels give
//! it exactly for p <= 10^15. Two neighbouring blocks make one of twice the length, so d doubles from 1 until it has
//! its size. From then on only the last d + 1 values are kept, with a running product of all before. A shorter block
//! needs less memory, and only takes more such steps.

use super::Montgomery;
use super::transform::{CHANNEL_PRIMES, Channel, below, get, set};

/// The largest p, which the channels set.
pub(crate) const MAX_BUFFERED: u64 = 1000000000000000;
/// The longest block is 2 to this power.
pub(crate) const MAX_BLOCK_BITS: u32 = 21;
/// The buffer needs this many bytes for each factor of a block, and for one more.
pub(crate) const BLOCK_BYTES: usize = 200;
/// For each factor of a block, the doublings and one further step take as long as this many single factors do.
pub(crate) const START_COST: u64 = 500;
pub(crate) const STEP_COST: u64 = 250;

/// The length of block that is fastest within so many bytes, or 0 if single factors are faster.
#[inline]
fn block_length(e: u64, p: u64, bytes: usize) -> usize {
    let mut best = (p / 2, 0);
    for d in (0..=MAX_BLOCK_BITS).map(|bits| 1u64 << bits).take_while(|d| (*d as usize) < bytes / BLOCK_BYTES)
    {
        // Each of the e/2 factorials ends with half a block of single factors, on average.
        best = best.min((d * (START_COST + e / 4 + STEP_COST * (p / (6 * d * d) + 1)), d as usize));
    }
    best.1
}

/// The size of buffer beyond which a larger one gains nothing.
#[inline]
pub(crate) fn buffer_bytes(e: u64, p: u64) -> usize {
    let d = if p <= MAX_BUFFERED { block_length(e, p, usize::MAX) } else { 0 };
    if d == 0 { 0 } else { (d + 1) * BLOCK_BYTES }
}

/// Does what `factorials::linear` does, as fast as the buffer allows.
#[inline]
pub(crate) fn factorials(ring: Montgomery, factorials: &mut [u64], buffer: &mut [u8]) {
    let (e, k) = (factorials.len() as u64, ring.p / factorials.len() as u64);
    let d = block_length(e, ring.p, buffer.len());
    if d == 0 {
        return super::factorials::linear(ring, factorials);
    }
    let mut blocks = Blocks::new(ring, d, buffer);
    // The product of the blocks before block x, whose value is at this place of the results.
    let (mut product, mut x, mut place) = (ring.one, 0, 0);
    for t in 0..=e / 2 {
        while x < t * k / d as u64 {
            if place == 4 * d + 1 {
                (0..=d).for_each(|i| blocks.keep(i, blocks.value(3 * d + i)));
                blocks.extend();
                place = d + 1;
            }
            (product, x, place) = (ring.mul(product, blocks.value(place)), x + 1, place + 1);
        }
        factorials[t as usize] = ring.mul(product, ring.progression(x * d as u64 + 1, 1, t * k % d as u64));
    }
}

/// The values of f at 4d + 1 successive places, and all that finds them. Residues mod p are in Montgomery's form.
struct Blocks<'a> {
    ring: Montgomery,
    d: usize,
    channels: [Channel<'a>; 2],
    /// The first d + 1 values.
    known: &'a mut [u8],
    /// The factor of f(i) in w(i) for each i <= d, and then x!/(x-d-1)! for each x from d + 1 to 4d.
    factors: &'a mut [u8],
    /// For each channel, the transform of 1/1, ..., 1/4d, times R/4d.
    kernels: [&'a mut [u8]; 2],
    /// For each channel, the convolution. In the end, the first holds the value at x in place 4d + 1 - x.
    work: [&'a mut [u8]; 2],
}

impl<'a> Blocks<'a> {
    /// Finds the values from 0 to 4d, for a power of 2 with 4d < p.
    #[inline]
    fn new(ring: Montgomery, d: usize, mut buffer: &'a mut [u8]) -> Self {
        let mut take = |words: usize| {
            let part;
            (part, buffer) = ::core::mem::take(&mut buffer).split_at_mut(8 * words);
            part
        };
        let mut blocks = Self {
            ring,
            d: 1,
            channels: [0, 1].map(|index| Channel::new(index, take(2 * d))),
            known: take(d + 1),
            factors: take(4 * d + 1),
            kernels: [take(4 * d), take(4 * d)],
            work: [take(4 * d + 1), take(4 * d + 1)],
        };
        blocks.keep(0, ring.one);
        blocks.keep(1, ring.enter(2));
        loop {
            blocks.prepare();
            blocks.extend();
            let length = blocks.d;
            if length == d {
                return blocks;
            }
            // Each value is read before its place is taken. The last lacks its second block, which is 4d + 1.
            (0..2 * length)
                .for_each(|x| blocks.keep(x, ring.mul(blocks.value(2 * x), blocks.value(2 * x + 1))));
            let last = ring.progression((4 * length as u64 + 1) * length as u64 + 1, 1, length as u64);
            blocks.keep(2 * length, ring.mul(blocks.value(4 * length), last));
            blocks.d *= 2;
        }
    }

    #[inline]
    fn keep(&mut self, x: usize, value: u64) {
        set(self.known, x, value);
    }

    #[inline]
    fn value(&self, x: usize) -> u64 {
        if x <= self.d { get(self.known, x) } else { get(self.work[0], 4 * self.d + 1 - x) }
    }

    /// Fills the factors and the kernels for this d.
    #[inline]
    fn prepare(&mut self) {
        let (ring, d) = (self.ring, self.d);
        let [factorials, inverses] = &mut self.work;
        let (mut n, mut running) = (0, ring.one);
        for x in 0..=4 * d {
            set(factorials, x, running);
            n = ring.add(n, ring.one);
            running = ring.mul(running, n);
        }
        running = ring.invert(running);
        for x in (0..=4 * d).rev() {
            running = ring.mul(running, n);
            n = ring.add(n, ring.p - ring.one);
            set(inverses, x, running);
        }
        for i in 0..=d {
            let size = ring.mul(get(inverses, i), get(inverses, d - i));
            set(self.factors, i, if (d - i) % 2 == 0 { size } else { ring.p - size });
        }
        (d + 1..=4 * d)
            .for_each(|x| set(self.factors, x, ring.mul(get(factorials, x), get(inverses, x - d - 1))));
        for (channel, kernel) in self.channels.iter().zip(&mut self.kernels) {
            (0..4 * d).for_each(|j| set(kernel, j, ring.mul(get(factorials, j), get(inverses, j + 1))));
            channel.transform::<false>(&mut kernel[..32 * d]);
            let modulus = channel.ring;
            let scale = modulus.enter(modulus.invert(modulus.enter(4 * d as u64)));
            (0..4 * d).for_each(|j| set(kernel, j, modulus.mul(get(kernel, j), scale)));
        }
    }

    /// Finds the 3d values that follow the known ones.
    #[inline]
    fn extend(&mut self) {
        let (ring, d) = (self.ring, self.d);
        for ((channel, kernel), work) in self.channels.iter().zip(&self.kernels).zip(&mut self.work) {
            let work = &mut work[..32 * d];
            (0..=d).for_each(|i| set(work, i, ring.mul(get(self.known, i), get(self.factors, i))));
            work[8 * (d + 1)..].fill(0);
            channel.transform::<false>(work);
            (0..4 * d).for_each(|j| set(work, j, channel.times(get(work, j), get(kernel, j))));
            channel.transform::<true>(work);
        }
        // The sum is its residue mod the first prime, which is the smaller, plus a multiple of that prime.
        let (first, second) = (CHANNEL_PRIMES[0], self.channels[1].ring);
        let (inverse, image) = (second.invert(second.enter(first)), first % ring.p);
        for place in 1..=3 * d {
            let residue = below(get(self.work[0], place), first);
            let multiple = second.mul(get(self.work[1], place) + second.p - residue, inverse);
            let sum = ring.reduce(u128::from(residue) + u128::from(multiple) * u128::from(image));
            set(self.work[0], place, ring.mul(sum, get(self.factors, 4 * d + 1 - place)));
        }
    }
}
