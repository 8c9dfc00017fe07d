//! What `jacobi_order!` expands to, compiled and run.
#![deny(warnings, clippy::pedantic, clippy::nursery)]

#[allow(clippy::pedantic, clippy::nursery)]
mod common;

use jacobi::{Cyclotomic, Field, Order, Parity, jacobi_order};

jacobi_order!(l = 3);
jacobi_order!(l = 5);
jacobi_order!(l = 7);
jacobi_order!(l = 11);
jacobi_order!(l = 13);
jacobi_order!(order = 578);
jacobi_order!(order = [2, 16]);
jacobi_order!(order = [30, 13, 64, 105], unroll = false);

mod unrolled {
    jacobi::jacobi_order!(pub order = 121, unroll = true);
}

/// The expansion must not depend on the caller's names.
#[allow(dead_code, non_camel_case_types)]
#[no_implicit_prelude]
mod hostile {
    struct Result;
    struct Option;
    struct Some;
    mod core {}
    use ::jacobi as renamed;
    ::jacobi::jacobi_order!(#[cfg(test)] pub(crate) order = 3, crate = self::renamed,);
    ::jacobi::jacobi_order!(
        #[cfg(false)]
        order = 3
    );
}

/// One field of each parity, against the table-driven evaluator.
macro_rules! check_fields {
    ($($module:path),*) => {$({
        use $module as order;
        let mut parities = Vec::new();
        for field in (1..40).map(|k| common::prime_field(order::ORDER, 1000u32 * k)) {
            let numbers = order::count(&field).unwrap();
            if parities.contains(&numbers.parity()) {
                continue;
            }
            parities.push(numbers.parity());
            let sums = numbers.jacobi_sums();
            assert!(sums.iter().map(order::Sum::to_cyclotomic).eq((*numbers).jacobi_sums()));
            assert!((0..order::ORDER).all(|n| numbers.jacobi_sum(n + order::ORDER) == sums[n]));
        }
        assert_eq!(parities.len(), 2 - order::ORDER % 2);
    })*};
}

#[test]
fn unrolled_orders_agree_with_the_runtime() {
    check_fields!(order9, order18, order25, order50, order49, order98, order2, order16, hostile::order3);
    check_fields!(unrolled::order121);
}

#[test]
fn looped_orders_agree_with_the_runtime() {
    check_fields!(order13, order64, order105, order30, order121, order242, order169, order338, order578);
}

/// The compiled code is linear, so its values on a basis prove it equal to the definition.
macro_rules! check_basis {
    ($($order:ident),*) => {$(
        let order = Order::new($order::ORDER).unwrap();
        let powers: Vec<Vec<i64>> = (0..$order::ORDER)
            .map(|t| Cyclotomic::zeta(order, t).coefficients().iter().map(|c| c.try_into().unwrap()).collect())
            .collect();
        for parity in [Parity::Even, Parity::Odd] {
            for (at, class) in jacobi::classes(order, parity).into_iter().flatten().enumerate() {
                let mut counts = [0; $order::CLASSES];
                let mut sums = vec![[0; $order::DEGREE]; $order::ORDER];
                counts[at] = 1;
                assert!($order::evaluate_all(&counts, parity, (&mut sums[..]).try_into().unwrap()));
                for (n, sum) in sums.iter_mut().enumerate() {
                    for (a, b) in class.members() {
                        sum.iter_mut().zip(&powers[(a + b * n) % $order::ORDER]).for_each(|(c, term)| *c -= term);
                    }
                    assert_eq!(*sum, [0; $order::DEGREE]);
                }
            }
        }
    )*};
}

#[test]
fn expansions_equal_the_definition_as_linear_maps() {
    check_basis!(order9, order18, order25, order50, order49, order16, order30);
}

#[test]
fn evaluation_at_compile_time() {
    const UNROLLED: Option<[i64; 2]> = hostile::order3::evaluate(&[0, 0, 1, 1], Parity::Even, 1);
    const LOOPED: Option<[i64; 8]> = order30::evaluate(&[1; order30::CLASSES], Parity::Odd, 7);
    assert_eq!((UNROLLED, LOOPED), (Some([-1, -3]), Some([0; 8])));
    assert_eq!(hostile::order3::evaluate(&[0, 0, 1, 1], Parity::Odd, 1), None);
    assert_eq!(hostile::order3::evaluate(&[u64::MAX; 4], Parity::Even, 1), None);
}

#[test]
fn tables() {
    let classes = jacobi::classes(Order::new(18).unwrap(), Parity::Odd).unwrap();
    assert!(
        classes
            .map(|class| class.representative())
            .eq(order18::ODD_REPRESENTATIVES.map(|(a, b)| (a.into(), b.into())))
    );
    assert_eq!((order49::REPRESENTATIVES.len(), order9::PHI), (425, [(0, -1), (3, -1)]));
}

#[test]
fn numbers_of_another_order_are_refused() {
    let numbers = order9::count(&Field::new(19).unwrap()).unwrap();
    assert!(order18::Numbers::new((*numbers).clone()).unwrap_err().to_string().contains("order 9"));
}

#[test]
fn fields_past_64_bits() {
    for q in ["2^61-1", "7^33", "19^100"] {
        let numbers = order18::count(&q.parse().unwrap()).unwrap();
        let sums = numbers.jacobi_sums();
        assert!(sums.iter().map(order18::Sum::to_cyclotomic).eq((*numbers).jacobi_sums()));
        let sum = numbers.jacobi_sum(5).to_cyclotomic();
        assert_eq!((&sum * sum.conjugate()).to_integer(), Some(numbers.field_size().clone().into()));
        assert_eq!(sums[5].words().is_none(), numbers.field_size().bits() > 128);
    }
}

/// The runtime shares its stages with the loops, so this compares both with one plain pass for each n.
fn agrees_with_single_sums<N: jacobi::GeneratedNumbers>(field: &Field) {
    let numbers: N = jacobi::count(field).unwrap();
    let sums = N::jacobi_sums(&numbers);
    assert_eq!(sums.as_ref().len(), N::ORDER);
    assert!(sums.into_iter().enumerate().step_by(5).all(|(n, sum)| sum.into() == (*numbers).jacobi_sum(n)));
}

#[test]
fn code_can_be_generic_over_the_order() {
    agrees_with_single_sums::<order16::Numbers>(&common::prime_field(16, 100u32));
    agrees_with_single_sums::<order30::Numbers>(&common::prime_field(30, 1u128 << 70));
    agrees_with_single_sums::<order242::Numbers>(&"3^40".parse().unwrap());
}

/// Seeded primes of each size and parity, with the least generator and with another.
macro_rules! check_count_prime {
    ($($module:ident to $bits:literal),*) => {$(
        for bits in [0, 13, 19, 24, $bits - 1] {
            let start = (1 << bits) + 0x9e37_79b9_7f4a_7c15_u64.wrapping_mul($module::ORDER as u64) % (1 << bits) / 2;
            let fields = Field::primes(Order::new($module::ORDER).unwrap(), start.into()..=u64::MAX.into());
            let word = |n: &jacobi::BigUint| u64::try_from(n).unwrap();
            for k in 0..2 - $module::ORDER as u64 % 2 {
                let field = fields.clone().find(|field| word(field.size()) / $module::ORDER as u64 % 2 == k).unwrap();
                let (p, expected) = (word(field.size()), $module::count(&field).unwrap());
                let found = $module::count_prime(p, 0).unwrap();
                assert!(found == expected && found.generator() == expected.generator(), "{p}");
                let inverse = expected.generator().unwrap()[0].modinv(field.size()).unwrap();
                let other = $module::count(&field.with_generator(&inverse.to_string()).unwrap());
                assert!($module::count_prime(p, word(&inverse) + p) == other, "{p}");
            }
        }
    )*};
}

#[test]
fn count_prime_agrees_with_count() {
    check_count_prime!(order2 to 63, order9 to 63, order18 to 63, order49 to 63, order98 to 63);
    check_count_prime!(order105 to 30, order121 to 63, order338 to 63);
}

#[test]
fn count_prime_refuses_what_count_does() {
    let by_count = |p: u64, g: u64| order9::count(&Field::new(p)?.with_generator(&g.to_string())?);
    for (p, g, words) in [
        (55, 2, "not a prime"),
        (0, 2, "not a prime"),
        (23, 2, "is 37"),
        (19, 7, "generator 7"),
        (19, 19, "generator 0"),
    ] {
        let error = order9::count_prime(p, g).unwrap_err();
        assert_eq!(error.kind(), by_count(p, g).unwrap_err().kind());
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(order9::count_prime(19, 7), by_count(19, 7));
    common::refused(order9::count_prime(343, 0), "power of a prime");
    common::refused(order9::count_prime(u64::MAX, 0), "p < 2^63");
    assert_eq!(order105::count_prime(1 << 42, 0).unwrap_err().kind(), jacobi::ErrorKind::Limit);
}
