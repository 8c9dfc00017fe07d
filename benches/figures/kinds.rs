//! Each kind of sweep beside the library calls that it makes.

use crate::measure::{in_turns, jacobi, run, show, with_memory};
use jacobi::{BigUint, Character, Convention, Field, Order};
use jacobi_uses::{Approximation, Equation};
use std::hint::black_box;

const PRIMES: usize = 10_000;
const SURFACE: &str = "w^3+x^3+y^3+2*z^3=0";

/// The options of a sweep, the order whose primes it takes, and the calls for one of those.
type Case<'a> = (&'a str, usize, &'a dyn Fn(&Field));

pub fn kinds() {
    let chi = |field: &Field, e| Character::new(field, e).unwrap();
    let digits = Approximation::DOUBLE_DIGITS;
    let surface: Equation = SURFACE.parse().unwrap();
    let cases: [Case; 5] = [
        ("--order 3 --of gauss --n 1", 3, &|field| {
            black_box(jacobi_uses::gauss_sum(&chi(field, 3), 1, digits).unwrap());
        }),
        ("--order 7 --of symbols --elements 2,3", 7, &|field| {
            let chi = chi(field, 7);
            black_box(["2", "3"].map(|element| chi.symbol(element).unwrap()));
        }),
        ("--order 5 --of periods --complex", 5, &|field| {
            let chi = chi(field, 5);
            black_box((
                jacobi_uses::periods(&chi, digits).unwrap(),
                jacobi_uses::period_polynomial(&chi).unwrap(),
            ));
        }),
        ("--order 9 --n 1 --expansion 4", 9, &|field| {
            black_box(
                chi(field, 9).jacobi_sum_pair(1, 1, Convention::PlusOne).unwrap().expansion(4).unwrap(),
            );
        }),
        (&format!("--equation {SURFACE}"), 2, &|field| {
            black_box(surface.hypersurface_zeta(field).unwrap());
        }),
    ];
    println!("| {PRIMES} primes | Sweep | Library | Ratio | MB | MB for ten times as many |");
    println!("|---|---|---|---|---|---|");
    for (options, e, call) in cases {
        let fields = || Field::primes(Order::new(e).unwrap(), BigUint::from(5u8)..=u32::MAX.into());
        let [mut short, long] = [PRIMES, 10 * PRIMES].map(|count| {
            jacobi(&format!("sweep {options} --primes 5..{} --threads 1", fields().nth(count - 1).unwrap()))
        });
        let times = in_turns(2, |at| match at {
            0 => run(&mut short),
            _ => fields().take(PRIMES).for_each(|field| call(&field)),
        });
        let [less, more] = [short, long].map(|command| with_memory(&command).1);
        let (sweep, library) = (show(times[0]), show(times[1]));
        println!("| {options} | {sweep} | {library} | {:.2} | {less:.0} | {more:.0} |", times[0] / times[1]);
    }
}
