//! Complex numbers over `dashu-float`, each of whose real operations is correctly rounded.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use dashu_int::IBig;
use jacobi::{BigInt, BigUint, Cyclotomic};

pub(crate) type Real = FBig<HalfEven, 2>;

/// The number of bits that arithmetic keeps.
#[derive(Clone, Copy)]
pub(crate) struct Precision(pub usize);

impl Precision {
    pub fn integer(self, n: &BigInt) -> Real {
        let exact =
            i64::try_from(n).map_or_else(|_| IBig::from_le_bytes(&n.to_signed_bytes_le()), IBig::from);
        Real::from(exact).with_precision(self.0).value()
    }

    pub fn word(self, n: i64) -> Real {
        self.integer(&n.into())
    }

    pub fn sqrt(self, n: &BigUint) -> Real {
        self.integer(&n.clone().into()).sqrt()
    }

    /// 2π · turns.
    pub fn angle(self, turns: &BigInt) -> Real {
        Real::pi(self.0) * self.integer(&(turns * 2))
    }

    /// exp(2πi a/b).
    pub fn turn(self, a: &BigUint, b: &BigUint) -> Complex {
        Complex::of_angle(&(self.angle(&(a % b).into()) / self.integer(&b.clone().into())), self)
    }

    /// ζ^t for t < e.
    pub fn roots_of_unity(self, e: usize) -> Vec<Complex> {
        let zeta = self.turn(&1u8.into(), &e.into());
        std::iter::successors(Some(self.real(1)), |power| Some(power.times(&zeta))).take(e).collect()
    }

    pub fn real(self, n: i64) -> Complex {
        Complex { re: self.word(n), im: self.word(0) }
    }

    /// The value of x, given the powers of its ζ.
    pub fn evaluate(self, x: &Cyclotomic, roots: &[Complex]) -> Complex {
        let mut value = self.real(0);
        for (c, root) in x.coefficients().iter().zip(roots) {
            let term = root.scaled(&self.integer(c));
            value.re += term.re;
            value.im += term.im;
        }
        value
    }

    /// About how long a real product and a sum take.
    pub fn product_seconds(self) -> f64 {
        jacobi_costs::RATES.float_product(self.0 as f64)
    }
}

/// The integer nearest to x.
pub(crate) fn nearest(x: &Real) -> BigInt {
    BigInt::from_signed_bytes_le(&x.to_int().value().to_le_bytes())
}

#[derive(Clone)]
pub(crate) struct Complex {
    pub re: Real,
    pub im: Real,
}

impl Complex {
    pub fn of_angle(angle: &Real, precision: Precision) -> Self {
        if is_below(angle, -(precision.0 as isize)) {
            return precision.real(1);
        }
        let (im, re) = angle.sin_cos();
        Self { re, im }
    }

    /// The argument of a number of size 1. It is in [−π, π], and either end may stand for −1.
    pub fn argument(&self, precision: Precision) -> Real {
        if is_below(&self.im, -(precision.0 as isize)) {
            return if self.re > Real::ZERO { precision.word(0) } else { Real::pi(precision.0) };
        }
        self.im.atan2(&self.re)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }

    pub fn scaled(&self, factor: &Real) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { Self { re: -self.re, im: -self.im } } else { self }
    }

    /// Whether |x|² is within 2^power of 1.
    pub fn is_unit(&self, power: isize) -> bool {
        is_below(&(&self.re * &self.re + &self.im * &self.im - Real::ONE), power)
    }
}

/// Whether |x| < 2^power.
fn is_below(x: &Real, power: isize) -> bool {
    let bound = Real::from_parts(IBig::ONE, power);
    *x < bound && -x < bound
}
