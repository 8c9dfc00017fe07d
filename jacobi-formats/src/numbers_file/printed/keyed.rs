//! Counts that follow their pair: `(0,1)_6 = 5`, `{(0, 1): 5}`, `M[0][1] = 5` or `{0: {1: 5}}`.

use super::tokens::Kind::{Assign, Below, Close, Number, Open, Word};
use super::tokens::{Kind, Token, Tokens};
use crate::numbers_file::assemble::Tally;
use crate::numbers_file::fault::{Fault, Place, Reach};

struct Key<'a> {
    pair: [Token<'a>; 2],
    /// The order, where it is written under the pair.
    subscript: Option<Token<'a>>,
    is_assigned: bool,
    /// The number of its tokens.
    length: usize,
}

pub fn read(text: &str, tally: &mut Tally) -> Result<(), Fault> {
    let mut tokens = Tokens::new(text);
    // The row of a dictionary of dictionaries.
    let mut row = None;
    // The pairs that wait for the count of `(0,1) = (1,0) = 5`.
    let mut chain = Vec::new();
    while let ahead @ &[first, ..] = tokens.ahead() {
        if starts(ahead, &[Number, Assign, Open]) {
            row = Some(first);
        }
        let Some(key) = key(ahead, row) else {
            chain.clear();
            tokens.pass(1);
            continue;
        };
        tokens.pass(key.length);
        let place = Place::Line(key.pair[0].line);
        check_subscript(key.subscript, tally.e())?;
        chain.push(key.pair);
        let ahead = tokens.ahead();
        if starts(ahead, &[Number]) {
            let count = count(&mut tokens);
            chain.drain(..).try_for_each(|[a, b]| tally.add_triple(place, [&a.cell(), &b.cell(), &count]))?;
        } else if !key.is_assigned {
            chain.clear();
        } else if starts(ahead, &[Word]) && !starts(ahead, &[Word, Open]) {
            return Err(Fault::at(place, format!("`{:.40}` is not a number", ahead[0].text)));
        }
    }
    Ok(())
}

fn starts(tokens: &[Token], kinds: &[Kind]) -> bool {
    tokens.iter().take(kinds.len()).map(|token| &token.kind).eq(kinds)
}

fn is_bare_pair(tokens: &[Token]) -> bool {
    starts(tokens, &[Number, Number, Assign, Number]) && tokens[0].line == tokens[1].line
}

fn key<'a>(tokens: &[Token<'a>], row: Option<Token<'a>>) -> Option<Key<'a>> {
    let (pair, rest) = if starts(tokens, &[Open, Number, Number, Close]) {
        ([tokens[1], tokens[2]], &tokens[4..])
    } else if is_bare_pair(tokens) {
        ([tokens[0], tokens[1]], &tokens[2..])
    } else if starts(tokens, &[Number, Assign, Number]) {
        ([row?, tokens[0]], &tokens[1..])
    } else {
        return None;
    };
    let (subscript, rest) = if starts(rest, &[Below, Number]) {
        (Some(rest[1]), &rest[2..])
    } else if starts(rest, &[Number, Assign]) {
        // Text copied from a PDF has lost the `_`.
        (Some(rest[0]), &rest[1..])
    } else if starts(rest, &[Below, Word]) {
        (None, &rest[2..])
    } else if starts(rest, &[Below, Open, Word, Close]) {
        (None, &rest[4..])
    } else {
        (None, rest)
    };
    let is_assigned = starts(rest, &[Assign]);
    Some(Key { pair, subscript, is_assigned, length: tokens.len() - rest.len() + usize::from(is_assigned) })
}

fn check_subscript(subscript: Option<Token>, e: usize) -> Result<(), Fault> {
    let Some(token) = subscript else { return Ok(()) };
    match token.cell().parse::<usize>() {
        Ok(order) if order != e => Err(Fault::of_order(
            Reach::Meaning,
            format!("line {}: these numbers have order {order}, not {e}", token.line),
        )),
        _ => Ok(()),
    }
}

/// Takes a number, with the further groups of its digits in `1,114` or `1 114`.
fn count(tokens: &mut Tokens) -> String {
    let first = tokens.ahead()[0];
    let mut count = first.cell().into_owned();
    tokens.pass(1);
    while let ahead @ &[group @ Token { kind: Number, .. }, ..] = tokens.ahead()
        && (group.line, group.text.len()) == (first.line, 3)
        && !(is_bare_pair(ahead) || starts(ahead, &[Number, Assign]))
    {
        count.extend(["_", group.text]);
        tokens.pass(1);
    }
    count
}
