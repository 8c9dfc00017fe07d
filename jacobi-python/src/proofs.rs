//! Proofs of primality.

use crate::arguments::Candidate;
use crate::error::Result;
use crate::results::{Object, make};
use crate::work::{self, Callback};
use jacobi::BigInt;
use jacobi_primality::{Prover, Reason, Verdict};
use pyo3::prelude::*;

fn verdict(py: Python<'_>, n: BigInt, jacobi_only: bool, progress: Option<Callback>) -> Result<Verdict> {
    work::run_with(py, progress, move || Ok(Prover::new().jacobi_only(jacobi_only).prove(n)?))
}

/// Whether n is prime. Either answer is proved.
///
/// The integer n may have up to 3000 digits, and may be an expression such as "2^127-1". The answer
/// is False for n < 2.
#[pyfunction]
#[pyo3(signature = (n, *, progress=None))]
pub fn is_prime(py: Python<'_>, n: Candidate, progress: Option<Callback>) -> Result<bool> {
    Ok(n.0 >= 2.into() && verdict(py, n.0, false, progress)?.is_prime())
}

/// Proves that an integer n ≥ 2 is prime or composite, and returns a Verdict with the reason.
///
/// With jacobi_only=True, it skips trial division and the Baillie–PSW test, which otherwise run
/// before the test by Jacobi sums.
#[pyfunction]
#[pyo3(signature = (n, *, jacobi_only=false, progress=None))]
pub fn prove(
    py: Python<'_>,
    n: Candidate,
    jacobi_only: bool,
    progress: Option<Callback>,
) -> Result<Object<'_>> {
    let verdict = verdict(py, n.0, jacobi_only, progress)?;
    let divisor = match &verdict.reason {
        Reason::Divisor(divisor) | Reason::PowerOf(divisor) => Some(divisor),
        _ => None,
    };
    let work = verdict.work.as_ref();
    let pairs = pyo3::types::PyTuple::new(py, work.map_or(&[][..], |work| &work.pairs))?;
    let (t, s) = work.map(|work| (work.t, &work.s)).unzip();
    make(py, "Verdict", (verdict.is_prime(), verdict.reason.to_string(), divisor, t, s, pairs))
}
