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
    /// Some character of the order, for results that are the same for all, such as counts of points.
    ///
    /// This saves the search for a modulus in a large field that has none given. The character then comes
    /// from the least field through the norm. Its [`generator`](Self::generator) is empty, it has no
    /// [`modulus`](Self::modulus), and it has symbols only for elements of the prime field.
    pub fn any(field: &Field, order: usize) -> Result<Self> {
        Model::of_any_generator(field, order).map(Self::of_model)
    }

    /// The default character of the smallest field that has this order and the characteristic of `field`.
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

    /// χ^(e/d) as a character of order d, for a divisor d > 1 of e. It keeps the method and the callback.
    pub fn power_of_order(&self, d: usize) -> Result<Self> {
        if !self.order().get().is_multiple_of(d) {
            refuse!(
                Invalid,
                "no power of a character of order {} has order {d}: give a divisor",
                self.order()
            );
        }
        Ok(Self { model: self.model.of_order(d)?, ..self.clone() })
    }

    /// The Eisenstein sum Σ χ₀(v) over the v of trace 1 in the smallest field that has the order, where χ
    /// is χ₀ of the norm. The method `p-adic` must reach that field.
    pub fn eisenstein_sum(&self) -> Result<Cyclotomic> {
        self.clone().with_method(crate::Method::PAdic).seconds_for_sums(&[(1, 1)])?;
        self.track(|progress| eisenstein::sum(&self.model, progress))
    }

    /// The powers z^0, …, z^(e−1) of z = g^((q−1)/e), each if it lies in the prime field.
    pub fn roots_in_prime_field(&self) -> Vec<Option<BigUint>> {
        self.model.root_powers(|mut power| power[1..].iter().all(Zero::is_zero).then(|| power.swap_remove(0)))
    }

    /// The minimal polynomial of z over the prime field, from the constant upwards.
    pub fn root_polynomial(&self) -> Vec<BigUint> {
        crate::methods::common::subfield::Subfield::new(&self.model).root_polynomial()
    }

    /// The traces of the powers of z from the smallest field that holds them. They show z up to its
    /// conjugates, whatever the modulus is.
    pub fn root_traces(&self) -> Vec<BigUint> {
        let p = self.field().characteristic();
        let e = self.order().get();
        let constants = self.model.root_powers(|mut power| power.swap_remove(0));
        let frobenius: Vec<_> = frobenius_orbit(p, e, 1).collect();
        (0..e).map(|t| frobenius.iter().map(|s| &constants[s * t % e]).sum::<BigUint>() % p).collect()
    }
}
