//! The orders 169 to 361 by lattice reduction, in units of an earlier release's time.

use crate::huge_fields::of_bits;
use crate::measure::{jacobi, once, output, released, show, with_memory};

const RELEASE: &str = "973f275";

/// The seconds and the MB of a single run.
fn whole(line: &str) -> (f64, f64) {
    let (time, (_, memory)) = once(|| with_memory(&jacobi(line)));
    (time, memory)
}

/// The field p^degree for the least p past 2^63 that has this prime order mod e.
fn extension(e: u64, degree: u32) -> String {
    let has_order = |p: &u64| p % e != 1 && (0..degree).fold(1, |power, _| power * (p % e) % e) == 1;
    let is_prime = |p: &u64| jacobi::Field::new(*p).is_ok_and(|field| field.degree() == 1);
    format!("{}^{degree}", (1 << 63..).filter(has_order).find(is_prime).unwrap())
}

/// This takes about half an hour, so it is a section of its own.
pub fn order_529() {
    let (time, memory) = whole(&format!("sums --order 529 --field {} --n 1 --threads 1", of_bits(529, 64)));
    println!("one sum of order 529 at 64 bits: {} and {memory:.0} MB (goal one hour)", show(time));
}

pub fn large_orders() {
    let line = |e: usize, bits, sums: &str| {
        format!("sums --order {e} --field {} {sums} --threads 1", of_bits(e, bits))
    };
    let mut before = released(RELEASE, &line(169, 256, "--n 1"));
    let unit = once(|| output(&mut before)).0;
    println!("The unit is {}, for one sum of order 169 at 256 bits in {RELEASE}.\n", show(unit));
    for (e, bits, goal) in [(169, 256, 0.4), (289, 64, 0.8), (289, 256, 4.0), (361, 64, 2.0)] {
        let (time, memory) = whole(&line(e, bits, "--n 1"));
        println!(
            "one sum of order {e} at {bits} bits: {} and {memory:.0} MB; {:.2} units (goal {goal})",
            show(time),
            time / unit
        );
    }
    for degree in [3, 19] {
        let field = extension(361, degree);
        let (time, memory) = whole(&format!("sums --order 361 --field {field} --threads 1"));
        println!("all sums of order 361 over {field}: {} and {memory:.0} MB", show(time));
    }
    let [odd, even] = [169, 338].map(|e| whole(&line(e, 256, "")).0);
    println!(
        "all sums at 256 bits: order 169 in {}, and 338 in {}, which is {:.2} of that (goal 1.2)",
        show(odd),
        show(even),
        even / odd
    );
    for e in [49, 121] {
        let mut before = released(RELEASE, &line(e, 256, ""));
        let ratio = whole(&line(e, 256, "")).0 / once(|| output(&mut before)).0;
        println!("all sums of order {e} at 256 bits: {ratio:.2} of the time in {RELEASE} (goal 1)");
    }
}
