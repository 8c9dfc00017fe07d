//! The generated evaluators against the plain loop, and against the runtime's.

use crate::measure::{in_turns, show};
use jacobi::{Cyclotomic, Field};
use std::hint::black_box;

jacobi::jacobi_order!(pub l = 7);
jacobi::jacobi_order!(order = [121, 169, 289, 578]);

/// The unreduced sums, by the loop over n, a and b. The order is a constant, as it is for us.
fn plain<const E: usize>(matrix: &[[i64; E]]) -> Vec<[i64; E]> {
    let mut sums = vec![[0; E]; E];
    for (n, sum) in sums.iter_mut().enumerate() {
        for (a, row) in matrix.iter().enumerate() {
            for (b, count) in row.iter().enumerate() {
                sum[(a + b * n) % E] += count;
            }
        }
    }
    sums
}

macro_rules! compare {
    ($order:ident) => {
        let numbers = $order::count(&Field::new(100_000_279).unwrap()).unwrap();
        let row = |a| std::array::from_fn(|b| numbers.get(a, b).try_into().unwrap());
        let matrix: Vec<[i64; $order::ORDER]> = (0..$order::ORDER).map(row).collect();
        let reduced = plain(&matrix).into_iter().map(|sum| Cyclotomic::new(numbers.order(), sum));
        assert!(reduced.eq(numbers.jacobi_sums().map(Cyclotomic::from)));
        let times = in_turns(2, |job| match job {
            0 => black_box(&black_box(&numbers).jacobi_sums()).len(),
            _ => black_box(plain(black_box(&matrix))).len(),
        });
        let ours = times[0];
        let theirs = times[1];
        println!(
            "order {}: {} against {}; ratio {:.0}",
            $order::ORDER,
            show(ours),
            show(theirs),
            theirs / ours
        );
    };
}

fn beside_the_runtime<N: jacobi::GeneratedNumbers>() {
    let numbers: N = jacobi::count(&crate::prime_fields::prime_from(N::ORDER, 100_000_000u32)).unwrap();
    assert!(N::jacobi_sums(&numbers).into_iter().map(Into::<Cyclotomic>::into).eq((*numbers).jacobi_sums()));
    let times = in_turns(2, |job| match job {
        0 => black_box(&N::jacobi_sums(black_box(&numbers))).as_ref().len(),
        _ => black_box((**black_box(&numbers)).jacobi_sums()).len(),
    });
    let [ours, theirs] = [times[0], times[1]].map(show);
    println!("order {}: {ours} against the runtime's {theirs}; ratio {:.1}", N::ORDER, times[1] / times[0]);
}

pub fn generated() {
    compare!(order49);
    compare!(order98);
    beside_the_runtime::<order121::Numbers>();
    beside_the_runtime::<order169::Numbers>();
    beside_the_runtime::<order289::Numbers>();
    beside_the_runtime::<order578::Numbers>();
}
