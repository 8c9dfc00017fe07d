//! The classes of equal cyclotomic numbers: the paper's Algorithms 1 and 2.

use crate::error::{Result, refuse};
use crate::{Order, Parity};
use alloc::vec::Vec;

/// The six symmetries in even parity: `[α, β, γ, δ]` takes (a,b) to (αa + βb, γa + δb), which
/// enters J(1,n) with the exponent (αa + βb) + (γa + δb)n.
///
/// They are ordered so that the first s symmetries give the members of a class of size s.
pub const EXPONENTS: [[i8; 4]; 6] =
    [[1, 0, 0, 1], [0, 1, 1, 0], [1, -1, 0, -1], [-1, 1, -1, 0], [-1, 0, -1, 1], [0, -1, 1, -1]];

/// A class of pairs (a,b) whose cyclotomic numbers are equal in every field of one [`Parity`].
///
/// The cyclotomic numbers of order e are indexed by a and b mod e. They have six symmetries, so about e²/6 of
/// them determine the rest. We call those the *minimal* numbers, and there is one for each class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    members: [(usize, usize); 6],
    size: usize,
}

impl Class {
    /// Returns the class that holds (a,b), with a and b taken mod e. It fails for odd parity at an odd order,
    /// which no field has.
    pub fn of(order: Order, parity: Parity, a: usize, b: usize) -> Result<Self> {
        check_parity(order, parity)?;
        Ok(Self::of_images(images(order.get(), parity, a % order.get(), b % order.get())))
    }

    /// Returns the lexicographically least member, which stands for the class.
    pub fn representative(&self) -> (usize, usize) {
        self.members[0]
    }

    /// Returns the one, two, three or six members, in lexicographic order.
    pub fn members(&self) -> &[(usize, usize)] {
        &self.members[..self.size]
    }

    /// From the [`images`] of a member. A sweep lists the classes for each prime, so this has no branches to mispredict.
    fn of_images(images: [u32; 6]) -> Self {
        // Each member occurs equally often among the six.
        let size = 6 / images.iter().filter(|&&image| image == images[0]).count();
        let mut members = [(0, 0); 6];
        for image in images {
            let place = images.iter().filter(|&&other| other < image).count() * size / 6;
            members[place] = ((image >> 16) as usize, (image & 0xffff) as usize);
        }
        (size..6).for_each(|at| members[at] = members[at - size]);
        Self { members, size }
    }
}

/// The images of (a,b) under the six symmetries, each as 2^16 a + b. Odd parity is the even action between two shifts
/// b → b + h.
fn images(e: usize, parity: Parity, a: usize, b: usize) -> [u32; 6] {
    let (e, h) = (e as u32, parity.shift(e) as u32);
    let minus = |x: u32, y: u32| x.wrapping_sub(y).min((x + e).wrapping_sub(y));
    // As 2h is 0 mod e, adding h is subtracting it.
    let (a, b) = (a as u32, minus(b as u32, h));
    let (minus_a, minus_b) = (minus(0, a), minus(0, b));
    [
        (a, b),
        (b, a),
        (minus(a, b), minus_b),
        (minus(b, a), minus_a),
        (minus_a, minus(b, a)),
        (minus_b, minus(a, b)),
    ]
    .map(|(a, b)| a << 16 | minus(b, h))
}

/// (αa + βb) mod e.
pub(crate) const fn combine(e: usize, alpha: i8, a: usize, beta: i8, b: usize) -> usize {
    (alpha as i32 * a as i32 + beta as i32 * b as i32).rem_euclid(e as i32) as usize
}

/// Lists the classes of equal cyclotomic numbers of an order, in the lexicographic order of their
/// representatives. It fails for odd parity at an odd order, which no field has.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{Order, Parity, classes};
/// assert_eq!(classes(Order::new(49)?, Parity::Even)?.count(), 425);
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn classes(order: Order, parity: Parity) -> Result<impl Iterator<Item = Class> + Clone> {
    check_parity(order, parity)?;
    Ok(enumerate(order.get(), parity))
}

pub(crate) fn enumerate(e: usize, parity: Parity) -> impl Iterator<Item = Class> + Clone {
    // The first entries of a class are ± three numbers with sum 0 mod e, so one is at most e/3.
    let pairs = (0..=e / 3).flat_map(move |a| (0..e).map(move |b| (a, b)));
    pairs.filter_map(move |(a, b)| {
        let images = images(e, parity, a, b);
        (images.into_iter().min() == Some(images[0])).then(|| Class::of_images(images))
    })
}

fn check_parity(order: Order, parity: Parity) -> Result<()> {
    if parity == Parity::Odd && order.get() % 2 == 1 {
        refuse!(Invalid, "odd parity needs an even order: order {order} has even parity only");
    }
    Ok(())
}

/// `[a, first, last, size]`: the representatives (a, first), …, (a, last), whose classes have
/// `size` members each. These are the ranges of summation in the paper's theorems.
pub type Run = [u16; 4];

/// The representatives of either parity, as runs.
pub fn runs(order: Order, parity: Parity) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for class in enumerate(order.get(), parity) {
        let (a, b) = class.representative();
        let a = a as u16;
        let b = b as u16;
        let size = class.size as u16;
        match runs.last_mut() {
            Some(run) if (run[0], run[2] + 1, run[3]) == (a, b, size) => run[2] = b,
            _ => runs.push([a, b, b, size]),
        }
    }
    runs
}

/// The runs of even parity, in closed form.
pub fn even_runs(order: Order) -> Vec<Run> {
    let e = order.get() as u16;
    let mut runs = alloc::vec![[0, 0, 0, 1], [0, 1, e - 1, 3]];
    runs.extend((1..e.div_ceil(3)).map(|a| [a, 2 * a, e - a - 1, 6]));
    if e.is_multiple_of(3) {
        runs.push([e / 3, 2 * e / 3, 2 * e / 3, 2]);
    }
    runs
}

/// The number of classes, which is the same in both parities.
pub const fn class_count(e: usize) -> usize {
    e + ((e - 1) * (e - 2)).div_ceil(6)
}

/// The position of the even class of (a,b), for a, b < e.
///
/// The points 0, a, b cut the circle Z/e into three arcs, which the symmetries rotate. The
/// representative (x, x+y) belongs to the least rotation (x, y, z), and row x has e − 3x classes.
pub const fn class_index(e: usize, a: usize, b: usize) -> usize {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    let arcs = [low, high - low, e - high, low];
    let mut x = arcs[0];
    let mut y = arcs[1];
    let mut turn = 1;
    while turn < 3 {
        if arcs[turn] < x || (arcs[turn] == x && arcs[turn + 1] < y) {
            (x, y) = (arcs[turn], arcs[turn + 1]);
        }
        turn += 1;
    }
    x * e + y - x * (3 * x).saturating_sub(1) / 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closed_forms_agree_with_the_orbits() {
        for e in 2..=70 {
            let order = Order::new(e).unwrap();
            assert_eq!(even_runs(order), runs(order, Parity::Even), "order {e}");
            assert_eq!(enumerate(e, Parity::Even).count(), class_count(e));
            for (index, class) in enumerate(e, Parity::Even).enumerate() {
                assert!(class.members().iter().all(|&(a, b)| class_index(e, a, b) == index));
                let (a, b) = class.representative();
                let mut leading: Vec<_> = EXPONENTS[..class.size]
                    .iter()
                    .map(|s| (combine(e, s[0], a, s[1], b), combine(e, s[2], a, s[3], b)))
                    .collect();
                leading.sort_unstable();
                assert_eq!(leading, class.members());
            }
        }
    }

    #[test]
    fn odd_classes_cover_every_pair_once() {
        for e in (2..=70).step_by(2) {
            let mut pairs: Vec<_> =
                enumerate(e, Parity::Odd).flat_map(|class| class.members().to_vec()).collect();
            pairs.sort_unstable();
            assert!(pairs.into_iter().eq((0..e * e).map(|at| (at / e, at % e))));
        }
    }
}
