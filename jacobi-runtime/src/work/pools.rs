//! Starts thread pools, and keeps them for each process.
//!
//! A child of `fork` has none of its parent's threads, and a lock that one of them held stays locked for good. So
//! each process has its own record, and no thread ever waits for a lock or for a value that another is computing.
//! For the same reason, all our caches are `OnceBox`es: two threads may both compute a value, but neither waits.

use once_cell::race::OnceBox;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, TryLockError, mpsc};

/// No thread is started unless this much address space is free, for its stack, its heap and the work.
const ROOM_BYTES: usize = 256 << 20;

/// The pools of one process.
#[derive(Default)]
pub(super) struct Process {
    id: u32,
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
        let mut link = &FIRST;
        loop {
            let process = link.get_or_init(|| Box::new(Self { id, ..Self::default() }));
            if process.id == id && process.descendant.get().is_none() {
                return process;
            }
            link = &process.descendant;
        }
    }

    pub fn shares_global_pool(&self) -> bool {
        self.shares_global_pool.load(Ordering::Acquire)
    }

    pub fn share_global_pool(&self, wanted: usize) {
        // Building fails only if the pool exists, and then our threads end.
        if !self.shares_global_pool()
            && let Some((count, assign)) = start_threads(wanted)
        {
            let _ = ThreadPoolBuilder::new().num_threads(count).spawn_handler(assign).build_global();
            self.shares_global_pool.store(true, Ordering::Release);
        }
    }

    /// Runs the work in the library's own pool, which then has up to `wanted` threads. Returns false at once if
    /// another call has the pool, or if the system gives no thread.
    pub fn try_in_own_pool(&self, wanted: usize, work: &(dyn Fn() + Sync)) -> bool {
        let mut own = match self.own.try_lock() {
            Ok(own) => own,
            // Cancelled work unwinds through here, and leaves the pool sound.
            Err(TryLockError::Poisoned(own)) => own.into_inner(),
            Err(TryLockError::WouldBlock) => return false,
        };
        if own.wanted != wanted {
            let pool = start_threads(wanted).and_then(|(count, assign)| {
                ThreadPoolBuilder::new().num_threads(count).spawn_handler(assign).build().ok()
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
