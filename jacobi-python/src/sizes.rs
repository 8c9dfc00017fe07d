//! Runs arithmetic in Z[ζ] at once or in a pool, as its estimated time suggests.

use crate::error::Result;
use crate::work;
use jacobi::Order;
use jacobi_costs::RingWork;
use pyo3::Python;

pub const MAX_COEFFICIENT_BITS: u64 = RingWork::MAX_COEFFICIENT_BITS;
/// Shorter work keeps the GIL.
const INLINE_SECONDS: f64 = 1e-3;

/// A `RingWork` for an order, whose refusals are exceptions.
#[derive(Clone, Copy)]
pub struct Cost(RingWork);

impl Cost {
    pub fn of_products(order: Order, bits: f64, count: f64) -> Self {
        Self(RingWork::of_products(order.degree(), bits, count))
    }

    pub fn of_passes(order: Order, bits: f64) -> Self {
        Self(RingWork::of_passes(order.get(), order.degree(), bits))
    }

    pub fn of_norm(order: Order, bits: f64) -> Result<Self> {
        Ok(Self(RingWork::of_norm(order.degree(), bits).map_err(jacobi::Error::from)?))
    }

    pub fn checked(self) -> Result<Self> {
        Ok(Self(self.0.checked().map_err(jacobi::Error::from)?))
    }

    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.0.seconds() < INLINE_SECONDS { work() } else { work::run(py, work) }
    }
}
