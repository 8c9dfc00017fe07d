//! Sorting and collecting in little code, for lists that are short or seldom made.
//!
//! The standard library compiles a whole tuned sort for each type of item, and so does `collect` into a tree.
//! Every user of the macro would wait for those.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// Sorts by a heap.
pub(crate) fn sort<T: Ord>(items: &mut Vec<T>) {
    *items = BinaryHeap::from(core::mem::take(items)).into_sorted_vec();
}

/// A `BTreeMap` or a `BTreeSet`, by inserting one item after another.
#[cfg(feature = "methods")]
pub(crate) fn tree<T, Tree: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}
