//! Why one reading of a file failed, and how far it got.

use crate::{Error, Flag, Spelling};
use jacobi::ErrorKind;
use std::cmp::Reverse;
use std::fmt;

/// Where a number stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Line(u32),
    /// In a JSON list, from 1.
    Item(u32),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Item(item) => write!(f, "item {item}"),
        }
    }
}

/// How far a reading got, from the least to the furthest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// It found no numbers.
    Nothing,
    /// It stopped at this place.
    Place(Place),
    /// It read every number, but they make no table.
    Shape,
    /// They make a table, in which this many entries disagree with their class or are missing.
    Classes(Reverse<usize>),
    /// The layout is understood, and what the file says is wrong.
    Meaning,
}

/// Of several faults, the user hears of the one whose reading got furthest.
pub struct Fault {
    pub reach: Reach,
    pub error: Error,
}

impl Fault {
    pub fn new(reach: Reach, message: impl fmt::Display) -> Self {
        Self { reach, error: Error::new(ErrorKind::Invalid, message.to_string()) }
    }

    /// A fault whose message names options.
    pub fn naming(reach: Reach, message: impl Fn(Spelling) -> String) -> Self {
        Self { reach, error: Error::naming(ErrorKind::Invalid, message) }
    }

    /// A fault that a wrong order would explain.
    pub fn of_order(reach: Reach, cause: impl fmt::Display) -> Self {
        Self::naming(reach, |spell| format!("{cause}: check {}", spell(Flag::Order)))
    }

    pub fn at(place: Place, message: impl fmt::Display) -> Self {
        Self::new(Reach::Place(place), format_args!("{place}: {message}"))
    }

    pub fn of_meaning(message: impl fmt::Display) -> Self {
        Self::new(Reach::Meaning, message)
    }

    pub fn furthest(self, other: Self) -> Self {
        if other.reach > self.reach { other } else { self }
    }
}
