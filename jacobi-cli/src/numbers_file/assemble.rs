//! Entries to verified numbers.

use super::{Entry, Fault};
use jacobi::{Character, CyclotomicNumbers, Field, Order, Parity};

pub fn numbers(entries: &[Entry], order: Order, field: Option<&Field>) -> Result<CyclotomicNumbers, Fault> {
    if entries.is_empty() {
        return Err(Fault::whole("no numbers found: give rows of a, b, count, or a matrix"));
    }
    if let Some(field) = field {
        let parity = Character::new(field, order.get()).map_err(Fault::whole)?.parity();
        let numbers = with_parity(entries, order, parity)?;
        let q = numbers.field_size();
        let mismatch =
            || Fault::whole(format!("the numbers sum to q − 2 for q = {q}, but --field is {field}"));
        return if q == field.size() { Ok(numbers) } else { Err(mismatch()) };
    }
    let even = with_parity(entries, order, Parity::Even);
    if order.get() % 2 == 1 {
        return even;
    }
    match (even, with_parity(entries, order, Parity::Odd)) {
        (Ok(even), Ok(odd)) => {
            let (even, odd) = (even.field_size(), odd.field_size());
            Err(Fault::whole(format!(
                "the parity is ambiguous, as the numbers fit q = {even} and q = {odd}: give --field"
            )))
        }
        (Ok(numbers), _) | (_, Ok(numbers)) => Ok(numbers),
        (Err(even), Err(odd)) => Err(even.furthest(odd)),
    }
}

fn with_parity(entries: &[Entry], order: Order, parity: Parity) -> Result<CyclotomicNumbers, Fault> {
    let e = order.get();
    let (mut given, mut faults, mut first) = (vec![None; e * e], 0, None);
    let mut note = |message: &dyn Fn() -> String| {
        faults += 1;
        first.get_or_insert_with(message);
    };
    let mut compare = |x: &Entry, y: &Entry| {
        let show = |Entry { place, pair: (a, b), count }: &Entry| format!("({a},{b}) = {count} ({place})");
        if x.count != y.count {
            note(&|| format!("{} and {} disagree, but are in one class", show(x), show(y)));
        }
    };
    for entry in entries {
        compare(given[entry.pair.0 * e + entry.pair.1].get_or_insert(entry), entry);
    }
    let (mut counts, mut missing) = (Vec::new(), Vec::new());
    for class in jacobi::classes(order, parity).map_err(Fault::whole)? {
        let mut members = class.members().iter().filter_map(|(a, b)| given[a * e + b]);
        match members.next() {
            Some(entry) => {
                members.for_each(|other| compare(entry, other));
                counts.push(entry.count.clone());
            }
            None => missing.push(class.representative()),
        }
    }
    let absent = missing.first().map(|(a, b)| match missing.len() {
        1 => format!("the class of ({a},{b}) is missing: add a row for any of its members"),
        count => {
            format!("{count} classes are missing, the first being ({a},{b}): `jacobi classes` lists them")
        }
    });
    match first.or(absent) {
        Some(message) => {
            let parity = if e.is_multiple_of(2) { format!("in {parity} parity, ") } else { String::new() };
            Err(Fault { reach: Fault::ALL_READ - faults - missing.len(), message: parity + &message })
        }
        None => CyclotomicNumbers::from_counts(order, parity, counts).map_err(Fault::whole),
    }
}
