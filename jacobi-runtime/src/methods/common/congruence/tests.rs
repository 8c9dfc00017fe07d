//! The formula against the definition.

use super::*;
use crate::work::progress::Progress;
use crate::{Character, Convention, Field, Method};

/// The first prime that is 1 mod e and lies in this class.
fn character(e: usize, (residue, modulus): (usize, usize), skipped: usize) -> Character {
    let mut primes =
        (1..).step_by(e).filter(|&p| p % modulus == residue && crate::integers::is_word_prime(p as u64));
    Character::new(&Field::new(primes.nth(skipped).unwrap()).unwrap(), e).unwrap().with_method(Method::Count)
}

fn sum(chi: &Character, (i, j): Pair) -> Cyclotomic {
    chi.jacobi_sum_pair(i, j, Convention::OneMinus).unwrap()
}

#[test]
fn the_congruence_holds_in_every_class_of_p() {
    for (e, l) in [(5, 5), (7, 7), (23, 23), (25, 5), (49, 7), (121, 11)] {
        let of_two = [(3, 8), (5, 8), (7, 16), (9, 16), (15, 32), (17, 32), (63, 64), (1, 64)];
        for class in of_two.into_iter().chain([(1 + e, e * l), (1 + e * l, e * l * l), (1, e * l * l)]) {
            let chi = character(e, class, 0);
            let (field, exact) = (Subfield::new(&chi.model), sum(&chi, (1, 1)));
            let lower = if e > l { sum(&chi, (l, l)) } else { Cyclotomic::new(chi.order(), [-1]) };
            let most = if l < 10 { 2 } else { 1 };
            let moduli = [[2, 0], [3, 1], [4, 1], [7, most]].map(|[twos, ells]| Moduli {
                e,
                l,
                digits: [twos, e.ilog(l) + ells],
            });
            let all = Vec::from_iter(Congruence::each(&field, &lower, moduli.into_iter(), Progress::SILENT));
            assert_eq!(all.len(), moduli.len());
            for Congruence { residue, modulus } in all {
                assert_eq!(
                    residue,
                    adic::centred(&exact, &modulus),
                    "order {e}, p = {}, mod {modulus}",
                    field.p
                );
            }
        }
    }
}

#[test]
fn the_congruence_holds_past_a_word() {
    // These are 3 mod 4 and 1 mod 4.
    for bit in [true, false] {
        let mut primes =
            Field::primes(crate::Order::new(25).unwrap(), (1u128 << 70).into()..=u128::MAX.into());
        let field = primes.find(|field| field.size().bit(1) == bit).unwrap();
        let chi = Character::new(&field, 25).unwrap().with_method(Method::Hecke);
        let (field, lower) = (Subfield::new(&chi.model), sum(&chi, (5, 5)));
        let moduli = [Moduli { e: 25, l: 5, digits: [8, 4] }].into_iter();
        let Congruence { residue, modulus } =
            Congruence::each(&field, &lower, moduli, Progress::SILENT).next().unwrap();
        assert_eq!(residue, adic::centred(&sum(&chi, (1, 1)), &modulus));
    }
}

#[test]
fn every_sum_follows_from_any_associate_of_the_first() {
    for (e, skipped) in [(5, 9), (13, 0), (25, 0), (25, 70), (49, 3)] {
        let chi = character(e, (0, 1), skipped);
        let search = |field: &Subfield, _: &Cyclotomic| {
            let d = field.order.get();
            Ok(-sum(&chi.power_of_order(d)?, (1, 1)) * Cyclotomic::zeta(field.order, 3))
        };
        let field = Subfield::new(&chi.model);
        let bases = Vec::from_iter(
            (2..e - 1).flat_map(|n| [(e, (1, n)), (e, (n, e - 1 - n))]).filter(|base| base.1.0 != base.1.1),
        );
        for (base, found) in bases.iter().zip(associates(&field, &bases, &search, Progress::SILENT).unwrap())
        {
            assert_eq!(found, sum(&chi, base.1), "order {e}, p = {}, {base:?}", field.p);
        }
    }
}

#[test]
fn only_an_associate_is_certified() {
    let chi = character(25, (0, 1), 20);
    let (field, exact) = (Subfield::new(&chi.model), sum(&chi, (1, 2)));
    assert!(is_associate(&field, (1, 2), &(Cyclotomic::zeta(chi.order(), 7) * &exact)));
    for wrong in
        [exact.conjugate(), sum(&chi, (1, 1)), &exact * 2, exact * (Cyclotomic::zeta(chi.order(), 1) + 1)]
    {
        assert!(!is_associate(&field, (1, 2), &wrong));
    }
}
