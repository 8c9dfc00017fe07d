//! The ways to the numbers.
//!
//! Each has a folder, and knows only `common`. The planner knows each only as a `Solver`, so a new
//! method is a folder, a variant of [`Method`] and a line of `SOLVERS`.

mod choice;
pub(crate) mod common;
mod count;
pub(crate) mod factorial;
mod hecke;
mod lattice;
pub(crate) mod p_adic;

use crate::Error;
use crate::error::{Result, error};
pub(crate) use choice::Planner;
pub(crate) use common::solver::Goal;
use common::solver::Solver;
use std::{fmt, str::FromStr};

/// A way to the cyclotomic numbers. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// The one with the least estimated time.
    #[default]
    Auto,
    /// A pass over the field, for q ≤ 2^30.
    Count,
    /// Factorials mod p, for prime fields up to 10^15.
    Factorial,
    /// The Gross–Koblitz formula, for any order and degree, in time linear in p.
    PAdic,
    /// Lattice reduction, for any field and φ(e) ≤ 156, or up to 342 at the orders l, 2l, l² and 2l² for a prime l.
    Lattice,
    /// One reduction of the prime itself, for any field. It is the fastest way to large fields for
    /// φ(e) ≤ 64, and leans on `Lattice` from there to 156.
    Hecke,
}

const SOLVERS: [(Method, &str, &dyn Solver); 5] = [
    (Method::Hecke, "hecke", &hecke::Hecke),
    (Method::Count, "count", &count::Count),
    (Method::Factorial, "factorial", &factorial::Factorial),
    (Method::PAdic, "p-adic", &p_adic::GrossKoblitz),
    (Method::Lattice, "lattice", &lattice::BuhlerKoblitz),
];

const METHODS: [Method; SOLVERS.len() + 1] = {
    let mut methods = [Method::Auto; SOLVERS.len() + 1];
    let mut at = 0;
    while at < SOLVERS.len() {
        methods[SOLVERS[at].0 as usize] = SOLVERS[at].0;
        at += 1;
    }
    methods
};

impl Method {
    /// [`Auto`](Self::Auto), and then each method.
    pub const ALL: &[Self] = &METHODS;
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(SOLVERS.iter().find(|entry| entry.0 == *self).map_or("auto", |entry| entry.1))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let names = METHODS.map(|method| method.to_string());
        let found = names.iter().position(|name| name.eq_ignore_ascii_case(text));
        found
            .map(|at| METHODS[at])
            .ok_or_else(|| error!(Invalid, "`{text}` is no method: use {}", names.join(", ")))
    }
}
