//! Sweeps, and the reader of numbers.

use crate::measure::{in_turns, jacobi, one_and_two_threads, output, run, scratch, show, with_memory};
use crate::prime_fields::prime_from;

pub fn sweep() {
    let line = "sweep --order 49 --primes 1..1e7 --n 1";
    let [one, two] = one_and_two_threads(line);
    let memory = with_memory(&jacobi(line)).1;
    println!(
        "order 49, n = 1, p ≤ 10^7: {} on one thread, {} and {memory:.0} MB on two (goal 20 s)",
        show(one),
        show(two)
    );
    println!("ratio {:.2} (goal 1.8)", one / two);
}

pub fn reading() {
    let orders = [242, 768];
    let file = |e| scratch().join(format!("numbers-{e}.csv"));
    let sizes = orders.map(|e| {
        let field = prime_from(e, 10_000_000u32);
        let text = output(&mut jacobi(&format!("numbers --order {e} --field {field} --format csv")));
        std::fs::write(file(e), &text).unwrap();
        text.len() as f64
    });
    let read = |e| run(jacobi(&format!("sums --order {e} --n 1 --numbers")).arg(file(e)));
    let times = in_turns(2, |at| read(orders[at]));
    (0..2).for_each(|at| println!("order {}: {} bytes in {}", orders[at], sizes[at], show(times[at])));
    println!("{:.1} times the size takes {:.1} times as long", sizes[1] / sizes[0], times[1] / times[0]);
}
