//! The p-adic and lattice methods.

use crate::measure::{once, seconds, show, whole};
use crate::peers;
use crate::prime_fields::prime_from;
use jacobi::{BigUint, Character, Convention};

pub fn of_bits(e: usize, bits: u32) -> jacobi::Field {
    prime_from(e, BigUint::from(3u8) << (bits - 2))
}

pub fn huge() {
    let field = of_bits(49, 256);
    let (time, memory) = whole(&format!("sums --order 49 --field {field} --method lattice --threads 1"));
    let chi = Character::new(&field, 49).unwrap();
    let pari = peers::pari(&format!("shortestSum({field}, {}, 49)", chi.generator()[0]));
    let ours = chi.jacobi_sum(1, 1, Convention::OneMinus).unwrap();
    let theirs = jacobi::Cyclotomic::new(chi.order(), pari.integers);
    assert!(peers::are_associates(&ours, &theirs));
    println!("order 49 at 256 bits: all sums in {} and {memory:.0} MB", show(time));
    println!(
        "PARI's LLL: one sum in {}; ratio {:.2} (goal at most 3, within 256 MB)",
        show(pari.seconds),
        time / pari.seconds
    );

    let field = of_bits(18, 256);
    let both =
        seconds(|| [9, 18].map(|e| Character::new(&field, e).unwrap().numbers().unwrap().jacobi_sums()));
    println!("orders 9 and 18 at 256 bits, all sums: {} (goal 20 ms)", show(both));
    for (e, q) in [(121, "2^110"), (169, "2^156")] {
        println!(
            "all numbers of order {e} over {q}: {} (goal 1 s)",
            show(whole(&format!("numbers --order {e} --field {q} --threads 1")).0)
        );
    }
    for (e, bits) in [(18, 4096), (98, 512), (121, 64), (169, 64)] {
        let chi = Character::new(&of_bits(e, bits), e).unwrap();
        chi.generator(); // Found on first use, and not part of either time.
        let [one, all] = [
            once(|| chi.jacobi_sum(1, 1, Convention::PlusOne).unwrap()).0,
            once(|| chi.numbers().unwrap()).0,
        ];
        println!("order {e} at {bits} bits: one sum in {}, all numbers in {}", show(one), show(all));
    }
}
