//! Runs the built command. All its tests are one program, since each further program takes seconds to build.

mod classical;
mod cluster;
mod commands;
mod common;
mod curve_sweeps;
mod fuzzed;
mod gauss;
mod given_t;
mod grammar;
mod limits;
mod mending;
mod merging;
mod moments;
mod number_files;
mod pasted;
mod readme;
mod rewriting;
mod safe_sweeps;
mod single_sums;
mod spreadsheets;
mod sweep_kinds;
mod sweeps;
mod symbols_and_weights;
mod templates;
mod typed;
mod zeta;
