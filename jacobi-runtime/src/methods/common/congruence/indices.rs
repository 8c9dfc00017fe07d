//! The logarithm Λ mod m, from the indices of the cyclotomic units.
//!
//! Let n = lcm(e,m), and let η have order n with η^(n/e) = z. Take one x from each orbit of multiplication by p on the residues
//! mod n that are prime to r, and let κ_x be the index of 1 − η^x to the base η^(nx/m). With K_a = Σ κ_x over x ≡ a mod e,
//!
//! Λ = log(p) (r−1)/(2r) + Σ K_a (2ζ^a − ζ^(2a)),
//!
//! where r + 1 stands for r − 1 if r = e. Each K_a is a single index, that of the product of the (1 − η^x)^(1/x). And
//! K_a + K_(−a) is known, because 1 − η^−x = −η^−x (1 − η^x). So (e+1)/2 indices are enough.

use super::tower::{Coefficients, Shape, Tower, cofactor};
use crate::Cyclotomic;
use crate::integers::divisors::inverse;
use crate::integers::residues::Big;
use crate::methods::common::convolution::Products;
use crate::methods::common::subfield::Subfield;
use crate::work::parallel;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// The orbits that belong to one a are those of the x with 1/x = w·(1 + j·step) mod m, for a fixed w and j below a count.
/// Returns the step and the count.
pub(super) fn orbits(e: usize, shape: Shape) -> (usize, usize) {
    let step = if shape.r == 2 { 2 * shape.width } else { e };
    (step, shape.base_order / step)
}

/// Λ mod m, for a power m < 2^32 of r that is at least 4, or a multiple of e. It is `None` only if p is not prime.
pub(super) fn logarithm(field: &Subfield, r: usize, m: usize, progress: Progress) -> Option<Cyclotomic> {
    let (e, p) = (field.order.get(), &field.p);
    let shape = Shape::new(p, r, m);
    let sums = match p.to_u64() {
        Some(word) => {
            sums(field, shape, &Tower::new(Products::new(word, shape.degree()), p, shape), progress)
        }
        None => sums(field, shape, &Tower::new(Big(p.clone()), p, shape), progress),
    }?;
    // For a high power N of r, log(p) is near (p^N − 1)/N. It is a multiple of 4, or of l.
    let power = BigUint::from(4 * r) * m;
    let log_p = (p.modpow(&power, &(&power * &power)) - 1u8) / &power;
    let constant = match r {
        2 => log_p / 4u8,
        _ => log_p / r * ((if r == e { r + 1 } else { r - 1 }) / 2),
    };
    let terms = sums
        .into_iter()
        .enumerate()
        .flat_map(|(a, sum)| [(a, BigInt::from(sum) * 2), (2 * a, -BigInt::from(sum))]);
    Cyclotomic::from_terms(field.order, terms.chain([(0, constant.into())])).modulo(m).ok()
}

/// K_a mod m, for each a < e. Residues mod m < 2^32 have products that fit a word.
fn sums<R: Coefficients>(
    field: &Subfield,
    shape: Shape,
    tower: &Tower<R>,
    progress: Progress,
) -> Option<Vec<u64>> {
    let (e, Shape { r, m, .. }) = (field.order.get(), shape);
    let times = |a: usize, b: usize| (a as u64 * b as u64 % m as u64) as usize;
    // η = X^ε z^μ, and η^(n/m) = X^β.
    let (epsilon, mu, beta) = match r {
        2 => (1, inverse(m, e)?, e),
        _ => {
            let epsilon = tower.logarithm(&[tower.ring.enter(&field.constants[1])])? / (shape.base_order / e);
            (epsilon, 0, epsilon)
        }
    };
    let scale = inverse(beta, m)?;
    let (step, count) = orbits(e, shape);
    let residues = Vec::from_iter((0..=e / 2).filter(|a| r == 2 || a % r != 0));
    let sum = |&a: &usize| {
        let w = if r == 2 { 1 } else { inverse(a, e)? };
        let minus_root = tower.ring.enter(&(&field.p - &field.constants[a * mu % e]));
        let unit =
            |j: usize| Some(tower.binomial(&minus_root, times(epsilon, inverse(times(w, 1 + j * step), m)?)));
        let mut product = unit(count - 1)?;
        // The product of all the partial products has each unit to the power j.
        let mut weighted: Option<Vec<R::Value>> = None;
        for j in (0..count - 1).rev() {
            weighted =
                Some(weighted.map_or_else(|| product.clone(), |weighted| tower.times(&weighted, &product)));
            product = tower.times(&product, &unit(j)?);
        }
        if let Some(weighted) = weighted {
            product = tower.times(&product, &tower.power(&weighted, &step.into()));
        }
        Some(times(times(tower.index(&product)?, w), scale))
    };
    let share = progress.part(1.0 / residues.len() as f64);
    let found = parallel::map(&residues, |a| share.within(|| sum(a)).inspect(|_| share.advance(1.0)));
    // Each orbit adds the index of η to K_a + K_(−a), and for r = 2 also that of −1.
    let of_x = cofactor(&field.p, shape.degree(), m, m) as usize;
    let both = times(times(count, of_x), times(epsilon + if r == 2 { m / 2 } else { 0 }, scale));
    let mut sums = vec![0; e];
    for (a, sum) in residues.into_iter().zip(found) {
        sums[(e - a) % e] = (both as u64 + m as u64 - sum? as u64) % m as u64;
        sums[a] = sum? as u64;
    }
    Some(sums)
}
