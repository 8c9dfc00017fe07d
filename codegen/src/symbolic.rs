//! Linear forms, and polynomials whose coefficients are such forms.

use jacobi_runtime::internal::{Stage, class_index};
use std::collections::BTreeMap;

/// Σ weight · `x[slot]`, as (slot, weight) by ascending slot, without zero weights.
pub(crate) type Form = Vec<(usize, i64)>;

/// A polynomial mod x^e − 1. For even e it is held mod x^(e/2) + 1, which Φ_e divides.
pub(crate) type Polynomial = Vec<Form>;

fn simplify(mut form: Form) -> Form {
    form.sort_unstable();
    form.dedup_by(|term, kept| {
        kept.1 += if term.0 == kept.0 { term.1 } else { 0 };
        term.0 == kept.0
    });
    form.retain(|term| term.1 != 0);
    form
}

/// The columns C_b = Σ_a (a,b) x^a of the symmetric matrix, as forms in the minimal numbers.
pub(crate) fn columns(e: usize) -> Vec<Polynomial> {
    let folded = |a, b| vec![(class_index(e, a, b), 1), (class_index(e, a + e / 2, b), -1)];
    let column = |b| match e % 2 {
        0 => (0..e / 2).map(|a| folded(a, b)).collect(),
        _ => (0..e).map(|a| vec![(class_index(e, a, b), 1)]).collect(),
    };
    (0..e).map(column).collect()
}

/// The polynomials that a stage makes from its sources.
pub(crate) fn apply(e: usize, stage: Stage, sources: &[Polynomial]) -> Vec<Polynomial> {
    let width = sources[0].len();
    let coefficient = |b: usize, t: usize| {
        let mut form = Form::new();
        for j in 0..stage.radix {
            let power = (t + e - j * stage.rows * stage.n % e) % e;
            let sign = if power < width { 1 } else { -1 };
            for &(slot, weight) in &sources[b + j * stage.rows][power % width] {
                form.push((slot, sign * weight));
            }
        }
        simplify(form)
    };
    (0..stage.rows).map(|b| (0..width).map(|t| coefficient(b, t)).collect()).collect()
}

/// Gives each distinct form, up to sign, a slot. Returns those forms, and rewrites the polynomials
/// in terms of the slots. This is what turns the six symmetries into saved work.
pub(crate) fn share(polynomials: &mut [Polynomial]) -> Vec<Form> {
    let mut slots = BTreeMap::new();
    for form in polynomials.iter_mut().flatten().filter(|form| !form.is_empty()) {
        let sign = form[0].1.signum();
        form.iter_mut().for_each(|term| term.1 *= sign);
        let next = slots.len();
        let slot = *slots.entry(std::mem::take(form)).or_insert(next);
        form.push((slot, sign));
    }
    let mut forms = vec![Form::new(); slots.len()];
    slots.into_iter().for_each(|(form, slot)| forms[slot] = form);
    forms
}

/// The `degree` coefficients of a polynomial at x = ζ^t, given each reduced power of ζ.
pub(crate) fn reduce(sum: &Polynomial, t: usize, powers: &[Vec<(usize, i64)>], degree: usize) -> Vec<Form> {
    let mut coefficients = vec![Form::new(); degree];
    for (power, form) in sum.iter().enumerate() {
        for &(position, c) in &powers[power * t % powers.len()] {
            coefficients[position].extend(form.iter().map(|&(slot, weight)| (slot, c * weight)));
        }
    }
    coefficients.into_iter().map(simplify).collect()
}
