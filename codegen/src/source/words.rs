//! What the templates are given of the runtime's algorithms in machine words: their source, their constants, and the
//! tables of the Hecke method.

use super::Language;
use super::values::{list, object, value};
use crate::word_tables::Table;
use jacobi_runtime::Order;
use jacobi_runtime::internal::{WordPlan, class_count};
use std::collections::BTreeMap;
use tera::Value;

/// The bound on the stack is stated in whole units of this size.
const STACK_UNIT: usize = 64 << 10;

fn source(name: &str) -> &'static str {
    WordPlan::SOURCES.iter().find(|source| source.0 == name).expect("the runtime has this module").1
}

/// The name and the text of each of these modules, with so many spaces before each line.
pub(super) fn modules(names: &[&str], indent: usize) -> Vec<Value> {
    let indented = |line: &str| format!("{:1$}{line}\n", "", indent * line.len().min(1));
    list(names, |name| object! { name: name, text: source(name).lines().map(indented).collect::<String>() })
}

/// The literal of each constant of the source, by its name.
pub(super) fn constants() -> BTreeMap<&'static str, String> {
    WordPlan::CONSTANTS.iter().map(|(name, constant)| (*name, constant.to_string())).collect()
}

/// Returns `None` for an order at which the Hecke method does not work in machine words.
pub(super) fn hecke(order: Order, language: Language) -> Option<Value> {
    let plan = WordPlan::new(order)?;
    let (e, [width, pairs]) = (order.get(), plan.sizes());
    // The lattice and the points, the values and residues of the pairs, the totals and the table of indices.
    // Half as much again covers the small buffers and the copies that a compiler makes.
    let arrays = 8 * width * (3 * width + e)
        + pairs * (8 * width + 2 * e)
        + 8 * class_count(e)
        + WordPlan::SMALL_BOUND;
    Some(object! {
        threshold: WordPlan::threshold(order.degree()),
        stack_kilobytes: (arrays * 3 / 2).next_multiple_of(STACK_UNIT) >> 10,
        width: width,
        pairs: pairs,
        largest_prime: plan.small_primes.last().map(|row| row.prime),
        tables: list(Table::all(&plan), |each| table(&each, language)),
        modules: modules(&["groups", "tables", "lattice", "search", "sums", "counts"], 12),
    })
}

/// Returns `None` for an order without the reduction over Z[ζ^l].
pub(super) fn subring(order: Order) -> Option<Value> {
    let (e, [lanes, coordinates]) = (order.get(), WordPlan::SUBRING_SIZES);
    // The matrices and the triangle with their copies, and the copies of the numbers that Rust makes as it returns them.
    let bytes = (512 << 10) + 2 * 8 * class_count(e);
    WordPlan::has_subring(e).then(|| {
        object! {
            l: (e / (2 - e % 2)).isqrt(),
            threshold: WordPlan::SUBRING_THRESHOLD,
            stack_kilobytes: bytes.next_multiple_of(STACK_UNIT) >> 10,
            lanes: lanes,
            coordinates: coordinates,
            modules: modules(&["groups", "subring", "triangle", "phases", "adic", "first_sums", "squares"], 12),
        }
    })
}

fn table(table: &Table, language: Language) -> Value {
    let fields = list(table.fields, |(name, comment)| object! { name: name, comment: comment });
    let rows = match language == Language::Rust || fields.is_empty() {
        true => list(table.in_rust(), |row| value(&row)),
        false => list(&table.rows, value),
    };
    object! {
        name: table.name, c_type: table.c_type, columns: fields.len().max(1), fields: fields,
        comment: Vec::from_iter(table.comment.lines()), rows: rows
    }
}
