//! The native module of `jacobi_sums`: types and conversions. The mathematics is in the libraries.
//!
//! The doc comments of classes, methods and functions are their Python docstrings. Their types are in
//! `python/jacobi_sums/_native.pyi`.

#![cfg(feature = "python")]
// Each Python keyword is an argument.
#![allow(clippy::too_many_arguments)]

mod arguments;
mod character;
mod codes;
mod curves;
mod cyclotomic;
mod dirichlet;
mod element;
mod equation;
mod error;
mod field;
mod forks;
mod formulas;
mod generate;
mod numbers;
mod numbers_file;
mod operators;
mod process;
mod proofs;
mod results;
mod runner;
mod sizes;
mod sweep;
mod text;
mod work;
mod zeta;

/// The compiled part of `jacobi_sums`. Import its names from there.
// `runner` relies on the GIL to keep its lock free during a fork.
#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::{
        character::Character,
        codes::weight_distribution,
        curves::Curve,
        cyclotomic::Cyclotomic,
        dirichlet::DirichletCharacter,
        equation::{Equation, count_points},
        field::Field,
        forks::prepare_for_forks,
        formulas::{class_of, classes, formula, number_formulas, partition_tables, relations},
        generate::generate,
        numbers::CyclotomicNumbers,
        numbers_file::load_numbers,
        process::{run_command, set_threads},
        proofs::{is_prime, prove},
        sweep::{Sweep, read_sweep, sweep},
        text::{parse_integer, polynomial_text},
        zeta::Zeta,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
