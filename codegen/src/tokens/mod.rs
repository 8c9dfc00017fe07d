//! The printers for the macros. Every path is absolute, so that no name of the caller's matters.

mod module;
mod program;
mod ring;

pub use module::evaluator_module;
pub use ring::ring_module;
