//! Every method and peer against the size of the field, in process. We find all sums, and each peer
//! finds one.

use crate::chart;
use crate::evaluators::order49;
use crate::measure::{in_turns, show};
use crate::peers::{self, Answer};
use crate::prime_fields::prime_from;
use jacobi::{Character, Convention, Cyclotomic, Field, Method};
use std::hint::black_box;

jacobi::jacobi_order!(order = 9);
jacobi::jacobi_order!(order = 25);

const PEERS: [&str; 4] = ["FLINT", "PARI", "C table walk", "Sage"];

/// A prime at which FLINT takes the order l², and not a higher power.
fn prime(l: usize, start: u64) -> u64 {
    let p = u64::try_from(prime_from(l * l, start).size()).unwrap();
    if p % (l * l * l) as u64 == 1 { prime(l, p + 1) } else { p }
}

/// From q to all J(1,n), with nothing computed beforehand.
fn all_sums(q: &jacobi::BigUint, e: usize, method: Method) -> usize {
    let chi = Character::new(&Field::new(black_box(q).clone()).unwrap(), e).unwrap();
    let numbers = chi.with_method(method).numbers().unwrap();
    // As in the command, these orders have generated evaluators.
    match e {
        9 => black_box(&order9::Numbers::new(numbers).unwrap().jacobi_sums()).len(),
        25 => black_box(&order25::Numbers::new(numbers).unwrap().jacobi_sums()).len(),
        49 => black_box(&order49::Numbers::new(numbers).unwrap().jacobi_sums()).len(),
        _ => black_box(numbers.jacobi_sums()).len(),
    }
}

/// The time of each method, or `None` where it is refused or would be slow.
fn ours(chi: &Character) -> Vec<Option<f64>> {
    let q = chi.field().size();
    let e = chi.order().get();
    let is_slow = |method| match method {
        Method::Count => q.bits() > 28,
        Method::PAdic => chi.field().characteristic().bits() > 28,
        Method::Lattice | Method::Hecke => e > 100 && q.bits() < 40,
        _ => false,
    };
    let mut methods = Method::ALL.to_vec();
    methods
        .retain(|&method| !is_slow(method) && chi.clone().with_method(method).method_for_numbers().is_ok());
    let times = in_turns(methods.len(), |at| all_sums(q, e, methods[at]));
    Method::ALL
        .iter()
        .map(|&method| Some(times[methods.iter().position(|&other| other == method)?]))
        .collect()
}

/// The peers' answers, which must be ours.
fn theirs(chi: &Character, l: usize) -> [Option<Answer>; 4] {
    let field = chi.field();
    let e = chi.order();
    let q = u64::try_from(chi.field().size()).unwrap_or(u64::MAX);
    let answers = match chi.modulus() {
        None => [
            (q < 200_000_000).then(|| peers::flint(&format!("sum {q} {l}"))),
            (q < 20_000_000).then(|| peers::pari(&format!("tableSum({q}, {e})"))),
            (q < 200_000_000)
                .then(|| peers::c_program("table_walk", &[], &format!("{q} {} {e}", chi.generator()[0]))),
            (q < 200_000).then(|| peers::sage(q, e.get())).flatten(),
        ],
        Some(modulus) => {
            let call =
                format!("extensionSum({}, {modulus:?}, {:?}, {e})", field.characteristic(), chi.generator());
            [None, (q < 5_000_000).then(|| peers::pari(&call)), None, None]
        }
    };
    for (answer, name) in
        answers.iter().zip(PEERS).filter_map(|(answer, name)| Some((answer.as_ref()?, name)))
    {
        let expected = chi.jacobi_sum(1, 1, Convention::OneMinus).unwrap();
        assert_eq!(Cyclotomic::new(e, answer.integers.clone()), expected, "{name} at q = {field}");
    }
    answers
}

/// Prints a table, and returns each row's q and times.
fn table(cases: impl Iterator<Item = (usize, Field)>) -> Vec<(f64, Vec<Option<f64>>)> {
    println!(
        "| e | q | {} | auto / best | {} | best peer / auto |",
        Vec::from_iter(Method::ALL.iter().map(Method::to_string)).join(" | "),
        PEERS.join(" | ")
    );
    println!("|{}", "---|".repeat(Method::ALL.len() + PEERS.len() + 4));
    let row = |(l, field): (usize, Field)| {
        let chi = Character::new(&field, l * l).unwrap();
        let ours = ours(&chi);
        let theirs = theirs(&chi, l);
        let least = |times: &[Option<f64>]| times.iter().flatten().copied().reduce(f64::min);
        let times: Vec<_> =
            ours.iter().copied().chain(theirs.iter().map(|answer| Some(answer.as_ref()?.seconds))).collect();
        let auto = ours[0].unwrap();
        let ours_text =
            Vec::from_iter(ours.iter().map(|time| time.map(show).unwrap_or_default())).join(" | ");
        let theirs_text =
            theirs.map(|answer| answer.map(|answer| answer.to_string()).unwrap_or_default()).join(" | ");
        let lead =
            least(&times[Method::ALL.len()..]).map(|peer| format!("{:.1}", peer / auto)).unwrap_or_default();
        println!(
            "| {} | {field} | {ours_text} | {:.2} | {theirs_text} | {lead} |",
            l * l,
            auto / least(&ours[1..]).unwrap()
        );
        (field.size().to_string().parse().unwrap(), times)
    };
    cases.map(row).collect()
}

pub fn order_49() {
    let starts = [100].into_iter().chain((3..=13).map(|power| 10u64.pow(power)));
    let rows = table(starts.map(|start| (7, Field::new(prime(7, start)).unwrap())));
    let names = Method::ALL.iter().map(Method::to_string).chain(PEERS.map(String::from));
    let series = names.enumerate().skip(1).map(|(at, name)| {
        let points = rows.iter().filter_map(|(q, times)| Some((*q, times[at]?)));
        chart::Series { name, is_peer: at >= Method::ALL.len(), points: points.collect() }
    });
    println!("\nThe plot is {}", chart::draw(series.collect()).display());
}

pub fn other_orders() {
    let cases =
        [3, 5, 11, 13].into_iter().flat_map(|l| [3, 6, 9, 13].map(|power| (l, prime(l, 10u64.pow(power)))));
    table(cases.map(|(l, p)| (l, Field::new(p).unwrap())));
}

pub fn extension_fields() {
    let cases = [
        (3, "7^3"),
        (5, "7^4"),
        (7, "97^2"),
        (11, "3^5"),
        (5, "2^20"),
        (7, "2^21"),
        (7, "1000187^2"),
        (13, "3^39"),
    ];
    table(cases.into_iter().map(|(l, q)| (l, q.parse().unwrap())));
}
