//! Powers by sliding windows.

use alloc::vec;
use num_bigint::BigUint;

/// a · b, or a² without b.
type Multiply<'a, T> = &'a dyn Fn(&T, Option<&T>) -> T;

/// a^n, or `None` for n = 0.
pub(super) fn power<T: Clone>(a: &T, n: &BigUint, multiply: Multiply<T>) -> Option<T> {
    // A width w costs 2^(w−1) products for its table, and one for each w + 1 bits.
    let width = (1..8).min_by_key(|w| (1 << (w - 1)) + n.bits() / (w + 1)).unwrap_or(1);
    let mut odd_powers = vec![a.clone()];
    if width > 1 {
        let square = multiply(a, None);
        (1..1 << (width - 1)).for_each(|at| odd_powers.push(multiply(&odd_powers[at - 1], Some(&square))));
    }
    let (mut power, mut rest): (Option<T>, _) = (None, n.bits());
    while rest > 0 {
        let low = (rest.saturating_sub(width)..rest).find(|&bit| n.bit(bit)).filter(|_| n.bit(rest - 1));
        let next = low.unwrap_or(rest - 1);
        (next..rest).for_each(|_| power = power.as_ref().map(|power| multiply(power, None)));
        if low.is_some() {
            let window = (next..rest).rfold(0, |window, bit| 2 * window + usize::from(n.bit(bit)));
            let factor = &odd_powers[window / 2];
            power = Some(power.map_or_else(|| factor.clone(), |power| multiply(&power, Some(factor))));
        }
        rest = next;
    }
    power
}
