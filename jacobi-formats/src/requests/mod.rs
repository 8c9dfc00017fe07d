//! What the command, the sweeps and Python may ask of a character. They build a request and show its answer, and the
//! limits, the estimate of time and the computation are here.
//!
//! A request whose report has a type of its own also has a method `report`. That is a step apart, since a report states the
//! modulus and the generator, and the values alone may need no search for them.

pub mod evaluators;
mod gauss;
mod numbers;
mod sums;

pub use evaluators::Selection;
pub use gauss::{GaussPower, GaussSums, Periods};
pub use numbers::{Numbers, Partition, Symbols};
pub use sums::Sums;

use crate::{Error, Spelling};
use jacobi::{BigInt, Character, ErrorKind, Order};

type Result<T> = std::result::Result<T, Error>;

/// A plain description of one result of a character.
pub trait Request {
    /// The values that are asked for.
    type Answer;

    /// Estimates the seconds on one core, or refuses the request. It computes nothing.
    fn seconds(&self, chi: &Character) -> Result<f64>;

    /// Computes the answer, for a caller who has asked [`seconds`](Self::seconds) of this character or of a costlier one.
    fn compute(&self, chi: &Character) -> Result<Self::Answer>;

    /// Checks the request and computes its answer.
    fn answer(&self, chi: &Character) -> Result<Self::Answer> {
        self.seconds(chi)?;
        self.compute(chi)
    }
}

/// Returns n mod e, for an n of either sign.
pub fn residue(n: &BigInt, order: Order) -> usize {
    usize::try_from((n % order.get() + order.get()) % order.get()).expect("a residue is below the order")
}

/// Returns the estimate of some work, unless it is past the limit of time.
fn within_limit(seconds: f64, work: &str, fix: impl Fn(Spelling) -> String) -> Result<f64> {
    let check =
        |fix: &str| jacobi_costs::limits::check_time(seconds, work, fix).err().map(|refusal| refusal.0);
    match check("") {
        None => Ok(seconds),
        Some(_) => Err(Error::naming(ErrorKind::Limit, |spell| check(&fix(spell)).unwrap_or_default())),
    }
}
