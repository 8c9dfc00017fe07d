//! Jacobi sums of any number of characters.
//!
//! With g(0) = −1, and not every index 0, the sum is Π g(aᵢ)/g(Σ aᵢ), or −Π g(aᵢ)/q if Σ aᵢ = 0. The
//! Gauss sums g are joined one by one: g(s) g(a) is J(s,a) g(s+a), or χ^a(−1) q if s + a = 0.

use crate::error::{Result, refuse};
use crate::products;
use jacobi::Progress;
use jacobi::{BigInt, BigUint, Character, Convention, Cyclotomic, CyclotomicNumbers, Method, Order, Parity};
use jacobi_costs::limits::check_time;

/// The most characters in one sum.
const MAX_CHARACTERS: usize = 256;

/// Computes the Jacobi sum J(a₁, …, aₙ) of several powers of the character χ.
///
/// The sum is Σ χ^a₁(v₁) ⋯ χ^aₙ(vₙ) over the elements with v₁ + … + vₙ = 1. So two indices give the one-minus
/// J(i,j). There may be 1 to 256 indices, and they are taken mod the order of χ. Every power of χ is 0 at 0,
/// even the trivial one.
///
/// ```
/// use jacobi::{Character, Field};
/// let chi = Character::new(&Field::new(101)?, 4)?;
/// assert_eq!(jacobi_uses::multiple_sum(&chi, &[1, 3, 2])?.to_string(), "-101");
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn multiple_sum(chi: &Character, indices: &[usize]) -> Result<Cyclotomic> {
    Ok(multiple_sum_and_method(chi, indices)?.1)
}

/// Computes [`multiple_sum`], and also returns the method that was used for the sums of two characters, of
/// which it is a product.
#[doc(hidden)]
pub fn multiple_sum_and_method(chi: &Character, indices: &[usize]) -> Result<(Method, Cyclotomic)> {
    let chain = Chain::new(chi.order(), chi.field().size(), chi.parity(), indices)?;
    let sum_seconds = chi.seconds_for_sums(&chain.pairs)?;
    let total = chain.checked_seconds(sum_seconds)?;
    chi.track(|progress| {
        let share = sum_seconds / total;
        let sums = || chi.jacobi_sum_pairs_and_method(&chain.pairs, Convention::OneMinus);
        let (method, sums) = progress.part(share).within(sums)?;
        Ok((method, products::product(chain.order, &chain.scale, &sums, progress.part(1.0 - share))?))
    })
}

/// Computes [`multiple_sum`] from the cyclotomic numbers of the character.
pub fn multiple_sum_of_numbers(numbers: &CyclotomicNumbers, indices: &[usize]) -> Result<Cyclotomic> {
    let chain = Chain::new(numbers.order(), numbers.field_size(), numbers.parity(), indices)?;
    chain.checked_seconds(0.0)?;
    Progress::run(None, |progress| {
        let sum = |&(i, j)| {
            progress.advance(0.5 / chain.pairs.len() as f64);
            numbers.jacobi_sum_pair(i, j, Convention::OneMinus)
        };
        let sums: Vec<_> = chain.pairs.iter().map(sum).collect();
        products::product(chain.order, &chain.scale, &sums, progress.part(0.5))
    })
}

/// A sum as an integer times sums of two characters, each of absolute value √q.
pub(crate) struct Chain {
    order: Order,
    field_bits: u64,
    pub scale: BigInt,
    pub pairs: Vec<(usize, usize)>,
}

impl Chain {
    pub fn new(order: Order, q: &BigUint, parity: Parity, indices: &[usize]) -> Result<Self> {
        match indices.len() {
            0 => refuse!(Invalid, "a sum needs a character: give at least one index"),
            1..=MAX_CHARACTERS => {}
            count => refuse!(Limit, "{count} indices are too many: the limit is {MAX_CHARACTERS}"),
        }
        let e = order.get();
        let q = BigInt::from(q.clone());
        let mut scale = BigInt::from(1);
        let mut pairs = Vec::new();
        let mut partial = 0;
        for a in indices.iter().map(|a| a % e) {
            if a == 0 {
                scale = -scale;
            } else if partial + a == e {
                scale *= if parity == Parity::Odd && a % 2 == 1 { -&q } else { q.clone() };
            } else if partial != 0 {
                pairs.push((partial, a));
            }
            partial = (partial + a) % e;
        }
        if indices.iter().all(|a| a % e == 0) {
            // The number of ways to write 1 as a sum of n units is ((q−1)^n − (−1)^n)/q.
            scale -= (&q - 1u8).pow(indices.len() as u32);
        }
        if partial == 0 {
            scale = -scale / &q;
        }
        Ok(Self { order, field_bits: q.bits(), scale, pairs })
    }

    /// The time of the whole, given that of the sums of two characters.
    fn checked_seconds(&self, sum_seconds: f64) -> Result<f64> {
        let bits = self.field_bits * self.pairs.len() as u64 / 2;
        let seconds = sum_seconds + products::seconds(self.order, bits);
        check_time(
            seconds,
            "the sum of these characters",
            "choose fewer indices, or a smaller order or field",
        )?;
        Ok(seconds)
    }
}
