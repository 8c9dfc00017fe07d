//! Computes a selection of Jacobi sums, with generated code at the orders that have it.
//!
//! Those orders are l² and 2l² for l = 3, 5 and 7. Other orders use the general code of [`jacobi`]. A sweep
//! calls these functions at each prime, and they serve a single field as well.

use crate::report::NamedSum;
use jacobi::{Character, Convention, Cyclotomic, CyclotomicNumbers, Error, Method, Parity};

jacobi::jacobi_order!(l = 3);
jacobi::jacobi_order!(l = 5);
jacobi::jacobi_order!(l = 7);

/// Which Jacobi sums J(i,j) of an order e are wanted, and in which convention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection {
    /// One pair (i, j) of indices below e, or `None` for all of J(1,0), …, J(1,e−1).
    pub pair: Option<(usize, usize)>,
    /// The convention of the sums, plus-one or one-minus.
    pub convention: Convention,
}

/// J(1,n), or every J(1,n), in the plus-one convention.
type Evaluator = fn(CyclotomicNumbers, Option<usize>) -> Result<Vec<Cyclotomic>, Error>;

fn generated(order: usize) -> Option<Evaluator> {
    macro_rules! choose {
        ($($module:ident),*) => {
            match order {
                $($module::ORDER => Some(|numbers, n| {
                    let numbers = $module::Numbers::new(numbers)?;
                    Ok(match n {
                        Some(n) => vec![numbers.jacobi_sum(n).into()],
                        None => numbers.jacobi_sums().iter().map($module::Sum::to_cyclotomic).collect(),
                    })
                }),)*
                _ => None,
            }
        };
    }
    choose!(order9, order18, order25, order50, order49, order98)
}

/// Computes the selected Jacobi sums from the cyclotomic numbers, in the convention of `selection`.
pub fn from_numbers(numbers: CyclotomicNumbers, selection: &Selection) -> Result<Vec<NamedSum>, Error> {
    // The conventions differ by χ^i(−1), and here i = 1.
    let negate = (selection.convention, numbers.parity()) == (Convention::OneMinus, Parity::Odd);
    let (first, sums) = match (selection.pair, generated(numbers.order().get())) {
        (None, None) => (0, numbers.jacobi_sums()),
        (None, Some(evaluate)) => (0, evaluate(numbers, None)?),
        (Some((1, n)), Some(evaluate)) => (n, evaluate(numbers, Some(n))?),
        (Some((i, j)), _) => {
            return Ok(vec![NamedSum { i, j, value: numbers.jacobi_sum_pair(i, j, selection.convention) }]);
        }
    };
    Ok((first..)
        .zip(sums)
        .map(|(j, sum)| NamedSum { i: 1, j, value: if negate { -sum } else { sum } })
        .collect())
}

/// The method that [`from_character`] will start with, or its refusal.
pub fn method(chi: &Character, selection: &Selection) -> Result<Method, Error> {
    selection.pair.map_or_else(|| chi.method_for_numbers(), |(i, j)| chi.method_for_sum(i, j))
}

/// Computes the selected Jacobi sums of a character, in the convention of `selection`. Returns them with
/// the method that gave them.
pub fn from_character(chi: &Character, selection: &Selection) -> Result<(Method, Vec<NamedSum>), Error> {
    // Only counting finds all numbers on its way to one sum, and then a generated evaluator is faster.
    let evaluates = generated(chi.order().get()).is_some() && method(chi, selection)? == Method::Count;
    if let Some((i, j)) = selection.pair.filter(|_| !evaluates) {
        let (method, mut sums) = chi.jacobi_sum_pairs_and_method(&[(i, j)], selection.convention)?;
        return Ok((method, vec![NamedSum { i, j, value: sums.swap_remove(0) }]));
    }
    let (method, numbers) = chi.numbers_and_method()?;
    Ok((method, from_numbers(numbers, selection)?))
}
