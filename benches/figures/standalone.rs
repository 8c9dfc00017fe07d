//! Standalone source: its speed beside the macro's and the library's, and the time to compile it.

use crate::evaluators::order49;
use crate::measure::{ROOT, in_turns, once, output, scratch, seconds, show};
use crate::peers::{self, Answer};
use jacobi::{Character, Field, Method, Order};
use jacobi_codegen::{Generator, Language};
use std::hint::black_box;
use std::process::Command;

#[rustfmt::skip]
#[path = "../../generated/jacobi9.rs"]
mod jacobi9;
#[rustfmt::skip]
#[path = "../../generated/jacobi25.rs"]
mod jacobi25;
#[rustfmt::skip]
#[path = "../../generated/jacobi49.rs"]
mod jacobi49;
#[rustfmt::skip]
#[path = "../../generated/jacobi98.rs"]
mod jacobi98;

/// A count is timed on this many successive primes, since its time varies among them.
const PRIMES: usize = 40;

/// Runs the C of an order. The first integer of the answer is the stack.
fn in_c(e: usize, line: &str) -> Answer {
    let [header, source] = ["h", "c"].map(|extension| format!("{ROOT}/generated/jacobi{e}.{extension}"));
    peers::c_program("standalone", &[&format!("-DORDER={e}"), "-include", &header, &source], line)
}

pub fn counts() {
    type Count = fn(u64) -> u64;
    let in_rust: [(usize, Count); 4] = [
        (9, |p| jacobi9::count(p, 0).unwrap().get(1, 2)),
        (25, |p| jacobi25::count(p, 0).unwrap().get(1, 2)),
        (49, |p| jacobi49::count(p, 0).unwrap().get(1, 2)),
        (98, |p| jacobi98::count(p, 0).unwrap().get(1, 2)),
    ];
    println!("| Order | p | Library | Rust | C | Stack of the C |\n|---|---|---|---|---|---|");
    for ((e, rust), start) in
        in_rust.into_iter().flat_map(|order| [(order, 1_000_000_000_000u64), (order, 1 << 62)])
    {
        let fields = Field::primes(Order::new(e).unwrap(), start.into()..=u64::MAX.into());
        let primes: Vec<u64> = fields.take(PRIMES).map(|field| field.size().try_into().unwrap()).collect();
        let numbers = |p: u64| Character::new(&Field::new(p).unwrap(), e).unwrap().numbers().unwrap();
        let library = |p: u64| u64::try_from(numbers(p).get(1, 2)).unwrap();
        assert!(primes.iter().all(|&p| rust(p) == library(p)));
        let c = in_c(e, &primes.iter().fold("count".into(), |line: String, p| format!("{line} {p}")));
        assert_eq!(c.integers[1..], *numbers(primes[PRIMES - 1]).jacobi_sum(3).coefficients());
        let times = in_turns(2, |job| {
            primes.iter().fold(0, |all, &p| all ^ if job == 0 { library(p) } else { rust(p) })
        });
        let [library, rust, in_c] = [times[0], times[1], c.seconds].map(|time| show(time / PRIMES as f64));
        println!("| {e} | {start:.1e} | {library} | {rust} | {in_c} | {} KB |", &c.integers[0] / 1024);
    }
    let fields = Vec::from_iter(
        Field::primes(Order::new(49).unwrap(), 1_000_000_000_000u64.into()..=u64::MAX.into()).take(PRIMES),
    );
    let times = in_turns(2, |job| {
        let count = |field: &Field| match job {
            0 => order49::count(field),
            _ => order49::count_prime(field.size().try_into().unwrap(), 0),
        };
        fields.iter().filter(|field| black_box(count(field)).is_ok()).count()
    });
    println!("at order 49 and p ≈ 10^12, count_prime takes {:.2} of the time of count", times[1] / times[0]);
}

pub fn source() {
    let p = 100_000_279;
    let ours = order49::count(&Field::new(p).unwrap()).unwrap();
    let theirs = jacobi49::count(p, 0).unwrap();
    let by_macro = seconds(|| black_box(&black_box(&ours).jacobi_sums()).len());
    let rust = seconds(|| black_box(&black_box(&theirs).jacobi_sums()).len());
    let c = in_c(49, &format!("sums {p}"));
    assert_eq!(c.integers[1..], ours.jacobi_sum(3).coefficients());
    for (name, sums) in [("Rust", rust), ("C", c.seconds)] {
        println!("{name}: all sums {}, {:.2} of the macro's", show(sums), sums / by_macro);
    }
    let compile = |compiler: &str, file: String| {
        let mut words = compiler.split(' ');
        once(|| output(Command::new(words.next().unwrap()).args(words).arg(file).current_dir(scratch()))).0
    };
    for (compiler, extension) in [
        ("gcc -O2 -c", "c"),
        ("clang -O2 -c", "c"),
        ("rustc -Copt-level=2 --edition=2024 --crate-type=lib", "rs"),
    ] {
        let times = [49, 98].map(|e| compile(compiler, format!("{ROOT}/generated/jacobi{e}.{extension}")));
        println!("{compiler}: orders 49 and 98 in {}", times.map(show).join(" and "));
    }
}

/// The orders of l = 11 and 13 by their reduction, and order 289 in the advised buffer beside the library's factorials.
pub fn buffered() {
    println!("| Order | p | Library | C | Rust | Buffer |\n|---|---|---|---|---|---|");
    for e in [121, 169, 338] {
        programs(e, &[1 << 62], Method::Auto);
    }
    programs(289, &[1_000_000_000_000, 100_000_000_000_000], Method::Factorial);
}

/// Times whole programs that count in the first prime field from each start.
fn programs(e: usize, starts: &[u64], method: Method) {
    const C: &str = r#"#include "jacobi@.c"
#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
    static jacobi@_numbers numbers;
    const uint64_t p = strtoull(argv[argc - 1], NULL, 10);
    const size_t bytes = jacobi@_prime_buffer_bytes(p);
    if (jacobi@_count_buffered(&numbers, p, 0, malloc(bytes), bytes) != 0) return 1;
    printf("%llu %zu", (unsigned long long)jacobi@_number(&numbers, 1, 2), bytes / 1000000);
}"#;
    const RUST: &str = r#"mod jacobi@;
fn main() {
    let p = std::env::args().nth(1).unwrap().parse().unwrap();
    let bytes = jacobi@::prime_buffer_bytes(p);
    print!("{} {}", jacobi@::count_buffered(p, 0, &mut vec![0; bytes]).unwrap().get(1, 2), bytes / 1000000);
}"#;
    let folder = tempfile::tempdir().unwrap();
    for (language, main, compiler) in [
        (Language::C, C, "cc -O2 main.c -o c"),
        (Language::Rust, RUST, "rustc -O --edition=2021 main.rs -o rust"),
    ] {
        Generator::for_order(e, language).unwrap().write(&folder).unwrap();
        let words: Vec<_> = compiler.split(' ').collect();
        std::fs::write(folder.path().join(words[words.len() - 3]), main.replace('@', &e.to_string()))
            .unwrap();
        output(Command::new(words[0]).args(&words[1..]).current_dir(&folder));
    }
    for &start in starts {
        let field = Field::primes(Order::new(e).unwrap(), start.into()..=u64::MAX.into()).next().unwrap();
        let chi = Character::new(&field, e).unwrap().with_method(method);
        let mut answers = [const { String::new() }; 3];
        let times = in_turns(3, |job| match job {
            0 => answers[0] = chi.numbers().unwrap().get(1, 2).to_string(),
            _ => {
                answers[job] =
                    output(Command::new(folder.path().join(["c", "rust"][job - 1])).arg(field.to_string()))
            }
        });
        let (number, megabytes) = answers[1].split_once(' ').unwrap();
        assert!(number == answers[0] && answers[1] == answers[2]);
        println!(
            "| {e} | {start:.0e} | {} | {} | {} | {megabytes} MB |",
            show(times[0]),
            show(times[1]),
            show(times[2])
        );
    }
}
