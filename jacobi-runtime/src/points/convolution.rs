//! Adds the terms of a diagonal equation one at a time.
//!
//! How often a sum of terms takes a value depends only on the value's index mod e. The cyclotomic
//! numbers, which are the transform of the Jacobi sums, say how those indices add: x + y = c has
//! (γ − u + h, β − u) solutions with indices γ and β, where u is the index of c and h that of −1.
//! This takes e² steps for each term, where the sum over tuples of characters would take eⁿ.

use super::Term;
use crate::Character;
use crate::error::{Result, refuse};
use crate::field::extension::Extension;
use crate::field::residues::with_residues;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// The solutions of Σ terms = c. Each d divides the order.
pub(super) fn count(chi: &Character, terms: &[Term], c: &BigUint) -> Result<BigUint> {
    let (numbers, e) = (chi.numbers()?, chi.order().get());
    let (h, k) = (chi.parity().shift(e), chi.k());
    let indices = indices(chi, terms.iter().map(|term| &term.a).chain([c]));
    // The empty sum takes the value 0 once.
    let (mut at_zero, mut at_index) = (BigUint::from(1u8), vec![BigUint::ZERO; e]);
    for (step, (term, index)) in terms.iter().zip(&indices).enumerate() {
        // The term is 0 once, and d times each y whose index is α mod d.
        let d = term.d.to_usize().unwrap_or(e);
        let alpha = index.unwrap_or(0) % d;
        let mut next = at_index.clone();
        next[alpha..].iter_mut().step_by(d).for_each(|count| *count += &at_zero * d);
        for a in (0..e).filter(|_| step > 0) {
            let folded: Vec<_> =
                (0..d).map(|b| (b..e).step_by(d).map(|b| numbers.get(a, b)).sum::<BigUint>() * d).collect();
            for (u, count) in next.iter_mut().enumerate() {
                *count += &at_index[(a + u + h) % e] * &folded[(alpha + e - u) % d];
            }
        }
        at_zero += (alpha..e).step_by(d).map(|beta| &at_index[(beta + h) % e]).sum::<BigUint>() * d * &k;
        at_index = next;
    }
    if &at_zero + at_index.iter().sum::<BigUint>() * k != chi.field().size().pow(terms.len() as u32) {
        refuse!(Unverified, "the counts for all right-hand sides do not add up to q^n: report this bug");
    }
    Ok(indices[terms.len()].map_or(at_zero, |u| at_index.swap_remove(u)))
}

/// The index mod e of each element of the prime field, and `None` for 0.
fn indices<'a>(chi: &Character, elements: impl Iterator<Item = &'a BigUint>) -> Vec<Option<usize>> {
    let (p, k) = (chi.field().characteristic(), chi.k());
    let powers: Vec<_> = with_residues!(p, |ring| {
        let field = Extension::from_big(ring, chi.defining_polynomial());
        let z = field.pow(&field.element(chi.generator()), &k);
        let powers = field.powers(&z).take(chi.order().get());
        powers.map(|power| power[1..].iter().all(Zero::is_zero).then(|| field.constant(&power))).collect()
    });
    elements
        .map(|a| Some(a.modpow(&k, p)))
        .map(|target| powers.iter().position(|power| *power == target))
        .collect()
}
