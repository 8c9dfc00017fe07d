//! Adds the terms of a diagonal equation one at a time.
//!
//! How often a sum of terms takes a value depends only on the value's index mod e. The cyclotomic
//! numbers, which are the transform of the Jacobi sums, say how those indices add: x + y = c has
//! (γ − u + h, β − u) solutions with indices γ and β, where u is the index of c and h that of −1.
//! This takes e² steps for each term, where the sum over tuples of characters would take eⁿ.

use super::Term;
use crate::error::{Result, brief, refuse};
use crate::field::element::FieldElement;
use crate::work::progress::Progress;
use crate::{Character, CyclotomicNumbers};
use jacobi_costs::{RATES, limits::check_time};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The time to add the term at this place: e² products of a number and a count of `step` terms.
#[inline]
fn step_seconds(chi: &Character, step: usize) -> f64 {
    let bits = chi.field().size().bits() as f64;
    let entries = if step == 0 { 1 } else { chi.order().get().pow(2) };
    entries as f64 * (RATES.number + RATES.product(bits, step as f64 * bits))
}

/// The solutions of Σ terms = c. Each d divides the order.
#[inline]
pub(super) fn count(chi: &Character, terms: &[Term], c: &FieldElement) -> Result<BigUint> {
    let numbers_seconds = chi.seconds_for_numbers()?;
    let seconds = numbers_seconds + (0..terms.len()).map(|step| step_seconds(chi, step)).sum::<f64>();
    let work = format!("{} terms of order {} with q = {}", terms.len(), chi.order(), brief(chi.field()));
    check_time(seconds, work, "use fewer terms, smaller exponents or a smaller field")?;
    chi.track(|progress| {
        let (_, numbers) = chi.planner().numbers(&chi.model, progress.part(numbers_seconds / seconds))?;
        convolve(chi, &numbers, terms, c, progress.part(1.0 / seconds))
    })
}

/// Progress is counted in estimated seconds.
#[inline]
fn convolve(
    chi: &Character,
    numbers: &CyclotomicNumbers,
    terms: &[Term],
    c: &FieldElement,
    progress: Progress,
) -> Result<BigUint> {
    let e = chi.order().get();
    let h = chi.parity().shift(e);
    let k = chi.model.k();
    let index = |a: &FieldElement| progress.part(0.0).within(|| chi.symbol_of(a));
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
