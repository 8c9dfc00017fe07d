//! How long the steps of a proof take: for the estimate, and for their shares in the progress.
//!
//! Nothing here bears on a verdict. The constants are fitted to release builds on one x86-64 core.

use crate::congruence::{self, Batch};
use crate::lanes::Backend;
use crate::parameters::Parameters;
use jacobi::BigUint;

/// The calls, carries and additions around a product cost as much as this many more limbs would.
const OVERHEAD_LIMBS: f64 = 6.0;
/// The field, character and Jacobi sums of one pair (p,q).
const SECONDS_PER_PAIR: f64 = 5e-5;
/// One word of s in one step of the final division.
const SECONDS_PER_WORD: f64 = 1e-9;

/// What a product of coefficients takes for each pair of limbs, in all lanes at once.
fn seconds_per_limb_pair(backend: Backend) -> f64 {
    match backend {
        #[cfg(target_arch = "x86_64")]
        Backend::Ifma(_) => 0.6e-9,
        #[cfg(target_arch = "x86_64")]
        Backend::Avx2(_) => 0.5e-9,
        Backend::Portable => 0.45e-9,
    }
}

/// The seconds that one thread spends on each step of the proof of a prime.
pub(crate) struct Timing<'a> {
    parameters: &'a Parameters,
    /// A whole powering, for each unit of [`congruence::cost`].
    powering: f64,
}

impl<'a> Timing<'a> {
    pub fn new(n: &BigUint, parameters: &'a Parameters, backend: Backend) -> Self {
        let limbs = backend.limbs(n.bits()) as f64 + OVERHEAD_LIMBS;
        let product = seconds_per_limb_pair(backend) * limbs.powi(2);
        Self { parameters, powering: product * n.bits() as f64 }
    }

    fn batch(&self, batch: &Batch) -> f64 {
        self.powering * congruence::cost(batch.order) + SECONDS_PER_PAIR * batch.conductors.len() as f64
    }

    fn final_division(&self) -> f64 {
        let Parameters { t, s, .. } = self.parameters;
        SECONDS_PER_WORD * (t * s.bits().div_ceil(64)) as f64
    }

    pub fn share_of(&self, batch: &Batch) -> f64 {
        self.batch(batch) / self.total()
    }

    pub fn share_of_final_division(&self) -> f64 {
        self.final_division() / self.total()
    }

    fn total(&self) -> f64 {
        self.batches().sum::<f64>() + self.final_division()
    }

    /// The whole proof. A batch runs on one thread, so the longest is a floor.
    pub fn on_threads(&self, threads: usize) -> f64 {
        self.batches().fold(self.total() / threads as f64, f64::max)
    }

    fn batches(&self) -> impl Iterator<Item = f64> {
        self.parameters.batches.iter().map(|batch| self.batch(batch))
    }
}
