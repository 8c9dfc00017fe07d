//! Cyclic convolutions modulo a prime P, by number-theoretic transforms, on words that lie in a buffer of bytes.
//!
//! The forward transform splits a polynomial mod x^2n - w^2 into its remainders mod x^n - w and x^n + w. Block k of
//! each level takes root k of one table as its w, and the roots are in bit-reversed order. The way back is the
//! transpose, which needs no other roots, and leaves entry j of a convolution at the place -j.
//!
//! Values are reduced only as far as the next step needs. They stay below 10P, which is below 2^64.

use super::Montgomery;

/// Both are 1 mod 2^23, and their product is above (2^21 + 1) 10^30.
pub(crate) const CHANNEL_PRIMES: [u64; 2] = [1729382256725721089, 1729382256876716033];
/// A root of unity of order 2^ROOT_BITS modulo each.
pub(crate) const CHANNEL_ROOTS: [u64; 2] = [559852611286713935, 257701242794034345];
pub(crate) const ROOT_BITS: u32 = 23;
/// A block of at most this many words fits the first cache, and is finished before the next one is begun.
pub(crate) const CACHED_WORDS: usize = 1024;

#[inline(always)]
pub(crate) fn get(words: &[u8], at: usize) -> u64 {
    u64::from_ne_bytes(words[8 * at..8 * at + 8].try_into().expect("a word has eight bytes"))
}

#[inline(always)]
pub(crate) fn set(words: &mut [u8], at: usize, word: u64) {
    words[8 * at..8 * at + 8].copy_from_slice(&word.to_ne_bytes());
}

/// Takes a value below twice the bound to one below the bound.
#[inline(always)]
pub(crate) fn below(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

/// One prime P, with the roots for transforms of up to twice as many words as the table has.
#[derive(Clone, Copy)]
pub(crate) struct Channel<'a> {
    pub ring: Montgomery,
    roots: &'a [u8],
}

impl<'a> Channel<'a> {
    #[inline]
    pub fn new(index: usize, roots: &'a mut [u8]) -> Self {
        let ring = Montgomery::new(CHANNEL_PRIMES[index]);
        set(roots, 0, ring.one);
        for bit in 0..(roots.len() / 8).ilog2() {
            let root = ring.power(ring.enter(CHANNEL_ROOTS[index]), 1 << (ROOT_BITS - 2 - bit));
            (0..1 << bit).for_each(|k| set(roots, (1 << bit) + k, ring.mul(get(roots, k), root)));
        }
        Self { ring, roots }
    }

    /// aw/R mod P, between 0 and 2P, for any a and for w below P.
    #[inline(always)]
    pub fn times(self, a: u64, w: u64) -> u64 {
        let (high, multiple) = self.ring.halves(u128::from(a) * u128::from(w));
        high + self.ring.p - multiple
    }

    /// Two levels of each block of 4 * `quarter` words, the first of which is block k. Forward, values are below 8P
    /// before and after. On the way back they are below 2P.
    #[inline(always)]
    fn pass<const IS_BACK: bool>(self, words: &mut [u8], quarter: usize, k: usize) {
        let twice = 2 * self.ring.p;
        for (block, k) in words.chunks_exact_mut(32 * quarter).zip(k..) {
            let (w, w0, w1) = (get(self.roots, k), get(self.roots, 2 * k), get(self.roots, 2 * k + 1));
            let (low, high) = block.split_at_mut(16 * quarter);
            let ((a, b), (c, d)) = (low.split_at_mut(8 * quarter), high.split_at_mut(8 * quarter));
            let lows = a.chunks_exact_mut(8).zip(b.chunks_exact_mut(8));
            for ((a, b), (c, d)) in lows.zip(c.chunks_exact_mut(8).zip(d.chunks_exact_mut(8))) {
                let (x0, x1, x2, x3) = (get(a, 0), get(b, 0), get(c, 0), get(d, 0));
                let y = if IS_BACK {
                    let (s0, s1) = (below(x0 + x1, twice), below(x2 + x3, twice));
                    let (d0, d1) = (self.times(x0 + twice - x1, w0), self.times(x2 + twice - x3, w1));
                    let (y2, y3) = (self.times(s0 + twice - s1, w), self.times(d0 + twice - d1, w));
                    [below(s0 + s1, twice), below(d0 + d1, twice), y2, y3]
                } else {
                    let (x0, t2, t3) = (below(x0, 2 * twice), self.times(x2, w), self.times(x3, w));
                    let (s0, s1) = (x0 + t2, self.times(x1 + t3, w0));
                    let (d0, d1) = (x0 + twice - t2, self.times(x1 + twice - t3, w1));
                    [s0 + s1, s0 + twice - s1, d0 + d1, d0 + twice - d1]
                };
                set(a, 0, y[0]);
                set(b, 0, y[1]);
                set(c, 0, y[2]);
                set(d, 0, y[3]);
            }
        }
    }

    /// All levels of block k, whose length is a power of 4.
    fn block<const IS_BACK: bool>(self, words: &mut [u8], k: usize) {
        let length = words.len() / 8;
        if length > CACHED_WORDS {
            if !IS_BACK {
                self.pass::<false>(words, length / 4, k);
            }
            words
                .chunks_exact_mut(2 * length)
                .zip(4 * k..)
                .for_each(|(part, k)| self.block::<IS_BACK>(part, k));
            if IS_BACK {
                self.pass::<true>(words, length / 4, k);
            }
            return;
        }
        for level in 0..length.ilog2() / 2 {
            let blocks = if IS_BACK { length >> (2 * level + 2) } else { 1 << (2 * level) };
            // The shortest loops gain from being compiled for their length.
            match length / blocks / 4 {
                1 => self.pass::<IS_BACK>(words, 1, k * blocks),
                quarter => self.pass::<IS_BACK>(words, quarter, k * blocks),
            }
        }
    }

    /// The transform of a power of 2 of words, from 4 on, which are below 2P.
    pub fn transform<const IS_BACK: bool>(self, words: &mut [u8]) {
        if (words.len() / 8).ilog2() % 2 == 0 {
            return self.block::<IS_BACK>(words, 0);
        }
        // An odd level is taken at the top, where its root is 1.
        let (low, high) = words.split_at_mut(words.len() / 2);
        let twice = 2 * self.ring.p;
        for is_top in [!IS_BACK, IS_BACK] {
            if !is_top {
                self.block::<IS_BACK>(low, 0);
                self.block::<IS_BACK>(high, 1);
                continue;
            }
            for (a, b) in low.chunks_exact_mut(8).zip(high.chunks_exact_mut(8)) {
                let (x, y) = (get(a, 0), get(b, 0));
                set(a, 0, below(x + y, twice));
                set(b, 0, below(x + twice - y, twice));
            }
        }
    }
}
