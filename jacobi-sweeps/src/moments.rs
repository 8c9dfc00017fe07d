//! The moments of the normalised traces of a curve.

use crate::job::Job;
use jacobi::ErrorKind;
use jacobi_formats::json::{self, object};
use jacobi_formats::{Error, Format};
use std::io::Write;

const ORDERS: usize = 8;

/// The moments of a sweep of a curve: the means of (t/√p)^k for k = 1 to 8, where t is the trace of
/// Frobenius at the prime p.
#[derive(Clone, Debug, Default)]
pub struct Moments {
    primes: u64,
    /// The sums of the powers, from the first upwards.
    sums: [f64; ORDERS],
}

impl Moments {
    /// Adds the normalised trace t/√p of one more prime.
    pub fn add(&mut self, value: f64) {
        self.primes += 1;
        let mut power = 1.0;
        for sum in &mut self.sums {
            power *= value;
            *sum += power;
        }
    }

    /// Prints the means to six decimals. A format other than JSON and CSV gives text.
    pub fn write(&self, out: &mut dyn Write, format: Format, job: &Job) -> Result<(), Error> {
        let primes = self.primes;
        if primes == 0 {
            let message = "the sweep has no good prime, and so no moments: widen the range";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        // Six decimals. Adding 0 turns −0 into 0.
        let means = self.sums.map(|sum| (sum / primes as f64 * 1e6).round() / 1e6 + 0.0);
        let mut rows = (1..).zip(means);
        match format {
            Format::Json => {
                let moments: Vec<_> =
                    rows.map(|(order, value)| object! { order: order, value: value }).collect();
                json::write(
                    out,
                    &object! { sweep: crate::line::name(job), count: primes, moments: moments },
                )?;
            }
            Format::Csv => {
                writeln!(out, "order,moment,count")?;
                rows.try_for_each(|(order, mean)| writeln!(out, "{order},{mean:.6},{primes}"))?;
            }
            _ => {
                writeln!(
                    out,
                    "moments of trace/√p over {primes} prime{}",
                    if primes == 1 { "" } else { "s" }
                )?;
                rows.try_for_each(|(order, mean)| writeln!(out, "{order} {mean:>16.6}"))?;
            }
        }
        Ok(())
    }
}
