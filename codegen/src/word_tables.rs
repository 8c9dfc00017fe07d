//! The tables of the Hecke method in machine words, as text for the macro and for the templates.

use jacobi_runtime::internal::WordPlan;
use std::fmt::Debug;

/// One field of the solver's `Tables`.
pub(crate) struct Table {
    pub name: &'static str,
    /// The type of each entry in C.
    #[cfg_attr(not(feature = "source"), allow(dead_code))]
    pub c_type: &'static str,
    /// Each row as `Debug` prints it, which is a literal of Rust. A double gets the fewest digits that read back
    /// exactly, in a form that C reads too.
    pub rows: Vec<String>,
}

impl Table {
    pub fn all(plan: &WordPlan) -> [Self; 11] {
        fn table(name: &'static str, c_type: &'static str, rows: &[impl Debug]) -> Table {
            Table { name, c_type, rows: rows.iter().map(|row| format!("{row:?}")).collect() }
        }
        [
            table("units", "uint8_t", &plan.units),
            table("form", "double", &plan.form),
            table("power_pivots", "double", &plan.power_pivots),
            table("circle", "double", &plan.circle),
            table("small_primes", "uint16_t", &plan.small_primes),
            table("pairs", "uint16_t", &plan.pairs),
            table("theta", "uint8_t", &plan.theta),
            table("places", "uint8_t", &plan.places),
            table("multiples", "uint8_t", &plan.multiples),
            table("groups", "uint8_t", &plan.groups),
            table("ramanujan", "int8_t", &plan.ramanujan),
        ]
    }

    /// The rows in Rust, where the module `tables` is in scope.
    pub fn in_rust(&self) -> impl Iterator<Item = String> {
        self.rows.iter().map(|row| if row.ends_with('}') { format!("tables::{row}") } else { row.clone() })
    }
}
