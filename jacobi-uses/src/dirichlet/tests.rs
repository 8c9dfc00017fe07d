//! Both sums against their definitions, with characters made from full logarithms.

use super::{DirichletCharacter, factoring::factor};
use jacobi::integers::prime_divisors;
use jacobi::{BigUint, Character, Cyclotomic, ErrorKind, Order};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::f64::consts::TAU;

/// For each cyclic factor of the units: its size, and the logarithms of the residues of its modulus.
struct Definition {
    modulus: usize,
    cycles: Vec<(usize, Vec<usize>)>,
}

fn powers(g: usize, modulus: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(1), move |v| Some(v * g % modulus).filter(|&next| next != 1))
}

impl Definition {
    fn new(modulus: usize) -> Self {
        let mut cycles = Vec::new();
        for p in prime_divisors(modulus) {
            let power = (1..).map(|k| p.pow(k)).take_while(|&q| modulus.is_multiple_of(q)).last().unwrap();
            let is_primitive =
                |g: &usize| !(*g).is_multiple_of(p) && powers(*g, p * p).count() == p * (p - 1);
            let g = match p {
                2 => 5,
                // The first prime whose least primitive root, 5, is none mod p².
                40487 => 10,
                _ => (2..).find(is_primitive).unwrap(),
            };
            let mut logarithms = vec![0; power];
            for (t, v) in powers(g, power).enumerate() {
                logarithms[v] = t;
                if p == 2 {
                    logarithms[power - v] = t;
                }
            }
            cycles.push((powers(g, power).count(), logarithms));
            if p == 2 && power > 2 {
                cycles.push((2, vec![0, 0, 0, 1]));
            }
        }
        Self { modulus, cycles }
    }

    fn units(&self) -> impl Iterator<Item = usize> {
        (1..=self.modulus).filter(|v| v.gcd(&self.modulus) == 1)
    }

    /// The s with χ_a(v) = ζ_e^s.
    fn value(&self, a: usize, v: usize, e: usize) -> usize {
        let part = |(n, logs): &(usize, Vec<usize>)| logs[a % logs.len()] * logs[v % logs.len()] % n * e / n;
        self.cycles.iter().map(part).sum::<usize>() % e
    }

    fn check_jacobi_sum(&self, a: usize, b: usize) {
        let m = self.modulus;
        let [chi, psi] = [a, b].map(|index| DirichletCharacter::new(m, index).unwrap());
        let e = chi.order().lcm(&psi.order()).max(2);
        let mut counts = vec![0; e];
        for v in self.units().filter(|v| (m + 1 - v).gcd(&m) == 1) {
            counts[(self.value(a, v, e) + self.value(b, m + 1 - v, e)) % e] += 1;
        }
        let expected = Cyclotomic::new(Order::new(e).unwrap(), counts);
        assert_eq!(chi.jacobi_sum(&psi).unwrap(), expected, "{chi}, {psi}");
    }

    fn check_gauss_sum(&self, a: usize) {
        let chi = DirichletCharacter::new(self.modulus, a).unwrap();
        let e = chi.order();
        let turn = |v| self.value(a, v, e) as f64 / e as f64 + v as f64 / self.modulus as f64;
        let (re, im) = sum_of_roots(self.units().map(turn));
        let parts = chi.gauss_parts(&1.into()).unwrap();
        let size = parts.norm.to_f64().unwrap().sqrt();
        let root = TAU * parts.turn.0.to_f64().unwrap() / parts.turn.1.to_f64().unwrap();
        let angle = root + parts.primes.iter().map(|(chi, n)| gauss_angle(chi, *n)).sum::<f64>();
        assert!((re - size * angle.cos()).hypot(im - size * angle.sin()) < 1e-7, "{chi}");
    }
}

fn sum_of_roots(turns: impl Iterator<Item = f64>) -> (f64, f64) {
    turns.fold((0.0, 0.0), |(re, im), turn| (re + (TAU * turn).cos(), im + (TAU * turn).sin()))
}

fn gauss_angle(chi: &Character, n: usize) -> f64 {
    let p = chi.field().size().to_usize().unwrap();
    let e = chi.order().get();
    let k = ((p - 1) / e).into();
    let root = chi.generator()[0].modpow(&k, &p.into()).to_usize().unwrap();
    let roots: Vec<_> = powers(root, p).map(BigUint::from).collect();
    let index = |v: usize| {
        let power = BigUint::from(v).modpow(&k, &p.into());
        roots.iter().position(|root| *root == power).unwrap()
    };
    let (re, im) = sum_of_roots((1..p).map(|v| (n * index(v)) as f64 / e as f64 + v as f64 / p as f64));
    im.atan2(re)
}

#[test]
fn all_jacobi_sums_of_small_moduli_follow_the_definition() {
    for definition in (1..=36).chain([45, 49, 63, 81]).map(Definition::new) {
        for a in definition.units() {
            definition.units().for_each(|b| definition.check_jacobi_sum(a, b));
        }
    }
}

#[test]
fn scattered_jacobi_sums_of_larger_moduli_follow_the_definition() {
    for definition in [125, 243, 343, 625, 675, 729, 1155, 1331, 2187, 2197, 3375].map(Definition::new) {
        let units: Vec<_> = definition.units().collect();
        let pick = |n: u64| units[(n.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % units.len()];
        (0..24).for_each(|n| definition.check_jacobi_sum(pick(n * n), pick(n + 1000)));
    }
}

#[test]
fn the_generator_is_primitive_mod_the_square() {
    let root = BigUint::from(5u8).modpow(&(40486u32 / 31).into(), &40487u32.into()).to_usize().unwrap();
    Definition::new(40487).check_jacobi_sum(root, root * root % 40487);
}

#[test]
fn all_gauss_sums_of_small_moduli_follow_the_definition() {
    for definition in (1..=130).chain([216, 243, 256, 343, 360, 512, 675, 1331]).map(Definition::new) {
        definition.units().for_each(|a| definition.check_gauss_sum(a));
    }
}

#[test]
fn large_moduli_need_no_pass() {
    let size = |label: &str| {
        let chi: DirichletCharacter = label.parse().unwrap();
        let sum = chi.jacobi_sum(&chi).unwrap();
        (&sum * sum.conjugate()).to_integer().unwrap()
    };
    // This character has order 9 and conductor 27.
    assert_eq!(size("3^18.3^16+1"), jacobi::BigInt::from(3).pow(2 * 15 + 3));
    assert_eq!(size("4093^2.4094"), (4093 * 4093).into());
    // Order 3 needs no primitive root.
    let p = (BigUint::from(1u8) << 521u32) - 1u8;
    let root = BigUint::from(3u8).modpow(&(&p / 3u8), &p);
    assert_eq!(size(&format!("{p}.{root}")), p.into());
}

#[test]
fn factors_past_a_word_are_found() {
    let primes = [(3u64, 2), (65537, 3), (1_000_003, 1), (1_000_000_007, 1), ((1 << 61) - 1, 2)];
    let primes = primes.map(|(p, exponent)| (BigUint::from(p), exponent));
    let n: BigUint = primes.iter().map(|(p, exponent)| p.pow(*exponent)).product();
    assert_eq!(factor(&n), Ok(primes.into()));
}

#[test]
fn bad_labels_are_refused_with_their_cause() {
    for (label, kind, words) in [
        ("13", ErrorKind::Invalid, "a dot"),
        ("13.2.1", ErrorKind::Invalid, "a dot"),
        ("13.b", ErrorKind::Invalid, "a dot"),
        ("0.1", ErrorKind::Invalid, "at least 1"),
        ("15.6", ErrorKind::Invalid, "3 divides both"),
        ("13.15", ErrorKind::Invalid, "write 13.2"),
        ("13.-1", ErrorKind::Invalid, "write 13.12"),
        ("4099.2", ErrorKind::Limit, "4096"),
        ("2^31.1", ErrorKind::Limit, "2^30"),
        ("2^8192.1", ErrorKind::Limit, "8192 bits"),
        ("(2^521-1)*(2^607-1).1", ErrorKind::Limit, "cannot factor"),
    ] {
        let fault = label.parse::<DirichletCharacter>().unwrap_err();
        assert!(fault.kind() == kind && fault.to_string().contains(words), "{label}: {fault}");
    }
}
