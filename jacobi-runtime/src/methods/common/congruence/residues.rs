//! From the logarithms Λ to J(1,1) modulo a power of 2 times a power of l.

use super::adic::{Adic, centred, map};
use super::indices::logarithm;
use super::moduli::Moduli;
use crate::Cyclotomic;
use crate::methods::common::subfield::Subfield;
use crate::work::progress::Progress;
use jacobi_costs::rates::RATES;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

/// J(1,1) modulo an integer.
pub(crate) struct Congruence {
    /// Its coefficients are as small as they can be.
    pub residue: Cyclotomic,
    pub modulus: BigInt,
}

/// The last residue that was found for each of the two primes, with the exponent of its modulus.
type Parts = [Option<(u32, Cyclotomic)>; 2];

impl Congruence {
    /// Yields J(1,1) for each of the moduli in turn, and computes again only the part that has changed. It ends early only
    /// if p is not prime. `lower` is the exact J(l,l), or −1 at order l. Only the first moduli report their progress.
    pub fn each<'a>(
        field: &'a Subfield,
        lower: &'a Cyclotomic,
        moduli: impl Iterator<Item = Moduli> + 'a,
        mut progress: Progress<'a>,
    ) -> impl Iterator<Item = Self> + 'a {
        let mut parts = Parts::default();
        moduli.map_while(move |moduli| {
            let seconds = moduli.seconds(&field.p, &RATES);
            for (at, part) in parts.iter_mut().enumerate() {
                let (digits, share) =
                    (moduli.digits[at], progress.part(seconds[at] / (seconds[0] + seconds[1])));
                if part.as_ref().is_none_or(|known| known.0 != digits) {
                    let find = || match at {
                        0 => mod_power_of_two(field, digits, share),
                        _ => mod_power_of_l(field, moduli.l, digits, lower, share),
                    };
                    *part = Some((digits, progress.part(0.0).within(find)?));
                }
            }
            progress = progress.part(0.0);
            let [(twos, even), (ells, odd)] = [parts[0].as_ref()?, parts[1].as_ref()?];
            let (two, odd_modulus) = (Adic::new(2, *twos), BigInt::from(moduli.l).pow(*ells));
            let lift = two.scaled(&(even - odd), &two.invert(odd_modulus.clone())) * &odd_modulus;
            let modulus = two.modulus * odd_modulus;
            Some(Self { residue: centred(&(odd + lift), &modulus), modulus })
        })
    }
}

/// J(1,1) mod 2^digits, for at least two digits.
fn mod_power_of_two(field: &Subfield, digits: u32, progress: Progress) -> Option<Cyclotomic> {
    let Subfield { order, p, constants: roots, .. } = field;
    let e = order.get();
    // With the quadratic character φ, the unit −χ(4) J(1,1) is −J(χ,φ). Mod 4 that is φ(−e) + 2 Σ ζ^a, over the a for which
    // 1 − z^a is no square. And 1 − z^−a is −z^−a times as much.
    let is_minus = p.bit(1);
    let mut terms = vec![0; e];
    // As p ≡ 1 mod l, the reciprocity law makes φ(−e) = 1 if e ≡ 3 mod 4, and φ(−1) otherwise.
    terms[0] = if is_minus && e % 4 == 1 { -1 } else { 1 };
    for a in 1..=e / 2 {
        crate::work::checkpoint();
        let is_square = (p + 1u8 - &roots[a]).modpow(&(p >> 1), p).is_one();
        (terms[a], terms[e - a]) = (2 * i32::from(!is_square), 2 * i32::from(is_square == is_minus));
    }
    let mut unit = Cyclotomic::new(*order, terms);
    if digits > 2 {
        let (ring, finer) = (Adic::new(2, digits), Adic::new(2, digits + 1));
        let lambda = logarithm(field, 2, 1 << (digits - 1), progress)?;
        // The logarithm L of the unit has σ₂(L) = 2(L − Λ), so each step gains a digit.
        let step = |log: Cyclotomic, _| ring.scaled(&(log - &lambda), &2.into()).automorphism(e.div_ceil(2));
        let log = (0..digits).fold(lambda.clone(), step);
        let known = map(&finer.log(&finer.raised(&unit)), |c| c / 2);
        unit = ring.times(&unit, &ring.exp(&(log - known)));
    }
    let symbol = BigUint::from(4u8).modpow(&(p / e), p);
    Some(-(Cyclotomic::zeta(*order, e - roots.iter().position(|root| *root == symbol)?) * unit))
}

/// J(1,1) mod l^digits, which must be a multiple of e.
fn mod_power_of_l(
    field: &Subfield,
    l: usize,
    digits: u32,
    lower: &Cyclotomic,
    progress: Progress,
) -> Option<Cyclotomic> {
    let lambda = logarithm(field, l, l.pow(digits), progress)?;
    Some(Adic::new(l, digits + 1).sum_of_logarithm(&lambda, lower, &field.p))
}
