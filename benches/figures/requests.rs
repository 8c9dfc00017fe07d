//! Whole commands that no peer is timed on.

use crate::huge_fields::of_bits;
use crate::measure::{jacobi, output, scratch, show, whole};
use crate::prime_fields::prime_from;
use crate::proofs::random_prime;

pub fn requests() {
    let file = scratch().join("numbers-12.jsonl");
    std::fs::write(&file, output(&mut jacobi("sweep --order 12 --primes 1..1e6 --of numbers"))).unwrap();
    let primes = Vec::from_iter((0..200).map(|seed| random_prime(40, seed))).join(" ");
    let sums = |e, bits| format!("sums --order {e} --field {}", of_bits(e, bits));
    let zeta = |equation, e| format!("zeta --equation {equation} --field {}", of_bits(e, 256));
    let gauss = format!("gauss --order 49 --field {}", prime_from(49, 10u64.pow(14)));
    println!("| Request | Time | MB |\n|---|---|---|");
    for (name, line) in [
        ("All sums of order 49 at 256 bits", sums(49, 256)),
        ("All sums of order 121 at 62 bits", sums(121, 62)),
        ("All sums of order 169 at 62 bits", sums(169, 62)),
        ("All sums of order 98 at 256 bits", sums(98, 256)),
        ("All sums of order 121 at 512 bits", sums(121, 512)),
        ("All Gauss sums of order 49 at 10^14", gauss),
        ("A power of a Gauss sum", "gauss --order 1024 --field 12289 --power".into()),
        ("A curve of genus 21 at 256 bits", zeta("y^7=x*(x^7-1)", 49)),
        ("The Fermat quintic threefold at 256 bits", zeta("v^5+w^5+x^5+y^5+z^5", 5)),
        (
            "The Fermat quintic in seven unknowns",
            "zeta --field 11 --equation a^5+b^5+c^5+d^5+x^5+y^5+z^5=0".into(),
        ),
        ("The formulas of order 49", "formula --order 49 --numbers".into()),
        ("A sweep of order 49", "sweep --order 49 --primes 1e12..1e12+2e6".into()),
        ("A merge", format!("merge {}", file.display())),
        ("200 proofs of 40 digits", format!("prove {primes}")),
    ] {
        let (time, memory) = whole(&format!("{line} --threads 1"));
        println!("| {name} | {} | {memory:.0} |", show(time));
    }
}
