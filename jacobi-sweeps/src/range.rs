//! The range of a sweep.

use jacobi::{BigInt, BigUint, ErrorKind, parse_integer};
use jacobi_formats::Error;
use std::{fmt, ops::RangeInclusive, str::FromStr};

/// Past this, finding one prime takes too long to refuse a request at once.
const MAX_BITS: u64 = 1024;

/// The integers among which a sweep finds its primes. Both ends are included. As text it is `1..1e7`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Range(pub(crate) BigUint, pub(crate) BigUint);

impl Range {
    /// Makes the range from `low` to `high`, and checks that 0 ≤ `low` ≤ `high` < 2^1024.
    pub fn new(low: &BigInt, high: &BigInt) -> Result<Self, Error> {
        let end = |end: &BigInt| {
            let kind = if *end < BigInt::ZERO { ErrorKind::Invalid } else { ErrorKind::Limit };
            let message =
                || format!("the ends of the range must be at least 0, and below the limit of 2^{MAX_BITS}");
            end.to_biguint().filter(|end| end.bits() <= MAX_BITS).ok_or_else(|| Error::new(kind, message()))
        };
        let low = end(low)?;
        let high = end(high)?;
        if low > high {
            let message = format!("the range starts at {low}, above its end: write the lower end first");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self(low, high))
    }

    /// The lower end.
    pub fn first(&self) -> &BigUint {
        &self.0
    }

    /// The upper end.
    pub fn last(&self) -> &BigUint {
        &self.1
    }

    /// The bits of the upper end.
    pub(crate) fn bits(&self) -> f64 {
        self.1.bits() as f64
    }

    pub(crate) fn ends(&self) -> RangeInclusive<BigUint> {
        self.0.clone()..=self.1.clone()
    }

    /// The last `steps` · b integers, where b is the number of bits of the upper end. They hold about 1.4 · `steps` primes.
    pub(crate) fn end(&self, steps: u64) -> Self {
        let Self(low, high) = self;
        Self(high - (high - low).min(BigUint::from(steps) * high.bits()), high.clone())
    }

    /// Returns the fraction of the range that lies below `p`, from 0 to 1.
    #[doc(hidden)]
    pub fn fraction(&self, p: &BigUint) -> f64 {
        let millionths =
            (p.clamp(&self.0, &(&self.1 + 1u8)) - &self.0) * 1_000_000u32 / (&self.1 - &self.0 + 1u8);
        f64::from(u32::try_from(millionths).unwrap_or(0)) / 1e6
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let Some((low, high)) = text.split_once("..") else {
            return Err(Error::new(ErrorKind::Invalid, "write the range as A..B, such as 1..1e7"));
        };
        Self::new(&parse_integer(low)?, &parse_integer(high.strip_prefix('=').unwrap_or(high))?)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.0, self.1)
    }
}
