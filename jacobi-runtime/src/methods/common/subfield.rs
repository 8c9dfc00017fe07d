//! The smallest subfield that holds the root of unity z = g^((q−1)/e), and the recovery of sums from their
//! p-adic values there.
//!
//! With f the order of p mod e, χ is a character χ₀ of F_(p^f) composed with the norm. We write q₀ = p^f, and
//! J₀ for a sum of χ₀. By the Hasse–Davenport relation, −J = (−J₀)^(r/f), so no method needs to see the
//! larger field.

use crate::error::Result;
use crate::field::model::Model;
use crate::integers::primes::frobenius_orbit;
use crate::integers::recurrence::shortest_recurrence;
use crate::integers::residues::Residues;
use crate::numbers::pairs::{Pair, degenerate_sum, level, triple};
use crate::work::parallel;
use crate::work::progress::Progress;
use crate::{Cyclotomic, Order, Parity};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

/// Computes the symmetric sum J′ of each pair, given a function that finds the sums J₀′ of the subfield. The
/// work is done at the least order that holds all the pairs, and in the smallest field that has a character
/// of that order.
pub(crate) fn lifted_sums(
    chi: &Model,
    pairs: &[Pair],
    find: impl FnOnce(&Subfield, &[Pair]) -> Result<Vec<Cyclotomic>>,
) -> Result<Vec<Cyclotomic>> {
    let order = chi.order();
    let e = chi.order().get();
    let d = pairs.iter().fold(1, |d, &pair| level(e, pair).lcm(&d));
    let subfield = Subfield::new(chi).at(d);
    let lower: Vec<_> = pairs.iter().map(|(i, j)| (i * d / e, j * d / e)).collect();
    let lift =
        |(sum, &pair): (Cyclotomic, &Pair)| match degenerate_sum(e, chi.field().size(), chi.parity(), pair) {
            Some(value) => Ok(Cyclotomic::new(order, [value])),
            None => subfield.lift(sum, chi.field().degree()).embed(order),
        };
    find(&subfield, &lower)?.into_iter().zip(pairs).map(lift).collect()
}

/// F_(p^f), with all that the methods need to know of χ₀.
pub(crate) struct Subfield {
    pub order: Order,
    pub p: BigUint,
    pub degree: usize,
    pub size: BigUint,
    pub parity: Parity,
    /// The constant terms of z^0, …, z^(e−1).
    pub constants: Vec<BigUint>,
}

impl Subfield {
    pub fn new(chi: &Model) -> Self {
        let constants = chi.root_powers(|mut power| power.swap_remove(0));
        Self::with_constants(chi.order(), chi.field().characteristic(), constants)
    }

    fn with_constants(order: Order, p: &BigUint, constants: Vec<BigUint>) -> Self {
        let degree = frobenius_orbit(p, order.get(), 1).count();
        let size = p.pow(degree as u32);
        Self { order, p: p.clone(), degree, parity: Parity::of(&size, order), size, constants }
    }

    /// The subfield for the power of χ₀ that has order d ≥ 2.
    pub fn at(&self, d: usize) -> Self {
        let constants = self.constants.iter().step_by(self.order.get() / d).cloned().collect();
        Self::with_constants(Order::new(d).expect("a level is an order"), &self.p, constants)
    }

    /// The minimal polynomial of z over F_p, from the constant upwards.
    pub fn root_polynomial(&self) -> Vec<BigUint> {
        // The constant terms of the powers of z start with 1, and satisfy its recurrence, which is irreducible.
        let sequence: Vec<_> =
            self.constants.iter().cloned().map(BigInt::from).cycle().take(2 * self.degree).collect();
        let mut downwards = shortest_recurrence(&sequence, &self.p.clone().into());
        downwards.resize(self.degree + 1, BigInt::ZERO);
        downwards.into_iter().rev().map(|c| c.into_parts().1).collect()
    }

    /// A sum other than J′(0,0), carried from this field to the one of degree r.
    pub fn lift(&self, sum: Cyclotomic, r: usize) -> Cyclotomic {
        -(-sum).pow((r / self.degree) as u32)
    }

    /// The traces of ω^0, …, ω^(e−1) in the ring Z/p^n, where ω is the Teichmüller lift of z.
    ///
    /// Over e, they are the coefficients of an idempotent of Z_p[x]/(x^e − 1), which
    /// ε → 3ε² − 2ε³ lifts from F_p, doubling the precision each time.
    pub fn periods<R: Residues>(&self, ring: &R, n: usize) -> Vec<R::Value> {
        let e = self.order.get();
        // A trace lies in F_p, so it is the sum of the conjugates' constant terms.
        let frobenius: Vec<_> = frobenius_orbit(&self.p, e, 1).collect();
        let trace = |t| ring.value(&frobenius.iter().map(|s| &self.constants[s * t % e]).sum());
        let mut periods = self.by_orbit(e, trace);
        for _ in 0..n.next_power_of_two().ilog2() {
            let scale = ring.invert(&ring.value(&e.into()));
            let times = |other: &[R::Value]| {
                self.by_orbit(e, |t| ring.mul(&twisted_dot(ring, other, t, e - 1, &periods), &scale))
            };
            let square = times(&periods);
            let minus_two = ring.negate(&ring.value(&2u8.into()));
            let newton = |(square, cube)| ring.mul_add(square, &3.into(), ring.mul(&cube, &minus_two));
            periods = square.iter().zip(times(&square)).map(newton).collect();
        }
        periods
    }

    /// The values at t < d of a function that is constant on each orbit of the Frobenius.
    pub fn by_orbit<T: Clone>(&self, d: usize, function: impl Fn(usize) -> T) -> Vec<T> {
        if self.degree == 1 {
            return (0..d).map(function).collect();
        }
        let mut values = vec![None; d];
        for t in 0..d {
            if values[t].is_none() {
                crate::work::checkpoint();
                let value = function(t);
                frobenius_orbit(&self.p, d, t).for_each(|s| values[s] = Some(value.clone()));
            }
        }
        values.into_iter().flatten().collect()
    }

    /// The least n for which values mod p^n decide a sum. The transform loses the power of p in f,
    /// and its results lie in a range of min(q₀, 2√q₀ + 4).
    pub fn precision(&self) -> usize {
        let range =
            (self.size.sqrt() * 2u8 + 4u8).min(self.size.clone()) * self.size.gcd(&self.degree.into());
        std::iter::successors(Some(1u8.into()), |power| Some(power * &self.p))
            .take_while(|power: &BigUint| *power < range)
            .count()
    }

    /// Recovers the symmetric sum J₀′ of each pair from its p-adic values under ζ → ω, where ω is the
    /// Teichmüller lift of z.
    ///
    /// `value` gives those for a triple without zeros. The ring has [`precision`](Self::precision).
    pub fn recover<R: Residues>(
        &self,
        ring: &R,
        periods: &[R::Value],
        value: impl Fn([usize; 3]) -> R::Value + Sync,
        pairs: &[Pair],
        progress: Progress,
    ) -> Vec<Cyclotomic> {
        let e = self.order.get();
        let modulus = BigInt::from(ring.modulus());
        let residue = |n: &BigInt| ring.value(n.mod_floor(&modulus).magnitude());
        let value = |pair| match degenerate_sum(e, &self.size, self.parity, pair) {
            Some(exact) => residue(&exact),
            None => value(triple(e, pair)),
        };
        let sum = |&(i, j): &Pair| {
            progress.advance(1.0 / pairs.len() as f64);
            if let Some(exact) = degenerate_sum(e, &self.size, self.parity, (i, j)) {
                return Cyclotomic::new(self.order, [exact]);
            }
            let d = level(e, (i, j));
            let values: Vec<_> = (0..d).map(|s| value((s * i, s * j))).collect();
            let counts = self.invert(ring, periods, &values, &(&self.size - 2u8));
            Cyclotomic::from_terms(
                self.order,
                counts.into_iter().enumerate().map(|(t, count)| (t * e / d, count)),
            )
        };
        if pairs.len() * e * e < 1 << 19 {
            pairs.iter().map(sum).collect()
        } else {
            parallel::map(pairs, sum)
        }
    }

    /// The coefficients T_t of an unreduced sum of order d, less a common constant, from its d values:
    /// f · d · T_t = Σ_s Tr(ω_d^−st) · values[s].
    ///
    /// The sum runs over `terms` elements.
    pub fn invert<R: Residues>(
        &self,
        ring: &R,
        periods: &[R::Value],
        values: &[R::Value],
        terms: &BigUint,
    ) -> Vec<BigInt> {
        let d = values.len();
        let modulus = ring.modulus();
        let excess = modulus.gcd(&self.degree.into());
        let scale = ring.invert(&ring.value(&(BigUint::from(self.degree * d) / &excess)));
        // T_t counts elements, and lies within √q₀ + 1 of terms/d.
        let middle = terms / d;
        let spread = self.size.sqrt() + 1u8;
        let least = if middle > spread { middle - spread } else { BigUint::ZERO };
        let offset = ring.negate(&ring.value(&(least * &excess)));
        let scale_down = periods.len() / d;
        self.by_orbit(d, |t| {
            let sum = twisted_dot(ring, periods, 0, (d - t) * scale_down, values);
            BigInt::from(ring.mul_add(&sum, &scale, offset.clone()).into() / &excess)
        })
    }
}

/// Σ_s table[start + s · step] · values[s], going round the table. Needs step ≤ its length.
pub(crate) fn twisted_dot<R: Residues>(
    ring: &R,
    table: &[R::Value],
    start: usize,
    step: usize,
    values: &[R::Value],
) -> R::Value {
    let mut sum = R::Wide::zero();
    let mut at = start;
    for value in values {
        ring.add_product(&mut sum, &table[at], value);
        at = if at + step < table.len() { at + step } else { at + step - table.len() };
    }
    ring.reduce(sum)
}
