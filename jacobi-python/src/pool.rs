//! Thread pools that belong to one process.
//!
//! A forked child has none of its parent's threads, so rayon's global pool would hang there. All work
//! runs in a pool from here. A call has its pool to itself, so that it never waits for another.

use jacobi::threads::{default_count, has_room};
use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The stack of a main thread, on which the command runs the same work.
const STACK_BYTES: usize = 8 << 20;
const MAX_IDLE: usize = 4;

struct Idle {
    process: u32,
    pools: Vec<ThreadPool>,
}

/// This process's idle pools. The lock is taken only with the GIL, so no fork finds it held.
fn idle(_: Python<'_>) -> MutexGuard<'static, Idle> {
    static IDLE: Mutex<Idle> = Mutex::new(Idle { process: 0, pools: Vec::new() });
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if idle.process != process {
        // Dropping the parent's pools would take locks that its threads may have held.
        std::mem::forget(std::mem::replace(&mut *idle, Idle { process, pools: Vec::new() }));
    }
    idle
}

/// An idle pool, or a new one with as many threads as start. `None` if none does.
pub fn take(py: Python<'_>) -> Option<ThreadPool> {
    let pool = idle(py).pools.pop();
    pool.or_else(|| {
        let counts = std::iter::successors(Some(default_count()), |&count| (count > 1).then_some(count / 2));
        let build = |count| ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES).build().ok();
        counts.take_while(|_| has_room()).find_map(build)
    })
}

/// Keeps a pool whose work has ended.
pub fn put_back(py: Python<'_>, pool: ThreadPool) {
    let mut idle = idle(py);
    if idle.pools.len() < MAX_IDLE {
        idle.pools.push(pool);
    }
}

/// Makes the calling thread a pool of its own, for good, so that parallel code stays on it.
pub fn adopt_this_thread() {
    // This fails only if the thread is in a pool already.
    std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
}
