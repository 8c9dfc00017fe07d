//! Runs of numbers, which have nothing but separators between them, and stacks of runs of one length.

use super::tokens::{Kind, Token, Tokens};
use std::iter::from_fn;

/// A way to split a text into runs. Brackets, words and row ends always end a run.
#[derive(Clone, Copy)]
pub struct Runs<'a> {
    pub text: &'a str,
    /// Whether the end of a line also ends a run.
    pub by_line: bool,
    /// Whether runs of one number are dropped. The label of `0: [5, 6, 7]` would separate the rows.
    pub only_long: bool,
}

/// Runs of one length that follow each other, as the rows of a table.
#[derive(Clone, Copy)]
pub struct Stack {
    /// How many numbers come before it.
    pub start: usize,
    pub line: u32,
    pub width: usize,
    pub height: usize,
    /// Whether the first row counts up by one, as the labels of columns do.
    pub top_counts_up: bool,
    /// The first number of the last row, and the number of rows whose first numbers count up to it.
    last_label: Option<usize>,
    labelled_rows: usize,
}

impl Stack {
    /// The first label, if this many rows at the end start with their own numbers, from 0 or from 1.
    pub fn first_label(&self, rows: usize) -> Option<usize> {
        let last = self.last_label.filter(|_| self.labelled_rows >= rows)?;
        Some(last + 1 - rows).filter(|&first| first <= 1)
    }
}

impl<'a> Runs<'a> {
    /// Each number, and whether it ends its run.
    pub fn numbers(self) -> impl Iterator<Item = (Token<'a>, bool)> {
        let mut tokens = Tokens::new(self.text);
        let mut ends = true;
        from_fn(move || {
            loop {
                let token = tokens.pop()?;
                if token.kind == Kind::Number {
                    let joins = |next: &Token| {
                        next.kind == Kind::Number && (!self.by_line || next.line == token.line)
                    };
                    let starts = std::mem::replace(&mut ends, !tokens.ahead().first().is_some_and(joins));
                    if !(self.only_long && starts && ends) {
                        return Some((token, ends));
                    }
                }
            }
        })
    }

    pub fn stacks(self) -> impl Iterator<Item = Stack> {
        let label =
            |token: Token| token.text.parse::<i32>().ok().and_then(|label| usize::try_from(label).ok());
        let mut numbers = self.numbers().enumerate();
        let rows = from_fn(move || {
            let (start, (first, mut ends)) = numbers.next()?;
            let last_label = label(first);
            let (mut width, mut top_counts_up) = (1, last_label.is_some());
            while !ends {
                let token;
                (_, (token, ends)) = numbers.next()?;
                top_counts_up = top_counts_up && label(token) == last_label.map(|first| first + width);
                width += 1;
            }
            Some(Stack {
                start,
                line: first.line,
                width,
                height: 1,
                top_counts_up,
                last_label,
                labelled_rows: 1,
            })
        });
        let mut rows = rows.peekable();
        from_fn(move || {
            let mut stack = rows.next()?;
            while let Some(Stack { last_label, .. }) = rows.next_if(|row| row.width == stack.width) {
                let counts_up = last_label == stack.last_label.map(|label| label + 1);
                let labelled_rows = if counts_up { stack.labelled_rows + 1 } else { 1 };
                stack = Stack { height: stack.height + 1, last_label, labelled_rows, ..stack };
            }
            Some(stack)
        })
    }
}
