//! The search for an element alpha of the prime ideal whose norm is p times small primes.

use super::lattice::{EXACT, Lattice, subtract};
use super::tables::Tables;

/// A candidate whose norm is more than this times p is seldom smooth.
pub(crate) const MAX_COFACTOR: f64 = 4294967295.0;
/// A cofactor below that has no more primes than this.
pub(crate) const MAX_PRIMES: usize = 12;
/// What the search charges for one value of a candidate, in steps of the sums. This weight gave the least mean times.
pub(crate) const STEPS_PER_VALUE: usize = 5;

pub(super) struct Alpha<const E: usize> {
    /// The coefficients mod zeta^e - 1. They come from two rows of at most 42 entries below 2^50.
    pub coefficients: [i64; E],
    /// The rows of `small_primes` whose product is the norm over p.
    pub primes: [usize; MAX_PRIMES],
    pub count: usize,
    /// The steps that the sums of those primes take.
    cost: usize,
}

/// The values of an element at one of each two conjugate roots: W/2 real parts, then the imaginary parts.
type Point<const W: usize> = [f64; W];

/// The norm of the sum of two points, of which `length` values count.
#[inline(always)]
fn norm<const W: usize>(a: &Point<W>, b: &Point<W>, length: usize) -> f64 {
    let mut lanes = [1.0; 2];
    for s in (0..W / 4).take((length + 1) / 2) {
        for lane in 0..2 {
            let (re, im) = (2 * s + lane, W / 2 + 2 * s + lane);
            let (re, im) = (a[re] + b[re], a[im] + b[im]);
            lanes[lane] *= re * re + im * im;
        }
    }
    lanes[0] * lanes[1]
}

impl<const E: usize> Alpha<E> {
    /// Reduces the conjugate ideal at which zeta = z^unit, given that root and its square. It tries the rows
    /// of the basis, and then the sums of a row and a root of unity times another row. The search stops once
    /// it has taken as long as finishing this many sums with the best alpha so far would take.
    pub fn search<const W: usize>(
        tables: &Tables,
        p: u64,
        unit: usize,
        roots: [u64; 2],
        sums: usize,
    ) -> Option<Self> {
        let (e, degree) = (tables.order, tables.units.len());
        let half = degree / 2;
        let mut lattice = Lattice::<W>::empty();
        if !lattice.reduce(tables, p, roots[0], roots[1]) {
            return None;
        }
        let power = |t: usize| {
            let mut point = [0.0; W];
            for s in 0..half {
                let root = tables.circle[t * tables.units[s] as usize % e];
                (point[s], point[W / 2 + s]) = (root.cosine, root.sine);
            }
            point
        };
        let mut powers = [[0.0; W]; W];
        (0..degree).for_each(|t| powers[t] = power(t));
        let mut points = [[0.0; W]; W];
        // The padding of this is 1 and that of a point is 0, so that it does not change a norm.
        let mut turned: Point<W> = ::core::array::from_fn(|s| (s >= half && s < W / 2) as u8 as f64);
        let mut best = Self { coefficients: [0; E], primes: [0; MAX_PRIMES], count: 0, cost: usize::MAX };
        let mut choice = None;
        let scale = 1.0 / p as f64;
        for k in 0..degree {
            for (&x, power) in lattice.row(k)[..degree].iter().zip(&powers) {
                subtract(&mut points[k], -x, power, W);
            }
            if best.is_cheaper(tables, scale * norm(&points[k], &turned, half), sums) {
                choice = Some((k, k, 0, 0));
            }
            if best.cost == 0 {
                break;
            }
        }
        let mut spent = 0;
        'pairs: for k in 1..degree {
            for turn in 0..(e % 2 + 1) * e {
                if spent >= best.cost {
                    break 'pairs;
                }
                let (root, x, sign) = (power(turn), &points[k], if turn < e { 1.0 } else { -1.0 });
                for (re, im) in (0..half).zip(W / 2..) {
                    turned[re] = sign * (x[re] * root[re] - x[im] * root[im]);
                    turned[im] = sign * (x[re] * root[im] + x[im] * root[re]);
                }
                for (j, point) in points[..k].iter().enumerate() {
                    if best.is_cheaper(tables, scale * norm(point, &turned, half), sums) {
                        choice = Some((j, k, sign as i64, turn));
                    }
                }
                spent += STEPS_PER_VALUE * (k + 3) * half;
            }
        }
        let (first, second, sign, turn) = choice?;
        for (c, (&a, &b)) in lattice.row(first)[..degree].iter().zip(lattice.row(second)).enumerate() {
            if a * a + b * b >= EXACT * EXACT {
                return None;
            }
            best.coefficients[c * unit % e] += a as i64;
            best.coefficients[(c + turn) * unit % e] += sign * b as i64;
        }
        Some(best)
    }

    /// Whether a cofactor is a product of distinct small primes that costs less than the best so far. If
    /// so, they become those of alpha.
    #[inline(always)]
    fn is_cheaper(&mut self, tables: &Tables, cofactor: f64, sums: usize) -> bool {
        cofactor > 0.5 && cofactor < MAX_COFACTOR && self.takes(tables, (cofactor + 0.5) as u32, sums)
    }

    fn takes(&mut self, tables: &Tables, mut rest: u32, sums: usize) -> bool {
        if rest % tables.order as u32 != 1 {
            return false;
        }
        let (mut primes, mut count, mut cost) = ([0; MAX_PRIMES], 0, 0);
        for (at, row) in tables.small_primes.iter().enumerate() {
            let prime = row.prime as u32;
            // Each sum takes a pass over the prime's field, and then a series at each place.
            let more = cost + (sums + 4) * prime as usize + sums * tables.order * tables.units.len() / 2;
            if prime > rest || more >= self.cost {
                break;
            }
            if rest % prime == 0 {
                (primes[count], count, cost, rest) = (at, count + 1, more, rest / prime);
            }
        }
        if rest == 1 && cost < self.cost {
            (self.primes, self.count, self.cost) = (primes, count, cost);
            return true;
        }
        false
    }
}
