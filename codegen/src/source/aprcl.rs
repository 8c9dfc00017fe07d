//! What the templates of `--aprcl` are given: the tables of Cohen and Lenstra's test for one t.

use super::prover;
use super::values::{list, object, value};
use crate::Error;
use crate::error::error;
use jacobi_runtime::integers::{inverse, prime_part, word_prime_divisors};
use jacobi_runtime::kernels::Karatsuba;
use jacobi_runtime::{Character, Convention, Field, Order};
use tera::Context;

/// The test of 3,000 digits needs no larger t.
const MAX_T_BITS: u32 = 36;
/// The largest power of a prime in t, which is the largest order.
const MAX_ORDER: u64 = 64;
/// A reduction mod N costs about as much as this many squarings of a coefficient.
const SQUARINGS_PER_REDUCTION: usize = 2;

/// Each prime p of t with each of its powers that divides t, by ascending power. Refuses a t that is too large.
pub(super) fn orders(t: u64) -> Result<Vec<(u64, usize)>, Error> {
    if t > 1 << MAX_T_BITS {
        return Err(error!(
            Limit,
            "t is too large: the limit is 2^{MAX_T_BITS}, which is enough for 3,000 digits"
        ));
    }
    if t == 0 || t % 2 == 1 {
        return Err(error!(
            Invalid,
            "t must be even and above 0, not {t}: choose one with many divisors, such as 5040"
        ));
    }
    let primes = word_prime_divisors(t);
    if let Some(power) = primes.iter().map(|&p| prime_part(t, p)).find(|&power| power > MAX_ORDER) {
        return Err(error!(
            Limit,
            "the factor {power} of t is too large: the limit on a prime power is {MAX_ORDER}"
        ));
    }
    let power_of = |e: u64| {
        primes.iter().find(|&&p| prime_part(e, p) == e && t.is_multiple_of(e)).map(|&p| (p, e as usize))
    };
    Ok((2..=MAX_ORDER).filter_map(power_of).collect())
}

/// The pairs (i,j) of the one-minus sums that the congruence of an order takes.
fn indices(p: u64, e: usize) -> Vec<(usize, usize)> {
    if p == 2 && e >= 8 { vec![(1, 1), (2, 1), (3 * e / 8, e / 8)] } else { vec![(1, 1)] }
}

pub(super) fn of(t: u64, command: &str) -> Result<Context, Error> {
    let orders = orders(t)?;
    let cost = |e| {
        let order = Order::new(e)?;
        Ok(Karatsuba::new(order)?.multiplications() + SQUARINGS_PER_REDUCTION * order.degree())
    };
    let costs = orders.iter().map(|&(_, e)| cost(e)).collect::<Result<Vec<_>, Error>>()?;
    let orders_of = |q: u64| {
        (0..orders.len())
            .filter(|&at| prime_part(q - 1, orders[at].0) == orders[at].1 as u64)
            .collect::<Vec<_>>()
    };
    let mut primes = prover::primes(t);
    let cost_of = |q: u64| orders_of(q).into_iter().map(|at| costs[at]).sum::<usize>();
    // The cost of a prime over its bits, in integers, so that every machine gives the same order.
    primes.sort_by_cached_key(|&q| ((cost_of(q) << 20) / prover::logarithm(q) as usize, q));

    let (mut prime_rows, mut pairs, mut sums) = (Vec::new(), Vec::new(), Vec::new());
    for &q in &primes {
        prime_rows.push([q, cost_of(q) as u64, pairs.len() as u64, orders_of(q).len() as u64]);
        for (p, e) in orders_of(q).into_iter().map(|at| orders[at]) {
            pairs.push([q, p, e as u64, sums.len() as u64]);
            for sum in
                Character::new(&Field::new(q)?, e)?.jacobi_sum_pairs(&indices(p, e), Convention::OneMinus)?
            {
                // No coefficient is above 4√q, which is below 2^21.
                sums.extend(
                    sum.coefficients().iter().map(|c| i32::try_from(c).expect("a coefficient is small")),
                );
            }
        }
    }
    let s = prover::modulus(t);
    // An extra pair may have the order 4, whatever t is.
    let all_orders = || orders.iter().copied().chain([(2, 4)]);
    let max_sums = all_orders().map(|(p, e)| indices(p, e).len() * (e - e / p as usize)).max();
    let order = |&(p, e): &(u64, usize)| {
        let exponent = |x: usize| inverse(x, e).filter(|_| p != 2 || matches!(x % 8, 1 | 3)).unwrap_or(0);
        object! { order: e, p: p, sum_count: indices(p, e).len(), exponents: Vec::from_iter((0..e).map(exponent)) }
    };
    let mut context = Context::new();
    for (key, value) in [
        ("command", value(&command)),
        ("name", value(&format!("aprcl{t}"))),
        ("NAME", value(&format!("APRCL{t}"))),
        ("t", value(&t)),
        ("s", value(&s.to_string())),
        (
            "s_lines",
            value(&Vec::from_iter(
                s.to_string().as_bytes().chunks(90).map(|line| String::from_utf8_lossy(line).into_owned()),
            )),
        ),
        ("digits", value(&(s.pow(2).to_string().len() - 1))),
        ("orders", value(&list(&orders, order))),
        ("max_order", value(&all_orders().map(|(_, e)| e).max())),
        ("max_sums", value(&max_sums)),
        ("primes", value(&prime_rows)),
        ("pairs", value(&pairs)),
        ("sums", value(&sums)),
    ] {
        context.insert_value(key, value);
    }
    let degree = all_orders().map(|(p, e)| e - e / p as usize).fold(0, usize::max);
    prover::add(&mut context, t, &Vec::from_iter(prime_rows.iter().map(|row| (row[0], row[1]))), degree);
    Ok(context)
}
