//! The linear relations among the minimal cyclotomic numbers, which are one from each class of equal numbers.
//!
//! Given q and the sums of the rows, the numbers and the sums with |J| = √q determine each other linearly. By Weil
//! each such −J(i,j) is a Hecke character of the prime ideal, and by Dedekind distinct characters are linearly
//! independent. So each further relation comes from two sums that are equal, up to a fixed sign, in every field
//! of the parity. That happens at order 8, for example, where χ(16) is always 1.

use super::{characters, check, index_of_minus_one, proper_pairs, words};
use crate::error::{Result, refuse};
use jacobi::integers::units;
use jacobi::{Class, Convention, Cyclotomic, Order, Parity, Progress};
use num_integer::Integer;

/// Two sums count as equal if they are so in this many prime fields. The quotient of two that generate one ideal
/// is a character of finite order, which is 1 at no more than half of all primes unless it is trivial.
const FIELDS: usize = 64;
/// Independence is decided mod this prime, whose products fit a word, and is checked by a count of the sums.
const PRIME: i64 = (1 << 31) - 1;

/// A linear relation among the cyclotomic numbers (a,b) of order e, in a field of size q.
///
/// It says that Σ weight · (a,b) = `k` · (q−1)/e + `constant`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation {
    /// Each class (a,b) that occurs, with its weight.
    pub weights: Vec<((usize, usize), i64)>,
    /// The weight of (q−1)/e. It is 1 if the relation gives the sum of a row of the matrix, and 0 otherwise.
    pub k: i64,
    /// The constant term.
    pub constant: i64,
}

/// A basis of the linear relations that the cyclotomic numbers of one order satisfy in every field of one
/// parity.
///
/// The relations are written in the minimal numbers, which are one from each class of equal numbers.
///
/// The relations that give the sums of the rows come first. No others were found at the orders l² and 2l²
/// that were tried, where l is an odd prime. Any other relation rests on two Jacobi sums that agree in the
/// first 64 prime fields of the parity, which is evidence but not a proof.
///
/// ```
/// use jacobi::{Order, Parity};
/// let found = jacobi_uses::formulas::Relations::new(Order::new(9)?, Parity::Even)?;
/// assert_eq!((found.relations.len(), found.independent), (5, 14));
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relations {
    /// The relations, none of which follows from the others.
    pub relations: Vec<Relation>,
    /// How many of the minimal numbers are linearly independent, once the size of the field is given.
    pub independent: usize,
}

/// The sum of class `later` is `sign` times the conjugate by `unit` of the sum of class `earlier`.
#[derive(Clone, Copy)]
struct Equality {
    later: usize,
    earlier: usize,
    unit: usize,
    sign: i64,
}

impl Relations {
    /// Finds the relations for the fields of this parity. The order is at most
    /// [`MAX_ORDER`](super::MAX_ORDER).
    pub fn new(order: Order, parity: Parity) -> Result<Self> {
        check(order, parity)?;
        Progress::run(None, |progress| Self::find(order, parity, progress))
    }

    fn find(order: Order, parity: Parity, progress: Progress) -> Result<Self> {
        let e = order.get();
        let classes: Vec<_> = jacobi::classes(order, parity)?.collect();
        let pairs = proper_pairs(order);
        let equalities = equalities(order, parity, &pairs, progress.part(0.5))?;
        let mut basis = Basis { classes: &classes, reduced: Vec::new(), relations: Vec::new() };
        for row in 0..=e / 2 {
            let weight =
                |class: &Class| class.members().iter().filter(|member| member.0 == row).count() as i64;
            basis.offer(
                classes.iter().map(weight).collect(),
                1,
                -i64::from(row == index_of_minus_one(order, parity)),
            );
        }
        let powers: Vec<_> =
            (0..e).map(|t| sparse(words(Cyclotomic::zeta(order, t).coefficients()))).collect();
        let mut independent = 0;
        for (at, &(i, j)) in pairs.iter().enumerate() {
            let own: Vec<_> = equalities.iter().filter(|equality| equality.later == at).collect();
            progress.advance(0.5 / pairs.len() as f64);
            // A sum that is an earlier one adds nothing. Any other adds its distinct conjugates.
            let repeats = own.iter().find(|equality| equality.earlier < at);
            independent += if repeats.is_some() { 0 } else { order.degree() / own.len() };
            for equality in repeats.map_or(&own[..], std::slice::from_ref) {
                let (s, t) = pairs[equality.earlier];
                if (equality.earlier, equality.unit) == (at, 1) {
                    continue;
                }
                let mut rows = vec![vec![0; classes.len()]; order.degree()];
                for (column, class) in classes.iter().enumerate() {
                    for (a, b) in class.members() {
                        let sides = [(a * i + b * j, 1), ((a * s + b * t) * equality.unit, -equality.sign)];
                        for (power, sign) in sides {
                            powers[power % e].iter().for_each(|&(row, c)| rows[row][column] += sign * c);
                        }
                    }
                }
                rows.into_iter().for_each(|row| basis.offer(row, 0, 0));
            }
        }
        if basis.relations.len() + independent != classes.len() {
            refuse!(Unverified, "the relations do not match the count of the sums: report this bug");
        }
        Ok(Self { relations: basis.relations, independent })
    }
}

/// The equalities among the conjugates of these plus-one sums, with each sum's own among them.
fn equalities(
    order: Order,
    parity: Parity,
    pairs: &[(usize, usize)],
    progress: Progress,
) -> Result<Vec<Equality>> {
    let mut found = Vec::new();
    for (turn, chi) in characters(order, parity).take(FIELDS).enumerate() {
        let numbers = progress.part(1.0 / FIELDS as f64).within(|| chi.numbers())?;
        let sums: Vec<_> =
            pairs.iter().map(|&(i, j)| numbers.jacobi_sum_pair(i, j, Convention::PlusOne)).collect();
        if turn == 0 {
            for (earlier, sum) in sums.iter().enumerate() {
                for (unit, image) in units(order.get()).zip(sum.conjugates()) {
                    for (sign, image) in [(-1, -&image), (1, image)] {
                        let later = (earlier..sums.len()).filter(|&later| sums[later] == image);
                        found.extend(later.map(|later| Equality { later, earlier, unit, sign }));
                    }
                }
            }
        }
        found.retain(|at| {
            sums[at.earlier].galois(at.unit).is_ok_and(|image| image * at.sign == sums[at.later])
        });
    }
    Ok(found)
}

/// The entries that are not 0, each with its place.
fn sparse(entries: impl IntoIterator<Item = i64>) -> Vec<(usize, i64)> {
    entries.into_iter().enumerate().filter(|entry| entry.1 != 0).collect()
}

struct Basis<'a> {
    classes: &'a [Class],
    /// The relations in echelon form mod the prime, each with the column of its leading 1.
    reduced: Vec<(usize, Vec<(usize, i64)>)>,
    relations: Vec<Relation>,
}

impl Basis<'_> {
    /// Keeps a relation unless it follows from those before.
    fn offer(&mut self, weights: Vec<i64>, k: i64, constant: i64) {
        if weights.iter().all(|&weight| weight == 0) {
            return;
        }
        let mut rest: Vec<_> = weights.iter().map(|weight| weight.rem_euclid(PRIME)).collect();
        for (column, row) in &self.reduced {
            let factor = PRIME - rest[*column];
            if factor != PRIME {
                row.iter().for_each(|&(at, y)| rest[at] = (rest[at] + factor * y) % PRIME);
            }
        }
        let Some(column) = rest.iter().position(|&x| x != 0) else { return };
        let inverse = rest[column].extended_gcd(&PRIME).x.rem_euclid(PRIME);
        self.reduced.push((column, sparse(rest.into_iter().map(|x| x * inverse % PRIME))));
        let common = weights.iter().fold(k, |common, weight| common.gcd(weight));
        let terms = self.classes.iter().zip(weights).filter(|term| term.1 != 0);
        let weights = terms.map(|(class, weight)| (class.representative(), weight / common)).collect();
        self.relations.push(Relation { weights, k, constant });
    }
}
