//! What is precomputed for one order e.

/// The degree is phi(e). A *pair* stands for a class of sums J(i,j) that are conjugate up to sign, and its
/// *level* d is the order of the group that chi^i and chi^j generate, so that the sum lies in Z\[zeta_d\].
pub struct Tables {
    /// The order e.
    pub order: usize,
    /// The units mod e, ascending.
    pub units: &'static [u8],
    /// The trace of zeta^t, from t = 1 - phi(e) on. A window of it is a row of the trace form.
    pub form: &'static [f64],
    /// The squared Gram-Schmidt lengths of 1, zeta, zeta^2, ... under that form.
    pub power_pivots: &'static [f64],
    /// Each power of zeta, as a complex number.
    pub circle: &'static [Root],
    /// The first primes r = 1 mod e.
    pub small_primes: &'static [SmallPrime],
    /// The pairs by ascending level. A last row only ends the ranges of `multiples` and `groups`.
    pub pairs: &'static [Pair],
    /// For each pair, phi(e)/2 entries: the inverses of the units t with (ti mod e) + (tj mod e) < e.
    pub theta: &'static [u8],
    /// For each pair, phi(e)/2 entries that start with its *places*: one unit s of each class mod d for
    /// which the sum is not 0 mod p at zeta = z^s.
    pub places: &'static [u8],
    /// For each pair (i,j), a row for each divisor m > 1 of its level.
    pub multiples: &'static [Multiple],
    /// For each pair, a row for each cyclic group of its class.
    pub groups: &'static [Group],
    /// For each degenerate pair, the traces of 1 at its level.
    pub ramanujan: &'static [i8],
}

/// A row of `circle`.
#[derive(Clone, Copy)]
pub struct Root {
    /// The real part.
    pub cosine: f64,
    /// The imaginary part.
    pub sine: f64,
}

/// A row of `small_primes`.
#[derive(Clone, Copy)]
pub struct SmallPrime {
    /// The prime r.
    pub prime: u16,
    /// A primitive root g mod r.
    pub generator: u16,
    /// The root of unity g^((r-1)/e).
    pub root: u16,
}

/// A row of `pairs`.
#[derive(Clone, Copy)]
pub struct Pair {
    /// The first index of the sum J(i,j).
    pub i: u16,
    /// The second index.
    pub j: u16,
    /// The level d.
    pub level: u16,
    /// How many places it has, which is 0 if it is degenerate.
    pub place_count: u16,
    /// Where its rows of `multiples` start.
    pub first_multiple: u16,
    /// Where its rows of `groups` start.
    pub first_group: u16,
    /// Where its entries of `ramanujan` start.
    pub first_trace: u16,
}

/// A row of `multiples`.
#[derive(Clone, Copy)]
pub struct Multiple {
    /// The pair that stands for (mi, mj).
    pub pair: u8,
    /// The factor that permutes its traces into those of J(mi, mj).
    pub twist: u8,
}

/// A row of `groups`.
#[derive(Clone, Copy)]
pub struct Group {
    /// The first index of the group's generator (i,j) mod d.
    pub i: u8,
    /// The second index.
    pub j: u8,
    /// The greatest common divisor of j and d.
    pub gcd: u8,
    /// The solution of shift * j = gcd * i mod d.
    pub shift: u8,
}
