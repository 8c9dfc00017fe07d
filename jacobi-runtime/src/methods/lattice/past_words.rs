//! The reduction over O = Z[ζ^l] for l = 11 and 13, in prime fields that are too large for machine words.
//!
//! The floating-point side is that of `words`. Here the exact rows are cut into digits, and the residues are big integers.

use crate::Cyclotomic;
use crate::integers::residues::{Big, Residues};
use crate::methods::common::congruence::{Congruence, Moduli, is_associate};
use crate::methods::common::subfield::{Subfield, twisted_dot};
use crate::words::plan::{SUBRING_COORDINATES as T, SUBRING_LANES as W, WordPlan};
use crate::words::shared::first_sums::first_rows;
use crate::words::shared::phases::{Matrix, Rows, multiply, search};
use crate::words::shared::subring::{EUCLID_STEPS, Subring};
use crate::work::progress::Progress;
use jacobi_costs::rates::RATES;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::array::from_fn;
use std::cell::OnceCell;

/// A phase multiplies rows by a prime of O, whose coordinates have about log₂(p)/(l−1) bits. Doubles can bear this many.
const PRIME_BITS: u64 = 26;
/// An entry of a transform is then below 2^30, so a sum of 169 of its products with digits of this size fits a word. If it is
/// not, the sum wraps, and the search fails.
const DIGIT_BITS: usize = 24;
/// The general reduction takes over after this many attempts.
const ATTEMPTS: usize = 3;

pub(super) fn applies(p: &BigUint, e: usize) -> bool {
    WordPlan::has_subring(e) && p.bits() >= 64 && p.bits() <= PRIME_BITS * (e.isqrt() as u64 - 1)
}

/// J(1,1) times a root of unity, unless the search breaks down. `lower` is the exact J(l,l).
pub(super) fn first_sum(field: &Subfield, lower: &Cyclotomic, progress: Progress) -> Option<Cyclotomic> {
    let (e, l) = (field.order.get(), field.order.get().isqrt());
    let moduli = Moduli::cheapest(&field.p, e, 0.0, &RATES)?.0;
    let residue = Congruence::each(field, lower, [moduli].into_iter(), progress.part(0.2))
        .next()?
        .residue
        .modulo(e)
        .ok()?;
    let start =
        first_rows(l, &from_fn(|t| residue.coefficients().get(t).and_then(BigInt::to_i64).unwrap_or(0)))?;
    let subring = Subring::<W, T>::new(l);
    let generator = generator(&subring, &field.at(l))?;
    let attempt = |attempt: usize| {
        let mut digits = vec![[[[0; T]; T]; T]; field.p.bits() as usize / 2 / DIGIT_BITS + 3];
        digits[0] = start;
        let mut basis =
            Basis { field, l, ring: Big(field.p.clone()), generator, digits, residues: OnceCell::new() };
        progress.part(0.0).within(|| search(&subring, &mut basis, attempt)).then(|| basis.row(0))
    };
    (0..ATTEMPTS).find_map(attempt).inspect(|_| progress.advance(0.8))
}

/// Does what [`Subring::generator`] does, for the field of order l.
fn generator(subring: &Subring<W, T>, field: &Subfield) -> Option<[i64; T]> {
    let (mut first, mut second) =
        ([field.p.clone().into(), BigInt::ZERO], [BigInt::from(field.constants[1].clone()), (-1).into()]);
    while second[0] > second[1].abs() {
        let quotient: BigInt = &first[0] / &second[0];
        first = from_fn(|at| &first[at] - &quotient * &second[at]);
        std::mem::swap(&mut first, &mut second);
    }
    let [mut a, mut b] = [first, second].map(|pair| Cyclotomic::new(field.order, pair));
    let approximate = |x: &Cyclotomic| {
        subring.embed(&from_fn(|s| x.coefficients().get(s).and_then(BigInt::to_f64).unwrap_or(0.0)))
    };
    for step in 0..5 * EUCLID_STEPS {
        if b.coefficients().iter().all(Zero::is_zero) {
            return Some(from_fn(|s| a.coefficients().get(s).and_then(BigInt::to_i64).unwrap_or(0)));
        }
        let exact = |x: [i64; T]| Cyclotomic::new(field.order, x.into_iter().take(subring.l));
        let [unit, quotient] = subring.euclid_step(&approximate(&a), &approximate(&b), step).map(exact);
        let balanced = b * unit;
        (b, a) = (a - quotient * &balanced, balanced);
    }
    None
}

struct Basis<'a> {
    field: &'a Subfield,
    l: usize,
    ring: Big,
    generator: [i64; T],
    /// The signed digits of the rows, from the lowest.
    digits: Vec<Matrix<T>>,
    /// The coefficients of the rows mod p, once they have been asked for.
    residues: OnceCell<Vec<Vec<BigUint>>>,
}

impl Basis<'_> {
    fn row(&self, i: usize) -> Cyclotomic {
        let coefficient = |t: usize| {
            self.digits
                .iter()
                .rfold(BigInt::ZERO, |sum, digits| (sum << DIGIT_BITS) + digits[i][t % self.l][t / self.l])
        };
        Cyclotomic::new(self.field.order, (0..self.l * self.l).map(coefficient))
    }

    fn reduced(&self, n: &BigInt) -> BigUint {
        n.mod_floor(&self.field.p.clone().into()).into_parts().1
    }
}

impl Rows<T> for Basis<'_> {
    type Residue = BigUint;

    fn size(&self) -> f64 {
        self.field.p.to_f64().unwrap_or(0.0)
    }

    fn entry(&self, i: usize, a: usize) -> [f64; T] {
        from_fn(|s| {
            self.digits
                .iter()
                .rfold(0.0, |sum, digits| sum * (1 << DIGIT_BITS) as f64 + digits[i][a][s] as f64)
        })
    }

    fn transform(&mut self, by: &Matrix<T>) {
        crate::work::checkpoint();
        self.residues.take();
        let mut carries = vec![0i64; T * T * T];
        for digits in &mut self.digits {
            multiply(self.l, by, digits);
            for (digit, carry) in digits.as_flattened_mut().as_flattened_mut().iter_mut().zip(&mut carries) {
                let sum = digit.wrapping_add(*carry);
                *carry = sum.wrapping_add(1 << (DIGIT_BITS - 1)) >> DIGIT_BITS;
                *digit = sum.wrapping_sub(*carry << DIGIT_BITS);
            }
        }
    }

    fn is_found(&self) -> bool {
        is_associate(self.field, (1, 1), &self.row(0))
    }

    fn generator(&self) -> &[i64; T] {
        &self.generator
    }

    fn root(&self, t: usize) -> BigUint {
        self.field.constants[t].clone()
    }

    fn value(&self, i: usize, t: usize) -> BigUint {
        let residues = |i: usize| self.row(i).coefficients().iter().map(|c| self.reduced(c)).collect();
        twisted_dot(
            &self.ring,
            &self.field.constants,
            0,
            t,
            &self.residues.get_or_init(|| (0..self.l).map(residues).collect())[i],
        )
    }

    fn residue(&self, n: i64) -> BigUint {
        self.reduced(&n.into())
    }

    fn mul_add(&self, a: &BigUint, b: &BigUint, c: &BigUint) -> BigUint {
        self.ring.mul_add(a, b, c.clone())
    }

    fn invert(&self, a: &BigUint) -> BigUint {
        self.ring.invert(a)
    }

    fn fraction(&self, a: &BigUint) -> f64 {
        a.to_f64().unwrap_or(0.0) / self.size()
    }
}

/// The caller would hide a failure, by going on with the general reduction.
#[test]
fn the_search_succeeds_up_to_its_limit() {
    use crate::{Character, Convention, Field, Order};
    for (e, bits) in [(121, 64u32), (121, 260), (169, 130), (169, 312)] {
        let start = BigUint::from(1u8) << (bits - 1);
        let field = Field::primes(Order::new(e).unwrap(), start.clone()..=start * 2u8).next().unwrap();
        let chi = Character::new(&field, e).unwrap();
        let lower = chi.jacobi_sum_pair(e.isqrt(), e.isqrt(), Convention::OneMinus).unwrap();
        assert!(
            applies(field.size(), e)
                && first_sum(&Subfield::new(&chi.model), &lower, Progress::SILENT).is_some(),
            "{e} {bits}"
        );
    }
}
