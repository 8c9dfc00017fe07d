//! Montgomery arithmetic on slices of limbs, by columns.
//!
//! Bounds. R = 2^(B · limbs) is at least 2^11 N, and a reduced element is below 3N. So a sum of 32
//! fits the limbs. A coefficient T of a product of degree at most 20 has |T| ≤ 4 · 20 · (3N)² < NR/2,
//! and (T + mN)/R + N is again between 0 and 3N. Limbs of products are below 2^52 and are added
//! without carries: 1600 of them, and two columns of at most 200 limbs, stay within a signed word.
//! Short limbs have their own bound, in [`Lanes::fitted`].

use super::Lanes;
use jacobi::BigUint;
use pulp::bytemuck;

pub(super) const HEADROOM_BITS: u64 = 11;
/// The most limbs of 52 bits for which the bounds above hold.
const MAX_LIMBS: u64 = 200;
/// The most bits of N with its headroom, since log₂ 10 < 3.322.
pub(super) const MAX_BITS: u64 = (crate::Prover::MAX_DIGITS as u64 * 3322).div_ceil(1000) + HEADROOM_BITS;
const _: () = assert!(MAX_BITS <= 52 * MAX_LIMBS, "MAX_DIGITS is past the bounds of the long limbs");

pub(crate) struct Montgomery<L: Lanes> {
    pub lanes: L,
    pub modulus: BigUint,
    /// N in every lane.
    pub limbs: Vec<L::Vector>,
    /// −1/N mod 2^B.
    inverse: L::Vector,
}

impl<L: Lanes> Montgomery<L> {
    /// For odd N.
    pub fn new(lanes: L, n: &BigUint) -> Self {
        let bits = n.bits() + HEADROOM_BITS;
        let lanes = lanes.fitted(bits);
        let mut limbs = vec![lanes.splat(0); bits.div_ceil(lanes.bits().into()) as usize];
        Self::scatter(lanes, &mut limbs, std::iter::repeat(n));
        let low = n.iter_u64_digits().next().unwrap_or(1);
        let inverse = (0..5).fold(low, |x, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x))));
        Self {
            lanes,
            modulus: n.clone(),
            limbs,
            inverse: lanes.splat(inverse.wrapping_neg() % (1 << lanes.bits())),
        }
    }

    /// Writes one integer into each lane. Lanes past the last integer get 0.
    pub fn scatter<'a>(lanes: L, limbs: &mut [L::Vector], mut values: impl Iterator<Item = &'a BigUint>) {
        let (width, bits) = (size_of::<L::Vector>() / 8, lanes.bits());
        for lane in 0..width {
            let mut words = values.next().into_iter().flat_map(BigUint::iter_u64_digits);
            let (mut buffer, mut held) = (0u128, 0);
            for limb in bytemuck::cast_slice_mut::<_, u64>(limbs)[lane..].iter_mut().step_by(width) {
                if held < bits {
                    (buffer, held) = (buffer | u128::from(words.next().unwrap_or(0)) << held, held + 64);
                }
                (*limb, buffer, held) = (buffer as u64 % (1 << bits), buffer >> bits, held - bits);
            }
        }
    }

    /// The integer in each lane.
    pub fn gather(lanes: L, limbs: &[L::Vector]) -> impl Iterator<Item = BigUint> {
        let (width, words) = (size_of::<L::Vector>() / 8, bytemuck::cast_slice::<_, u64>(limbs));
        (0..width).map(move |lane| {
            words[lane..].iter().step_by(width).rfold(BigUint::ZERO, |n, &limb| (n << lanes.bits()) + limb)
        })
    }

    #[inline(always)]
    pub fn add(&self, out: &mut [L::Vector], a: &[L::Vector], b: &[L::Vector]) {
        let (lanes, mut carry) = (self.lanes, self.lanes.splat(0));
        for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
            (*out, carry) = lanes.carry(lanes.add(lanes.add(a, b), carry));
        }
    }

    /// Σ a[i] · b[last − i], for slices of one length.
    #[inline(always)]
    fn column(&self, a: &[L::Vector], b: &[L::Vector]) -> L::Column {
        let mut column = self.lanes.empty();
        for (&a, &b) in a.iter().zip(b.iter().rev()) {
            column = self.lanes.mul_add(column, a, b);
        }
        column
    }

    /// Adds the carry to (low, high), and returns the limb, leaving the next carry.
    #[inline(always)]
    fn settle(&self, (low, high): (L::Vector, L::Vector), carry: &mut L::Vector) -> L::Vector {
        let (limb, rest) = self.lanes.carry(self.lanes.add(low, *carry));
        *carry = self.lanes.add(rest, high);
        limb
    }

    #[inline(always)]
    pub fn mul(&self, out: &mut [L::Vector], a: &[L::Vector], b: &[L::Vector]) {
        let (n, mut carry) = (a.len(), self.lanes.splat(0));
        for c in 0..n {
            out[c] = self.settle(self.lanes.split(self.column(&a[..=c], &b[..=c])), &mut carry);
        }
        for c in 1..=n {
            out[n + c - 1] = self.settle(self.lanes.split(self.column(&a[c..], &b[c..n])), &mut carry);
        }
    }

    /// Each product off the diagonal is taken once and doubled.
    #[inline(always)]
    pub fn square(&self, out: &mut [L::Vector], a: &[L::Vector]) {
        let (lanes, n, mut carry) = (self.lanes, a.len(), self.lanes.splat(0));
        for (c, out) in out.iter_mut().enumerate().take(2 * n) {
            let terms = &a[(c + 1).saturating_sub(n)..n.min(c + 1)];
            let half = terms.len() / 2;
            let (low, high) = lanes.split(self.column(&terms[..half], &terms[terms.len() - half..]));
            let mut sum = (lanes.add(low, low), lanes.add(high, high));
            if terms.len() % 2 == 1 {
                let (low, high) = lanes.split(lanes.mul_add(lanes.empty(), terms[half], terms[half]));
                sum = (lanes.add(sum.0, low), lanes.add(sum.1, high));
            }
            *out = self.settle(sum, &mut carry);
        }
    }

    /// (T + mN)/R + N, for the m < R that makes the division exact. m overwrites the low half of T.
    #[inline(always)]
    pub fn reduce(&self, out: &mut [L::Vector], t: &mut [L::Vector]) {
        let (lanes, n, mut carry) = (self.lanes, out.len(), self.lanes.splat(0));
        let (modulus, (m, upper)) = (&self.limbs[..n], t.split_at_mut(n));
        for c in 0..n {
            let (low, high) = lanes.split(self.column(&m[..c], &modulus[1..=c]));
            let limb = self.settle((lanes.add(low, m[c]), high), &mut carry);
            m[c] = lanes.carry(lanes.split(lanes.mul_add(lanes.empty(), limb, self.inverse)).0).0;
            let (low, high) = lanes.split(lanes.mul_add(lanes.empty(), m[c], modulus[0]));
            carry = lanes.add(lanes.add(carry, high), lanes.carry(lanes.add(low, limb)).1);
        }
        for c in 0..n {
            let (low, high) = lanes.split(self.column(&m[c + 1..], &modulus[c + 1..]));
            out[c] = self.settle((lanes.add(low, lanes.add(upper[c], modulus[c])), high), &mut carry);
        }
    }
}
