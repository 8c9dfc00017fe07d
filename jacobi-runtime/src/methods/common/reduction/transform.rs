//! The exact product of a matrix of integers in doubles and a matrix of big integers.

use num_bigint::{BigInt, Sign};

/// Each big entry is cut into signed 32-bit digits, so that no product allocates. With words below
/// 2^53 and fewer than 2^40 rows, the sums fit 128 bits.
pub(super) fn apply(transform: &[Vec<f64>], rows: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
    let transform: Vec<Vec<i64>> =
        transform.iter().map(|row| row.iter().map(|&u| u as i64).collect()).collect();
    let mut product = vec![Vec::with_capacity(rows[0].len()); transform.len()];
    for column in 0..rows[0].len() {
        let places = rows.iter().map(|row| row[column].iter_u32_digits().len()).max().unwrap_or(0);
        let mut digits = vec![0i64; places * rows.len()];
        for (at, entry) in rows.iter().map(|row| &row[column]).enumerate() {
            let sign = if entry.sign() == Sign::Minus { -1 } else { 1 };
            entry
                .iter_u32_digits()
                .enumerate()
                .for_each(|(place, d)| digits[place * rows.len() + at] = sign * i64::from(d));
        }
        let mut result = Vec::new();
        for (words, row) in transform.iter().zip(&mut product) {
            let mut carry = 0i128;
            result.clear();
            for plane in digits.chunks(rows.len()) {
                carry += words
                    .iter()
                    .zip(plane)
                    .map(|(&u, &digit)| i128::from(u) * i128::from(digit))
                    .sum::<i128>();
                result.push(carry as u32);
                carry >>= 32;
            }
            // Two's complement, with the carry on top.
            result.extend([0, 32, 64, 96].map(|shift| (carry >> shift) as u32));
            if carry < 0 {
                result.iter_mut().for_each(|digit| *digit = !*digit);
            }
            let magnitude = BigInt::from_slice(Sign::Plus, &result);
            row.push(if carry < 0 { !magnitude } else { magnitude });
        }
    }
    product
}
