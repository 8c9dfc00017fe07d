//! Montgomery arithmetic on slices of limbs, by columns, in tiles that stay in registers.
//!
//! Bounds. A reduced element is below 3N, and R = 2^(B · limbs) is chosen above 3N times the growth
//! of a kernel's operands and above 18N times that of its sums. So an operand fits the limbs, a
//! weighted sum T of products has |T| < NR/2, and (T + mN)/R + N is again between 0 and 3N.
//!
//! A column adds one product for each limb, a limb and a carry. With limbs of 52 bits its halves
//! stay below 2^63 for up to `MAX_LIMBS` limbs. The other lanes state their own bounds.
//! A weighted sum has at most `MAX_TERMS` terms, whose weights add up to 2^24.

use super::Lanes;
use jacobi::{BigUint, Toom};
use pulp::bytemuck;

/// No kernel that is used needs more bits above N.
pub(super) const MAX_HEADROOM_BITS: u64 = 64;
pub(super) const MAX_LIMBS: u64 = 1000;
pub(super) const MAX_TERMS: usize = 1000;
/// The most bits of N with its headroom, since log₂ 10 < 3.322.
pub(super) const MAX_BITS: u64 = (crate::error::MAX_DIGITS as u64 * 3322).div_ceil(1000) + MAX_HEADROOM_BITS;
const _: () = assert!(MAX_BITS <= 52 * MAX_LIMBS, "MAX_DIGITS is past the bounds of the long limbs");

/// The bits of R that the bounds above need, or `None` for a kernel that is past them.
pub(crate) fn bits_for(n: &BigUint, kernel: &Toom) -> Option<u64> {
    let (operand, sum) = kernel.growth();
    // Adding a constant is a sum of two products.
    let headroom = (3 * u128::from(operand)).max(18 * u128::from(sum.max(2))).ilog2() + 1;
    (u64::from(headroom) <= MAX_HEADROOM_BITS && kernel.multiplications() <= MAX_TERMS)
        .then(|| n.bits() + u64::from(headroom))
}

/// Calls a method that is generic over the size of a tile. [`Lanes::limbs`] says which lengths occur.
macro_rules! tiled {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match $self.limbs.len() {
            3 => $self.$method::<3>($($argument),*),
            _ if const { L::TILE == 2 } => $self.$method::<2>($($argument),*),
            5 => $self.$method::<5>($($argument),*),
            6 => $self.$method::<6>($($argument),*),
            _ => $self.$method::<4>($($argument),*),
        }
    };
}
pub(super) use tiled;

/// Twice T columns, of which a product of tiles fills all but the last.
type Window<L, const T: usize> = [[<L as Lanes>::Column; T]; 2];

pub(crate) struct Montgomery<L: Lanes> {
    pub lanes: L,
    pub modulus: BigUint,
    /// N in every lane, in whole tiles.
    pub limbs: Vec<L::Vector>,
    /// −1/N mod 2^B.
    inverse: L::Vector,
}

impl<L: Lanes> Montgomery<L> {
    /// For odd N, and an R of at least this many bits.
    pub fn new(lanes: L, n: &BigUint, bits: u64) -> Self {
        let lanes = lanes.fitted(bits);
        let mut limbs = vec![lanes.splat(0); lanes.limbs(bits)];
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
        let width = size_of::<L::Vector>() / 8;
        let bits = lanes.bits();
        for lane in 0..width {
            let mut words = values.next().into_iter().flat_map(BigUint::iter_u64_digits);
            let mut buffer = 0u128;
            let mut held = 0;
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
        let width = size_of::<L::Vector>() / 8;
        let words = bytemuck::cast_slice::<_, u64>(limbs);
        (0..width).map(move |lane| {
            let mut digits = Vec::with_capacity(2 * limbs.len() + 1);
            let mut buffer = 0u128;
            let mut held = 0;
            for &limb in words[lane..].iter().step_by(width) {
                (buffer, held) = (buffer | u128::from(limb) << held, held + lanes.bits());
                while held >= u32::BITS {
                    digits.push(buffer as u32);
                    (buffer, held) = (buffer >> u32::BITS, held - u32::BITS);
                }
            }
            digits.push(buffer as u32);
            BigUint::new(digits)
        })
    }

    /// The tiles of an element. For a short element the compiler knows that there is one, and leaves no loop.
    #[inline(always)]
    fn tiles<const T: usize>(&self) -> usize {
        if T == L::TILE { self.limbs.len() / T } else { 1 }
    }

    /// Adds a · b to the window, or only the products above the diagonal.
    #[inline(always)]
    fn tile<const T: usize>(
        &self,
        window: &mut Window<L, T>,
        a: &[L::Vector; T],
        b: &[L::Vector; T],
        is_triangle: bool,
    ) {
        for (j, &b) in b.iter().enumerate() {
            for (i, &a) in a.iter().enumerate().take(if is_triangle { j } else { T }) {
                let column = &mut window[(i + j) / T][(i + j) % T];
                *column = self.lanes.mul_add(*column, a, b);
            }
        }
    }

    /// Adds Σ a[i] · b[last − i] to the window, for slices of one length.
    #[inline(always)]
    fn diagonal<const T: usize>(
        &self,
        window: &mut Window<L, T>,
        a: &[[L::Vector; T]],
        b: &[[L::Vector; T]],
    ) {
        for (a, b) in a.iter().zip(b.iter().rev()) {
            self.tile(window, a, b, false);
        }
    }

    /// Adds the carry to a column, and returns the limb, leaving the next carry.
    #[inline(always)]
    fn settle(&self, column: L::Column, carry: &mut L::Column) -> L::Vector {
        let limb;
        (limb, *carry) = self.lanes.shift(self.lanes.join(column, *carry));
        limb
    }

    #[inline(always)]
    pub fn mul<const T: usize>(&self, out: &mut [L::Vector], a: &[L::Vector], b: &[L::Vector]) {
        let lanes = self.lanes;
        let n = self.tiles::<T>();
        let a = &a.as_chunks::<T>().0[..n];
        let b = &b.as_chunks::<T>().0[..n];
        let mut window = [[lanes.empty(); T]; 2];
        let mut carry = lanes.empty();
        for (c, out) in out.as_chunks_mut::<T>().0[..2 * n].iter_mut().enumerate() {
            let range = (c + 1).saturating_sub(n)..n.min(c + 1);
            self.diagonal(&mut window, &a[range.clone()], &b[range]);
            for (out, column) in out.iter_mut().zip(window[0]) {
                *out = self.settle(column, &mut carry);
            }
            window = [window[1], [lanes.empty(); T]];
        }
    }

    /// Each product off the diagonal is taken once and doubled.
    #[inline(always)]
    pub fn square<const T: usize>(&self, out: &mut [L::Vector], a: &[L::Vector]) {
        let lanes = self.lanes;
        let n = self.tiles::<T>();
        let tiles = &a.as_chunks::<T>().0[..n];
        let mut window = [[lanes.empty(); T]; 2];
        let mut carry = lanes.empty();
        for (c, out) in out.as_chunks_mut::<T>().0[..2 * n].iter_mut().enumerate() {
            let terms = &tiles[(c + 1).saturating_sub(n)..n.min(c + 1)];
            let half = terms.len() / 2;
            self.diagonal(&mut window, &terms[..half], &terms[terms.len() - half..]);
            if terms.len() % 2 == 1 {
                self.tile(&mut window, &terms[half], &terms[half], true);
            }
            for (k, out) in out.iter_mut().enumerate() {
                let column = lanes.join(window[0][k], window[0][k]);
                let middle = tiles[c / 2][(c % 2 * T + k) / 2];
                let column = if (c * T + k).is_multiple_of(2) {
                    lanes.mul_add(column, middle, middle)
                } else {
                    column
                };
                *out = self.settle(column, &mut carry);
            }
            window = [window[1], [lanes.empty(); T]];
        }
    }

    /// Σ |weight| · source, in tile c of the sources.
    #[inline(always)]
    fn weigh<const T: usize>(
        &self,
        sources: &[impl AsRef<[L::Vector]>],
        terms: &[(usize, i32)],
        c: usize,
    ) -> [L::Column; T] {
        let mut columns = [self.lanes.empty(); T];
        for &(place, weight) in terms {
            let weight = self.lanes.splat(weight.unsigned_abs().into());
            for (column, &limb) in columns.iter_mut().zip(&sources[place].as_ref().as_chunks::<T>().0[c]) {
                *column = self.lanes.mul_add(*column, limb, weight);
            }
        }
        columns
    }

    /// Σ weight · source, with the positive weights first. A negative sum is left in two's complement.
    #[inline(always)]
    pub fn weighted_sum<const T: usize>(
        &self,
        out: &mut [L::Vector],
        sources: &[impl AsRef<[L::Vector]>],
        terms: &[(usize, i32)],
    ) {
        let lanes = self.lanes;
        let mut carry = self.lanes.splat(0);
        let (added, subtracted) = terms.split_at(terms.iter().take_while(|term| term.1 > 0).count());
        for (c, out) in out.as_chunks_mut::<T>().0.iter_mut().enumerate() {
            let plus = self.weigh::<T>(sources, added, c);
            if subtracted.is_empty() {
                for (out, column) in out.iter_mut().zip(plus) {
                    let (low, high) = lanes.split(column);
                    let rest;
                    (*out, rest) = lanes.carry(lanes.add(low, carry));
                    carry = lanes.add(rest, high);
                }
                continue;
            }
            let minus = self.weigh::<T>(sources, subtracted, c);
            for (k, out) in out.iter_mut().enumerate() {
                let plus = lanes.split(plus[k]);
                let minus = lanes.split(minus[k]);
                let rest;
                (*out, rest) = lanes.signed_carry(lanes.add(lanes.sub(plus.0, minus.0), carry));
                carry = lanes.add(rest, lanes.sub(plus.1, minus.1));
            }
        }
    }

    /// (T + mN)/R + N mod R, for the m < R that makes the division exact.
    #[inline(always)]
    pub fn reduce<const T: usize>(&self, out: &mut [L::Vector], t: &[L::Vector]) {
        let lanes = self.lanes;
        let n = self.tiles::<T>();
        let modulus = &self.limbs.as_chunks::<T>().0[..n];
        let (lower, upper) = t.as_chunks::<T>().0[..2 * n].split_at(n);
        let mut window = [[lanes.empty(); T]; 2];
        let mut carry = lanes.empty();
        // The result takes the place of m, each of whose tiles is done with by then.
        let m = &mut out.as_chunks_mut::<T>().0[..n];
        for c in 0..n {
            self.diagonal(&mut window, &m[..c], &modulus[1..=c]);
            for k in 0..T {
                carry = lanes.join(carry, lanes.column(lower[c][k]));
                let digit = lanes.low_product(lanes.split(lanes.join(window[0][k], carry)).0, self.inverse);
                m[c][k] = digit;
                for (j, &limb) in modulus[0].iter().enumerate() {
                    let column = &mut window[(k + j) / T][(k + j) % T];
                    *column = lanes.mul_add(*column, digit, limb);
                }
                self.settle(window[0][k], &mut carry);
            }
            window = [window[1], [lanes.empty(); T]];
        }
        for c in 0..n {
            self.diagonal(&mut window, &m[c + 1..], &modulus[c + 1..]);
            for k in 0..T {
                let added = lanes.column(lanes.add(upper[c][k], modulus[c][k]));
                m[c][k] = self.settle(lanes.join(window[0][k], added), &mut carry);
            }
            window = [window[1], [lanes.empty(); T]];
        }
    }
}
