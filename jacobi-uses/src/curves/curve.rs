//! A plane curve of three terms.

use super::equation::{Equation, charts, in_plane};
use super::normal_form::{Normal, OverRationals};
use super::shape::Shape;
use super::term::Term;
use super::twisted::Twist;
use super::{Zeta, factors};
use crate::error::{Result, error, refuse};
use jacobi::expression::brief;
use jacobi::integers::{frobenius_orbit, totient};
use jacobi::{BigInt, BigUint, Error, Field, Method};
use jacobi::{FieldElement, Progress};
use jacobi_costs::RATES;
use jacobi_costs::limits::check_memory;
use jacobi_costs::limits::check_time;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use once_cell::race::OnceBox;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::{fmt, str::FromStr};

/// The smooth projective model of a plane curve of three terms, such as y² = x⁵ + 3.
///
/// It is written as an [`Equation`] in two unknowns, or as a homogeneous one in three. A monomial that
/// divides all three terms is left out. The equation may have further terms only if they are 0 in the field.
///
/// Two kinds of longer equation are accepted too, since a change of variables makes them such a curve. One is
/// y^m = c·(x−r)^a (x−s)^b with r ≠ s and gcd(m,a,b) = 1. The other is a Weierstrass equation with
/// j-invariant 0 or 1728, in a characteristic above 3.
///
/// ```
/// let curve: jacobi_uses::Curve = "y^2 + y = x^5".parse()?;
/// let zeta = curve.zeta(&jacobi::Field::new(11)?)?;
/// assert_eq!(zeta.polynomial(), [1, 1, -9, 11, 121].map(Into::into));
/// assert_eq!((zeta.genus(), zeta.jacobian()), (2, 125u8.into()));
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve {
    equation: Equation,
    /// The curve over Q. It serves every field, unless the equation uses the variable of that field's
    /// modulus.
    rational: OnceBox<Result<Rational>>,
}

#[derive(Clone, Debug)]
struct Rational {
    shape: Arc<Shape>,
    coefficients: Coefficients,
    /// A multiple of every bad prime. It is the product of the coefficients, their denominator, the degree of
    /// the cover, and whatever a normal form divides by.
    bad: BigUint,
}

#[derive(Clone, Debug)]
enum Coefficients {
    /// Those of the three terms, with their denominators cleared.
    Given([BigInt; 3]),
    Normal(OverRationals),
}

impl Curve {
    /// Computes the curve's Jacobi sums by this method in place of [`Method::Auto`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { equation: self.equation.with_method(method), ..self }
    }

    /// The equation, which counts the solutions of the plane model.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    fn rational(&self) -> Result<&Rational> {
        let equation = &self.equation;
        let read = || {
            if let Some((name, _)) = equation.reciprocals.first() {
                refuse!(
                    Invalid,
                    "{} divides by an unknown: multiply it out, or give a modulus in that name if it is an element",
                    brief(name)
                );
            }
            let terms = equation.rational_terms().unwrap_or_default();
            if let Some(form) =
                charts(&terms).iter().find_map(|&chart| OverRationals::of(&in_plane(&terms, chart)?))
            {
                let shape = Arc::new(Shape::of_normal_form(equation, &form.normal)?);
                let mut bad = &form.bad * &shape.degree;
                if let Normal::Short(terms) = &form.normal {
                    terms.iter().for_each(|term| bad *= term.coefficient.numer().magnitude());
                }
                return Ok(Rational { shape, coefficients: Coefficients::Normal(form), bad });
            }
            let denominator = terms.iter().fold(BigInt::one(), |lcm, term| lcm.lcm(term.coefficient.denom()));
            let cleared = |Term { coefficient, exponents }: Term<BigRational>| Term {
                coefficient: (coefficient * &denominator).to_integer(),
                exponents,
            };
            let (shape, coefficients) = Shape::new(equation, terms.into_iter().map(cleared).collect(), "")?;
            let bad = (coefficients.iter().product::<BigInt>() * denominator).magnitude() * &shape.degree;
            Ok(Rational { shape: Arc::new(shape), coefficients: Coefficients::Given(coefficients), bad })
        };
        self.rational.get_or_init(|| Box::new(read())).as_ref().map_err(Error::clone)
    }

    fn reduce<'a>(&self, field: &'a Field) -> Result<(Arc<Shape>, Twist<'a>)> {
        let p = field.characteristic();
        let equation = &self.equation;
        equation.doubts.check(Some(field))?;
        let rational = equation.element(field).is_none().then(|| self.rational());
        let is_good = |rational: &Rational| !(&rational.bad % p).is_zero();
        let (shape, coefficients, is_good) = match rational {
            Some(Ok(rational @ Rational { shape, coefficients: Coefficients::Given(given), .. })) => {
                (shape.clone(), given.each_ref().map(|c| FieldElement::integer(c, field)), is_good(rational))
            }
            Some(Ok(rational @ Rational { shape, coefficients: Coefficients::Normal(form), .. }))
                if is_good(rational) =>
            {
                let normal = form.reduce(field).expect("the characteristic is good");
                (shape.clone(), normal.coefficients(field), true)
            }
            Some(Err(refusal)) if equation.polynomial.len() <= 3 => return Err(refusal),
            _ => {
                let (shape, coefficients) = self.in_field(field)?;
                let is_good = !coefficients.iter().any(FieldElement::is_zero);
                (Arc::new(shape), coefficients, is_good)
            }
        };
        let cause = match (&shape.degree % p).is_zero() {
            true => format!("p divides the determinant {} of its exponents", brief(&shape.degree)),
            false if is_good => return Ok((shape, Twist::new(field, self.equation.method, coefficients))),
            false => "a coefficient is 0 or has no value there".into(),
        };
        refuse!(
            Invalid,
            "`{}` has bad reduction at p = {}, as {cause}: choose another characteristic, or count its solutions",
            brief(self),
            brief(p)
        )
    }

    /// The curve that the terms make in this field, where some may be 0.
    fn in_field(&self, field: &Field) -> Result<(Shape, [FieldElement; 3])> {
        let equation = &self.equation;
        let mut terms = equation.terms(field)?;
        let mut place = String::new();
        // If one of just three terms is 0, that is bad reduction.
        if terms.len() > 3 && terms.iter().any(|term| term.coefficient.is_zero()) {
            terms.retain(|term| !term.coefficient.is_zero());
            place = format!(" when q = {}", brief(field));
        }
        match equation.normal_form(&terms, field) {
            Some((normal, _)) => Ok((Shape::of_normal_form(equation, &normal)?, normal.coefficients(field))),
            None => Shape::new(equation, terms, &place),
        }
    }

    /// Returns the genus. The coefficients of the curve must be rational.
    pub fn genus(&self) -> Result<usize> {
        self.equation.doubts.check(None)?;
        Ok(self.rational()?.shape.genus)
    }

    /// Returns the fields F_p for the primes p of good reduction in a range, in ascending order.
    ///
    /// A prime is left out if it divides a coefficient, a denominator, or the determinant of the exponents,
    /// which is ab for y^a = x^b + c.
    pub fn good_primes(
        &self,
        range: RangeInclusive<BigUint>,
    ) -> Result<impl Iterator<Item = Field> + Clone + use<>> {
        Ok(super::primes_prime_to(self.rational()?.bad.clone(), range))
    }

    /// Computes the trace of Frobenius over the field of q elements, which is q + 1 minus the number of
    /// points.
    ///
    /// It needs no Jacobi sums of an extension field, so it takes far less work than [`zeta`](Self::zeta).
    pub fn trace(&self, field: &Field) -> Result<BigInt> {
        let (shape, twist) = self.reduce(field)?;
        let trace = -Progress::run(None, |progress| twist.total(&shape.classes_of(field), progress))?;
        if trace.magnitude().pow(2) > field.size() * (2 * shape.genus) * (2 * shape.genus) {
            refuse!(Unverified, "the trace is past Weil's bound: report this bug");
        }
        Ok(trace)
    }

    /// Returns at once the error with which [`zeta`](Self::zeta) would refuse this field, if there is one.
    /// With `trace_only`, it does so for [`trace`](Self::trace).
    #[doc(hidden)]
    pub fn check_reach(&self, field: &Field, trace_only: bool) -> Result<()> {
        let (shape, twist) = self.reduce(field)?;
        if trace_only {
            twist.total_seconds(&shape.classes_of(field)).map(drop)
        } else {
            plan(&shape, &twist).map(drop)
        }
    }

    /// Computes the zeta function over any field of good reduction. The result has passed the checks of
    /// [`Zeta::new`].
    pub fn zeta(&self, field: &Field) -> Result<Zeta> {
        let (shape, twist) = self.reduce(field)?;
        let plan = plan(&shape, &twist)?;
        let seconds: f64 = plan.iter().flatten().sum();
        let mut polynomial = vec![BigInt::one()];
        Progress::run(None, |progress| {
            for (classes, steps) in shape.levels().zip(plan) {
                let d = frobenius_orbit(field.size(), classes[0].level, 1).count();
                let [sums, each, product] = steps.map(|step| progress.part(step / seconds));
                for eigenvalue in twist.eigenvalues(classes, sums)? {
                    let share = 1.0 / classes.len() as f64;
                    let factor = factors::factor(&eigenvalue, d, each.part(share))?;
                    polynomial = factors::multiply(&polynomial, &factor, d, usize::MAX, product.part(share));
                }
            }
            Ok::<_, Error>(())
        })?;
        Zeta::over(field, polynomial).map_err(|fault| error!(Unverified, "{fault}: report this bug"))
    }
}

/// For each level, the times of its sums, of its factors, and of multiplying those in.
fn plan(shape: &Shape, twist: &Twist) -> Result<Vec<[f64; 3]>> {
    let genus = shape.genus;
    let bits = twist.field.size().bits() as f64;
    let work = format_args!("the L-polynomial of genus {genus} with q = {}", Brief(twist.field));
    const FIX: &str = "choose smaller exponents or a smaller field";
    check_memory(factors::POLYNOMIAL_COPIES * (genus as f64).powi(2) * bits / 8.0, work, FIX)?;
    let mut plan = Vec::new();
    let mut degree = 0.0;
    for classes in shape.levels() {
        let level = classes[0].level;
        let count = classes.len() as f64;
        let n = totient(level);
        let d = frobenius_orbit(twist.field.size(), level, 1).count();
        let mean_degree = degree + count * n as f64 / 2.0;
        let terms = count * mean_degree * (n / d) as f64;
        let product = terms * RATES.product(mean_degree * bits / 4.0, n as f64 * bits / 4.0);
        plan.push([twist.eigenvalue_seconds(classes)?, count * factors::seconds(n, d, bits), product]);
        degree += count * n as f64;
    }
    check_time(plan.iter().flatten().sum(), work, FIX)?;
    Ok(plan)
}

/// Shortens the size of a field only if a message is written.
struct Brief<'a>(&'a Field);

impl fmt::Display for Brief<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&brief(self.0))
    }
}

impl From<Equation> for Curve {
    fn from(equation: Equation) -> Self {
        Self { equation, rational: OnceBox::new() }
    }
}

/// Parsing accepts any [`Equation`]. Which names are unknowns depends on the field, so each method checks
/// that the equation is a curve of three terms.
impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Equation>().map(Self::from)
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.equation.fmt(f)
    }
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.equation == other.equation
    }
}

impl Eq for Curve {}
