//! Zeta functions and traces of curves, as whole commands beside PARI.

use crate::measure::{jacobi, medians, output, show, with_memory};
use crate::peers;

pub fn curves() {
    let line = "zeta --field 10061 --equation y^2=x^5+3 --threads 1";
    let pari = peers::pari("Vec(hyperellcharpoly(Mod(1, 10061) * (x^5 + 3)))");
    let listed: Vec<_> = pari.integers.iter().map(ToString::to_string).collect();
    assert!(output(&mut jacobi(&format!("{line} --format json"))).contains(&listed.join(",")));
    let [ours] = medians([jacobi(line)], 5);
    println!("genus 2 at 10061: {}; hyperellcharpoly: {pari}; ratio {:.0}", show(ours), pari.seconds / ours);

    let sweep =
        |end: &str| jacobi(&format!("sweep --equation y^2=x^3+7 --traces --primes 1..{end} --threads 1"));
    let (printed, memory) = with_memory(&sweep("1e7"));
    let trace = |line: &str| line.split_once("\"trace\":").unwrap().1.split(',').next().unwrap().to_owned();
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
