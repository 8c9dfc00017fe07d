//! Arithmetic mod m, on words when m is small enough and on big integers otherwise.

use super::Montgomery;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

/// The ring Z/m. Products are summed unreduced in a `Wide`, which holds 2^15 of them.
pub(crate) trait Residues: Clone + Sync {
    type Value: Clone + Ord + Zero + One + From<u64> + Into<BigUint> + Send + Sync;
    type Wide: Clone + Zero + From<Self::Value>;

    fn modulus(&self) -> BigUint;
    fn value(&self, n: &BigUint) -> Self::Value;
    fn negate(&self, a: &Self::Value) -> Self::Value;
    fn add_product(&self, sum: &mut Self::Wide, a: &Self::Value, b: &Self::Value);
    fn reduce(&self, sum: Self::Wide) -> Self::Value;

    /// a · b + c.
    fn mul_add(&self, a: &Self::Value, b: &Self::Value, c: Self::Value) -> Self::Value {
        let mut sum = Self::Wide::from(c);
        self.add_product(&mut sum, a, b);
        self.reduce(sum)
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.mul_add(a, b, Self::Value::zero())
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.mul_add(a, &1.into(), b.clone())
    }

    /// 1/a for a unit a.
    fn invert(&self, a: &Self::Value) -> Self::Value {
        self.value(&a.clone().into().modinv(&self.modulus()).unwrap_or_default())
    }

    fn power(&self, a: &Self::Value, n: &BigUint) -> Self::Value {
        self.value(&a.clone().into().modpow(n, &self.modulus()))
    }

    /// The product of two non-empty polynomials.
    fn convolve(&self, a: &[Self::Value], b: &[Self::Value]) -> Vec<Self::Wide> {
        schoolbook(self, a, b)
    }
}

fn schoolbook<R: Residues>(ring: &R, a: &[R::Value], b: &[R::Value]) -> Vec<R::Wide> {
    let mut product = vec![R::Wide::zero(); a.len() + b.len() - 1];
    for (at, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        product[at..].iter_mut().zip(b).for_each(|(sum, y)| ring.add_product(sum, x, y));
    }
    product
}

/// Evaluates an expression, generic over [`Residues`], with the faster ring for a modulus.
macro_rules! with_residues {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        match $crate::integers::residues::Word::new($modulus) {
            Some($ring) => $body,
            None => {
                let $ring = $crate::integers::residues::Big(num_bigint::BigUint::clone($modulus));
                $body
            }
        }
    };
}
pub(crate) use with_residues;

/// A modulus below 2^56, so that 2^15 products and a value fit 128 bits.
#[derive(Clone, Copy)]
pub(crate) struct Word(pub u64);

impl Word {
    pub fn new(m: &BigUint) -> Option<Self> {
        m.to_u64().filter(|m| m >> 56 == 0).map(Self)
    }

    /// a^n, which is right for any modulus of 64 bits.
    pub fn pow(self, a: u64, n: u64) -> u64 {
        if let Some(ring) = Montgomery::of(self.0) {
            return ring.leave(ring.power(ring.enter(a), n));
        }
        (0..u64::BITS - n.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if n >> bit & 1 == 1 { self.mul(&square, &a) } else { square }
        })
    }
}

impl Residues for Word {
    type Value = u64;
    type Wide = u128;

    fn modulus(&self) -> BigUint {
        self.0.into()
    }

    fn value(&self, n: &BigUint) -> u64 {
        (n % self.0).to_u64().unwrap_or(0)
    }

    fn negate(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.0 - a }
    }

    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum += u128::from(*a) * u128::from(*b);
    }

    fn reduce(&self, sum: u128) -> u64 {
        u64::try_from(sum).map_or_else(|_| (sum % u128::from(self.0)) as u64, |word| word % self.0)
    }

    fn power(&self, a: &u64, n: &BigUint) -> u64 {
        n.to_u64()
            .map_or_else(|| self.value(&Big(self.modulus()).power(&(*a).into(), n)), |n| self.pow(*a, n))
    }

    /// Long polynomials go by Kronecker substitution, in slots of whole bytes that no sum overflows.
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u128> {
        if a.len() < 64 {
            return schoolbook(self, a, b);
        }
        let slot = (a.len() as u128 * u128::from(self.0 - 1).pow(2)).ilog2() as usize / 8 + 1;
        let pack = |values: &[u64]| {
            let bytes = values.iter().flat_map(|&v| u128::from(v).to_le_bytes().into_iter().take(slot));
            BigUint::from_bytes_le(&bytes.collect::<Vec<_>>())
        };
        let mut bytes = (pack(a) * pack(b)).to_bytes_le();
        bytes.resize((a.len() + b.len() - 1) * slot, 0);
        bytes
            .chunks(slot)
            .map(|slot| slot.iter().rfold(0, |sum, &byte| sum << 8 | u128::from(byte)))
            .collect()
    }
}

#[derive(Clone)]
pub(crate) struct Big(pub BigUint);

impl Residues for Big {
    type Value = BigUint;
    type Wide = BigUint;

    fn modulus(&self) -> BigUint {
        self.0.clone()
    }

    fn value(&self, n: &BigUint) -> BigUint {
        n % &self.0
    }

    fn negate(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { &self.0 - a }
    }

    fn add_product(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
        *sum += a * b;
    }

    fn reduce(&self, sum: BigUint) -> BigUint {
        sum % &self.0
    }

    /// Long polynomials with short coefficients go by Kronecker substitution, in slots that no sum overflows.
    fn convolve(&self, a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
        if a.len() < 8 || self.0.bits() > 32 * a.len() as u64 {
            return schoolbook(self, a, b);
        }
        let slot = (2 * self.0.bits() as usize + a.len().ilog2() as usize + 1).div_ceil(32);
        let pack = |values: &[BigUint]| {
            let digits = values
                .iter()
                .flat_map(|value| value.iter_u32_digits().chain(std::iter::repeat(0)).take(slot));
            BigUint::new(digits.collect())
        };
        let mut digits = (pack(a) * pack(b)).to_u32_digits();
        digits.resize((a.len() + b.len() - 1) * slot, 0);
        digits.chunks(slot).map(BigUint::from_slice).collect()
    }
}

#[test]
fn kronecker_substitution_equals_schoolbook() {
    for ring in [2, 3, 257, 65537, (1 << 56) - 5].map(Word) {
        let full = vec![ring.0 - 1; 256];
        let mixed: Vec<_> = (0..70).map(|n| ring.pow(7, n * n) / 2).collect();
        for (a, b) in [(&full, &full), (&mixed, &full), (&mixed, &mixed)] {
            assert_eq!(ring.convolve(a, b), schoolbook(&ring, a, b));
            let big = Big(BigUint::from(ring.0).pow(3));
            let [a, b] = [a, b].map(|words| Vec::from_iter(words.iter().map(|word| &big.0 - 1u8 - word)));
            assert_eq!(big.convolve(&a, &b), schoolbook(&big, &a, &b));
        }
    }
}

#[test]
fn powers_in_words_equal_those_of_big_integers() {
    for m in [2, 3, 256, 65537, (1 << 63) - 25, u64::MAX - 58] {
        for n in [0u128, 1, 2, 1000, u64::MAX.into(), 5 << 64].map(BigUint::from) {
            for a in [0, 1, m / 3, m - 1] {
                assert_eq!(
                    Big(m.into()).power(&a.into(), &n),
                    Word(m).power(&a, &n).into(),
                    "{a}^{n} mod {m}"
                );
            }
        }
    }
}
