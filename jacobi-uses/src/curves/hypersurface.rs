//! The zeta function of a smooth diagonal hypersurface Σ cᵢ xᵢ^d = 0 in n unknowns.
//!
//! Take the tuples of n non-zero aᵢ mod d whose sum is 0. By Weil, each orbit of them under q, of length f, gives
//! the factor 1 − αT^f, where α = Π χ^−aᵢ(cᵢ) · (−1)^(n−1) J(a₁, …, aₙ) over F_(q^f).

use super::equation::{Equation, NAMES};
use super::factors;
use super::term::Term;
use super::twisted::{LeastSums, Twist};
use crate::error::{Result, error, refuse};
use crate::multiple_sums::Chain;
use jacobi::expression::brief;
use jacobi::integers::{divisors, frobenius_orbit, units};
use jacobi::{BigInt, BigUint, Cyclotomic, Field, FieldElement, Order, Parity, Progress};
use jacobi_costs::RATES;
use jacobi_costs::limits::{check_memory, check_time};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

const FIX: &str = "choose a smaller degree, fewer unknowns or a smaller field";

/// The zeta function of a smooth projective hypersurface of dimension w over the field F_q.
///
/// It is P(T)^((−1)^(w+1)) / ((1 − T)(1 − qT) ⋯ (1 − q^w T)), and only the polynomial P is stored.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HypersurfaceZeta {
    /// The dimension w, which is the number of unknowns minus 2.
    pub dimension: usize,
    /// The coefficients of P, the factor of the primitive middle cohomology, from the constant 1 upwards.
    pub polynomial: Vec<BigInt>,
    /// The number of projective points over F_q.
    pub points: BigUint,
}

impl HypersurfaceZeta {
    /// Adds the number of points, unless that would be negative.
    pub(super) fn of(polynomial: Vec<BigInt>, dimension: usize, q: &BigUint) -> Option<Self> {
        let trace = -polynomial.get(1).cloned().unwrap_or_default();
        let linear = BigInt::from((q.pow(dimension as u32 + 1) - 1u8) / (q - 1u8));
        let points = (linear + if dimension.is_multiple_of(2) { trace } else { -trace }).to_biguint()?;
        Some(Self { dimension, polynomial, points })
    }
}

/// All that is known before any sum is computed.
pub(super) struct Plan<'a> {
    twist: Twist<'a>,
    levels: Vec<Level>,
    /// For each level, the times of its sums, of its factors, and of multiplying by those.
    times: Vec<[f64; 3]>,
    /// The degree of P.
    degree: usize,
}

/// The tuples of one exact order, up to multiplying by a unit.
struct Level {
    order: Order,
    /// The length f of their orbits under q.
    orbit: usize,
    tuples: Vec<Vec<usize>>,
    /// The sum of each tuple in the least field, by its sorted entries.
    chains: BTreeMap<Vec<usize>, Chain>,
    /// The pairs of all those chains, sorted.
    pairs: Vec<(usize, usize)>,
    /// The time of their sums.
    seconds: f64,
}

impl Equation {
    /// Computes the zeta function of the projective hypersurface Σ cᵢ xᵢ^d = 0, which may have up to 256
    /// unknowns.
    ///
    /// The characteristic must divide neither the degree d nor a coefficient cᵢ. Each factor of the result is
    /// checked against its functional equation.
    ///
    /// ```
    /// let quadric: jacobi_uses::Equation = "w^2 + x^2 + y^2 + 3*z^2 = 0".parse()?;
    /// let zeta = quadric.hypersurface_zeta(&jacobi::Field::new(7)?)?;
    /// assert_eq!((zeta.dimension, zeta.polynomial, zeta.points), (2, vec![1.into(), 7.into()], 50u8.into()));
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    pub fn hypersurface_zeta(&self, field: &Field) -> Result<HypersurfaceZeta> {
        let Plan { twist, levels, times, degree } = self.hypersurface_plan(field)?;
        let (q, dimension) = (field.size(), twist.coefficients.len() - 2);
        let seconds: f64 = times.iter().flatten().sum();

        let weight = BigInt::from(q.pow(dimension as u32));
        let mut is_negative = false;
        let polynomial = Progress::run(None, |progress| {
            let mut counts = BTreeMap::new();
            for (level, [sums, factoring, _]) in levels.iter().zip(&times) {
                let share = progress.part(factoring / seconds / level.tuples.len() as f64);
                for (eigenvalue, count) in level.eigenvalues(&twist, progress.part(sums / seconds))? {
                    let factor = factors::factor(&eigenvalue, level.orbit, share.part(count as f64))?;
                    is_negative ^=
                        is_antisymmetric(&factor, &weight.pow(level.orbit as u32))? && count % 2 == 1;
                    *counts.entry((factor, level.orbit)).or_insert(0) += count;
                }
            }
            let products: f64 = times.iter().map(|time| time[2]).sum();
            factors::product_of_powers(counts, degree / 2 + 1, progress.part(products / seconds))
        })?;
        let polynomial = completed(polynomial, degree, dimension, q, is_negative);
        HypersurfaceZeta::of(polynomial, dimension, q)
            .ok_or_else(|| error!(Unverified, "a count is negative: report this bug"))
    }

    /// Refuses work that is past the limits.
    pub(super) fn hypersurface_plan<'a>(&self, field: &'a Field) -> Result<Plan<'a>> {
        let (d, coefficients) = self.diagonal_form(field)?;
        let (n, q) = (coefficients.len(), field.size());
        let dimension = n - 2;
        // The bits of one eigenvalue, and about the number of them.
        let bits = (dimension.max(1) as u64 * q.bits()) as f64 / 2.0;
        let size = ((d - 1) as f64).powi(n as i32) / d as f64;
        let work = format!("the zeta function of degree {d} in {n} unknowns with q = {}", brief(field));
        check_memory(factors::POLYNOMIAL_COPIES * size * size * bits / 16.0, &work, FIX)?;
        let twist = Twist { field, method: self.method, coefficients };
        let levels =
            divisors(d).skip(1).map(|level| Level::new(&twist, level)).collect::<Result<Vec<_>>>()?;
        let degree: usize = levels.iter().map(|level| level.tuples.len() * level.order.degree()).sum();
        // Tuples with the same entries have the same factor, but for a root of unity from unequal coefficients.
        let is_fermat = twist.coefficients.windows(2).all(|pair| pair[0] == pair[1]);
        let turns = |level: &Level| if is_fermat { 1 } else { level.order.get() };
        let distinct: usize =
            levels.iter().map(|level| level.chains.len() * turns(level) * level.order.degree()).sum();
        let times = |level: &Level| {
            let (n, count) = (level.order.degree(), level.tuples.len() as f64);
            let terms = count * degree as f64 / 2.0 * (n / level.orbit) as f64;
            let products = terms * RATES.product(degree as f64 * bits / 4.0, n as f64 * bits / 2.0);
            let share = factors::share_of_powers(distinct, degree, n);
            [level.seconds, count * factors::seconds(n, level.orbit, 2.0 * bits), products * share]
        };
        let times: Vec<_> = levels.iter().map(times).collect();
        check_time(times.iter().flatten().sum(), &work, FIX)?;
        Ok(Plan { twist, levels, times, degree })
    }

    /// The degree, if these terms make a diagonal hypersurface in n unknowns.
    pub(super) fn diagonal_degree<C>(&self, terms: &[Term<C>], n: usize) -> Result<usize> {
        let d = terms.first().and_then(|term| term.exponents.iter().max()).cloned().unwrap_or_default();
        let is_power =
            |term: &Term<_>| term.exponents.contains(&d) && term.exponents.iter().sum::<BigUint>() == d;
        if n < 2 || terms.len() != n || !terms.iter().all(is_power) {
            refuse!(
                Invalid,
                "`{}` is no plane curve and no diagonal hypersurface: give each of its {n} unknowns one term c*x^d, with the same d and no constant; {NAMES}",
                brief(self)
            );
        }
        let Some(d) = d.to_usize().filter(|&d| d <= Order::MAX && n <= 256) else {
            refuse!(
                Limit,
                "the equation is too large: the limits are degree {} and 256 unknowns",
                Order::MAX
            );
        };
        Ok(d)
    }

    /// The degree and the coefficients, if the equation is a smooth diagonal hypersurface in this field.
    fn diagonal_form(&self, field: &Field) -> Result<(usize, Vec<FieldElement>)> {
        let terms = self.terms(field)?;
        let d = self.diagonal_degree(&terms, self.unknowns(field).len())?;
        if (BigUint::from(d) % field.characteristic()).is_zero()
            || terms.iter().any(|term| term.coefficient.is_zero())
        {
            refuse!(
                Invalid,
                "`{}` is singular at p = {}, which divides its degree or a coefficient: choose another characteristic, or count its solutions",
                brief(self),
                brief(field.characteristic())
            );
        }
        Ok((d, terms.into_iter().map(|term| term.coefficient).collect()))
    }
}

impl Level {
    fn new(twist: &Twist, e: usize) -> Result<Self> {
        let (order, n) = (Order::new(e)?, twist.coefficients.len());
        let p = twist.field.characteristic();
        let least_size = p.pow(frobenius_orbit(p, e, 1).count() as u32);
        let parity = twist.least_character(e)?.map_or(Parity::Even, |chi| chi.parity());
        let (mut tuples, mut chains) = (Vec::new(), BTreeMap::new());
        // The limit on memory has kept this power small.
        for numeral in 0..(e - 1).pow(n as u32 - 1) {
            let mut tuple: Vec<_> =
                (0..n as u32 - 1).map(|at| numeral / (e - 1).pow(at) % (e - 1) + 1).collect();
            tuple.push(e - 1 - (tuple.iter().sum::<usize>() - 1) % e);
            let is_least = || units(e).all(|u| tuple.iter().map(|a| a * u % e).ge(tuple.iter().copied()));
            if tuple[n - 1] != 0 && tuple.iter().fold(e, |common, a| common.gcd(a)) == 1 && is_least() {
                if let std::collections::btree_map::Entry::Vacant(entry) = chains.entry(sorted(&tuple)) {
                    let chain = Chain::new(order, &least_size, parity, entry.key())?;
                    entry.insert(chain);
                }
                tuples.push(tuple);
            }
        }
        let mut pairs: Vec<_> = chains.values().flat_map(|chain| chain.pairs.clone()).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let seconds = twist.least_seconds(e, &pairs)?;
        Ok(Self {
            order,
            orbit: frobenius_orbit(twist.field.size(), e, 1).count(),
            tuples,
            chains,
            pairs,
            seconds,
        })
    }

    /// The α of the tuples, each with the number of tuples that have it.
    fn eigenvalues(&self, twist: &Twist, progress: Progress) -> Result<Vec<(Cyclotomic, usize)>> {
        let e = self.order.get();
        let LeastSums { sums, lifts, indices } = twist.least_sums(e, &self.pairs, progress)?;
        let mut counts = BTreeMap::new();
        for tuple in &self.tuples {
            let turn = tuple.iter().zip(&indices).map(|(a, index)| a * (e - index) % e).sum::<usize>() % e;
            *counts.entry((sorted(tuple), turn)).or_insert(0) += 1;
        }
        let eigenvalue = |((tuple, turn), count): ((Vec<usize>, usize), usize)| {
            let chain = &self.chains[&tuple];
            let scale = Cyclotomic::new(
                self.order,
                [if tuple.len() % 2 == 0 { -&chain.scale } else { chain.scale.clone() }],
            );
            let least = chain
                .pairs
                .iter()
                .fold(scale, |product, pair| product * &sums[self.pairs.partition_point(|at| at < pair)]);
            (least.pow(lifts) * Cyclotomic::zeta(self.order, turn), count)
        };
        Ok(counts.into_iter().map(eigenvalue).collect())
    }
}

/// All of P from its lower half, by the functional equation. `is_negative` is the sign of the last coefficient.
pub(super) fn completed(
    mut polynomial: Vec<BigInt>,
    degree: usize,
    dimension: usize,
    q: &BigUint,
    is_negative: bool,
) -> Vec<BigInt> {
    let weight = BigInt::from(q.pow(dimension as u32));
    // The scale at T^t is ± q^(w(t − degree/2)), where w or the degree is even.
    let mut scale =
        BigInt::from(q.pow((dimension * (2 - degree % 2) / 2) as u32)) * if is_negative { -1 } else { 1 };
    for t in degree / 2 + 1..=degree {
        polynomial.push(&polynomial[degree - t] * &scale);
        scale *= &weight;
    }
    polynomial
}

fn sorted(tuple: &[usize]) -> Vec<usize> {
    let mut sorted = tuple.to_vec();
    sorted.sort_unstable();
    sorted
}

/// Checks that the roots of a factor are permuted by α → weight/α, and says whether its last coefficient is negative.
fn is_antisymmetric(factor: &[BigInt], weight: &BigInt) -> Result<bool> {
    let degree = factor.len() - 1;
    let last = &factor[degree];
    if !(0..=degree).all(|t| &factor[degree - t] * weight.pow(t as u32) == &factor[t] * last) {
        refuse!(Unverified, "a factor fails the functional equation: report this bug");
    }
    Ok(*last < BigInt::ZERO)
}
