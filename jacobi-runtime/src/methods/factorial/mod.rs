//! The sums of a prime field, from the factorials (tk)! mod p.
//!
//! With k = (p−1)/e and z = g^k, send ζ to z. The symmetric sum of a triple 0 < i, j, c < e then becomes
//! −(ik)! (jk)! (ck)! mod p when i + j + c = 2e, and 0 when i + j + c = e.

mod linear;
mod shift;
mod square_root;

use crate::Cyclotomic;
use crate::error::Result;
use crate::field::model::Model;
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, Word};
use crate::methods::common::solver::{Context, Estimate, Goal, Solver};
use crate::methods::common::subfield::{Subfield, lifted_sums};
use crate::numbers::pairs::Pair;
use crate::words::shared::factorials::reflect;
use crate::work::progress::Progress;
use jacobi_costs::rates::RATES;
use num_traits::ToPrimitive;

/// Keeps p below the transform's primes, and the memory below 2 GiB.
const MAX_PRIME: u64 = 1_000_000_000_000_000;

pub(super) struct Factorial;

impl Solver for Factorial {
    fn estimate(&self, chi: &Model, goal: Goal, Context { rates, .. }: Context) -> Estimate {
        if chi.field().degree() > 1 {
            return Err("needs a prime field".into());
        }
        let p = chi.field().size().to_u64().filter(|&p| p <= MAX_PRIME).ok_or("has the limit p ≤ 10^15")?;
        let e = chi.order().get();
        let (d, classes) = goal.sums(e);
        let products = linear::seconds(p, rates).min(square_root::seconds(p, e, rates));
        let transforms = classes * d as f64 * (d as f64 * rates.recovered_term + rates.recovered_coefficient);
        Ok(rates.factorial_start
            + products
            + e as f64 * rates.factorial_cut
            + transforms
            + goal.finishing_seconds(chi, rates)?)
    }

    fn sums(&self, chi: &Model, pairs: &[Pair], _: Context, progress: Progress) -> Result<Vec<Cyclotomic>> {
        lifted_sums(chi, pairs, |subfield, pairs| Ok(sums(subfield, pairs, progress)))
    }
}

fn sums(subfield: &Subfield, pairs: &[Pair], progress: Progress) -> Vec<Cyclotomic> {
    let e = subfield.order.get();
    let ring = Word(subfield.p.to_u64().unwrap_or(0));
    let products = if linear::seconds(ring.0, &RATES) <= square_root::seconds(ring.0, e, &RATES) {
        linear::products(ring.0, &cuts(ring.0, e), progress.part(0.9))
    } else {
        square_root::products(ring.0, &cuts(ring.0, e), progress.part(0.9))
    };
    let factorials = complete(ring, e, &products);
    let value = |triple: [usize; 3]| match triple.iter().sum::<usize>() == e {
        true => 0,
        false => triple.iter().fold(ring.0 - 1, |product, &t| ring.mul(&product, &factorials[t])),
    };
    subfield.recover(&ring, &subfield.periods(&ring, 1), value, pairs, progress.part(0.1))
}

/// 0, k, 2k, …, up to p/2.
fn cuts(p: u64, e: usize) -> Vec<u64> {
    (0..=e as u64 / 2).map(|t| t * (p / e as u64)).collect()
}

/// Returns (tk)! for t = 0..=e, given the products between the cuts.
fn complete(Word(p): Word, e: usize, products: &[u64]) -> Vec<u64> {
    let ring = Montgomery::new(p);
    let mut factorials = vec![ring.one; e];
    for (t, &product) in products.iter().enumerate() {
        factorials[t + 1] = ring.mul(factorials[t], ring.enter(product));
    }
    reflect(ring, &mut factorials);
    factorials.into_iter().map(|factorial| ring.leave(factorial)).chain([p - 1]).collect()
}
