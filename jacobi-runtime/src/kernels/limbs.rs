//! Montgomery's arithmetic mod N on arrays of LIMBS words, the lowest first, with R = 2^(64 LIMBS).
//!
//! Generated primality tests print this file too, so it uses only `core`. The caller keeps enough bits of R free that
//! a sum of elements fits, and that a sum of products ends below NR in size.

/// Twice as long as an element, and in two's complement.
pub(crate) type Product<const LIMBS: usize> = [[u64; LIMBS]; 2];

/// Adds factor * terms to a sum of the same length, and returns the carry.
#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [u64], factor: u64, terms: &[u64]) -> u64 {
    sum.iter_mut().zip(terms).fold(0, |carry, (limb, &term)| {
        let wide = u128::from(factor) * u128::from(term) + u128::from(*limb) + u128::from(carry);
        *limb = wide as u64;
        (wide >> 64) as u64
    })
}

/// An addition or a subtraction that takes in a carry and gives one out. The standard library has these from Rust 1.91.
macro_rules! carrying {
    ($x:ident.$operation:ident($y:expr), $carry:expr) => {{
        let (partial, first) = $x.$operation($y);
        let (result, second) = partial.$operation($carry.into());
        (result, first | second)
    }};
}

#[inline(always)]
fn add(sum: &mut [u64], term: &[u64]) {
    let mut carry = false;
    sum.iter_mut().zip(term).for_each(|(x, &y)| (*x, carry) = carrying!(x.overflowing_add(y), carry));
}

/// Returns whether the difference is negative.
#[inline(always)]
pub(crate) fn subtract(difference: &mut [u64], term: &[u64]) -> bool {
    let mut borrow = false;
    difference
        .iter_mut()
        .zip(term)
        .for_each(|(x, &y)| (*x, borrow) = carrying!(x.overflowing_sub(y), borrow));
    borrow
}

#[inline]
pub(crate) fn sum<const LIMBS: usize>(a: &[u64; LIMBS], b: &[u64; LIMBS]) -> [u64; LIMBS] {
    let mut sum = *a;
    add(&mut sum, b);
    sum
}

// These are called from hundreds of places in a kernel, which must still fit the cache.
#[inline(never)]
pub(crate) fn mul<const LIMBS: usize>(a: &[u64; LIMBS], b: &[u64; LIMBS]) -> Product<LIMBS> {
    let mut product = [[0; LIMBS]; 2];
    let limbs = product.as_flattened_mut();
    for (i, &factor) in a.iter().enumerate() {
        limbs[i + LIMBS] = add_multiple(&mut limbs[i..i + LIMBS], factor, b);
    }
    product
}

/// Each product off the diagonal is taken once and doubled.
#[inline(never)]
pub(crate) fn square<const LIMBS: usize>(a: &[u64; LIMBS]) -> Product<LIMBS> {
    let mut product = [[0; LIMBS]; 2];
    let limbs = product.as_flattened_mut();
    // A row of constant length becomes straight-line code.
    macro_rules! rows {
        ($($i:literal)*) => { $(if $i < LIMBS { rows!(@ $i); })* };
        (@ $i:expr) => { limbs[$i + LIMBS] = add_multiple(&mut limbs[2 * $i + 1..], a[..][$i], &a[$i + 1..]) };
    }
    rows!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    (16..LIMBS).for_each(|i| rows!(@ i));
    let (mut carry, mut top) = (false, 0);
    for (pair, &limb) in limbs.chunks_exact_mut(2).zip(a) {
        let below = u128::from(pair[0]) | (u128::from(pair[1]) << 64);
        let sum;
        let doubled = (below << 1) | top;
        (sum, carry) = carrying!(doubled.overflowing_add(u128::from(limb).pow(2)), carry);
        (pair[0], pair[1], top) = (sum as u64, (sum >> 64) as u64, below >> 127);
    }
    product
}

#[inline(never)]
pub(crate) fn add_product<const LIMBS: usize>(sum: &mut Product<LIMBS>, term: &Product<LIMBS>) {
    add(sum.as_flattened_mut(), term.as_flattened());
}

#[inline(never)]
pub(crate) fn sub_product<const LIMBS: usize>(sum: &mut Product<LIMBS>, term: &Product<LIMBS>) {
    subtract(sum.as_flattened_mut(), term.as_flattened());
}

/// (T + mN)/R for the m < R that makes it whole. That lies between -N and 2N. `inverse` is -1/N mod 2^64.
#[inline(never)]
pub(crate) fn reduce<const LIMBS: usize>(
    mut product: Product<LIMBS>,
    n: &[u64; LIMBS],
    inverse: u64,
) -> [u64; LIMBS] {
    let limbs = product.as_flattened_mut();
    for i in 0..LIMBS {
        // The limb that this clears keeps the carry until the end.
        let factor = limbs[i].wrapping_mul(inverse);
        limbs[i] = add_multiple(&mut limbs[i..i + LIMBS], factor, n);
    }
    let [carries, mut value] = product;
    add(&mut value, &carries);
    if value[LIMBS - 1] >> 63 == 1 || subtract(&mut value, n) {
        add(&mut value, n);
    }
    value
}
