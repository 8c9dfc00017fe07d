//! Sweeps over primes, as iterators that work a bounded way ahead on all cores.

use crate::arguments::{AUTO, Expression, Given, Int, PLUS_ONE};
use crate::curves::Zeta;
use crate::cyclotomic::Cyclotomic;
use crate::error::{Error, Result, raise};
use crate::pool;
use crate::work::{self, Callback, TICK};
use jacobi::expression::brief;
use jacobi::{BigInt, BigUint, Character, Convention, ErrorKind, Field, Method, Order, Watch};
use jacobi_front::evaluators::{self, Selection};
use jacobi_front::{pipeline::in_order, range::Range};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::ThreadId;
use std::time::{Duration, Instant};

/// Batches that may wait for the reader.
const QUEUE: usize = 4;
const FORKED: &str = "this sweep was started before a fork: start one in this process";

/// The primes that a sweep takes: of those in the range, every `step`-th after the first `skip`.
pub struct Course {
    range: Range,
    skip: usize,
    step: usize,
}

impl Course {
    pub fn new(first: Expression, last: Expression, shard: Option<(Int, Int)>) -> Result<Self> {
        let range = Range::new(&first.0, &last.0).map_err(|error| Error::new_err(error.to_string()))?;
        let size = |n: Int| usize::try_from(n.0).unwrap_or(0);
        let (index, step) = shard.map_or((1, 1), |(index, count)| (size(index), size(count)));
        if !(1..=step).contains(&index) {
            raise!(Error, "a shard (I, N) needs 1 ≤ I ≤ N");
        }
        Ok(Self { range, skip: index - 1, step })
    }

    pub fn range(&self) -> RangeInclusive<BigUint> {
        self.range.0.clone()..=self.range.1.clone()
    }
}

#[derive(IntoPyObject)]
pub enum Value {
    Sum(Cyclotomic),
    Sums(Vec<Cyclotomic>),
    Trace(BigInt),
    Zeta(Zeta),
}

type Record = Result<(BigUint, Value)>;

struct Job {
    primes: Box<dyn Iterator<Item = Field> + Send>,
    compute: Box<dyn Fn(Field) -> Record + Send + Sync>,
}

enum State {
    Waiting(Job),
    Running {
        batches: Receiver<Vec<Record>>,
        process: u32,
    },
    Ended,
    /// An exception has passed through. To end as if all was done would hide the missing primes.
    Broken,
}

/// An iterator of (p, result) for ascending primes p. It starts at the first next(), and then works a
/// bounded way ahead on all cores, until it ends, is closed or is dropped. Threads may share it: each
/// prime goes to one of them.
#[pyclass(module = "jacobi_sums", generic, frozen)]
pub struct Sweep {
    range: Range,
    watch: Watch,
    progress: Option<Callback>,
    is_closed: AtomicBool,
    /// Locked only with the GIL and only to move the reader, so no fork finds it held.
    turn: Mutex<Turn>,
}

/// The thread that is in `next()` takes the reader, and others wait until it is back.
enum Turn {
    Free(Box<Reader>),
    Taken { process: u32, thread: ThreadId },
}

struct Reader {
    state: State,
    ready: std::vec::IntoIter<Record>,
    /// No prime below this is still to come.
    reached: BigUint,
    reported: Option<Instant>,
}

impl Sweep {
    pub fn new(
        course: Course,
        primes: impl Iterator<Item = Field> + Send + 'static,
        progress: Option<Callback>,
        compute: impl Fn(&Field) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        let watch = Watch::new();
        let searching = watch.clone();
        let computing = watch.clone();
        let primes = primes.take_while(move |_| searching.run(|| ()).is_ok());
        let job = Job {
            primes: Box::new(primes.skip(course.skip).step_by(course.step)),
            compute: Box::new(move |field| {
                work::guarded(&computing, || Ok((field.size().clone(), compute(&field)?)))
            }),
        };
        let reached = course.range.0.clone();
        let reader =
            Reader { state: State::Waiting(job), ready: Vec::new().into_iter(), reached, reported: None };
        let turn = Mutex::new(Turn::Free(Box::new(reader)));
        Self { range: course.range, watch, progress, is_closed: AtomicBool::new(false), turn }
    }

    fn turn(&self) -> MutexGuard<'_, Turn> {
        self.turn.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_reader(&self, py: Python<'_>) -> Result<Box<Reader>> {
        const PAUSE: Duration = Duration::from_micros(500);
        let ours = (std::process::id(), std::thread::current().id());
        loop {
            let mut turn = self.turn();
            match *turn {
                Turn::Taken { process, .. } if process != ours.0 => raise!(Error, "{FORKED}"),
                Turn::Taken { thread, .. } if thread == ours.1 => {
                    raise!(Error, "a sweep cannot be read from its own progress function")
                }
                Turn::Taken { .. } => drop(turn),
                Turn::Free(_) => {
                    let taken = Turn::Taken { process: ours.0, thread: ours.1 };
                    if let Turn::Free(reader) = std::mem::replace(&mut *turn, taken) {
                        return Ok(reader);
                    }
                }
            }
            py.detach(|| std::thread::sleep(PAUSE));
            py.check_signals()?;
        }
    }
}

impl Reader {
    /// Stops the work, and drops what was not read.
    fn stop(&mut self, sweep: &Sweep, state: State) {
        sweep.watch.cancel();
        self.ready = Vec::new().into_iter();
        let before = std::mem::replace(&mut self.state, state);
        if matches!(before, State::Running { process, .. } if process != std::process::id()) {
            // A thread of the parent may have held the channel's lock.
            std::mem::forget(before);
        }
    }

    fn tick(&mut self, py: Python<'_>, sweep: &Sweep) -> PyResult<()> {
        py.check_signals()?;
        if sweep.progress.is_none() || self.reported.is_some_and(|time| time.elapsed() < TICK) {
            return Ok(());
        }
        self.reported = Some(Instant::now());
        work::report(py, sweep.progress.as_ref(), sweep.range.fraction(&self.reached))
    }

    /// The next batch, or `None` at the end. An error leaves the state broken.
    fn next_batch(&mut self, py: Python<'_>, sweep: &Sweep) -> Result<Option<Vec<Record>>> {
        let state = std::mem::replace(&mut self.state, State::Broken);
        let (state, batch) = match state {
            State::Waiting(mut job) => match pool::take(py) {
                Some(pool) => (start(&pool, job), Some(Vec::new())),
                None => {
                    pool::adopt_this_thread();
                    let record = py.detach(|| job.primes.next().map(&job.compute));
                    (State::Waiting(job), record.map(|record| vec![record]))
                }
            },
            State::Running { mut batches, process } if process == std::process::id() => {
                let batch = work::wait(py, &mut batches, || self.tick(py, sweep))?;
                (State::Running { batches, process }, batch)
            }
            State::Running { .. } => {
                std::mem::forget(state);
                raise!(Error, "{FORKED}");
            }
            State::Broken => {
                raise!(Error, "this sweep has failed: start another from {}", brief(&self.reached))
            }
            State::Ended => (State::Ended, None),
        };
        self.state = state;
        Ok(batch)
    }

    fn advance(&mut self, py: Python<'_>, sweep: &Sweep) -> Result<Option<(BigUint, Value)>> {
        while !matches!(self.state, State::Ended) && !sweep.is_closed.load(Ordering::Relaxed) {
            self.tick(py, sweep)?;
            if let Some(record) = self.ready.next() {
                let (p, value) = record?;
                self.reached = &p + 1u8;
                return Ok(Some((p, value)));
            }
            match self.next_batch(py, sweep)? {
                Some(batch) => self.ready = batch.into_iter(),
                None if sweep.is_closed.load(Ordering::Relaxed) => {}
                None => {
                    self.stop(sweep, State::Ended);
                    work::report(py, sweep.progress.as_ref(), 1.0)?;
                }
            }
        }
        Ok(None)
    }
}

/// The pool's threads end with the work, which ends when nobody receives.
fn start(pool: &rayon::ThreadPool, Job { primes, compute }: Job) -> State {
    let (sender, batches) = mpsc::sync_channel(QUEUE);
    pool.spawn(move || {
        let add = |field, batch: &mut Vec<Record>| {
            batch.push(compute(field));
            Ok(())
        };
        let closed = |_| jacobi::Error::new(ErrorKind::Cancelled, "the sweep was closed").into();
        if let Err(error) = in_order(primes, add, |batch| sender.send(batch).map_err(closed)) {
            drop(sender.send(vec![Err(PyRuntimeError::new_err(error.to_string()).into())]));
        }
    });
    State::Running { batches, process: std::process::id() }
}

impl Drop for Sweep {
    fn drop(&mut self) {
        self.close();
    }
}

#[pymethods]
impl Sweep {
    fn __iter__(slf: PyRef<'_, Self>) -> PyRef<'_, Self> {
        slf
    }

    fn __next__(&self, py: Python<'_>) -> Result<Option<(BigUint, Value)>> {
        let mut reader = self.take_reader(py)?;
        let record = reader.advance(py, self);
        if self.is_closed.load(Ordering::Relaxed) {
            reader.stop(self, State::Ended);
        } else if record.is_err() {
            reader.stop(self, State::Broken);
        }
        *self.turn() = Turn::Free(reader);
        record
    }

    /// Stops the work. The iterator then gives nothing more.
    fn close(&self) {
        self.is_closed.store(true, Ordering::Relaxed);
        self.watch.cancel();
        // A thread that holds the reader stops it on its way out.
        if let Turn::Free(reader) = &mut *self.turn() {
            reader.stop(self, State::Ended);
        }
    }

    /// The callback is fixed when the sweep is made, so a cycle also has an object that can be cleared.
    fn __traverse__(&self, visit: PyVisit<'_>) -> std::result::Result<(), PyTraverseError> {
        visit.call(self.progress.as_ref().map(|callback| &callback.0))
    }

    fn __repr__(&self) -> String {
        format!("<Sweep over {}>", self.range)
    }
}

/// A lazy iterator over the primes p ≡ 1 mod order from first to last, both included.
///
/// It gives (p, J(1,n)) with n, (p, J(i,j)) with pair=(i, j), and else (p, [J(1,0), …, J(1,e−1)]).
/// shard=(I, N) takes every N-th prime from the I-th on. progress gets the fraction of the range that
/// has been read.
#[pyfunction]
#[pyo3(signature = (order, first, last, n=None, *, pair=None, convention=PLUS_ONE, method=AUTO, shard=None, progress=None))]
#[pyo3(
    text_signature = "(order, first, last, n=None, *, pair=None, convention='plus-one', method='auto', shard=None, progress=None)"
)]
pub fn sweep(
    order: Given<Order>,
    first: Expression,
    last: Expression,
    n: Option<Int>,
    pair: Option<(Int, Int)>,
    convention: Given<Convention>,
    method: Given<Method>,
    shard: Option<(Int, Int)>,
    progress: Option<Callback>,
) -> Result<Sweep> {
    let order = order.0;
    let pair = match (n, pair) {
        (Some(_), Some(_)) => raise!(Error, "n and pair each choose the sum: give only one"),
        (Some(n), None) => Some((1, n.residue(order))),
        (None, pair) => pair.map(|(i, j)| (i.residue(order), j.residue(order))),
    };
    let selection = Selection { pair, convention: convention.0 };
    let course = Course::new(first, last, shard)?;
    let primes = Field::primes(order, course.range());
    Ok(Sweep::new(course, primes, progress, move |field| {
        let chi = Character::new(field, order.get())?.with_method(method.0);
        let mut sums = Cyclotomic::of_sums(evaluators::from_character(&chi, &selection)?.1);
        Ok(if pair.is_some() { Value::Sum(sums.swap_remove(0)) } else { Value::Sums(sums) })
    }))
}
