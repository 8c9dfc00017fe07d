//! Complex numbers in fixed point. At a precision of b bits, a real number x is held as the integer x · 2^b, so
//! one *unit* is 2^−b. Each real operation is exact, or cuts off less than one unit.

use jacobi::{BigInt, BigUint, Cyclotomic};
use num_traits::{One, ToPrimitive, Zero};
use std::f64::consts::{PI, TAU};

/// Up to this precision, an angle in a double gives its sine and cosine within 16 units.
const DOUBLE_BITS: usize = 50;

/// The number of bits after the point.
#[derive(Clone, Copy)]
pub(crate) struct Precision(pub usize);

impl Precision {
    pub fn real(self, n: i64) -> Complex {
        Complex { re: BigInt::from(n) << self.0, im: BigInt::ZERO, precision: self }
    }

    pub fn sqrt(self, n: &BigUint) -> BigInt {
        (n << (2 * self.0)).sqrt().into()
    }

    /// ζ^t, where ζ = exp(2πi/e).
    pub fn root_of_unity(self, t: usize, e: usize) -> Complex {
        self.real(1).root(e, TAU * t as f64 / e as f64)
    }

    /// ζ^t for t < e.
    pub fn roots_of_unity(self, e: usize) -> Vec<Complex> {
        let zeta = self.root_of_unity(1, e);
        let mut powers = vec![self.real(1)];
        for t in 1..e {
            powers.push(if 2 * t > e { powers[e - t].conjugate() } else { powers[t - 1].times(&zeta) });
        }
        powers
    }

    /// exp(2πi a/b), for a b of any size.
    pub fn turn(self, a: &BigUint, b: &BigUint) -> Complex {
        self.of_angle(self.pi() * BigInt::from(a % b * 2u8) / BigInt::from(b.clone()))
    }

    /// π within 4 units. The step x → x + sin x triples the number of right bits.
    fn pi(self) -> BigInt {
        if self.0 <= DOUBLE_BITS {
            return self.of_double(PI);
        }
        let known = Self(self.0 / 3 + 4);
        let x = known.pi() << (self.0 - known.0);
        self.of_angle(x.clone()).im + x
    }

    /// exp(iθ) within 2 units, for an angle θ from 0 to 2π. It sums Taylor's series at θ/2^h, and squares that h times.
    /// Each square doubles the error, so the work keeps h more bits, and `SPARE_BITS` for the roundings of the series.
    fn of_angle(self, angle: BigInt) -> Complex {
        const SPARE_BITS: usize = 32;
        let halvings = self.0.isqrt();
        let work = Self(self.0 + halvings + SPARE_BITS);
        let small = angle << SPARE_BITS;
        let mut sum = work.real(1);
        let mut term = sum.re.clone();
        for n in 1u32.. {
            term = ((term * &small) >> work.0) / n;
            match n % 4 {
                _ if term.is_zero() => break,
                0 => sum.re += &term,
                1 => sum.im += &term,
                2 => sum.re -= &term,
                _ => sum.im -= &term,
            }
        }
        (0..halvings).fold(sum, |power, _| power.times(&power)).at(self)
    }

    fn of_double(self, x: f64) -> BigInt {
        ((x * (1u64 << self.0) as f64) as i64).into()
    }

    /// The value of x, given the powers of its ζ.
    pub fn evaluate(self, x: &Cyclotomic, roots: &[Complex]) -> Complex {
        let mut value = self.real(0);
        for (c, root) in x.coefficients().iter().zip(roots) {
            value.re += c * &root.re;
            value.im += c * &root.im;
        }
        value
    }

    /// About how long a real product and a sum take.
    pub fn product_seconds(self) -> f64 {
        jacobi_costs::RATES.product(self.0 as f64, self.0 as f64)
    }
}

#[derive(Clone)]
pub(crate) struct Complex {
    pub re: BigInt,
    pub im: BigInt,
    precision: Precision,
}

impl Complex {
    /// The argument, as near as a double can be. It is in [−π, π], and either end may stand for a negative number.
    pub fn argument(&self) -> f64 {
        let dropped = self.re.bits().max(self.im.bits()).saturating_sub(62);
        let [re, im] = [&self.re, &self.im].map(|part| (part >> dropped).to_i64().unwrap_or(0) as f64);
        im.atan2(re)
    }

    /// The d-th root of a number u of size 1, within 16 units. Of the d roots it is the one whose argument is `angle`,
    /// which must be as near as a double can be.
    ///
    /// Newton's step z → z + z (1 − conj(u) z^d)/d turns an error δ into less than dδ². The roundings in z^d add up to a
    /// few times d units, and the step divides them by d.
    pub fn root(&self, d: usize, angle: f64) -> Self {
        let precision = self.precision;
        if precision.0 <= DOUBLE_BITS {
            let (sin, cos) = angle.sin_cos();
            return Self { re: precision.of_double(cos), im: precision.of_double(sin), precision };
        }
        let known = Precision((precision.0 + d.ilog2() as usize) / 2 + 6);
        let z = self.at(known).root(d, angle).at(precision);
        let power = (0..d.ilog2()).rev().fold(z.clone(), |power, bit| {
            let square = power.times(&power);
            if d >> bit & 1 == 1 { square.times(&z) } else { square }
        });
        let mut miss = power.times(&self.conjugate());
        miss.re -= BigInt::one() << precision.0;
        let step = miss.times(&z);
        Self { re: z.re - step.re / d, im: z.im - step.im / d, precision }
    }

    fn map(&self, part: impl Fn(&BigInt) -> BigInt) -> Self {
        Self { re: part(&self.re), im: part(&self.im), precision: self.precision }
    }

    /// The same number at another precision.
    fn at(&self, precision: Precision) -> Self {
        let (old, new) = (self.precision.0, precision.0);
        Self {
            precision,
            ..self.map(|part| if new < old { part >> (old - new) } else { part << (new - old) })
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: (&self.re * &other.re - &self.im * &other.im) >> self.precision.0,
            im: (&self.re * &other.im + &self.im * &other.re) >> self.precision.0,
            precision: self.precision,
        }
    }

    /// The product with a real number of the same precision.
    pub fn scaled(&self, factor: &BigInt) -> Self {
        self.map(|part| (part * factor) >> self.precision.0)
    }

    /// The quotient by a real number of the same precision.
    pub fn over(&self, divisor: &BigInt) -> Self {
        self.map(|part| (part << self.precision.0) / divisor)
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, precision: self.precision }
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { Self { re: -self.re, im: -self.im, ..self } } else { self }
    }

    /// Whether |x|² is within 2^`lost_bits` units of 1.
    pub fn is_unit(&self, lost_bits: usize) -> bool {
        let miss = &self.re * &self.re + &self.im * &self.im - (BigInt::one() << (2 * self.precision.0));
        miss.bits() as usize <= self.precision.0 + lost_bits
    }
}

/// The two ways to a root of unity share only their products, and a higher precision shows the error of each.
#[test]
fn newton_and_taylor_agree_within_their_bounds() {
    let is_near = |a: &Complex, b: &Complex, units: u8| {
        [&a.re - &b.re, &a.im - &b.im].iter().all(|miss| *miss.magnitude() <= units.into())
    };
    for precision in [50, 51, 118, 223, 1000].map(Precision) {
        let finer = Precision(precision.0 + 64);
        for (t, e) in [(0, 2), (1, 2), (2, 3), (1, 4), (48, 49), (1, 4096), (4094, 4095)] {
            let turn = |precision: Precision, t: usize, e: usize| precision.turn(&t.into(), &e.into());
            let truth = turn(finer, t, e).at(precision);
            assert!(is_near(&precision.root_of_unity(t, e), &truth, 16), "{t}/{e}");
            assert!(is_near(&turn(precision, t, e), &truth, 16), "{t}/{e}");
            let power = turn(finer, 1, 7).at(precision);
            let root = power.root(e, TAU * (7 * t + 1) as f64 / (7 * e) as f64);
            assert!(is_near(&root, &turn(finer, 7 * t + 1, 7 * e).at(precision), 16), "{t}/{e}");
        }
    }
}
