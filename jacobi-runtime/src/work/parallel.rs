//! The one parallel loop. Each use of rayon's own iterators compiles its whole scheduler again, which would add a
//! tenth to the time that this crate takes to build.

use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Calls the work on 0, …, count − 1 in the current pool, which it starts if need be. Any idle thread can take any one
/// call, so a call belongs to no computation unless it enters one with `Progress::within`.
fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let _parallel = super::threads::start();
    (0..count).into_par_iter().with_max_len(1).for_each(work);
}

/// The results for all items, in order. An item should be worth at least a few microseconds.
pub(crate) fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    for_each(slots.len(), &|at| {
        let mut slot = slots[at].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1).collect()
}
