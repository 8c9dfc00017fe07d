//! What the templates of the whole primality test are given, beyond its tables. All that depends on t is found here.

use super::values::{list, object, value};
use super::words;
use jacobi_runtime::BigUint;
use jacobi_runtime::integers::{is_word_prime, prime_part, word_divisors, word_prime_divisors};
use tera::{Context, Value};

/// Values of t with many primes q for their size. The last is near the limit of the generator.
const GOOD_CHOICES: [u64; 12] = [
    60,
    840,
    5040,
    55440,
    720_720,
    4_324_320,
    24_504_480,
    73_513_440,
    367_567_200,
    1_396_755_360,
    6_983_776_800,
    48_886_437_600,
];
/// An extra prime q is sought below 2 to this power. Its sum then takes at most some seconds.
const EXTRA_BITS: u32 = 26;
/// The bits above N that the arithmetic mod N keeps free.
const HEADROOM_BITS: u64 = 24;
/// The arithmetic of Rust is compiled once for each of these lengths that its t reaches, in words. They include those
/// of 100, 200 and 300 digits.
const SIZES: [u64; 20] = [2, 4, 6, 8, 11, 13, 16, 21, 27, 35, 45, 54, 65, 78, 93, 111, 133, 160, 192, 230];
/// The most elements of a ring, and the most integers of full length, that the Rust holds on its stack. Both are
/// measured in a debug build, and have a margin.
const STACK_ELEMENTS: u64 = 80;
const STACK_INTEGERS: u64 = 64;
/// Logarithms to the base 2 are in whole units of 1 over this, so that every machine makes the same choices.
const BIT: u64 = 64;

/// The name and the description of each step, and whether it checks pairs.
const STEPS: [(&str, &str, bool); 7] = [
    (
        "choose_plan",
        "Before step 1: chooses t, and takes the cheapest primes q until s is above the square root of N.",
        false,
    ),
    ("check_coprime", "Step 1: N must be prime to t and s, unless it is one of their primes.", false),
    (
        "check_power",
        "Before step 5: N must be no p-th power for a prime p of t, or the search for an extra prime would fail.",
        false,
    ),
    ("start_conditions", "Step 2: L_p holds at once if p is odd, and N^(p-1) is not 1 mod p^2.", false),
    (
        "check_congruences",
        "Steps 3 and 4: checks the congruence of each pair of s, and notes each L_p that a pair establishes.",
        true,
    ),
    (
        "finish_conditions",
        "Step 5: decides each open L_p by one pair with N no p-th power mod q, which establishes it if N is prime.",
        true,
    ),
    (
        "final_division",
        "Step 6: checks that s is above the square root of N, and tries each N^i mod s with i < t as a divisor.",
        false,
    ),
];

/// The name in C, the name in Rust and the message of each reason why there is no verdict.
fn reasons(t: u64, digits: usize) -> Vec<Value> {
    let too_large =
        format!("N is past the reach of t = {t}, which is {digits} digits: generate the test for a larger t");
    let reasons = [
        ("NOT_DECIMAL", "NotDecimal", "N is not written in decimal digits alone"),
        ("TOO_SMALL", "TooSmall", "a number below 2 is neither prime nor composite"),
        ("TOO_LARGE", "TooLarge", &too_large),
        (
            "UNSOUND_PLAN",
            "UnsoundPlan",
            "a step of your own left a plan that proves nothing: t must be an even divisor of T, each q - 1 must divide t, s must be above the square root of N, a factor of your own must be at most N and divide N^t - 1, and N must be odd",
        ),
        (
            "NO_EXTRA_PRIME",
            "NoExtraPrime",
            "no extra prime q was found to decide a condition L_p: use `jacobi prove`",
        ),
    ];
    list(reasons, |(c, rust, message)| object! { constant: c, variant: rust, message: message })
}

/// The primes q with q − 1 dividing t.
pub(super) fn primes(t: u64) -> Vec<u64> {
    word_divisors(t).into_iter().map(|divisor| divisor + 1).filter(|&q| is_word_prime(q)).collect()
}

/// The largest s of this t.
pub(super) fn modulus(t: u64) -> BigUint {
    primes(t).into_iter().map(|q| q * prime_part(t, q)).chain([2]).map(BigUint::from).product()
}

/// The logarithm of q, rounded up.
pub(super) fn logarithm(q: u64) -> u64 {
    BigUint::from(q).pow(BIT as u32).bits()
}

/// The cheapest even divisor of t for each size of the square root of N, as rows (most bits, divisor). `primes` holds
/// each q with its squarings for a bit of N, the cheapest first. A residue of the final division costs about one.
fn choices(t: u64, primes: &[(u64, u64)]) -> Vec<(u64, u64)> {
    let logarithms: Vec<_> = primes.iter().map(|&(q, _)| logarithm(q) - 1).collect();
    // The cost and the divisor for each number of bits.
    let mut best: Vec<(u64, u64)> = Vec::new();
    for divisor in word_divisors(t).into_iter().filter(|divisor| divisor % 2 == 0) {
        let (mut size, mut squarings, mut bits) = (BIT, 0, 0);
        for (&(q, cost), logarithm) in
            primes.iter().zip(&logarithms).filter(|((q, _), _)| divisor % (q - 1) == 0)
        {
            size += logarithm * u64::from(1 + prime_part(divisor, q).ilog(q));
            squarings += cost;
            while bits * BIT <= size {
                let choice = (2 * bits * squarings + divisor, divisor);
                match best.get_mut(bits as usize) {
                    Some(known) => *known = choice.min(*known),
                    None => best.push(choice),
                }
                bits += 1;
            }
        }
    }
    let rows: Vec<_> = (0..).zip(best).map(|(bits, (_, divisor))| (bits, divisor)).collect();
    rows.chunk_by(|a, b| a.1 == b.1).map(|run| run[run.len() - 1]).collect()
}

/// A bound on the stack of the Rust, as a number of bytes and a further number for each digit of N.
///
/// The stack holds elements of the ring of the largest degree, and some integers of the full `capacity` in bits.
fn stack(degree: u64, capacity: u64) -> Value {
    // A digit takes 0.416 bytes, and the next of the sizes is at most 1.2 times as long, plus 4 words.
    let per_digit = STACK_ELEMENTS * degree / 2;
    let base = STACK_ELEMENTS * degree * 32 + STACK_INTEGERS * capacity / 6 + (32 << 10);
    object! { base: base.next_multiple_of(1000), per_digit: per_digit }
}

/// Adds what the whole test needs. `primes` is as for [`choices`], and `degree` is the largest degree of a ring.
pub(super) fn add(context: &mut Context, t: u64, primes: &[(u64, u64)], degree: usize) {
    let square = modulus(t).pow(2);
    // The Rust has room for a plan with s above the cube root of N.
    let cube = modulus(t).pow(3);
    let [usual, longest] = [&square, &cube].map(|n| (n.bits() + HEADROOM_BITS).div_ceil(64));
    let mut sizes: Vec<_> = SIZES.into_iter().filter(|&size| size < usual).chain([usual, longest]).collect();
    sizes.dedup();
    let digits = square.to_string().len() - 1;
    for (key, value) in [
        ("has_order_four", value(&t.is_multiple_of(4))),
        ("max_bits", value(&square.bits())),
        ("capacity_bits", value(&cube.bits())),
        ("capacity_digits", value(&cube.to_string().len())),
        ("stack", stack(degree as u64, cube.bits())),
        ("conditions", value(&word_prime_divisors(t))),
        ("choices", value(&choices(t, primes))),
        ("reaches", value(&GOOD_CHOICES.map(|t| (modulus(t).pow(2).bits() - 1, t)))),
        ("extra_bits", value(&EXTRA_BITS)),
        ("headroom_bits", value(&HEADROOM_BITS)),
        ("sizes", value(&sizes)),
        (
            "steps",
            value(&list(
                STEPS,
                |(name, doc, has_pairs)| object! { name: name, doc: doc, has_pairs: has_pairs },
            )),
        ),
        ("reasons", value(&reasons(t, digits))),
        ("modules", value(&words::modules(&["limbs"], 8))),
    ] {
        context.insert_value(key, value);
    }
}
