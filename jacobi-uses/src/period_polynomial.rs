//! The period polynomial, from the power sums of the periods.
//!
//! With χ(−1) = ζ^h, the periods multiply as η_0 η_a = Σ_b ((a,b) − k·[a = h]) η_b. So each power of
//! η_0 is a vector on the periods, and the n-th power sum is the trace of η_0^n.

use crate::error::{Result, refuse};
use crate::formulas::index_of_minus_one;
use crate::power_sums::{dot, from_power_sums};
use jacobi::Progress;
use jacobi::{BigInt, BigUint, Character, CyclotomicNumbers};
use jacobi_costs::RATES;
use jacobi_costs::limits::check_memory;
use jacobi_costs::limits::check_time;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

/// Computes the polynomial whose roots are the Gaussian [periods](crate::periods) of a character, as its
/// coefficients from the constant term upwards.
///
/// The polynomial is monic, its degree is the order of the character, and it is the same for every generator.
/// If the work would take more than an hour or 2 GiB, it is refused at once.
///
/// ```
/// use jacobi::{Character, Field};
/// let chi = Character::new(&Field::new(7)?, 3)?;
/// assert_eq!(jacobi_uses::period_polynomial(&chi)?, [-1, -2, 1, 1].map(Into::into));
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn period_polynomial(chi: &Character) -> Result<Vec<BigInt>> {
    let cost = Cost::of(chi)?;
    chi.track(|progress| {
        let share = |seconds: f64| progress.part(seconds / cost.seconds());
        let numbers = share(cost.numbers).within(|| chi.numbers())?;
        let multiplier = Multiplier::new(&numbers, share(cost.matrix));
        let sums = multiplier.power_sums(share(cost.powers));
        match from_power_sums(&sums, share(cost.newton)) {
            Some(polynomial) if has_known_residues(&polynomial, chi) => Ok(polynomial),
            _ => refuse!(Unverified, "the period polynomial failed its check: report this bug"),
        }
    })
}

/// Estimates the time that [`period_polynomial`] takes on one core, or returns the error with which it would refuse.
#[doc(hidden)]
pub fn seconds_for_period_polynomial(chi: &Character) -> Result<f64> {
    Ok(Cost::of(chi)?.seconds())
}

/// The estimated seconds of each step.
struct Cost {
    numbers: f64,
    matrix: f64,
    powers: f64,
    newton: f64,
}

impl Cost {
    fn of(chi: &Character) -> Result<Self> {
        const FIX: &str = "choose a smaller order or field";
        let order = chi.order();
        let q = chi.field().size();
        let e = order.get() as f64;
        let k = q / order.get();
        // A period is at most k, and at most √q. A number is as near to their mean.
        let period_words = (k.bits() as f64).min(q.bits() as f64 / 2.0) / 64.0;
        let terms = e * k.to_f64().map_or(e, |k| k.min(e)) * period_words.ceil();
        let mean_words = 1.0 + period_words * e / 4.0;
        // A term costs about three products more than those of its words.
        let steps = e / 2.0 * terms * (3.0 + mean_words) * RATES.word_product;
        let long_products = e * e * (RATES.number + RATES.product(64.0 * mean_words, 64.0 * mean_words));
        let cost = Self {
            numbers: chi.seconds_for_numbers()?,
            matrix: e * e * RATES.number,
            powers: steps + long_products,
            newton: long_products,
        };
        let work = format_args!("the period polynomial of order {order} in this field");
        check_time(cost.seconds(), work, FIX)?;
        let number_bytes = e * e / 6.0 * (q.bits() as f64 / 8.0 + 8.0);
        let vector_bytes = 16.0 * e * mean_words * 8.0;
        check_memory(terms * size_of::<Term>() as f64 + number_bytes + vector_bytes, work, FIX)?;
        Ok(cost)
    }

    fn seconds(&self) -> f64 {
        self.numbers + self.matrix + self.powers + self.newton
    }
}

/// One non-zero word of an entry of the matrix.
struct Term {
    word: u64,
    row: u32,
    /// The word counts 2^(64·place) times. An entry is below q, so it has at most 128 words.
    place: u8,
    is_negative: bool,
}

/// Multiplication by η_0.
struct Multiplier {
    /// The cyclotomic numbers (a,b) minus their mean, for each b. Subtracting the mean halves their length in
    /// a large field, and keeps the zeros in a small one.
    columns: Vec<Vec<Term>>,
    mean: BigInt,
    q: BigInt,
    k: BigInt,
    h: usize,
}

impl Multiplier {
    fn new(numbers: &CyclotomicNumbers, progress: Progress) -> Self {
        let e = numbers.order().get();
        let q = BigInt::from(numbers.field_size().clone());
        let mean = &q / (e * e);
        let column = |b| {
            let mut terms = Vec::with_capacity(e);
            for a in 0..e {
                let entry = BigInt::from(numbers.get(a, b)) - &mean;
                let is_negative = entry.is_negative();
                let words = entry.iter_u64_digits().zip(0..).filter(|&(word, _)| word != 0);
                terms.extend(words.map(|(word, place)| Term { word, row: a as u32, place, is_negative }));
            }
            terms.shrink_to_fit();
            progress.advance(1.0 / e as f64);
            terms
        };
        let columns = (0..e).map(column).collect();
        let h = index_of_minus_one(numbers.order(), numbers.parity());
        Self { columns, mean, k: &q / e, q, h }
    }

    /// η_0 · x.
    fn times(&self, x: &[BigInt], progress: Progress) -> Vec<BigInt> {
        let common = &self.mean * x.iter().sum::<BigInt>() - &self.k * &x[self.h];
        let words: Vec<Vec<u64>> = x.iter().map(|x| x.magnitude().to_u64_digits()).collect();
        let longest = words.iter().map(Vec::len).max().unwrap_or(0);
        // The entries of a column sum to less than 2q in size, so the last word takes every carry.
        let length = longest + self.q.iter_u64_digits().len() + 1;
        let mut sums = [vec![0; length], vec![0; length]];
        let coordinate = |column: &Vec<Term>| {
            sums.iter_mut().for_each(|sum| sum.fill(0));
            for term in column {
                let row = term.row as usize;
                let sum = &mut sums[usize::from(term.is_negative != x[row].is_negative())];
                add_product(&mut sum[term.place.into()..], &words[row], term.word);
            }
            progress.advance(1.0 / x.len() as f64);
            from_words(&sums[0]) - from_words(&sums[1]) + &common
        };
        self.columns.iter().map(coordinate).collect()
    }

    /// The trace of x·y, as that of η_a η_b is q·[b = a + h] − k.
    fn trace(&self, x: &[BigInt], y: &[BigInt], progress: Progress) -> BigInt {
        let shifted = y.iter().cycle().skip(self.h);
        &self.q * dot(x.iter().zip(shifted), progress.part(1.0 / x.len() as f64))
            - &self.k * x.iter().sum::<BigInt>() * y.iter().sum::<BigInt>()
    }

    /// Σ η_a^n for n = 1..=e. Each is the trace of a product of two powers up to ⌈e/2⌉.
    fn power_sums(&self, progress: Progress) -> Vec<BigInt> {
        let e = self.columns.len();
        let steps = e.div_ceil(2);
        let mut sums = Vec::with_capacity(e + 1);
        // The periods sum to −1.
        let mut power = vec![-BigInt::one(); e];
        for step in 0..steps {
            let share = progress.part((2 * step + 1) as f64 / (steps * steps) as f64);
            let next = self.times(&power, share.part(0.8));
            sums.push(self.trace(&power, &next, share.part(0.1)));
            sums.push(self.trace(&next, &next, share.part(0.1)));
            power = next;
        }
        sums.truncate(e);
        sums
    }
}

/// sum += x · word, for a sum with room for the result.
fn add_product(sum: &mut [u64], x: &[u64], word: u64) {
    let (low, high) = sum.split_at_mut(x.len());
    let mut carry = 0;
    for (digit, &x) in low.iter_mut().zip(x) {
        // This is at most (2^64 − 1)² + 2(2^64 − 1) = 2^128 − 1.
        let wide = u128::from(x) * u128::from(word) + u128::from(*digit) + u128::from(carry);
        (*digit, carry) = (wide as u64, (wide >> 64) as u64);
    }
    for digit in high {
        let overflows;
        (*digit, overflows) = digit.overflowing_add(carry);
        if !overflows {
            return;
        }
        carry = 1;
    }
}

fn from_words(words: &[u64]) -> BigInt {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()).into()
}

/// Whether the polynomial starts x^e + x^(e−1), and is (x − k)^e mod p. It must be, as each period is
/// a sum of k roots of unity of order p.
fn has_known_residues(polynomial: &[BigInt], chi: &Character) -> bool {
    let e = chi.order().get();
    let p = BigInt::from(chi.field().characteristic().clone());
    let minus_k = -BigInt::from(chi.field().size() / e);
    let mut binomial = BigInt::one();
    let mut power = BigInt::one();
    let fits = |(n, coefficient): (usize, &BigInt)| {
        let fits = (coefficient - &binomial * &power).is_multiple_of(&p);
        binomial = &binomial * (e - n) / (n + 1);
        power = &power * &minus_k % &p;
        fits
    };
    polynomial[e - 1].is_one() && polynomial.iter().rev().enumerate().all(fits)
}

#[test]
fn a_wrong_coefficient_or_power_sum_is_noticed() {
    let chi = Character::new(&jacobi::Field::new(197).unwrap(), 14).unwrap();
    let right = period_polynomial(&chi).unwrap();
    for at in 0..right.len() {
        let mut wrong = right.clone();
        wrong[at] += 1;
        assert!(!has_known_residues(&wrong, &chi));
    }
    assert_eq!(from_power_sums(&[(-1).into(), 4.into()], Progress::SILENT), None);
}
