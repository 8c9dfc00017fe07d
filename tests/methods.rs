//! The methods against the definition and against each other, on seeded random fields.

mod common;

use common::{Plain, prime_field, seeded};
use jacobi::{BigUint, Character, Convention, CyclotomicNumbers, ErrorKind, Field, Method};
use proptest::prelude::*;
use std::sync::{Arc, Mutex};

const CONVENTIONS: [Convention; 2] = [Convention::PlusOne, Convention::OneMinus];

/// Returns the numbers, on which every method that applies has agreed.
fn agreed(chi: &Character, i: usize, j: usize) -> CyclotomicNumbers {
    let numbers = chi.numbers().unwrap();
    for &method in Method::ALL {
        let chi = chi.clone().with_method(method);
        let has_units = chi.order().get() == 25 && chi.field().characteristic() % 25u8 == 1u8.into();
        if method == Method::Factorial && chi.field().degree() > 1 || method == Method::Units && !has_units {
            continue;
        }
        assert_eq!(chi.numbers().unwrap(), numbers, "{chi:?}");
        for convention in CONVENTIONS {
            assert_eq!(
                chi.jacobi_sum(i, j, convention).unwrap(),
                numbers.jacobi_sum_pair(i, j, convention),
                "{chi:?}"
            );
        }
    }
    numbers
}

fn check_against_definition(field: &Field, e: usize, i: usize, j: usize) {
    let chi = Character::new(field, e).unwrap();
    let plain = Plain::new(&chi);
    let numbers = agreed(&chi, i, j);
    for (a, row) in plain.matrix().into_iter().enumerate() {
        assert!(row.into_iter().map(BigUint::from).eq((0..e).map(|b| numbers.get(a, b))), "{chi:?}");
    }
    for convention in CONVENTIONS {
        assert_eq!(numbers.jacobi_sum_pair(i, j, convention), plain.sum(i, j, convention));
        let back =
            CyclotomicNumbers::from_jacobi_sums(chi.order(), convention, |i, j| plain.sum(i, j, convention));
        assert_eq!(back.unwrap(), numbers);
    }
    assert!((0..e).map(|n| plain.sum(1, n, Convention::PlusOne)).eq(numbers.jacobi_sums()));
    let counts = numbers.minimal().map(|(_, count)| count);
    assert_eq!(CyclotomicNumbers::from_counts(chi.order(), chi.parity(), counts).unwrap(), numbers);
}

#[test]
fn every_order_of_every_tiny_field() {
    for (q, field) in (2..=130).filter_map(|q| Some((q, Field::new(q).ok()?))) {
        (2..q.min(37)).filter(|e| q % e == 1).for_each(|e| check_against_definition(&field, e, 1, e / 3));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn prime_fields(e in 2..=36usize, start in 0..3000u32, i in 0..99usize, j in 0..99usize) {
        check_against_definition(&prime_field(e, start), e, i, j);
    }

    #[test]
    fn extension_fields(
        q in prop::sample::select(vec![256, 1024, 4096, 729, 2187, 625, 3125, 343, 2401, 289, 361, 1331, 2197]),
        choice: prop::sample::Index, i in 0..99usize, j in 0..99usize,
    ) {
        let orders: Vec<_> = (2..=36).filter(|e| q % e == 1).collect();
        check_against_definition(&Field::new(q).unwrap(), *choice.get(&orders), i, j);
    }

    #[test]
    fn larger_primes_with_any_generator(e in 2..=30usize, start in 0..400_000u32, g in 2..1000u32) {
        let field = prime_field(e, start);
        let mut given = (g..).map(|g| Character::new(&field.clone().with_generator(&g.to_string())?, e));
        agreed(&given.find_map(Result::ok).unwrap(), 2, 3);
    }
}

/// The values are from PARI/GP, by lattice reduction.
#[test]
fn the_square_root_method_past_32_bits() {
    let chi = Character::new(&prime_field(9, 10_000_000_000u64), 9).unwrap().with_method(Method::Factorial);
    assert_eq!(
        chi.numbers().unwrap().jacobi_sum(1),
        jacobi::Cyclotomic::new(chi.order(), [39032, -49091, 10528, 21792, 40775, 57176])
    );
}

#[test]
fn the_largest_order() {
    let chi = Character::new(&Field::new(12289).unwrap(), 4096).unwrap();
    assert_eq!(
        chi.jacobi_sum(3, 5, Convention::OneMinus).unwrap(),
        Plain::new(&chi).sum(3, 5, Convention::OneMinus)
    );
}

#[test]
fn progress_rises_to_one() {
    for method in &Method::ALL[1..] {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let sink = seen.clone();
        let chi = Character::new(&prime_field(25, 5_000_000u32), 25).unwrap().with_method(*method);
        chi.with_progress(move |done| sink.lock().unwrap().push(done)).numbers().unwrap();
        let seen = seen.lock().unwrap();
        assert!(
            seen.len() > 2 && seen.is_sorted() && seen[0] < 0.9 && seen.last() == Some(&1.0),
            "{method}: {seen:?}"
        );
    }
}

#[test]
fn limits_are_refused() {
    let chi = Character::new(&"2^127-1".parse().unwrap(), 49).unwrap();
    let far =
        Character::new(&prime_field(343, 1u128 << 100), 343).unwrap().numbers().unwrap_err().to_string();
    assert!(["2^30", "10^15", "2^40", "φ(e) ≤ 156"].iter().all(|limit| far.contains(limit)), "{far}");
    let is_reached = |e, bits: u8| {
        Character::new(&prime_field(e, 1u128 << bits), e).unwrap().seconds_for_numbers().is_ok()
    };
    assert_eq!(
        [337, 674, 529, 1058, 347, 841].map(|e| is_reached(e, 127)),
        [true, true, true, true, false, false]
    );
    assert!([841, 1682, 3698, 3721].iter().all(|&e| is_reached(e, 63) && !is_reached(e, 64)));
    for method in [Method::Count, Method::Factorial, Method::PAdic, Method::Units] {
        assert_eq!(chi.clone().with_method(method).numbers().unwrap_err().kind(), ErrorKind::Limit);
    }
}

/// Every way in which p can split, with J = ±√q when −1 is a power of p mod e.
#[test]
fn p_adic_lattice_and_hecke_agree_on_huge_fields() {
    let fields =
        [("2^84", 49), ("2^120", 45), ("2^200", 25), ("3^60", 50), ("3^48", 32), ("5^36", 18), ("7^33", 18)];
    let more =
        [("11^30", 35), ("1009^8", 20), ("1013^12", 21), ("10007^6", 36), ("1000003^9", 18), ("97^14", 98)];
    for (q, e) in fields.into_iter().chain(more) {
        let chi = Character::new(&q.parse().unwrap(), e).unwrap();
        let [p_adic, lattice] =
            [Method::PAdic, Method::Lattice].map(|method| chi.clone().with_method(method));
        let numbers = p_adic.numbers().unwrap();
        let hecke = chi.clone().with_method(Method::Hecke);
        assert_eq!(lattice.numbers().unwrap(), numbers, "{q}");
        assert_eq!(hecke.numbers().unwrap(), numbers, "{q}");
        for (chi, (i, j)) in
            [(&p_adic, (2, 4)), (&lattice, (3, 6)), (&lattice, (5, 2)), (&hecke, (3, 6)), (&hecke, (5, 2))]
        {
            let convention = Convention::OneMinus;
            assert_eq!(
                chi.jacobi_sum(i, j, convention).unwrap(),
                numbers.jacobi_sum_pair(i, j, convention),
                "{q}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn factorial_and_lattice_agree_on_large_primes(e in 3..=42usize, start in 1u64 << 24..1 << 34) {
        let chi = Character::new(&prime_field(e, start), e).unwrap();
        let [factorial, lattice] = [Method::Factorial, Method::Lattice].map(|method| chi.clone().with_method(method).numbers());
        prop_assert_eq!(factorial.unwrap(), lattice.unwrap());
    }
}

/// The reduction runs in the ring that the Frobenius fixes. In the first two fields p divides the degree, and at the
/// last two orders the basis of that ring is far from orthogonal.
#[test]
fn lattice_and_p_adic_agree_in_extensions_at_large_orders() {
    let cases =
        [("3^39", 169), ("5^55", 121), ("103^17", 289), ("191^19", 361), ("5^171", 361), ("103^17", 578)];
    for (q, e) in cases.into_iter().chain([("47^23", 529), ("971^6", 273), ("569^6", 315)]) {
        let chi = Character::new(&q.parse().unwrap(), e).unwrap();
        for j in [1, 3, 17, 19] {
            let [lattice, p_adic] = [Method::Lattice, Method::PAdic]
                .map(|method| chi.clone().with_method(method).jacobi_sum(1, j, Convention::PlusOne).unwrap());
            assert_eq!(lattice, p_adic, "{q} {e} {j}");
        }
    }
}

/// Checks one sum of the lattice method in the first prime field from each start.
fn check_guided_search(e: usize, starts: &[u64]) {
    for &start in starts {
        let chi = Character::new(&prime_field(e, start), e).unwrap();
        let [lattice, factorial] = [Method::Lattice, Method::Factorial]
            .map(|method| chi.clone().with_method(method).jacobi_sum(1, 2, Convention::OneMinus).unwrap());
        assert_eq!(lattice, factorial, "{chi:?}");
    }
}

/// Checks the method of units against another, for all numbers and for single sums of each level.
fn check_units(field: &Field, e: usize, other: Method) {
    let chi = Character::new(field, e).unwrap();
    let (units, numbers) =
        (chi.clone().with_method(Method::Units), chi.with_method(other).numbers().unwrap());
    assert_eq!(units.numbers().unwrap(), numbers, "{units:?}");
    let l = (e / (2 - e % 2)).isqrt();
    for (i, j) in [(1, 1), (3, l), (l, 2 * l)] {
        let convention = Convention::OneMinus;
        assert_eq!(
            units.jacobi_sum(i, j, convention).unwrap(),
            numbers.jacobi_sum_pair(i, j, convention),
            "{units:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn units_and_factorial_agree(e in prop::sample::select(vec![25, 49, 50, 98, 121]), start in 0..1u64 << 28) {
        check_units(&prime_field(e, start), e, Method::Factorial);
    }
}

/// The second prime is 1 mod 2^40, the third is −1 mod 2^40, and the fourth is 1 mod 5^20.
#[test]
fn units_take_extensions_and_primes_near_a_power_of_2_or_of_l() {
    let first = |start: u64, step: u64| {
        let primes =
            (1..).map(|k| start + k * step).filter(|&p| p % 25 == 1 && jacobi::integers::is_word_prime(p));
        primes.map(|p| Field::new(p).unwrap()).next().unwrap()
    };
    for field in [
        "1000151^3".parse().unwrap(),
        first(1, 1 << 40),
        first((1 << 40) - 1, 1 << 40),
        first(1, 5u64.pow(20)),
    ] {
        check_units(&field, 25, Method::Hecke);
    }
}

#[test]
#[ignore = "it takes many seconds, so only CI runs it"]
fn units_reach_the_last_primes_of_a_word_and_large_orders() {
    check_units(&prime_field(49, u64::MAX - 20_000), 49, Method::Hecke);
    check_units(&prime_field(841, 1u64 << 26), 841, Method::Factorial);
}

/// The method of units shares no arithmetic with the reduction over Z[ζ^l].
#[test]
fn the_reduction_over_a_subring_agrees_with_the_units() {
    for (e, start) in [(121, 1u64 << 22), (242, 1 << 35), (169, 1 << 44), (338, 1 << 28), (338, 1 << 29)] {
        check_units(&prime_field(e, start), e, Method::Lattice);
        let chi = Character::new(&prime_field(e, start), e).unwrap().with_method(Method::Lattice);
        let (numbers, convention) = (chi.numbers().unwrap(), Convention::PlusOne);
        for (i, j) in [(1, 1), (1, e / 2), (2, 11), (13, 6)] {
            assert_eq!(chi.jacobi_sum(i, j, convention).unwrap(), numbers.jacobi_sum_pair(i, j, convention));
        }
    }
    check_units(&format!("{}^2", prime_field(121, 1u64 << 30)).parse().unwrap(), 121, Method::Lattice);
    check_units(&prime_field(121, 1u64 << 63), 121, Method::Lattice);
}

/// From φ(e) = 100 on, a congruence guides the search in a prime field.
#[test]
fn the_guided_search_finds_the_sum() {
    [101, 103, 121, 202].into_iter().for_each(|e| check_guided_search(e, &[0, 1 << 21]));
}

#[test]
#[ignore = "it takes many seconds, so only CI runs it"]
fn the_guided_search_finds_the_sum_at_order_289_and_past_a_word() {
    check_guided_search(289, &[1 << 32]);
    // Past 2^64, the indices of the units are found with big integers.
    let chi = Character::new(&prime_field(121, 1u128 << 64), 121).unwrap();
    assert_eq!(chi.clone().with_method(Method::Lattice).numbers(), chi.with_method(Method::Hecke).numbers());
}

/// Over this field p^8 divides J(1,1), and only p divides J(1,17), so the first has far less to reduce.
#[test]
fn an_estimate_follows_the_power_of_p_in_the_sum() {
    let chi = Character::new(&"(2^200+29563)^17".parse().unwrap(), 289).unwrap().with_method(Method::Lattice);
    let [cheap, dear] = [1, 17].map(|j| chi.seconds_for_sums(&[(1, j)]).unwrap());
    assert!(2.0 * cheap < dear && dear < chi.seconds_for_numbers().unwrap(), "{cheap} {dear}");
}

#[test]
fn an_estimate_binds_no_other_request() {
    let chi = Character::new(&Field::new(1_000_000_009).unwrap(), 9).unwrap();
    let first = chi.method_for_numbers().unwrap();
    assert_eq!([first, chi.numbers_and_method().unwrap().0], [Method::Hecke; 2]);
    assert_eq!(chi.clone().with_method(Method::Lattice).numbers_and_method().unwrap().0, Method::Lattice);
    // Hecke is chosen for a sum of order 3, and cannot reach the numbers of this order.
    let chi = Character::new(&prime_field(489, 20_000u32), 489).unwrap();
    assert_eq!(chi.method_for_sum(163, 163).unwrap(), Method::Hecke);
    assert_ne!(chi.numbers_and_method().unwrap().0, Method::Hecke);
}
