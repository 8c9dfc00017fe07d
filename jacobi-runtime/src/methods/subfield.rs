//! The least field that holds z, and sums recovered from their p-adic values there.
//!
//! With f the order of p mod e, χ is a character χ₀ of F_(p^f) composed with the norm. By Hasse and
//! Davenport, −J = (−J₀)^(r/f), so no method needs to see the larger field.

use super::progress::Progress;
use crate::field::extension::Extension;
use crate::field::residues::{Residues, with_residues};
use crate::pairs::{Pair, degenerate_sum, level, triple};
use crate::{Character, Cyclotomic, Order, Parity};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rayon::prelude::*;

/// The orbit t, tp, tp², … mod e.
pub(super) fn frobenius_orbit(p: &BigUint, e: usize, t: usize) -> impl Iterator<Item = usize> + use<> {
    let p = (p % e).to_usize().unwrap_or(0);
    std::iter::successors(Some(t), move |s| Some(s * p % e).filter(|&next| next != t))
}

/// F_(p^f), with all that the methods need to know of χ₀.
pub(super) struct Subfield {
    pub order: Order,
    pub p: BigUint,
    pub degree: usize,
    pub size: BigUint,
    pub parity: Parity,
    /// The traces of z^0, …, z^(e−1) to F_p.
    pub periods: Vec<BigUint>,
}

impl Subfield {
    pub fn new(chi: &Character) -> Self {
        let (order, p) = (chi.order(), chi.field().characteristic().clone());
        let constants: Vec<BigUint> = with_residues!(&p, |ring| {
            let field = Extension::from_big(ring, chi.defining_polynomial());
            let z = field.pow(&field.element(chi.generator()), &chi.k());
            field.powers(&z).take(order.get()).map(|mut power| to_big(power.swap_remove(0))).collect()
        });
        // A trace lies in F_p, so it is the sum of the conjugates' constant terms.
        let frobenius: Vec<_> = frobenius_orbit(&p, order.get(), 1).collect();
        let trace = |t| frobenius.iter().map(|s| &constants[s * t % order.get()]).sum::<BigUint>() % &p;
        let (periods, size) = ((0..order.get()).map(trace).collect(), p.pow(frobenius.len() as u32));
        Self { order, degree: frobenius.len(), parity: Parity::of(&size, order), p, size, periods }
    }

    /// J₀′ of each pair, from its p-adic values under ζ → ω, the Teichmüller lift of z.
    ///
    /// `value` gives those for a triple without zeros, and `periods` the traces of the ω^t. Both
    /// are mod p^n, with n large enough for the power of p in f, times min(q₀, 2√q₀ + 4).
    pub fn recover<R: Residues>(
        &self,
        ring: &R,
        periods: &[R::Value],
        value: impl Fn([usize; 3]) -> R::Value + Sync,
        pairs: &[Pair],
        progress: Progress,
    ) -> Vec<Cyclotomic> {
        let e = self.order.get();
        let modulus = BigInt::from(ring.modulus());
        let residue = |n: &BigInt| ring.value(n.mod_floor(&modulus).magnitude());
        let value = |pair| match degenerate_sum(e, &self.size, self.parity, pair) {
            Some(exact) => residue(&exact),
            None => value(triple(e, pair)),
        };
        let sum = |&(i, j): &Pair| {
            progress.advance(1.0 / pairs.len() as f64);
            if let Some(exact) = degenerate_sum(e, &self.size, self.parity, (i, j)) {
                return Cyclotomic::new(self.order, [exact]);
            }
            let d = level(e, (i, j));
            let values: Vec<_> = (0..d).map(|s| value((s * i, s * j))).collect();
            let counts = self.invert(ring, periods, &values);
            Cyclotomic::from_terms(
                self.order,
                counts.into_iter().enumerate().map(|(t, count)| (t * e / d, count)),
            )
        };
        if pairs.len() * e * e < 1 << 19 {
            pairs.iter().map(sum).collect()
        } else {
            pairs.par_iter().map(sum).collect()
        }
    }

    /// The coefficients T_t of an unreduced sum of order d, less a common constant, from its d values:
    /// f · d · T_t = Σ_s Tr(ω_d^−st) · values[s].
    fn invert<R: Residues>(&self, ring: &R, periods: &[R::Value], values: &[R::Value]) -> Vec<BigInt> {
        let (d, modulus) = (values.len(), ring.modulus());
        let excess = modulus.gcd(&self.degree.into());
        let scale = ring.invert(&ring.value(&(BigUint::from(self.degree * d) / &excess)));
        // T_t counts elements, and lies within √q₀ + 1 of (q₀ − 2)/d.
        let (middle, spread) = ((&self.size - 2u8) / d, self.size.sqrt() + 1u8);
        let least = if middle > spread { middle - spread } else { BigUint::ZERO };
        let offset = ring.negate(&ring.value(&(least * &excess)));
        let periods: Vec<_> = periods.iter().step_by(periods.len() / d).collect();
        let mut counts = vec![None; d];
        for t in 0..d {
            if counts[t].is_some() {
                continue;
            }
            let (mut sum, mut at) = (R::Wide::zero(), 0);
            for value in values {
                ring.add_product(&mut sum, periods[at], value);
                at = if at < t { at + d - t } else { at - t };
            }
            let count =
                BigInt::from(ring.mul_add(&ring.reduce(sum), &scale, offset.clone()).into() / &excess);
            frobenius_orbit(&self.p, d, t).for_each(|s| counts[s] = Some(count.clone()));
        }
        counts.into_iter().flatten().collect()
    }
}

fn to_big(value: impl Into<BigUint>) -> BigUint {
    value.into()
}
