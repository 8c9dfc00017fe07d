//! The threads on which parallel work runs.
//!
//! The first of these rules that applies decides where a call does its parallel work.
//!
//! 1. Within [`alone`], it stays on the calling thread.
//! 2. Within a rayon pool, as under `ThreadPool::install`, it runs in that pool.
//! 3. After [`start_with`], it runs in rayon's global pool.
//! 4. Otherwise it runs in a pool of this library's own, whose size [`set_limit`] chooses. That pool starts when it
//!    is first needed, and a child of `fork` starts another. While one call has the pool, any other works on its
//!    own thread, so no call waits for another.
//!
//! Where the rule gives one thread, or the system gives none, the calling thread does all the work. So it does in a
//! child that was forked at the moment when another thread was starting a pool. Nothing but [`start_with`] starts or
//! configures rayon's global pool.

use super::pools::Process;
use super::progress::Scope;
use std::cell::Cell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

#[doc(hidden)]
pub use super::{parallel::map, pools::has_room};

/// The size of the library's own pool, or 0 until it is set or first needed.
static LIMIT: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// How many threads a call that is made from here may use.
pub fn count() -> usize {
    if IS_ALONE.get() {
        return 1;
    }
    if uses_rayons_pool() {
        return rayon::current_num_threads();
    }
    if LIMIT.load(Ordering::Relaxed) == 0 {
        // A limit that another thread sets in the meantime stands.
        let _ = LIMIT.compare_exchange(0, default_count(), Ordering::Relaxed, Ordering::Relaxed);
    }
    LIMIT.load(Ordering::Relaxed).max(1)
}

/// Whether work from here goes to the pool that rayon itself would choose.
pub(super) fn uses_rayons_pool() -> bool {
    rayon::current_thread_index().is_some() || Process::current().shares_global_pool()
}

/// Sets the size of the library's own pool for all later calls. `None` restores the default, which is
/// `RAYON_NUM_THREADS`, or else one thread for each core.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// jacobi::threads::set_limit(std::num::NonZeroUsize::new(3));
/// assert_eq!(jacobi::threads::count(), 3);
/// assert_eq!(jacobi::threads::alone(jacobi::threads::count), 1);
/// ```
pub fn set_limit(limit: Option<NonZeroUsize>) {
    LIMIT.store(limit.map_or(0, usize::from), Ordering::Relaxed);
}

/// Runs the work, and keeps every call that it makes on this thread.
pub fn alone<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(IS_ALONE.replace(true));
    work()
}

/// Call this before a rayon loop of your own, and keep the result until the loop ends.
///
/// A thread that waits for others may run tasks of any computation. While the result lives, the thread belongs to
/// none, so no [`Watch`](crate::Watch) cancels a task that is not its own. [`map`] does this by itself.
#[doc(hidden)]
pub fn start() -> Scope {
    Scope::apart()
}

/// Makes all later work run in rayon's global pool, which the library then shares with the program.
///
/// If that pool does not exist yet, it is started with at most `limit` threads, or with the
/// default of [`set_limit`]. It gets as many as the system gives, where rayon by itself would panic.
///
/// A child of `fork` inherits the global pool without its threads. There the library keeps to its own pool, and
/// `limit` sets the size of that one.
pub fn start_with(limit: Option<usize>) {
    let count = limit.unwrap_or_else(default_count).max(1);
    if !Process::current().share_global_pool(count) {
        set_limit(NonZeroUsize::new(count));
    }
}

/// `RAYON_NUM_THREADS`, or one for each core.
fn default_count() -> usize {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    chosen
        .filter(|&count| count > 0)
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}
