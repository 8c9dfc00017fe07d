//! The prover: its options, its limits, and the tests that come before the Jacobi sums.

use crate::conditions::divides;
use crate::error::{Error, MAX_DIGITS, check_size};
use crate::lanes::Backend;
use crate::parameters::{Parameters, given};
use crate::proof::Test;
use crate::timing::Timing;
use crate::verdict::{Reason, Verdict, Work};
use jacobi::Progress;
use jacobi::integers::{is_probable_prime, is_word_prime};
use jacobi::threads;
use jacobi::{BigInt, BigUint};
use std::sync::Arc;
use std::time::Duration;

/// Trial division runs up to this.
const TRIAL_BOUND: u64 = 1000;

/// Proves an integer N prime or composite, on the [threads](jacobi::threads) that the library may use.
#[derive(Clone, Default)]
pub struct Prover {
    jacobi_only: bool,
    t: Option<u64>,
    max_lanes: Option<usize>,
    progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl std::fmt::Debug for Prover {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Prover")
            .field("jacobi_only", &self.jacobi_only)
            .field("t", &self.t)
            .finish_non_exhaustive()
    }
}

impl Prover {
    /// The most decimal digits of N.
    pub const MAX_DIGITS: u32 = MAX_DIGITS;

    /// A prover that tries trial division and the Baillie–PSW test first.
    pub fn new() -> Self {
        Self::default()
    }

    /// If `jacobi_only` is true, the prover skips trial division and the Baillie–PSW test. The test by Jacobi
    /// sums must then detect a composite itself.
    #[must_use]
    pub fn jacobi_only(self, jacobi_only: bool) -> Self {
        Self { jacobi_only, ..self }
    }

    /// Proves with this t, and with every prime q for which q − 1 divides t. The [`Work`] for a prime N then has
    /// each pair that another test with this t can choose, so that you can compare their roots of unity.
    ///
    /// The t must be even and at most 2^36, with no prime above 37 and no prime power above 64, and its s must be
    /// above √N. Otherwise [`prove`](Self::prove) fails, and names a t that will do.
    #[must_use]
    pub fn with_t(self, t: u64) -> Self {
        Self { t: Some(t), ..self }
    }

    /// Uses vector instructions with at most this many lanes. Eight lanes need AVX-512 IFMA, four need AVX2,
    /// and one lane works on every processor.
    ///
    /// The default is the most that the processor has. No verdict depends on it.
    #[must_use]
    pub fn max_lanes(self, lanes: usize) -> Self {
        Self { max_lanes: Some(lanes), ..self }
    }

    pub(crate) fn backend(&self) -> Backend {
        Backend::best(self.max_lanes.unwrap_or(usize::MAX))
    }

    pub(crate) fn parameters(&self, n: &BigUint) -> Result<Parameters, Error> {
        check_size(n)?;
        Parameters::choose(n, self.t, &Timing::new(n, self.backend()), &[])
    }

    /// Calls `callback` with the fraction of the proof's estimated time that has passed, as
    /// [`jacobi::Character::with_progress`] does.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Estimates how long [`prove`](Self::prove) takes if N is prime. It assumes an optimized build, this
    /// processor's vector instructions, and the [threads](jacobi::threads::count) that a call from here may use.
    ///
    /// A composite is nearly always settled far sooner. The time is zero for an N that is refused.
    pub fn estimated_time(&self, n: &BigUint) -> Duration {
        let backend = self.backend();
        let Ok(parameters) = self.parameters(n) else {
            return Duration::ZERO;
        };
        let cores = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
        let threads = threads::count().min(cores);
        Duration::from_secs_f64(parameters.seconds(&Timing::new(n, backend), threads))
    }

    /// Decides whether N is prime. Either verdict is proved.
    ///
    /// It is an error if N is below 2, or has more than [`MAX_DIGITS`](Self::MAX_DIGITS) digits, or if a
    /// [given t](Self::with_t) does not suit N.
    pub fn prove(&self, n: impl Into<BigInt>) -> Result<Verdict, Error> {
        let n = self.candidate(n.into())?;
        if let Some(reason) = self.screen(&n) {
            return Ok(Verdict { reason, work: None });
        }
        let mut parameters = self.parameters(&n)?;
        let mut test = Test::new(&n, self.backend());
        test.given_t = self.t;
        let reason = Progress::run(self.progress.clone(), |progress| {
            test.run(&mut parameters, &|fraction| progress.advance(fraction))
        });
        let roots = test.pairs.iter().map(|pair| test.found_roots.get(pair).copied()).collect();
        Ok(Verdict {
            reason: reason?,
            work: Some(Work { t: parameters.t, s: parameters.s, pairs: test.pairs, roots }),
        })
    }

    /// Returns an integer that is within the limits, or the error with which [`prove`](Self::prove) would refuse it.
    #[doc(hidden)]
    pub fn candidate(&self, n: BigInt) -> Result<BigUint, Error> {
        let n = BigUint::try_from(n).map_err(|_| Error::TooSmall)?;
        check_size(&n)?;
        self.t.map_or(Ok(()), |t| given::check(&n, t))?;
        Ok(n)
    }

    /// The tests that need no Jacobi sum. A perfect power could never meet the conditions L_p.
    fn screen(&self, n: &BigUint) -> Option<Reason> {
        if !self.jacobi_only {
            let divisor = (2..TRIAL_BOUND).filter(|&d| is_word_prime(d)).find_map(|d| divides(n, d));
            if divisor.is_some() || *n < (TRIAL_BOUND * TRIAL_BOUND).into() {
                return divisor.or(Some(Reason::SmallPrime));
            }
            if !is_probable_prime(n) {
                return Some(Reason::BailliePsw);
            }
        }
        let root = |k: u32| Some(n.nth_root(k)).filter(|root| root.pow(k) == *n);
        // After trial division, a root has more than 9 bits.
        let most = n.bits() / if self.jacobi_only { 1 } else { TRIAL_BOUND.ilog2().into() };
        (2..=most as u32).filter(|&k| is_word_prime(k.into())).find_map(root).map(Reason::PowerOf)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Mutex;

    fn power_of_ten(digits: u32) -> BigUint {
        BigUint::from(10u8).pow(digits)
    }

    #[test]
    fn the_limits_are_exact() {
        let limit = power_of_ten(Prover::MAX_DIGITS);
        let reason = |n: BigInt| Prover::new().prove(n).map(|verdict| verdict.reason);
        assert_eq!([-7, 0, 1].map(|n| reason(n.into())), [const { Err(Error::TooSmall) }; 3]);
        assert_eq!(reason(2.into()), Ok(Reason::SmallPrime));
        assert_eq!(reason((&limit - 1u8).into()), Ok(Reason::Divisor(3u8.into())));
        assert_eq!(reason(limit.into()), Err(Error::TooLarge));
    }

    #[test]
    fn the_screen_decides_only_what_it_has_proved() {
        let screen = |jacobi_only, n: u64| Prover::new().jacobi_only(jacobi_only).screen(&n.into());
        assert_eq!(screen(false, 997), Some(Reason::SmallPrime));
        assert_eq!(screen(false, 999_983), Some(Reason::SmallPrime));
        assert_eq!(screen(false, 997 * 1009), Some(Reason::Divisor(997u32.into())));
        assert_eq!(screen(false, 1009 * 1013), Some(Reason::BailliePsw));
        assert_eq!(screen(false, 1_000_003), None);
        assert_eq!([997, 15, 1009 * 1013].map(|n| screen(true, n)), [None, None, None]);
        for (base, exponent) in [(2u64, 2), (2, 61), (1009, 2), (15, 3), (7, 5)] {
            assert_eq!(screen(true, base.pow(exponent)), Some(Reason::PowerOf(base.into())));
        }
    }

    #[test]
    fn a_verdict_says_what_it_rests_on() {
        let verdict = |n: u32| Prover::new().jacobi_only(true).prove(n).unwrap();
        assert_eq!(
            [2, 1_000_003, 1009 * 1013, 49, 6].map(|n| verdict(n).is_prime()),
            [true, true, false, false, false]
        );
        assert_eq!(verdict(49).reason.to_string(), "it is a power of 7");
        assert!(format!("{:?}", Prover::new()).contains("jacobi_only: false"));
    }

    #[test]
    fn the_lanes_that_are_asked_for_are_used() {
        for width in Backend::available().map(Backend::width) {
            let prover = Prover::new().jacobi_only(true).max_lanes(width);
            assert_eq!(prover.backend().width(), width);
            assert!(prover.jacobi_only);
        }
    }

    fn pool(threads: usize) -> rayon::ThreadPool {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
    }

    #[test]
    fn progress_rises_to_one_on_the_threads_of_the_current_pool() {
        let pool = Arc::new(pool(2));
        let reports = Arc::new(Mutex::new(Vec::new()));
        let prover = Prover::new().with_progress({
            let pool = pool.clone();
            let reports = reports.clone();
            move |done| reports.lock().unwrap().push((done, pool.current_thread_index()))
        });
        assert!(pool.install(|| prover.prove((1u64 << 61) - 1)).unwrap().is_prime());
        let reports = reports.lock().unwrap();
        assert!(reports.iter().all(|(_, thread)| thread.is_some()));
        assert!(reports.is_sorted_by_key(|&(done, _)| done));
        assert!(reports[0].0 > 0.0 && reports[0].0 < 0.5 && reports[reports.len() - 1].0 == 1.0);
    }

    #[test]
    fn the_estimate_grows_with_n_and_is_zero_for_a_refusal() {
        let one_thread = pool(1);
        let seconds =
            |digits| one_thread.install(|| Prover::new().estimated_time(&power_of_ten(digits))).as_secs_f64();
        assert_eq!([seconds(0), seconds(Prover::MAX_DIGITS)], [0.0, 0.0]);
        let short = seconds(100);
        let long = seconds(1000);
        assert!((0.001..0.1).contains(&short) && (1.0..1000.0).contains(&long), "{short} {long}");
    }
}
