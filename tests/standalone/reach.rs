//! Standalone `count` and `count_extension` against the library, at every order with φ(e) ≤ 42 and at those of
//! l = 11 and 13.

use crate::common;
use crate::tools::{build_rust, cc, checked_cc, is_installed, run, run_driver, strict};
use jacobi::integers::totient;
use jacobi::{BigUint, Character, Field, Method, Order, Parity};
use jacobi_codegen::{Generator, Language};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The order, the degree of an extension or else 0, the arguments, and the line that a driver must print.
struct Case(usize, usize, Vec<i64>, String);

/// 94 and 257 are past the Hecke method, and 257 needs two bytes for an index.
const SOME_ORDERS: [usize; 11] = [2, 3, 4, 5, 9, 18, 49, 94, 121, 150, 257];

const SUBRING_ORDERS: [usize; 4] = [121, 242, 169, 338];

pub fn takes_any_word(e: usize) -> bool {
    totient(e) <= 42 || SUBRING_ORDERS.contains(&e)
}

fn words(integers: &[BigUint]) -> Vec<i64> {
    integers.iter().map(|n| n.try_into().unwrap()).collect()
}

fn expected(chi: &Character) -> String {
    // Counting is a check that shares nothing with the generated code.
    let method = match chi.field().size().bits() {
        ..=23 => Method::Count,
        ..=45 if SUBRING_ORDERS.contains(&chi.order().get()) => Method::Units,
        _ => Method::Auto,
    };
    let numbers = chi.clone().with_method(method).numbers().unwrap();
    let counts = numbers.minimal().map(|(_, count)| i64::try_from(count).unwrap());
    let sum = numbers.jacobi_sum(1);
    let all = counts.chain(sum.coefficients().iter().map(|c| i64::try_from(c).unwrap()));
    let digest = all.fold(0u64, |digest, word| digest.wrapping_mul(1_000_003).wrapping_add(word as u64));
    let numeral = chi
        .generator()
        .iter()
        .rfold(BigUint::ZERO, |numeral, digit| numeral * chi.field().characteristic() + digit);
    format!("{} {numeral} {digest}", chi.field().size())
}

fn prime_case(e: usize, field: &Field) -> Case {
    Case(e, 0, vec![field.size().try_into().unwrap(), 0], expected(&Character::new(field, e).unwrap()))
}

fn prime_cases(e: usize) -> Vec<Case> {
    let order = Order::new(e).unwrap();
    // Between them the orders take every size. The last primes are just below 2^63.
    let sizes = [10 + e % 11, 21, 22 + e % 20, 42 + e % 21];
    let starts =
        sizes.map(|bits| (1 << bits) + 0x9e37_79b9_7f4a_7c15u64.wrapping_mul(e as u64) % (1 << bits));
    let mut cases = Vec::new();
    // The reduction over Z[ζ^l] starts at 2^22.
    let edge = SUBRING_ORDERS.contains(&e).then_some([(1 << 22) - 10_000, 1 << 22]);
    for start in starts.into_iter().chain(edge.into_iter().flatten()).chain([(1 << 63) - 100_000]) {
        for parity in [Parity::Even, Parity::Odd].into_iter().take(2 - e % 2) {
            let mut fields = Field::primes(order, start.into()..=i64::MAX.unsigned_abs().into());
            let field = fields.find(|field| Character::new(field, e).unwrap().parity() == parity);
            cases.push(prime_case(e, &field.unwrap()));
        }
    }
    cases
}

/// Fields of each parity, with buffers from empty to advised. The sizes lie on both sides of what a block needs.
fn buffered_cases(e: usize) -> Vec<Case> {
    let mut cases = Vec::new();
    let sizes: [(u32, &[i64]); 3] =
        [(8, &[0, -1]), (21, &[0, 1, 25_799, 25_800, 51_400, 150_000, -1]), (29, &[250_000, -1])];
    for (bits, buffers) in sizes {
        let start = (1 << bits) + 0x9e37_79b9_7f4a_7c15u64.wrapping_mul(e as u64) % (1 << bits);
        let fields = Field::primes(Order::new(e).unwrap(), start.into()..=u64::MAX.into());
        for parity in [Parity::Even, Parity::Odd].into_iter().take(2 - e % 2) {
            let field = fields.clone().find(|field| Character::new(field, e).unwrap().parity() == parity);
            let Case(_, _, arguments, line) = prime_case(e, &field.unwrap());
            cases.extend(
                buffers.iter().map(|&bytes| Case(e, 0, [&arguments[..], &[bytes]].concat(), line.clone())),
            );
        }
    }
    let past = if takes_any_word(e) { i64::MIN } else { 1_000_000_000_000_001 };
    cases.push(Case(e, 0, vec![past, 0, -1], crate::too_large(e)));
    cases
}

fn extension_cases(e: usize, size: &str) -> [Case; 2] {
    let default = Character::new(&size.parse().unwrap(), e).unwrap();
    let (p, r) = (i64::try_from(default.field().characteristic()).unwrap(), default.field().degree());
    let modulus = default.modulus().map_or(vec![0, 1], words);
    // This power of the default generator need not be primitive.
    let power = (2..).find(|&n| jacobi::integers::inverse(n, e).is_some()).unwrap();
    let base = if r == 1 { default.generator()[0].to_string() } else { "x".into() };
    let given =
        Character::new(&default.field().clone().with_generator(&format!("{base}^{power}")).unwrap(), e)
            .unwrap();
    let shifted: Vec<_> = modulus.iter().map(|c| c - p).collect();
    [
        Case(e, r, [vec![p], modulus].concat(), expected(&default)),
        Case(e, r, [vec![p], shifted, words(given.generator())].concat(), expected(&given)),
    ]
}

fn cases(orders: &[usize]) -> Vec<Case> {
    let mut cases: Vec<_> =
        orders.iter().filter(|&&e| takes_any_word(e)).flat_map(|&e| prime_cases(e)).collect();
    cases.extend([2, 18, 47, 94].into_iter().filter(|e| orders.contains(e)).flat_map(buffered_cases));
    cases.push(prime_case(257, &common::prime_field(257, 1000u32)));
    // These divide values of Φ_e at small integers, so their ideals hold tiny elements of low degree.
    for (e, p) in [
        (49, 4_432_676_798_593),
        (98, 4_363_953_127_297),
        (43, 2_932_031_007_403),
        (31, (1 << 31) - 1),
        (9, (1u64 << 61) - 1),
    ] {
        cases.push(prime_case(e, &Field::new(p).unwrap()));
    }
    let fields = [
        (2, "3^3"),
        (3, "2^2"),
        (9, "7^3"),
        (18, "7^3"),
        (6, "7^3"),
        (25, "7^4"),
        (49, "97^2"),
        (98, "97^2"),
    ];
    let fields =
        fields.into_iter().chain([(63, "2^12"), (11, "3^10"), (4, "13"), (150, "149^2"), (257, "1543")]);
    cases.extend(fields.flat_map(|(e, size)| extension_cases(e, size)));
    let too_large = crate::too_large;
    let modulus = "the modulus must be monic and irreducible, with a degree of 1 or more";
    let refusals = [
        (9, 0, vec![i64::MIN, 0], too_large(9)),
        (257, 0, vec![1 << 42, 0], too_large(257)),
        (2, 0, vec![3_825_123_056_546_413_051, 0], "p is not prime".into()),
        (3, 2, vec![1 << 15 | 3, 2, 0, 1], too_large(3)),
        (3, 2, vec![4, 1, 1, 1], "p is not prime".into()),
        (3, 2, vec![7, -1, 0, 1], modulus.into()),
        (3, 2, vec![7, 0, 0, 1], modulus.into()),
        (3, 2, vec![7, 2, 0, 2], modulus.into()),
        (5, 2, vec![7, 1, 0, 1], "p is not 1 mod the order".into()),
        (3, 2, vec![7, 1, 0, 1, 0, 1], "g^k does not have the full order: give 0 for the default".into()),
        (3, 2, vec![263, 1, 0, 1], "the buffer is too small: it needs buffer_bytes(q) bytes".into()),
    ];
    cases.extend(refusals.map(|(e, degree, arguments, message)| Case(e, degree, arguments, message)));
    cases.retain(|case| orders.contains(&case.0));
    cases
}

fn generate(language: Language, orders: &[usize]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    Generator::for_orders(orders, language).unwrap().unroll(false).write(&folder).unwrap();
    folder
}

fn check_driver(folder: &Path, orders: &[usize]) {
    let cases = cases(orders);
    let line = |Case(e, degree, arguments, _): &Case| {
        format!(
            "{e} {degree} {}{}\n",
            arguments.len(),
            arguments.iter().map(|n| format!(" {n}")).collect::<String>()
        )
    };
    fs::write(folder.join("cases"), cases.iter().map(line).collect::<String>()).unwrap();
    let printed = run_driver(folder, &[]);
    assert_eq!(printed.lines().count(), cases.len());
    printed.lines().zip(&cases).for_each(|(printed, case)| assert_eq!(printed, case.3, "{}", line(case)));
}

/// All orders go into one translation unit, which the files allow.
fn check_c(orders: &[usize], compiler: &mut Command) {
    let folder = generate(Language::C, orders);
    let each = |text: &str| orders.iter().map(|e| text.replace('@', &e.to_string())).collect::<String>();
    let driver = format!(
        r#"#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
{}
int main(void) {{
    FILE *cases = fopen("cases", "r");
    int64_t arguments[64];
    for (unsigned order, degree, count; fscanf(cases, "%u %u %u", &order, &degree, &count) == 3;) {{
        for (unsigned at = 0; at < count; at++) assert(fscanf(cases, "%" SCNd64, arguments + at) == 1);
{}    }}
    return fclose(cases);
}}
"#,
        each("#include \"jacobi@.c\"\n#define ORDER @\n#include \"reach.h\"\n"),
        each("        if (order == @) jacobi@_report(degree, arguments, count);\n"),
    );
    fs::write(folder.path().join("driver.c"), driver).unwrap();
    fs::write(folder.path().join("reach.h"), include_str!("reach.h")).unwrap();
    run(folder.path(), compiler.args(["-std=c99", "-o", "driver", "driver.c"]));
    check_driver(folder.path(), orders);
}

#[test]
fn c_is_right_with_fast_math_and_without_wide_integers() {
    check_c(&[3, 9, 47, 49, 338], cc().args(["-O2", "-ffast-math", "-DJACOBI_NO_INT128"]));
}

fn check_rust(orders: &[usize]) {
    let folder = generate(Language::Rust, orders);
    let arm = |e: &usize| {
        format!("{e} => report!(jacobi{e}, {}),\n", ["ODD_REPRESENTATIVES", "REPRESENTATIVES"][e % 2])
    };
    let modules: String = orders.iter().map(|e| format!("mod jacobi{e};\n")).collect();
    let arms: String = orders.iter().map(arm).collect();
    let report =
        format!("fn report(order: i64) -> fn(usize, &[i64]) {{ match order {{ {arms} _ => panic!() }} }}");
    fs::write(folder.path().join("driver.rs"), [&modules, include_str!("reach_driver.rs"), &report].concat())
        .unwrap();
    build_rust(folder.path());
    check_driver(folder.path(), orders);
}

#[test]
fn source_agrees_with_the_library() {
    check_c(&SOME_ORDERS, &mut checked_cc());
    check_rust(&SOME_ORDERS);
}

#[test]
#[ignore = "it compiles for minutes, so only CI runs it"]
fn source_agrees_with_the_library_at_every_other_order() {
    let is_left = |&e: &usize| Order::new(e).unwrap().degree() <= 42 && !SOME_ORDERS.contains(&e);
    let orders: Vec<_> = (2..=150).filter(is_left).chain([47, 242, 169, 338]).collect();
    check_c(&orders, &mut checked_cc());
    check_rust(&orders);
}

/// A program whose stack has just the stated size dies if that is too small. Rust is built without optimization, where it
/// needs most.
#[test]
#[cfg(unix)]
fn the_stack_of_the_largest_order_of_the_paper_is_as_stated() {
    let field = common::prime_field(338, 1u64 << 62);
    let number = Character::new(&field, 338).unwrap().numbers().unwrap().get(1, 2).to_string();
    let folder = generate(Language::Rust, &[338]);
    let source = fs::read_to_string(folder.path().join("jacobi338.rs")).unwrap();
    let kilobytes: usize =
        source.split(" KB of stack").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    assert!(kilobytes < 1024);
    let program = format!(
        "mod jacobi338; fn main() {{
        let count = || print!(\"{{}}\", jacobi338::count({field}, 0).as_ref().unwrap().get(1, 2));
        std::thread::Builder::new().stack_size({kilobytes} << 10).spawn(count).unwrap().join().unwrap(); }}"
    );
    fs::write(folder.path().join("driver.rs"), program).unwrap();
    build_rust(folder.path());
    assert_eq!(run_driver(folder.path(), &[]), number);
    crate::tools::lint_rust(folder.path(), "pub mod jacobi338;");
}

/// The channels of the transform are at their limit only with the longest block and the largest p.
#[test]
#[ignore = "it takes a minute and 400 MB, so only CI runs it"]
fn c_counts_the_largest_prime_in_its_buffer() {
    let folder = generate(Language::C, &[47]);
    let field = common::prime_field(47, 999_999_999_990_000u64);
    let program = format!(
        "#include \"jacobi47.c\"\n#include <stdio.h>\n#include <stdlib.h>\nint main(void) {{
        static jacobi47_numbers numbers;
        const size_t bytes = jacobi47_prime_buffer_bytes({field});
        if (jacobi47_count_buffered(&numbers, {field}, 0, malloc(bytes), bytes) != 0) return 1;
        return printf(\"%llu\", (unsigned long long)jacobi47_number(&numbers, 1, 2)) < 0; }}"
    );
    fs::write(folder.path().join("driver.c"), program).unwrap();
    run(folder.path(), cc().args(["-O2", "-o", "driver", "driver.c"]));
    assert_eq!(
        run_driver(folder.path(), &[]),
        Character::new(&field, 47).unwrap().numbers().unwrap().get(1, 2).to_string()
    );
}

/// The link fails if the code needs anything from a library, even `memcpy`.
#[test]
fn c_runs_in_webassembly_without_a_library() {
    if !["clang", "wasm-ld", "node"].into_iter().all(is_installed) {
        return assert!(std::env::var_os("CI").is_none(), "CI needs clang, wasm-ld and node");
    }
    let folder = tempfile::tempdir().unwrap();
    Generator::for_order(25, Language::C).unwrap().write(&folder).unwrap();
    let field = common::prime_field(25, 1u64 << 62);
    let script = format!(
        "const {{ exports: x }} = new WebAssembly.Instance(new WebAssembly.Module(require('fs').readFileSync('a.wasm')));
        const numbers = x.memory.grow(1) * 65536;
        console.log(x.jacobi25_count(numbers, {field}n, 0n), String(x.jacobi25_number(numbers, 1n, 2n)));"
    );
    let number = Character::new(&field, 25).unwrap().numbers().unwrap().get(1, 2);
    for level in ["-O0", "-O2"] {
        let options = [
            "--target=wasm32",
            "-ffreestanding",
            "-nostdlib",
            "-Wl,--no-entry,--export-all,-z,stack-size=131072",
        ];
        run(folder.path(), strict("clang").args(options).args([level, "jacobi25.c", "-o", "a.wasm"]));
        assert_eq!(run(folder.path(), Command::new("node").args(["-e", &script])), format!("0 {number}\n"));
    }
}
