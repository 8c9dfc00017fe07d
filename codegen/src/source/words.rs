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

/// The value of each constant of the source, by its name. That of an array is its entries, with commas between them.
pub(super) fn constants() -> BTreeMap<&'static str, &'static str> {
    let definition = |line: &'static str| {
        let (name, rest) = line.split_once("const ")?.1.split_once(": ")?;
        Some((name, rest.split_once(" = ")?.1.strip_suffix(';')?.trim_matches(['[', ']'])))
    };
    WordPlan::SOURCES.iter().flat_map(|source| source.1.lines()).filter_map(definition).collect()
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
        modules: modules(&["tables", "lattice", "search", "sums", "counts"], 12),
    })
}

fn table(table: &Table, language: Language) -> Value {
    let (row_type, _) = table.rows.first().and_then(|row| row.split_once(" {")).unzip();
    let fields = list(table.rows.iter().take(1).flat_map(|row| cells(row)), |(name, _)| {
        object! { name: name, comment: comment(row_type.unwrap_or_default(), name).join(" ") }
    });
    let rows = match language {
        Language::Rust => list(table.in_rust(), |row| value(&row)),
        _ if fields.is_empty() => list(&table.rows, value),
        _ => list(&table.rows, |row| value(&Vec::from_iter(cells(row).map(|(_, entry)| entry)))),
    };
    object! {
        name: table.name, c_type: table.c_type, columns: fields.len().max(1), fields: fields,
        comment: comment("Tables", table.name), rows: rows
    }
}

/// The name and the entry of each field of a row. A row that is a single number has none.
fn cells(row: &str) -> impl Iterator<Item = (&str, &str)> {
    row.split(['{', ',', '}']).filter_map(|cell| cell.trim().split_once(": "))
}

/// The lines of the comment on a field of a struct, in the solver's own source.
fn comment(owner: &str, field: &str) -> Vec<&'static str> {
    let before = source("tables").split_once(&format!("pub struct {owner} {{"));
    let before = before
        .and_then(|(_, body)| body.split_once(&format!("\n    pub {field}:")))
        .expect("it is a field")
        .0;
    let mut comment: Vec<_> =
        before.lines().rev().map_while(|line| line.trim().strip_prefix("/// ")).collect();
    comment.reverse();
    comment
}
