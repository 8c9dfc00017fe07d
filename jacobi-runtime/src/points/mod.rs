//! Diagonal equations, and the number of their solutions.
//!
//! The functions of this folder are `#[inline]`, so that only a crate that calls them compiles them.

mod convolution;
mod uniform;

use crate::error::{Result, brief, refuse};
use crate::expression::{Doubts, parse_equation};
use crate::field::element::FieldElement;
use crate::field::model::Model;
use crate::integers::uniform_root;
use crate::work::collections::tree;
use crate::{Character, Error, Field, Order};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::BTreeMap;
use std::{fmt, str::FromStr};

/// A diagonal equation a₁x₁^d₁ + … + aₙxₙ^dₙ = c with integer coefficients, whose solutions can be counted in
/// any finite field.
///
/// Make one with `parse`. Terms may stand on either side, and a polynomial with no `=` is set equal to 0.
/// Each variable that appears in the text is an unknown, even if its terms cancel.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{DiagonalEquation, Field};
/// let curve: DiagonalEquation = "y^2 = x^3 + 7".parse()?;
/// assert_eq!(curve.count_solutions(&Field::new(43)?)?, 30u8.into());
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiagonalEquation {
    /// Each variable with its coefficient and exponent.
    terms: BTreeMap<String, (BigInt, BigUint)>,
    constant: BigInt,
    doubts: Doubts,
}

impl FromStr for DiagonalEquation {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        let difference = parse_equation(text)?;
        let absent = |name| (name, (BigInt::ZERO, BigUint::one()));
        let mut terms: BTreeMap<_, _> = tree(difference.names.into_iter().map(absent));
        let mut constant = BigInt::ZERO;
        for (mut monomial, coefficient) in difference.terms.0 {
            let Some((name, exponent)) = monomial.pop_first() else {
                constant = -coefficient;
                continue;
            };
            let earlier = terms.insert(name.clone(), (coefficient, exponent));
            if !monomial.is_empty() || earlier.is_some_and(|term| !term.0.is_zero()) {
                let text = brief(text);
                let name = brief(name);
                refuse!(
                    Invalid,
                    "`{text}` is not diagonal: {name} must stand alone, in just one term a*{name}^d"
                );
            }
        }
        Ok(Self { terms, constant, doubts: difference.doubts })
    }
}

/// Writes the equation with its variables on the left, in a form that `parse` accepts.
impl fmt::Display for DiagonalEquation {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(name, (a, d)): (_, &(BigInt, BigUint))| {
            let factor =
                if a.magnitude().is_one() { a.to_string().replace('1', "") } else { format!("{a}*") };
            if d.is_one() { format!("{factor}{name}") } else { format!("{factor}{name}^{d}") }
        };
        let left = self.terms.iter().map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
        write!(f, "{} = {}", if left.is_empty() { "0" } else { &left }, self.constant)
    }
}

/// a·x^d in a field, where a ≠ 0 and d divides q − 1.
struct Term {
    a: FieldElement,
    d: BigUint,
}

impl DiagonalEquation {
    /// Returns the names of the unknowns, sorted.
    #[inline]
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.terms.keys().map(String::as_str)
    }

    /// Counts the affine solutions in a field of q elements.
    ///
    /// Except in a few cases that have closed forms, this computes the cyclotomic numbers whose order is the
    /// least common multiple of the gcd(dᵢ, q − 1). So it works in the fields where [`Character::numbers`]
    /// does.
    #[inline]
    pub fn count_solutions(&self, field: &Field) -> Result<BigUint> {
        self.doubts.check(Some(field))?;
        if let Some(name) = field.sage_name().filter(|&name| name != "x" && self.terms.contains_key(name)) {
            refuse!(
                Invalid,
                "`{}` names the field's generator, but the coefficients of a DiagonalEquation are integers: rename the unknown, or use jacobi_uses::Equation",
                brief(name)
            );
        }
        let terms = self.terms.values().map(|(a, d)| (FieldElement::integer(a, field), d.clone())).collect();
        count_diagonal(field, terms, &FieldElement::integer(&self.constant, field), |chi| chi)
    }
}

/// Counts the affine solutions of Σ a·x^d = c in a field. Each term (a, d) has its own unknown x, and d must
/// be above 0.
///
/// This is [`DiagonalEquation::count_solutions`] for coefficients that are any elements of the field. If the count needs
/// a character, `configure` may first set its method or its progress callback.
#[inline]
pub fn count_diagonal(
    field: &Field,
    terms: Vec<(FieldElement, BigUint)>,
    c: &FieldElement,
    configure: impl FnOnce(Character) -> Character,
) -> Result<BigUint> {
    if terms.iter().any(|(_, d)| d.is_zero()) {
        refuse!(Invalid, "a term has the exponent 0: move its coefficient into the constant");
    }
    let q = field.size();
    let units = field.size() - 1u8;
    let free = q.pow(terms.iter().filter(|(a, _)| a.is_zero()).count() as u32);
    // x^d and x^gcd(d, q−1) take the same values equally often.
    let terms = terms.into_iter().filter(|(a, _)| !a.is_zero());
    let mut terms: Vec<_> = terms.map(|(a, d)| Term { a, d: d.gcd(&units) }).collect();
    let lcm = |terms: &[Term]| terms.iter().fold(BigUint::one(), |lcm, term| lcm.lcm(&term.d));
    if c.is_zero() {
        // Then only characters with product 1 contribute, so each order divides the others' lcm.
        for at in 0..terms.len() {
            terms[at].d = terms[at].d.gcd(&lcm(&terms[..at]).lcm(&lcm(&terms[at + 1..])));
        }
    }
    // The solutions of a·x^d = value, for a value other than 0.
    let roots = |Term { a, d }: &Term, value: &FieldElement| {
        if a.is_in_coset(value, d, field) { d.clone() } else { BigUint::ZERO }
    };
    let count = match &terms[..] {
        [] => c.is_zero().into(),
        _ if terms.iter().any(|term| term.d.is_one()) => q.pow(terms.len() as u32 - 1),
        [term] => roots(term, c),
        [x, y] if c.is_zero() => roots(x, &y.a.negated(field)) * &units + 1u8,
        _ => count_of_order(field, &lcm(&terms), &terms, c, configure)?,
    };
    Ok(count * free)
}

/// The count for terms whose exponents have the least common multiple e.
#[inline]
fn count_of_order(
    field: &Field,
    e: &BigUint,
    terms: &[Term],
    c: &FieldElement,
    configure: impl FnOnce(Character) -> Character,
) -> Result<BigUint> {
    let root = uniform_root(field.characteristic(), field.degree(), e);
    if let Some(s) = &root
        && terms.iter().map(|term| &term.a).chain([c]).all(FieldElement::is_constant)
    {
        // The characters are 1 on the prime field, so none is built, and no modulus is sought.
        return uniform::count(s, e, terms, c, |_| Ok(BigUint::ZERO));
    }
    let Some(order) = e.to_usize().filter(|&e| e <= Order::MAX) else {
        refuse!(
            Limit,
            "the exponents are too large: they need order {}, and the limit is {}: use smaller exponents or another field",
            brief(e),
            Order::MAX
        );
    };
    let chi = configure(Character::of_model(Model::of_any_generator(field, order)?));
    let Some(s) = root else { return convolution::count(&chi, terms, c) };
    chi.track(|progress| {
        let share = 1.0 / (terms.len() + 1) as f64;
        uniform::count(&s, e, terms, c, |a| {
            Ok(progress.part(share).within(|| chi.symbol_of(a))?.unwrap_or(0).into())
        })
    })
}
