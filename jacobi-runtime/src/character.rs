//! A multiplicative character of a field: the starting point of every computation.

use crate::error::{Result, brief, refuse};
use crate::field::defaults;
use crate::field::extension::Extension;
use crate::field::residues::with_residues;
use crate::methods::{self, Callback, Goal};
use crate::primes::{nearest_prime, word_prime_divisors};
use crate::{Convention, Cyclotomic, CyclotomicNumbers, Field, Method, Order, Parity};
use num_bigint::BigUint;
use num_traits::One;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The character χ of order e with χ(g) = ζ, and how to compute with it.
///
/// ```
/// use jacobi_runtime::{Character, Convention, Field};
/// let chi = Character::new(&Field::new(19)?, 9)?;
/// assert_eq!(chi.generator(), [2u8.into()]);
/// let sum = chi.jacobi_sum(1, 1, Convention::PlusOne)?;
/// assert_eq!(sum.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
/// assert_eq!(chi.numbers()?.jacobi_sum(1), sum);
/// # Ok::<(), jacobi_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Character {
    field: Field,
    order: Order,
    pub(crate) method: Method,
    pub(crate) progress: Option<Arc<Callback>>,
    // Both searches can be slow, so they wait until a request has been accepted.
    modulus: OnceLock<Vec<BigUint>>,
    generator: OnceLock<Vec<BigUint>>,
    /// If set, χ is this character of a subfield composed with the norm, and has no generator.
    base: Option<Box<Character>>,
}

impl Character {
    /// Checks that the order divides q − 1, and that a chosen generator suits it.
    pub fn new(field: &Field, order: usize) -> Result<Self> {
        let (order, q) = (Order::new(order)?, field.size());
        if !(q % order.get()).is_one() {
            // The search for a prime must not delay the refusal.
            let fix = match q.bits() {
                ..=1100 => {
                    format!("the nearest prime that is 1 mod {order} is {}", nearest_prime(q, order.get()))
                }
                _ => format!("choose a q that is 1 mod {order}"),
            };
            refuse!(
                Invalid,
                "q = {} is not 1 mod {order}, so it has no character of that order: {fix}",
                brief(field)
            );
        }
        let (modulus, generator) = (OnceLock::new(), OnceLock::new());
        let method = Method::Auto;
        let chi =
            Self { field: field.clone(), order, method, progress: None, modulus, generator, base: None };
        if field.generator.is_some() {
            chi.check_generator()?;
        }
        Ok(chi)
    }

    /// For results that are the same for every character of the order. This one comes from the least
    /// field that has the order, so a large field needs no modulus.
    pub(crate) fn of_any_generator(field: &Field, order: usize) -> Result<Self> {
        let chi = Self::new(field, order)?;
        // Counting needs the field itself, and below 2^32 its modulus is found at once.
        if field.size().bits() <= 32 || field.modulus.is_some() {
            return Ok(chi);
        }
        let degree = methods::frobenius_orbit(field.characteristic(), order, 1).count();
        Ok(Self { base: Some(Box::new(Self::new(&field.of_degree(degree), order)?)), ..chi })
    }

    /// z^0, …, z^(e−1), in this field or its least one, each as `view` sees its coefficients.
    pub(crate) fn root_powers<T>(&self, view: impl Fn(Vec<BigUint>) -> T) -> Vec<T> {
        let chi = self.base.as_deref().unwrap_or(self);
        with_residues!(chi.field.characteristic(), |ring| {
            let field = Extension::from_big(ring, chi.defining_polynomial());
            let z = field.pow(&field.element(chi.generator()), &chi.k());
            field.powers(&z).take(chi.order.get()).map(|power| view(field.to_big(power))).collect()
        })
    }

    fn check_generator(&self) -> Result<()> {
        let e = self.order.get() as u64;
        let fits = with_residues!(self.field.characteristic(), |ring| {
            let field = Extension::from_big(ring, self.defining_polynomial());
            field.has_order(
                &field.pow(&field.element(self.generator()), &self.k()),
                e,
                &word_prime_divisors(e),
            )
        });
        if !fits {
            let shown = match self.generator() {
                [g] => brief(g),
                coefficients => format!("with coefficients {}", brief(format!("{coefficients:?}"))),
            };
            refuse!(
                Invalid,
                "the generator {shown} does not fix a character of order {e}, because its power (q−1)/{e} \
                 does not have order {e}: give a primitive element, or none for the default"
            );
        }
        Ok(())
    }

    /// Uses this method in place of [`Method::Auto`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Reports the fraction of the work that is done, from 0 to 1. Calls come from any thread, one
    /// at a time, and never go back.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The order e.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Odd when χ(−1) = −1.
    pub fn parity(&self) -> Parity {
        Parity::of(self.field.size(), self.order)
    }

    /// The r + 1 coefficients of the modulus in use, from the constant upwards. A prime field has none.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        (self.field.degree() > 1).then(|| self.defining_polynomial())
    }

    /// The modulus, which for a prime field is x.
    pub(crate) fn defining_polynomial(&self) -> &[BigUint] {
        self.modulus
            .get_or_init(|| self.field.modulus.clone().unwrap_or_else(|| defaults::modulus(&self.field)))
    }

    /// The r coefficients of the generator in use, from the constant upwards.
    pub fn generator(&self) -> &[BigUint] {
        self.generator.get_or_init(|| match &self.field.generator {
            Some(given) => with_residues!(self.field.characteristic(), |ring| {
                Extension::from_big(ring, self.defining_polynomial()).reduce_big(given)
            }),
            None => defaults::generator(&self.field, self.defining_polynomial(), self.order),
        })
    }

    /// k = (q−1)/e.
    pub(crate) fn k(&self) -> BigUint {
        self.field.size() / self.order.get()
    }

    /// The minimal cyclotomic numbers, from which every sum follows.
    pub fn numbers(&self) -> Result<CyclotomicNumbers> {
        methods::numbers(self)
    }

    /// The one sum J(i,j), with i and j taken mod e. This can be much less work than
    /// [`numbers`](Self::numbers).
    pub fn jacobi_sum(&self, i: usize, j: usize, convention: Convention) -> Result<Cyclotomic> {
        let pair = (i % self.order.get(), j % self.order.get());
        Ok(methods::symmetric_sum(self, pair)?.negated_if(convention.negates(self.parity(), pair.0, pair.1)))
    }

    /// The method that [`numbers`](Self::numbers) will use, or its refusal. This returns at once.
    pub fn method_for_numbers(&self) -> Result<Method> {
        Ok(methods::choose(self, Goal::Numbers)?.0)
    }

    /// The method that [`jacobi_sum`](Self::jacobi_sum) will use, or its refusal.
    pub fn method_for_sum(&self, i: usize, j: usize) -> Result<Method> {
        Ok(methods::choose(self, Goal::Sum((i % self.order.get(), j % self.order.get())))?.0)
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Character");
        fields.field("field", &self.field).field("order", &self.order).field("method", &self.method);
        fields.finish_non_exhaustive()
    }
}
