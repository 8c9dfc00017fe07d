//! The lattice method, beside the same algorithm in GP.

use crate::measure::{show, whole};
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
    println!("PARI's LLL: one sum in {}; ratio {:.2}", show(pari.seconds), time / pari.seconds);
}
