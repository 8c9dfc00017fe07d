//! The generator behind `jacobi_order!` and `jacobi generate`. A build script starts at [`Generator`].
//!
//! It is a small compiler. For an order e, it writes the Jacobi sums as linear forms in the cyclotomic
//! numbers, and reduces them modulo the cyclotomic polynomial Φ_e. The forms share their subexpressions in
//! one program, which thin printers write out in each language.

mod error;
mod evaluator;
#[cfg(feature = "source")]
pub mod formula;
mod program;
#[cfg(feature = "aprcl")]
#[doc(hidden)]
pub mod request;
#[cfg(feature = "source")]
mod source;
mod symbolic;
mod tokens;
mod word_tables;

pub use jacobi_runtime::Error;
#[cfg(feature = "source")]
pub use source::{Generator, Language};

/// Shared with `jacobi-macros`. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::evaluator::{Evaluator, orders_of};
    pub use crate::tokens::{evaluator_module, ring_module};
    pub use jacobi_runtime::{Order, kernels::Karatsuba};
}
