// Prints what `natural_agrees_with_big_integers` in prototypes.rs computes, for each two of its arguments.

mod prover;

use prover::{Natural, Reason, Verdict, prove_words};

fn main() {
    let numbers = Vec::from_iter(std::env::args().skip(1).map(|text| Natural::from_decimal(&text).unwrap()));
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let (m, difference) = (b.add(&1.into()), a.max(b).sub(a.min(b)));
        let (square, power) = (a.mul_mod(a, &m), a.pow_mod(a, &m));
        println!("{a:>5} {} {difference} {} {square} {power} {}", a.add(b), a.gcd(b), a.div_rem(&m).0);
    }
    // These are the words of 2^127 - 1, with more zeros on top than a Natural has room for.
    let mut words = [0; 99];
    words[..2].copy_from_slice(&[u64::MAX, u64::MAX >> 1]);
    assert_eq!(prove_words(&words, &mut ()), Verdict::Prime);
    assert_eq!(prove_words(&[], &mut ()), Verdict::Unknown(Reason::TooSmall));
    assert_eq!(prove_words(&[1; 99], &mut ()), Verdict::Unknown(Reason::TooLarge));
    assert!(std::panic::catch_unwind(|| Natural::from(1).sub(&2.into())).is_err());
}
