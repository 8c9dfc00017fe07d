//! The formula of the method: α^θ times conj(J(𝔯))/N(𝔯) for each prime 𝔯 of the cofactor, for each pair.
//!
//! The parent module defines the symbols. A sum x of level d comes out as its traces, the integers
//! Tr(ζ_d^−t · x) for t < d, which is the form in which the root of unity is found.

use super::channels::{Channel, Channels};
use super::search::SmoothElement;
use super::small_primes;
use crate::Cyclotomic;
use crate::error::Result;
use crate::integers::divisors::{inverse, units};
use crate::methods::common::solver::{Context, Goal};
use crate::methods::common::subfield::Subfield;
use crate::numbers::pairs::{Pair, level};
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use std::rc::Rc;

/// A prime ideal 𝔯 of 𝔞, once for each time that it divides.
struct Factor {
    /// For each needed pair, the sum of the default character of its field.
    sums: Vec<Rc<Cyclotomic>>,
    /// conj(J(𝔯)) is that sum under ζ → ζ^twist.
    twist: usize,
}

pub(super) struct Product {
    e: usize,
    /// Each unit t, with 1/t.
    units: Vec<(usize, usize)>,
    channels: Channels,
    /// In each channel, the values of α and 1/N(𝔞).
    images: Vec<(Vec<u64>, u64)>,
    factors: Vec<Factor>,
}

impl Product {
    pub fn new(
        subfield: &Subfield,
        element: &SmoothElement,
        pairs: &[Pair],
        goal: Goal,
        context: Context,
        progress: Progress,
    ) -> Result<Self> {
        let e = subfield.order.get();
        let invert = |t| inverse(t, e).expect("t is a unit");
        let mut factors = Vec::new();
        let mut norm = BigUint::from(1u8);
        for prime in &element.primes {
            let sums = small_primes::sums(
                &prime.chi,
                pairs,
                goal,
                context,
                progress.part(prime.seconds / element.seconds),
            )?;
            for t in prime.places(&element.alpha) {
                factors.push(Factor { sums: sums.clone(), twist: e - invert(t) });
                norm *= prime.chi.field().size();
            }
        }
        // A trace adds fewer than 2^8 numbers of size √q₀.
        let channels = Channels::new(e, subfield.size.bits().div_ceil(2) + 8, &norm);
        let image = |channel: &Rc<Channel>| {
            let scale = if factors.is_empty() {
                channel.ring.one
            } else {
                channel.ring.invert(channel.residue(&norm))
            };
            (channel.values(&element.alpha), scale)
        };
        let images = channels.list.iter().map(image).collect();
        Ok(Self { e, units: units(e).map(|t| (t, invert(t))).collect(), channels, images, factors })
    }

    /// The traces of J₀(i,j) times a root of unity, from the field of its level. The pair has this
    /// place among those given to [`new`](Self::new).
    pub fn traces(&self, place: usize, (i, j): Pair) -> Vec<BigInt> {
        let e = self.e;
        let d = level(self.e, (i, j));
        let theta: Vec<u32> =
            self.units.iter().filter(|(t, _)| t * i % e + t * j % e < e).map(|unit| unit.1 as u32).collect();
        // The product lies in Z[ζ_d], so its value at ω^s depends on s only mod d.
        let mut is_met = vec![false; d];
        let points: Vec<usize> = self
            .units
            .iter()
            .map(|unit| unit.0)
            .filter(|s| !std::mem::replace(&mut is_met[s % d], true))
            .collect();
        let in_channel = |(channel, (alpha, scale)): (&Rc<Channel>, &(Vec<u64>, u64))| {
            let mut values: Vec<(usize, u64)> = points.iter().map(|&s| (s, *scale)).collect();
            let mut multiply = |table: &[u64], t: u32| {
                for (s, value) in &mut values {
                    *value = channel.ring.mul(*value, table[(*s as u32 * t % e as u32) as usize]);
                }
            };
            theta.iter().for_each(|&t| multiply(alpha, t));
            for factor in &self.factors {
                multiply(&channel.values(factor.sums[place].coefficients()), factor.twist as u32);
            }
            channel.traces(d, &values)
        };
        let residues: Vec<Vec<u64>> = self.channels.list.iter().zip(&self.images).map(in_channel).collect();
        (0..d).map(|t| self.channels.join(residues.iter().map(|traces| traces[t]))).collect()
    }
}
