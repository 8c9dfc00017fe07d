//! The ring Z[ζ] of an order.

mod complex;
pub(crate) mod cyclotomic;
mod division;
mod least_order;
mod norm;
pub(crate) mod notation;
mod operators;
pub(crate) mod order;
pub(crate) mod phi;
pub(crate) mod sum;
pub(crate) mod words;
