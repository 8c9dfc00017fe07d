//! A Jacobi sum mod μ, from the indices of cyclotomic units. This makes it short enough to find in a large dimension.
//!
//! For a prime l, let μ be l at order e = l, and l(1 − ζ^l)³ at order l². Mod μ, the sum −J(𝔭) is a character of the
//! ideal 𝔭 whose order divides e. By Kummer theory it depends only on the indices of ζ and of the 1 − ζ^a at 𝔭. So
//! if that vector of indices is Σ xᵢ times the vectors of small primes 𝔯ᵢ, then J(𝔭) ≡ ± Π J(𝔯ᵢ)^xᵢ.
//!
//! The congruence only guides the search, and no result rests on it. Residues mod e ≤ 2^12 fit a word, with their
//! products and with sums of e products.

use crate::integers::divisors::{inverse, prime_factors, units};
use crate::integers::{is_word_prime, least_primitive_root};
use crate::methods::common::subfield::Subfield;
use crate::numbers::pairs::Pair;
use crate::work::checkpoint;
use crate::{Cyclotomic, Order};
use num_bigint::BigInt;
use num_integer::Integer;

/// One or two small fields give every vector. So many show that the theory does not apply.
const MAX_FIELDS: usize = 12;

/// The prime l ≥ 5, if the order is l or l².
pub(super) fn prime_of(e: usize) -> Option<usize> {
    prime_factors(e).next().filter(|&l| l >= 5 && (e == l || e == l * l))
}

/// The indices of z and of 1 − z^a for 0 < a < e/2, in a prime field.
fn indices(subfield: &Subfield) -> Option<Vec<usize>> {
    let (e, p) = (subfield.order.get(), &subfield.p);
    let (k, powers) = (p / e, &subfield.constants);
    let index = |a: usize| {
        checkpoint();
        let symbol = (p + 1u8 - &powers[a]).modpow(&k, p);
        powers.iter().position(|power| *power == symbol)
    };
    [usize::try_from(&k % e).ok()].into_iter().chain((1..=e / 2).map(index)).collect()
}

/// The same vector, and the unreduced one-minus sum, for each prime above a small r ≡ 1 mod e.
fn small_primes(r: usize, e: usize, (i, j): Pair) -> impl Iterator<Item = (Vec<usize>, Vec<usize>)> {
    let g = least_primitive_root(r as u64) as usize;
    let powers: Vec<_> = std::iter::successors(Some(1), |power| Some(power * g % r)).take(r - 1).collect();
    let mut index = vec![0; r];
    powers.iter().enumerate().for_each(|(t, &power)| index[power] = t % e);
    let k = r / e;
    // At the prime with ζ ≡ z^t, each index is divided by t.
    units(e).map(move |t| {
        let scale = inverse(t, e).unwrap_or(1);
        let of_units = (1..=e / 2).map(|a| index[r + 1 - powers[a * t % e * k]] * scale % e);
        let mut sum = vec![0; e];
        (2..r).for_each(|v| sum[(i * index[v] + j * index[r + 1 - v]) * scale % e] += 1);
        (
            [k % e].into_iter().chain(of_units).collect(),
            sum.into_iter().map(|count: usize| count % e).collect(),
        )
    })
}

/// The x with Σ x · vector = target mod a prime power e, by elimination with pivots of least valuation.
fn solve(vectors: &[Vec<usize>], target: &[usize], e: usize) -> Option<Vec<usize>> {
    let (width, count) = (target.len(), vectors.len());
    // Each row goes on with its weights on the vectors.
    let extended = |vector: &[usize], own: usize| {
        vector.iter().copied().chain((0..count).map(|at| usize::from(at == own))).collect()
    };
    let mut rows: Vec<Vec<usize>> =
        vectors.iter().zip(0..).map(|(vector, own)| extended(vector, own)).collect();
    let mut rest: Vec<usize> = extended(target, count);
    loop {
        checkpoint();
        let mut entries = (0..rows.len())
            .flat_map(|row| (0..width).map(move |column| (row, column)))
            .filter(|&(row, column)| rows[row][column] != 0);
        let unit = entries.clone().find(|&(row, column)| rows[row][column].gcd(&e) == 1);
        // At the orders l and l², all other entries have one valuation.
        let Some((row, column)) = unit.or_else(|| entries.next()) else { break };
        let pivot = rows.swap_remove(row);
        let common = pivot[column].gcd(&e);
        let scale = inverse(pivot[column] / common, e)?;
        for row in rows.iter_mut().chain([&mut rest]) {
            let factor = e - row[column] / common * scale % e;
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = (*x + factor * y) % e);
        }
    }
    rest[..width].iter().all(|&x| x == 0).then(|| rest[width..].iter().map(|x| (e - x) % e).collect())
}

/// The product mod e and mod x^e − 1.
fn times(a: &[usize], b: &[usize]) -> Vec<usize> {
    let e = a.len();
    let mut product = vec![0; 2 * e];
    a.iter()
        .enumerate()
        .for_each(|(at, x)| product[at..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y));
    (0..e).map(|at| (product[at] + product[at + e]) % e).collect()
}

/// A number that is ± J(i,j) mod μ.
fn residue(subfield: &Subfield, pair: Pair) -> Option<Cyclotomic> {
    let e = subfield.order.get();
    let target = indices(subfield)?;
    let (mut vectors, mut sums) = (Vec::new(), Vec::new());
    let exponents =
        (1..).map(|k| k * e + 1).filter(|&r| is_word_prime(r as u64)).take(MAX_FIELDS).find_map(|r| {
            for (vector, sum) in small_primes(r, e, pair) {
                vectors.push(vector);
                sums.push(sum);
            }
            solve(&vectors, &target, e)
        })?;
    let mut product: Vec<_> = (0..e).map(|t| usize::from(t == 0)).collect();
    for bit in (0..=e.ilog2()).rev() {
        checkpoint();
        let factors = sums.iter().zip(&exponents).filter(|(_, x)| *x >> bit & 1 == 1);
        product = factors.fold(times(&product, &product), |product, (sum, _)| times(&product, sum));
    }
    Some(Cyclotomic::new(subfield.order, product))
}

fn modulus(order: Order, l: usize) -> Cyclotomic {
    let cube = (1u8 - Cyclotomic::zeta(order, l)).pow(if order.get() == l { 0 } else { 3 });
    cube * l
}

/// A basis of Z·J + μZ[ζ], in a prime field, for a pair of the full level. `None` if the order has no μ.
pub(super) fn sublattice(subfield: &Subfield, pair: Pair) -> Option<Vec<Vec<BigInt>>> {
    let (order, e) = (subfield.order, subfield.order.get());
    let (l, whole) = (prime_of(e)?, Cyclotomic::new(order, [e]));
    let mu = modulus(order, l);
    // J/μ has the order e mod Z[ζ], so some multiple of it has a coefficient 1/e. That replaces a vector of μZ[ζ].
    let numerator = (residue(subfield, pair)? * whole.exact_div(&mu).ok()?).modulo(e).ok()?;
    let (place, scale) =
        numerator.coefficients().iter().enumerate().find_map(|(at, c)| Some((at, c.modinv(&e.into())?)))?;
    let centred = numerator.coefficients().iter().map(|c| (c * &scale + e / 2) % e - e / 2);
    let multiple = (Cyclotomic::new(order, centred) * &mu).exact_div(&whole).ok()?;
    let row = |at: usize| if at == place { multiple.clone() } else { Cyclotomic::zeta(order, at) * &mu };
    Some((0..order.degree()).map(|at| row(at).coefficients().to_vec()).collect())
}

#[test]
fn the_congruence_holds_for_the_definition() {
    use crate::{Character, Convention, Field, Method};
    for e in [5, 7, 11, 23, 25, 49, 121] {
        let fields =
            (40..3000).filter_map(|k| Field::new(k * e + 1).ok()).filter(|field| field.degree() == 1);
        for (field, pair) in fields.take(5).zip([(1, 1), (1, 2), (2, 1)].into_iter().cycle()) {
            let chi = Character::new(&field, e).unwrap().with_method(Method::Count);
            let subfield = Subfield::new(&chi.model);
            let sum = chi.jacobi_sum_pair(pair.0, pair.1, Convention::OneMinus).unwrap();
            let guess = residue(&subfield, pair).unwrap();
            let mu = modulus(chi.order(), prime_of(e).unwrap());
            assert!(
                [&sum - &guess, &sum + &guess].iter().any(|difference| difference.exact_div(&mu).is_ok()),
                "{e} {field}"
            );
        }
    }
}
