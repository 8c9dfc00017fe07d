//! The whole command on large prime fields.

use crate::measure::{one_and_two_threads, show, whole};
use crate::peers;
use jacobi::{Character, Convention, Field};

pub fn command() {
    let p = 100_000_279;
    let flint = peers::flint(&format!("sum {p} 7"));
    let (time, memory) = whole(&format!("sums --order 49 --field {p} --threads 1"));
    // FLINT takes the whole power of 7 in p − 1 as its order. Its time does not depend on that.
    let same = Character::new(&Field::new(p).unwrap(), 343).unwrap().jacobi_sum(1, 1, Convention::OneMinus);
    assert_eq!(flint.integers, same.unwrap().coefficients());
    println!("p = {p}: all 49 sums in {} and {memory:.0} MB", show(time));
    println!(
        "FLINT: one sum in {} and {:.0} MB; ratio {:.0}",
        show(flint.seconds),
        flint.megabytes,
        flint.seconds / time
    );
}

/// The first prime field from `start` with e | q − 1.
pub fn prime_from(e: usize, start: impl Into<jacobi::BigUint>) -> Field {
    Field::primes(jacobi::Order::new(e).unwrap(), start.into()..=jacobi::BigUint::from(1u8) << 8192)
        .next()
        .unwrap()
}

pub fn threads() {
    let large = format!("sums --order 49 --field {} --method factorial", prime_from(49, 10u64.pow(12)));
    let reduction = format!("sums --order 289 --field {} --n 1", crate::huge_fields::of_bits(289, 64));
    for line in ["sweep --order 49 --primes 1..1e7 --n 1", &large, "prove 10^300+331", &reduction] {
        let [one, two] = one_and_two_threads(line);
        println!("{line}: {} on one thread, {} on two; ratio {:.2}", show(one), show(two), one / two);
    }
}
