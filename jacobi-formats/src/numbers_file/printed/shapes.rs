//! Finds a matrix, or rows of a, b, count, among the stacks of a text. Stacks of other sizes are prompts,
//! dimensions and titles.
//!
//! Each function returns the stacks of its shape, and how many cells of each row are data. A further cell at the
//! start of a row is its label.

use super::runs::{Runs, Stack};

pub type Shape = Vec<(Stack, usize)>;

/// The stacks that hold blocks of e rows, without the numbers of their columns.
fn blocks(runs: Runs, e: usize) -> impl Iterator<Item = Stack> {
    let body = move |mut stack: Stack| {
        if stack.height == e + 1 && stack.top_counts_up {
            (stack.start, stack.height) = (stack.start + stack.width, e);
        }
        stack
    };
    runs.stacks().map(body).filter(move |stack| stack.height % e == 0)
}

/// Each matrix that is printed in one piece.
pub fn whole(runs: Runs, e: usize) -> Shape {
    // At order 2, rows that start with 0 and 1 could be a, b, count.
    let is_labelled = |stack: &Stack| stack.first_label(e).is_some_and(|first| e > 2 || first == 1);
    let fits = |stack: &Stack| stack.width == e || (stack.width == e + 1 && is_labelled(stack));
    blocks(runs, e).filter(fits).map(|stack| (stack, e)).collect()
}

/// A matrix too wide for the screen, which is printed some columns at a time.
pub fn wrapped(runs: Runs, e: usize) -> Shape {
    let all: Shape = blocks(runs, e).map(|stack| (stack, stack.width)).collect();
    // At a small order, the numbers of a title may stack up as a block, but it has no labels.
    let labelled = all.iter().filter(|(stack, _)| stack.first_label(e).is_some());
    let labelled = labelled.map(|&(stack, width)| (stack, width - 1)).collect();
    let fits =
        |shape: &Shape| shape.iter().map(|(stack, cells)| stack.height / e * cells).sum::<usize>() == e;
    let has_pieces = |shape: &Shape| shape.iter().map(|(stack, _)| stack.height).sum::<usize>() > e;
    [labelled, all].into_iter().find(fits).filter(has_pieces).unwrap_or_default()
}

/// Each list that holds a whole matrix, cut into its rows.
pub fn flat(runs: Runs, e: usize) -> Shape {
    let cut = |mut stack: Stack| {
        (stack.width, stack.height) = (e, e * stack.height);
        (stack, e)
    };
    runs.stacks().filter(|stack| stack.width == e * e).map(cut).collect()
}

/// The one stack of rows of a, b, count, if there is no other.
pub fn triples(runs: Runs, _: usize) -> Shape {
    let found = runs.stacks().filter(|stack| stack.width == 3 && stack.height > 1);
    Some(found.take(2).map(|stack| (stack, 3)).collect::<Shape>())
        .filter(|found| found.len() == 1)
        .unwrap_or_default()
}

/// Rows of a, b, count that are numbered, as in a data frame. There are more such rows than values of a.
pub fn numbered_triples(runs: Runs, e: usize) -> Shape {
    let fits =
        |stack: &Stack| stack.width == 4 && stack.height > e && stack.first_label(stack.height).is_some();
    runs.stacks().filter(fits).map(|stack| (stack, 3)).collect()
}
