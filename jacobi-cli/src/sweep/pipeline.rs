//! A parallel map that keeps the order, in bounded memory.

use anyhow::Result;
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};

/// How many results each thread may be ahead of the one that is due.
const LEAD: usize = 8;

struct State<I, S, U> {
    items: I,
    sink: S,
    taken: usize,
    delivered: usize,
    waiting: BTreeMap<usize, Result<U>>,
    outcome: Result<()>,
}

/// Passes the result of each item to `sink`, in order, up to the first error.
///
/// Whichever thread completes the result that is due delivers it, so no core is spent on a writer.
pub fn in_order<T, U: Send>(
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> Result<U> + Sync,
    sink: impl FnMut(U) -> Result<()> + Send,
) -> Result<()> {
    let threads = rayon::current_num_threads();
    let state = State {
        items: items.fuse(),
        sink,
        taken: 0,
        delivered: 0,
        waiting: BTreeMap::new(),
        outcome: Ok(()),
    };
    let (shared, moved) = (Mutex::new(state), Condvar::new());
    let worker = || {
        let mut state = shared.lock().ok()?;
        loop {
            state = moved
                .wait_while(state, |state| {
                    state.outcome.is_ok() && state.taken - state.delivered >= LEAD * threads
                })
                .ok()?;
            state.outcome.as_ref().ok()?;
            let (item, ticket) = (state.items.next()?, state.taken);
            state.taken += 1;
            drop(state);
            let result = work(item);
            state = shared.lock().ok()?;
            let State { sink, delivered, waiting, outcome, .. } = &mut *state;
            waiting.insert(ticket, result);
            while let Some(result) = waiting.remove(delivered).filter(|_| outcome.is_ok()) {
                *outcome = result.and_then(&mut *sink);
                *delivered += 1;
            }
            moved.notify_all();
        }
    };
    // Each worker is a pool of its own, so that parallel code within `work` stays on its thread.
    let pools = (0..threads)
        .map(|_| rayon::ThreadPoolBuilder::new().num_threads(1).build())
        .collect::<Result<Vec<_>, _>>()?;
    std::thread::scope(|scope| {
        pools.iter().for_each(|pool| drop(scope.spawn(|| -> Option<()> { pool.install(worker) })))
    });
    shared.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}
