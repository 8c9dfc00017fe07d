//! What is precomputed for one order e.

/// The degree is phi(e). A *pair* stands for a class of sums J(i,j) that are conjugate up to sign, and its
/// *level* d is the order of the group that chi^i and chi^j generate, so that the sum lies in Z[zeta_d].
pub(crate) struct Tables {
    pub order: usize,
    /// The units mod e, ascending.
    pub units: &'static [u8],
    /// The trace of zeta^t, from t = 1 - phi(e) on. A window of it is a row of the trace form.
    pub form: &'static [f64],
    /// The squared Gram-Schmidt lengths of 1, zeta, zeta^2, ... under that form.
    pub power_pivots: &'static [f64],
    /// The cosine and sine of each power of zeta.
    pub circle: &'static [[f64; 2]],
    /// The first primes r = 1 mod e, each with a primitive root g and with g^((r-1)/e).
    pub small_primes: &'static [[u16; 3]],
    /// By ascending level: i, j, the level, the number of places, and where the pair starts in `multiples`,
    /// `groups` and `ramanujan`. A last row ends those ranges. A pair with no places is degenerate.
    pub pairs: &'static [[u16; 7]],
    /// For each pair, phi(e)/2 entries: the inverses of the units t with (ti mod e) + (tj mod e) < e.
    pub theta: &'static [u8],
    /// For each pair, phi(e)/2 entries that start with its *places*: one unit s of each class mod d for
    /// which the sum is not 0 mod p at zeta = z^s.
    pub places: &'static [u8],
    /// For each divisor m > 1 of a level: the pair of (mi, mj), and the factor that permutes its traces.
    pub multiples: &'static [[u8; 2]],
    /// For each cyclic group of a pair's class: its generator (i, j) mod d, g = gcd(j, d), and the `shift`
    /// for which shift * j = g * i mod d.
    pub groups: &'static [[u8; 4]],
    /// For each degenerate pair, the traces of 1 at its level.
    pub ramanujan: &'static [i8],
}
