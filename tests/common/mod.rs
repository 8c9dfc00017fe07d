//! The definitions, written plainly, and seeded choices of fields.
#![allow(dead_code, reason = "each test file uses its own part")]

use jacobi::{Character, Convention, Cyclotomic, Field};
use proptest::test_runner::{Config, RngSeed};

/// A fixed seed, and no files left behind.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1908), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub fn refused<T: std::fmt::Debug>(result: Result<T, jacobi::Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

/// The first prime that is 1 mod e, from `start`.
pub fn prime_field(e: usize, start: impl Into<jacobi::BigUint>) -> Field {
    Field::primes(jacobi::Order::new(e).unwrap(), start.into()..=u128::MAX.into()).next().unwrap()
}

/// A small field as tables: the index of each element, by its base-p numeral.
pub struct Plain {
    pub p: usize,
    pub q: usize,
    pub ind: Vec<usize>,
    /// g^0, g^1, ….
    pub powers: Vec<usize>,
    e: usize,
}

impl Plain {
    /// Needs a primitive generator.
    pub fn new(chi: &Character) -> Self {
        let small = |n: &jacobi::BigUint| usize::try_from(n).unwrap();
        let p = small(chi.field().characteristic());
        let q = small(chi.field().size());
        let r = chi.field().degree();
        let modulus: Vec<_> = chi.modulus().map_or(vec![0], |f| f.iter().map(small).collect());
        let mut v = vec![0; r];
        let mut ind = vec![usize::MAX; q];
        let mut powers = Vec::new();
        v[0] = 1;
        for t in 0..q - 1 {
            powers.push(v.iter().rfold(0, |numeral, digit| numeral * p + digit));
            assert_eq!(std::mem::replace(&mut ind[powers[t]], t), usize::MAX, "the generator is primitive");
            v = chi.generator().iter().map(small).rfold(vec![0; r], |sum, g| {
                let shifted = |at: usize| if at == 0 { 0 } else { sum[at - 1] };
                (0..r).map(|at| (shifted(at) + (p - modulus[at]) * sum[r - 1] + g * v[at]) % p).collect()
            });
        }
        Self { p, q, ind, powers, e: chi.order().get() }
    }

    /// u + c·v, for c in the prime field.
    pub fn add(&self, u: usize, c: usize, v: usize) -> usize {
        let places =
            std::iter::successors(Some(1), |place| Some(place * self.p)).take_while(|&place| place < self.q);
        places.map(|place| (u / place + c * (v / place)) % self.p * place).sum()
    }

    /// (ind v, ind(1 + sign·v)) mod e, for each v at which both exist.
    fn pairs(&self, sign: usize) -> impl Iterator<Item = (usize, usize)> {
        let pairs = (1..self.q).map(move |v| (v, self.add(1, sign, v))).filter(|pair| pair.1 != 0);
        pairs.map(|(v, w)| (self.ind[v] % self.e, self.ind[w] % self.e))
    }

    pub fn matrix(&self) -> Vec<Vec<u64>> {
        let mut matrix = vec![vec![0; self.e]; self.e];
        self.pairs(1).for_each(|(a, b)| matrix[a][b] += 1);
        matrix
    }

    pub fn sum(&self, i: usize, j: usize, convention: Convention) -> Cyclotomic {
        let mut counts = vec![0; self.e];
        let sign = if convention == Convention::PlusOne { 1 } else { self.p - 1 };
        self.pairs(sign).for_each(|(a, b)| counts[(a * i + b * j) % self.e] += 1);
        Cyclotomic::new(jacobi::Order::new(self.e).unwrap(), counts)
    }
}
