//! What the expansion of `jacobi_order!` calls, so that it holds only tables and its program.
//!
//! E is the order, C the number of classes and D the degree. A program maps one plane of symmetric
//! counts to symmetric sums, mod 2^64.

use crate::error::{Result, refuse};
use crate::numbers::classes::{Run, class_index};
pub use crate::numbers::evaluator::workspace_length;
use crate::numbers::evaluator::{Schedule, add_unreduced, permute};
use crate::numbers::planes::WORD_BITS;
use crate::numbers::schedule::Stage;
use crate::ring::phi::reduce_words;
use crate::ring::sum::words_mut;
use crate::{CyclotomicNumbers, Order, Parity, Sum};
use alloc::{vec, vec::Vec};

/// Keeps its first items when the runtime has the feature `methods`, and else its second. So the caller
/// needs no `cfg`.
#[cfg(feature = "methods")]
#[doc(hidden)]
#[macro_export]
macro_rules! __jacobi_if_methods {
    ({ $($with:item)* } else { $($without:item)* }) => { $($with)* };
}

/// Keeps its first items when the runtime has the feature `methods`, and else its second. So the caller
/// needs no `cfg`.
#[cfg(not(feature = "methods"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __jacobi_if_methods {
    ({ $($with:item)* } else { $($without:item)* }) => { $($without)* };
}

/// No type implements this trait, so a call of `count` without the feature fails with a message that names
/// what is missing.
#[diagnostic::on_unimplemented(
    message = "`count` needs the feature `methods` of the crate `jacobi`",
    label = "fields, and the methods that compute their cyclotomic numbers, are switched off",
    note = "call `count_prime(p, g)` for a prime field, or remove `default-features = false` from the dependency, or add `features = [\"methods\"]`"
)]
pub trait NeedsMethods {}

type OneSum<const C: usize, const D: usize> = fn(&[i64; C], usize, &mut [i64; D]);
/// Writes every J′(1,n) into the words of its sum.
type Fill<const E: usize, const C: usize, const D: usize> = fn(&[i64; C], &mut [Sum<D>; E]);

/// Refuses numbers of another order than e.
pub fn check_order(numbers: &CyclotomicNumbers, e: usize) -> Result<()> {
    if numbers.order().get() != e {
        refuse!(
            Invalid,
            "these numbers have order {}: use the module of that order, not the one of order {e}",
            numbers.order()
        );
    }
    Ok(())
}

/// A workspace on the heap.
pub fn zeros(length: usize) -> Vec<i64> {
    vec![0; length]
}

/// A slice whose length the caller has checked, as an array.
pub fn sized<T, const N: usize>(slice: &[T]) -> &[T; N] {
    slice.try_into().expect("the order fixes the length")
}

/// Turns J′(1,n) into J(1,n).
#[inline]
pub const fn apply_sign(sum: &mut [i64], parity: Parity, n: usize) {
    let mut t = 0;
    while parity.negates(n) && t < sum.len() {
        sum[t] = -sum[t];
        t += 1;
    }
}

/// [`apply_sign`] for J′(1,0), J′(1,1), ….
pub const fn apply_signs<const D: usize>(sums: &mut [[i64; D]], parity: Parity) {
    let mut n = 1;
    while n < sums.len() {
        apply_sign(&mut sums[n], parity, n);
        n += 2;
    }
}

/// J(1,n) by a generated program, for n < E.
pub fn one_sum<const C: usize, const D: usize>(
    numbers: &CyclotomicNumbers,
    n: usize,
    program: OneSum<C, D>,
) -> Sum<D> {
    let run = |plane: &[i64]| {
        let mut sum = [0; D];
        program(sized(plane), n, &mut sum);
        apply_sign(&mut sum, numbers.parity(), n);
        sum
    };
    match numbers.planes.words() {
        Some(words) => Sum::from_words(numbers.order(), run(words)),
        None => Sum::from_big(numbers.order(), numbers.planes.apply(|plane| run(plane).into()).into()),
    }
}

/// All J(1,n) by a generated program, with no heap for word-sized counts.
#[inline]
pub fn sum_array<const E: usize, const C: usize, const D: usize>(
    numbers: &CyclotomicNumbers,
    fill: Fill<E, C, D>,
) -> [Sum<D>; E] {
    let mut sums = [const { Sum::from_words(Order::unchecked(E), [0; D]) }; E];
    fill_all(numbers, fill, &mut sums);
    sums
}

/// All J(1,n) by a generated program, for orders whose sums would crowd the stack.
pub fn sum_vec<const E: usize, const C: usize, const D: usize>(
    numbers: &CyclotomicNumbers,
    fill: Fill<E, C, D>,
) -> Vec<Sum<D>> {
    let mut sums = vec![Sum::from_words(Order::unchecked(E), [0; D]); E];
    fill_all(numbers, fill, (&mut sums[..]).try_into().expect("there are E sums"));
    sums
}

#[inline]
fn fill_all<const E: usize, const C: usize, const D: usize>(
    numbers: &CyclotomicNumbers,
    fill: Fill<E, C, D>,
    sums: &mut [Sum<D>; E],
) {
    let run = |plane: &[i64], sums: &mut [Sum<D>; E]| {
        fill(sized(plane), sums);
        sums.iter_mut().enumerate().for_each(|(n, sum)| apply_sign(words_mut(sum), numbers.parity(), n));
    };
    if let Some(words) = numbers.planes.words() {
        return run(words, sums);
    }
    let big = numbers.planes.apply(|plane| {
        run(plane, sums);
        sums.iter_mut().flat_map(|sum| *words_mut(sum)).collect()
    });
    sums.iter_mut()
        .zip(big.chunks(D))
        .for_each(|(sum, big)| *sum = Sum::from_big(numbers.order(), big.into()));
}

/// Puts counts, given in the order of `runs`, into symmetric form. `None` if the parity has no
/// runs, or if the counts are too large for one plane.
pub const fn symmetric<const C: usize>(
    e: usize,
    counts: &[u64; C],
    parity: Parity,
    runs: &[Run],
) -> Option<[i64; C]> {
    let mut plane = [0; C];
    let mut run = 0;
    let mut class = 0;
    let mut total = 0u128;
    while run < runs.len() {
        let [a, mut b, last, size] = runs[run];
        while b <= last {
            plane[class_index(e, a as usize, (b as usize + parity.shift(e)) % e)] = counts[class] as i64;
            total += counts[class] as u128 * size as u128;
            (b, class) = (b + 1, class + 1);
        }
        run += 1;
    }
    if class == C && total >> WORD_BITS == 0 { Some(plane) } else { None }
}

/// The program of an order that is not unrolled: loops over its generated tables.
pub struct Loops<const E: usize> {
    /// The even classes.
    pub runs: &'static [Run],
    /// The classes of n.
    pub sum_classes: &'static [(u16, u16)],
    /// The stages that those classes share.
    pub stages: &'static [Stage],
    /// The tail of Φ_e.
    pub phi: &'static [(u16, i16)],
}

impl<const E: usize> Loops<E> {
    /// J′(1,n).
    pub const fn sum(&self, counts: &[i64], n: usize, sum: &mut [i64]) {
        let mut unreduced = [0; E];
        add_unreduced(&mut unreduced, counts, self.runs, 1, n);
        self.finish(&unreduced, 1, sum);
    }

    /// Every J′(1,n) in `const` code, which has no room for shared stages: one pass for each class of n.
    pub const fn sums<const D: usize>(&self, counts: &[i64], sums: &mut [[i64; D]; E]) {
        let mut m = 0;
        while m < E {
            if self.sum_classes[m].0 as usize == m {
                let mut unreduced = [0; E];
                let mut n = 0;
                add_unreduced(&mut unreduced, counts, self.runs, 1, m);
                while n < E {
                    if self.sum_classes[n].0 as usize == m {
                        self.finish(&unreduced, self.sum_classes[n].1 as usize, &mut sums[n]);
                    }
                    n += 1;
                }
            }
            m += 1;
        }
    }

    /// Every J′(1,n) by the shared stages, in a workspace of [`workspace_length`] zeros.
    pub fn fill<const D: usize>(&self, counts: &[i64], workspace: &mut [i64], sums: &mut [Sum<D>; E]) {
        let schedule =
            Schedule { e: E, runs: self.runs, stages: self.stages, wanted: self.sum_classes, phi: self.phi };
        schedule.run(counts, 1, D, workspace, &mut |n, sum| words_mut(&mut sums[n]).copy_from_slice(sum));
    }

    const fn finish(&self, unreduced: &[i64; E], t: usize, sum: &mut [i64]) {
        let mut image = [0; E];
        permute(&mut image, unreduced, t);
        reduce_words(&mut image, sum.len(), self.phi);
        sum.copy_from_slice(image.split_at(sum.len()).0);
    }
}
