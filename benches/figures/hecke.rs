//! The Hecke method, beside the same algorithm in GP.

use crate::huge_fields::of_bits;
use crate::measure::{seconds, show};
use crate::peers;
use jacobi::{Character, Convention, Cyclotomic};

pub fn hecke() {
    for (e, bits) in [(25, 40), (49, 40), (49, 256)] {
        let chi = Character::new(&of_bits(e, bits), e).unwrap();
        let ours = || chi.jacobi_sum(1, 1, Convention::OneMinus).unwrap();
        let pari = peers::pari(&format!("heckeSum({}, {}, {e})", chi.field(), chi.generator()[0]));
        assert!(peers::are_associates(&ours(), &Cyclotomic::new(chi.order(), pari.integers)));
        println!(
            "one sum of order {e} at {bits} bits: {}; by the same method in GP: {}",
            show(seconds(ours)),
            show(pari.seconds)
        );
    }
}
