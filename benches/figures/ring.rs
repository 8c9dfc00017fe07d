//! Arithmetic in Z[ζ], beside PARI.

use crate::measure::{seconds, show};
use crate::peers;
use crate::prime_fields::prime_from;
use jacobi::{Character, Convention, Cyclotomic};

pub fn norm() {
    for start in [1_000u64, 1_000_000_000] {
        let field = prime_from(509, start);
        let sum = Character::new(&field, 509).unwrap().jacobi_sum(1, 1, Convention::PlusOne).unwrap();
        let x = &sum + Cyclotomic::zeta(sum.order(), 0);
        let pari = peers::pari(&format!("[polresultant(polcyclo(509), Polrev({:?}))]", x.coefficients()));
        assert_eq!(pari.integers, [x.norm()]);
        let ours = seconds(|| x.norm());
        println!(
            "the norm of J(1,1) + 1 of order 509 at p = {field}: {}; polresultant: {pari}; ratio {:.2}",
            show(ours),
            ours / pari.seconds
        );
    }
}
