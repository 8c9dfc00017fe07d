//! Short elements α of the prime 𝔭, ranked by the norm of their cofactor 𝔞 = (α)/𝔭.
//!
//! The norm of α is the product of |α|² over half of the complex embeddings of Z\[ζ\], so with those values
//! at hand a candidate costs φ(e)/2 products in floating point. The search later computes the norm of the
//! best ones exactly, so rounding can change the ranking but never a result.

use crate::integers::divisors::units;
use crate::reduction::{Lattice, vectorized};
use crate::{Cyclotomic, Order};
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

const LANES: usize = 8;

/// b_i, or b_i ± ζ^k b_j, for vectors b of the basis.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// About N(𝔞).
    pub norm: f64,
    first: usize,
    /// (j, k), where a k from e on stands for −ζ^k.
    second: Option<(usize, usize)>,
}

impl Candidate {
    pub fn coefficients(&self, order: Order, lattice: &Lattice) -> Vec<BigInt> {
        let first = lattice.row(self.first);
        let Some((j, k)) = self.second else { return first };
        let second = Cyclotomic::from_terms(order, (k..).zip(lattice.row(j))).negated_if(k >= order.get());
        first.iter().zip(second.coefficients()).map(|(a, b)| a + b).collect()
    }
}

/// The values of an element at one of each two conjugate roots of Φ_e: the real parts, and then the
/// imaginary parts. Each half is padded to whole vectors.
type Point = Vec<f64>;

pub(super) struct Embedding {
    /// The point of ζ^k, for k < e.
    powers: Vec<Point>,
    /// Added to |value|², this makes the padding 1.
    padding: Vec<f64>,
    /// log₂ of the φ(e)-th root of q₀.
    root_bits: f64,
}

impl Embedding {
    pub fn new(order: Order, size: &BigUint) -> Self {
        let e = order.get();
        let places: Vec<usize> = units(e).take_while(|t| 2 * t < e).collect();
        let half = places.len().next_multiple_of(LANES);
        let circle: Vec<_> =
            (0..e).map(|t| (std::f64::consts::TAU * t as f64 / e as f64).sin_cos()).collect();
        let power = |k: usize| {
            let mut point = vec![0.0; 2 * half];
            for (at, t) in places.iter().enumerate() {
                (point[half + at], point[at]) = circle[t * k % e];
            }
            point
        };
        let dropped = size.bits().saturating_sub(60);
        let bits = (size >> dropped).to_f64().unwrap_or(1.0).log2() + dropped as f64;
        Self {
            powers: (0..e).map(power).collect(),
            padding: (0..half).map(|at| f64::from(at >= places.len())).collect(),
            root_bits: bits / order.degree() as f64,
        }
    }

    /// The basis, scaled so that the norm of a point is N(α)/q₀.
    fn points(&self, lattice: &Lattice) -> Vec<Point> {
        let mut points =
            lattice.mapped(-(self.root_bits.floor() as i64), &self.powers, 2 * self.padding.len());
        let scale = (-self.root_bits.fract()).exp2();
        points.iter_mut().flatten().for_each(|x| *x *= scale);
        points
    }

    /// The norm of a + b.
    #[inline(always)]
    fn norm(&self, a: &[f64], b: &[f64]) -> f64 {
        let padding = self.padding.as_chunks::<LANES>().0;
        let (a_re, a_im) = a.as_chunks::<LANES>().0.split_at(padding.len());
        let (b_re, b_im) = b.as_chunks::<LANES>().0.split_at(padding.len());
        let mut lanes = [1.0; LANES];
        for at in 0..padding.len() {
            for lane in 0..LANES {
                let re = a_re[at][lane] + b_re[at][lane];
                let im = a_im[at][lane] + b_im[at][lane];
                lanes[lane] *= re * re + im * im + padding[at][lane];
            }
        }
        ((lanes[0] * lanes[4]) * (lanes[2] * lanes[6])) * ((lanes[1] * lanes[5]) * (lanes[3] * lanes[7]))
    }

    /// The vectors of the basis, by ascending norm.
    pub fn singles(&self, lattice: &Lattice) -> Vec<Candidate> {
        let zero = vec![0.0; 2 * self.padding.len()];
        let candidate = |(first, point): (usize, &Point)| Candidate {
            norm: self.norm(point, &zero),
            first,
            second: None,
        };
        let mut all: Vec<_> = self.points(lattice).iter().enumerate().map(candidate).collect();
        keep_least(&mut all, usize::MAX);
        all
    }

    /// The `count` least of the b_i ± ζ^k b_j with i < j < `rows`, by ascending norm.
    pub fn pairs(&self, lattice: &Lattice, rows: usize, count: usize) -> Vec<Candidate> {
        let points = self.points(lattice);
        let e = self.powers.len();
        let half = self.padding.len();
        let mut least = Vec::new();
        let mut bound = f64::INFINITY;
        let mut turned = vec![0.0; 2 * half];
        vectorized(
            #[inline(always)]
            || {
                for (j, point) in points.iter().enumerate().take(rows) {
                    for k in 0..e * (1 + e % 2) {
                        let root = &self.powers[k % e];
                        let sign = if k < e { 1.0 } else { -1.0 };
                        for (re, im) in (0..half).zip(half..) {
                            turned[re] = sign * (point[re] * root[re] - point[im] * root[im]);
                            turned[im] = sign * (point[re] * root[im] + point[im] * root[re]);
                        }
                        for (first, other) in points[..j].iter().enumerate() {
                            let norm = self.norm(other, &turned);
                            if norm < bound {
                                least.push(Candidate { norm, first, second: Some((j, k)) });
                            }
                        }
                        if least.len() > 4 * count {
                            bound = keep_least(&mut least, count);
                        }
                    }
                }
            },
        );
        keep_least(&mut least, count);
        least
    }
}

/// Sorts, and drops 0 and associates, which have equal norms. Returns the norm to beat.
fn keep_least(candidates: &mut Vec<Candidate>, count: usize) -> f64 {
    candidates.retain(|candidate| candidate.norm > 0.5 && candidate.norm.is_finite());
    candidates.sort_unstable_by(|a, b| a.norm.total_cmp(&b.norm));
    candidates.dedup_by(|later, earlier| later.norm < earlier.norm * (1.0 + 1e-9));
    candidates.truncate(count);
    candidates.get(count - 1).map_or(f64::INFINITY, |last| last.norm)
}
