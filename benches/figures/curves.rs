//! Zeta functions and traces of curves, as whole commands beside PARI.

use crate::huge_fields::of_bits;
use crate::measure::{jacobi, medians, output, show, with_memory};
use crate::peers;

/// The prime of the pairing curve BLS12-381.
const PAIRING_PRIME: &str =
    "(0xd201000000010000+1)^2*(0xd201000000010000^4-0xd201000000010000^2+1)/3-0xd201000000010000";

pub fn curves() {
    let line = "zeta --field 10061 --equation y^2=x^5+3 --threads 1";
    let pari = peers::pari("Vec(hyperellcharpoly(Mod(1, 10061) * (x^5 + 3)))");
    let listed: Vec<_> = pari.integers.iter().map(ToString::to_string).collect();
    assert!(output(&mut jacobi(&format!("{line} --format json"))).contains(&listed.join(",")));
    let [ours] = medians([jacobi(line)], 5);
    println!(
        "genus 2 at 10061: {}; hyperellcharpoly: {pari}; ratio {:.0} (goal 1000)",
        show(ours),
        pari.seconds / ours
    );

    let field = format!("--field {} --threads 1", of_bits(49, 256));
    let lines = ["zeta --equation y^7=x*(x^7-1)", "sums --order 49"];
    let [zeta, sums] = medians(lines.map(|line| jacobi(&format!("{line} {field}"))), 5);
    println!(
        "genus 21 at 256 bits: {}; all sums: {}; ratio {:.2} (goal 2)",
        show(zeta),
        show(sums),
        zeta / sums
    );

    let line =
        format!("zeta --field ({PAIRING_PRIME})^2 --modulus u^2+1 --equation y^2=x^3+3/(9+u) --threads 1");
    println!("a twist over a 381-bit p^2: {} (goal 50 ms)", show(medians([jacobi(&line)], 5)[0]));

    let sweep =
        |end: &str| jacobi(&format!("sweep --equation y^2=x^3+7 --traces --primes 1..{end} --threads 1"));
    let (printed, memory) = with_memory(&sweep("1e7"));
    let trace = |line: &str| line.rsplit(':').next().unwrap().trim_end_matches('}').to_owned();
    let theirs = output(&mut peers::gp("printTraces(10^7)"));
    assert!(printed.lines().map(trace).eq(theirs.lines().map(|line| line.split_once(' ').unwrap().1)));
    let [ours, theirs] = medians([sweep("1e7"), peers::gp("printTraces(10^7)")], 3);
    let small = with_memory(&sweep("1e6")).1;
    println!(
        "traces to 10^7: {} and {memory:.0} MB ({small:.0} MB to 10^6); a GP loop on ellap: {}",
        show(ours),
        show(theirs)
    );
}
