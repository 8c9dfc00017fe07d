//! The functions that start a sweep over primes, or read one from a file.

mod iterator;
mod saving;
mod value;

use crate::arguments::{AUTO, Expression, Given, Int, Ints, PLUS_ONE, Size};
use crate::error::{Error, Result, raise};
use crate::work::{self, Callback};
pub use iterator::Sweep;
use iterator::{Origin, Task};
use jacobi::{Convention, Method, Order, Watch};
use jacobi_sweeps::{Job, Locking, Options, Range, Record, Records, Shard};
use pyo3::prelude::*;
use saving::Saving;
use std::path::PathBuf;
use std::sync::Arc;

/// A lazy iterator of Jacobi sums over the primes p ≡ 1 mod order from `first` to `last`, both
/// included.
///
/// By default it gives (p, [J(1,0), …, J(1,e−1)]), where e is the order. With `n` it gives (p,
/// J(1,n)), and with pair=(i, j) it gives (p, J(i,j)). The sums are plus-one unless
/// convention="one-minus". See Character.jacobi_sum for the two conventions. With `expansion`, each sum
/// becomes the pair of itself and that many digits of Cyclotomic.expansion.
///
/// With of="numbers", of="periods" or of="partition", each p comes instead with the result of
/// Character.numbers, Character.period_polynomial or Character.partition. With of="periods" and
/// complex=True or `digits`, it comes with the pair of the polynomial and the list of the periods.
///
/// With of="gauss", it comes with Character.gauss_sums, or with Character.gauss_sum if `n` is given.
/// They take `digits` and an integer `shift`, and power=True gives Character.gauss_power. Without
/// `digits`, each Gauss sum or period is a plain complex.
///
/// With of="symbols", it comes with the list of Character.symbol for each of the integers `elements`.
/// A prime that divides an element or the shift is left out.
///
/// With shard=(I, N), it takes only every N-th prime, starting with the I-th. The function
/// `progress` is called with the fraction of the range that has been read.
///
/// With `out`, the records go to that file as the iterator is read, in the format of `jacobi sweep --out`.
/// An unfinished file of the same sweep is resumed: the iterator gives its records first, and then computes
/// the others. The file is locked until the iterator ends or is closed. A file system without locks is
/// refused, unless no_lock=True says that no other sweep writes the file.
///
/// A range whose last primes are past the limits is refused at once.
#[pyfunction]
#[pyo3(signature = (order, first, last, n=None, *, of="sums", pair=None, convention=PLUS_ONE, expansion=None, digits=None, shift=None, power=false, complex=false, elements=None, method=AUTO, shard=None, out=None, no_lock=false, progress=None))]
#[pyo3(
    text_signature = "(order, first, last, n=None, *, of='sums', pair=None, convention='plus-one', expansion=None, digits=None, shift=None, power=False, complex=False, elements=None, method='auto', shard=None, out=None, no_lock=False, progress=None)"
)]
pub fn sweep(
    py: Python<'_>,
    order: Given<Order>,
    first: Expression,
    last: Expression,
    n: Option<Int>,
    of: &str,
    pair: Option<(Int, Int)>,
    convention: Given<Convention>,
    expansion: Option<Size>,
    digits: Option<Size>,
    shift: Option<Expression>,
    power: bool,
    complex: bool,
    elements: Option<Ints>,
    method: Given<Method>,
    shard: Option<(Int, Int)>,
    out: Option<PathBuf>,
    no_lock: bool,
    progress: Option<Callback>,
) -> Result<Sweep> {
    let (order, mut options) = (order.0, Options::default());
    (options.order, options.of, options.method) = (Some(order), Some(of.into()), method.0);
    (options.n, options.convention) = (n.map(|n| n.residue(order)), Some(convention.0));
    options.pair = pair.map(|(i, j)| (i.residue(order), j.residue(order)));
    (options.expansion, options.digits) = (expansion.map(|size| size.0), digits.map(|size| size.0));
    (options.shift, options.power, options.complex) =
        (shift.map(|shift| shift.0.to_string()), power, complex);
    options.elements = elements.iter().flat_map(|list| &list.0).map(ToString::to_string).collect();
    start(py, options, extent(first, last, shard)?, out, no_lock, progress)
}

/// A lazy iterator over the file of a sweep. It gives what the sweep gave that wrote the file.
///
/// Each record is checked as it is read. The iterator raises Error where a record is missing, as at
/// the end of an unfinished file. With partial=True, it gives the records that the file has.
#[pyfunction]
#[pyo3(signature = (path, *, partial=false))]
pub fn read_sweep(py: Python<'_>, path: PathBuf, partial: bool) -> Result<Sweep> {
    let origin = Origin::File(path.display().to_string());
    let records = work::run(py, move || Ok(Records::open(path)?.partial(partial)))?;
    // One thread reads the file, so more records in hand would gain nothing.
    Ok(Sweep::new(origin, Box::new(records.map(known)), 1, Watch::new(), None, None))
}

/// The arguments that choose the primes.
pub fn extent(first: Expression, last: Expression, shard: Option<(Int, Int)>) -> Result<(Range, Shard)> {
    let range = Range::new(&first.0, &last.0)?;
    Ok((range, shard.map_or(Ok(Shard::WHOLE), |(index, count)| Shard::new(index.0, count.0))?))
}

/// The records that `out` holds, and then those that are computed.
pub fn start(
    py: Python<'_>,
    options: Options,
    (range, shard): (Range, Shard),
    out: Option<PathBuf>,
    no_lock: bool,
    progress: Option<Callback>,
) -> Result<Sweep> {
    if no_lock && out.is_none() {
        raise!(Error, "no_lock is for the file of a sweep: give `out`, or leave it out");
    }
    let locking = if no_lock { Locking::Optional } else { Locking::Required };
    let origin = Origin::Range(range.clone());
    let (job, at_once) = work::run(py, move || {
        let job = Job::new(options, range, shard)?;
        job.check_reach(false)?;
        let at_once = job.primes_at_once();
        Ok((Arc::new(job), at_once))
    })?;
    let saving = out.map(|path| Saving::open(py, path, job.clone(), locking)).transpose()?;
    let (records, count) = saving.as_ref().map(Saving::stored).unzip();
    let count = count.unwrap_or(0);
    let stored = records.into_iter().flatten().take(count).map(known);

    // The search for the shard's next prime can be long, so it looks at the watch at every prime.
    let watch = Watch::new();
    let searching = watch.clone();
    let whole = job.unsharded();
    let all = work::run(py, move || Ok(whole.primes()))?.take_while(move |_| searching.run(|| ()).is_ok());
    let due = shard.select(all).skip(count).map(move |field| {
        let job = job.clone();
        Box::new(move || job.compute(field)) as Task
    });
    Ok(Sweep::new(origin, Box::new(stored.chain(due)), at_once, watch, saving, progress))
}

fn known(record: std::result::Result<Record, jacobi_sweeps::Error>) -> Task {
    Box::new(move || record)
}
