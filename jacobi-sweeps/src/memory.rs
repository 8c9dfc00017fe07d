//! Estimates of the memory that one prime of a sweep takes, in bytes. They decide how many primes are in hand at once.

use crate::job::Job;
use crate::kinds::Characters;
use crate::range::Range;
use jacobi::{BigUint, Method, Order};
use jacobi_costs::limits::MAX_BYTES;

/// Counting takes fields of up to 2^30 elements.
const MAX_COUNTED_BITS: u64 = 30;
/// Below 2^16, the methods take too little to be worth a look of their own.
const SMALL_BITS: u64 = 16;

/// How many primes of a job fit the memory limit together. It is at least 1.
pub fn primes_at_once(job: &Job) -> usize {
    ((MAX_BYTES / (job.kind.bytes(&job.range) + method(job))) as usize).max(1)
}

/// Integers of about this many bits, each with its block of the heap, its working copies and its text.
pub fn integers(count: f64, bits: f64) -> f64 {
    count * (72.0 + bits)
}

/// One Jacobi sum.
pub fn sum(order: Order, range: &Range) -> f64 {
    integers(order.degree() as f64, range.bits() / 2.0)
}

/// The roots of unity of an order, and as many Gauss sums and periods, each with two parts of this many digits. With
/// them goes the table of the theta series, which has about √p terms.
pub fn complex(order: Order, digits: usize, range: &Range) -> f64 {
    integers(6.0 * order.get() as f64, digits as f64 * std::f64::consts::LOG2_10)
        + 8.0 * (range.bits() / 2.0).exp2()
}

/// A period polynomial, and its matrix with 16 bytes for each word of an entry.
pub fn period_polynomial(order: Order, range: &Range) -> f64 {
    let e = order.get() as f64;
    integers(e, e * range.bits() / 2.0) + 16.0 * e * e * (range.bits() / 128.0).ceil()
}

/// What the automatic method takes for single sums whose rings have at most this degree. Up to degree 90, lattices are
/// quick and need little. Past that, it may turn to factorials.
pub fn sums_of_degree(degree: f64, range: &Range) -> f64 {
    if degree > 90.0 { tables(Method::Factorial, range) } else { 0.0 }
}

/// The tables that a method builds at the last prime of a range.
fn tables(method: Method, range: &Range) -> f64 {
    let p = u64::try_from(range.last()).unwrap_or(u64::MAX) as f64;
    match method {
        Method::Count => 2.0 * p,
        Method::Factorial if p <= 1e15 => 128.0 * p.sqrt(),
        Method::Units => 1e8,
        _ => 0.0,
    }
}

/// The most that finding the Jacobi sums or the cyclotomic numbers takes at any prime of a job.
fn method(job: &Job) -> f64 {
    let (options, range) = (job.options(), &job.range);
    let Some(order) = options.order else {
        // A zeta function needs extension fields, which may be as large as counting allows.
        return if job.method == Method::Count && !options.traces {
            MAX_BYTES
        } else {
            tables(job.method, range)
        };
    };
    if !options.elements.is_empty() {
        return 0.0;
    }
    let pair = options.pair.or(options.n.map(|n| (n, n)));
    // A matrix of words, and five copies of the e²/6 cyclotomic numbers.
    let numbers = (order.get() as f64).powi(2) * (8.0 + range.bits() / 8.0);
    let at_end = |range: &Range| {
        let chi = Characters { order, method: job.method }.last(range).ok()??;
        let method = pair.map_or_else(|| chi.method_for_numbers(), |(i, j)| chi.method_for_sum(i, j)).ok()?;
        Some(tables(method, range) + if pair.is_none() || method == Method::Count { numbers } else { 0.0 })
    };
    // The method changes along the range, and a smaller prime may take one that needs more. So each power of 2 is
    // tried too, up to the end of counting.
    let ends = (SMALL_BITS..=MAX_COUNTED_BITS).map(|bits| BigUint::from(1u8) << bits);
    let ends = ends.filter(|end| end > range.first() && end < range.last());
    let ranges = ends.map(|end| Range(range.first().clone(), end)).chain([range.clone()]);
    // Counting may go on until just below the next power.
    ranges
        .filter_map(|part| Some(at_end(&part)? * if part == *range { 1.0 } else { 2.0 }))
        .fold(0.0, f64::max)
}
