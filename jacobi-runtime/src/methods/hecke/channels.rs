//! Exact arithmetic in Z\[ζ\] by values modulo word-sized primes.
//!
//! A *channel* is one prime that is 1 mod e, with a root of unity ω of order e modulo it. There an element
//! is the list of its values at ζ = ω^t for the units t, so that a product is taken value by value and a
//! conjugate is a permutation. The Chinese remainder theorem joins the channels into integers at the end.

use crate::integers::divisors::{prime_divisors, units};
use crate::integers::is_word_prime;
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::Word;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Each prime lies just below 2^56, so a sum of 2^8 > φ(e) products can be reduced at once.
const PRIME_BITS: u64 = 56;
/// The tables of this many orders are kept.
const KEPT_ORDERS: usize = 16;

thread_local! {
    static KEPT: RefCell<BTreeMap<usize, Vec<Rc<Channel>>>> = const { RefCell::new(BTreeMap::new()) };
}

/// One prime ≡ 1 mod e. All residues are in Montgomery form.
pub(super) struct Channel {
    pub ring: Montgomery,
    /// ω^t for t < e, where ω has order e.
    powers: Vec<u64>,
    units: Vec<usize>,
}

impl Channel {
    /// The largest prime below the bound.
    fn below(bound: u64, e: usize) -> Self {
        let order = e as u64;
        let mut candidates = (1..(bound - 1) / order).rev().map(|k| k * order + 1);
        let p = candidates.find(|&p| is_word_prime(p)).expect("primes abound");
        let is_primitive = |w: &u64| prime_divisors(e).all(|prime| Word(p).pow(*w, (e / prime) as u64) != 1);
        let root = (2..p).map(|g| Word(p).pow(g, p / order)).find(is_primitive).expect("e divides p − 1");
        let ring = Montgomery::new(p);
        let powers = std::iter::successors(Some(ring.one), |&power| Some(ring.mul(power, ring.enter(root))));
        Self { ring, powers: powers.take(e).collect(), units: units(e).collect() }
    }

    pub fn residue(&self, n: &BigUint) -> u64 {
        self.ring.enter(n.to_u64().unwrap_or_else(|| (n % self.ring.p).to_u64().unwrap_or(0)))
    }

    /// Σ terms[k] · ω^(k · step), for at most 2^8 terms.
    fn series(&self, terms: &[u64], step: usize) -> u64 {
        let e = self.powers.len();
        let mut sum = 0u128;
        let mut t = 0;
        for &term in terms {
            sum += u128::from(term) * u128::from(self.powers[t]);
            t = (t + step).min((t + step).wrapping_sub(e));
        }
        self.ring.reduce(sum)
    }

    /// x(ω^t) at each unit t, and 0 elsewhere.
    pub fn values(&self, x: &[BigInt]) -> Vec<u64> {
        let signed = |c: &BigInt| match self.residue(c.magnitude()) {
            residue if residue != 0 && *c < BigInt::ZERO => self.ring.p - residue,
            residue => residue,
        };
        let terms: Vec<u64> = x.iter().map(signed).collect();
        let mut values = vec![0; self.powers.len()];
        self.units.iter().for_each(|&t| values[t] = self.series(&terms, t));
        values
    }

    /// The norm of x.
    pub fn norm(&self, x: &[BigInt]) -> u64 {
        let values = self.values(x);
        self.ring.product(&self.units.iter().map(|&t| values[t]).collect::<Vec<_>>())
    }

    /// Tr(ζ_d^−t · x) for t < d, from (s, x(ω^s)) for one s in each class of units mod d.
    pub fn traces(&self, d: usize, values: &[(usize, u64)]) -> Vec<u64> {
        let e = self.powers.len();
        let mut sums = vec![0u128; d];
        for &(s, value) in values {
            let step = e - s % d * (e / d);
            let mut t = 0;
            for sum in &mut sums {
                *sum += u128::from(value) * u128::from(self.powers[t]);
                t = (t + step).min((t + step).wrapping_sub(e));
            }
        }
        sums.into_iter().map(|sum| self.ring.reduce(sum)).collect()
    }
}

/// Enough channels to tell the integers of some size apart.
pub(super) struct Channels {
    pub list: Vec<Rc<Channel>>,
    modulus: BigInt,
    /// For each channel, the integer that is 1 there and 0 in the others.
    idempotents: Vec<BigInt>,
}

impl Channels {
    /// For integers below 2^bits in size. No prime divides `unit`.
    pub fn new(e: usize, bits: u64, unit: &BigUint) -> Self {
        let count = (bits + 1).div_ceil(PRIME_BITS - 1) as usize;
        let list: Vec<_> = KEPT.with_borrow_mut(|kept| {
            if kept.len() > KEPT_ORDERS {
                kept.clear();
            }
            let kept = kept.entry(e).or_default();
            let channel = |at: usize| {
                if at == kept.len() {
                    kept.push(Rc::new(Channel::below(
                        kept.last().map_or(1 << PRIME_BITS, |last| last.ring.p),
                        e,
                    )));
                }
                kept[at].clone()
            };
            (0..).map(channel).filter(|channel| !(unit % channel.ring.p).is_zero()).take(count).collect()
        });
        let modulus: BigInt = list.iter().map(|channel| channel.ring.p).product();
        let idempotent = |channel: &Rc<Channel>| {
            let ring = channel.ring;
            let others = &modulus / channel.ring.p;
            if others.is_one() {
                others
            } else {
                ring.leave(ring.invert(channel.residue(others.magnitude()))) * others
            }
        };
        Self { idempotents: list.iter().map(idempotent).collect(), list, modulus }
    }

    /// The integer of least size with a residue from each channel.
    pub fn join(&self, residues: impl Iterator<Item = u64>) -> BigInt {
        let mut plain = self.list.iter().zip(residues).map(|(channel, residue)| channel.ring.leave(residue));
        if let [only] = &self.list[..] {
            let value = plain.next().unwrap_or(0) as i64;
            let p = only.ring.p as i64;
            return (if 2 * value > p { value - p } else { value }).into();
        }
        let sum: BigInt =
            plain.zip(&self.idempotents).map(|(residue, idempotent)| idempotent * residue).sum();
        let value = sum.mod_floor(&self.modulus);
        if &value << 1u8 > self.modulus { value - &self.modulus } else { value }
    }
}
