//! Runs work without the GIL, while the calling thread attends to signals and to progress.

use crate::error::{Result, raise};
use crate::runner::Runner;
use jacobi::Watch;
use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// How often a waiting thread looks for signals and reports progress.
pub const TICK: Duration = Duration::from_millis(50);
/// How long cancelled work is waited for.
const GRACE: Duration = Duration::from_millis(250);

/// The argument `progress`.
pub struct Callback(pub Py<PyAny>);

impl FromPyObject<'_, '_> for Callback {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if !object.is_callable() {
            raise!(PyTypeError, "progress must be a function of the fraction that is done, or None");
        }
        Ok(Self(object.to_owned().unbind()))
    }
}

/// Passes on a fraction, if there is a callback.
pub fn report(py: Python<'_>, progress: Option<&Callback>, done: f64) -> PyResult<()> {
    progress.map_or(Ok(()), |callback| callback.0.call1(py, (done,)).map(drop))
}

/// [`run_with`] and no callback.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    run_with(py, None, work)
}

/// Runs the work on a runner. An exception from a signal handler or from the callback cancels it.
pub fn run_with<T: Send + 'static>(
    py: Python<'_>,
    progress: Option<Callback>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let done = Arc::new(AtomicU64::new(0f64.to_bits()));
    let mut watch = Watch::new();
    if progress.is_some() {
        let done = done.clone();
        watch = watch.with_progress(move |fraction| done.store(fraction.to_bits(), Ordering::Relaxed));
    }
    let tick = || {
        py.check_signals()?;
        report(py, progress.as_ref(), f64::from_bits(done.load(Ordering::Relaxed)))
    };
    report(py, progress.as_ref(), 0.0)?;
    let value = match Runner::take(py) {
        Some(runner) => on_runner(py, runner, watch, work, tick)?,
        None => py.detach(|| guarded(&watch, work))?,
    };
    report(py, progress.as_ref(), 1.0)?;
    Ok(value)
}

fn on_runner<T: Send + 'static>(
    py: Python<'_>,
    runner: Runner,
    watch: Watch,
    work: impl FnOnce() -> Result<T> + Send + 'static,
    tick: impl FnMut() -> PyResult<()>,
) -> Result<T> {
    let (sender, mut receiver) = mpsc::channel();
    let watching = watch.clone();
    runner.spawn(move || drop(sender.send(guarded(&watching, work))));
    let outcome = wait(py, &mut receiver, tick);
    let has_ended = outcome.is_ok() || {
        watch.cancel();
        py.detach(move || receiver.recv_timeout(GRACE).is_ok())
    };
    // Otherwise the runner is dropped, and its thread ends when the work does.
    if has_ended {
        runner.put_back(py);
    }
    outcome?.expect("guarded work always sends its outcome")
}

/// The next message, or `None` if no more will come. `tick` is called while there is none.
pub fn wait<T: Send>(
    py: Python<'_>,
    receiver: &mut Receiver<T>,
    mut tick: impl FnMut() -> PyResult<()>,
) -> PyResult<Option<T>> {
    loop {
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(TICK)) {
            Ok(message) => return Ok(Some(message)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => tick()?,
        }
    }
}

/// Runs the work under the watch. A panic, whose message is on standard error, becomes an exception.
pub fn guarded<T>(watch: &Watch, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let Ok(outcome) = catch_unwind(AssertUnwindSafe(|| watch.run(work))) else {
        raise!(PyRuntimeError, "the computation panicked, which is a bug in jacobi");
    };
    outcome?
}
