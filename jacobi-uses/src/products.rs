//! Long products in Z[ζ], by a balanced tree of products of integers (Kronecker substitution).

use crate::error::{Result, refuse};
use jacobi::Progress;
use jacobi::integers::{is_word_prime, least_primitive_root};
use jacobi::{BigInt, BigUint, Cyclotomic, Order};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// Integers of this many bits are multiplied between two reports of progress.
const PIECE_BITS: u64 = 1 << 20;
/// A product is checked mod a prime of about this size.
const CHECK_PRIME_FLOOR: u64 = 1 << 31;

/// The estimated time of a product whose absolute value has this many bits. It is above 0.
pub(crate) fn seconds(order: Order, bits: u64) -> f64 {
    let pieces = order.degree() as f64 * (bits + 1) as f64 / 2.0 / PIECE_BITS as f64;
    // The top of the tree takes two products of this length, its lower levels add half as much, and packing doubles all.
    6.0 * jacobi_costs::RATES.product(PIECE_BITS as f64, PIECE_BITS as f64) * pieces.powf(3f64.log2())
}

/// The product of the scale and the factors, which have this order. It is checked mod a prime.
pub(crate) fn product(
    order: Order,
    scale: &BigInt,
    factors: &[Cyclotomic],
    progress: Progress,
) -> Result<Cyclotomic> {
    let product = tree(order, factors, progress);
    if factors.len() > 1 && !is_product(&product, factors) {
        refuse!(Unverified, "a product of sums failed its check mod a prime: report this bug");
    }
    Ok(Cyclotomic::new(order, product.coefficients().iter().map(|c| c * scale)))
}

/// Sends ζ to a root of unity mod a prime below 2^32, whose products fit a word.
pub(crate) struct Reduction {
    prime: u64,
    root: u64,
}

impl Reduction {
    pub fn new(order: Order) -> Self {
        let e = order.get() as u64;
        let mut candidates = (CHECK_PRIME_FLOOR / e..).map(|k| k * e + 1);
        let prime = candidates.find(|&n| is_word_prime(n)).expect("the search has no end");
        let root = BigUint::from(least_primitive_root(prime)).modpow(&(prime / e).into(), &prime.into());
        Self { prime, root: root.to_u64().unwrap_or(0) }
    }

    pub fn residue(&self, n: &BigInt) -> u64 {
        n.mod_floor(&self.prime.into()).to_u64().unwrap_or(0)
    }

    /// The image of the product of these factors.
    pub fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Cyclotomic>) -> u64 {
        let step = |sum, c| (sum * self.root + self.residue(c)) % self.prime;
        factors
            .into_iter()
            .fold(1, |running, x| running * x.coefficients().iter().rfold(0, step) % self.prime)
    }
}

fn is_product(product: &Cyclotomic, factors: &[Cyclotomic]) -> bool {
    let check = Reduction::new(product.order());
    check.product(factors) == check.product([product])
}

fn tree(order: Order, factors: &[Cyclotomic], progress: Progress) -> Cyclotomic {
    match factors {
        [] => Cyclotomic::zeta(order, 0),
        [only] => only.clone(),
        _ => {
            let halves: [_; 2] = factors.split_at(factors.len() / 2).into();
            let [left, right] = halves.map(|half| tree(order, half, progress.part(1.0 / 6.0)));
            times(&left, &right, progress.part(2.0 / 3.0))
        }
    }
}

/// The bits of the largest coefficient.
pub(crate) fn height(x: &Cyclotomic) -> u64 {
    x.coefficients().iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The product of two numbers of one order.
pub(crate) fn times(a: &Cyclotomic, b: &Cyclotomic, progress: Progress) -> Cyclotomic {
    // A coefficient of the product is below 2^bound in size, so a slot also has room for its sign.
    let (order, bound) = (a.order(), height(a) + height(b) + u64::from(a.order().degree().ilog2()) + 1);
    let (a, b) = (a.coefficients(), b.coefficients());
    let slot = bound as usize / 8 + 1;
    // The values at ±√(256^slot) are half as long as that at 256^slot, and give its even and its odd terms.
    let [a, b] = [a, b].map(|x| {
        let [even, odd] =
            [0, 1].map(|first| pack(x.iter().skip(first).step_by(2), slot) << (4 * slot * first));
        [&even + &odd, even - odd]
    });
    let [plus, minus] = [0, 1].map(|sign| multiply(&a[sign], &b[sign], progress.part(0.5)));
    // Adding half a slot to each coefficient makes them all positive.
    let half = BigInt::from(1) << (8 * slot - 1);
    let lift = pack(std::iter::repeat_n(&half, order.degree()), slot);
    let packed = [(&plus + &minus) >> 1u8, (plus - minus) >> (4 * slot + 1)].map(|terms| {
        let mut bytes = (terms + &lift).magnitude().to_bytes_le();
        bytes.resize(order.degree() * slot, 0);
        bytes
    });
    let digits = (0..2 * order.degree() - 1).map(|t| &packed[t % 2][t / 2 * slot..][..slot]);
    Cyclotomic::new(order, digits.map(|digits| BigInt::from(BigUint::from_bytes_le(digits)) - &half))
}

/// The value of a polynomial at 256^slot, which is above the size of its coefficients.
fn pack<'a>(coefficients: impl ExactSizeIterator<Item = &'a BigInt>, slot: usize) -> BigInt {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * slot]);
    for (at, c) in coefficients.enumerate() {
        let digits = c.magnitude().to_bytes_le();
        by_sign[usize::from(c.is_negative())][at * slot..][..digits.len()].copy_from_slice(&digits);
    }
    let [positive, negative] = by_sign.map(|bytes| BigInt::from(BigUint::from_bytes_le(&bytes)));
    positive - negative
}

/// Splits by Karatsuba's method until the pieces are short enough to report between.
fn multiply(a: &BigInt, b: &BigInt, progress: Progress) -> BigInt {
    let bits = a.bits().max(b.bits());
    if bits <= PIECE_BITS {
        progress.advance(1.0);
        return a * b;
    }
    let shift = bits / 2;
    let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|x| {
        let high = x >> shift;
        let low = x - (&high << shift);
        (high, low)
    });
    let third = progress.part(1.0 / 3.0);
    let high = multiply(&a_high, &b_high, third);
    let low = multiply(&a_low, &b_low, third);
    let middle = multiply(&(a_high + a_low), &(b_high + b_low), third) - &high - &low;
    (((high << shift) + middle) << shift) + low
}

#[test]
fn the_tree_equals_the_plain_product() {
    for (e, bits) in [(2, 0), (5, 7), (12, 64), (105, 300), (7, 100_000)] {
        let order = Order::new(e).unwrap();
        let coefficient = |n: usize| ((BigInt::from(1) << bits) - n % 2) * [1, -1, -1, 0, 1][n * n / 3 % 5];
        let factor = |at: usize| Cyclotomic::new(order, (at..at + order.degree()).map(coefficient));
        let factors = [0, 2, 7].map(factor);
        let plain = factors.iter().fold(Cyclotomic::new(order, [-3]), |product, factor| product * factor);
        assert!(product(order, &(-3).into(), &factors, Progress::SILENT).unwrap() == plain, "{e}");
        assert!(!is_product(
            &(tree(order, &factors, Progress::SILENT) + Cyclotomic::zeta(order, 1)),
            &factors
        ));
    }
}
