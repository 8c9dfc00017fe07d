//! Exact matrices of integers of any size, whose digits are held in doubles.
//!
//! A product then runs in vector lanes, and allocates nothing for an entry. While the entries are small, each is a single
//! digit. Before a product could pass 2^52, they are cut into digits of at most 2^20 in absolute value. A matrix has at
//! most 2^12 rows, so a sum of products of such digits is at most 2^52. With an earlier digit and a carry it stays below
//! 2^53, where a double holds every integer.

use super::rows::{self, add_combination, largest};
use num_bigint::{BigInt, Sign};

const DIGIT_BITS: usize = 21;
const RADIX: f64 = (1 << DIGIT_BITS) as f64;
const MAX_ROWS: usize = 1 << 12;
/// A double may have rounded an integer from this size on.
const EXACT: f64 = (1u64 << 52) as f64;
/// The carries from a digit below 2^53 reach this many places.
const SPARE_PLACES: usize = 2;
/// Powers of 2 up to this exponent, of either sign, can multiply a digit and leave a normal double.
const MAX_EXPONENT: i64 = 960;

pub(super) struct Matrix {
    /// Each row holds the lowest digits of all its entries, then their next digits, and so on. All rows have the same
    /// number of these *places*. Only in a single place can a digit be past half the radix.
    rows: Vec<Vec<f64>>,
    width: usize,
}

impl Matrix {
    pub fn identity(n: usize) -> Self {
        Self { rows: (0..n).map(|a| (0..n).map(|b| f64::from(a == b)).collect()).collect(), width: n }
    }

    /// For one or more rows of the same length.
    pub fn new(rows: &[Vec<BigInt>]) -> Self {
        let width = rows[0].len();
        let places = rows.iter().flatten().map(BigInt::bits).max().unwrap_or(0) as usize / DIGIT_BITS + 2;
        let digits = |row: &Vec<BigInt>| {
            let mut digits = vec![0.0; places * width];
            for (column, entry) in row.iter().enumerate() {
                let sign = if entry.sign() == Sign::Minus { -1.0 } else { 1.0 };
                let (mut words, mut window, mut bits) = (entry.iter_u32_digits(), 0u64, 0);
                for digit in digits[column..].iter_mut().step_by(width) {
                    if bits < DIGIT_BITS {
                        window |= u64::from(words.next().unwrap_or(0)) << bits;
                        bits += 32;
                    }
                    *digit = sign * (window % (1 << DIGIT_BITS)) as f64;
                    (window, bits) = (window >> DIGIT_BITS, bits - DIGIT_BITS);
                }
            }
            digits
        };
        Self::carried(rows.iter().map(digits).collect(), width)
    }

    /// For integers in doubles. `None` if one has outgrown its double.
    pub fn of_doubles(rows: Vec<Vec<f64>>) -> Option<Self> {
        Some(Self { width: rows[0].len(), rows }).filter(|matrix| matrix.largest_digit() < EXACT)
    }

    /// For digits of any size that leave room for their carries.
    fn carried(mut rows: Vec<Vec<f64>>, width: usize) -> Self {
        let products = 4 * rows[0].len();
        rows::for_each(
            rows.iter_mut(),
            products,
            #[inline(always)]
            |row| carry(row, width),
        );
        Self::trimmed(rows, width)
    }

    fn trimmed(mut rows: Vec<Vec<f64>>, width: usize) -> Self {
        let mut length = rows[0].len();
        while length > width && largest(rows.iter().map(|row| &row[length - width..length])) == 0.0 {
            length -= width;
        }
        rows.iter_mut().for_each(|row| row.truncate(length));
        Self { rows, width }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    fn places(&self) -> usize {
        self.rows[0].len() / self.width
    }

    pub fn row(&self, at: usize) -> Vec<BigInt> {
        let entry = |column: usize| {
            // The digits go into words of two's complement. `window` is what the words so far leave over.
            let (mut words, mut window, mut bits) = (Vec::new(), 0i64, 0);
            for &digit in self.rows[at][column..].iter().step_by(self.width) {
                window += (digit as i64) << bits;
                bits += DIGIT_BITS;
                if bits >= 32 {
                    words.push(window as u32);
                    (window, bits) = (window >> 32, bits - 32);
                }
            }
            (BigInt::from(window) << (32 * words.len())) + BigInt::new(Sign::Plus, words)
        };
        (0..self.width).map(entry).collect()
    }

    pub fn rows_that_are_not_zero(&self) -> Vec<usize> {
        (0..self.height()).filter(|&at| self.rows[at].iter().any(|&digit| digit != 0.0)).collect()
    }

    /// Puts this many rows of zeros first.
    pub fn prepend_zeros(&mut self, count: usize) {
        self.rows.splice(..0, vec![vec![0.0; self.rows[0].len()]; count]);
    }

    pub fn remove(&mut self, at: usize) {
        self.rows.remove(at);
    }

    /// The size of the largest entry, give or take a bit.
    pub fn bits(&self) -> i64 {
        let below = self.places() - 1;
        let top = largest(self.rows.iter().map(|row| &row[below * self.width..])) as u64;
        (below * DIGIT_BITS) as i64 + i64::from(u64::BITS - top.leading_zeros())
    }

    /// What each digit of a row is worth, if each column is multiplied by 2 to its own power. The entries themselves may
    /// be past the range of a double. A digit whose worth is above that range must be 0, and one below it counts as 0.
    pub fn scales(&self, power: impl Fn(usize) -> i64) -> Vec<f64> {
        let mut scales = Vec::with_capacity(self.rows[0].len());
        for place in 0..self.places() {
            scales.extend((0..self.width).map(|column| match (place * DIGIT_BITS) as i64 + power(column) {
                exponent if exponent < -MAX_EXPONENT => 0.0,
                exponent => f64::from_bits(((1023 + exponent.min(MAX_EXPONENT)) as u64) << 52),
            }));
        }
        scales
    }

    /// Adds a row to `image` in floating point, with these [`scales`](Self::scales).
    #[inline(always)]
    pub fn add_image(&self, image: &mut [f64], at: usize, scales: &[f64]) {
        for (digits, scales) in self.rows[at].chunks(self.width).zip(scales.chunks(self.width)) {
            image.iter_mut().zip(digits).zip(scales).for_each(|((x, digit), scale)| *x += digit * scale);
        }
    }

    fn largest_digit(&self) -> f64 {
        largest(self.rows.iter().map(Vec::as_slice))
    }

    /// Cuts entries that are held whole into digits of at most half the radix.
    fn cut(&mut self) {
        if self.places() == 1 && self.largest_digit() > RADIX / 2.0 {
            self.rows.iter_mut().for_each(|row| row.resize((1 + SPARE_PLACES) * self.width, 0.0));
            *self = Self::carried(std::mem::take(&mut self.rows), self.width);
        }
    }

    /// The product. It may cut the factors into more places, but leaves their values as they are.
    pub fn times(&mut self, right: &mut Self) -> Self {
        assert!(right.height() == self.width && self.width <= MAX_ROWS);
        // This bounds the sum of the absolute values in one place of a row.
        let weight = self.width as f64 * self.largest_digit();
        let is_whole = self.places() == 1 && right.places() == 1 && weight * right.largest_digit() < EXACT;
        if !is_whole {
            right.cut();
            if weight * RADIX / 2.0 > EXACT {
                self.cut();
            }
        }
        let (width, length) = (right.width, right.rows[0].len());
        let spare = if is_whole { 0 } else { SPARE_PLACES * width };
        let mut product = vec![vec![0.0; (self.places() - 1) * width + length + spare]; self.height()];
        rows::for_each(
            product.iter_mut().zip(&self.rows),
            self.rows[0].len() * length,
            #[inline(always)]
            |(sum, row)| {
                for (place, factors) in row.chunks(self.width).enumerate() {
                    let sum = &mut sum[place * width..][..length + spare];
                    add_combination(&mut sum[..length], factors, 1.0, &right.rows);
                    carry(sum, width);
                }
            },
        );
        Self::trimmed(product, width)
    }
}

/// Brings every digit but the top one to at most half the radix.
#[inline(always)]
fn carry(row: &mut [f64], width: usize) {
    for start in (width..row.len()).step_by(width) {
        let (lower, higher) = row.split_at_mut(start);
        for (digit, next) in lower[start - width..].iter_mut().zip(higher) {
            let carry = (*digit * (1.0 / RADIX)).round_ties_even();
            *digit -= carry * RADIX;
            *next += carry;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_traits::ToPrimitive;

    fn entries(matrix: &Matrix) -> Vec<Vec<BigInt>> {
        (0..matrix.height()).map(|at| matrix.row(at)).collect()
    }

    /// The matrix in a single place if it fits, and else in digits.
    fn held(rows: &[Vec<BigInt>]) -> Matrix {
        let doubles = rows.iter().map(|row| row.iter().filter_map(BigInt::to_f64).collect()).collect();
        Matrix::of_doubles(doubles).unwrap_or_else(|| Matrix::new(rows))
    }

    fn assert_product(left: &[Vec<BigInt>], right: &[Vec<BigInt>]) {
        let entry = |row: &[BigInt], column| row.iter().zip(right).map(|(x, row)| x * &row[column]).sum();
        let expected: Vec<Vec<BigInt>> =
            left.iter().map(|row| (0..right[0].len()).map(|column| entry(row, column)).collect()).collect();
        let product = held(left).times(&mut held(right));
        assert_eq!(entries(&product), expected);
        assert!(product.largest_digit() <= if product.places() == 1 { EXACT } else { RADIX / 2.0 });
    }

    #[test]
    fn products_equal_those_of_big_integers() {
        let matrix = |height: usize, width: usize, bits: usize| -> Vec<Vec<BigInt>> {
            let modulus = BigInt::from(2) << bits;
            let entry = |at: usize| BigInt::from(2 * at + 3).modpow(&1001.into(), &modulus) - &modulus / 2;
            (0..height).map(|row| (0..width).map(|column| entry(row * width + column)).collect()).collect()
        };
        for left in [0, 20, 21, 28, 30, 33, 42, 51, 64, 300] {
            for right in [0, 20, 21, 22, 32, 51, 63, 96, 1500] {
                assert_product(&matrix(3, 7, left), &matrix(7, 5, right));
            }
        }
        assert_product(&matrix(70, 70, 30), &matrix(70, 70, 50));
    }

    #[test]
    fn the_largest_digits_in_the_most_rows_stay_exact() {
        for digit in [(1 << 20) - 1, 1 << 20, 1 - (1 << 20), -(1 << 20)] {
            let entry: BigInt = (0..4).map(|place| BigInt::from(digit) << (DIGIT_BITS * place)).sum();
            assert_product(&[vec![entry.clone(); MAX_ROWS]], &vec![vec![entry.clone(), -entry]; MAX_ROWS]);
        }
    }

    #[test]
    fn doubles_are_taken_only_while_they_are_exact() {
        for x in [0, 1 << 20, (1 << 20) + 1, -(1 << 41) - 5, (1 << 52) - 1_i64] {
            assert_eq!(
                Matrix::of_doubles(vec![vec![x as f64, -1.0]]).unwrap().row(0),
                [x.into(), (-1).into()]
            );
        }
        for x in [EXACT, -EXACT, f64::INFINITY, f64::NAN] {
            assert!(Matrix::of_doubles(vec![vec![1.0, x]]).is_none());
        }
    }

    #[test]
    fn each_column_has_its_own_scale_even_past_the_range_of_a_double() {
        let matrix = Matrix::new(&[vec![(BigInt::from(-3) << 5000) + 1, 5.into()]]);
        let mut image = [0.0; 2];
        matrix.add_image(&mut image, 0, &matrix.scales(|column| [-5001, 4][column]));
        assert_eq!(image, [-1.5, 80.0]);
        assert_eq!(matrix.bits(), 5002);
    }
}
