//! The orders from 169 on, by lattice reduction and by the method of units.

use crate::huge_fields::of_bits;
use crate::measure::{jacobi, once, show, with_memory};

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

/// This takes minutes, so it is a section of its own.
pub fn order_529() {
    let (time, memory) = whole(&format!("sums --order 529 --field {} --n 1 --threads 1", of_bits(529, 128)));
    println!("one sum of order 529 at 128 bits: {} and {memory:.0} MB", show(time));
}

pub fn large_orders() {
    let line = |e: usize, bits, sums: &str| {
        format!("sums --order {e} --field {} {sums} --threads 1", of_bits(e, bits))
    };
    for (e, bits) in [(169, 256), (289, 128), (289, 62), (361, 62), (529, 62), (961, 62), (3721, 62)] {
        let (time, memory) = whole(&line(e, bits, "--n 1"));
        println!("one sum of order {e} at {bits} bits: {} and {memory:.0} MB", show(time));
    }
    for degree in [3, 19] {
        let field = extension(361, degree);
        let (time, memory) = whole(&format!("sums --order 361 --field {field} --threads 1"));
        println!("all sums of order 361 over {field}: {} and {memory:.0} MB", show(time));
    }
    for (e, bits) in [(169, 256), (338, 256), (961, 62)] {
        println!("all sums of order {e} at {bits} bits: {}", show(whole(&line(e, bits, "")).0));
    }
}
