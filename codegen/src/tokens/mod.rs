//! The printers for the macros. Every path is absolute, so that no name of the caller's matters.

mod module;
mod program;

pub use module::evaluator_module;
