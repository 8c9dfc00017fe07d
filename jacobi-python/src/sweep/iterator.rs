//! The class `Sweep`: an iterator that works a bounded way ahead on all cores.

use super::saving::{FORKED, Saving};
use super::value::Value;
use crate::error::{Error, Result, raise};
use crate::runner::Runner;
use crate::work::{self, Callback, TICK};
use jacobi::expression::brief;
use jacobi::{BigUint, ErrorKind, Watch};
use jacobi_sweeps::{Range, Record, in_order};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::ThreadId;
use std::time::{Duration, Instant};

/// The most batches that may wait for the reader.
const QUEUE: usize = 4;

/// Gives the record of one prime, on any thread.
pub type Task = Box<dyn FnOnce() -> std::result::Result<Record, jacobi_sweeps::Error> + Send>;
pub type Tasks = Box<dyn Iterator<Item = Task> + Send>;

/// Where the records come from.
pub enum Origin {
    Range(Range),
    File(String),
}

enum State {
    Waiting(Tasks),
    Running {
        batches: Receiver<Vec<Result<Record>>>,
        process: u32,
    },
    Ended,
    /// An exception has passed through. To end as if all was done would hide the missing primes.
    Broken,
}

/// An iterator of (p, result) for ascending primes p, as sweep, Curve.sweep, Equation.sweep
/// and read_sweep return it.
///
/// The work starts at the first next(). It then runs on all cores, a bounded distance ahead of the
/// reader, until the iterator ends, is closed or is dropped. Threads may share the iterator, and
/// each prime goes to only one of them.
#[pyclass(module = "jacobi_sums", generic, frozen)]
pub struct Sweep {
    origin: Origin,
    /// How many records fit the memory limit together.
    at_once: usize,
    watch: Watch,
    /// Locked only with the GIL, and never while Python code runs.
    progress: Mutex<Option<Callback>>,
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
    saving: Option<Saving>,
    ready: std::vec::IntoIter<Result<Record>>,
    /// No prime below this is still to come.
    reached: BigUint,
    reported: Option<Instant>,
}

impl Sweep {
    /// Closing the sweep cancels `watch`, under which the tasks run.
    pub(super) fn new(
        origin: Origin,
        tasks: Tasks,
        at_once: usize,
        watch: Watch,
        saving: Option<Saving>,
        progress: Option<Callback>,
    ) -> Self {
        let reached = match &origin {
            Origin::Range(range) => range.first().clone(),
            Origin::File(_) => BigUint::ZERO,
        };
        let reader = Reader {
            state: State::Waiting(tasks),
            saving,
            ready: Vec::new().into_iter(),
            reached,
            reported: None,
        };
        let turn = Mutex::new(Turn::Free(Box::new(reader)));
        Self {
            origin,
            at_once,
            watch,
            progress: Mutex::new(progress),
            is_closed: AtomicBool::new(false),
            turn,
        }
    }

    fn progress(&self) -> MutexGuard<'_, Option<Callback>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn report(&self, py: Python<'_>, done: f64) -> PyResult<()> {
        let callback = self.progress().as_ref().map(|callback| Callback(callback.0.clone_ref(py)));
        work::report(py, callback.as_ref(), done)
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
    /// Stops the work, drops what was not read, and unlocks the file.
    fn stop(&mut self, sweep: &Sweep, state: State) {
        sweep.watch.cancel();
        self.ready = Vec::new().into_iter();
        // Every record has been written, and resuming makes up for any that a failed sync loses.
        drop(self.saving.take().map(Saving::close));
        let before = std::mem::replace(&mut self.state, state);
        if matches!(before, State::Running { process, .. } if process != std::process::id()) {
            // A thread of the parent may have held the channel's lock.
            std::mem::forget(before);
        }
    }

    fn tick(&mut self, py: Python<'_>, sweep: &Sweep) -> PyResult<()> {
        py.check_signals()?;
        let Origin::Range(range) = &sweep.origin else { return Ok(()) };
        if sweep.progress().is_none() || self.reported.is_some_and(|time| time.elapsed() < TICK) {
            return Ok(());
        }
        self.reported = Some(Instant::now());
        sweep.report(py, range.fraction(&self.reached))
    }

    /// The next batch, or `None` at the end. Its records are in the file before they are read.
    fn next_batch(&mut self, py: Python<'_>, sweep: &Sweep) -> Result<Option<Vec<Result<Record>>>> {
        let state = std::mem::replace(&mut self.state, State::Broken);
        let (state, batch) = match state {
            State::Waiting(mut tasks) => match Runner::take(py) {
                Some(runner) => (start(&runner, tasks, sweep.at_once, sweep.watch.clone()), Some(Vec::new())),
                None => {
                    let record = py.detach(|| tasks.next().map(|task| run(task, &sweep.watch)));
                    (State::Waiting(tasks), record.map(|record| vec![record]))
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
            State::Broken => match &sweep.origin {
                Origin::Range(_) => {
                    raise!(Error, "this sweep has failed: start another from {}", brief(&self.reached))
                }
                Origin::File(name) => raise!(Error, "reading {name} has failed: open it again"),
            },
            State::Ended => (State::Ended, None),
        };
        self.state = state;
        if let (Some(saving), Some(batch)) = (&mut self.saving, &batch) {
            py.detach(|| saving.add(batch))?;
        }
        Ok(batch)
    }

    fn advance(&mut self, py: Python<'_>, sweep: &Sweep) -> Result<Option<(BigUint, Value)>> {
        while !matches!(self.state, State::Ended) && !sweep.is_closed.load(Ordering::Relaxed) {
            self.tick(py, sweep)?;
            if let Some(record) = self.ready.next() {
                let record = record?;
                let p = record.prime().clone();
                self.reached = &p + 1u8;
                return Ok(Some((p, Value(record))));
            }
            match self.next_batch(py, sweep)? {
                Some(batch) => self.ready = batch.into_iter(),
                None if sweep.is_closed.load(Ordering::Relaxed) => {}
                None => {
                    py.detach(|| self.saving.take().map(Saving::close)).transpose()?;
                    self.stop(sweep, State::Ended);
                    sweep.report(py, 1.0)?;
                }
            }
        }
        Ok(None)
    }
}

fn run(task: Task, watch: &Watch) -> Result<Record> {
    work::guarded(watch, || Ok(task()?))
}

/// The runner ends with the work, which ends when nobody receives.
fn start(runner: &Runner, tasks: Tasks, at_once: usize, watch: Watch) -> State {
    // The reader holds one batch, and its caller may still hold a record of the one before.
    let ahead = at_once.saturating_sub(2);
    let queue = QUEUE.min(ahead / 4);
    let (sender, batches) = mpsc::sync_channel(queue);
    runner.spawn(move || {
        let add = |task, batch: &mut Vec<Result<Record>>| {
            batch.push(run(task, &watch));
            Ok(())
        };
        let closed = |_| jacobi_sweeps::Error::new(ErrorKind::Cancelled, "the sweep was closed");
        if let Err(error) = in_order(tasks, ahead - queue, add, |batch| sender.send(batch).map_err(closed)) {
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

    /// Stops the work, and unlocks the file if it writes one. The iterator then gives nothing more.
    fn close(&self) {
        self.is_closed.store(true, Ordering::Relaxed);
        self.watch.cancel();
        // A thread that holds the reader stops it on its way out.
        if let Turn::Free(reader) = &mut *self.turn() {
            reader.stop(self, State::Ended);
        }
    }

    // The callback is the only Python object that a sweep holds. Tasks and records hold Rust values alone, and an
    // error that waits in a batch becomes an object only when it is raised. The collector has the GIL, so it finds
    // the lock free.
    fn __traverse__(&self, visit: PyVisit<'_>) -> std::result::Result<(), PyTraverseError> {
        visit.call(self.progress().as_ref().map(|callback| &callback.0))
    }

    fn __clear__(&self) {
        // Dropping the callback can run Python code, so the lock is released first.
        let callback = self.progress().take();
        drop(callback);
    }

    fn __repr__(&self) -> String {
        match &self.origin {
            Origin::Range(range) => format!("<Sweep over {range}>"),
            Origin::File(name) => format!("<Sweep from {name}>"),
        }
    }
}
