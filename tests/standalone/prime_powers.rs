//! `from_counts` takes the numbers of a field, and refuses those whose q is not a prime power.

use crate::tools::{build_rust, checked_cc, run, run_driver};
use jacobi::{CyclotomicNumbers, Field, Order, Parity};
use jacobi_codegen::{Generator, Language};
use std::fs;

/// Every odd q has numbers of order 2 that pass the identities, so only the test for a prime power tells them apart.
/// The driver makes those for each of its arguments.
const C: &str = r#"
#include "jacobi2.h"
#include "jacobi3.h"
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    static const uint64_t of_91[] = {11, 8, 10, 12}, of_4[] = {0, 0, 0, 1};
    jacobi3_numbers cubic;
    if (jacobi3_from_counts(&cubic, of_4, JACOBI3_EVEN) != JACOBI3_OK) return 1;
    if (jacobi3_from_counts(&cubic, of_91, JACOBI3_EVEN) != JACOBI3_NOT_PRIME_POWER || cubic.q != 4) return 2;
    for (int at = 1; at < argc; at++) {
        const uint64_t q = strtoull(argv[at], NULL, 10), even[] = {q / 4 - 1, q / 4}, odd[] = {q / 4, q / 4 + 1};
        jacobi2_numbers numbers;
        const int status = jacobi2_from_counts(&numbers, q % 4 == 3 ? odd : even, q % 4 == 3);
        if (status != JACOBI2_OK && status != JACOBI2_NOT_PRIME_POWER) return 3;
        puts(status == JACOBI2_OK ? "true" : "false");
    }
    return 0;
}
"#;

const RUST: &str = r#"
mod jacobi2;
mod jacobi3;
use jacobi2::{Error, Numbers, Parity};

fn main() {
    let cubic = |counts| jacobi3::Numbers::from_counts(counts, jacobi3::Parity::Even).map(|numbers| numbers.field_size());
    assert_eq!([&[0, 0, 0, 1], &[11, 8, 10, 12]].map(cubic), [Ok(4), Err(jacobi3::Error::NotPrimePower)]);
    for q in std::env::args().skip(1).map(|q| q.parse::<u64>().unwrap()) {
        let numbers = match q % 4 {
            3 => Numbers::from_counts(&[q / 4, q / 4 + 1], Parity::Odd),
            _ => Numbers::from_counts(&[q / 4 - 1, q / 4], Parity::Even),
        };
        assert!(matches!(numbers, Ok(_) | Err(Error::NotPrimePower)));
        println!("{}", numbers.is_ok());
    }
}
"#;

fn odd_sizes() -> Vec<u64> {
    // Primes that divide a base of the test, and the last primes whose square and whose cube are below 2^63.
    let primes = [3u64, 5, 13, 19, 73, 193, 1093, 407_521, 299_210_837, 3_037_000_493, 2_097_143];
    // Strong pseudoprimes to the first 1, 2, 4, 8 and 11 primes, and composites that divide a base.
    let composites =
        [2047, 1_373_653, 3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, 15, 14_089];
    let powers = |base: u64| (1..).map_while(move |r| base.checked_pow(r).filter(|q| q >> 63 == 0));
    let near = primes.into_iter().chain(composites).flat_map(powers).flat_map(|q| [q, q + 2]);
    near.chain((3..2000).step_by(2)).chain(((1 << 63) - 201..1 << 63).step_by(2)).collect()
}

#[test]
fn only_the_numbers_of_a_prime_power_are_taken() {
    let refusal = CyclotomicNumbers::from_counts(Order::new(3).unwrap(), Parity::Even, [11, 8, 10, 12]);
    assert!(refusal.unwrap_err().to_string().contains("91 is not a prime or a power of a prime"));
    let sizes = odd_sizes();
    let arguments = Vec::from_iter(sizes.iter().map(u64::to_string));
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    let expected = Vec::from_iter(sizes.iter().map(|&q| Field::new(q).is_ok().to_string()));
    for is_evaluator in [false, true] {
        for (language, name, driver) in [(Language::C, "driver.c", C), (Language::Rust, "driver.rs", RUST)] {
            let folder = tempfile::tempdir().unwrap();
            Generator::for_orders(&[2, 3], language).unwrap().evaluator(is_evaluator).write(&folder).unwrap();
            fs::write(folder.path().join(name), driver).unwrap();
            if language == Language::C {
                run(
                    folder.path(),
                    checked_cc().args(["-std=c99", "-o", "driver", name, "jacobi2.c", "jacobi3.c"]),
                );
            } else {
                build_rust(folder.path());
            }
            let printed = run_driver(folder.path(), &arguments);
            assert_eq!(printed.lines().count(), sizes.len());
            for ((line, expected), q) in printed.lines().zip(&expected).zip(&sizes) {
                assert_eq!(line, expected, "q = {q} in {language}, evaluator: {is_evaluator}");
            }
        }
    }
}
