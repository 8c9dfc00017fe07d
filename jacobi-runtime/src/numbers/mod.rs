//! Cyclotomic numbers: their classes, their identities, and the maps to the sums and back.

pub(crate) mod classes;
pub(crate) mod cyclotomic_numbers;
pub(crate) mod evaluator;
pub(crate) mod generated;
pub(crate) mod identities;
pub(crate) mod inversion;
pub(crate) mod macro_support;
pub(crate) mod pairs;
pub(crate) mod planes;
pub(crate) mod schedule;
