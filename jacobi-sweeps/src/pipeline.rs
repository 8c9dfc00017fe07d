//! A parallel map that keeps the order, in bounded memory.

use jacobi::{ErrorKind, threads};
use jacobi_formats::Error;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, PoisonError, mpsc};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

/// How many batches each thread may be ahead of the one that is due.
const LEAD: usize = 8;
/// A batch aims at this much work: enough to hide the cost of its turn, and too little to be waited for.
const BATCH_TIME: Duration = Duration::from_millis(1);
const MAX_BATCH: usize = 512;

type Result<T> = std::result::Result<T, Error>;

/// What the items of a batch gave, and the failure that cut it short.
type Finished<U> = (U, Result<()>);

struct State<I, S, U> {
    items: I,
    sink: S,
    taken: usize,
    delivered: usize,
    waiting: BTreeMap<usize, Finished<U>>,
    /// After a failure, no more items are taken.
    is_stopped: bool,
    outcome: Result<()>,
}

/// Runs `work` on the items in parallel, and passes the results to `sink` in the order of the items.
///
/// `work` adds the result of one item to a batch, and `sink` receives whole batches. A slow item is a batch
/// of its own. The run stops at the first error or panic.
///
/// Whichever thread completes the batch that is due delivers it, so no core is spent on a writer.
/// Only a few batches may wait for their turn, so the iterator may be endless. At most `most_batches` are being
/// made or waiting at any time, which also limits the threads.
///
/// It starts [as many threads](threads::count) as a call may use, since they would block a pool while they wait for
/// the sink. Each does its work [alone](threads::alone).
///
/// ```
/// let mut squares = Vec::new();
/// let work = |n: u32, batch: &mut Vec<u32>| Ok(batch.push(n * n));
/// jacobi_sweeps::in_order(1..=4, usize::MAX, work, |batch| Ok(squares.extend(batch)))?;
/// assert_eq!(squares, [1, 4, 9, 16]);
/// # Ok::<(), jacobi_sweeps::Error>(())
/// ```
pub fn in_order<T, U: Default + Send>(
    items: impl Iterator<Item = T> + Send,
    most_batches: usize,
    work: impl Fn(T, &mut U) -> Result<()> + Sync,
    sink: impl FnMut(U) -> Result<()> + Send,
) -> Result<()> {
    let _apart = threads::start();
    let threads = threads::count().min(most_batches).max(1);
    let window = (LEAD * threads).min(most_batches).max(1);
    let shared = Mutex::new(State {
        items: items.fuse(),
        sink,
        taken: 0,
        delivered: 0,
        waiting: BTreeMap::new(),
        is_stopped: false,
        outcome: Ok(()),
    });
    let moved = Condvar::new();
    let take_turns = || -> Option<()> {
        let mut size = 1;
        let mut items = Vec::new();
        let mut state = shared.lock().ok()?;
        loop {
            let must_wait = |state: &mut State<_, _, _>| !state.is_stopped && state.is_ahead_by(window);
            state = moved.wait_while(state, must_wait).ok().filter(|state| !state.is_stopped)?;
            let started = Instant::now();
            items.extend(state.items.by_ref().take(size));
            if items.is_empty() {
                return None;
            }
            let ticket = state.taken;
            state.taken += 1;
            drop(state);
            let mut batch = U::default();
            let outcome =
                without_panic(|| items.drain(..).try_for_each(|item| work(item, &mut batch))).flatten();
            size = next_size(size, started.elapsed());
            state = shared.lock().ok()?;
            // Waking costs a system call, and only a full window has anybody waiting.
            if state.is_ahead_by(window) {
                moved.notify_all();
            }
            state.deliver(ticket, (batch, outcome));
        }
    };
    let worker = || {
        if let Err(error) = without_panic(|| threads::alone(take_turns)) {
            let mut state = shared.lock().unwrap_or_else(PoisonError::into_inner);
            state.is_stopped = true;
            state.outcome = Err(error);
        }
        moved.notify_all();
    };
    thread::scope(|scope| {
        let wanted = if threads == 1 { 0 } else { threads };
        if (0..wanted).take_while(|_| start(scope, &worker)).count() == 0 {
            worker();
        }
    });
    shared.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}

impl<I, S: FnMut(U) -> Result<()>, U> State<I, S, U> {
    fn is_ahead_by(&self, window: usize) -> bool {
        self.taken - self.delivered >= window
    }

    /// Files a batch, and passes on all that are then due.
    fn deliver(&mut self, ticket: usize, finished: Finished<U>) {
        self.is_stopped |= finished.1.is_err();
        self.waiting.insert(ticket, finished);
        while let Some((batch, outcome)) =
            self.waiting.remove(&self.delivered).filter(|_| self.outcome.is_ok())
        {
            self.outcome = (self.sink)(batch).and(outcome);
            self.delivered += 1;
        }
        self.is_stopped |= self.outcome.is_err();
    }
}

/// The size of the batch after one that took this long. It grows by steps, and shrinks at once.
fn next_size(size: usize, elapsed: Duration) -> usize {
    let fitting = size as f64 * BATCH_TIME.div_duration_f64(elapsed);
    (fitting as usize).clamp(1, MAX_BATCH.min(2 * size))
}

/// The panic's own message is on standard error by then.
fn without_panic<T>(run: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(run)).map_err(|_| {
        Error::new(
            ErrorKind::Unverified,
            "a worker panicked, which is a bug in jacobi. The records so far are sound",
        )
    })
}

/// Returns whether the thread could be started.
fn start<'scope>(scope: &'scope Scope<'scope, '_>, worker: &'scope (impl Fn() + Sync)) -> bool {
    if !threads::has_room() {
        return false;
    }
    let (ready, is_ready) = mpsc::channel();
    let run = move || {
        let _ = ready.send(());
        worker();
    };
    // The next probe must see the memory that this thread takes.
    thread::Builder::new().spawn_scoped(scope, run).is_ok() && is_ready.recv().is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn each(map: impl Fn(usize) -> usize) -> impl Fn(usize, &mut Vec<usize>) -> Result<()> {
        move |item, batch| {
            batch.push(map(item));
            Ok(())
        }
    }

    #[test]
    fn batches_grow_by_steps_and_shrink_at_once() {
        assert_eq!(next_size(4, Duration::ZERO), 8);
        assert_eq!(next_size(MAX_BATCH, BATCH_TIME / 4), MAX_BATCH);
        assert_eq!(next_size(100, BATCH_TIME * 4), 25);
        assert_eq!(next_size(MAX_BATCH, Duration::from_secs(9)), 1);
    }

    #[test]
    fn a_panic_anywhere_ends_an_endless_run_after_sound_results() {
        for threads in [1, 4] {
            for stage in ["items", "work", "sink"] {
                let pass = |here, item| {
                    assert!((here, item) != (stage, 50), "on purpose");
                    item
                };
                let mut seen = Vec::new();
                let sink = |batch: Vec<_>| {
                    batch.into_iter().for_each(|item| seen.push(pass("sink", item)));
                    Ok(())
                };
                let items = (0..).map(|item| pass("items", item));
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let outcome =
                    pool.install(|| in_order(items, usize::MAX, each(|item| pass("work", item)), sink));
                assert!(outcome.unwrap_err().to_string().contains("panicked"));
                assert_eq!(seen, Vec::from_iter(0..if stage == "items" { seen.len() } else { 50 }));
            }
        }
    }

    #[test]
    fn parallel_code_within_the_work_stays_on_its_thread() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let mut sizes = Vec::new();
        let sink = |batch: Vec<_>| {
            sizes.extend(batch);
            Ok(())
        };
        pool.install(|| in_order(0..100, usize::MAX, each(|_| threads::count()), sink)).unwrap();
        assert_eq!(sizes, [1; 100]);
    }
}
