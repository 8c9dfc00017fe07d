//! The numbers as formulas, against the numbers of real fields.

use jacobi::{BigInt, Character, Convention, CyclotomicNumbers, Field, Method, Order, Parity};
use jacobi_uses::Partition;
use jacobi_uses::formulas::{Form, NumberFormulas, PartitionTable, Relations};

/// Counted fields of an order: so many prime fields, and the first three extensions.
fn counted(e: usize, primes: usize) -> impl Iterator<Item = (Character, CyclotomicNumbers)> {
    let fields = move || (1..).filter_map(move |k| Field::new(k * e + 1).ok());
    let extensions = fields().filter(|field| field.degree() > 1).take(3);
    fields().filter(|field| field.degree() == 1).take(primes).chain(extensions).map(move |field| {
        // The least primitive root is often 2, which would make some cases of χ(2) rare.
        let generators = u64::try_from(field.size().sqrt()).unwrap()..;
        let with = |g: u64| Character::new(&field.clone().with_generator(&g.to_string()).ok()?, e).ok();
        let other = generators.take(50).filter(|_| field.degree() == 1).find_map(with);
        let chi = other.unwrap_or_else(|| Character::new(&field, e).unwrap()).with_method(Method::Count);
        let numbers = chi.numbers().unwrap();
        (chi, numbers)
    })
}

fn parities(e: usize) -> impl Iterator<Item = Parity> {
    [Parity::Even, Parity::Odd].into_iter().take(2 - e % 2)
}

#[track_caller]
fn check(form: &Form, denominator: i64, unknowns: &[BigInt], numbers: &CyclotomicNumbers) {
    assert_eq!(form.weights.len(), unknowns.len());
    let terms: BigInt = unknowns.iter().zip(&form.weights).map(|(x, weight)| x * weight).sum();
    let value = terms + BigInt::from(numbers.field_size().clone()) * form.q + form.constant;
    let count = BigInt::from(numbers.get(form.class.0, form.class.1));
    assert_eq!(value, count * denominator, "{form:?} at q = {}", numbers.field_size());
}

#[test]
fn the_sums_give_the_numbers() {
    for e in (2..=25).chain([30, 42, 49, 50]) {
        for (chi, numbers) in counted(e, 5) {
            let formulas = NumberFormulas::new(chi.order(), chi.parity()).unwrap();
            let sum =
                |&(i, j): &_| numbers.jacobi_sum_pair(i, j, Convention::PlusOne).coefficients().to_vec();
            let unknowns: Vec<_> = formulas.sums().iter().flat_map(sum).collect();
            formulas.forms().for_each(|form| check(&form, formulas.denominator(), &unknowns, &numbers));
        }
    }
}

#[test]
fn the_partitions_give_the_numbers_in_every_case() {
    for e in [3, 4, 5, 6, 8] {
        for parity in parities(e) {
            let tables = PartitionTable::all(Order::new(e).unwrap(), parity).unwrap();
            let mut uses = vec![0; tables.len()];
            for (chi, numbers) in counted(e, 60).filter(|(chi, _)| chi.parity() == parity) {
                let fits = |(r, m)| chi.symbol("2").unwrap().unwrap() % m == r;
                let case = tables.iter().position(|table| table.index_of_2.is_none_or(fits)).unwrap();
                let values: Vec<_> =
                    Partition::of(&chi).unwrap().parameters().iter().map(|named| named.1.clone()).collect();
                tables[case]
                    .forms
                    .iter()
                    .for_each(|form| check(form, tables[case].denominator, &values, &numbers));
                uses[case] += 1;
            }
            assert!(uses.iter().all(|&count| count > 3), "{e}: {uses:?}");
        }
    }
}

#[test]
fn a_partition_must_satisfy_both_of_its_equations() {
    let new = |values: [i32; 4]| {
        Partition::new(Order::new(5).unwrap(), &71u8.into(), values.map(Into::into).into())
    };
    assert!(new([-19, 2, 3, 1]).is_ok() && new([-19, 2, 3, -1]).is_err() && new([-19, 2, 2, 1]).is_err());
}

/// The rank mod a prime, which is at most the true one.
fn rank(mut rows: Vec<Vec<i64>>) -> usize {
    const P: i64 = 1_000_000_007;
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(column) = row.iter().position(|&x| x != 0) else { continue };
        for other in &mut rows {
            let factor = other[column];
            other.iter_mut().zip(&row).for_each(|(x, y)| *x = (*x * row[column] - factor * y) % P);
        }
        rank += 1;
    }
    rank
}

#[test]
fn the_relations_hold_and_no_other_does() {
    for e in (2..=12).chain([15, 16, 18]) {
        let fields: Vec<_> = counted(e, 170).collect();
        for parity in parities(e) {
            let found = Relations::new(Order::new(e).unwrap(), parity).unwrap();
            let mut rows = Vec::new();
            for (_, numbers) in fields.iter().filter(|(chi, _)| chi.parity() == parity) {
                let k = i64::try_from(numbers.field_size() / e).unwrap();
                let number = |(a, b)| i64::try_from(numbers.get(a, b)).unwrap();
                for relation in &found.relations {
                    let total: i64 =
                        relation.weights.iter().map(|&(class, weight)| weight * number(class)).sum();
                    assert_eq!(total, relation.k * k + relation.constant, "{e}: {relation:?}");
                }
                rows.push(
                    numbers
                        .minimal()
                        .map(|(class, _)| number(class.representative()))
                        .chain([k, 1])
                        .collect(),
                );
            }
            assert_eq!(rank(rows), found.independent + 2, "{e} {parity}");
        }
    }
}
