//! A field whose modulus and generator are settled. Together with an order, they determine the character χ.

use super::defaults;
use super::extension::Extension;
use crate::error::{Result, brief, refuse};
use crate::integers::primes::{MAX_SUGGESTED_BITS, frobenius_orbit, nearest_prime, word_prime_divisors};
use crate::integers::residues::{Residues, Word, with_residues};
use crate::numbers::cyclotomic_numbers::Origin;
use crate::{Field, Order, Parity};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use once_cell::race::OnceBox;
use std::collections::HashMap;
use std::sync::Arc;

/// All that defines χ, and nothing of how to compute with it.
#[derive(Clone)]
pub(crate) struct Model {
    field: Field,
    order: Order,
    parity: Parity,
    // Both searches can be slow, so they wait until a request has been accepted.
    modulus: OnceBox<Vec<BigUint>>,
    generator: OnceBox<Vec<BigUint>>,
    /// If set, χ is this character of a subfield composed with the norm, and has no generator.
    base: Option<Box<Model>>,
    /// The t of each z^t, by its packed coefficients. The first symbol fills it.
    pub root_indices: OnceBox<Arc<HashMap<Vec<u8>, usize>>>,
}

impl Model {
    /// Checks that the order divides q − 1, and that a chosen generator suits it.
    pub fn new(field: &Field, order: usize) -> Result<Self> {
        let order = Order::new(order)?;
        let q = field.size();
        if !(q % order.get()).is_one() {
            let fix = match q.bits() {
                ..=MAX_SUGGESTED_BITS => {
                    format!("the nearest prime that is 1 mod {order} is {}", nearest_prime(q, order.get()))
                }
                _ => format!("choose a q that is 1 mod {order}"),
            };
            let fix = match Self::least_extension(field, order) {
                Some(extension) => format!("the extension field {} has one, and {fix}", brief(extension)),
                None => fix,
            };
            refuse!(
                Invalid,
                "q = {} is not 1 mod {order}, so it has no character of that order: {fix}",
                brief(field)
            );
        }
        let modulus = OnceBox::new();
        let generator = OnceBox::new();
        let parity = Parity::of(q, order);
        let chi = Self {
            field: field.clone(),
            order,
            parity,
            modulus,
            generator,
            base: None,
            root_indices: OnceBox::new(),
        };
        if field.generator.is_some() {
            chi.check_generator()?;
        }
        Ok(chi)
    }

    /// The least extension that has a character of the order, if one is within the limits.
    fn least_extension(field: &Field, order: Order) -> Option<Field> {
        let is_prime_to_p = field.characteristic().gcd(&order.get().into()).is_one();
        let degree =
            field.degree() * is_prime_to_p.then(|| frobenius_orbit(field.size(), order.get(), 1).count())?;
        let is_near = degree <= Field::MAX_DEGREE
            && (field.characteristic().bits() - 1) * degree as u64 <= Field::MAX_BITS;
        is_near
            .then(|| field.of_degree(degree))
            .filter(|extension| extension.size().bits() <= Field::MAX_BITS)
    }

    /// Makes some character of the order, for results that do not depend on which one it is. It comes from
    /// the smallest field that has such a character, so a large field needs no modulus.
    pub fn of_any_generator(field: &Field, order: usize) -> Result<Self> {
        let chi = Self::new(field, order)?;
        // Counting needs the field itself, and below 2^32 its modulus is found at once.
        if field.size().bits() <= 32 || field.modulus.is_some() {
            return Ok(chi);
        }
        let degree = frobenius_orbit(field.characteristic(), order, 1).count();
        Ok(Self { base: Some(Box::new(Self::new(&field.of_degree(degree), order)?)), ..chi })
    }

    /// χ^(e/d), for a divisor d of e.
    pub fn of_order(&self, d: usize) -> Result<Self> {
        let order = Order::new(d)?;
        let base = self.base.as_ref().map(|base| base.of_order(d).map(Box::new)).transpose()?;
        if base.is_none() {
            // A default generator can depend on the order, so it is settled first.
            self.generator();
        }
        Ok(Self {
            order,
            parity: Parity::of(self.field.size(), order),
            base,
            root_indices: OnceBox::new(),
            ..self.clone()
        })
    }

    /// Applies `view` to the coefficients of each of z^0, …, z^(e−1). If χ comes from a subfield, they are
    /// taken there.
    pub fn root_powers<T>(&self, view: impl Fn(Vec<BigUint>) -> T) -> Vec<T> {
        let chi = self.base.as_deref().unwrap_or(self);
        let Some((p, z)) = chi.word_root() else { return chi.polynomial_root_powers(view) };
        let powers = std::iter::successors(Some(1), |power| Some(Word(p).mul(power, &z)));
        powers.take(chi.order.get()).map(|power| view(vec![power.into()])).collect()
    }

    /// p and z = g^k, in a prime field below 2^64.
    pub fn word_root(&self) -> Option<(u64, u64)> {
        let p = self.field.size().to_u64().filter(|_| self.field.degree() == 1)?;
        let g = self.base.as_deref().unwrap_or(self).generator()[0].to_u64()?;
        Some((p, Word(p).pow(g, p / self.order.get() as u64)))
    }

    fn polynomial_root_powers<T>(&self, view: impl Fn(Vec<BigUint>) -> T) -> Vec<T> {
        with_residues!(self.field.characteristic(), |ring| {
            let field = Extension::from_big(ring, self.defining_polynomial());
            let z = field.pow(&field.element(self.generator()), &self.k());
            field.powers(&z).take(self.order.get()).map(|power| view(field.to_big(power))).collect()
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
            return Err(crate::words::prime_field::bad_generator(shown, self.order.get()));
        }
        Ok(())
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The character of a subfield that gives χ through the norm, if χ has no generator.
    pub fn base(&self) -> Option<&Self> {
        self.base.as_deref()
    }

    /// The order e.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Odd when χ(−1) = −1.
    pub fn parity(&self) -> Parity {
        self.parity
    }

    /// The modulus, which for a prime field is x.
    pub fn defining_polynomial(&self) -> &[BigUint] {
        self.modulus.get_or_init(|| Box::new(self.field.modulus()))
    }

    /// The r coefficients of the generator in use, from the constant upwards.
    pub fn generator(&self) -> &[BigUint] {
        let find = || match &self.field.generator {
            Some(given) => with_residues!(self.field.characteristic(), |ring| {
                Extension::from_big(ring, self.defining_polynomial()).reduce_big(given)
            }),
            None => defaults::generator(&self.field, || self.defining_polynomial(), self.order),
        };
        self.generator.get_or_init(|| Box::new(find()))
    }

    /// k = (q−1)/e.
    pub fn k(&self) -> BigUint {
        self.field.size() / self.order.get()
    }
}

impl Origin for Model {
    fn generator(&self) -> Option<&[BigUint]> {
        self.base.is_none().then(|| self.generator())
    }

    fn modulus(&self) -> Option<&[BigUint]> {
        (self.base.is_none() && self.field.degree() > 1).then(|| self.defining_polynomial())
    }
}

#[test]
fn roots_in_words_agree_with_those_of_polynomials() {
    for e in [2, 3, 4, 49] {
        for low in [0, 1 << 32, 1 << 56, (1 << 63) - 500, u64::MAX - 9000] {
            for field in Field::primes(Order::new(e).unwrap(), low.into()..=u64::MAX.into()).take(20) {
                let chi = Model::new(&field, e).unwrap();
                assert_eq!(chi.root_powers(|z| z), chi.polynomial_root_powers(|z| z), "{field}");
            }
        }
    }
}
