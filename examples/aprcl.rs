//! A complete primality prover on generated ring arithmetic. It runs Cohen and Lenstra's test (APR-CL) on an
//! integer N, as far as the parameter `T` reaches.
//!
//!     cargo run --release --example aprcl -- 170141183460469231731687303715884105727
//!
//! The test takes an integer t, and an s > √N that is made of primes q with q − 1 dividing t. Each prime p of
//! q − 1 gives a pair (p,q), whose order e is the full power of p in q − 1. If every pair passes its
//! congruence, and the condition L_p holds for each prime p of t, then each divisor of N is N^i mod s for
//! some i < t. The module `jacobi_primality::steps` defines the congruences and the conditions.

use jacobi::integers::{
    divisors, inverse, is_word_prime, prime_divisors, prime_part, totient, word_divisors,
};
use jacobi::kernels::{CyclotomicRing, Modulus, Ring};
use jacobi::{BigUint, Character, Convention, Cyclotomic, ErrorKind, Field};
use jacobi_primality::steps::{Plan, checked_final_division};
use jacobi_primality::{Error, VectorRing, VectorWork, in_lanes};

/// Each proof takes an even divisor t of this. A smaller t has fewer primes q, but a shorter last step.
const T: u64 = 720_720;

/// Prints a kernel for each order, and refuses to compile unless those are all that T needs.
macro_rules! kernels {
    ($($order:tt $module:ident),*) => {
        jacobi::jacobi_ring!(order = [$($order),*]);

        const ORDERS: &[usize] = &[$($module::ORDER),*];

        /// The ring of an order, on its kernel.
        fn ring_of<R: Ring>(e: usize, ring: R) -> CyclotomicRing<R> {
            match e {
                $($module::ORDER => CyclotomicRing::with_kernel::<$module::Kernel>(ring),)*
                _ => unreachable!("the assertion on T excludes the order {e}"),
            }
        }

        const _: () = {
            // Each power of a prime takes that prime out of T once. An extra pair may have the order 4.
            let (mut rest, mut p) = (if T.is_multiple_of(4) { T } else { 2 * T }, 2);
            while rest > 1 {
                let e = prime_part(rest, p);
                assert!(e == 1 $(|| e == $order)*, "each prime power that divides T needs a kernel");
                if e > 1 { rest /= p } else { p += 1 }
            }
            assert!(rest == 1 && T.is_multiple_of(2), "T must be even and above 0");
        };
    };
}
kernels!(2 ring2, 3 ring3, 4 ring4, 5 ring5, 7 ring7, 8 ring8, 9 ring9, 11 ring11, 13 ring13, 16 ring16);

/// The order of the pair (p,q).
fn order(p: usize, q: usize) -> usize {
    prime_part(q as u64 - 1, p as u64) as usize
}

struct Parameters {
    t: usize,
    s: BigUint,
    primes: Vec<usize>,
}

/// About the squarings mod N that a congruence of this order takes for each bit of N.
fn squarings(e: usize) -> f64 {
    (totient(e) as f64).powf(1.6) + 2.0 * totient(e) as f64
}

/// The cheapest primes q for this t, if they give an s above the root of N, with the cost of the whole proof.
fn take_primes(t: usize, root: &BigUint) -> Option<(f64, Parameters)> {
    let orders = |q: usize| prime_divisors(q - 1).map(move |p| order(p, q));
    let mut all: Vec<_> = word_divisors(t as u64)
        .into_iter()
        .map(|d| d + 1)
        .filter(|&q| is_word_prime(q))
        .map(|q| q as usize)
        .collect();
    all.sort_by_cached_key(|&q| (1000.0 * orders(q).map(squarings).sum::<f64>() / (q as f64).ln()) as u64);
    let mut chosen = Parameters { t, s: 2u8.into(), primes: Vec::new() };
    while chosen.s <= *root {
        let q = *all.get(chosen.primes.len())?;
        chosen.s *= q as u64 * prime_part(t as u64, q as u64);
        chosen.primes.push(q);
    }
    // Four lanes take as long as one, and a squaring of 700 bits takes as long as one step of the final division.
    let batches =
        |e| chosen.primes.iter().flat_map(|&q| orders(q)).filter(|&order| order == e).count().div_ceil(4);
    let bits = 2.0 * root.bits() as f64;
    let congruences: f64 = ORDERS.iter().map(|&e| batches(e) as f64 * squarings(e)).sum();
    Some((t as f64 + congruences * bits * (bits / 700.0).powf(1.6), chosen))
}

/// The elements J and F of a pair of order e, from one-minus Jacobi sums. Write N = ue + r. For a prime N,
/// the product S below is a root of unity ζ^h mod N.
///
/// - At orders 2 and 4, S is J^u F.
/// - Otherwise S is J^(uΘ + α) F, where Θ = Σ x σ_x⁻¹ and α = Σ ⌊rx/e⌋ σ_x⁻¹ over the x < e in a set X. For odd
///   p, X holds the units, and for p = 2 the x ≡ 1, 3 mod 8.
fn sums(q: usize, e: usize, r: usize) -> Result<[Cyclotomic; 2], Error> {
    let chi = Character::new(&Field::new(q)?, e)?;
    let sum = |i, j| chi.jacobi_sum_pair(i, j, Convention::OneMinus);
    let one = Cyclotomic::zeta(chi.order(), 0);
    Ok(match e {
        2 => [-&one * q, one],
        4 => [sum(1, 1)?.pow(2) * q, if r == 3 { sum(1, 1)?.pow(2) } else { one }],
        _ if e % 2 == 1 => [sum(1, 1)?, one],
        _ => [sum(1, 1)? * sum(2, 1)?, if r % 8 > 3 { sum(3 * e / 8, e / 8)?.pow(2) } else { one }],
    })
}

/// N, an order e, and primes q of that order. They share their exponents, so each takes one vector lane.
struct Congruences<'a>(&'a BigUint, usize, &'a [usize]);

impl VectorWork for Congruences<'_> {
    /// The h of each prime q, or `None` where S is no root of unity.
    type Output = Result<Vec<Option<usize>>, Error>;

    fn run<R: VectorRing>(self, lanes: R) -> Self::Output {
        let Self(n, e, primes) = self;
        let r = usize::try_from(n % e).expect("a remainder is small");
        let (ring, plain) = (ring_of(e, lanes), ring_of(e, Modulus::new(n.clone())?));
        let mut roots = Vec::new();
        for batch in primes.chunks(lanes.width()) {
            let sums = batch.iter().map(|&q| sums(q, e, r)).collect::<Result<Vec<_>, _>>()?;
            let load = |which: usize| {
                let column =
                    |t: usize| Vec::from_iter(sums.iter().map(|pair| pair[which].coefficients()[t].clone()));
                ring.residue(&Vec::from_iter((0..totient(e)).map(|t| lanes.load(&column(t)))))
            };
            let (base, mut theta, mut alpha) = (load(0), load(0), load(1));
            if e != 2 && e != 4 {
                // Θ and α are sums of the tails Σ σ_y⁻¹ over y ≥ x: Θ of all, and α of those where ⌊rx/e⌋ steps.
                let mut tail = ring.one();
                theta = ring.one();
                for x in (1..e).rev() {
                    if let Some(y) = inverse(x, e).filter(|_| e % 2 == 1 || x % 8 <= 3) {
                        tail = ring.mul(&tail, &ring.galois(&base, y)?);
                    }
                    theta = ring.mul(&theta, &tail);
                    if r * x % e < r {
                        alpha = ring.mul(&alpha, &tail);
                    }
                }
            }
            let product = ring.mul(&ring.pow(&theta, &(n / e)), &alpha);
            let columns = Vec::from_iter(product.coefficients().iter().map(|c| lanes.store(c)));
            let lane =
                |at: usize| plain.residue(&Vec::from_iter(columns.iter().map(|column| column[at].clone())));
            roots.extend((0..batch.len()).map(|at| plain.root_of_unity(&lane(at))));
        }
        Ok(roots)
    }
}

/// Whether the pair establishes L_p, given the root ζ^h of its congruence.
fn establishes(n: &BigUint, p: usize, q: usize, h: usize) -> bool {
    !h.is_multiple_of(p)
        && match order(p, q) {
            _ if p > 2 => true,
            2 => !n.bit(1),
            _ => BigUint::from(q).modpow(&(n >> 1), n) + 1u8 == *n,
        }
}

/// Whether N^exponent ≡ 1 mod m.
fn is_one(n: &BigUint, exponent: usize, m: usize) -> bool {
    n.modpow(&exponent.into(), &m.into()) == 1u8.into()
}

/// Whether every congruence and every condition L_p holds.
fn passes(n: &BigUint, chosen: &Parameters) -> Result<bool, Error> {
    for p in prime_divisors(chosen.t) {
        let mut holds = p > 2 && !is_one(n, p - 1, p * p);
        for e in divisors(prime_part(chosen.t as u64, p as u64) as usize).skip(1) {
            let primes = Vec::from_iter(chosen.primes.iter().copied().filter(|q| order(p, *q) == e));
            for (&q, root) in primes.iter().zip(in_lanes(n, 8, Congruences(n, e, &primes))??) {
                let Some(h) = root else { return Ok(false) };
                holds = holds || establishes(n, p, q, h);
            }
        }
        if holds {
            continue;
        }
        // One more prime q decides, mod which N is not a p-th power. For a prime N, that pair establishes
        // L_p.
        let e = if p == 2 && n.bit(1) { 4 } else { p };
        let suits = |&q: &usize| order(p, q) == e && is_word_prime(q as u64) && !is_one(n, (q - 1) / p, q);
        let q = (e + 1..).step_by(e).find(suits).expect("N is no p-th power");
        if n % q == BigUint::ZERO {
            return Ok(*n == q.into());
        }
        if !in_lanes(n, 8, Congruences(n, e, &[q]))??[0].is_some_and(|h| establishes(n, p, q, h)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The cheapest parameters that reach N, among the t that have more divisors than any smaller one.
fn choose(n: &BigUint, multiple: u64) -> Option<Parameters> {
    let (root, mut most) = (n.sqrt(), 0);
    let is_rich = |&t: &u64| {
        let (count, before) = (word_divisors(t).len(), most);
        most = most.max(count);
        t.is_multiple_of(2) && count > before || t == multiple
    };
    let choices =
        word_divisors(multiple).into_iter().filter(is_rich).filter_map(|t| take_primes(t as usize, &root));
    choices.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, chosen)| chosen)
}

fn is_prime(n: &BigUint) -> Result<bool, Error> {
    let Some(chosen) = choose(n, T) else {
        let enough =
            [24_504_480, 1_396_755_360, 48_886_437_600].into_iter().find(|&t| choose(n, t).is_some());
        let fix = enough.map_or("no T of this example's list reaches it".into(), |t| format!("set T to {t}"));
        return Err(
            jacobi::Error::new(ErrorKind::Limit, format!("N is past the reach of T = {T}: {fix}")).into()
        );
    };
    // The congruences need N prime to t and s.
    if let Some(prime) =
        prime_divisors(chosen.t).chain(chosen.primes.clone()).find(|&q| n % q == BigUint::ZERO)
    {
        return Ok(*n == prime.into());
    }
    // The search for an extra prime q ends only if N is not a p-th power.
    if prime_divisors(chosen.t).any(|p| n.nth_root(p as u32).pow(p as u32) == *n) {
        return Ok(false);
    }
    // The library checks that this t and s prove anything.
    let plan = Plan::new(n, chosen.t as u64, chosen.s.clone())?;
    Ok(passes(n, &chosen)? && checked_final_division(n, &plan)?.is_none())
}

fn main() -> Result<(), Error> {
    let text = std::env::args().nth(1).unwrap_or_default();
    let Some(n) = text.parse::<BigUint>().ok().filter(|n| n.bits() > 1) else {
        const FIX: &str = "give one integer N of 2 or more, in decimal digits";
        return Err(jacobi::Error::new(ErrorKind::Invalid, FIX).into());
    };
    println!("{}", if is_prime(&n)? { "prime" } else { "composite" });
    Ok(())
}

#[cfg(test)]
#[path = "../tests/common/primality.rs"]
mod cases;

#[test]
fn the_verdicts_are_those_of_the_prover() {
    for (n, expected) in cases::verdicts(30) {
        assert_eq!(is_prime(&n).unwrap(), expected, "{n}");
    }
}

#[test]
fn a_number_past_the_reach_gets_no_verdict() {
    let error = is_prime(&(BigUint::from(10u8).pow(499) + 153u8)).unwrap_err().to_string();
    assert_eq!(error, "N is past the reach of T = 720720: set T to 24504480");
}
