//! Primality proofs beside FLINT 3's APR-CL and PARI's ECPP.

use crate::measure::{ROOT, jacobi, median, medians_within, output, show, with_memory};
use crate::peers::{self, Answer};

/// The digits, and how many primes. The time of each prover depends on the prime as well as its size.
const SIZES: [(usize, u64); 3] = [(100, 9), (300, 7), (500, 3)];

/// The prime after a seeded string of digits. Those of the form 10^d + c flatter some methods.
pub fn random_prime(digits: usize, seed: u64) -> String {
    // The generator of Knuth's MMIX.
    let step = |state: &u64| Some(state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407));
    let words = std::iter::successors(Some(seed + 1000 * digits as u64), step).skip(2).map(|word| word >> 32);
    let digit = |(at, word): (usize, u64)| if at == 0 { 1 + word % 9 } else { word % 10 }.to_string();
    let start: String = words.take(digits).enumerate().map(digit).collect();
    output(&mut peers::gp(&format!("print(nextprime({start}))"))).trim().to_owned()
}

/// The values of `--lanes` that select a path of their own on this processor.
fn widths() -> Vec<usize> {
    #[cfg(target_arch = "x86_64")]
    let present = [is_x86_feature_detected!("avx512ifma"), is_x86_feature_detected!("avx2"), true];
    #[cfg(not(target_arch = "x86_64"))]
    let present = [false, false, true];
    [8, 4, 1].into_iter().zip(present).filter_map(|(lanes, is_present)| is_present.then_some(lanes)).collect()
}

/// Seconds and MB for the whole command. A long proof runs once.
fn ours(n: &str, lanes: usize) -> (f64, f64) {
    let command = jacobi(&format!("prove {n} --threads 1 --lanes {lanes}"));
    let (first, (printed, memory)) = crate::measure::once(|| with_memory(&command));
    assert!(printed.starts_with("prime"), "{n}: {printed}");
    (if first > 1.0 { first } else { medians_within([command], 1, 0.3)[0] }, memory)
}

fn proved(answer: Answer) -> f64 {
    assert_eq!(answer.integers, [1.into()]);
    answer.seconds
}

/// The median, and in brackets the least, of the peer's time over ours for each prime.
fn ratios(theirs: &[f64], ours: &[f64]) -> String {
    let ratios: Vec<f64> = theirs.iter().zip(ours).map(|(theirs, ours)| theirs / ours).collect();
    let least = ratios.iter().copied().reduce(f64::min);
    least.map_or_else(String::new, |least| {
        format!("{}: {:.1} ({least:.1})", show(median(theirs.to_vec())), median(ratios))
    })
}

pub fn proofs() {
    println!("Medians, with each peer's time over ours.\n");
    println!("| Digits | Lanes | jacobi | MB | FLINT 3 | ECPP |\n|---|---|---|---|---|---|");
    for (digits, count) in SIZES {
        let mut rows: Vec<_> = widths().into_iter().map(|lanes| (lanes, Vec::new(), 0.0)).collect();
        let mut flint = Vec::new();
        let mut ecpp = Vec::new();
        for n in (0..count).map(|seed| random_prime(digits, seed)) {
            let script = format!("{ROOT}/benches/peers/flint3.py");
            flint.push(proved(peers::run(peers::python().args([&script, &n]))));
            for (lanes, times, most) in &mut rows {
                let (time, memory) = ours(&n, *lanes);
                times.push(time);
                *most = memory.max(*most);
            }
            ecpp.push(proved(peers::pari(&format!("isprime({n}, 3)"))));
        }
        for (lanes, times, memory) in rows {
            let [flint, ecpp] = [&flint, &ecpp].map(|theirs| ratios(theirs, &times));
            println!("| {digits} | {lanes} | {} | {memory:.0} | {flint} | {ecpp} |", show(median(times)));
        }
    }
}

/// A prime whose N − 1 factors. With the flag 1, PARI's `isprime` uses those factors, and we do not.
pub fn special_form() {
    let (pari, ours) = (proved(peers::pari("isprime(320! + 1, 1)")), ours("320!+1", widths()[0]).0);
    println!("320!+1: jacobi {}, and PARI {}", show(ours), show(pari));
}
