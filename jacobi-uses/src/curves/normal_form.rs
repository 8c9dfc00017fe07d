//! Equations of more than three terms in two unknowns that Jacobi sums still count, after a change of variables.

use super::term::Term;
use jacobi::{BigInt, BigUint, Field, FieldElement};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

/// The end of a refusal, which names the equations that have a normal form.
pub(super) const FORMS: &str = "y^m = c*x^a*(1-x)^b with any two distinct linear factors, or a Weierstrass equation with j = 0 or 1728 and p > 3";
/// The largest degree in x, which keeps its square within a word.
const MAX_DEGREE: usize = 1 << 16;

/// The field of the coefficients: Q, or a finite field.
pub(super) trait Scalars {
    type Element: Clone + PartialEq;

    fn integer(&self, n: i64) -> Self::Element;
    fn plus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn times(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;
    fn is_square(&self, a: &Self::Element) -> bool;

    /// Σ weight · Π factors.
    fn sum(&self, terms: &[(i64, &[&Self::Element])]) -> Self::Element {
        let products = terms
            .iter()
            .map(|(weight, factors)| factors.iter().fold(self.integer(*weight), |x, y| self.times(&x, y)));
        products.fold(self.integer(0), |sum, term| self.plus(&sum, &term))
    }
}

pub(super) struct Rationals;

impl Scalars for Rationals {
    type Element = BigRational;

    fn integer(&self, n: i64) -> BigRational {
        BigInt::from(n).into()
    }

    fn plus(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }

    fn times(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }

    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn is_square(&self, a: &BigRational) -> bool {
        !a.is_negative() && [a.numer(), a.denom()].iter().all(|n| n.sqrt().pow(2) == **n)
    }
}

impl Scalars for Field {
    type Element = FieldElement;

    fn integer(&self, n: i64) -> FieldElement {
        FieldElement::integer(&n.into(), self)
    }

    fn plus(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        a.plus(b, self)
    }

    fn times(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        a.times(b, self)
    }

    fn inverse(&self, a: &FieldElement) -> Option<FieldElement> {
        a.inverse(self)
    }

    fn is_square(&self, a: &FieldElement) -> bool {
        a.is_in_coset(&self.integer(1), &2u8.into(), self)
    }
}

/// An equation with the same solutions as the given one, up to an affine change of variables.
#[derive(Clone, Debug)]
pub(super) enum Normal<E> {
    /// A Weierstrass equation with j = 0 or 1728, or a singular one, in at most three terms.
    Short(Vec<Term<E>>),
    /// y^m = c · x^a (1−x)^b.
    Branched { m: BigUint, a: usize, b: usize, c: Constant<E> },
}

/// The constant scale · span^power. Over Q the power could be very long, so it is formed only in a finite field.
#[derive(Clone, Debug)]
pub(super) struct Constant<E> {
    scale: E,
    span: E,
    power: usize,
}

impl Constant<FieldElement> {
    pub fn value(&self, field: &Field) -> FieldElement {
        self.scale.times(&self.span.pow(&self.power.into(), field), field)
    }
}

impl Normal<FieldElement> {
    /// The coefficients c₁, c₂ and c₃ of the three terms, for a form that has a [`Shape`](super::shape::Shape).
    pub fn coefficients(&self, field: &Field) -> [FieldElement; 3] {
        match self {
            Self::Short(terms) => [0, 1, 2].map(|at| terms[at].coefficient.clone()),
            Self::Branched { m, a, b, c } => {
                // The twist of J(na, nb) must be χ^n(c). So c₃ = −1, and c₁ and c₂ are c^s and c^t with
                // as + bt ≡ −1 mod m.
                let c = c.value(field);
                let m = BigInt::from(m.clone());
                let bezout = BigInt::from(*a).extended_gcd(&BigInt::from(*b));
                let factor = -bezout.gcd.extended_gcd(&m).x;
                let [first, second] =
                    [bezout.x, bezout.y].map(|s| c.pow((s * &factor).mod_floor(&m).magnitude(), field));
                [first, second, FieldElement::integer(&(-1).into(), field)]
            }
        }
    }
}

impl<E: Clone + PartialEq> Normal<E> {
    /// Returns the normal form, and the elements that must be units for it to hold. No term may be 0.
    pub fn of<S: Scalars<Element = E>>(scalars: &S, terms: &[Term<E>]) -> Option<(Self, Vec<E>)> {
        let read = |(x, y): (usize, usize)| {
            let term = |term: &Term<E>| {
                Some((term.exponents[x].to_usize()?, term.exponents[y].clone(), term.coefficient.clone()))
            };
            let terms: Vec<_> = terms.iter().map(term).collect::<Option<_>>()?;
            branched(scalars, &terms).or_else(|| weierstrass(scalars, &terms))
        };
        terms.first().filter(|term| term.exponents.len() == 2)?;
        read((0, 1)).or_else(|| read((1, 0)))
    }
}

/// The exponents of x and y, and the coefficient.
type Plain<E> = (usize, BigUint, E);
type Found<E> = Option<(Normal<E>, Vec<E>)>;

/// Completes the square in y and the cube in x, which needs 6 to be a unit.
fn weierstrass<S: Scalars>(k: &S, terms: &[Plain<S::Element>]) -> Found<S::Element> {
    const PLACES: [(usize, u8); 7] = [(0, 2), (1, 1), (0, 1), (3, 0), (2, 0), (1, 0), (0, 0)];
    let zero = k.integer(0);
    let mut values = PLACES.map(|_| &zero);
    for (x, y, coefficient) in terms {
        values[PLACES.iter().position(|place| place.0 == *x && *y == place.1.into())?] = coefficient;
    }
    // a y² + (b x + c) y + d x³ + e x² + f x + g = 0 becomes Y² = d₃x³ + d₂x² + d₁x + d₀.
    let [a, b, c, d, e, f, g] = values;
    let d3 = &k.sum(&[(-4, &[a, d])]);
    let d2 = &k.sum(&[(1, &[b, b]), (-4, &[a, e])]);
    let d1 = &k.sum(&[(2, &[b, c]), (-4, &[a, f])]);
    let d0 = &k.sum(&[(1, &[c, c]), (-4, &[a, g])]);
    let unit = k.sum(&[(-3, &[d3])]);
    let shift = &k.times(d2, &k.inverse(&unit)?);
    let linear = k.sum(&[(1, &[d1]), (1, &[d2, shift])]);
    let constant =
        k.sum(&[(1, &[d0]), (1, &[d1, shift]), (1, &[d2, shift, shift]), (1, &[d3, shift, shift, shift])]);
    let short = [([0u8, 2], k.integer(-1)), ([3, 0], d3.clone()), ([1, 0], linear), ([0, 0], constant)];
    let nonzero = short.into_iter().filter(|term| term.1 != zero);
    let short: Vec<_> = nonzero
        .map(|(powers, coefficient)| Term { coefficient, exponents: powers.map(Into::into).into() })
        .collect();
    (short.len() <= 3).then(|| (Normal::Short(short), vec![k.integer(6), a.clone(), d.clone()]))
}

/// Recognises y^m = c (x−r)^a (x−s)^b, with r and s distinct and in the field.
///
/// Let f be the monic right side, of degree n. With X = x − μ for the mean μ of its roots, and their sums P₂ and P₃
/// of squares and cubes, τ = P₃/P₂ and g = X² − τX − P₂/n give g·f′ = n(X − τ)·f just if f has two roots. Then
/// δ = r − s has δ² = τ² + 4P₂/n and (b − a)δ = nτ. This needs every integer up to n to be a unit.
fn branched<S: Scalars>(k: &S, terms: &[Plain<S::Element>]) -> Found<S::Element> {
    let (with_y, rest): (Vec<_>, Vec<_>) = terms.iter().partition(|term| !term.1.is_zero());
    let [(0, m, y_weight)] = with_y[..] else { return None };
    let (degree, _, lead) =
        rest.iter().max_by_key(|term| term.0).filter(|term| (2..=MAX_DEGREE).contains(&term.0))?;
    let (degree, n, zero) = (*degree, *degree as i64, k.integer(0));
    if (2..=n).any(|t| k.integer(t) == zero) {
        return None;
    }
    // The coefficient of x^t is at t + 3, between zeros.
    let mut f = vec![zero.clone(); degree + 6];
    let monic = k.inverse(lead)?;
    rest.iter().for_each(|term| f[term.0 + 3] = k.times(&term.2, &monic));
    let [c3, c2, c1] = [0, 1, 2].map(|at| &f[degree + at]);
    let share = &k.inverse(&k.integer(n))?;
    let mean = &k.sum(&[(-1, &[c1, share])]);
    let squares = &k.sum(&[(1, &[c1, c1]), (-2, &[c2])]);
    let p2 = &k.sum(&[(1, &[squares]), (-n, &[mean, mean])]);
    let cubes = &k.sum(&[(-1, &[c1, c1, c1]), (3, &[c1, c2]), (-3, &[c3])]);
    let p3 = &k.sum(&[(1, &[cubes]), (-3, &[mean, squares]), (2 * n, &[mean, mean, mean])]);
    let tau = &k.times(p3, &k.inverse(p2)?);
    let g1 = &k.sum(&[(-2, &[mean]), (-1, &[tau])]);
    let g0 = &k.sum(&[(1, &[mean, mean]), (1, &[tau, mean]), (-1, &[p2, share])]);
    let h0 = &k.plus(mean, tau);
    let holds_at = |power: usize| {
        let (t, [below, own, above]) = (power as i64, [2, 3, 4].map(|at| &f[power + at]));
        k.sum(&[(t - 1 - n, &[below]), (t, &[g1, own]), (t + 1, &[g0, above]), (n, &[h0, own])]) == zero
    };
    let square = k.sum(&[(1, &[tau, tau]), (4, &[p2, share])]);
    if !(0..=degree).all(holds_at) || square == zero {
        return None;
    }
    let fits = |a: &usize| k.sum(&[((n - 2 * *a as i64).pow(2), &[&square]), (-n * n, &[tau, tau])]) == zero;
    let a = (1..=degree / 2).find(fits)?;
    let b = degree - a;
    let (span, power) = match a == b {
        true => (k.is_square(&square).then_some(square)?, a),
        false => (k.sum(&[(n, &[tau, &k.inverse(&k.integer((b - a) as i64))?])]), degree),
    };
    // With x = r − δt, the factor x − r is −δt, and x − s is δ(1 − t).
    let scale = k.sum(&[(if a % 2 == 0 { -1 } else { 1 }, &[lead, &k.inverse(y_weight)?])]);
    let units = vec![lead.clone(), y_weight.clone(), span.clone()];
    Some((Normal::Branched { m: m.clone(), a, b, c: Constant { scale, span, power } }, units))
}

/// A normal form over Q. It serves every characteristic but a few, also where the finite field is too small
/// to show it.
#[derive(Clone, Debug)]
pub(super) struct OverRationals {
    pub normal: Normal<BigRational>,
    /// A multiple of each prime at which the form fails.
    pub bad: BigUint,
}

impl OverRationals {
    pub fn of(terms: &[Term<BigRational>]) -> Option<Self> {
        let (normal, units) = Normal::of(&Rationals, terms)?;
        let denominators = terms.iter().map(|term| term.coefficient.denom());
        let factors = units.iter().flat_map(|unit| [unit.numer(), unit.denom()]).chain(denominators);
        let bad = factors.fold(BigInt::from(1), |bad, factor| bad.lcm(factor));
        Some(Self { normal, bad: bad.into_parts().1 })
    }

    /// The form in a field, unless its characteristic is bad.
    pub fn reduce(&self, field: &Field) -> Option<Normal<FieldElement>> {
        (!(&self.bad % field.characteristic()).is_zero()).then_some(())?;
        let image = |x: &BigRational| {
            let [above, below] = [x.numer(), x.denom()].map(|n| FieldElement::integer(n, field));
            Some(above.times(&below.inverse(field)?, field))
        };
        Some(match &self.normal {
            Normal::Short(terms) => {
                let term = |term: &Term<_>| {
                    Some(Term { coefficient: image(&term.coefficient)?, exponents: term.exponents.clone() })
                };
                let mut terms: Vec<_> = terms.iter().map(term).collect::<Option<_>>()?;
                terms.retain(|term| !term.coefficient.is_zero());
                Normal::Short(terms)
            }
            Normal::Branched { m, a, b, c } => {
                let c = Constant { scale: image(&c.scale)?, span: image(&c.span)?, power: c.power };
                Normal::Branched { m: m.clone(), a: *a, b: *b, c }
            }
        })
    }
}
