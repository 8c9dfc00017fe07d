//! The constants of the shared files, which the generator gives to the templates so that C has the same values.

use super::shared::{blocks, first_sums, lattice, phases, search, subring, sums, transform, triangle};
use crate::integers::word_primes;
use Constant::{Integer, Integers, Real};
use core::fmt;

/// A value that prints as a literal of both Rust and C. An array prints its entries, with commas between them.
pub enum Constant {
    Integer(u64),
    Integers(&'static [u64]),
    Real(f64),
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Integer(n) => write!(f, "{n}"),
            Integers(all) => all
                .iter()
                .enumerate()
                .try_for_each(|(at, n)| write!(f, "{}{n}", if at == 0 { "" } else { ", " })),
            // This keeps the point of a whole number, and gives the fewest digits that read back exactly.
            Real(x) => write!(f, "{x:?}"),
        }
    }
}

pub(super) const ALL: &[(&str, Constant)] = &[
    ("BASES", Integers(&word_primes::BASES)),
    ("TRIAL_BOUND", Integer(word_primes::TRIAL_BOUND)),
    ("BATCH", Integer(word_primes::BATCH)),
    ("MAX_FACTORS", Integer(word_primes::MAX_FACTORS as u64)),
    ("CHANNEL_PRIMES", Integers(&transform::CHANNEL_PRIMES)),
    ("CHANNEL_ROOTS", Integers(&transform::CHANNEL_ROOTS)),
    ("ROOT_BITS", Integer(transform::ROOT_BITS as u64)),
    ("CACHED_WORDS", Integer(transform::CACHED_WORDS as u64)),
    ("MAX_BUFFERED", Integer(blocks::MAX_BUFFERED)),
    ("MAX_BLOCK_BITS", Integer(blocks::MAX_BLOCK_BITS as u64)),
    ("BLOCK_BYTES", Integer(blocks::BLOCK_BYTES as u64)),
    ("START_COST", Integer(blocks::START_COST)),
    ("STEP_COST", Integer(blocks::STEP_COST)),
    ("EXACT", Real(lattice::EXACT)),
    ("GROWING_DELTA", Real(lattice::GROWING_DELTA)),
    ("FINAL_DELTA", Real(lattice::FINAL_DELTA)),
    ("ETA", Real(lattice::ETA)),
    ("SLACK", Real(lattice::SLACK)),
    ("SPARE_BITS", Integer(lattice::SPARE_BITS as u64)),
    ("MAX_SWAPS", Integer(lattice::MAX_SWAPS as u64)),
    ("MAX_COFACTOR", Real(search::MAX_COFACTOR)),
    ("MAX_PRIMES", Integer(search::MAX_PRIMES as u64)),
    ("STEPS_PER_VALUE", Integer(search::STEPS_PER_VALUE as u64)),
    ("SMALL_BOUND", Integer(sums::SMALL_BOUND as u64)),
    ("IMBALANCE", Real(subring::IMBALANCE)),
    ("EUCLID_STEPS", Integer(subring::EUCLID_STEPS as u64)),
    ("DESCENT_STEPS", Integer(subring::DESCENT_STEPS as u64)),
    ("GAIN", Real(subring::GAIN)),
    ("ROW_SLACK", Real(triangle::ROW_SLACK)),
    ("FRESH_SWAPS", Integer(triangle::FRESH_SWAPS as u64)),
    ("PHASE_DELTA", Real(phases::PHASE_DELTA)),
    ("LAST_DELTA", Real(phases::LAST_DELTA)),
    ("MAX_REFRESHES", Integer(phases::MAX_REFRESHES as u64)),
    ("MAX_ATTEMPTS", Integer(first_sums::MAX_ATTEMPTS as u64)),
];
