//! Sums of several characters against their definition.

use jacobi::{BigInt, Character, Convention, Cyclotomic, ErrorKind, Field, Method};
use jacobi_uses::{multiple_sum, multiple_sum_of_numbers};

/// Convolves the characters over the prime field, with values in Z[x]/(x^e − 1).
fn by_definition(chi: &Character, p: usize, indices: &[usize]) -> Cyclotomic {
    let e = chi.order().get();
    let g = usize::try_from(&chi.generator()[0]).unwrap();
    let mut ways = vec![vec![0i64; e]; p];
    ways[0][0] = 1;
    for a in indices {
        let mut next = vec![vec![0; e]; p];
        let units = std::iter::successors(Some(1), |v| Some(v * g % p)).take(p - 1);
        for (logarithm, v) in units.enumerate() {
            for (total, counts) in ways.iter().enumerate() {
                for (t, count) in counts.iter().enumerate() {
                    next[(total + v) % p][(t + a * logarithm) % e] += count;
                }
            }
        }
        ways = next;
    }
    Cyclotomic::new(chi.order(), ways.swap_remove(1))
}

#[test]
fn seeded_indices_follow_the_definition() {
    let mut state = 1u64;
    let mut below = |n: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % n
    };
    for (p, e) in [(3, 2), (5, 2), (7, 3), (7, 6), (13, 4), (17, 4), (13, 12), (19, 9), (31, 10)] {
        let chi = Character::new(&Field::new(p).unwrap(), e).unwrap();
        let numbers = chi.numbers().unwrap();
        for round in 0..60 {
            let indices: Vec<_> = (0..=round % 7).map(|_| below(2 * e)).collect();
            let expected = by_definition(&chi, p, &indices);
            assert_eq!(multiple_sum(&chi, &indices).unwrap(), expected, "{p}, {e}, {indices:?}");
            assert_eq!(multiple_sum_of_numbers(&numbers, &indices).unwrap(), expected);
        }
    }
}

#[test]
fn two_indices_give_the_one_minus_sum_in_extension_fields() {
    for (q, e) in [(64, 9), (49, 12), (27, 26)] {
        let chi = Character::new(&Field::new(q).unwrap(), e).unwrap();
        for (i, j) in (0..e * e).map(|n| (n / e, n % e)) {
            assert_eq!(multiple_sum(&chi, &[i, j]), chi.jacobi_sum(i, j, Convention::OneMinus));
        }
    }
}

#[test]
fn the_longest_sum_has_its_size_by_every_method() {
    let chi = Character::new(&Field::new(197).unwrap(), 49).unwrap();
    let mut indices: Vec<_> = (0..256).map(|n| 1 + n * n % 47).collect();
    assert_ne!(indices.iter().sum::<usize>() % 49, 0);
    let sum = multiple_sum(&chi, &indices).unwrap();
    assert_eq!((&sum * sum.conjugate()).to_integer(), Some(BigInt::from(197).pow(255)));
    indices.reverse();
    for method in [Method::Count, Method::Factorial, Method::PAdic] {
        assert_eq!(multiple_sum(&chi.clone().with_method(method), &indices).unwrap(), sum);
    }
    assert_eq!(multiple_sum(&chi, &[1; 257]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(multiple_sum(&chi, &[]).unwrap_err().kind(), ErrorKind::Invalid);
}
