//! The tables of the Hecke method in machine words, for the macro and for the templates.

use jacobi_runtime::internal::WordPlan;
use std::fmt::Debug;

/// A type of number that Rust and C both have.
trait Entry: Debug {
    const C_TYPE: &str;

    /// The literal in both languages. A double gets the fewest digits that read back exactly.
    fn literal(&self) -> String {
        format!("{self:?}")
    }
}

macro_rules! entries {
    ($($rust:ty => $c:literal),*) => { $(impl Entry for $rust { const C_TYPE: &str = $c; })* };
}

entries!(i8 => "int8_t", u8 => "uint8_t", u16 => "uint16_t", f64 => "double");

/// One field of the solver's `Tables`.
#[cfg_attr(not(feature = "source"), allow(dead_code, reason = "the macro needs neither C nor comments"))]
pub(crate) struct Table {
    pub name: &'static str,
    pub comment: &'static str,
    pub c_type: &'static str,
    /// The name of the struct that a row is, or `None` if a row is a single number.
    row_type: Option<&'static str>,
    /// The name of each field of that struct, with its comment.
    pub fields: &'static [(&'static str, &'static str)],
    /// The literals of each row.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn all(plan: &WordPlan) -> [Self; 11] {
        macro_rules! structs {
            ($name:ident, $comment:literal, $row:ident { $($field:ident: $about:literal),* $(,)? }) => {
                Self {
                    row_type: Some(stringify!($row)),
                    fields: &[$((stringify!($field), $about)),*],
                    ..Self::new(stringify!($name), $comment, plan.$name.iter().map(|row| [$(row.$field),*]))
                }
            };
        }
        [
            Self::plain("units", &plan.units, "The units mod e, ascending."),
            Self::plain(
                "form",
                &plan.form,
                "The trace of zeta^t, from t = 1 - phi(e) on. A window of it is a row of the trace form.",
            ),
            Self::plain(
                "power_pivots",
                &plan.power_pivots,
                "The squared Gram-Schmidt lengths of 1, zeta, zeta^2, ... under that form.",
            ),
            structs!(
                circle,
                "Each power of zeta, as a complex number.",
                Root { cosine: "The real part.", sine: "The imaginary part." }
            ),
            structs!(
                small_primes,
                "The first primes r = 1 mod e.",
                SmallPrime {
                    prime: "The prime r.",
                    generator: "A primitive root g mod r.",
                    root: "The root of unity g^((r-1)/e).",
                }
            ),
            structs!(
                pairs,
                "The pairs by ascending level. A last row only ends the ranges of `multiples` and `groups`.",
                Pair {
                    i: "The first index of the sum J(i,j).",
                    j: "The second index.",
                    level: "The level d.",
                    place_count: "How many places it has, which is 0 if it is degenerate.",
                    first_multiple: "Where its rows of `multiples` start.",
                    first_group: "Where its rows of `groups` start.",
                    first_trace: "Where its entries of `ramanujan` start.",
                }
            ),
            Self::plain(
                "theta",
                &plan.theta,
                "For each pair, phi(e)/2 entries: the inverses of the units t with (ti mod e) + (tj mod e) < e.",
            ),
            Self::plain(
                "places",
                &plan.places,
                "For each pair, phi(e)/2 entries that start with its *places*: one unit s of each class mod d for\n\
                 which the sum is not 0 mod p at zeta = z^s.",
            ),
            structs!(
                multiples,
                "For each pair (i,j), a row for each divisor m > 1 of its level.",
                Multiple {
                    pair: "The pair that stands for (mi, mj).",
                    twist: "The factor that permutes its traces into those of J(mi, mj).",
                }
            ),
            structs!(
                groups,
                "For each pair, a row for each cyclic group of its class.",
                Group {
                    i: "The first index of the group's generator (i,j) mod d.",
                    j: "The second index.",
                    gcd: "The greatest common divisor of j and d.",
                    shift: "The solution of shift * j = gcd * i mod d.",
                }
            ),
            Self::plain(
                "ramanujan",
                &plan.ramanujan,
                "For each degenerate pair, the traces of 1 at its level.",
            ),
        ]
    }

    fn plain(name: &'static str, entries: &[impl Entry + Copy], comment: &'static str) -> Self {
        Self::new(name, comment, entries.iter().map(|&entry| [entry]))
    }

    fn new<T: Entry, const N: usize>(
        name: &'static str,
        comment: &'static str,
        rows: impl Iterator<Item = [T; N]>,
    ) -> Self {
        let rows = rows.map(|row| row.iter().map(T::literal).collect()).collect();
        Self { name, comment, c_type: T::C_TYPE, row_type: None, fields: &[], rows }
    }

    /// The rows in Rust, where the module `tables` is in scope.
    pub fn in_rust(&self) -> impl Iterator<Item = String> {
        self.rows.iter().map(|row| {
            let Some(row_type) = self.row_type else { return row.concat() };
            let fields = self.fields.iter().zip(row).map(|((name, _), entry)| format!("{name}: {entry}"));
            format!("tables::{row_type} {{ {} }}", Vec::from_iter(fields).join(", "))
        })
    }
}
