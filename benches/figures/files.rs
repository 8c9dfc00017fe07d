//! Sweeps, and the reader of numbers.

use crate::measure::{jacobi, one_and_two_threads, output, scratch, show, whole, with_memory};
use crate::prime_fields::prime_from;

pub fn sweep() {
    let line = "sweep --order 49 --primes 1..1e7 --n 1";
    let ([one, two], memory) = (one_and_two_threads(line), with_memory(&jacobi(line)).1);
    println!(
        "order 49, n = 1, p ≤ 10^7: {} on one thread, {} and {memory:.0} MB on two (goal 20 s)",
        show(one),
        show(two)
    );
    println!("ratio {:.2} (goal 1.8)", one / two);
}

pub fn reading() {
    let file = scratch().join("numbers.csv");
    let [small, large] = [242, 768].map(|e| {
        let text = output(&mut jacobi(&format!(
            "numbers --order {e} --field {} --format csv",
            prime_from(e, 10_000_000u32)
        )));
        std::fs::write(&file, &text).unwrap();
        let time = whole(&format!("sums --order {e} --n 1 --numbers {}", file.display())).0;
        println!("order {e}: {} bytes in {}", text.len(), show(time));
        (text.len() as f64, time)
    });
    println!("{:.1} times the size takes {:.1} times as long", large.0 / small.0, large.1 / small.1);
}
