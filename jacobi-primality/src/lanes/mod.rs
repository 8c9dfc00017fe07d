//! Z/N in vector lanes: several residues that go through the same operations at once.

#[cfg(any(target_arch = "x86_64", test))]
mod ifma;
mod montgomery;
pub(crate) mod ring;
#[cfg(test)]
mod tests;
mod workspace;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

pub(crate) use montgomery::{Montgomery, bits_for};
pub(crate) use ring::Vectors;
pub(crate) use workspace::{Limbs, Workspace};

/// Vectors of 64-bit words, which hold limbs of B bits with room for carries.
pub(crate) trait Lanes: Copy {
    type Vector: pulp::bytemuck::Pod;
    /// A sum of products of limbs.
    type Column: Copy;
    /// The limbs on a side of a tile, 2 or 4. Twice as many columns fit the registers.
    const TILE: usize;

    /// The same lanes with the longest limbs that are safe for integers of this many bits.
    fn fitted(self, _bits: u64) -> Self {
        self
    }

    /// The length of a limb.
    fn bits(self) -> u32;

    /// The limbs of integers of this many bits, in whole tiles. Padding would cost a short integer dearly, so
    /// one of 3 to `TILE` + 2 limbs is a single tile of its own length.
    fn limbs(self, bits: u64) -> usize {
        let least = bits.div_ceil(self.bits().into()) as usize;
        if (3..=Self::TILE + 2).contains(&least) { least } else { least.next_multiple_of(Self::TILE) }
    }

    /// Runs code that is compiled for these instructions.
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T;
    fn splat(self, word: u64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low B bits, and the rest.
    fn carry(self, a: Self::Vector) -> (Self::Vector, Self::Vector);
    /// The same by a signed shift.
    fn signed_carry(self, a: Self::Vector) -> (Self::Vector, Self::Vector);
    /// a · b mod 2^B, for any a and a limb b.
    fn low_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The column that holds just this vector.
    fn column(self, a: Self::Vector) -> Self::Column;
    fn join(self, a: Self::Column, b: Self::Column) -> Self::Column;
    fn mul_add(self, column: Self::Column, a: Self::Vector, b: Self::Vector) -> Self::Column;
    /// (low, high) with column = low + high · 2^B. If high does not fit a word, only low is right.
    fn split(self, column: Self::Column) -> (Self::Vector, Self::Vector);

    #[inline(always)]
    fn empty(self) -> Self::Column {
        self.column(self.splat(0))
    }

    /// The low B bits of a column, and the rest.
    #[inline(always)]
    fn shift(self, column: Self::Column) -> (Self::Vector, Self::Column) {
        let (low, high) = self.split(column);
        let (limb, rest) = self.carry(low);
        (limb, self.column(self.add(rest, high)))
    }
}

/// One lane, on any processor. Its limbs have 60 bits, so a column holds 255 products and all that is added to them.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

const _: () = assert!(montgomery::MAX_BITS <= 60 * 254, "MAX_DIGITS is past the bounds of the single lane");

impl Lanes for Portable {
    type Vector = u64;
    type Column = u128;
    const TILE: usize = 2;

    #[inline(always)]
    fn bits(self) -> u32 {
        60
    }

    #[inline(always)]
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn splat(self, word: u64) -> u64 {
        word
    }

    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    fn carry(self, a: u64) -> (u64, u64) {
        (a % (1 << self.bits()), a >> self.bits())
    }

    fn low_product(self, a: u64, b: u64) -> u64 {
        a.wrapping_mul(b) % (1 << self.bits())
    }

    fn join(self, a: u128, b: u128) -> u128 {
        a + b
    }

    fn signed_carry(self, a: u64) -> (u64, u64) {
        (a % (1 << self.bits()), (a as i64 >> self.bits()) as u64)
    }

    fn column(self, a: u64) -> u128 {
        a.into()
    }

    fn shift(self, column: u128) -> (u64, u128) {
        (column as u64 % (1 << self.bits()), column >> self.bits())
    }

    fn mul_add(self, column: u128, a: u64, b: u64) -> u128 {
        column + u128::from(a) * u128::from(b)
    }

    fn split(self, column: u128) -> (u64, u64) {
        (column as u64 % (1 << self.bits()), (column >> self.bits()) as u64)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Backend {
    #[cfg(target_arch = "x86_64")]
    Ifma(x86::Ifma),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    Portable,
}

/// Evaluates an expression that is generic over [`Lanes`].
macro_rules! with_backend {
    ($backend:expr, |$lanes:ident| $body:expr) => {
        match $backend {
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Backend::Ifma($lanes) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Backend::Avx2($lanes) => $body,
            $crate::lanes::Backend::Portable => {
                let $lanes = $crate::lanes::Portable;
                $body
            }
        }
    };
}
pub(crate) use with_backend;

impl Backend {
    /// Those that this processor has, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        #[cfg(target_arch = "x86_64")]
        let vectors = [x86::Ifma::try_new().map(Self::Ifma), x86::Avx2::try_new().map(Self::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vectors: [Option<Self>; 0] = [];
        vectors.into_iter().flatten().chain([Self::Portable])
    }

    /// The fastest with at most this many lanes.
    pub fn best(lanes: usize) -> Self {
        Self::available().find(|backend| backend.width() <= lanes).unwrap_or(Self::Portable)
    }

    pub fn width(self) -> usize {
        with_backend!(self, |lanes| size_of_val(&lanes.splat(0)) / 8)
    }

    /// The limbs of integers of this many bits.
    pub fn limbs(self, bits: u64) -> usize {
        with_backend!(self, |lanes| lanes.fitted(bits).limbs(bits))
    }
}
