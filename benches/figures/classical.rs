//! Sweeps of numbers, formulas and a hypersurface, as whole commands.

use crate::huge_fields::of_bits;
use crate::measure::{jacobi, medians, show, with_memory};

pub fn classical() {
    let sweep = |rest: &str| jacobi(&format!("sweep --order 4 --threads 1 {rest}"));
    let [numbers, sums] =
        medians(["--of numbers", "--n 1"].map(|of| sweep(&format!("--primes 1..1e7 {of}"))), 3);
    let [small, large] =
        ["1e6", "1e7"].map(|end| with_memory(&sweep(&format!("--primes 1..{end} --of numbers"))).1);
    println!(
        "numbers of order 4 to 10^7: {}; one sum: {}; ratio {:.2} (goal 2)",
        show(numbers),
        show(sums),
        numbers / sums
    );
    println!("    {large:.0} MB, and {small:.0} MB to 10^6");

    let quintic = format!("zeta --field {} --equation v^5+w^5+x^5+y^5+z^5 --threads 1", of_bits(5, 256));
    let lines = ["sums --order 49 --field 100000279 --threads 1", "formula --order 49 --numbers", &quintic];
    let [sums, formulas, quintic] = medians(lines.map(jacobi), 9);
    println!("all sums of order 49 at 10^8: {}", show(sums));
    println!("formulas of order 49: {}; ratio {:.1} (goal 20)", show(formulas), formulas / sums);
    println!(
        "the Fermat quintic threefold at 256 bits: {}; ratio {:.1} (goal 10)",
        show(quintic),
        quintic / sums
    );
}
