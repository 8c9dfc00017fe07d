//! The one parallel loop. Each use of rayon's own iterators compiles its whole scheduler again, which would add a
//! tenth to the time that this crate takes to build.

use super::pools::Process;
use super::progress::Scope;
use super::threads;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// Calls the work on 0, …, count − 1. The calls start in that order.
fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let _apart = Scope::apart();
    let threads = threads::count();
    if threads == 1 || count == 1 {
        return (0..count).for_each(work);
    }
    let next = AtomicUsize::new(0);
    let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&at| at < count);
    let take_all = || std::iter::from_fn(take).for_each(work);
    let in_pool = || {
        rayon::scope(|scope| {
            (1..threads.min(count)).for_each(|_| scope.spawn(|_| take_all()));
            take_all();
        });
    };
    if threads::uses_rayons_pool() {
        return in_pool();
    }
    // While another call has the pool, this thread works through the items, and looks again after each.
    while next.load(Ordering::Relaxed) < count && !Process::current().try_in_own_pool(threads, &in_pool) {
        take().into_iter().for_each(work);
    }
}

/// Works on the items in parallel, and returns their results in order. An item should be worth at least a few
/// microseconds.
///
/// Any thread can take any item, so the work belongs to no computation unless it enters one with
/// [`Progress::within`](crate::Progress::within).
///
/// ```
/// # use jacobi_runtime as jacobi;
/// assert_eq!(jacobi::threads::map(1..=4, |n| n * n), [1, 4, 9, 16]);
/// ```
pub fn map<T: Send, U: Send>(items: impl IntoIterator<Item = T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    for_each(slots.len(), &|at| {
        let mut slot = slots[at].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1).collect()
}
