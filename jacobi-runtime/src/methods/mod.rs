//! The ways to the numbers. Every result is verified here before it is returned.

mod choice;
mod count;
pub(crate) mod factorial;
mod progress;
mod subfield;

use crate::error::{Result, error, refuse};
use crate::pairs::{Pair, PairClasses, degenerate_sum, has_size};
use crate::{Character, Convention, Cyclotomic, CyclotomicNumbers};
pub use choice::Method;
pub(crate) use choice::{Goal, choose};
pub(crate) use progress::Callback;
use progress::Progress;
use subfield::Subfield;

pub(crate) fn numbers(chi: &Character) -> Result<CyclotomicNumbers> {
    let method = choose(chi, Goal::Numbers)?;
    Progress::run(chi, |progress| {
        if method == Method::Count {
            return count::numbers(chi, progress).map_err(|fault| unverified(method, fault));
        }
        let classes = PairClasses::new(chi.order());
        let sums = sums(chi, method, &classes.representatives, progress)?;
        CyclotomicNumbers::from_symmetric_sums(chi.order(), chi.field().size().clone(), &classes, &sums)
            .map_err(|fault| unverified(method, fault))
    })
}

/// J′(i,j), with no more work than it needs.
pub(crate) fn symmetric_sum(chi: &Character, pair: Pair) -> Result<Cyclotomic> {
    let (method, q) = (choose(chi, Goal::Sum(pair))?, chi.field().size());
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

/// J′ of each pair, by a method that finds sums first.
fn sums(chi: &Character, method: Method, pairs: &[Pair], progress: Progress) -> Result<Vec<Cyclotomic>> {
    let subfield = Subfield::new(chi);
    match method {
        Method::Factorial => Ok(factorial::sums(&subfield, pairs, progress)),
        Method::Auto | Method::Count => refuse!(Unverified, "the {method} method does not find sums first"),
    }
}

fn unverified(method: Method, fault: impl std::fmt::Display) -> crate::Error {
    error!(
        Unverified,
        "the result of the {method} method failed its check ({fault}): try another, and report this bug"
    )
}
