//! Results with the method that gave them, and the cost model, for the project's other crates.

use crate::error::{Result, brief, refuse};
use crate::field::model::Model;
pub use crate::field::uniform::uniform_root;
use crate::integers::primes::frobenius_orbit;
use crate::methods::Goal;
use crate::methods::p_adic::eisenstein;
pub use crate::methods::{METHODS, Rates};
use crate::numbers::pairs::Pair;
use crate::work::progress::Progress;
use crate::{Character, Convention, Cyclotomic, CyclotomicNumbers, Field, Method};
use num_bigint::BigUint;
use num_traits::Zero;

/// Runs work of several steps, which reports to the character's callback.
pub fn run<T>(chi: &Character, work: impl FnOnce(Progress) -> Result<T>) -> Result<T> {
    chi.run(work)
}

/// Some character of the order, for results that are the same for all. It needs no modulus for a
/// large field, and so its own generator and modulus must not be asked for.
pub fn any_character(field: &Field, order: usize) -> Result<Character> {
    Model::of_any_generator(field, order).map(Character::of_model)
}

/// χ^(e/d) as a character of order d, for a divisor d > 1 of e. It keeps the method and callback.
pub fn of_order(chi: &Character, d: usize) -> Result<Character> {
    Ok(Character { model: chi.model.of_order(d)?, ..chi.clone() })
}

/// [`Character::numbers`].
pub fn numbers(chi: &Character) -> Result<(Method, CyclotomicNumbers)> {
    chi.run(|progress| chi.planner().numbers(&chi.model, progress))
}

/// [`Character::jacobi_sum`].
pub fn jacobi_sum(
    chi: &Character,
    i: usize,
    j: usize,
    convention: Convention,
) -> Result<(Method, Cyclotomic)> {
    let i = i % chi.order().get();
    let j = j % chi.order().get();
    let (method, mut sums) = chi.run(|progress| chi.planner().sums(&chi.model, &[(i, j)], progress))?;
    Ok((method, sums.swap_remove(0).negated_if(convention.negates(chi.parity(), i, j))))
}

/// The sums of several pairs below e, for which a method does its dear part once.
pub fn jacobi_sums(
    chi: &Character,
    pairs: &[Pair],
    convention: Convention,
) -> Result<(Method, Vec<Cyclotomic>)> {
    let (method, sums) = chi.run(|progress| chi.planner().sums(&chi.model, pairs, progress))?;
    let convert =
        |(sum, &(i, j)): (Cyclotomic, &Pair)| sum.negated_if(convention.negates(chi.parity(), i, j));
    Ok((method, sums.into_iter().zip(pairs).map(convert).collect()))
}

/// The estimated seconds of [`jacobi_sums`], or with no pairs given of [`numbers`]; or their refusal.
pub fn seconds(chi: &Character, pairs: Option<&[Pair]>) -> Result<f64> {
    let goal = pairs.map_or(Goal::Numbers, |pairs| Goal::of_pairs(chi.order(), pairs));
    Ok(chi.planner().choose(&chi.model, goal)?.1)
}

/// The seconds that these rates predict for one sum of a pair below e, or else for all numbers.
pub fn estimate(chi: &Character, pair: Option<(usize, usize)>, rates: &Rates) -> Option<f64> {
    let goal = pair.map_or(Goal::Numbers, |pair| Goal::of_pairs(chi.order(), &[pair]));
    chi.planner().best(&chi.model, goal, rates).map(|(_, seconds)| seconds)
}

/// Σ χ₀(v) over the v of trace 1 in the least field that has the order. The method `p-adic` must
/// reach that field.
pub fn eisenstein_sum(chi: &Character) -> Result<Cyclotomic> {
    chi.run(|progress| eisenstein::sum(&chi.model, progress))
}

/// z^0, …, z^(e−1), each if it lies in the prime field.
pub fn roots_in_prime_field(chi: &Character) -> Vec<Option<BigUint>> {
    chi.model.root_powers(|mut power| power[1..].iter().all(Zero::is_zero).then(|| power.swap_remove(0)))
}

/// The r + 1 coefficients of the default modulus, from the constant upwards.
pub fn default_modulus(field: &Field) -> Vec<BigUint> {
    crate::field::defaults::modulus(field)
}

/// The default character of the least field of this characteristic that has the order, which p must
/// not divide.
pub fn least_character(field: &Field, order: usize) -> Result<Character> {
    let degree = frobenius_orbit(field.characteristic(), order, 1).count();
    let least = field.of_degree(degree);
    if least.size().bits() > Field::MAX_BITS {
        let p = brief(field.characteristic());
        let limit = Field::MAX_BITS;
        refuse!(
            Limit,
            "order {order} needs the field {p}^{degree}, past the limit of {limit} bits: choose a smaller p, or one that is 1 mod {order}"
        );
    }
    Character::new(&least, order)
}

/// The traces of z^0, …, z^(e−1) from the least field. They show z up to its conjugates.
pub fn root_traces(chi: &Character) -> Vec<BigUint> {
    let p = chi.field().characteristic();
    let e = chi.order().get();
    let constants = chi.model.root_powers(|mut power| power.swap_remove(0));
    let frobenius: Vec<_> = frobenius_orbit(p, e, 1).collect();
    (0..e).map(|t| frobenius.iter().map(|s| &constants[s * t % e]).sum::<BigUint>() % p).collect()
}
