//! Sorts the entries of a file into their classes as they are read, and verifies the numbers.

use super::cell;
use super::fault::{Fault, Place, Reach};
use crate::Flag;
use jacobi::{BigInt, CyclotomicNumbers, Field, Order, Parity};
use std::borrow::Cow;
use std::cmp::Reverse;

/// The numbers that the caller asks for.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub order: Order,
    pub field: Option<&'a Field>,
}

impl Wanted<'_> {
    /// Runs a reading, which adds each entry to a tally, for each parity that the numbers may have.
    pub fn assemble(
        self,
        mark: char,
        reading: impl Fn(&mut Tally) -> Result<(), Fault>,
    ) -> Result<CyclotomicNumbers, Fault> {
        let e = self.order.get();
        let tally = |parity| {
            let mut tally = Tally::new(self.order, parity, mark);
            reading(&mut tally)?;
            let message = "no numbers found: give rows of a, b, count, or a matrix";
            if tally.counts.is_empty() { Err(Fault::new(Reach::Nothing, message)) } else { Ok(tally) }
        };
        let even = tally(Parity::Even)?.numbers();
        // Only at order 2 can both parities pass.
        let mut passed = if e % 2 == 1 || (e > 2 && even.is_ok()) {
            vec![even?]
        } else {
            match (even, tally(Parity::Odd)?.numbers()) {
                (Err(even), Err(odd)) => return Err(even.furthest(odd)),
                (even, odd) => even.into_iter().chain(odd).collect(),
            }
        };
        let sizes: Vec<_> = passed.iter().map(|numbers| format!("q = {}", numbers.field_size())).collect();
        passed.retain(|numbers| self.field.is_none_or(|field| numbers.field_size() == field.size()));
        match (passed.len(), self.field) {
            (1, _) => Ok(passed.remove(0)),
            (_, given) => Err(Fault::naming(Reach::Meaning, |spell| {
                let (option, [either, both]) =
                    (spell(Flag::Field), [" or ", " and "].map(|word| sizes.join(word)));
                match given {
                    Some(field) => format!(
                        "the numbers belong to {either}, but {option} is {field}: correct {option}, or leave it out"
                    ),
                    None => format!("the parity is ambiguous, as the numbers fit {both}: give {option}"),
                }
            })),
        }
    }
}

/// The first entry of a class. It takes 16 bytes, which is about what the class takes in the densest file.
#[derive(Clone, Copy)]
struct Entry {
    place: Place,
    pair: (u16, u16),
    /// Where its count starts in [`Tally::counts`].
    start: u32,
}

/// Keeps the first entry of each class, and compares every later one with it.
pub struct Tally {
    order: Order,
    parity: Parity,
    /// The decimal mark of the cells.
    mark: char,
    firsts: Vec<Option<Entry>>,
    /// The decimal digits of the counts, with a space after each count.
    counts: String,
    disagreements: usize,
    first_disagreement: Option<String>,
}

impl Tally {
    fn new(order: Order, parity: Parity, mark: char) -> Self {
        let firsts = vec![None; order.class_count()];
        Self {
            order,
            parity,
            mark,
            firsts,
            counts: String::new(),
            disagreements: 0,
            first_disagreement: None,
        }
    }

    pub fn e(&self) -> usize {
        self.order.get()
    }

    pub fn digits<'a>(&self, place: Place, cell: &'a str) -> Result<Cow<'a, str>, Fault> {
        cell::digits(cell, self.mark).map_err(|why| Fault::at(place, why))
    }

    fn count(&self, entry: Entry) -> &str {
        self.counts[entry.start as usize..].split(' ').next().unwrap_or_default()
    }

    /// Adds the number (a,b), for a and b below the order.
    pub fn add(&mut self, place: Place, (a, b): (usize, usize), cell: &str) -> Result<(), Fault> {
        let count = self.digits(place, cell)?;
        let class = self.order.class_index(self.parity, a, b);
        let Some(first) = self.firsts[class] else {
            let start = self.counts.len().try_into().map_err(|_| Fault::at(place, super::TOO_LARGE))?;
            self.firsts[class] = Some(Entry { place, pair: (a as u16, b as u16), start });
            self.counts.extend([&count, " "]);
            return Ok(());
        };
        if self.count(first) != count {
            self.disagreements += 1;
            if self.disagreements == 1 {
                let (Entry { place: earlier, pair: (x, y), .. }, value) = (first, self.count(first));
                self.first_disagreement = Some(format!(
                    "({x},{y}) = {value} ({earlier}) and ({a},{b}) = {count} ({place}) disagree, but are in one \
                     class: correct one of them"
                ));
            }
        }
        Ok(())
    }

    pub fn add_triple(&mut self, place: Place, [a, b, count]: [&str; 3]) -> Result<(), Fault> {
        let last = self.e() - 1;
        let index = |text| {
            let fault = || format!("{place}: a and b run from 0 to {last}, but one is {text:.40}");
            let index = self.digits(place, text)?.parse().ok().filter(|&index| index <= last);
            index.ok_or_else(|| Fault::of_order(Reach::Place(place), fault()))
        };
        self.add(place, (index(a)?, index(b)?), count)
    }

    fn numbers(mut self) -> Result<CyclotomicNumbers, Fault> {
        let Self { order, parity, .. } = self;
        let pairs =
            jacobi::classes(order, parity).map_err(Fault::of_meaning)?.map(|class| class.representative());
        let missing = self.firsts.iter().filter(|first| first.is_none()).count();
        let absent = || {
            let (a, b) =
                pairs.clone().find(|&(a, b)| self.firsts[order.class_index(parity, a, b)].is_none())?;
            Some(match missing {
                1 => format!("the class of ({a},{b}) is missing: add a row for any of its members"),
                _ => format!(
                    "{missing} classes are missing, the first being ({a},{b}): `jacobi classes` lists them"
                ),
            })
        };
        if let Some(message) = self.first_disagreement.take().or_else(absent) {
            let parity =
                if self.e().is_multiple_of(2) { format!("in {parity} parity, ") } else { String::new() };
            return Err(Fault::new(Reach::Classes(Reverse(self.disagreements + missing)), parity + &message));
        }
        // The closure owns the tally, so that is freed before the identities are checked.
        let count =
            move |(a, b)| self.count(self.firsts[order.class_index(parity, a, b)]?).parse::<BigInt>().ok();
        CyclotomicNumbers::from_counts(order, parity, pairs.filter_map(count)).map_err(Fault::of_meaning)
    }
}
