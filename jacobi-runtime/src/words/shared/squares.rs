//! All sums and cyclotomic numbers of the orders e = l^2 and 2e for l = 11 and 13, from the few of `first_sums`.
//!
//! Put f(t) = (tk)! mod p, where p = ek + 1. With z in place of zeta, the sum of a triple 0 < i, j, c < e is -f(i) f(j) f(c) if
//! i + j + c = 2e, and 0 if i + j + c = e. So the known sums are quotients of factorials. Together with the multiplication
//! formula of Gauss, they give every P(t) = f(t)/f(1)^t and X = f(1)^e, and those give all sums. The duplication formula then
//! gives the factorials of order 2e.

use super::Montgomery;
use super::adic::{Element, SQUARE};
use super::first_sums::{Basis, Field};
use super::groups::{add_group, next};
use super::subring::Subring;

/// Up to this p, factorials in linear time are as fast. Above it, a trace of a sum is far below p/2.
pub(crate) const LEAST_PRIME: u64 = 4194304;

/// The sums of one field, whose order is l^2 or 2l^2. The residues are in Montgomery's form.
pub(crate) struct Sums<const T: usize> {
    l: usize,
    order: usize,
    ring: Montgomery,
    /// The powers of the root of unity of that order.
    roots: [u64; 2 * SQUARE],
    /// The factorials of that order, each divided by a power of f(1), and at order 2e an odd one also by ((p-1)/2)!.
    factorials: [u64; 2 * SQUARE],
    /// Minus what a triple loses by that, without and with such odd indices.
    scales: [u64; 2],
    /// How many attempts of the search failed.
    #[cfg_attr(not(test), allow(dead_code))]
    pub failures: usize,
}

impl<const T: usize> Sums<T> {
    /// For `LEAST_PRIME` < p < 2^63, and a root of unity of the order. `search` does what that of `phases` does.
    pub fn new<const W: usize>(
        order: usize,
        ring: Montgomery,
        root: u64,
        search: impl Fn(&Subring<W, T>, &mut Basis<T>, usize) -> bool,
    ) -> Option<Self> {
        let l = if order % 11 == 0 { 11 } else { 13 };
        let (e, k, step) = (l * l, ring.p / (l * l) as u64, order / (l * l));
        let mut roots = [ring.one; 2 * SQUARE];
        (1..order).for_each(|t| roots[t] = ring.mul(roots[t - 1], root));
        let (field, subring) = (Field::<T>::new(l, ring, roots[step]), Subring::new(l));
        let generator = subring.generator(ring.p, ring.leave(field.roots[l]))?;
        let mut lower = [[0; SQUARE]; T];
        for n in 1..l - 1 {
            lower[n] = field.lower_sum(&subring, &generator, n)?;
        }
        let (first, failures) =
            field.first_sums(&generator, &lower[1], |basis, attempt| search(&subring, basis, attempt))?;

        // The multiplication formula says that f(l) times the f(jl) is l^(lk) times the f(1 + jl), for j < l. With 1 in place
        // of P(l), its two sides miss by the factor P(l).
        let (rough, _) = quotients(&field, &lower, &first, ring.one);
        let product =
            |start: usize| (start..e).step_by(l).fold(ring.one, |product, t| ring.mul(product, rough[t]));
        let miss = ring.mul(product(1), ring.invert(product(0)));
        let (quotients, x) =
            quotients(&field, &lower, &first, ring.mul(miss, ring.power(ring.enter(l as u64), l as u64 * k)));

        // (2n)! ((p-1)/2)! = 4^n n! (n + (p-1)/2)!, and the square of ((p-1)/2)! is -1 just if p = 1 mod 4.
        let half = ring.power(ring.invert(ring.enter(2)), k);
        let odd = |s: usize| {
            let quotient = ring.mul(quotients[s % e], ring.invert(quotients[(s + e) % order / 2]));
            ring.mul(quotient, ring.power(half, (s % e) as u64))
        };
        let mut factorials = [0; 2 * SQUARE];
        (0..order).for_each(|s| factorials[s] = if s % step == 0 { quotients[s / step] } else { odd(s) });
        let scales = [ring.p - ring.mul(x, x), if ring.p % 4 == 1 { x } else { ring.p - x }];
        Some(Self { l, order, ring, roots, factorials, scales, failures })
    }

    /// chi^j(-1) J(i,j) mod p, for i and j below the order and not both 0.
    fn value(&self, i: usize, j: usize) -> u64 {
        let (ring, order) = (self.ring, self.order);
        let c = (2 * order - i - j) % order;
        let has_odd = order % 2 == 0 && (i | j) % 2 == 1;
        if i * j * c == 0 {
            return if has_odd && ring.p % 4 == 3 { ring.one } else { ring.p - ring.one };
        }
        let product = |product, t: usize| ring.mul(product, self.factorials[t]);
        if i + j + c == order {
            0
        } else {
            [i, j, c].into_iter().fold(self.scales[usize::from(has_odd)], product)
        }
    }

    fn is_unit(&self, t: usize, d: usize) -> bool {
        (d % self.l != 0 || t % self.l != 0) && (d | t) % 2 == 1
    }

    /// Writes the traces Tr(zeta_d^-t chi^j(-1) J(i,j)) for t < d, where d is the order of the pair, and returns d.
    pub fn traces(&self, i: usize, j: usize, traces: &mut [i64; 2 * SQUARE]) -> usize {
        let (ring, order) = (self.ring, self.order);
        let d = (1..order).find(|d| d * i % order == 0 && d * j % order == 0).unwrap_or(order);
        if d == 1 {
            traces[0] = ring.p as i64 - 2;
            return 1;
        }
        let (width, mut sums) = (d / (2 - d % 2), [0; SQUARE]);
        for s in (1..d).filter(|&s| self.is_unit(s, d)) {
            let (value, step, mut at) =
                (ring.leave(self.value(s * i % order, s * j % order)), order - s * (order / d), 0);
            for sum in &mut sums[..if value == 0 { 0 } else { width }] {
                (*sum, at) = (ring.add(*sum, ring.mul(value, self.roots[at])), next(at, step, order));
            }
        }
        for t in 0..d {
            let sum = sums[t % width] as i64;
            traces[t] = (if sum > ring.p as i64 / 2 { sum - ring.p as i64 } else { sum })
                * if t < width { 1 } else { -1 };
        }
        d
    }

    /// Fills in the symmetric count of each even class. Totals are taken mod 2^64, which is exact because each ends below
    /// p + order^2 sqrt(p).
    pub fn counts(&self, totals: &mut [i64]) {
        let order = self.order;
        // A bit for each pair whose cyclic group has been added. Each group has a generator whose i divides the order.
        let (mut seen, mut traces, mut line) = ([[0u64; 6]; 2 * SQUARE], [0; 2 * SQUARE], [0; 4 * SQUARE]);
        totals.fill(0);
        for (i, j) in
            (1..=order).filter(|i| order % i == 0).flat_map(|i| (0..order).map(move |j| (i % order, j)))
        {
            if seen[i][j / 64] >> (j % 64) & 1 == 1 {
                continue;
            }
            let (d, c) = (self.traces(i, j, &mut traces), (2 * order - i - j) % order);
            for (i, j) in [(i, j), (j, i), (i, c), (c, i), (j, c), (c, j)] {
                if seen[i][j / 64] >> (j % 64) & 1 == 1 {
                    continue;
                }
                let (mut a, mut b) = (0, 0);
                for t in 0..d {
                    seen[a][b / 64] |= u64::from(self.is_unit(t, d)) << (b % 64);
                    (a, b) = (next(a, i, order), next(b, j, order));
                }
                let (i, j) = (i * d / order, j * d / order);
                let g = d / (1..d).find(|period| period * j % d == 0).unwrap_or(d);
                let shift = (0..d).find(|shift| shift * j % d == g * i % d).unwrap_or(0);
                add_group(totals, order, &traces[..d], [i, j, g, shift], &mut line);
            }
        }
        totals.iter_mut().for_each(|total| *total = (*total as u64 / (order * order) as u64) as i64);
    }
}

/// Every P(t), and X, for this value of P(l). `lower` holds the J(l,ln), and `first` holds J(1,1) and J(1,l).
fn quotients<const T: usize>(
    field: &Field<T>,
    lower: &[Element; T],
    first: &[Element; 2],
    of_l: u64,
) -> ([u64; SQUARE], u64) {
    let (l, e, ring) = (field.l, field.l * field.l, field.ring);
    // Finds P(i + j) from the sum whose conjugate by t is J(i,j), and returns i + j mod e.
    let step = |known: &mut [u64; SQUARE], [i, j]: [usize; 2], sum: &Element, t: usize, x: u64| {
        let factor = if i + j < e {
            ring.p - field.value(sum, e - t)
        } else {
            ring.mul(x, ring.invert(field.value(sum, t)))
        };
        known[(i + j) % e] = ring.mul(ring.mul(known[i], known[j]), factor);
        (i + j) % e
    };
    let mut known = [ring.one; SQUARE];
    known[l] = of_l;
    for n in 1..l - 1 {
        step(&mut known, [l, l * n], &lower[n], 1, 0);
    }
    // By Wilson's theorem, f(l) f(e - l) = -1.
    let x = ring.p - ring.invert(ring.mul(known[l], known[e - l]));
    // Each class mod l is filled from one member, and doubling leads through all classes.
    let mut start = 1;
    for class in 1..l {
        (1..l).fold(start, |t, _| step(&mut known, [t, l * t % e], &first[1], t, x));
        if class < l - 1 {
            start = step(&mut known, [start, start], &first[0], start, x);
        }
    }
    (known, x)
}

/// The search of `phases`, compiled for any processor.
pub(crate) fn search<const W: usize, const T: usize>(
    subring: &Subring<W, T>,
    basis: &mut Basis<T>,
    attempt: usize,
) -> bool {
    super::phases::search(subring, basis, attempt)
}
