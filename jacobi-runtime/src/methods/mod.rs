//! The ways to the numbers. Every result is verified here before it is returned.

mod buhler_koblitz;
mod choice;
mod count;
pub(crate) mod factorial;
mod gamma;
mod gross_koblitz;
mod lattice;
mod progress;
mod relations;
mod stickelberger;
mod subfield;

use crate::error::{Result, error};
use crate::pairs::{Pair, PairClasses, degenerate_sum, has_size, level};
use crate::{Character, Convention, Cyclotomic, CyclotomicNumbers};
pub use choice::Method;
pub(crate) use choice::{Goal, MAX_SECONDS, choose};
pub(crate) use progress::{Callback, Progress};
use subfield::Subfield;
pub(crate) use subfield::frobenius_orbit;

pub(crate) fn numbers(chi: &Character) -> Result<CyclotomicNumbers> {
    let (method, _) = choose(chi, Goal::Numbers)?;
    Progress::run(chi, |progress| numbers_by(chi, method, progress))
}

/// For a method that [`choose`] has accepted.
pub(crate) fn numbers_by(chi: &Character, method: Method, progress: Progress) -> Result<CyclotomicNumbers> {
    if method == Method::Count {
        return count::numbers(chi, progress).map_err(|fault| unverified(method, fault));
    }
    let classes = PairClasses::new(chi.order());
    let sums = sums(chi, method, &classes.representatives, progress)?;
    CyclotomicNumbers::from_symmetric_sums(chi.order(), chi.field().size().clone(), &classes, &sums)
        .map_err(|fault| unverified(method, fault))
}

/// J′(i,j), with no more work than it needs.
pub(crate) fn symmetric_sum(chi: &Character, pair: Pair) -> Result<Cyclotomic> {
    let (method, q) = (choose(chi, Goal::Sum(pair))?.0, chi.field().size());
    if let Some(value) = degenerate_sum(chi.order().get(), q, chi.parity(), pair) {
        return Ok(Cyclotomic::new(chi.order(), [value]));
    }
    let sum = Progress::run(chi, |progress| match method {
        Method::Count => {
            let numbers = count::numbers(chi, progress).map_err(|fault| unverified(method, fault))?;
            let sum = numbers.jacobi_sum_pair(pair.0, pair.1, Convention::PlusOne);
            Ok(sum.negated_if(chi.parity().negates(pair.1)))
        }
        _ => Ok(sums(chi, method, &[pair], progress)?.swap_remove(0)),
    })?;
    if !has_size(&sum, q) {
        return Err(unverified(method, "J · conj(J) is not q"));
    }
    Ok(sum)
}

/// J′ of each pair, by a method that finds sums first. The work is done at the least order that
/// holds all the pairs, and in the least field that has that order.
fn sums(chi: &Character, method: Method, pairs: &[Pair], progress: Progress) -> Result<Vec<Cyclotomic>> {
    let (order, e) = (chi.order(), chi.order().get());
    let d = pairs.iter().map(|&pair| level(e, pair)).max().unwrap_or(e);
    let subfield = Subfield::new(chi).at(d);
    let lower: Vec<_> = pairs.iter().map(|(i, j)| (i * d / e, j * d / e)).collect();
    let sums = match method {
        Method::Factorial => factorial::sums(&subfield, &lower, progress),
        Method::PAdic => gross_koblitz::sums(&subfield, &lower, progress),
        _ => buhler_koblitz::sums(&subfield, &lower, progress)?,
    };
    let lift =
        |(sum, &pair): (Cyclotomic, &Pair)| match degenerate_sum(e, chi.field().size(), chi.parity(), pair) {
            Some(value) => Ok(Cyclotomic::new(order, [value])),
            None => subfield.lift(sum, chi.field().degree()).embed(order),
        };
    sums.into_iter().zip(pairs).map(lift).collect()
}

fn unverified(method: Method, fault: impl std::fmt::Display) -> crate::Error {
    error!(
        Unverified,
        "the result of the {method} method failed its check ({fault}): try another, and report this bug"
    )
}
