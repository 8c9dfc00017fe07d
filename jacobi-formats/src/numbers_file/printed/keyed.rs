//! Counts that follow their pair: `(0,1)_6 = 5`, `{(0, 1): 5}`, `M[0][1] = 5` or `{0: {1: 5}}`.

use super::tokens::Kind::{Assign, Below, Close, Number, Open, Word};
use super::tokens::{Kind, Token};
use crate::numbers_file::table::Reader;
use crate::numbers_file::{Entry, Fault, Place};

type Tokens<'a> = &'a [Token<'a>];

struct Key<'a> {
    pair: [Token<'a>; 2],
    /// The order, where it is written under the pair.
    subscript: Option<Token<'a>>,
    is_assigned: bool,
    rest: Tokens<'a>,
}

pub fn entries(mut tokens: Tokens, reader: &Reader) -> Result<Vec<Entry>, Fault> {
    let mut entries = Vec::new();
    // The row of a dictionary of dictionaries.
    let mut row = None;
    // The pairs that wait for the count of `(0,1) = (1,0) = 5`.
    let mut chain = Vec::new();
    while !tokens.is_empty() {
        if starts(tokens, &[Number, Assign, Open]) {
            row = Some(tokens[0]);
        }
        let Some(key) = key(tokens, row) else {
            chain.clear();
            tokens = &tokens[1..];
            continue;
        };
        tokens = key.rest;
        let place = Place::Line(key.pair[0].line);
        check_subscript(key.subscript, reader.e)?;
        chain.push(key.pair);
        if starts(tokens, &[Number]) {
            let count = count(&mut tokens);
            for [a, b] in chain.drain(..) {
                entries.push(reader.triple(place, [&a.cell(), &b.cell(), &count])?);
            }
        } else if !key.is_assigned {
            chain.clear();
        } else if starts(tokens, &[Word]) && !starts(tokens, &[Word, Open]) {
            return Err(Fault::at(place, format!("`{:.40}` is not a number", tokens[0].text)));
        }
    }
    Ok(entries)
}

fn starts(tokens: Tokens, kinds: &[Kind]) -> bool {
    tokens.iter().take(kinds.len()).map(|token| &token.kind).eq(kinds)
}

fn is_bare_pair(tokens: Tokens) -> bool {
    starts(tokens, &[Number, Number, Assign, Number]) && tokens[0].line == tokens[1].line
}

fn key<'a>(tokens: Tokens<'a>, row: Option<Token<'a>>) -> Option<Key<'a>> {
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
    Some(Key { pair, subscript, is_assigned, rest: &rest[usize::from(is_assigned)..] })
}

fn check_subscript(subscript: Option<Token>, e: usize) -> Result<(), Fault> {
    let Some(token) = subscript else { return Ok(()) };
    match token.cell().parse::<usize>() {
        Ok(order) if order != e => Err(Fault::whole(format!(
            "line {}: these numbers have order {order}, not {e}: check --order",
            token.line
        ))),
        _ => Ok(()),
    }
}

/// Takes a number, with the further groups of its digits in `1,114` or `1 114`.
fn count(tokens: &mut Tokens) -> String {
    let first = tokens[0];
    let mut count = first.cell();
    *tokens = &tokens[1..];
    while starts(tokens, &[Number]) && tokens[0].line == first.line && tokens[0].text.len() == 3 {
        if is_bare_pair(tokens) || starts(tokens, &[Number, Assign]) {
            break;
        }
        count.push('_');
        count.push_str(tokens[0].text);
        *tokens = &tokens[1..];
    }
    count
}
