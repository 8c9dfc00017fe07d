//! The twisted sums χ^i(−c₃/c₁) χ^j(−c₃/c₂) J(i,j), in the field itself and in its extensions.

use super::cover::Class;
use crate::error::{Result, error};
use jacobi::integers::{frobenius_orbit, totient, units};
use jacobi::{BigInt, Character, Convention, Cyclotomic, Field, Method, Order};
use jacobi::{FieldElement, Progress};
use jacobi_costs::RATES;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The default modulus and generator of a field take about this many products for each bit of q.
const SETUP_PRODUCTS: f64 = 8.0;

/// The coefficients c₁, c₂ and −c₃ of a curve, which are not 0.
pub(super) struct Twist<'a> {
    pub field: &'a Field,
    pub method: Method,
    pub coefficients: [FieldElement; 3],
}

impl<'a> Twist<'a> {
    pub fn new(field: &'a Field, method: Method, [first, second, third]: [FieldElement; 3]) -> Self {
        Self { field, method, coefficients: [first, second, third.negated(field)] }
    }

    fn character(&self, e: usize) -> Result<Character> {
        Ok(jacobi::Character::any(self.field, e)?.with_method(self.method))
    }

    fn indices(&self, chi: &Character, progress: Progress) -> Result<[usize; 3]> {
        let index =
            |c: &FieldElement| progress.part(0.0).within(|| chi.symbol_of(c)).map(Option::unwrap_or_default);
        let [a, b, c] = &self.coefficients;
        Ok([index(a)?, index(b)?, index(c)?])
    }

    /// Every proper sum of order e over F_q, if they are one integer. Then χ is 1 on F_p.
    fn uniform_sum(&self, e: usize) -> Option<BigInt> {
        jacobi::integers::uniform_root(self.field.characteristic(), self.field.degree(), &e.into())
            .map(|root| -root)
    }

    /// The time of [`total`](Self::total), or its refusal.
    pub fn total_seconds(&self, classes: &[Class]) -> Result<f64> {
        let (e, pairs) = common_order(classes);
        if e == 1 || self.uniform_sum(e).is_some() {
            Ok(0.0)
        } else {
            self.character(e)?.seconds_for_sums(&pairs)
        }
    }

    /// The total of the twisted sums over F_q of all pairs of the classes, whose levels divide q − 1.
    pub fn total(&self, classes: &[Class], progress: Progress) -> Result<BigInt> {
        let (e, pairs) = common_order(classes);
        if e == 1 {
            return Ok((BigInt::from(self.field.size().clone()) - 2) * classes.len());
        }
        let chi = self.character(e)?;
        let sums = match self.uniform_sum(e) {
            None => progress.within(|| chi.jacobi_sum_pairs(&pairs, Convention::OneMinus))?,
            Some(proper) => {
                let sum = |class: &Class| match class.level {
                    1 => BigInt::from(self.field.size() - 2u8),
                    _ if class.is_proper() => proper.clone(),
                    _ => BigInt::from(-1),
                };
                if self.coefficients.iter().all(FieldElement::is_constant) {
                    return Ok(classes.iter().map(|class| sum(class) * totient(class.level)).sum());
                }
                classes.iter().map(|class| Cyclotomic::new(chi.order(), [sum(class)])).collect()
            }
        };
        let indices = self.indices(&chi, progress)?;
        let trace = |((sum, pair), class): ((Cyclotomic, _), &Class)| {
            sum.trace_at(e - turn(e, pair, indices)) / (totient(e) / totient(class.level))
        };
        Ok(sums.into_iter().zip(pairs).zip(classes).map(trace).sum())
    }

    /// Whether −1 is a power of p. Then every proper sum of the least field is +√q₀, and χ is 1 on F_p.
    fn is_pure(&self, level: usize) -> bool {
        frobenius_orbit(self.field.characteristic(), level, 1).any(|t| t == level - 1)
    }

    fn least_character(&self, level: usize) -> Result<Character> {
        Ok(Character::in_least_field(self.field, level)?.with_method(self.method))
    }

    /// The time of [`eigenvalues`](Self::eigenvalues), or its refusal.
    pub fn eigenvalue_seconds(&self, classes: &[Class]) -> Result<f64> {
        let (level, pairs) = common_order(classes);
        if self.is_pure(level) {
            return Ok(0.0);
        }
        let chi = self.least_character(level)?;
        let term = RATES.multiplication(chi.field().characteristic().bits() as f64);
        let product = (chi.field().degree() as f64).powi(2) * term;
        Ok(SETUP_PRODUCTS * chi.field().size().bits() as f64 * product + chi.seconds_for_sums(&pairs)?)
    }

    /// For proper classes of one level: minus the twisted sum of each, over the least F_(q^d) that has
    /// that order. They come from the least field of all by Hasse and Davenport.
    pub fn eigenvalues(&self, classes: &[Class], progress: Progress) -> Result<Vec<Cyclotomic>> {
        let (level, pairs) = common_order(classes);
        let order = Order::new(level)?;
        let p = self.field.characteristic();
        let f = frobenius_orbit(p, level, 1).count();
        let lifts = f / f.gcd(&self.field.degree()) * self.field.degree() / f;
        let least = (!self.is_pure(level)).then(|| self.least_character(level)).transpose()?;
        let sums = match &least {
            Some(chi) => progress.within(|| chi.jacobi_sum_pairs(&pairs, Convention::OneMinus))?,
            None => vec![Cyclotomic::new(order, [p.pow(f as u32 / 2)]); pairs.len()],
        };
        let indices = match &least {
            _ if !self.coefficients.iter().all(FieldElement::is_constant) => {
                self.extended_indices(level, least.as_ref(), progress)?
            }
            Some(chi) => self.indices(chi, progress)?.map(|index| index * lifts % level),
            None => [0; 3],
        };
        let eigenvalue = |(sum, pair): (Cyclotomic, _)| {
            (-sum).pow(lifts as u32) * Cyclotomic::zeta(order, turn(level, pair, indices))
        };
        Ok(sums.into_iter().zip(pairs).map(eigenvalue).collect())
    }

    /// The indices in F_(q^d) of elements of F_q. Their symbols there lie in F_q, so a character of
    /// F_q gives them, once its root w is found among the powers of the least field's z.
    fn extended_indices(
        &self,
        level: usize,
        least: Option<&Character>,
        progress: Progress,
    ) -> Result<[usize; 3]> {
        let q = self.field.size();
        let e = (q - 1u8).gcd(&level.into()).to_usize().unwrap_or(1);
        if e == 1 {
            return Ok([0; 3]);
        }
        let chi = self.character(e)?;
        // A pure sum is rational, so any root will do for z.
        let mut unit = 1;
        if let Some(least) = least {
            let ours = chi.root_traces();
            let theirs = least.power_of_order(e)?.root_traces();
            let found = units(e).find(|s| (0..e).all(|t| ours[t] == theirs[s * t % e]));
            unit = found.ok_or_else(|| {
                error!(Unverified, "two fields share no root of order {e}: report this bug")
            })?;
        }
        // With S = 1 + q + … + q^(d−1), a^((q^d − 1)/level) is w^(ind(a) · S · e/level), and
        // w = z^(unit · level/e).
        let s = frobenius_orbit(q, level, 1).sum::<usize>() % level;
        Ok(self.indices(&chi, progress)?.map(|index| index * unit % e * s % level))
    }
}

/// The least order that holds the classes, and their pairs there.
fn common_order(classes: &[Class]) -> (usize, Vec<(usize, usize)>) {
    let e = classes.iter().fold(1, |e, class| class.level.lcm(&e));
    (e, classes.iter().map(|class| class.at(e)).collect())
}

/// The power of ζ that twists J(i,j).
fn turn(e: usize, (i, j): (usize, usize), [first, second, third]: [usize; 3]) -> usize {
    (i * (third + e - first) + j * (third + e - second)) % e
}
