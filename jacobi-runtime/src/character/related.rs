//! Characters that come from another or from a field alone, and what a character shows of its least field.
//!
//! The *least field* of an order e is the smallest field of characteristic p that has a character of that
//! order. It holds z = g^((q−1)/e), the root of unity for which χ(g) = ζ stands.

use crate::error::{Result, brief, refuse};
use crate::field::model::Model;
use crate::integers::primes::frobenius_orbit;
use crate::methods::p_adic::eisenstein;
use crate::{Character, Cyclotomic, Field, Order};
use num_bigint::BigUint;
use num_traits::Zero;

impl Character {
    /// Makes some character of this order, for results that do not depend on which one it is, such as counts
    /// of points.
    ///
    /// If q ≥ 2^32 and you gave no modulus, this saves the search for one. The character is then the norm to
    /// the smallest subfield that has a character of order e, followed by that character. In that case
    /// [`generator`](Self::generator) is empty, [`modulus`](Self::modulus) is `None`, and
    /// [`symbol`](Self::symbol) takes only elements of the prime field.
    #[doc(hidden)]
    pub fn any(field: &Field, order: usize) -> Result<Self> {
        Model::of_any_generator(field, order).map(Self::of_model)
    }

    /// Makes the character of this order on the smallest field that has one and has the same characteristic
    /// as `field`. It uses that field's default modulus and generator.
    #[doc(hidden)]
    pub fn in_least_field(field: &Field, order: usize) -> Result<Self> {
        let e = Order::new(order)?.get();
        let p = field.characteristic();
        if (BigUint::from(e) % p).is_zero() {
            refuse!(
                Invalid,
                "no field of characteristic {p} has a character of order {e}: choose an order prime to {p}"
            );
        }
        let degree = frobenius_orbit(p, e, 1).count();
        let least = field.of_degree(degree);
        if least.size().bits() > Field::MAX_BITS {
            let p = brief(p);
            let limit = Field::MAX_BITS;
            refuse!(
                Limit,
                "order {order} needs the field {p}^{degree}, past the limit of {limit} bits: choose a smaller p, or one that is 1 mod {order}"
            );
        }
        Self::new(&least, order)
    }

    /// Returns χ^(e/d) as a character of order d, for a divisor d > 1 of e. The new character keeps the
    /// method and the progress callback.
    #[doc(hidden)]
    pub fn power_of_order(&self, d: usize) -> Result<Self> {
        if !self.order().get().is_multiple_of(d) {
            refuse!(
                Invalid,
                "no power of a character of order {} has order {d}: give a divisor",
                self.order()
            );
        }
        Ok(Self { model: self.model.of_order(d)?, chosen: Default::default(), ..self.clone() })
    }

    /// Computes the Eisenstein sum Σ χ₀(v), where v runs over the elements whose trace to the prime field
    /// is 1.
    ///
    /// The sum is taken in the smallest subfield that has a character of order e, and χ₀ is the character
    /// there for which χ is χ₀ composed with the norm. This fails unless the method `p-adic` works in that
    /// subfield.
    #[doc(hidden)]
    pub fn eisenstein_sum(&self) -> Result<Cyclotomic> {
        self.clone().with_method(crate::Method::PAdic).seconds_for_sums(&[(1, 1)])?;
        self.track(|progress| eisenstein::sum(&self.model, progress))
    }

    /// Returns the powers z^0, …, z^(e−1) of the root of unity z = g^((q−1)/e). A power that does not lie in
    /// the prime field is `None`.
    #[doc(hidden)]
    pub fn roots_in_prime_field(&self) -> Vec<Option<BigUint>> {
        self.model.root_powers(|mut power| power[1..].iter().all(Zero::is_zero).then(|| power.swap_remove(0)))
    }

    /// Returns the minimal polynomial of z = g^((q−1)/e) over the prime field, by its coefficients from the
    /// constant upwards.
    #[doc(hidden)]
    pub fn root_polynomial(&self) -> Vec<BigUint> {
        crate::methods::common::subfield::Subfield::new(&self.model).root_polynomial()
    }

    /// Returns the traces of z^0, …, z^(e−1), where z = g^((q−1)/e), from the smallest field that holds z
    /// down to the prime field. They determine z up to its conjugates, whatever the modulus is.
    #[doc(hidden)]
    pub fn root_traces(&self) -> Vec<BigUint> {
        let p = self.field().characteristic();
        let e = self.order().get();
        let constants = self.model.root_powers(|mut power| power.swap_remove(0));
        let frobenius: Vec<_> = frobenius_orbit(p, e, 1).collect();
        (0..e).map(|t| frobenius.iter().map(|s| &constants[s * t % e]).sum::<BigUint>() % p).collect()
    }
}
