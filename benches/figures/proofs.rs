//! Primality proofs against FLINT and PARI.

use crate::measure::{show, whole};
use crate::peers;

pub fn proofs() {
    println!("| N | jacobi | FLINT | PARI | FLINT / jacobi |\n|---|---|---|---|---|");
    for text in ["10^100+267", "10^200+357", "10^300+331"] {
        let n = jacobi::parse_integer(text).unwrap();
        let (flint, pari) = (peers::flint(&format!("prove {n}")), peers::pari(&format!("isprime({n}, 2)")));
        let line = format!("prove {n} --threads 1");
        assert!(crate::measure::output(&mut crate::measure::jacobi(&line)).starts_with("prime"));
        assert!(flint.integers == [1.into()] && pari.integers == [1.into()]);
        let (time, memory) = whole(&line);
        println!(
            "| {text} | {}, {memory:.0} MB | {flint} | {pari} | {:.1} |",
            show(time),
            flint.seconds / time
        );
    }
}
