//! The parameters t and s of a proof, and the conditions under which they prove anything.

use super::invalid;
use crate::conditions;
use crate::error::{Error, check_size};
use crate::parameters::given::primes_of;
use jacobi::BigUint;
use jacobi::integers::{is_word_prime, prime_part, word_divisors};
use num_traits::{One, Zero};

/// The final division takes t steps, which beyond this many bits is hours.
const MAX_T_BITS: u32 = 40;

/// The parameters of the proof for one integer N. The [module's page](super) explains them.
///
/// [`Prover::plan`](crate::Prover::plan) chooses fast ones, and [`new`](Self::new) takes yours.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// A multiple of q − 1 for each prime q that divides s.
    pub t: u64,
    /// A modulus above √N. The prover's own is above 2√N.
    pub s: BigUint,
    /// Each pair of primes (p,q) with q dividing s and p dividing q − 1, by ascending q.
    pub pairs: Vec<(u64, u64)>,
}

impl Plan {
    /// Makes the plan with your own t and s, and checks all that the proof of N needs of them:
    ///
    /// - t is even and at most 2^40, has no prime above 37, and has no prime power above 64.
    /// - s divides 2 Π q^(v + 1), over the primes q with q − 1 dividing t, where q^v exactly divides t.
    /// - s is above √N.
    /// - N is prime to t and s, and is not a p-th power for a prime p of t.
    ///
    /// ```
    /// use jacobi_primality::steps::Plan;
    /// let n = 1_000_003u32.into();
    /// assert_eq!(Plan::new(&n, 12, (16 * 9 * 7u32).into())?.pairs, [(2, 3), (2, 7), (3, 7)]);
    /// assert!(Plan::new(&n, 12, (16 * 9 * 5u32).into()).is_err()); // 720² is below N
    /// # Ok::<(), jacobi_primality::Error>(())
    /// ```
    pub fn new(n: &BigUint, t: u64, s: BigUint) -> Result<Self, Error> {
        check_size(n)?;
        let primes = primes_of(t, MAX_T_BITS)?;
        if s <= n.sqrt() {
            return Err(invalid(
                "s is not above √N: multiply it by more primes q, or choose a larger t".into(),
            ));
        }
        let mut rest = s.clone();
        let mut conductors = Vec::new();
        for q in word_divisors(t).into_iter().map(|divisor| divisor + 1).filter(|&q| is_word_prime(q)) {
            conductors.extend((&rest % q).is_zero().then_some(q));
            for _ in 0..prime_part(t, q).ilog(q) + if q == 2 { 2 } else { 1 } {
                if (&rest % q).is_zero() {
                    rest /= q;
                }
            }
        }
        if !rest.is_one() {
            return Err(invalid(format!(
                "s has the factor {}, which t = {t} does not allow: q − 1 must divide t for each prime q of s, and s may \
                 hold an odd q once more than t does, and 2 twice more",
                jacobi::expression::brief(rest)
            )));
        }
        if let Some(prime) = primes.iter().chain(&conductors).find(|&&q| conditions::divides(n, q).is_some())
        {
            return Err(invalid(format!("{prime} divides N, which decides N without a plan")));
        }
        if let Some(p) = primes.iter().find(|&&p| n.nth_root(p as u32).pow(p as u32) == *n) {
            return Err(invalid(format!(
                "N is a power with the exponent {p}, so it is composite and needs no plan"
            )));
        }
        let pairs_of =
            |q: u64| primes.iter().filter(move |&&p| (q - 1).is_multiple_of(p)).map(move |&p| (p, q));
        Ok(Self { t, s, pairs: conductors.into_iter().flat_map(pairs_of).collect() })
    }

    /// Fails unless the plan, whose fields may have been changed, has all that [`new`](Self::new) checks and lists.
    pub(super) fn check(&self, n: &BigUint) -> Result<(), Error> {
        match Self::new(n, self.t, self.s.clone())?.pairs.into_iter().find(|pair| !self.pairs.contains(pair))
        {
            Some((p, q)) => {
                Err(invalid(format!("the plan lacks the pair ({p},{q}) of its s: make it with `Plan::new`")))
            }
            None => Ok(()),
        }
    }
}
