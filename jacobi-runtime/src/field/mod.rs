//! Finite fields.

mod conway;
pub(crate) mod defaults;
mod doubts;
pub(crate) mod element;
pub(crate) mod extension;
pub(crate) mod model;
mod notation;

use crate::error::{Result, brief, refuse};
use crate::expression::{Polynomial, parse_polynomial};
use crate::integers::primes::{self, MAX_SUGGESTED_BITS, is_probable_prime, prime_power, primes_around};
use crate::integers::residues::with_residues;
use crate::integers::sieve::Sieve;
use crate::{ErrorKind, Order};
use element::FieldElement;
use extension::Extension;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::ops::RangeInclusive;

/// The finite field of q = p^r elements, where p is prime, with a modulus and a generator if you choose them.
///
/// The *modulus* is the irreducible polynomial of degree r that defines the field over F_p. The *generator*
/// is the element g that a character of order e sends to exp(2πi/e). A [`Character`](crate::Character) fills
/// in the defaults and reports what it used. The default modulus is the Conway polynomial for q < 2^32, and
/// the default generator is the least primitive element for q < 2^64.
///
/// A p above 2^64 is taken to be prime if it passes the Baillie–PSW test.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::Field;
/// let prime = Field::new(197)?.with_generator("3")?;
/// let binary = "2^6".parse::<Field>()?.with_modulus("x^6+x+1")?;
/// assert_eq!((prime.degree(), binary.degree()), (1, 6));
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Field {
    p: BigUint,
    r: usize,
    q: BigUint,
    /// Monic and irreducible.
    pub(crate) modulus: Option<Vec<BigUint>>,
    /// Reduced mod p, but not yet by the modulus.
    pub(crate) generator: Option<Vec<BigUint>>,
    /// The names in which the modulus and the generator were written.
    names: [Option<String>; 2],
    /// The name that came with the size, as in `GF(49, 'a')`. A polynomial in x is then read in that name.
    sage_name: Option<String>,
}

const MODULUS: usize = 0;
const GENERATOR: usize = 1;

impl Field {
    /// The most bits that q may have, which is 8192.
    pub const MAX_BITS: u64 = primes::MAX_BITS;
    /// The largest degree r, which is 4096.
    pub const MAX_DEGREE: usize = primes::MAX_EXPONENT;

    /// Makes the field of q elements, for a prime power q of any integer type.
    pub fn new(q: impl Into<BigInt>) -> Result<Self> {
        let (p, r) = prime_power(&q.into())?;
        Ok(Self::unchecked(p, r))
    }

    /// Does as [`new`](Self::new), for a size that a person chose. If that is no prime power, the refusal names
    /// the nearest primes that suit the order.
    #[doc(hidden)]
    pub fn new_for(q: BigInt, order: Option<Order>) -> Result<Self> {
        Self::new(q.clone()).map_err(|error| {
            if error.kind() != ErrorKind::Invalid {
                return error;
            }
            let [is, are] =
                ["is", "are"].map(|verb| order.map_or(String::new(), |e| format!(" that {verb} 1 mod {e}")));
            let q = q.max(1.into()).into_parts().1;
            let fix = match (q.bits() <= MAX_SUGGESTED_BITS)
                .then(|| primes_around(&q, order.map_or(1, Order::get)))
            {
                Some((Some(below), above)) => format!("the nearest primes{are} are {below} and {above}"),
                Some((None, above)) => format!("the nearest prime{is} is {above}"),
                None => format!("choose a prime power{is}"),
            };
            error.within(format!("{error}: {fix}"))
        })
    }

    /// For a prime p.
    pub(crate) fn unchecked(p: BigUint, r: usize) -> Self {
        let q = if r == 1 { p.clone() } else { p.pow(r as u32) };
        Self { q, p, r, modulus: None, generator: None, names: [None, None], sage_name: None }
    }

    /// The field of p^degree elements, with its defaults.
    pub(crate) fn of_degree(&self, degree: usize) -> Self {
        Self::unchecked(self.p.clone(), degree)
    }

    /// Lists the fields of p elements that have a character of the order e, for the primes p of a range, in
    /// ascending order. These are the p ≡ 1 mod e. The list stops before p has more than
    /// [`MAX_BITS`](Self::MAX_BITS) bits.
    ///
    /// ```
    /// # use jacobi_runtime as jacobi;
    /// use jacobi::{Field, Order};
    /// let fields = Field::primes(Order::new(9)?, 1u8.into()..=73u8.into());
    /// assert!(fields.map(|field| field.to_string()).eq(["19", "37", "73"]));
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    pub fn primes(order: Order, range: RangeInclusive<BigUint>) -> impl Iterator<Item = Self> + Clone {
        let e = order.get();
        let (low, high) = range.into_inner();
        let words = low.to_u64().map(|low| Sieve::new(e, low, high.to_u64().unwrap_or(u64::MAX)));
        let past_words = low.max(BigUint::from(u64::MAX) + 1u8);
        let candidates =
            std::iter::successors(Some((past_words + e - 2u8) / e * e + 1u8), move |p| Some(p + e));
        let candidates = candidates.take_while(move |p| *p <= high && p.bits() <= Self::MAX_BITS);
        let primes =
            words.into_iter().flatten().map(BigUint::from).chain(candidates.filter(is_probable_prime));
        primes.map(|p| Self::unchecked(p, 1))
    }

    /// Builds the field as F_p\[x\] modulo this irreducible polynomial of degree r, such as `"x^3+6*x^2+4"`.
    /// The variable may have any name.
    pub fn with_modulus(mut self, polynomial: &str) -> Result<Self> {
        let shown = brief(polynomial);
        let p = brief(&self.p);
        let r = self.r;
        if r == 1 {
            refuse!(Invalid, "a prime field has degree 1 and takes no modulus: leave out `{shown}`");
        }
        let parsed = parse_polynomial(polynomial)?;
        parsed.doubts.check_numerals(&self)?;
        let mut modulus = self.read(polynomial, &parsed, MODULUS)?;
        if modulus.len() == 2 {
            // This names the cause if a paste has made x2+1 of x²+1.
            parsed.doubts.check(None)?;
        }
        if modulus.len() != r + 1 {
            let degree = modulus.len() - 1;
            refuse!(
                Invalid,
                "the modulus `{shown}` has degree {degree} mod {p}: this field needs degree {r}"
            );
        }
        let scale = modulus[r].modinv(&self.p).unwrap_or_default();
        modulus.iter_mut().for_each(|c| *c = &*c * &scale % &self.p);
        if !with_residues!(&self.p, |ring| Extension::from_big(ring, &modulus).is_field()) {
            refuse!(Invalid, "the modulus `{shown}` is reducible mod {p}: give an irreducible one, or none");
        }
        self.modulus = Some(modulus);
        Ok(self)
    }

    /// Fixes the generator g. Write it as an integer in a prime field, and otherwise as a polynomial in the
    /// variable of the modulus.
    ///
    /// The generator need not be primitive. A character of order e needs only that g^((q−1)/e) has order e,
    /// and checks that when it is made.
    pub fn with_generator(mut self, element: &str) -> Result<Self> {
        let parsed = parse_polynomial(element)?;
        if self.r == 1 && parsed.name.is_some() {
            refuse!(Invalid, "the generator of a prime field is an integer, not `{}`", brief(element));
        }
        if self.modulus.is_none() {
            parsed.name.iter().try_for_each(|name| self.check_sage_name(name))?;
            parsed.check_name(element)?;
        }
        // Where our default modulus is Sage's, so is its root, which Sage calls z2 in a field of degree 2.
        let is_sage_root = self.modulus.is_none()
            && self.q.bits() <= defaults::CONWAY_BITS
            && parsed.name == Some(format!("z{}", self.r));
        parsed.doubts.check_numerals(&self)?;
        parsed.doubts.check(Some(&self).filter(|_| !is_sage_root))?;
        self.generator = Some(self.read(element, &parsed, GENERATOR)?);
        Ok(self)
    }

    /// A polynomial mod p, without leading zeros. Its name is kept for this role.
    fn read(&mut self, text: &str, parsed: &Polynomial, role: usize) -> Result<Vec<BigUint>> {
        match (&self.sage_name, &parsed.name) {
            (Some(ours), Some(name)) if name != "x" && name != ours => {
                let [text, ours] = [text, ours].map(brief);
                refuse!(
                    Invalid,
                    "the field's generator is named `{ours}`: write `{text}` in that name, or in x"
                );
            }
            (Some(_), _) => {
                self.names[MODULUS] =
                    self.sage_name.clone().filter(|_| role == MODULUS || self.modulus.is_some())
            }
            (None, name) => self.names[role].clone_from(name),
        }
        if let [Some(modulus), Some(generator)] = &self.names
            && modulus != generator
        {
            let [modulus, generator] = [modulus, generator].map(brief);
            refuse!(
                Invalid,
                "the modulus uses the variable `{modulus}`, but the generator uses `{generator}`: use one name for both"
            );
        }
        Ok(self.reduced(&parsed.coefficients))
    }

    /// Reads an element, written as an integer of either sign or, in an extension field, as a polynomial in
    /// the variable of the modulus. If you gave no modulus, the variable is that of the generator, or else x.
    pub fn element(&self, text: &str) -> Result<FieldElement> {
        let polynomial = self.polynomial(text)?;
        if polynomial.len() <= self.r {
            return Ok(FieldElement::new(polynomial));
        }
        let reduced = with_residues!(&self.p, |ring| Extension::from_big(ring, &self.modulus())
            .reduce_big(&polynomial));
        Ok(FieldElement::new(reduced))
    }

    /// The name in which elements are written.
    pub(crate) fn name(&self) -> &str {
        self.names.iter().flatten().next().map_or("x", String::as_str)
    }

    /// An element as a polynomial mod p, not yet reduced by the modulus.
    pub(crate) fn polynomial(&self, text: &str) -> Result<Vec<BigUint>> {
        let parsed = parse_polynomial(text)?;
        parsed.doubts.check_numerals(self)?;
        parsed.name.iter().try_for_each(|name| self.check_sage_name(name))?;
        let ours = self.name();
        match parsed.name {
            Some(_) if self.r == 1 => {
                refuse!(Invalid, "an element of a prime field is an integer, not `{}`", brief(text))
            }
            Some(name) if name != ours => {
                let [text, name, ours] = [text, &name, ours].map(brief);
                refuse!(
                    Invalid,
                    "the element `{text}` uses the variable `{name}`, unlike the modulus: write it in `{ours}`"
                )
            }
            _ => Ok(self.reduced(&parsed.coefficients)),
        }
    }

    fn reduced(&self, coefficients: &[BigInt]) -> Vec<BigUint> {
        let p = BigInt::from(self.p.clone());
        let mut polynomial: Vec<_> = coefficients.iter().map(|c| c.mod_floor(&p).into_parts().1).collect();
        polynomial.truncate(polynomial.iter().rposition(|c| !c.is_zero()).unwrap_or(0) + 1);
        polynomial
    }

    /// Returns the r + 1 coefficients of the modulus, from the constant upwards. The modulus of a prime field
    /// is x.
    ///
    /// If you gave no modulus, each call searches for the default one, which is slow at degrees in the
    /// thousands.
    pub fn modulus(&self) -> Vec<BigUint> {
        self.modulus.clone().unwrap_or_else(|| defaults::modulus(self))
    }

    /// Returns the modulus that you gave, if any, as its coefficients from the constant upwards and the name
    /// of its variable. The coefficients are scaled so that the last is 1.
    #[doc(hidden)]
    pub fn given_modulus(&self) -> Option<(&[BigUint], &str)> {
        self.modulus.as_deref().zip(self.names[MODULUS].as_deref())
    }

    /// Returns the generator that you gave, if any, by its coefficients from the constant upwards. They are
    /// not yet reduced by the modulus.
    #[doc(hidden)]
    pub fn given_generator(&self) -> Option<&[BigUint]> {
        self.generator.as_deref()
    }

    /// Returns the characteristic p.
    pub fn characteristic(&self) -> &BigUint {
        &self.p
    }

    /// Returns the degree r over the prime field.
    pub fn degree(&self) -> usize {
        self.r
    }

    /// Returns the number of elements, q.
    pub fn size(&self) -> &BigUint {
        &self.q
    }
}

/// Two fields are equal if they have the same size and were given the same modulus and generator. The name of
/// the variable makes no difference.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (&self.q, &self.modulus, &self.generator) == (&other.q, &other.modulus, &other.generator)
    }
}

#[test]
fn primes_go_on_past_the_words() {
    let edge = BigUint::from(u64::MAX);
    let plain =
        (0..4000u32).map(|n| &edge - 2000u32 + n).filter(|n| n % 3u8 == 1u8.into() && is_probable_prime(n));
    let fields = Field::primes(Order::new(3).unwrap(), &edge - 2000u32..=&edge + 1999u32);
    assert_eq!(Vec::from_iter(fields.map(|field| field.q)), Vec::from_iter(plain));
}
