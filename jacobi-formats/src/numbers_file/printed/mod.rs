//! Numbers as other programs and papers print them.
//!
//! No syntax is parsed. The text becomes numbers, brackets and words, and the entries are found by
//! their shape: counts after their pairs, e runs of e numbers, or runs of three.

mod keyed;
mod runs;
mod shapes;
mod tokens;

use super::assemble::{Tally, Wanted};
use super::fault::{Fault, Place, Reach};
use jacobi::CyclotomicNumbers;
use runs::Runs;
use shapes::Shape;
use std::cmp::Reverse;
use tokens::{Kind, Token, Tokens};

/// What the rows of a shape are.
#[derive(Clone, Copy)]
enum Layout {
    Rows,
    Columns,
    Triples,
}

/// Looks for printed numbers in a text that failed as JSON or as a table, and picks the fault to tell.
pub fn read(text: &str, wanted: Wanted, earlier: Fault) -> Result<CyclotomicNumbers, Fault> {
    if earlier.reach == Reach::Meaning {
        return Err(earlier);
    }
    let e = wanted.order.get();
    // A spreadsheet's table has no brackets and no LaTeX.
    let has_notation =
        find(text, |token| token.kind == Kind::Open || (token.kind == Kind::RowEnd && token.text.is_empty()))
            .is_some();
    let fault = match search(text, wanted, has_notation) {
        Ok(numbers) => return Ok(numbers),
        Err(Fault { reach: Reach::Nothing, .. }) => abridgement(text),
        Err(fault) => Some(fault),
    };
    let found_nothing = earlier.reach == Reach::Nothing;
    Err(match fault {
        Some(fault) if earlier.reach > Reach::Shape => earlier.furthest(fault),
        // A damaged table may hold a shape by chance, but then few of its entries agree.
        Some(fault) if found_nothing || has_notation || fault.reach > Reach::Classes(Reverse(e)) => fault,
        None if found_nothing => misfit(text, e).unwrap_or(earlier),
        _ => earlier,
    })
}

/// Tries each shape, until the numbers of one pass.
fn search(text: &str, wanted: Wanted, has_notation: bool) -> Result<CyclotomicNumbers, Fault> {
    type Finder = fn(Runs, usize) -> Shape;
    let e = wanted.order.get();
    let runs = Runs { text, by_line: false, only_long: false };
    let lines = Runs { by_line: true, ..runs };
    // At order 2, any four bare numbers would be a list.
    let lists = (e > 2 || has_notation).then_some(runs);
    let readings: [(Option<Runs>, Finder, Layout); 7] = [
        (Some(Runs { only_long: true, ..runs }), shapes::whole, Layout::Rows),
        (Some(Runs { only_long: true, ..lines }), shapes::whole, Layout::Rows),
        (Some(lines), shapes::wrapped, Layout::Rows),
        // A bare table of a, b, count is the table reader's, which lets no bad row pass.
        (has_notation.then_some(runs), shapes::triples, Layout::Triples),
        (Some(lines), shapes::numbered_triples, Layout::Triples),
        (lists, shapes::flat, Layout::Rows),
        // R and Fortran list by columns. In even parity that is the same list. In odd parity only
        // one way passes, as row e/2 and column 0 are the ones that sum to k − 1.
        (lists, shapes::flat, Layout::Columns),
    ];
    let mut result = wanted.assemble('.', |tally| keyed::read(text, tally));
    for (runs, finder, layout) in readings {
        let Some(runs) = runs else { continue };
        result = result.or_else(|earlier| {
            let shape = finder(runs, e);
            wanted
                .assemble('.', |tally| add(runs, &shape, layout, tally))
                .map_err(|fault| earlier.furthest(fault))
        });
    }
    result
}

/// Adds the entries of a shape. Several matrices, as in a session that echoes its input, must agree as any two
/// entries must.
fn add(runs: Runs, shape: &Shape, layout: Layout, tally: &mut Tally) -> Result<(), Fault> {
    let e = tally.e();
    let mut numbers = runs.numbers().map(|(token, _)| token);
    let mut passed = 0;
    // The column at which the present block of e rows starts.
    let mut left = 0;
    for &(stack, count) in shape {
        numbers.by_ref().take(stack.start - passed).for_each(drop);
        passed = stack.start + stack.height * stack.width;
        for a in (0..e).cycle().take(stack.height) {
            let row: Vec<_> = numbers.by_ref().take(stack.width).collect();
            let cells = &row[stack.width - count..];
            let place = |at: usize| Place::Line(cells[at].line);
            match layout {
                Layout::Rows => {
                    (0..count).try_for_each(|at| tally.add(place(at), (a, left + at), &cells[at].cell()))?
                }
                Layout::Columns => {
                    (0..count).try_for_each(|at| tally.add(place(at), (at, a), &cells[at].cell()))?
                }
                Layout::Triples => {
                    tally.add_triple(place(0), [&cells[0].cell(), &cells[1].cell(), &cells[2].cell()])?
                }
            }
            left = if a == e - 1 { (left + count) % e } else { left };
        }
    }
    Ok(())
}

fn find(text: &str, is_sought: impl FnMut(&Token) -> bool) -> Option<Token<'_>> {
    let mut tokens = Tokens::new(text);
    std::iter::from_fn(|| tokens.pop()).find(is_sought)
}

/// Programs print a large matrix with dots for its middle.
fn abridgement(text: &str) -> Option<Fault> {
    let dots = find(text, |token| token.kind == Kind::Ellipsis)?;
    Some(Fault::at(Place::Line(dots.line), "dots stand in place of some numbers: print them all"))
}

/// Why no shape was found, if the text has rows of numbers at all.
fn misfit(text: &str, e: usize) -> Option<Fault> {
    let stacks = || Runs { text, by_line: false, only_long: true }.stacks();
    let stack = stacks().find(|stack| stack.width != e).or_else(|| stacks().next())?;
    let message = format!(
        "order {e} needs {e} rows of {e} numbers, but there are {} rows, and this one has {}: check \
         --order, and that each cell is a number",
        stacks().map(|stack| stack.height).sum::<usize>(),
        stack.width
    );
    Some(Fault::at(Place::Line(stack.line), message))
}
