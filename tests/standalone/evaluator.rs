//! The evaluator alone, on cyclotomic numbers from the library.

use crate::common::prime_field;
use crate::tools::{build_rust, checked_cc, lint_rust, run, run_driver};
use jacobi::{Character, Parity};
use jacobi_codegen::{Generator, Language};
use std::fs;

/// Orders 2 and 18 have odd parity here, and order 105 has loops.
const FIELDS: [(usize, u64); 4] = [(2, 3), (9, 1 << 62), (18, 19), (105, 0)];

#[test]
fn the_evaluator_gives_every_sum_and_cannot_count() {
    let folder = tempfile::tempdir().unwrap();
    let [mut c, mut rust, mut expected] = [const { String::new() }; 3];
    for (e, start) in FIELDS {
        let numbers = Character::new(&prime_field(e, start), e).unwrap().numbers().unwrap();
        let counts = Vec::from_iter(numbers.minimal().map(|(_, count)| count.to_string())).join(", ");
        let is_odd = numbers.parity() == Parity::Odd;
        expected
            .extend(numbers.jacobi_sums().iter().flat_map(|sum| sum.coefficients()).map(|c| format!("{c} ")));
        c += &format!(
            "{{ static const uint64_t counts[] = {{{counts}}}; static int64_t sums[{e}][JACOBI{e}_DEGREE];
            static jacobi{e}_numbers numbers;
            if (jacobi{e}_from_counts(&numbers, counts, {is_odd}) != 0) return 1;
            jacobi{e}_sums(sums, &numbers, JACOBI{e}_PLUS_ONE);
            for (int n = 0; n < {e}; n++) for (int t = 0; t < JACOBI{e}_DEGREE; t++) printf(\"%lld \", (long long)sums[n][t]); }}\n"
        );
        rust += &format!(
            "let numbers = jacobi{e}::Numbers::from_counts(&[{counts}], jacobi{e}::Parity::{:?}).unwrap();
            numbers.jacobi_sums().iter().flat_map(|sum| sum.0).for_each(|c| print!(\"{{c}} \"));\n",
            numbers.parity()
        );
    }
    for language in [Language::C, Language::Rust] {
        let generator =
            Generator::for_orders(&FIELDS.map(|field| field.0), language).unwrap().evaluator(true);
        for path in generator.write(&folder).unwrap() {
            let text = fs::read_to_string(path).unwrap();
            assert!(
                !["_count(", "fn count", "Montgomery", "prime field"].iter().any(|word| text.contains(word))
            );
        }
    }
    let each = |text: &str| FIELDS.map(|(e, _)| text.replace('@', &e.to_string())).concat();
    let head = each("#include \"jacobi@.c\"\n") + "#include <stdbool.h>\n#include <stdio.h>\n";
    fs::write(folder.path().join("driver.c"), format!("{head}int main(void) {{\n{c}}}\n")).unwrap();
    run(folder.path(), checked_cc().args(["-std=c99", "-o", "driver", "driver.c"]));
    assert!(run_driver(folder.path(), &[]) == expected);
    let modules = each("mod jacobi@;\n");
    fs::write(folder.path().join("driver.rs"), format!("{modules}fn main() {{\n{rust}}}\n")).unwrap();
    build_rust(folder.path());
    assert!(run_driver(folder.path(), &[]) == expected);
    lint_rust(folder.path(), &modules);
}
