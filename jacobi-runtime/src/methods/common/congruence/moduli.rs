//! The two moduli of a congruence, and what they cost.

use super::indices::orbits;
use super::tower::Shape;
use crate::methods::common::convolution::Products;
use jacobi_costs::rates::Rates;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// These keep the table of a tower within 16 MB, and one product within 16 MB on each thread.
const MAX_BASE_ORDER: usize = 1 << 20;
const MAX_DEGREE: usize = 1 << 17;
/// A root of degree l, or a logarithm with an exponential, takes about this many products in Z[ζ].
const ROOT_PRODUCTS: f64 = 80.0;
const SERIES_PRODUCTS: f64 = 25.0;

/// A power of 2 and a power of l, for a congruence of order e.
#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    pub(super) e: usize,
    pub(super) l: usize,
    /// The two exponents.
    pub(super) digits: [u32; 2],
}

impl Moduli {
    /// The moduli that cost least among those whose product has this many bits, and their time.
    pub fn cheapest(p: &BigUint, e: usize, bits: f64, rates: &Rates) -> Option<(Self, f64)> {
        let l = super::prime_of(e)?;
        let candidate = |ells: u32| {
            let twos = (bits - f64::from(ells) * (l as f64).log2()).ceil().max(2.0) as u32;
            Self { e, l, digits: [twos, ells] }
        };
        Self::least(p, (e.ilog(l)..=u32::MAX.ilog(l as u32)).map(candidate), rates)
    }

    /// These moduli with one more digit in the one that then costs less.
    pub fn raised(self, p: &BigUint, rates: &Rates) -> Option<Self> {
        let [twos, ells] = self.digits;
        let both = [[twos + 1, ells], [twos, ells + 1]].map(|digits| Self { digits, ..self });
        Self::least(p, both.into_iter(), rates).map(|(moduli, _)| moduli)
    }

    fn least(p: &BigUint, candidates: impl Iterator<Item = Self>, rates: &Rates) -> Option<(Self, f64)> {
        let timed = candidates.map(|moduli| (moduli, moduli.seconds(p, rates).iter().sum::<f64>()));
        timed.filter(|(_, seconds)| seconds.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn bits(self) -> f64 {
        f64::from(self.digits[0]) + f64::from(self.digits[1]) * (self.l as f64).log2()
    }

    /// The time of each of the two residues. It is infinite for a modulus that is too large.
    pub(super) fn seconds(self, p: &BigUint, rates: &Rates) -> [f64; 2] {
        let Self { e, l, digits: [twos, ells] } = self;
        let of_indices = |r: usize, digits: u32| match (r as u32).checked_pow(digits) {
            Some(2) => 0.0,
            Some(m) => (e / 2) as f64 * index_seconds(p, e, Shape::new(p, r, m as usize), rates),
            None => f64::INFINITY,
        };
        let symbols = (e / 2) as f64 * p.bits() as f64 * product_seconds(p, 1, rates);
        let ring_product = ring_product_seconds(e, self.bits() / 2.0, rates);
        [
            symbols + of_indices(2, twos - 1) + SERIES_PRODUCTS * ring_product,
            of_indices(l, ells) + root_seconds(e, self.bits() / 2.0, rates),
        ]
    }
}

/// The time to get a sum from its logarithm, modulo a power of l with this many bits.
pub(super) fn root_seconds(e: usize, bits: f64, rates: &Rates) -> f64 {
    ROOT_PRODUCTS * ring_product_seconds(e, bits, rates)
}

fn ring_product_seconds(e: usize, bits: f64, rates: &Rates) -> f64 {
    let packed = e as f64 * (2.0 * bits + 32.0);
    e as f64 * rates.adic_coefficient + rates.product(packed, packed)
}

/// The time of one K_a.
fn index_seconds(p: &BigUint, e: usize, shape: Shape, rates: &Rates) -> f64 {
    if shape.base_order > MAX_BASE_ORDER || shape.degree() > MAX_DEGREE {
        return f64::INFINITY;
    }
    let power = 1.3 * p.bits() as f64;
    let units = (orbits(e, shape).1 - 1) as f64
        * (2.0 * product_seconds(p, shape.degree(), rates) + rates.tower_unit);
    let floors = std::iter::successors(Some(shape.degree()), |degree| Some(degree / shape.r));
    let floor = |degree: usize| {
        let conjugates = 2.0 * (shape.r - 2) as f64 + 1.5 * (degree as f64).log2();
        (power + 1.4 * conjugates) * product_seconds(p, degree, rates)
    };
    let base = shape.width as f64 * power * product_seconds(p, shape.width, rates);
    units
        + floors.take_while(|&degree| degree > shape.width).map(floor).sum::<f64>()
        + base
        + shape.base_order as f64 * rates.word_product
}

/// The time of a product on a floor of this degree.
fn product_seconds(p: &BigUint, degree: usize, rates: &Rates) -> f64 {
    let (bits, length) = (p.bits() as f64, degree as f64);
    let Some(word) = p.to_u64() else { return (length.powf(1.6) + 6.0 * length) * rates.product(bits, bits) };
    let size = Products::size(degree) as f64;
    let channels = Products::channel_count(word as f64, degree) as f64;
    rates.tower_call
        + length * rates.tower_coefficient
        + channels * size * size.log2() * rates.tower_butterfly
}
