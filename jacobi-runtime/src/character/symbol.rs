//! The power residue symbol.

use crate::error::{Result, error, refuse};
use crate::field::extension::Extension;
use crate::field::model::Model;
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, with_residues};
use crate::work::progress::Progress;
use crate::{Character, FieldElement};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::HashMap;

/// In a prime field of this many bits, a power is too quick to need reports of progress.
const QUICK_BITS: u64 = 4096;

/// Up to this order, a walk through the powers of z in words is quicker than a table of them.
const WALKED_ORDER: usize = 256;

impl Character {
    /// Computes the power residue symbol of an element v: the t below e with χ(v) = ζ^t, or `None` for v = 0.
    ///
    /// Write v as an integer of either sign or, in an extension field, as a polynomial in the variable of the
    /// modulus. If you gave no modulus, the variable is that of the generator, or else x. Each call after the
    /// first costs one exponentiation in the field.
    ///
    /// ```
    /// # use jacobi_runtime as jacobi;
    /// use jacobi::{Character, Field};
    /// let chi = Character::new(&Field::new(343)?, 18)?;
    /// assert_eq!(chi.symbol("x^2+3")?, Some(3));
    /// assert_eq!(chi.symbol("-7")?, None);
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    pub fn symbol(&self, element: &str) -> Result<Option<usize>> {
        let coefficients = self.field().polynomial(element)?;
        self.track(|progress| index(&self.model, &coefficients, progress))
    }

    /// Computes the power residue symbol as [`symbol`](Self::symbol) does, for an element that this
    /// character's field made.
    pub fn symbol_of(&self, element: &FieldElement) -> Result<Option<usize>> {
        let coefficients = element.coefficients();
        let field = self.field();
        if coefficients.len() > field.degree() || coefficients.iter().any(|c| c >= field.characteristic()) {
            refuse!(Invalid, "this element belongs to another field: make it with the character's own field");
        }
        self.track(|progress| index(&self.model, coefficients, progress))
    }
}

fn index(chi: &Model, coefficients: &[BigUint], progress: Progress) -> Result<Option<usize>> {
    let p = chi.field().characteristic();
    if let Some(base) = chi.base() {
        if coefficients.iter().skip(1).any(|c| !c.is_zero()) {
            refuse!(
                Invalid,
                "this character was made without a modulus, so it has symbols only for integers: give the field a modulus"
            );
        }
        let degree = BigUint::from(chi.field().degree() / base.field().degree());
        let norm = coefficients.first().map_or(BigUint::ZERO, |c| c.modpow(&degree, p));
        return index(base, &[norm], progress);
    }
    match coefficients {
        [v] if v.is_one() => return Ok(Some(0)),
        [v] if v + 1u8 == *p => return Ok(Some(chi.parity().shift(chi.order().get()))),
        _ => {}
    }
    if let (Some((p, z)), [v]) = (chi.word_root().filter(|root| Montgomery::takes(root.0)), coefficients)
        && chi.order().get() <= WALKED_ORDER
    {
        let ring = Montgomery::new(p);
        let e = chi.order().get();
        let [power] = ring.powers(ring.enter(v.to_u64().unwrap_or(0)), [p / e as u64]);
        let powers = std::iter::successors(Some(ring.one), |&power| Some(ring.mul(power, ring.enter(z))));
        return Ok(powers.take(e).position(|other| other == power));
    }
    with_residues!(p, |ring| {
        let field = Extension::from_big(ring, chi.defining_polynomial());
        index_in(&field, chi, coefficients, progress)
    })
}

/// If v^k = z^t, where z = g^k, then χ(v) = ζ^t.
fn index_in<R: Residues>(
    field: &Extension<R>,
    chi: &Model,
    coefficients: &[BigUint],
    progress: Progress,
) -> Result<Option<usize>> {
    let v = field.element(coefficients);
    if v.iter().all(Zero::is_zero) {
        return Ok(None);
    }
    let key = |v| pack(&field.to_big(v), chi.field().characteristic());
    let share = progress.part(if chi.root_indices.get().is_some() { 1.0 } else { 1.0 / 3.0 });
    let indices = chi.root_indices.get_or_init(|| {
        let e = chi.order().get();
        let z = kth_power(field, chi, &field.element(chi.generator()), share);
        let powers = field.powers(&z).take(e).inspect(|_| share.advance(1.0 / e as f64));
        Box::new(HashMap::from_iter(powers.map(key).zip(0..)).into())
    });
    let index = indices.get(&key(kth_power(field, chi, &v, share))).copied();
    index
        .map(Some)
        .ok_or_else(|| error!(Unverified, "v^k is not a power of g^k, so p is not prime: report this"))
}

fn kth_power<R: Residues>(
    field: &Extension<R>,
    chi: &Model,
    v: &[R::Value],
    progress: Progress,
) -> Vec<R::Value> {
    let k = chi.k();
    if field.degree() == 1 && k.bits() <= QUICK_BITS {
        progress.advance(1.0);
        return field.pow(v, &k);
    }
    (0..k.bits()).rev().fold(field.one(), |power, bit| {
        progress.advance(1.0 / k.bits() as f64);
        let square = field.mul(&power, &power);
        if k.bit(bit) { field.mul(v, &square) } else { square }
    })
}

/// The coefficients, each in as many bytes as p has.
fn pack(coefficients: &[BigUint], p: &BigUint) -> Vec<u8> {
    let width = p.bits().div_ceil(8) as usize;
    let bytes = |c: &BigUint| c.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(width);
    coefficients.iter().flat_map(bytes).collect()
}

#[cfg(test)]
mod tests {
    use crate::{Character, Field};

    #[test]
    fn powers_of_the_generator_have_their_exponents() {
        for (field, e) in [("3", 2), ("197", 49), ("2^6", 63), ("7^3", 18), ("257^2", 43), ("2^127-1", 49)] {
            let chi = Character::new(&field.parse().unwrap(), e).unwrap();
            let terms = chi.generator().iter().enumerate().map(|(t, c)| match t {
                0 => c.to_string(),
                _ => format!("{c}*x^{t}"),
            });
            let g = terms.collect::<Vec<_>>().join("+");
            for t in 0..70 {
                assert_eq!(chi.symbol(&format!("({g})^{t}")), Ok(Some(t % e)), "{field}");
            }
            assert_eq!(chi.symbol(&format!("-({field})")), Ok(None));
        }
    }

    #[test]
    fn a_power_of_the_character_has_its_own_roots() {
        let chi = Character::new(&Field::new(19).unwrap(), 9).unwrap();
        assert_eq!(chi.symbol("2^5"), Ok(Some(5)));
        assert_eq!(chi.power_of_order(3).unwrap().symbol("2^5"), Ok(Some(2)));
    }

    #[test]
    fn a_character_of_any_generator_goes_through_the_norm() {
        let chi = Character::any(&"19^10".parse().unwrap(), 9).unwrap();
        assert_eq!(chi.symbol("4"), Ok(Some(20 % 9)));
        assert!(chi.symbol("x").is_err());
    }
}
