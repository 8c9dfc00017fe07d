//! The cost model: how well `auto` chooses, and rates refitted to this machine.

use crate::measure::{median, once, seconds, show};
use jacobi::internal::estimate;
use jacobi::{BigUint, Character, Convention, Field, Method, Order};
use jacobi_costs::Rates;
use std::sync::LazyLock;

/// A method is timed where its estimate is within this factor of the least, and below `SLOW`.
const CONTENDER: f64 = 8.0;
const SLOW: f64 = 0.6;
/// How strongly a refit holds to the present rates, where the times say little.
const INERTIA: f64 = 0.3;

/// One size of one order. It has several fields, since the Hecke method's time varies among them.
struct Case {
    fields: Vec<Field>,
    order: usize,
    /// `None` for all numbers.
    pair: Option<(usize, usize)>,
    times: Vec<(Method, f64)>,
}

impl Case {
    fn character(&self, field: &Field, method: Method) -> Character {
        Character::new(field, self.order).unwrap().with_method(method)
    }

    fn estimate(&self, method: Method, rates: &Rates) -> Option<f64> {
        estimate(&self.character(&self.fields[0], method), self.pair, rates)
    }

    /// The median over the fields. The generator is the same for all methods, and is left out.
    fn time(&self, method: Method) -> f64 {
        let mut times = Vec::new();
        let mut used = 0.0;
        for field in self.fields.iter().cycle() {
            let chi = self.character(field, method);
            chi.generator();
            let time = match self.pair {
                Some((i, j)) => once(|| chi.jacobi_sum(i, j, Convention::PlusOne).unwrap()).0,
                None => once(|| chi.numbers().unwrap()).0,
            };
            times.push(time);
            used += time;
            if used > SLOW / 4.0 || (times.len() >= 7 && used > 2e-3) {
                break;
            }
        }
        median(times)
    }

    /// The method that these rates choose, and its time over that of the best.
    fn regret(&self, rates: &Rates) -> (Method, f64) {
        let predicted = |method| self.estimate(method, rates).unwrap_or(f64::INFINITY);
        let &(method, time) =
            self.times.iter().min_by(|a, b| predicted(a.0).total_cmp(&predicted(b.0))).unwrap();
        (method, time / self.times.iter().map(|entry| entry.1).fold(f64::INFINITY, f64::min))
    }
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut sizes = Vec::new();
    for order in [3, 5, 9, 16, 25, 37, 49, 64, 81, 97, 98, 121] {
        for bits in [8, 11, 14, 17, 20, 23, 26, 29, 32, 35, 40, 46, 64, 256] {
            let range = BigUint::from(1u8) << bits..=BigUint::from(2u8) << bits;
            sizes.push((order, Field::primes(Order::new(order).unwrap(), range).take(7).collect()));
        }
    }
    let extensions = [
        (9, "7^3"),
        (25, "7^4"),
        (49, "97^2"),
        (25, "2^20"),
        (49, "2^21"),
        (49, "1000187^2"),
        (169, "3^39"),
        (121, "2^110"),
        (21, "1013^12"),
        (18, "1000003^9"),
        (35, "11^30"),
    ];
    sizes.extend(extensions.map(|(order, q)| (order, vec![q.parse().unwrap()])));
    let mut cases = Vec::new();
    for (order, fields) in sizes.into_iter().filter(|size: &(_, Vec<Field>)| !size.1.is_empty()) {
        for pair in [None, Some((1, 1))] {
            let mut case = Case { fields: fields.clone(), order, pair, times: Vec::new() };
            let predicted = |method| case.estimate(method, &Rates::default()).unwrap_or(f64::INFINITY);
            let bound = SLOW.min(CONTENDER * predicted(Method::Auto));
            let contenders = Method::ALL[1..].iter().filter(|&&method| predicted(method) < bound);
            case.times = contenders.map(|&method| (method, case.time(method))).collect();
            cases.extend(Some(case).filter(|case| !case.times.is_empty()));
        }
    }
    cases
});

fn report(rates: &Rates) {
    let mut regrets: Vec<_> = CASES.iter().map(|case| (case.regret(rates), case)).collect();
    regrets.sort_by(|a, b| b.0.1.total_cmp(&a.0.1));
    let within = regrets.iter().filter(|regret| regret.0.1 <= 1.3).count();
    println!("{within} of {} choices are within 1.3 times the best. The worst:", regrets.len());
    for ((method, ratio), case) in regrets.iter().take(8) {
        let entry = |&(method, time): &(Method, f64)| {
            format!("{method} {} (estimated {})", show(time), show(case.estimate(method, rates).unwrap()))
        };
        let times: Vec<_> = case.times.iter().map(entry).collect();
        let goal = if case.pair.is_some() { "one sum" } else { "all numbers" };
        println!(
            "{ratio:.2} by {method}: {goal} of order {} at {:.30}: {}",
            case.order,
            case.fields[0].to_string(),
            times.join(", ")
        );
    }
}

pub fn choices() {
    report(&Rates::default());
}

/// Coordinate descent on the squared logarithms of the errors.
pub fn refit() {
    let loss = |rates: &Rates| -> f64 {
        let errors = CASES.iter().flat_map(|case| {
            case.times.iter().map(move |&(method, time)| case.estimate(method, rates).unwrap_or(1e9) / time)
        });
        let mut present = Rates::default();
        let mut fitted = rates.clone();
        let changes =
            present.entries().into_iter().zip(fitted.entries()).map(|(a, b)| (*a.1 / *b.1).ln().powi(2));
        errors.map(|ratio| ratio.ln().powi(2)).sum::<f64>() + INERTIA * changes.sum::<f64>()
    };
    let mut rates = Rates::default();
    let mut least = loss(&rates);
    for step in [1.5f64, 1.5, 1.2, 1.2, 1.2, 1.07, 1.07, 1.07] {
        for (at, factor) in (0..rates.entries().len()).flat_map(|at| [(at, step), (at, step.recip())]) {
            loop {
                let mut trial = rates.clone();
                *trial.entries()[at].1 *= factor;
                let loss = loss(&trial);
                if loss >= least {
                    break;
                }
                (rates, least) = (trial, loss);
            }
        }
    }
    refit_uses(&mut rates);
    println!("For jacobi-costs/src/rates.rs:");
    rates.entries().iter().for_each(|(name, value)| println!("    {name} = {value:.1e};"));
    report(&rates);
}

/// The rates outside the methods, each from one job that it dominates.
fn refit_uses(rates: &mut Rates) {
    /// The theta series has this many terms for each √p.
    const THETA_TERMS: f64 = 2.6;
    let p = 1_000_000_000_039u64;
    let chi = Character::new(&Field::new(p).unwrap(), 2).unwrap();
    rates.theta_term = seconds(|| jacobi_uses::gauss_sum(&chi, 1, 10)) / (THETA_TERMS * (p as f64).sqrt());

    let n = BigUint::from(10u8).pow(200) + 357u16;
    let prover = jacobi_primality::Prover::new();
    let ratio = seconds(|| prover.prove(n.clone()).unwrap()) / prover.estimated_time(&n).as_secs_f64();
    rates
        .entries()
        .into_iter()
        .filter(|entry| entry.0.starts_with("proof"))
        .for_each(|entry| *entry.1 *= ratio);
}
