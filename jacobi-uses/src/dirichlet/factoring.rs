//! Factoring with a fixed effort, so that the same number is always taken or always refused.

use jacobi::BigUint;
use jacobi::Progress;
use jacobi::integers::{is_probable_prime, word_prime_divisors};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::BTreeMap;

const TRIAL_LIMIT: u32 = 1 << 16;
/// The effort of Pollard's method for one number. A step on w words costs `STEP_EFFORT` + w², so a
/// number of two words gets about 2^21 steps, which find factors of up to about 12 digits.
const EFFORT: u64 = 1 << 27;
const STEP_EFFORT: u64 = 60;
/// So many steps share a greatest common divisor.
const BATCH: u64 = 128;

/// The primes of n ≥ 1 with their exponents, or else a composite factor that would not split.
pub(super) fn factor(n: &BigUint) -> Result<BTreeMap<BigUint, u32>, BigUint> {
    let mut primes = BTreeMap::new();
    let mut rest = n.clone();
    let mut remove = |rest: &mut BigUint, p: BigUint| {
        while (&*rest % &p).is_zero() {
            *rest /= &p;
            *primes.entry(p.clone()).or_insert(0) += 1;
        }
    };
    for divisor in 2..TRIAL_LIMIT {
        if rest.to_u64().is_some() {
            break;
        }
        if (&rest % divisor).is_zero() {
            remove(&mut rest, divisor.into());
        }
    }
    let mut effort = EFFORT;
    Progress::run(None, |progress| {
        while !rest.is_one() {
            for p in some_primes(rest.clone(), &mut effort, progress)? {
                remove(&mut rest, p);
            }
        }
        Ok::<_, BigUint>(())
    })?;
    Ok(primes)
}

/// At least one prime of n > 1.
fn some_primes(mut n: BigUint, effort: &mut u64, progress: Progress) -> Result<Vec<BigUint>, BigUint> {
    loop {
        progress.advance(0.0);
        if let Some(word) = n.to_u64() {
            return Ok(word_prime_divisors(word).into_iter().map(Into::into).collect());
        }
        if is_probable_prime(&n) {
            return Ok(vec![n]);
        }
        let root = Some(n.sqrt()).filter(|root| root * root == n);
        n = root.or_else(|| split(&n, effort, progress)).ok_or(n)?;
    }
}

/// A proper divisor of a composite n, by Pollard's rho method with Brent's search for a cycle.
fn split(n: &BigUint, effort: &mut u64, progress: Progress) -> Option<BigUint> {
    let batch_effort = BATCH * (STEP_EFFORT + n.bits().div_ceil(64).pow(2));
    for constant in 1u32.. {
        let step = |x: &BigUint| (x * x + constant) % n;
        let mut x = BigUint::from(2u8);
        let mut anchor = x.clone();
        for batch in 1u64.. {
            *effort = effort.checked_sub(batch_effort)?;
            progress.advance(0.0);
            if batch.is_power_of_two() {
                anchor = x.clone();
            }
            let mut gaps = Vec::new();
            for _ in 0..BATCH {
                x = step(&x);
                gaps.push(n + &x - &anchor);
            }
            if gaps.iter().fold(BigUint::one(), |product, gap| product * gap % n).gcd(n).is_one() {
                continue;
            }
            match gaps.iter().map(|gap| gap.gcd(n)).find(|divisor| !divisor.is_one()) {
                Some(divisor) if divisor != *n => return Some(divisor),
                // The walk closed mod every prime at once.
                _ => break,
            }
        }
    }
    None
}
