//! The Gauss sum of a Dirichlet character, from those of its prime fields.

use super::approximation::{Approximation, Rounding};
use super::complex::Precision;
use super::phase::{Phase, check_size};
use crate::DirichletCharacter;
use crate::error::Result;
use jacobi::{BigInt, Progress};
use jacobi_costs::limits::check_time;

impl DirichletCharacter {
    /// Computes the Gauss sum Σ χ(v) exp(2πi v/M) over the residues v mod M, with this many digits after the
    /// point.
    ///
    /// Each prime that divides the conductor must be at most 10^15.
    ///
    /// ```
    /// let chi: jacobi_uses::DirichletCharacter = "4.3".parse()?;
    /// assert_eq!(chi.gauss_sum(3)?.to_string(), "0.000 + 2.000i");
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    pub fn gauss_sum(&self, digits: usize) -> Result<Approximation> {
        self.shifted_gauss_sum(&1.into(), digits)
    }

    /// Computes the Gauss sum Σ χ(v) exp(2πi · shift · v/M) over the residues v mod M, with this many digits
    /// after the point. The shift need not be prime to M.
    pub fn shifted_gauss_sum(&self, shift: &BigInt, digits: usize) -> Result<Approximation> {
        let parts = self.gauss_parts(shift)?;
        let rounding = Rounding::new(digits, &parts.norm)?;
        let times =
            parts.primes.iter().map(|(chi, n)| Phase::seconds(chi, *n)).collect::<Result<Vec<_>>>()?;
        let seconds: f64 = times.iter().flatten().sum();
        check_time(seconds, "this Gauss sum", "choose a smaller order or modulus")?;
        Progress::run(None, |progress| {
            let phases = parts.primes.iter().zip(times).map(|((chi, n), time)| {
                Phase::new(chi, *n, time, progress.part((time[0] + time[1]) / seconds))
            });
            let phases = phases.collect::<Result<Vec<_>>>()?;
            let compute = |precision: Precision| {
                let mut product = precision.turn(&parts.turn.0, &parts.turn.1);
                for phase in &phases {
                    product = product.times(&phase.evaluate(precision)?);
                }
                check_size(&product)?;
                Ok(vec![product.scaled(&precision.sqrt(&parts.norm))])
            };
            Ok(rounding.apply(compute)?.swap_remove(0))
        })
    }
}
