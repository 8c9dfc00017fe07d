//! What the templates of `--ring` are given: the runtime's scheme of one order, laid out for each language.
//!
//! Rust names each value, as the macro does. C keeps the values of a split side by side in memory, so that
//! one call of GMP adds a whole run of them.

use super::values::{list, object, value};
use jacobi_runtime::internal::Phi;
use jacobi_runtime::kernels::{Assembly, Karatsuba, Split};
use tera::{Context, Value};

/// Where the C keeps a value: a buffer, and how many products precede it there.
type Place = (&'static str, usize);

/// `count` successive values from `term` on are added to, subtracted from or copied to those from `target` on.
struct Run {
    operation: &'static str,
    target: Place,
    term: Place,
    count: usize,
}

/// Joins steps on successive values, if `joins`. No carry passes from one value to the next within a split,
/// where each stays between 0 and the room that it has.
fn runs(steps: impl Iterator<Item = (&'static str, Place, Place)>, joins: bool) -> Vec<Value> {
    let mut runs: Vec<Run> = Vec::new();
    for (operation, target, term) in steps {
        let after = |place: Place, count| (place.0, place.1 + count);
        match runs.last_mut() {
            Some(run)
                if joins
                    && (run.operation, after(run.target, run.count), after(run.term, run.count))
                        == (operation, target, term) =>
            {
                run.count += 1
            }
            _ => runs.push(Run { operation, target, term, count: 1 }),
        }
    }
    list(
        runs,
        |run| object! { operation: run.operation, target: run.target, term: run.term, count: run.count },
    )
}

fn steps(
    assembly: &Assembly,
    place: impl Fn(usize) -> Place,
) -> impl Iterator<Item = (&'static str, Place, Place)> {
    let operation = |subtract| if subtract { "sub" } else { "add" };
    assembly
        .updates
        .iter()
        .map(move |update| (operation(update.subtract), place(update.target), place(update.term)))
}

/// The names that Rust binds, which are mutable where the assembly changes them.
fn pattern(values: std::ops::Range<usize>, assembly: &Assembly) -> String {
    let changes = |value| assembly.updates.iter().any(|update| update.target == value);
    Vec::from_iter(values.map(|value| format!("{}_v{value}", if changes(value) { "mut " } else { "" })))
        .join(", ")
}

fn assembly(assembly: &Assembly, runs: Vec<Value>) -> Value {
    let updates = list(&assembly.updates, |update| {
        object! { target: update.target, term: update.term, operation: if update.subtract { "sub" } else { "add" } }
    });
    object! { updates: updates, outputs: assembly.outputs, runs: runs }
}

/// The products that the C of a length needs as scratch: its values, two sums of operands, and its calls'.
fn scratch(kernel: &Karatsuba, length: usize) -> usize {
    let Some(split) = kernel.splits().get(&length) else { return 0 };
    let values: usize = split.calls.iter().map(|call| 2 * call.len() - 1).sum();
    values
        + split.calls[0].len()
        + split.calls.iter().map(|call| scratch(kernel, call.len())).max().unwrap_or(0)
}

fn split(length: usize, Split { calls, assembly: scheme, .. }: &Split) -> Value {
    // A call whose values are successive coefficients of the result writes them there at once.
    let mut places: Vec<Place> = Vec::new();
    let mut printed = Vec::new();
    for call in calls {
        let values = places.len()..places.len() + 2 * call.len() - 1;
        let start = scheme
            .outputs
            .windows(values.len())
            .position(|outputs| outputs.iter().copied().eq(values.clone()));
        let (buffer, first) = start.map_or(("values", values.start), |start| ("out", start));
        places.extend((first..first + values.len()).map(|at| (buffer, at)));
        let added = call.iter().filter(|terms| terms.1.is_some()).count();
        let terms = list(call, |&(first, second)| object! { first: first, second: second });
        printed.push(object! {
            length: call.len(),
            terms: terms,
            added: added,
            pattern: pattern(values, scheme),
            target: (buffer, first),
        });
    }
    let outputs = scheme.outputs.iter().enumerate().map(|(at, &value)| ("copy", ("out", at), places[value]));
    let all = steps(scheme, |value| places[value]).chain(outputs.filter(|step| step.1 != step.2));
    object! { length: length, values: places.len(), part: calls[0].len(), calls: printed, assembly: assembly(scheme, runs(all, true)) }
}

pub(super) fn of(kernel: &Karatsuba, command: &str) -> Context {
    let (e, degree) = (kernel.order().get(), kernel.order().degree());
    let reduction = kernel.reduction();
    let mut context = Context::new();
    for (key, value) in [
        ("command", value(&command)),
        ("name", value(&format!("ring{e}"))),
        ("NAME", value(&format!("RING{e}"))),
        ("order", value(&e)),
        ("degree", value(&degree)),
        ("phi", value(&Phi::new(e).tail)),
        ("multiplications", value(&kernel.multiplications())),
        ("additions", value(&kernel.additions())),
        ("sum_terms", value(&kernel.sum_terms())),
        ("product_terms", value(&kernel.product_terms())),
        ("scratch", value(&(2 * degree - 1 + scratch(kernel, degree)))),
        ("splits", value(&list(kernel.splits(), |(&length, scheme)| split(length, scheme)))),
        ("pattern", value(&pattern(0..2 * degree - 1, reduction))),
        ("reduction", assembly(reduction, runs(steps(reduction, |value| ("values", value)), false))),
    ] {
        context.insert_value(key, value);
    }
    context
}
