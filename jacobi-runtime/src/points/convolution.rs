//! Adds the terms of a diagonal equation one at a time.
//!
//! How often a sum of terms takes a value depends only on the value's index mod e. The cyclotomic
//! numbers, which are the transform of the Jacobi sums, say how those indices add: x + y = c has
//! (γ − u + h, β − u) solutions with indices γ and β, where u is the index of c and h that of −1.
//! This takes e² steps for each term, where the sum over tuples of characters would take eⁿ.

use super::Term;
use crate::error::{Result, brief, refuse};
use crate::field::element::Element;
use crate::methods::{Goal, MAX_SECONDS};
use crate::work::progress::Progress;
use crate::{Character, CyclotomicNumbers};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The time to fetch a number and add it, and to multiply two words within a long product.
const ENTRY_SECONDS: f64 = 100e-9;
const ENTRY_WORD_SECONDS: f64 = 15e-9;
const WORD_PRODUCT_SECONDS: f64 = 0.7e-9;

/// The time to add the term at this place: e² products of a number and a count of `step` terms.
fn step_seconds(chi: &Character, step: usize) -> f64 {
    let words = chi.field().size().bits() as f64 / 64.0;
    let product = words.ceil() * step as f64 * words * WORD_PRODUCT_SECONDS;
    let entries = if step == 0 { 1 } else { chi.order().get().pow(2) };
    entries as f64 * (ENTRY_SECONDS + words * ENTRY_WORD_SECONDS + product)
}

/// The solutions of Σ terms = c. Each d divides the order.
pub(super) fn count(chi: &Character, terms: &[Term], c: &Element) -> Result<BigUint> {
    let (_, numbers_seconds) = chi.planner().choose(&chi.model, Goal::Numbers)?;
    let seconds = numbers_seconds + (0..terms.len()).map(|step| step_seconds(chi, step)).sum::<f64>();
    if seconds > MAX_SECONDS {
        refuse!(
            Limit,
            "{} terms of order {} with q = {} would take about {:.1} hours, past the limit of one hour on one \
             core: use fewer terms, smaller exponents or a smaller field",
            terms.len(),
            chi.order(),
            brief(chi.field()),
            seconds / 3600.0
        );
    }
    chi.run(|progress| {
        let (_, numbers) = chi.planner().numbers(&chi.model, progress.part(numbers_seconds / seconds))?;
        convolve(chi, &numbers, terms, c, progress.part(1.0 / seconds))
    })
}

/// Progress is counted in estimated seconds.
fn convolve(
    chi: &Character,
    numbers: &CyclotomicNumbers,
    terms: &[Term],
    c: &Element,
    progress: Progress,
) -> Result<BigUint> {
    let e = chi.order().get();
    let h = chi.parity().shift(e);
    let k = chi.model.k();
    let index = |a: &Element| progress.part(0.0).within(|| chi.symbol_of(a.coefficients()));
    let indices = terms.iter().map(|term| &term.a).chain([c]).map(index).collect::<Result<Vec<_>>>()?;
    // The empty sum takes the value 0 once.
    let mut at_zero = BigUint::from(1u8);
    let mut at_index = vec![BigUint::ZERO; e];
    for (step, (term, index)) in terms.iter().zip(&indices).enumerate() {
        // The term is 0 once, and d times each y whose index is α mod d.
        let d = term.d.to_usize().unwrap_or(e);
        let alpha = index.unwrap_or(0) % d;
        let mut next = at_index.clone();
        next[alpha..].iter_mut().step_by(d).for_each(|count| *count += &at_zero * d);
        for a in (0..e).filter(|_| step > 0) {
            progress.advance(step_seconds(chi, step) / e as f64);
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
