//! Computes g/√q to any precision, for the Gauss sum g of a character χ^n of order d. Jacobi sums give g^d
//! exactly, and a rough value of g chooses among the d-th roots.
//!
//! Write g(m) for the Gauss sum of χ^(mn), and J(a,b) = g(a) g(b) / g(a+b). Then P(m) = g(1)^m / g(m)
//! has P(2m) = P(m)² J(m,m) and P(m+1) = P(m) J(1,m), and g(1)^d = χ^n(−1) · q · P(d−1).

use super::approximation::LOST_BITS;
use super::complex::{Complex, Precision};
use super::rough::{self, order_of};
use super::theta::Rough;
use crate::error::{Result, refuse};
use jacobi::Progress;
use jacobi::{BigUint, Character, Convention, Cyclotomic, Parity};
use std::f64::consts::TAU;

/// The steps from P(1) to P(d−1), by the binary digits of d − 1.
pub(super) struct Chain {
    /// The pair of each step, in powers of χ.
    pub pairs: Vec<(usize, usize)>,
    /// The number of pairs that each binary digit after the first has.
    counts: Vec<usize>,
    pub order: usize,
    /// Whether χ^n(−1) = −1.
    pub is_odd: bool,
}

impl Chain {
    /// For 0 < n < e.
    pub fn new(chi: &Character, n: usize) -> Self {
        let e = chi.order().get();
        let order = order_of(chi, n);
        let mut chain = Self { pairs: Vec::new(), counts: Vec::new(), order, is_odd: is_odd(chi, n) };
        for bit in (0..(order - 1).ilog2()).rev() {
            let m = (order - 1) >> (bit + 1);
            chain.pairs.push((m * n % e, m * n % e));
            chain.counts.push(1 + ((order - 1) >> bit & 1));
            if (order - 1) >> bit & 1 == 1 {
                chain.pairs.push((n, 2 * m * n % e));
            }
        }
        chain
    }

    pub fn sums(&self, chi: &Character, progress: Progress) -> Result<Vec<Cyclotomic>> {
        if self.pairs.is_empty() {
            return Ok(Vec::new());
        }
        progress.within(|| chi.jacobi_sum_pairs(&self.pairs, Convention::OneMinus))
    }

    /// P(d−1), from the sum of each pair.
    pub fn product<T>(&self, one: T, sums: impl IntoIterator<Item = T>, times: impl Fn(&T, &T) -> T) -> T {
        let mut sums = sums.into_iter();
        let mut factors =
            self.counts.iter().filter_map(|&count| sums.by_ref().take(count).reduce(|a, b| times(&a, &b)));
        let first = factors.next().unwrap_or(one);
        // In exact arithmetic, the factor costs less before the square than after it.
        factors.fold(first, |product, factor| times(&product, &times(&product, &factor)))
    }
}

/// Whether χ^n(−1) = −1.
pub(super) fn is_odd(chi: &Character, n: usize) -> bool {
    chi.parity() == Parity::Odd && n % 2 == 1
}

/// All that fixes one Gauss sum.
pub(crate) struct Phase {
    e: usize,
    q: BigUint,
    chain: Chain,
    sums: Vec<Cyclotomic>,
    rough: Rough,
}

impl Phase {
    /// The times of the Jacobi sums and of the rough value in [`new`](Self::new), or its refusal.
    pub fn seconds(chi: &Character, n: usize) -> Result<[f64; 2]> {
        let rough = rough::seconds(chi, n)?.iter().sum();
        Ok([chi.seconds_for_sums(&Chain::new(chi, n).pairs)?, rough])
    }

    /// For 0 < n < e. `steps` are its [`seconds`](Self::seconds).
    pub fn new(chi: &Character, n: usize, steps: [f64; 2], progress: Progress) -> Result<Self> {
        let [sums, rough] = steps.map(|step| progress.part(step / (steps[0] + steps[1])));
        Self::with_sums(chi, n, Chain::new(chi, n).sums(chi, sums)?, rough)
    }

    /// Does what [`new`](Self::new) does, given the Jacobi sums of the [`Chain`].
    pub(super) fn with_sums(
        chi: &Character,
        n: usize,
        sums: Vec<Cyclotomic>,
        progress: Progress,
    ) -> Result<Self> {
        let rough = rough::argument(chi, n, progress)?;
        Ok(Self {
            e: chi.order().get(),
            q: chi.field().size().clone(),
            chain: Chain::new(chi, n),
            sums,
            rough,
        })
    }

    /// g/√q.
    pub fn evaluate(&self, precision: Precision) -> Result<Complex> {
        self.evaluate_with(precision, &precision.roots_of_unity(self.e))
    }

    pub(super) fn evaluate_with(&self, precision: Precision, roots: &[Complex]) -> Result<Complex> {
        let size = precision.sqrt(&self.q);
        let sums = self.sums.iter().map(|sum| precision.evaluate(sum, roots).over(&size));
        let power = self.chain.product(precision.real(1), sums, Complex::times).negated_if(self.chain.is_odd);
        check_size(&power)?;
        let angle = power.argument();
        // The rough argument times d is within π/2 of the true one, which is `angle` and whole turns.
        let d = self.chain.order as f64;
        let turns = (d * self.rough.angle - angle) / TAU;
        if (turns - turns.round()).abs() * TAU
            > d * self.rough.error + turns.abs().max(1.0) * 32.0 * f64::EPSILON
        {
            refuse!(Unverified, "no root of g^{d} is near the rough value of the Gauss sum: report this bug");
        }
        Ok(power.root(self.chain.order, (angle + TAU * turns.round().rem_euclid(d)) / d))
    }
}

/// Checks |g|² = q within the error bound, given g/√q.
pub(super) fn check_size(phase: &Complex) -> Result<()> {
    if !phase.is_unit(LOST_BITS) {
        refuse!(Unverified, "a Gauss sum does not have |g|² = q: report this bug");
    }
    Ok(())
}
