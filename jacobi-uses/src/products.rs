//! Long products in Z[ζ], by a balanced tree of products of integers (Kronecker substitution).

use crate::error::{Result, refuse};
use jacobi::Progress;
use jacobi::integers::{is_probable_prime, least_primitive_root};
use jacobi::{BigInt, BigUint, Cyclotomic, Order};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// Integers of this many bits are multiplied between two reports of progress.
const PIECE_BITS: u64 = 1 << 20;
/// A product is checked mod a prime of about this size.
const CHECK_PRIME_FLOOR: u64 = 1 << 31;

/// The estimated time of a product whose absolute value has this many bits. It is above 0.
pub(crate) fn seconds(order: Order, bits: u64) -> f64 {
    let pieces = order.degree() as f64 * (bits + 1) as f64 / PIECE_BITS as f64;
    // The lower levels of the tree together take about half as long as the top, and packing doubles all.
    3.0 * jacobi_costs::RATES.product(PIECE_BITS as f64, PIECE_BITS as f64) * pieces.powf(3f64.log2())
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

/// Compares the two sides with ζ sent to a root of unity mod a prime below 2^32, whose products fit a word.
fn is_product(product: &Cyclotomic, factors: &[Cyclotomic]) -> bool {
    let e = product.order().get() as u64;
    let mut candidates = (CHECK_PRIME_FLOOR / e..).map(|k| k * e + 1);
    let prime = candidates.find(|&n| is_probable_prime(&n.into())).expect("the search has no end");
    let root = BigUint::from(least_primitive_root(prime)).modpow(&(prime / e).into(), &prime.into());
    let residue = |c: &BigInt| c.mod_floor(&prime.into()).to_u64().unwrap_or(0);
    let root = residue(&root.into());
    let image = |x: &Cyclotomic| x.coefficients().iter().rfold(0, |sum, c| (sum * root + residue(c)) % prime);
    factors.iter().fold(1, |running, factor| running * image(factor) % prime) == image(product)
}

fn tree(order: Order, factors: &[Cyclotomic], progress: Progress) -> Cyclotomic {
    match factors {
        [] => Cyclotomic::zeta(order, 0),
        [only] => only.clone(),
        _ => {
            let halves: [_; 2] = factors.split_at(factors.len() / 2).into();
            let [left, right] = halves.map(|half| tree(order, half, progress.part(1.0 / 6.0)));
            let product = convolve(left.coefficients(), right.coefficients(), progress.part(2.0 / 3.0));
            Cyclotomic::new(order, product)
        }
    }
}

/// The product of two polynomials of one length.
fn convolve(a: &[BigInt], b: &[BigInt], progress: Progress) -> Vec<BigInt> {
    let bits = |x: &[BigInt]| x.iter().map(BigInt::bits).max().unwrap_or(0);
    // A coefficient of the product is below 2^bound in size, so a slot also has room for its sign.
    let bound = bits(a) + bits(b) + u64::from(a.len().ilog2()) + 1;
    let slot = bound as usize / 8 + 1;
    let length = 2 * a.len() - 1;
    // Adding half a slot to each coefficient makes them all positive.
    let half = BigInt::from(1) << (8 * slot - 1);
    let lifted = multiply(&pack(a, slot), &pack(b, slot), progress) + pack(&vec![half.clone(); length], slot);
    let mut bytes = lifted.magnitude().to_bytes_le();
    bytes.resize(length * slot, 0);
    bytes.chunks(slot).map(|digits| BigInt::from(BigUint::from_bytes_le(digits)) - &half).collect()
}

/// The value of a polynomial at 256^slot, which is above the size of its coefficients.
fn pack(coefficients: &[BigInt], slot: usize) -> BigInt {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * slot]);
    for (at, c) in coefficients.iter().enumerate() {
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
