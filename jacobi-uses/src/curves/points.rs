//! The solutions of an equation that is diagonal, has at most three terms, or has a normal form.

use super::cover::Cover;
use super::equation::{Equation, is_homogeneous};
use super::normal_form::{FORMS, Normal};
use super::term::Term;
use super::twisted::Twist;
use crate::error::{Result, error, refuse};
use jacobi::expression::brief;
use jacobi::integers::{divisors, totient};
use jacobi::{BigInt, BigUint, Character, Convention, Field};
use jacobi::{FieldElement, Progress, count_diagonal};
use num_integer::Integer;
use num_traits::Zero;

/// Each set of unknowns that can be 0 is a case of its own.
const MAX_UNKNOWNS: usize = 12;

impl Equation {
    /// Counts the affine solutions over a finite field of any characteristic.
    ///
    /// Over that field, the equation must be diagonal like a [`jacobi::DiagonalEquation`], or have at most
    /// three terms in at most 12 unknowns. An equation in two unknowns may also be y^m = c·(x−r)^a (x−s)^b
    /// with r ≠ s. In a characteristic above 3, it may also be a Weierstrass equation with j-invariant 0
    /// or 1728. Either may be made homogeneous with a third unknown.
    pub fn count_solutions(&self, field: &Field) -> Result<BigUint> {
        self.count(self.nonzero_terms(field)?, self.unknowns(field).len(), field)
    }

    /// Counts the projective points of a homogeneous equation. The equation must be one that
    /// [`count_solutions`](Self::count_solutions) accepts.
    pub fn count_projective(&self, field: &Field) -> Result<BigUint> {
        let terms = self.nonzero_terms(field)?;
        if !is_homogeneous(&terms) || self.unknowns(field).is_empty() {
            refuse!(
                Invalid,
                "`{}` is not homogeneous: give all its terms one degree, with another unknown if need be",
                brief(self)
            );
        }
        let (points, rest) =
            (self.count(terms, self.unknowns(field).len(), field)? - 1u8).div_rem(&(field.size() - 1u8));
        if !rest.is_zero() {
            refuse!(Unverified, "the solutions do not fall into lines: report this bug");
        }
        Ok(points)
    }

    fn nonzero_terms(&self, field: &Field) -> Result<Vec<Term<FieldElement>>> {
        let mut terms = self.terms(field)?;
        terms.retain(|term| !term.coefficient.is_zero());
        Ok(terms)
    }

    fn count(&self, terms: Vec<Term<FieldElement>>, unknowns: usize, field: &Field) -> Result<BigUint> {
        let holders = |at: usize| terms.iter().filter(move |term| !term.exponents[at].is_zero());
        let (bound, free): (Vec<_>, Vec<_>) = (0..unknowns).partition(|&at| holders(at).next().is_some());
        let free = field.size().pow(free.len() as u32);
        let unknowns_in = |term: &Term<_>| term.exponents.iter().filter(|power| !power.is_zero()).count();
        if terms.iter().all(|term| unknowns_in(term) <= 1) && bound.iter().all(|&at| holders(at).count() == 1)
        {
            let powers = bound.iter().flat_map(|&at| {
                holders(at).map(move |term| (term.coefficient.clone(), term.exponents[at].clone()))
            });
            let constant =
                terms.iter().find(|term| unknowns_in(term) == 0).map(|term| term.coefficient.negated(field));
            return Ok(free
                * count_diagonal(field, powers.collect(), &constant.unwrap_or_default(), |chi| {
                    chi.with_method(self.method)
                })?);
        }
        if terms.len() > 3 {
            return self.count_long(terms, unknowns, field);
        }
        if bound.len() > MAX_UNKNOWNS {
            refuse!(
                Limit,
                "the equation is too large: the limit is {MAX_UNKNOWNS} unknowns, unless it is diagonal"
            );
        }
        let mut total = BigUint::ZERO;
        for zeros in 0..1u32 << bound.len() {
            let is_zero = |place: usize| zeros >> place & 1 == 1;
            let survives = |term: &&Term<_>| {
                bound.iter().enumerate().all(|(place, &at)| !is_zero(place) || term.exponents[at].is_zero())
            };
            let surviving: Vec<_> = terms.iter().filter(survives).collect();
            total += self.count_units(&surviving, bound.len() as u32 - zeros.count_ones(), field)?;
        }
        Ok(free * total)
    }

    /// Counts the solutions of more than three terms, through their normal form.
    fn count_long(&self, terms: Vec<Term<FieldElement>>, unknowns: usize, field: &Field) -> Result<BigUint> {
        let Some((normal, chart)) = self.normal_form(&terms, field) else {
            refuse!(
                Invalid,
                "`{}` is not diagonal and has {} terms: give at most three terms, each unknown alone in one term a*x^d, {FORMS}",
                brief(self),
                terms.len()
            )
        };
        let affine = match normal {
            Normal::Short(terms) => self.count(terms, 2, field)?,
            Normal::Branched { m, a, b, c } => self.count_cover(&m, (a, b), &c.value(field), field)?,
        };
        let Some(third) = (0..unknowns).find(|at| !chart.contains(at)) else { return Ok(affine) };
        // Each value of the third unknown but 0 gives the affine solutions again. At 0, at most two terms are left.
        let left = terms.into_iter().filter(|term| term.exponents[third].is_zero());
        let at_infinity = left.map(|mut term| (term.exponents.remove(third), term).1).collect();
        Ok(affine * (field.size() - 1u8) + self.count(at_infinity, 2, field)?)
    }

    /// The solutions of y^m = c · x^a (1−x)^b: two with y = 0, and Σ χ^n(c) J(na, nb) over the n mod gcd(m, q − 1).
    fn count_cover(
        &self,
        m: &BigUint,
        (a, b): (usize, usize),
        c: &FieldElement,
        field: &Field,
    ) -> Result<BigUint> {
        let e = usize::try_from(m.gcd(&(field.size() - 1u8))).unwrap_or(usize::MAX);
        let mut total = BigInt::from(field.size().clone());
        if e > 1 {
            let chi = Character::any(field, e)?.with_method(self.method);
            let index = chi.symbol_of(c)?.unwrap_or_default();
            let steps: Vec<_> = divisors(e).filter(|&n| n < e).collect();
            let pairs: Vec<_> = steps.iter().map(|n| (n * a % e, n * b % e)).collect();
            for (n, sum) in steps.into_iter().zip(chi.jacobi_sum_pairs(&pairs, Convention::OneMinus)?) {
                total += sum.trace_at(e - n * index % e) / (totient(e) / totient(e / n));
            }
        }
        total.to_biguint().ok_or_else(|| error!(Unverified, "a count is negative: report this bug"))
    }

    /// Counts the solutions in which none of the n unknowns is 0.
    fn count_units(&self, terms: &[&Term<FieldElement>], n: u32, field: &Field) -> Result<BigUint> {
        let units = field.size() - 1u8;
        match *terms {
            [] => Ok(units.pow(n)),
            [first, second] => {
                // The quotient of the monomials takes each d-th power equally often.
                let distance = |(a, b): (&BigUint, &BigUint)| a.max(b) - a.min(b);
                let d = first
                    .exponents
                    .iter()
                    .zip(&second.exponents)
                    .map(distance)
                    .fold(units.clone(), |d, power| d.gcd(&power));
                let is_solvable =
                    first.coefficient.is_in_coset(&second.coefficient.negated(field), &d, field);
                Ok(if is_solvable { d * units.pow(n - 1) } else { BigUint::ZERO })
            }
            [first, second, third] => {
                let cover = Cover::new([first, second, third])?;
                let classes = cover.classes(&cover.exponent().gcd(&units))?;
                let twist = Twist::new(
                    field,
                    self.method,
                    [first, second, third].map(|term| term.coefficient.clone()),
                );
                let total: BigInt = Progress::run(None, |progress| twist.total(&classes, progress))?;
                // Each point of the line that is met has one preimage for each character.
                let characters: usize = classes.iter().map(|class| totient(class.level)).sum();
                let total = total.to_biguint().filter(|total| (total % characters).is_zero());
                Ok(total.ok_or_else(|| {
                    error!(Unverified, "the points do not fall into fibres: report this bug")
                })? * units.pow(n - 2))
            }
            _ => Ok(BigUint::ZERO),
        }
    }
}
