//! An equation as it was written, and its terms in a field.

use super::normal_form::{Normal, OverRationals};
use super::term::Term;
use super::weierstrass;
use crate::error::{Result, error, refuse};
use jacobi::FieldElement;
use jacobi::expression::{
    Difference, Doubts, MAX_VALUE_BITS, Monomial, Terms, brief, parse_fractional_equation,
    parse_printed_equation,
};
use jacobi::{BigUint, Error, Field, Method};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::{BTreeMap, BTreeSet};
use std::{fmt, str::FromStr};

type Polynomial = BTreeMap<Monomial, BigRational>;

/// The end of a refusal whose cause may be a name that was meant as an element of the field.
pub(super) const NAMES: &str = "a name is an unknown unless the field's modulus is written in it";

/// A polynomial equation. Its coefficients may be fractions, and elements of the field.
///
/// An element of the field is written as a polynomial in the variable of the field's modulus, which must then
/// not be x. Every other name is an unknown, even if its terms cancel. A name is a letter or the name of a Greek
/// letter, with an optional index. A polynomial with no `=` is set equal to 0.
///
/// A list `[a1, a2, a3, a4, a6]` stands for y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6, and `[a4, a6]` for
/// y² = x³ + a4·x + a6.
///
/// Comparisons ignore the method, which changes no result.
///
/// ```
/// use jacobi::Field;
/// let twist: jacobi_uses::Equation = "y^2 = x^3 + 4*(1+u)".parse()?;
/// let field = Field::new(31 * 31)?.with_modulus("u^2+1")?;
/// assert_eq!(twist.count_solutions(&field)?, 1007u32.into());
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Equation {
    /// The left side minus the right side.
    pub(super) polynomial: Polynomial,
    pub(super) names: BTreeSet<String>,
    /// The variables that stand for the reciprocal of a polynomial. Each comes after those that its
    /// polynomial uses.
    pub(super) reciprocals: Vec<(String, Polynomial)>,
    pub(super) doubts: Doubts,
    pub(super) method: Method,
}

impl PartialEq for Equation {
    fn eq(&self, other: &Self) -> bool {
        (&self.polynomial, &self.names, &self.reciprocals)
            == (&other.polynomial, &other.names, &other.reciprocals)
    }
}

impl FromStr for Equation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text, parse_fractional_equation(weierstrass::of_list(text)?.as_deref().unwrap_or(text))?)
    }
}

impl Equation {
    /// Reads an equation that a program has printed, such as the text that an `Equation` displays. Every name is
    /// taken for one variable, even `xy` or `x2`, so use [`parse`](str::parse) for what a person has typed.
    #[doc(hidden)]
    pub fn from_printed(text: &str) -> Result<Self> {
        Self::new(text, parse_printed_equation(text)?)
    }

    fn new(text: &str, difference: Difference) -> Result<Self> {
        let mut fractions = BTreeMap::new();
        let mut reciprocals = Vec::new();
        let too_large =
            || error!(Limit, "`{}` is too large: the limit is {MAX_VALUE_BITS} bits", brief(text));
        for reciprocal in difference.reciprocals {
            let divisor = substitute(reciprocal.divisor, &fractions).ok_or_else(too_large)?;
            match divisor.get(&Monomial::new()) {
                _ if divisor.is_empty() => {
                    refuse!(Invalid, "cannot read `{}`: it divides by zero", brief(text))
                }
                Some(constant) if divisor.len() == 1 => {
                    drop(fractions.insert(reciprocal.name, constant.recip()))
                }
                _ => reciprocals.push((reciprocal.name, divisor)),
            }
        }
        // The name of a reciprocal holds the text of those that it uses, so it is longer than theirs.
        reciprocals.sort_by(|a, b| (a.0.len(), &a.0).cmp(&(b.0.len(), &b.0)));
        reciprocals.dedup();
        let polynomial = substitute(difference.terms, &fractions).ok_or_else(too_large)?;
        Ok(Self {
            polynomial,
            names: difference.names,
            reciprocals,
            doubts: difference.doubts,
            method: Method::Auto,
        })
    }
}

/// Puts in the values of the variables that are fractions. `None` if a coefficient gets too large.
fn substitute(terms: Terms, fractions: &BTreeMap<String, BigRational>) -> Option<Polynomial> {
    let bits = |x: &BigRational| x.numer().bits().max(x.denom().bits());
    let mut polynomial = Polynomial::new();
    for (monomial, coefficient) in terms.0 {
        let (known, monomial): (Monomial, Monomial) =
            monomial.into_iter().partition(|(name, _)| fractions.contains_key(name));
        let mut coefficient = BigRational::from(coefficient);
        for (name, power) in known {
            let fraction = &fractions[&name];
            let power = power
                .to_u64()
                .filter(|power| power.saturating_mul((bits(fraction) - 1).max(1)) <= MAX_VALUE_BITS)?;
            coefficient = Some(coefficient * fraction.pow(power as i32))
                .filter(|product| bits(product) <= MAX_VALUE_BITS)?;
        }
        let sum = polynomial.remove(&monomial).unwrap_or_else(BigRational::zero) + coefficient;
        if bits(&sum) > MAX_VALUE_BITS {
            return None;
        }
        polynomial.extend((!sum.is_zero()).then_some((monomial, sum)));
    }
    Some(polynomial)
}

/// Writes all terms on the left, in a form that the library reads back. The files of sweeps identify
/// their curve by this text, so its form never changes.
impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms: Vec<_> = self
            .polynomial
            .iter()
            .map(|(monomial, c)| (self.exponents(monomial, None), monomial, c))
            .collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let mut signs = ["", "-"];
        for (_, monomial, coefficient) in terms {
            let size =
                (monomial.is_empty() || !coefficient.abs().is_one()).then(|| coefficient.abs().to_string());
            let power = |(name, power): (&String, &BigUint)| {
                if power.is_one() { name.clone() } else { format!("{name}^{power}") }
            };
            let factors: Vec<_> = size.into_iter().chain(monomial.iter().map(power)).collect();
            write!(f, "{}{}", signs[usize::from(coefficient.is_negative())], factors.join("*"))?;
            signs = [" + ", " - "];
        }
        if self.polynomial.is_empty() {
            f.write_str("0")?;
        }
        let all = self.reciprocals.iter().map(|entry| &entry.1).chain([&self.polynomial]);
        let used: BTreeSet<_> = all.flat_map(Polynomial::keys).flat_map(Monomial::keys).collect();
        let variables = self.names.iter().chain(self.reciprocals.iter().map(|entry| &entry.0));
        variables.filter(|name| !used.contains(name)).try_for_each(|name| write!(f, " + 0*{name}"))?;
        f.write_str(" = 0")
    }
}

impl Equation {
    /// Computes the equation's Jacobi sums by this method in place of [`Method::Auto`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Returns the sorted names of the unknowns over this field. They are all the names in the equation,
    /// apart from the variable of the field's modulus if that is not x.
    pub fn unknowns(&self, field: &Field) -> Vec<&str> {
        let element = self.element(field).map(|element| element.0);
        self.names.iter().map(String::as_str).filter(|&name| Some(name) != element).collect()
    }

    /// The variable of the field's modulus and the element that it stands for, if the equation uses that
    /// variable.
    pub(super) fn element<'a>(&self, field: &'a Field) -> Option<(&'a str, FieldElement)> {
        FieldElement::named(field).filter(|(name, _)| *name != "x" && self.names.contains(*name))
    }

    /// The exponent of each name but the element's.
    pub(super) fn exponents(&self, monomial: &Monomial, element: Option<&str>) -> Vec<BigUint> {
        let unknowns = self.names.iter().filter(|name| Some(name.as_str()) != element);
        unknowns.map(|name| monomial.get(name).cloned().unwrap_or_default()).collect()
    }

    /// The terms over Q, unless the equation divides by a name.
    pub(super) fn rational_terms(&self) -> Option<Vec<Term<BigRational>>> {
        let term = |(monomial, c): (_, &BigRational)| Term {
            coefficient: c.clone(),
            exponents: self.exponents(monomial, None),
        };
        self.reciprocals.is_empty().then(|| self.polynomial.iter().map(term).collect())
    }

    /// The normal form of these terms of the equation in a field, and the chart that shows it. The form is sought
    /// over Q first.
    pub(super) fn normal_form(
        &self,
        terms: &[Term<FieldElement>],
        field: &Field,
    ) -> Option<(Normal<FieldElement>, Chart)> {
        let rational = self.rational_terms().filter(|_| self.element(field).is_none());
        charts(terms).iter().find_map(|&chart| {
            let reduced = rational
                .as_ref()
                .and_then(|terms| OverRationals::of(&in_plane(terms, chart)?)?.reduce(field));
            Some((reduced.or_else(|| Some(Normal::of(field, &in_plane(terms, chart)?)?.0))?, chart))
        })
    }

    /// One term for each monomial in the unknowns, even if it is 0 in the field.
    pub(super) fn terms(&self, field: &Field) -> Result<Vec<Term<FieldElement>>> {
        self.doubts.check(Some(field))?;
        let element = self.element(field);
        let element_name = element.as_ref().map(|element| element.0);
        let mut values: BTreeMap<&str, FieldElement> = element.into_iter().collect();
        for (name, divisor) in &self.reciprocals {
            if let Some(unknown) =
                divisor.keys().flat_map(Monomial::keys).find(|name| !values.contains_key(name.as_str()))
            {
                let unknown = brief(unknown);
                refuse!(
                    Invalid,
                    "the equation divides by the unknown `{unknown}`: multiply that out, or give a modulus in `{unknown}` if it is an element"
                );
            }
            let mut sum = FieldElement::default();
            for (monomial, fraction) in divisor {
                sum = sum.plus(&coefficient(monomial, fraction, &values, field)?, field);
            }
            values.insert(name, sum.inverse(field).ok_or_else(|| divides_by_zero(name, field))?);
        }
        let mut terms: BTreeMap<Vec<BigUint>, FieldElement> = BTreeMap::new();
        for (monomial, fraction) in &self.polynomial {
            let sum = terms.entry(self.exponents(monomial, element_name)).or_default();
            *sum = sum.plus(&coefficient(monomial, fraction, &values, field)?, field);
        }
        Ok(terms.into_iter().map(|(exponents, coefficient)| Term { coefficient, exponents }).collect())
    }
}

/// The fraction times the powers of the variables that have values.
fn coefficient(
    monomial: &Monomial,
    fraction: &BigRational,
    values: &BTreeMap<&str, FieldElement>,
    field: &Field,
) -> Result<FieldElement> {
    let scale = FieldElement::integer(fraction.denom(), field)
        .inverse(field)
        .ok_or_else(|| divides_by_zero(fraction, field))?;
    let powers =
        monomial.iter().filter_map(|(name, power)| Some(values.get(name.as_str())?.pow(power, field)));
    Ok(powers.fold(FieldElement::integer(fraction.numer(), field).times(&scale, field), |product, power| {
        product.times(&power, field)
    }))
}

fn divides_by_zero(quotient: impl ToString, field: &Field) -> Error {
    error!(
        Invalid,
        "{} divides by zero when q = {}: multiply it out, or choose another field",
        brief(quotient),
        brief(field)
    )
}

/// Whether all terms have one degree, which is not 0.
pub(super) fn is_homogeneous<C>(terms: &[Term<C>]) -> bool {
    let degrees: BTreeSet<BigUint> = terms.iter().map(|term| term.exponents.iter().sum()).collect();
    degrees.len() <= 1 && !degrees.contains(&BigUint::ZERO)
}

/// The places of the two unknowns that are not set to 1.
pub(super) type Chart = [usize; 2];

/// The charts in which to seek a normal form. There are none unless the terms are those of a plane curve, affine
/// or homogeneous, and more than three.
pub(super) fn charts<C>(terms: &[Term<C>]) -> &'static [Chart] {
    match terms.get(3).map(|term| term.exponents.len()) {
        Some(2) => &[[0, 1]],
        Some(3) if is_homogeneous(terms) => &[[0, 1], [0, 2], [1, 2]],
        _ => &[],
    }
}

/// The terms with every unknown but two set to 1, unless that would join some of them.
pub(super) fn in_plane<C: Clone>(terms: &[Term<C>], places: Chart) -> Option<Vec<Term<C>>> {
    let exponents =
        |term: &Term<C>| places.iter().map(|&at| term.exponents.get(at).cloned()).collect::<Option<Vec<_>>>();
    let term =
        |term: &Term<C>| Some(Term { coefficient: term.coefficient.clone(), exponents: exponents(term)? });
    let plane: Vec<_> = terms.iter().map(term).collect::<Option<_>>()?;
    (plane.iter().map(|term| &term.exponents).collect::<BTreeSet<_>>().len() == plane.len()).then_some(plane)
}
