//! Every sum of order l or l² from J(1,1), with no second search.
//!
//! Write g_t for minus the Gauss sum of χ^t, and G_t = log(g_t^l / g_(lt))/l with l-adic logarithms. As −J(i,j) is
//! g_i g_j / g_(i+j), the logarithm Λ of that pair is G_i + G_j − G_(i+j). For (1,1) it is (2 − σ₂) G_1. So an exact J(1,1) gives
//! G_1 and its conjugates to any precision, and the sum of order l gives the G_t whose t is a multiple of l.

use super::adic::{Adic, centred, map, moment};
use super::moduli::root_seconds;
use super::{is_associate, prime_of};
use crate::Cyclotomic;
use crate::error::{Result, error};
use crate::methods::common::subfield::Subfield;
use crate::numbers::pairs::{Pair, is_degenerate, triple};
use crate::work::parallel;
use crate::work::progress::Progress;
use jacobi_costs::rates::Rates;
use num_bigint::{BigInt, BigUint};
use std::sync::OnceLock;

/// Finds a certified associate of J(1,1) in a field, given the exact J(l,l) there, or −1 at order l.
type Search<'a> = &'a dyn Fn(&Subfield, &Cyclotomic) -> Result<Cyclotomic>;

/// A certified associate of the sum of each base, which is a level l or l² with a pair of that level.
pub(crate) fn associates(
    field: &Subfield,
    bases: &[(usize, Pair)],
    search: Search,
    progress: Progress,
) -> Result<Vec<Cyclotomic>> {
    let Some(top) = bases.iter().map(|base| base.0).max() else { return Ok(Vec::new()) };
    let first = FirstSum::new(field.at(top), search)?;
    let sum = |&(level, pair): &(usize, Pair)| {
        let first = first.lower.as_deref().filter(|_| level < top).unwrap_or(&first);
        let sum = progress.part(0.0).within(|| first.sum(pair));
        let is_certified =
            progress.part(0.0).within(|| pair == (1, 1) || is_associate(&first.field, pair, &sum));
        progress.advance(1.0 / bases.len() as f64);
        is_certified
            .then_some(sum)
            .ok_or_else(|| error!(Unverified, "J{pair:?} does not follow from J(1,1): try another method"))
    };
    parallel::map(bases, sum).into_iter().collect()
}

/// The time to derive and certify one more sum of order e.
pub(crate) fn derivation_seconds(p: &BigUint, e: usize, rates: &Rates) -> f64 {
    let bits = p.bits() as f64;
    1.5 * root_seconds(e, bits / 2.0 + 20.0, rates) + (e * e) as f64 * rates.multiplication(bits) / 2.0
}

struct FirstSum {
    field: Subfield,
    l: usize,
    /// J(1,1), at order l² up to a power of ζ^l.
    value: Cyclotomic,
    /// The same for order l, if the order is l².
    lower: Option<Box<FirstSum>>,
    /// A coefficient is at most 2√p + 2 in size, so this many digits to the base l decide it.
    digits: u32,
    /// e·G_1, to two digits more.
    gauss: OnceLock<Cyclotomic>,
}

impl FirstSum {
    fn new(field: Subfield, search: Search) -> Result<Self> {
        let (order, e) = (field.order, field.order.get());
        let l = prime_of(e).unwrap_or(e);
        let lower = (e > l).then(|| Self::new(field.at(l), search).map(Box::new)).transpose()?;
        let digits = ((field.p.bits() as f64 / 2.0 + 3.0) / (l as f64).log2()).ceil() as u32;
        let mut first =
            Self { field, l, value: Cyclotomic::new(order, [0]), lower, digits, gauss: OnceLock::new() };
        let found = search(&first.field, &first.lower_sum((1, 1)))?;
        // A sum is −1 mod (1 − ζ)².
        let is_negated = moment(&found, l, |_| 1) == 1;
        let found = found.negated_if(is_negated);
        first.value = Cyclotomic::zeta(order, moment(&found, l, |t| t)) * found;
        Ok(first)
    }

    /// The exact J(li,lj), or −1 if that is degenerate.
    fn lower_sum(&self, (i, j): Pair) -> Cyclotomic {
        let lower = self.lower.as_ref().filter(|_| !is_degenerate(self.l, (i, j)));
        let sum = lower.and_then(|lower| lower.sum((i % self.l, j % self.l)).embed(self.field.order).ok());
        sum.unwrap_or_else(|| Cyclotomic::new(self.field.order, [-1]))
    }

    fn gauss(&self) -> &Cyclotomic {
        self.gauss.get_or_init(|| {
            let (e, l, ring) = (self.field.order.get(), self.l, Adic::new(self.l, self.digits + 3));
            let norm = if e > l { self.field.p.clone() } else { 1u8.into() };
            let inverse = ring.scaled(&self.lower_sum((1, 1)).conjugate(), &ring.invert(norm));
            let lambda = map(&ring.log(&ring.times(&ring.raised(&self.value), &inverse)), |c| c / l);
            // If 2 has the order d mod e, then 2 − σ₂ times the sum of the 2^(d−1−i) σ₂^i over i < d is 2^d − 1. That is e times
            // a unit, as no l below 1093 is a Wieferich prime.
            let twos =
                Vec::from_iter(std::iter::successors(Some(1), |t| Some(2 * t % e).filter(|&t| t != 1)));
            let d = twos.len();
            let join = |first: &Cyclotomic, n: usize, second: &Cyclotomic, more: usize| {
                ring.scaled(first, &((BigInt::from(1) << more) % &ring.modulus))
                    + second.automorphism(twos[n])
            };
            let sum = (0..d.ilog2()).rev().fold(lambda.clone(), |sum, bit| {
                let n = d >> (bit + 1);
                let doubled = join(&sum, n, &sum, n);
                if d >> bit & 1 == 1 { join(&doubled, 2 * n, &lambda, 1) } else { doubled }
            });
            ring.scaled(&sum, &ring.invert(((BigInt::from(1) << d) - 1) / e))
        })
    }

    /// The sum of a pair of the full level. Only that of (1,1) at order l² may be off by a root of unity.
    fn sum(&self, pair: Pair) -> Cyclotomic {
        let (order, e, l) = (self.field.order, self.field.order.get(), self.l);
        if pair.0 == pair.1 {
            return self.value.automorphism(pair.0);
        }
        // The sum depends only on the triple, and at most one index of that is no unit.
        let mut triple = triple(e, pair);
        triple.sort_by_key(|t| t % l == 0);
        let [i, minus_sum, j] = triple;
        let of_j = match &self.lower {
            Some(lower) if j % l == 0 => {
                lower.gauss().automorphism(j / l).embed(order).expect("l divides l²") * l
            }
            _ => self.gauss().automorphism(j),
        };
        let multiple = self.gauss().automorphism(i) + of_j - self.gauss().automorphism(e - minus_sum);
        let ring = Adic::new(l, self.digits + 1);
        let sum = ring.sum_of_logarithm(&map(&multiple, |c| c / e), &self.lower_sum((i, j)), &self.field.p);
        centred(&sum, &(ring.modulus / l))
    }
}
