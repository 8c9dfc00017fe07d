//! The methods that compute cyclotomic numbers and Jacobi sums.
//!
//! Each method has a folder, and uses no other method, only `common`. The planner knows each only as a
//! `Solver`, so a new method needs a folder, a variant of [`Method`] and a line of `SOLVERS`.

mod choice;
pub(crate) mod common;
mod count;
pub(crate) mod factorial;
mod hecke;
mod lattice;
pub(crate) mod p_adic;
mod units;

use crate::Error;
use crate::error::{Result, error};
pub(crate) use choice::Planner;
pub(crate) use common::solver::Goal;
use common::solver::Solver;
use std::{fmt, str::FromStr};

/// A method of computing cyclotomic numbers and Jacobi sums. All methods give the same results.
///
/// They differ in their speed and in their limits. Below, the field has q elements and the characteristic p,
/// the character has the order e, and φ is Euler's function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// Chooses the method with the least estimated time.
    #[default]
    Auto,
    /// Counts by the definition, in one pass over the field. It needs q ≤ 2^30.
    Count,
    /// Uses congruences between the sums and factorials mod p. It needs a prime field with p ≤ 10^15.
    Factorial,
    /// Uses the Gross–Koblitz formula. It works for any order and any degree of the field, in time linear in
    /// p.
    PAdic,
    /// Finds a sum as a shortest vector of the ideal that it generates, by lattice reduction. It works in any
    /// field if φ(e) ≤ 156. It also reaches the orders l and 2l for a prime l ≤ 337, and l² and 2l² for a
    /// prime l ≤ 23.
    Lattice,
    /// Finds all sums from one lattice reduction of a prime ideal above p, because Jacobi sums are Hecke
    /// characters. It works in any field, and is the fastest method in large fields if φ(e) ≤ 64. From there
    /// up to its limit φ(e) ≤ 156, it leaves part of the work to `Lattice`.
    Hecke,
    /// Finds J(1,1) from its residues modulo powers of 2 and of l, which the indices of cyclotomic units give, and
    /// derives the other sums from it. It needs an order l² or 2l² for a prime l ≥ 5, and p ≡ 1 mod e with p < 2^64.
    Units,
}

const SOLVERS: [(Method, &str, &dyn Solver); 6] = [
    (Method::Hecke, "hecke", &hecke::Hecke),
    (Method::Count, "count", &count::Count),
    (Method::Factorial, "factorial", &factorial::Factorial),
    (Method::PAdic, "p-adic", &p_adic::GrossKoblitz),
    (Method::Lattice, "lattice", &lattice::BuhlerKoblitz),
    (Method::Units, "units", &units::Units),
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
    /// Every variant, starting with [`Auto`](Self::Auto).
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
            .ok_or_else(|| error!(Invalid, "`{text}` is not a method: use one of {}", names.join(", ")))
    }
}
