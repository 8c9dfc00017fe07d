//! The Jacobi sums of a prime field, by the Hecke method.
//!
//! With z = g^((p-1)/e), let P be the prime ideal at which zeta = z mod p. Let alpha be an element of P whose
//! other prime ideals are small, and let theta be the element of the group ring for which P^theta is the
//! ideal of the sum. By the theorems of Stickelberger and Weil, a sum J(P) is, up to a root of unity,
//! alpha^theta times conj(J(R))/N(R) for each of those small ideals R. The sums J(R) are computed by their
//! definition.
//!
//! All of this is evaluated mod p, at zeta = z^s. A trace of J(P) is at most phi(e) sqrt(p) in size, which is
//! below p/2, so its residue gives it.

use super::Montgomery;
use super::groups::next;
use super::search::Alpha;
use super::tables::{Pair, SmallPrime, Tables};

/// Every small prime is below this, and p is above it.
pub(crate) const SMALL_BOUND: usize = 1 << 14;

/// One field. E is at least the order, and W is a multiple of 4 that is at least its degree.
pub(crate) struct Solver<'a, const E: usize, const W: usize> {
    tables: &'a Tables,
    ring: Montgomery,
    /// The powers of z, in Montgomery form.
    roots: [u64; E],
    /// Whether each pair is wanted. The multiples of a wanted pair must be wanted too.
    wanted: &'a [bool],
}

impl<'a, const E: usize, const W: usize> Solver<'a, E, W> {
    /// For a prime p below 2^63, and z in Montgomery form.
    pub fn new(tables: &'a Tables, ring: Montgomery, z: u64, wanted: &'a [bool]) -> Self {
        let mut roots = [ring.one; E];
        for t in 1..tables.order {
            roots[t] = ring.mul(roots[t - 1], z);
        }
        Self { tables, ring, roots, wanted }
    }

    /// Passes on each wanted pair with the d traces Tr(zeta_d^-t J') of its sum J' = chi^j(-1) J(i,j), and
    /// returns whether all were found. P is at least the number of pairs.
    pub fn run<const P: usize>(&self, emit: &mut dyn FnMut(usize, &[i64])) -> bool {
        self.attempts(&mut [[0; W]; P], &mut [[0; E]; P], emit)
    }

    /// Each attempt reduces another conjugate of the ideal, and starts again at pair 0. There is a row of values
    /// and a row of residues for each pair.
    fn attempts(
        &self,
        values: &mut [[u64; W]],
        residues: &mut [[u16; E]],
        emit: &mut dyn FnMut(usize, &[i64]),
    ) -> bool {
        let e = self.tables.order;
        self.tables.units.iter().any(|&unit| {
            let unit = unit as usize;
            let roots = [unit, 2 * unit % e].map(|t| self.ring.leave(self.roots[t]));
            Alpha::<E>::search::<W>(self.tables, self.ring.p, unit, roots, self.proper().count())
                .and_then(|alpha| self.evaluate(&alpha, values))
                .and_then(|()| self.finish(values, residues, emit))
                .is_some()
        })
    }

    /// Each wanted pair that is not degenerate, with its places.
    fn proper(&self) -> impl Iterator<Item = (usize, &[u8])> + '_ {
        let half = self.tables.units.len() / 2;
        let places =
            move |c: usize| (c, &self.tables.places[c * half..][..self.tables.pairs[c].place_count.into()]);
        (0..self.wanted.len()).filter(|&c| self.wanted[c]).map(places).filter(|pair| !pair.1.is_empty())
    }

    /// Adds ab to a sum below pR. As ab is below pR/2, taking pR off keeps it so.
    #[inline(always)]
    fn add_product(&self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + a as u128 * b as u128;
        let high = (sum >> 64) as u64;
        (high.min(high.wrapping_sub(self.ring.p)) as u128) << 64 | sum as u64 as u128
    }

    /// The residue of the sum of x[t] z^(t step), not in Montgomery form. The sizes of the x[t] add up to less
    /// than 2^57, so the total stays between 0 and 2^58 p.
    fn series(&self, x: &[i64], step: usize) -> u64 {
        let e = self.tables.order;
        let term = |x: i64, at: usize| x as i128 * self.roots[at] as i64 as i128;
        let (mut sum, mut at, double) = ((self.ring.p as i128) << 57, 0, next(step, step, e));
        // Each exponent waits for the one before it, so they advance two terms at a time.
        for pair in x.chunks_exact(2) {
            sum += term(pair[0], at) + term(pair[1], next(at, step, e));
            at = next(at, double, e);
        }
        if x.len() % 2 == 1 {
            sum += term(x[x.len() - 1], at);
        }
        self.ring.reduce(sum as u128)
    }

    /// The value of each sum at its places, up to a root of unity.
    fn evaluate(&self, alpha: &Alpha<E>, values: &mut [[u64; W]]) -> Option<()> {
        let Self { tables, ring, .. } = *self;
        let (e, half) = (tables.order, tables.units.len() / 2);
        let mut conjugates = [0; E];
        for &s in tables.units {
            conjugates[s as usize] = ring.enter(self.series(&alpha.coefficients[..e], s as usize));
        }
        for (c, places) in self.proper() {
            values[c] = [ring.one; W];
            for &t in &tables.theta[c * half..][..half] {
                for (value, &s) in values[c].iter_mut().zip(places) {
                    *value = ring.mul(*value, conjugates[(s as u32 * t as u32 % e as u32) as usize]);
                }
            }
        }
        alpha.primes[..alpha.count].iter().try_for_each(|&row| self.divide_out(alpha, row, values))
    }

    /// Multiplies each value by conj(J)/r, for the prime ideal above r that divides alpha.
    fn divide_out(&self, alpha: &Alpha<E>, row: usize, values: &mut [[u64; W]]) -> Option<()> {
        let Self { tables, ring, .. } = *self;
        let (e, small) = (tables.order, tables.small_primes[row]);
        let mut index = [0; SMALL_BOUND];
        let index = &mut index[..small.prime.into()];
        fill_indices(index, small.generator.into(), self.character_step(alpha, small)?, e);
        let scale = ring.enter(ring.invert(ring.enter(small.prime.into())));
        for (c, places) in self.proper() {
            let mut sum = [0; E];
            let sum = small_sum(&mut sum[..e], index, tables.pairs[c]);
            for (value, &s) in values[c].iter_mut().zip(places) {
                *value = ring.mul(ring.mul(*value, scale), self.series(sum, s as usize));
            }
        }
        Some(())
    }

    /// Finds the prime ideal above r that divides alpha. The conjugate of its character sends the generator g
    /// to zeta^step, and this returns that step.
    fn character_step(&self, alpha: &Alpha<E>, small: SmallPrime) -> Option<usize> {
        let e = self.tables.order;
        let [r, z] = [small.prime, small.root].map(u32::from);
        let (mut residues, mut powers) = ([0; E], [1; E]);
        for t in 0..e {
            residues[t] = alpha.coefficients[t].rem_euclid(r as i64) as u32;
            powers[t] = if t == 0 { 1 } else { powers[t - 1] * z % r };
        }
        let value = |unit: usize| {
            let term = |(sum, at), &x: &u32| (sum + (x * powers[at]) as u64, next(at, unit, e));
            residues[..e].iter().fold((0, 0), term).0 % r as u64
        };
        let mut units = self.tables.units.iter().map(|&unit| unit as usize);
        let unit = units.clone().find(|&unit| value(unit) == 0)?;
        units.find(|step| step * unit % e == e - 1)
    }

    /// Turns the values into traces, and keeps those in `residues` mod e^2.
    fn finish(
        &self,
        values: &[[u64; W]],
        residues: &mut [[u16; E]],
        emit: &mut dyn FnMut(usize, &[i64]),
    ) -> Option<()> {
        let Self { tables, ring, .. } = *self;
        let e = tables.order;
        for c in (0..self.wanted.len()).filter(|&c| self.wanted[c]) {
            let pair = tables.pairs[c];
            let (d, places) = (usize::from(pair.level), usize::from(pair.place_count));
            let traces = &mut [0; E][..d];
            if d == 1 {
                traces[0] = ring.p as i64 - 2;
            } else if places == 0 {
                // The sum is -chi^i(-1).
                let sign = if ring.p / e as u64 & pair.i as u64 & 1 == 1 { 1 } else { -1 };
                traces
                    .iter_mut()
                    .zip(&tables.ramanujan[pair.first_trace.into()..])
                    .for_each(|(x, &y)| *x = sign * y as i64);
            } else {
                let lower = &mut [0; E][..d];
                for row in
                    &tables.multiples[pair.first_multiple.into()..tables.pairs[c + 1].first_multiple.into()]
                {
                    let other = usize::from(row.pair);
                    let mut at = 0;
                    for sum in lower.iter_mut() {
                        *sum += residues[other][at] as u32;
                        at = next(at, row.twist.into(), tables.pairs[other].level.into());
                    }
                }
                self.traces(&values[c][..places], &tables.places[c * tables.units.len() / 2..], traces)?;
                fix_root::<E>(traces, lower)?;
            }
            for (residue, trace) in residues[c].iter_mut().zip(traces.iter()) {
                *residue = trace.rem_euclid((e * e) as i64) as u16;
            }
            emit(c, traces);
        }
        Some(())
    }

    /// The traces of a sum of level d, from its values. By construction they belong to an element of the
    /// sum's ideal. So if their squares add up to d phi(d) p, that is the sum times a root of unity.
    fn traces(&self, values: &[u64], places: &[u8], traces: &mut [i64]) -> Option<()> {
        let (ring, e, d) = (self.ring, self.tables.order, traces.len());
        let (mut steps, mut at) = ([0; W], [0; W]);
        for (step, &s) in steps.iter_mut().zip(&places[..values.len()]) {
            *step = e - s as usize % d * (e / d);
        }
        let width = d / (2 - d % 2);
        for t in 0..width {
            let mut sum = 0;
            for ((&value, at), &step) in values.iter().zip(&mut at).zip(&steps) {
                sum = self.add_product(sum, value, self.roots[*at]);
                *at = next(*at, step, e);
            }
            let trace = ring.leave(ring.reduce(sum));
            traces[t] = if trace < ring.p - trace { trace as i64 } else { trace as i64 - ring.p as i64 };
        }
        (width..d).for_each(|t| traces[t] = -traces[t - width]);
        let squares =
            traces.iter().fold(0u128, |sum, &x| sum.saturating_add((x as i128 * x as i128) as u128));
        (squares == (2 * d * values.len()) as u128 * ring.p as u128).then_some(())
    }
}

/// Sets each `index[v]` to the t with chi(v) = zeta^t, for the character of order e with chi(g) = zeta^step.
/// Its modulus is the prime r that is the length of the table.
#[inline]
fn fill_indices(index: &mut [u8], g: u32, step: usize, e: usize) {
    let r = index.len() as u32;
    let (mut v, mut at, of_minus_one) = (1, 0, r as usize / 2 * step % e);
    for _ in 0..r / 2 {
        (index[v as usize], index[(r - v) as usize]) = (at as u8, next(at, of_minus_one, e) as u8);
        (v, at) = (v * g % r, next(at, step, e));
    }
}

/// Computes the sum of a pair by its definition, from the indices mod a small prime r. It is given room for
/// e coefficients, and returns half of them at an even order, where zeta^(e/2) = -1 folds the sum.
#[inline]
fn small_sum<'a>(sum: &'a mut [i64], index: &[u8], pair: Pair) -> &'a [i64] {
    let (e, r) = (sum.len(), index.len());
    // The term of v has the exponent ia + jb, for the indices a of v and b of v + 1. That of -1 - v has
    // ja + ib plus a constant. The two halves of a word find both at once.
    let [i, j] = [pair.i, pair.j].map(usize::from);
    let [mut first, mut second] = [[0u32; 256]; 2];
    let (mut it, mut jt, constant) = (0, 0, (i + j) * index[r - 1] as usize % e);
    for t in 0..e {
        (first[t], second[t]) = ((it | jt << 16) as u32, (jt | next(it, constant, e) << 16) as u32);
        (it, jt) = (next(it, i, e), next(jt, j, e));
    }
    let exponents = |both: &[u8]| (first[both[0] as usize] + second[both[1] as usize]) as usize;
    let mut tally = [0u16; 512];
    for both in index[1..=r / 2].windows(2).map(exponents) {
        tally[both % 512] += 1;
        tally[(both >> 16) % 512] += 1;
    }
    tally[exponents(&index[r / 2..]) % 512] += 1;
    let count = |t: usize| if t < e { (tally[t] + tally[e + t]) as i64 } else { 0 };
    let width = e / (2 - e % 2);
    for t in 0..width {
        sum[t] = count(t) - count(t + width);
    }
    &sum[..width]
}

/// Turns the traces by the root of unity for which the sum lifts to an integer polynomial F mod x^d - 1 with
/// F'(1) = 0 mod d. A coefficient of dF is a trace plus those of the pair's multiples, which are `lower`.
fn fix_root<const E: usize>(traces: &mut [i64], lower: &[u32]) -> Option<()> {
    let d = traces.len();
    let (level, modulus) = (d as u32, (d * d) as u32);
    let mut residues = [0; E];
    residues
        .iter_mut()
        .zip(traces.iter())
        .for_each(|(x, trace)| *x = trace.rem_euclid(modulus as i64) as u32);
    let fits = |root: &usize| {
        let mut slope = 0;
        (0..d).all(|t| {
            let residue = residues[next(root / 2, t, d)];
            let total = lower[t] + if root % 2 == 1 { modulus - residue } else { residue };
            slope += t as u32 * (total / level);
            total % level == 0
        }) && slope % level == 0
    };
    let root = (0..2 * d).find(fits)?;
    traces.rotate_left(root / 2);
    traces.iter_mut().for_each(|trace| *trace *= 1 - root as i64 % 2 * 2);
    Some(())
}
