//! The sums of a field of small characteristic, by the Gross–Koblitz formula.
//!
//! Under ζ → 1/ω, the Gauss sum of χ^i is −(−p)^s(i) G(i), where s(i) adds up the fractions
//! {i p^t / e} for t < f, and G(i) multiplies their values under Γ_p. The symmetric sum of a triple
//! is the product of its three Gauss sums, over q₀.

use super::choice::{Estimate, Goal, multiplication_seconds};
use super::gamma;
use super::progress::Progress;
use super::subfield::{Subfield, frobenius_orbit};
use crate::field::residues::{Residues, with_residues};
use crate::pairs::Pair;
use crate::{Character, Cyclotomic};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

pub(super) fn estimate(chi: &Character, goal: Goal) -> Estimate {
    let prime = chi.field().characteristic();
    let p = prime.to_u64().filter(|p| p >> 40 == 0).ok_or("has the limit p < 2^40")? as f64;
    let (d, classes) = goal.sums(chi.order().get());
    let (f, d) = (frobenius_orbit(prime, d, 1).count() as f64, d as f64);
    let n = if f == 1.0 { 1.0 } else { (f / 2.0 + 1.5 / p.log2()).ceil() };
    let product = multiplication_seconds(n * p.log2());
    let factor =
        if n * p.log2() <= 56.0 { 2.2e-9 } else { (p * n).log2() / 64.0 * (120e-9 + n * p.log2() * 0.2e-9) };
    let samples = p * (2.0 * n - 1.0) * factor;
    let series = p.min(d) * n * n * (20e-9 + n * p.log2() * 0.05e-9) + d * n * (300e-9 + product);
    let transforms = (classes + 2.0 * n.log2()) * d * ((d / f + 6.0) * product + 200e-9) + d * f * product;
    Ok(20e-6 + samples + series + transforms + goal.finishing_seconds(chi)?)
}

pub(super) fn sums(subfield: &Subfield, pairs: &[Pair], progress: Progress) -> Vec<Cyclotomic> {
    let (e, f, p) = (subfield.order.get(), subfield.degree, &subfield.p);
    let n = subfield.precision();
    with_residues!(&p.pow(n as u32), |ring| {
        let gammas = gamma::at_fractions(&ring, p.to_u64().unwrap_or(0), n, e, progress.part(0.5));
        let frobenius: Vec<_> = frobenius_orbit(p, e, 1).collect();
        // e · s(−i) and G(−i), since we want ζ → ω.
        let gauss = subfield.by_orbit(e, |i| {
            let fractions = frobenius.iter().map(|t| (e - i) * t % e);
            fractions.fold((0, num_traits::One::one()), |(s, g), x| (s + x, ring.mul(&g, &gammas[x])))
        });
        // −(−p)^s / q₀, for s from f to 2f.
        let signed = |(v, power): (usize, BigUint)| match (f + v) % 2 {
            0 => ring.negate(&ring.value(&power)),
            _ => ring.value(&power),
        };
        let powers: Vec<_> = (0..=f).map(|v| (v, p.pow(v as u32))).map(signed).collect();
        let value = |triple: [usize; 3]| {
            let s = triple.iter().map(|&i| gauss[i].0).sum::<usize>() / e;
            triple.iter().fold(Clone::clone(&powers[s - f]), |product, &i| ring.mul(&product, &gauss[i].1))
        };
        subfield.recover(&ring, &subfield.periods(&ring, n), value, pairs, progress.part(0.5))
    })
}
