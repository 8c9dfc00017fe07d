//! The functions that belong to no class: proofs, weights, classes, files, source code and the command.

use crate::arguments::{Candidate, EVEN, Expression, Given, Int, Size};
use crate::error::{Error, Result, raise};
use crate::field::AnyField;
use crate::numbers::CyclotomicNumbers;
use crate::results::{Object, make};
use crate::work::{self, Callback};
use jacobi::{BigInt, Class, Order, Parity};
use jacobi_codegen::{Generator, Language};
use jacobi_formats::notation::latex_polynomial;
use jacobi_formats::{Known, NumbersFile};
use jacobi_primality::{Prover, Reason, Verdict};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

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

/// The WeightDistribution of the irreducible cyclic code of this length over the field `alphabet`.
#[pyfunction]
#[pyo3(signature = (alphabet, length, *, progress=None))]
pub fn weight_distribution(
    py: Python<'_>,
    alphabet: AnyField,
    length: Expression,
    progress: Option<Callback>,
) -> Result<Object<'_>> {
    let Some(length) = length.0.to_biguint() else { raise!(Error, "give a length of at least 1") };
    let compute = move || Ok(jacobi_uses::weight_distribution(&alphabet.build()?.inner, &length)?);
    let code = work::run_with(py, progress, compute)?;
    let weights = pyo3::types::PyTuple::new(py, code.weights())?;
    make(py, "WeightDistribution", (code.length(), code.dimension(), weights))
}

/// The classes of equal cyclotomic numbers, each by its least pair (a, b), in lexicographic order.
///
/// The symmetries of the cyclotomic numbers make all those of one class equal. The classes depend
/// on the parity, which is "odd" for a character χ with χ(−1) = −1, and "even" otherwise.
#[pyfunction]
#[pyo3(signature = (order, parity=EVEN), text_signature = "(order, parity='even')")]
pub fn classes(py: Python<'_>, order: Given<Order>, parity: Given<Parity>) -> Result<Vec<(usize, usize)>> {
    work::run(py, move || {
        Ok(jacobi::classes(order.0, parity.0)?.map(|class| class.representative()).collect())
    })
}

/// The pairs in the class of the cyclotomic number (a, b), in lexicographic order. See classes.
#[pyfunction]
#[pyo3(signature = (order, a, b, parity=EVEN), text_signature = "(order, a, b, parity='even')")]
pub fn class_of(order: Given<Order>, a: Int, b: Int, parity: Given<Parity>) -> Result<Vec<(usize, usize)>> {
    Ok(Class::of(order.0, parity.0, a.residue(order.0), b.residue(order.0))?.members().to_vec())
}

/// Reads the CyclotomicNumbers of this order from a file.
///
/// The file may have any layout that `jacobi sums --numbers` reads. The numbers must satisfy the
/// identities of cyclotomic numbers. With `field`, they must also belong to a field of that size.
/// At order 2 they can fit two sizes, and `field` then chooses between them.
///
/// If the file or `field` states a generator, it must give these numbers, and the result keeps it.
/// In an extension field that check computes the numbers again, and raises LimitError if it cannot.
#[pyfunction]
#[pyo3(signature = (path, order, *, field=None))]
pub fn load_numbers(
    py: Python<'_>,
    path: PathBuf,
    order: Given<Order>,
    field: Option<AnyField>,
) -> Result<CyclotomicNumbers> {
    work::run(py, move || {
        let field = field.map(AnyField::build).transpose()?;
        let known = Known { field: field.as_ref().map(|field| &field.inner), ..Known::default() };
        Ok(CyclotomicNumbers(Arc::new(NumbersFile::open(path, order.0, known)?.numbers)))
    })
}

/// The plus-one Jacobi sum J(1,n) as a formula in the cyclotomic numbers.
///
/// The result is a list with one dict for each coefficient of the sum. The dict maps the least pair
/// (a, b) of a class to the weight of that cyclotomic number in the coefficient.
#[pyfunction]
#[pyo3(signature = (order, n, parity=EVEN), text_signature = "(order, n, parity='even')")]
pub fn formula(
    py: Python<'_>,
    order: Given<Order>,
    n: Int,
    parity: Given<Parity>,
) -> Result<Vec<Bound<'_, PyDict>>> {
    let n = n.residue(order.0);
    let forms = work::run(py, move || Ok(jacobi_codegen::formula::coefficients(order.0, parity.0, n)?))?;
    let dict = |form: Vec<jacobi_codegen::formula::Weight>| {
        py.check_signals()?;
        let dict = PyDict::new(py);
        form.into_iter().try_for_each(|(a, b, weight)| dict.set_item((a, b), weight))?;
        Ok(dict)
    };
    forms.into_iter().map(dict).collect()
}

/// Writes standalone source code to the folder `out`, and returns the files that changed.
///
/// The language `lang` is "rust" or "c". Give either `order`, or an odd prime `l` for the two
/// orders l² and 2l². With ring=True, the code does arithmetic in Z[ζ]/N and computes no Jacobi
/// sums. In place of an order, aprcl=t asks for the tables and the arithmetic of the APR-CL
/// primality test with the parameter t. With evaluator=True, the code computes the sums from
/// cyclotomic numbers that you give, and cannot count.
///
/// unroll=True asks for straight-line code, and unroll=False for loops. `templates` is a folder of
/// your own Tera templates. Without `lang` they may be in any language, and name the files.
///
/// A file that was edited is overwritten only with force=True. With check=True nothing is written,
/// and the result lists the files that are missing or differ.
#[pyfunction]
#[pyo3(signature = (out, lang=None, *, l=None, order=None, unroll=None, templates=None, force=false, check=false, ring=false, aprcl=None, evaluator=false))]
pub fn generate(
    py: Python<'_>,
    out: PathBuf,
    lang: Option<Given<Language>>,
    l: Option<Size>,
    order: Option<Size>,
    unroll: Option<bool>,
    templates: Option<PathBuf>,
    force: bool,
    check: bool,
    ring: bool,
    aprcl: Option<Size>,
    evaluator: bool,
) -> Result<Vec<PathBuf>> {
    if evaluator && (ring || aprcl.is_some()) {
        raise!(Error, "an evaluator computes Jacobi sums: leave out ring and aprcl");
    }
    let language = lang.map_or(Language::Own, |lang| lang.0);
    let mut generator = match (l, order, &aprcl) {
        (Some(l), None, None) => Generator::for_l(l.0, language)?.ring(ring),
        (None, Some(order), None) => Generator::for_order(order.0, language)?.ring(ring),
        (None, None, Some(t)) => Generator::for_aprcl(t.0 as u64, language)?,
        _ => raise!(Error, "give either l or order, or else aprcl, and only one of the three"),
    };
    if aprcl.is_some() && (ring || unroll.is_some()) {
        let warning = c"ring and unroll have no effect with aprcl: leave them out";
        PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), warning, 1)?;
    }
    generator = unroll.into_iter().fold(generator, Generator::unroll);
    generator = templates.into_iter().fold(generator.evaluator(evaluator), Generator::templates);
    work::run(py, move || Ok(if check { generator.stale(out) } else { generator.force(force).write(out) }?))
}

/// Limits the threads that all later work in this process uses, and returns the limit before.
///
/// None restores the default, which is the variable RAYON_NUM_THREADS, or else one thread for each
/// core. A forked child keeps its parent's limit.
#[pyfunction]
pub fn set_threads(limit: Option<Size>) -> Result<usize> {
    const MAX_THREADS: usize = 1024;
    if limit.as_ref().is_some_and(|limit| !(1..=MAX_THREADS).contains(&limit.0)) {
        raise!(Error, "give from 1 to {MAX_THREADS} threads, or None for the default");
    }
    let before = jacobi::threads::count();
    jacobi::threads::set_limit(limit.and_then(|limit| NonZeroUsize::new(limit.0)));
    Ok(before)
}

/// The value of an expression as the command reads it, such as "2^127-1", "1e10" or "27!+1".
#[pyfunction]
pub fn parse_integer(text: Expression) -> BigInt {
    text.0
}

/// Runs the command on a whole command line, and returns its exit status. It may end the process.
#[pyfunction]
pub fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| jacobi_cli::run(arguments))
}

/// A list of coefficients as Python source, or as a polynomial in LaTeX.
#[pyfunction]
#[pyo3(signature = (coefficients, *, latex))]
pub fn polynomial_text(coefficients: &Bound<'_, PyAny>, latex: bool) -> Result<String> {
    let list = crate::arguments::integers(coefficients, u64::MAX)?;
    let print =
        move || Ok(if latex { format!("${}$", latex_polynomial(&list, "x")) } else { format!("{list:?}") });
    work::run(coefficients.py(), print)
}
