//! The ring O = Z[omega], for a root of unity omega of a prime order l up to 13. Every ideal of it is principal.
//!
//! An exact element is held by l coordinates on the powers of omega, mod 2^64. Adding one integer to all of them does not
//! change it. An approximate element is held by its values under the h = (l-1)/2 complex embeddings, one in each of W
//! *lanes*. T is at least l, and lanes or coordinates that are left over repeat the others.

/// A row is balanced again once the mean of its squared lengths, to the power h, is this many times their product.
pub(crate) const IMBALANCE: f64 = 2.0;
/// Euclid's algorithm gains about five bits of the norm in a step, and starts from at most 12 times 63.
pub(crate) const EUCLID_STEPS: usize = 2000;
/// No greedy descent takes this many steps, unless its numbers have broken down.
pub(crate) const DESCENT_STEPS: usize = 200;
/// A step of a descent must gain this factor, so that rounding cannot make it cycle.
pub(crate) const GAIN: f64 = 0.999;

/// The nearest integer, for a number below 2^51 in size.
#[inline(always)]
fn round(x: f64) -> f64 {
    const ROUNDER: f64 = 6755399441055744.0;
    x + ROUNDER - ROUNDER
}

#[inline(always)]
pub(crate) fn lanes<const W: usize>(lane: impl Fn(usize) -> f64) -> [f64; W] {
    let mut all = [0.0; W];
    for k in 0..W {
        all[k] = lane(k);
    }
    all
}

/// An approximate element of Q(omega).
#[derive(Clone, Copy)]
pub(crate) struct Number<const W: usize> {
    pub re: [f64; W],
    pub im: [f64; W],
}

impl<const W: usize> Number<W> {
    pub const ZERO: Self = Self { re: [0.0; W], im: [0.0; W] };
    pub const ONE: Self = Self { re: [1.0; W], im: [0.0; W] };

    /// This number minus ab.
    #[inline(always)]
    pub fn less(&self, a: &Self, b: &Self) -> Self {
        Self {
            re: lanes(|k| self.re[k] - (a.re[k] * b.re[k] - a.im[k] * b.im[k])),
            im: lanes(|k| self.im[k] - (a.re[k] * b.im[k] + a.im[k] * b.re[k])),
        }
    }

    #[inline(always)]
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self {
            re: lanes(|k| self.re[k] + factor * other.re[k]),
            im: lanes(|k| self.im[k] + factor * other.im[k]),
        }
    }

    #[inline(always)]
    pub fn scaled(&self, by: &[f64; W]) -> Self {
        Self { re: lanes(|k| self.re[k] * by[k]), im: lanes(|k| self.im[k] * by[k]) }
    }

    /// Minus the conjugate, times a real number.
    #[inline(always)]
    pub fn mirrored(&self, by: &[f64; W]) -> Self {
        Self { re: lanes(|k| -self.re[k] * by[k]), im: lanes(|k| self.im[k] * by[k]) }
    }

    /// The squared absolute values.
    #[inline(always)]
    pub fn squares(&self) -> [f64; W] {
        lanes(|k| self.re[k] * self.re[k] + self.im[k] * self.im[k])
    }
}

pub(crate) struct Subring<const W: usize, const T: usize> {
    pub l: usize,
    /// The powers of omega.
    powers: [Number<W>; T],
    /// For each embedding, the values of all those powers.
    columns: [Number<T>; W],
    /// Entry a is sin(2 pi (a+1)/l), and the quotient of any two is a unit. Then their squares, for each embedding.
    sines: [[f64; W]; W],
    squared_sines: [[f64; W]; W],
}

impl<const W: usize, const T: usize> Subring<W, T> {
    pub fn new(l: usize) -> Self {
        // Taylor's series gives the cosine and the sine of 2 pi t/l, for an angle of at most pi in size.
        let mut circle = [[0.0; 2]; T];
        for t in 0..l {
            let angle =
                core::f64::consts::TAU * (t as f64 - if 2 * t > l { l as f64 } else { 0.0 }) / l as f64;
            for n in (1..32).rev() {
                circle[t] = [1.0 - circle[t][1] * angle / n as f64, circle[t][0] * angle / n as f64];
            }
        }
        let part = |t: usize, k: usize, part: usize| circle[t * (k % (l / 2) + 1) % l][part];
        let sine = |a: usize, k: usize| part(a % (l / 2) + 1, k, 1);
        Self {
            l,
            powers: core::array::from_fn(|t| Number {
                re: lanes(|k| part(t, k, 0)),
                im: lanes(|k| part(t, k, 1)),
            }),
            columns: core::array::from_fn(|k| Number {
                re: lanes(|t| part(t, k, 0)),
                im: lanes(|t| part(t, k, 1)),
            }),
            sines: core::array::from_fn(|a| lanes(|k| sine(a, k))),
            squared_sines: core::array::from_fn(|k| lanes(|a| sine(a, k) * sine(a, k))),
        }
    }

    /// The product of the lanes that count.
    #[inline(always)]
    pub fn product(&self, x: &[f64; W]) -> f64 {
        x[..self.l / 2].iter().product()
    }

    #[inline(always)]
    pub fn embed(&self, coordinates: &[f64; T]) -> Number<W> {
        let mut x = Number::ZERO;
        for t in 0..self.l {
            x = x.plus(coordinates[t], &self.powers[t]);
        }
        x
    }

    /// The traces of x against the powers of omega, times 1/2.
    #[inline(always)]
    fn traces(&self, x: &Number<W>) -> [f64; T] {
        let mut sum = [0.0; T];
        for k in 0..self.l / 2 {
            let column = &self.columns[k];
            sum = lanes(|t| sum[t] + (x.re[k] * column.re[t] + x.im[k] * column.im[t]));
        }
        sum
    }

    /// The coordinates of the element of O that is very near to x. The first is 0.
    #[inline(always)]
    pub fn exact(&self, x: &Number<W>) -> [i64; T] {
        let (traces, scale) = (self.traces(x), 2.0 / self.l as f64);
        lanes::<T>(|t| round((traces[t] - traces[0]) * scale)).map(|c| c as i64)
    }

    /// An element of O that is near to x under the trace form.
    #[inline(always)]
    pub fn rounded(&self, x: &Number<W>) -> Number<W> {
        let (traces, scale) = (self.traces(x), 2.0 / self.l as f64);
        self.embed(&lanes(|t| round(traces[t] * scale)))
    }

    /// An element c of O for which the product of the |x - c|^2 + ratio is small, and that product. From the rounded x, it
    /// adds powers of omega and their negatives for as long as that helps.
    #[inline(always)]
    pub fn nearest(&self, x: &Number<W>, ratio: &[f64; W]) -> (Number<W>, f64) {
        let mut c = self.rounded(x);
        let mut least = 0.0;
        for _ in 0..DESCENT_STEPS {
            let rest = x.plus(-1.0, &c);
            let squares = rest.squares();
            let sizes: [f64; W] = lanes(|k| squares[k] + ratio[k]);
            let (mut up, mut down) = ([1.0; T], [1.0; T]);
            for k in 0..self.l / 2 {
                let (column, re, im) = (&self.columns[k], 2.0 * rest.re[k], 2.0 * rest.im[k]);
                let cross: [f64; T] = lanes(|t| re * column.re[t] + im * column.im[t]);
                up = lanes(|t| up[t] * (sizes[k] + 1.0 - cross[t]));
                down = lanes(|t| down[t] * (sizes[k] + 1.0 + cross[t]));
            }
            least = self.product(&sizes);
            let both: [f64; T] = lanes(|t| if up[t] < down[t] { up[t] } else { down[t] });
            let Some(t) = least_below(&both, GAIN * least) else { break };
            c = c.plus(if up[t] < down[t] { 1.0 } else { -1.0 }, &self.powers[t]);
        }
        (c, least)
    }

    /// A real unit u for which the sum of the u^2 squares is small, unless 1 will do.
    #[inline(always)]
    pub fn balance(&self, squares: &[f64; W], imbalance: f64) -> Option<[f64; W]> {
        let h = self.l / 2;
        let mean = squares[..h].iter().sum::<f64>() / h as f64;
        if self.product(&lanes(|k| squares[k] / mean)) * imbalance > 1.0 {
            return None;
        }
        let (mut unit, mut least) = (None, mean * h as f64);
        for _ in 0..DESCENT_STEPS {
            let (now, mut best) = (unit.unwrap_or([1.0; W]), None);
            for b in 0..h {
                let weights: [f64; W] =
                    lanes(|k| squares[k] * (now[k] * now[k]) / (self.sines[b][k] * self.sines[b][k]));
                let mut sums = [0.0; W];
                for k in 0..h {
                    sums = lanes(|a| sums[a] + weights[k] * self.squared_sines[k][a]);
                }
                if let Some(a) = least_below(&sums, GAIN * least) {
                    (best, least) = (Some((a, b)), sums[a]);
                }
            }
            let Some((a, b)) = best else { break };
            unit = Some(lanes(|k| now[k] * self.sines[a][k] / self.sines[b][k]));
        }
        unit
    }

    /// Adds ab to a sum. The last coordinate may then be any integer.
    #[inline(always)]
    pub fn add_product(&self, sum: &mut [i64; T], a: &[i64; T], b: &[i64; T]) {
        let l = self.l;
        for s in (0..l).filter(|&s| a[s] != 0) {
            for t in 0..l {
                let at = if s + t < l { s + t } else { s + t - l };
                sum[at] = sum[at].wrapping_add(a[s].wrapping_mul(b[t]));
            }
        }
        let first = sum[0];
        sum[..l].iter_mut().for_each(|c| *c = c.wrapping_sub(first));
    }

    pub fn times(&self, a: &[i64; T], b: &[i64; T]) -> [i64; T] {
        let mut product = [0; T];
        self.add_product(&mut product, a, b);
        product
    }

    /// The image under omega^t -> omega. It is 0 at omega = w^t mod p if x is 0 at omega = w.
    pub fn conjugate(&self, x: &[i64; T], t: usize) -> [i64; T] {
        core::array::from_fn(|s| x[s * t % self.l] * i64::from(s < self.l))
    }

    pub fn approximate(&self, x: &[i64; T]) -> Number<W> {
        self.embed(&lanes(|t| x[t] as f64))
    }

    /// One step of Euclid's algorithm on a and b: a unit that balances b, and then a quotient of a by the balanced b. Where
    /// no quotient makes the norm smaller, the unit is one that changes the problem.
    pub fn euclid_step(&self, a: &Number<W>, b: &Number<W>, step: usize) -> [[i64; T]; 2] {
        let squares = b.squares();
        let mut unit = self.balance(&squares, IMBALANCE).unwrap_or([1.0; W]);
        let divide = |unit: &[f64; W]| {
            self.nearest(
                &Number::ZERO.less(a, &b.mirrored(&lanes(|k| 1.0 / (squares[k] * unit[k])))),
                &[0.0; W],
            )
        };
        let (mut quotient, norm) = divide(&unit);
        if norm > GAIN {
            let h = self.l / 2;
            unit = lanes(|k| unit[k] * self.sines[step % h][k] / self.sines[step / h % h][k]);
            quotient = divide(&unit).0;
        }
        [self.exact(&Number::ONE.scaled(&unit)), self.exact(&quotient)]
    }

    /// A balanced generator of the ideal at which omega = w mod p, unless the search breaks down.
    pub fn generator(&self, p: u64, w: u64) -> Option<[i64; T]> {
        // Euclid's algorithm on integers gives two elements r - s omega that generate the ideal, with r and s near sqrt(p).
        let (mut a, mut b) = ([0; T], [0; T]);
        (a[0], b[0], b[1]) = (p as i64, w as i64, -1);
        while b[0] > b[1].abs() {
            let quotient = a[0] / b[0];
            (a[0], a[1], b[0], b[1]) = (b[0], b[1], a[0] - quotient * b[0], a[1] - quotient * b[1]);
        }
        for step in 0..EUCLID_STEPS {
            if b == [0; T] {
                return Some(a);
            }
            let [unit, quotient] = self.euclid_step(&self.approximate(&a), &self.approximate(&b), step);
            b = self.times(&b, &unit);
            self.add_product(&mut a, &quotient.map(i64::wrapping_neg), &b);
            core::mem::swap(&mut a, &mut b);
        }
        None
    }
}

/// The place of the least value, if it is below the bound.
#[inline(always)]
fn least_below<const N: usize>(values: &[f64; N], bound: f64) -> Option<usize> {
    if !values.iter().fold(false, |any, &value| any | (value < bound)) {
        return None;
    }
    Some((1..N).fold(0, |best, at| if values[at] < values[best] { at } else { best }))
}
