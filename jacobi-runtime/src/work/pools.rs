//! Starts thread pools, and keeps them for each process.
//!
//! A child of `fork` has none of its parent's threads, and a lock that one of them held stays locked for good. So
//! each process has its own record, and no thread ever waits for a lock or for a value that another is computing.
//! For the same reason, all our caches are `OnceBox`es: two threads may both compute a value, but neither waits.
//!
//! Starting a pool does take locks that are not ours: one in the standard library as each thread begins, and one
//! around the garbage collector of rayon's queues, which the first worker creates. A child that was forked during
//! such a start may find either locked, so it starts no pool, and works on the calling thread.

use once_cell::race::OnceBox;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, TryLockError, mpsc};

/// No thread is started unless this much address space is free, for its stack, its heap and the work.
const ROOM_BYTES: usize = 256 << 20;

/// The pools of one process.
#[derive(Default)]
pub(super) struct Process {
    id: u32,
    /// How many pools are being started.
    starting: AtomicUsize,
    /// Whether this process or an ancestor was forked while a pool was being started.
    was_forked_in_a_start: bool,
    /// Whether the record was added after a `fork`. A global pool may then be an ancestor's, which has no threads here.
    is_descendant: bool,
    shares_global_pool: AtomicBool,
    /// The call that holds this lock has the pool to itself.
    own: Mutex<OwnPool>,
    /// The record that a descendant of this process has added to its copy of the memory.
    descendant: OnceBox<Process>,
}

#[derive(Default)]
struct OwnPool {
    wanted: usize,
    pool: Option<ThreadPool>,
}

impl Process {
    pub fn current() -> &'static Self {
        static FIRST: OnceBox<Process> = OnceBox::new();
        // WebAssembly has no `fork`, and panics if it is asked for the number of the process.
        let id = if cfg!(target_family = "wasm") { 0 } else { std::process::id() };
        FIRST.get_or_init(|| Box::new(Self { id, ..Self::default() })).latest(id)
    }

    /// The last record of the line that begins here. It is added if the last one is an ancestor's.
    fn latest(&self, id: u32) -> &Self {
        let mut process = self;
        while process.id != id || process.descendant.get().is_some() {
            process = process.descendant.get_or_init(|| {
                let was_forked_in_a_start =
                    process.was_forked_in_a_start || process.starting.load(Ordering::SeqCst) > 0;
                Box::new(Self { id, was_forked_in_a_start, is_descendant: true, ..Self::default() })
            });
        }
        process
    }

    /// Runs `start`, unless this process must not start a pool. It must return only after a worker has run a job.
    fn start_pool<T>(&self, start: impl FnOnce() -> Option<T>) -> Option<T> {
        if self.was_forked_in_a_start {
            return None;
        }
        self.starting.fetch_add(1, Ordering::SeqCst);
        let pool = start();
        self.starting.fetch_sub(1, Ordering::SeqCst);
        pool
    }

    pub fn shares_global_pool(&self) -> bool {
        self.shares_global_pool.load(Ordering::Acquire)
    }

    /// Returns whether later work runs in rayon's global pool.
    pub fn share_global_pool(&self, wanted: usize) -> bool {
        let start = || {
            let (count, assign) = start_threads(wanted)?;
            // Building fails only if the pool exists, and then our threads end.
            match ThreadPoolBuilder::new().num_threads(count).spawn_handler(assign).build_global() {
                Ok(()) => rayon::scope(|_| Some(())),
                Err(_) => (!self.is_descendant).then_some(()),
            }
        };
        if !self.shares_global_pool() && self.start_pool(start).is_some() {
            self.shares_global_pool.store(true, Ordering::Release);
        }
        self.shares_global_pool()
    }

    /// Runs the work in the library's own pool, which then has up to `wanted` threads. Returns false at once if
    /// another call has the pool, or if no thread can be started.
    pub fn try_in_own_pool(&self, wanted: usize, work: &(dyn Fn() + Sync)) -> bool {
        let mut own = match self.own.try_lock() {
            Ok(own) => own,
            // Cancelled work unwinds through here, and leaves the pool sound.
            Err(TryLockError::Poisoned(own)) => own.into_inner(),
            Err(TryLockError::WouldBlock) => return false,
        };
        if own.wanted != wanted {
            let pool = self.start_pool(|| {
                let (count, assign) = start_threads(wanted)?;
                let pool = ThreadPoolBuilder::new().num_threads(count).spawn_handler(assign).build().ok()?;
                pool.install::<&(dyn Fn() + Sync), _>(&|| ());
                Some(pool)
            });
            *own = OwnPool { wanted, pool };
        }
        own.pool.as_ref().map(|pool| pool.install(work)).is_some()
    }
}

/// Whether there is address space for one more thread.
pub fn has_room() -> bool {
    let mut room = Vec::<u8>::new();
    let has_room = room.try_reserve_exact(ROOM_BYTES).is_ok();
    std::hint::black_box(room);
    has_room
}

/// Starts as many of the wanted threads as the system gives, if it gives any. Returns their number, and a function
/// that makes each a worker of a pool. Left to itself, rayon gives up if one thread cannot be started.
fn start_threads(wanted: usize) -> Option<(usize, impl FnMut(ThreadBuilder) -> std::io::Result<()>)> {
    let mut waiting: Vec<_> = std::iter::from_fn(waiting_thread).take(wanted).collect();
    let count = waiting.len();
    let assign = move |worker| match waiting.pop().map(|thread| thread.send(worker)) {
        Some(Ok(())) => Ok(()),
        _ => Err(std::io::Error::other("a thread has ended")),
    };
    (count > 0).then_some((count, assign))
}

/// A running thread that waits to become a worker.
fn waiting_thread() -> Option<mpsc::Sender<ThreadBuilder>> {
    if !has_room() {
        return None;
    }
    let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
    let (started, has_started) = mpsc::channel();
    let work = move || {
        let _ = started.send(());
        receiver.recv().map(ThreadBuilder::run)
    };
    std::thread::Builder::new().spawn(work).ok()?;
    // The next look for room must come after this thread has taken its own.
    has_started.recv().ok().map(|()| sender)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gets_a_pool(process: &Process) -> bool {
        process.try_in_own_pool(2, &|| assert_eq!(rayon::current_num_threads(), 2))
    }

    #[test]
    fn a_child_that_was_forked_after_a_start_has_a_pool_of_its_own() {
        let parent = Process::default();
        assert!(gets_a_pool(&parent));
        let _in_use = parent.own.lock().unwrap();
        assert!(gets_a_pool(parent.latest(1)));
    }

    #[test]
    fn a_child_does_not_share_the_global_pool_that_it_inherits() {
        let parent = Process::default();
        assert!(parent.share_global_pool(2));
        let child = parent.latest(1);
        assert!(!child.share_global_pool(2) && gets_a_pool(child));
    }

    #[test]
    fn no_pool_starts_in_the_line_of_a_child_that_was_forked_during_a_start() {
        let parent = Process::default();
        let child = parent.start_pool(|| Some(parent.latest(1))).unwrap();
        assert!(!gets_a_pool(child));
        assert!(!child.share_global_pool(2));
        // The system may give a descendant the number of an ancestor that has ended.
        assert!(!gets_a_pool(parent.latest(0)));
    }
}
