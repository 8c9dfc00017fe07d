//! The factor of the L-polynomial that one class of pairs gives, and products of such factors.

use crate::error::{Result, error};
use crate::power_sums::from_power_sums;
use jacobi::Progress;
use jacobi::{BigInt, Cyclotomic};
use jacobi_costs::RATES;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::cmp::Reverse;

/// The L-polynomial is held twice at the peak, and printing it takes as much again.
pub(super) const POLYNOMIAL_COPIES: f64 = 4.0;

/// The time of [`factor`] in degree n, for an eigenvalue of F_(q^d) where q has this many bits.
pub(super) fn seconds(n: usize, d: usize, bits: f64) -> f64 {
    let count = (n / d) as f64;
    let size = d as f64 * bits / 2.0;
    let steps = count.sqrt();
    let powers = RATES.product(size, size * steps / 2.0) + RATES.product(size * steps, size * count / 2.0);
    (n * n) as f64 * steps * powers + count * count * RATES.product(size * count / 3.0, size * count / 3.0)
}

/// The coefficients of Π (1 − πX) over the conjugates of the eigenvalue π. The conjugates come in sets of d
/// equal ones, and the product takes one from each set.
///
/// The power sums are the traces Tr(π^a · π^b) for short steps a and long steps b, and Newton's
/// identities turn them into coefficients. Each division must be exact.
pub(super) fn factor(eigenvalue: &Cyclotomic, d: usize, progress: Progress) -> Result<Vec<BigInt>> {
    let order = eigenvalue.order();
    let count = eigenvalue.order().degree() / d;
    // A long step costs more, so there are fewer of them.
    let stride = (2 * count).isqrt().min(count);
    let mut power = eigenvalue.clone();
    let mut short = vec![power.traces()];
    for _ in 1..stride {
        power *= eigenvalue;
        short.push(power.traces());
        progress.advance(0.2 / stride as f64);
    }
    let mut sums = Vec::new();
    let mut long = Cyclotomic::zeta(order, 0);
    loop {
        for traces in short.iter().take(count - sums.len()) {
            let terms = long.coefficients().iter().zip(traces[..1].iter().chain(traces.iter().rev()));
            let (sum, rest) = terms.map(|(c, trace)| c * trace).sum::<BigInt>().div_rem(&d.into());
            sums.push(rest.is_zero().then_some(sum).ok_or_else(not_integral)?);
            progress.advance(0.6 / count as f64);
        }
        if sums.len() == count {
            break;
        }
        long *= &power;
    }
    let mut coefficients = from_power_sums(&sums, progress.part(0.2)).ok_or_else(not_integral)?;
    coefficients.reverse();
    Ok(coefficients)
}

fn not_integral() -> jacobi::Error {
    error!(Unverified, "the L-polynomial is not integral: report this bug")
}

/// The polynomial times the factor at X = T^d, cut to at most `length` coefficients.
pub(super) fn multiply(
    polynomial: &[BigInt],
    factor: &[BigInt],
    d: usize,
    length: usize,
    progress: Progress,
) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; length.min(polynomial.len() + (factor.len() - 1) * d)];
    for (at, c) in factor.iter().enumerate() {
        product.iter_mut().skip(at * d).zip(polynomial).for_each(|(sum, other)| *sum += c * other);
        progress.advance(1.0 / factor.len() as f64);
    }
    product
}

/// The time of [`product_of_powers`] over that of multiplying by one factor at a time. The factors have the degree n,
/// their product has the given degree, and that of the distinct ones is at most `distinct`.
pub(super) fn share_of_powers(distinct: usize, degree: usize, n: usize) -> f64 {
    ((distinct as f64).powi(2) / (degree * n) as f64).min(1.0)
}

/// The first `length` coefficients of the product P of factors f(T^d), each given as ((f, d), its exponent).
///
/// Let Q be the product of the distinct factors. Then P′/P = R/Q for a polynomial R, and Q P′ = R P gives each coefficient
/// of P from the deg Q before it. The time of that grows with the square of deg Q, so only the factors with the highest
/// exponents go into it, and the others follow one by one.
pub(super) fn product_of_powers(
    powers: impl IntoIterator<Item = ((Vec<BigInt>, usize), usize)>,
    length: usize,
    progress: Progress,
) -> Result<Vec<BigInt>> {
    let mut powers = Vec::from_iter(powers);
    powers.sort_by_key(|power| Reverse(power.1));
    let whole = |a: &[BigInt], factor: &[BigInt], d| multiply(a, factor, d, usize::MAX, Progress::SILENT);
    // `r` holds T·R.
    let (mut q, mut r) = (vec![BigInt::one()], vec![BigInt::ZERO]);
    let (mut degree, mut others) = (0, Vec::new());
    for ((factor, d), count) in &powers {
        let added = (factor.len() - 1) * d;
        if count * added <= 2 * q.len() + added {
            others.extend(std::iter::repeat_n((factor, *d), *count));
            continue;
        }
        let slope: Vec<_> = factor.iter().enumerate().map(|(t, c)| c * (t * d * count)).collect();
        r = whole(&r, factor, *d).into_iter().zip(whole(&q, &slope, *d)).map(|(a, b)| a + b).collect();
        q = whole(&q, factor, *d);
        degree += count * added;
    }
    let share = progress.part(1.0 / (q.len() + others.len()) as f64);
    let steps = length.min(degree + 1);
    let mut product = vec![BigInt::one()];
    for n in 1..steps {
        let terms = (1..q.len().min(n + 1)).map(|j| (&r[j] - &q[j] * (n - j)) * &product[n - j]);
        let (coefficient, rest) = terms.sum::<BigInt>().div_rem(&n.into());
        product.push(rest.is_zero().then_some(coefficient).ok_or_else(not_integral)?);
        share.advance(q.len() as f64 / steps as f64);
    }
    Ok(others.into_iter().fold(product, |product, (factor, d)| multiply(&product, factor, d, length, share)))
}

#[test]
fn the_recurrence_equals_one_factor_at_a_time() {
    let factor = |tail: &[i64]| Vec::from_iter([1].iter().chain(tail).map(|&c| BigInt::from(c)));
    let factors = [(factor(&[-3, 7]), 1), (factor(&[5]), 3), (factor(&[0, -2, 11]), 2), (factor(&[-1]), 1)];
    for counts in [[1, 1, 1, 1], [40, 30, 20, 50], [9, 1, 0, 2], [0; 4]] {
        for length in [1, 2, 25, 1000] {
            let powers = factors.iter().cloned().zip(counts);
            let plain = powers
                .clone()
                .flat_map(|(factor, count)| vec![factor; count])
                .fold(vec![BigInt::one()], |product, (factor, d)| {
                    multiply(&product, &factor, d, length, Progress::SILENT)
                });
            assert_eq!(product_of_powers(powers, length, Progress::SILENT).unwrap(), plain, "{counts:?}");
        }
    }
}
