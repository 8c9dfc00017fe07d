//! The generator behind `jacobi_order!`.
//!
//! It is a small compiler: the classes give symbolic sums, those are reduced mod Φ_e and share
//! their subexpressions in one program, and thin printers write that program out.

mod error;
mod evaluator;
mod program;
mod symbolic;
mod tokens;

pub use error::Error;
pub use evaluator::orders_of;

/// Shared with `jacobi-macros`. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::evaluator::Evaluator;
    pub use crate::tokens::evaluator_module;
    pub use jacobi_runtime::Order;
}
