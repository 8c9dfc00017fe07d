//! The range of a sweep.

use anyhow::{Error, Result, anyhow, bail, ensure};
use jacobi::{BigInt, BigUint, parse_integer};
use std::{fmt, str::FromStr};

/// Past this, finding one prime takes too long to refuse a request at once.
const MAX_BITS: u64 = 1024;

/// Both ends are included.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Range(pub BigUint, pub BigUint);

impl Range {
    /// Checks that the ends are in order, and within the limit.
    pub fn new(low: &BigInt, high: &BigInt) -> Result<Self> {
        let end = |end: &BigInt| {
            let end = end.to_biguint().filter(|end| end.bits() <= MAX_BITS);
            end.ok_or_else(|| anyhow!("the ends of the range must be from 0 to the limit of 2^{MAX_BITS}"))
        };
        let low = end(low)?;
        let high = end(high)?;
        ensure!(low <= high, "the range starts at {low}, above its end: write the lower end first");
        Ok(Self(low, high))
    }

    /// How much of the range lies below a p within it, as a fraction short of 1.
    pub fn fraction(&self, p: &BigUint) -> f64 {
        let millionths = (p - &self.0) * 1_000_000u32 / (&self.1 - &self.0 + 1u8);
        f64::from(u32::try_from(millionths).unwrap_or(0)) / 1e6
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((low, high)) = text.split_once("..") else {
            bail!("write the range as A..B, such as 1..1e7")
        };
        Self::new(&parse_integer(low)?, &parse_integer(high.strip_prefix('=').unwrap_or(high))?)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.0, self.1)
    }
}
