//! The Jacobi sum J(1,n) of order e as a formula in the cyclotomic numbers (a,b), for a printer of your own.
//!
//! These are the Theorems 1 to 3 of Ahmed, Tanti and Pushp, corrected, and for any order. The sum is in the plus-one
//! convention, and ζ is exp(2πi/e). `jacobi formula` prints the same formulas.

use crate::Error;
use crate::error::error;
pub use crate::evaluator::orders_of;
use jacobi_runtime::internal::{EXPONENTS, Phi, runs};
use jacobi_runtime::{Order, Parity, classes};
use std::collections::BTreeMap;

/// The most terms that the coefficients of one sum may have in all.
const MAX_TERMS: usize = 20_000_000;

/// The weights of a, b and 1 in an exponent, each as `[w, x]` for w + xn.
pub type Exponent = [[i64; 2]; 3];

/// The classes of one size, which enter J(1,n) as Σ (a,b) · Σ ζ^exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// `[a, first, last]` for the representatives (a, first), …, (a, last).
    pub ranges: Vec<[u16; 3]>,
    /// One for each member. An a or b that has only one value is folded into the constant.
    pub exponents: Vec<Exponent>,
}

/// Returns the plus-one sum J(1,n) as a formula in the cyclotomic numbers, with n left as a symbol.
pub fn theorem(order: Order, parity: Parity) -> Result<Vec<Group>, Error> {
    drop(classes(order, parity)?);
    let e = order.get() as i64;
    let runs = runs(order, parity);
    let h = if parity == Parity::Odd { e / 2 } else { 0 };
    let group = |size: u16| {
        let ranges: Vec<_> =
            runs.iter().filter(|run| run[3] == size).map(|run| [run[0], run[1], run[2]]).collect();
        let [a, b, _] = *ranges.first()?;
        let fixed =
            [ranges.iter().all(|range| range[0] == a), ranges.iter().all(|range| range[1..] == [b, b])];
        let exponent = |row: &[i8; 4]| {
            let [alpha, beta, gamma, delta] = row.map(i64::from);
            // The even symmetry, between two shifts b → b + h.
            let mut exponent = [[alpha, gamma], [beta, delta], [beta * h, delta * h + h]];
            for (variable, value) in [a, b].into_iter().enumerate().filter(|&(variable, _)| fixed[variable]) {
                let weights = std::mem::take(&mut exponent[variable]);
                exponent[2] = [0, 1].map(|at| exponent[2][at] + weights[at] * i64::from(value));
            }
            exponent[2] = exponent[2].map(|constant| constant.rem_euclid(e));
            exponent
        };
        Some(Group { exponents: EXPONENTS[..size.into()].iter().map(exponent).collect(), ranges })
    };
    Ok([1, 2, 3, 6].into_iter().filter_map(group).collect())
}

/// The term weight · (a,b), as (a, b, weight). The pair (a,b) is the representative of its class.
pub type Weight = (u16, u16, i32);

/// Returns the coefficient of each of 1, ζ, …, ζ^(φ(e)−1) in J(1,n), as its non-zero weights on the classes. Here φ is
/// Euler's function.
pub fn coefficients(order: Order, parity: Parity, n: usize) -> Result<Vec<Vec<Weight>>, Error> {
    let e = order.get();
    let classes = classes(order, parity)?;
    let phi = Phi::new(e);
    let powers = phi.powers(e);
    if e * powers.iter().map(Vec::len).sum::<usize>() > MAX_TERMS {
        return Err(error!(
            Limit,
            "the coefficients of order {e} are too large to print (the limit is {MAX_TERMS} terms): leave n symbolic"
        ));
    }
    let mut forms = vec![Vec::new(); phi.degree];
    for class in classes {
        let mut weights = BTreeMap::new();
        for &(t, c) in class.members().iter().flat_map(|(a, b)| &powers[(a + b * (n % e)) % e]) {
            *weights.entry(t).or_insert(0) += c as i32;
        }
        let (a, b) = class.representative();
        for (t, weight) in weights.into_iter().filter(|&(_, weight)| weight != 0) {
            forms[t].push((a as u16, b as u16, weight));
        }
    }
    Ok(forms)
}

#[test]
fn the_exponents_of_a_class_are_those_of_its_members() {
    let even = (2..=50).map(|e| (e, Parity::Even));
    for (e, parity) in even.chain((2..=50).step_by(2).map(|e| (e, Parity::Odd))) {
        let order = Order::new(e).unwrap();
        let mut covered = 0;
        for Group { ranges, exponents } in theorem(order, parity).unwrap() {
            for (a, b) in ranges.into_iter().flat_map(|[a, first, last]| (first..=last).map(move |b| (a, b)))
            {
                let value =
                    |x: &Exponent, at: usize| x[0][at] * i64::from(a) + x[1][at] * i64::from(b) + x[2][at];
                let member = |x| [0, 1].map(|at| value(x, at).rem_euclid(e as i64) as usize).into();
                let mut members: Vec<(usize, usize)> = exponents.iter().map(member).collect();
                members.sort_unstable();
                assert_eq!(
                    members,
                    jacobi_runtime::Class::of(order, parity, a.into(), b.into()).unwrap().members()
                );
                covered += members.len();
            }
        }
        assert_eq!(covered, e * e);
    }
}
