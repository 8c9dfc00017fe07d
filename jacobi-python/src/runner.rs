//! The threads that run our calls, so that Python's own thread stays free for signals and progress.
//!
//! A call has its runner to itself, so it never waits for another. `jacobi::threads` decides where its parallel work
//! goes from there.

use pyo3::Python;
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The stack of a main thread, on which the command runs the same work.
const STACK_BYTES: usize = 8 << 20;
const MAX_IDLE: usize = 4;

/// A thread that runs jobs. When this is dropped, it ends after the last of them.
pub struct Runner(Sender<Box<dyn FnOnce() + Send>>);

struct Idle {
    process: u32,
    runners: Vec<Runner>,
}

/// This process's idle runners. The lock is taken only with the GIL, so no fork finds it held.
fn idle(_: Python<'_>) -> MutexGuard<'static, Idle> {
    static IDLE: Mutex<Idle> = Mutex::new(Idle { process: 0, runners: Vec::new() });
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if idle.process != process {
        // Dropping the parent's runners would take locks that its threads may have held.
        std::mem::forget(std::mem::replace(&mut *idle, Idle { process, runners: Vec::new() }));
    }
    idle
}

impl Runner {
    /// An idle runner, or a new one. `None` if the system gives no thread.
    pub fn take(py: Python<'_>) -> Option<Self> {
        let runner = idle(py).runners.pop();
        runner.or_else(|| jacobi::threads::has_room().then(Self::start).flatten())
    }

    fn start() -> Option<Self> {
        let (sender, jobs) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        let run = move || jobs.into_iter().for_each(|job| job());
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).ok().map(|_| Self(sender))
    }

    pub fn spawn(&self, job: impl FnOnce() + Send + 'static) {
        self.0.send(Box::new(job)).expect("a runner is kept only after its job has ended well");
    }

    /// Keeps a runner whose work has ended.
    pub fn put_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        if idle.runners.len() < MAX_IDLE {
            idle.runners.push(self);
        }
    }
}
