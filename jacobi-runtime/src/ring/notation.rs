//! An element of Z[ζ] as text, and back.

use crate::error::{Result, error};
use crate::{Cyclotomic, Order};
use alloc::string::String;
use core::fmt;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

impl Cyclotomic {
    /// Reads a number in the form in which it prints: terms such as `4ζ^2`, joined by `+` or `-`. That form
    /// does not show the order, so you must give it.
    ///
    /// ```
    /// # use jacobi_runtime as jacobi;
    /// use jacobi::{Cyclotomic, Order};
    /// let order = Order::new(9)?;
    /// assert_eq!(Cyclotomic::parse(order, "2 - ζ + 4ζ^2")?, Cyclotomic::new(order, [2, -1, 4]));
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    pub fn parse(order: Order, text: &str) -> Result<Self> {
        let text = text.trim();
        let unsigned = text.strip_prefix('-');
        let body = unsigned.unwrap_or(text);
        let signs = body.matches(['+', '-']).map(|sign| sign == "-");
        let read = |(term, is_negative): (&str, bool)| {
            let (power, size) = read_term(term.trim(), order).ok_or_else(|| {
                let shown: String = term.trim().chars().take(40).collect();
                error!(
                    Invalid,
                    "`{shown}` is not a term of a cyclotomic integer: write terms such as 4ζ^2, joined by + or -"
                )
            })?;
            Ok((power, if is_negative { -size } else { size }))
        };
        let terms = body.split(['+', '-']).zip([unsigned.is_some()].into_iter().chain(signs)).map(read);
        Ok(Self::from_terms(order, terms.collect::<Result<alloc::vec::Vec<_>>>()?))
    }
}

/// The power of ζ and the coefficient of one term without its sign.
fn read_term(term: &str, order: Order) -> Option<(usize, BigInt)> {
    let natural = |digits: &str| {
        digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<BigUint>().ok())?
    };
    let Some((size, power)) = term.split_once('ζ') else { return Some((0, natural(term)?.into())) };
    let size = if size.is_empty() { BigUint::one() } else { natural(size)? };
    let power = if power.is_empty() { BigUint::one() } else { natural(power.strip_prefix('^')?)? };
    Some(((power % order.get()).to_usize()?, size.into()))
}

impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(f, self.coefficients())
    }
}

pub(crate) fn write_sum(f: &mut fmt::Formatter<'_>, coefficients: &[BigInt]) -> fmt::Result {
    // Formatting each term on its own would take a fifth of a short run, so words go through a buffer.
    let mut term = String::new();
    let mut first = true;
    for (t, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let signs = if core::mem::take(&mut first) { ["", "-"] } else { [" + ", " - "] };
        term.clear();
        term.push_str(signs[usize::from(c.is_negative())]);
        match c.magnitude().to_u64() {
            Some(1) if t > 0 => {}
            Some(word) => push_decimal(&mut term, word),
            None => term.push_str(&c.magnitude().to_str_radix(10)),
        }
        term.push_str(["", "ζ", "ζ^"][t.min(2)]);
        if t > 1 {
            push_decimal(&mut term, t as u64);
        }
        f.write_str(&term)?;
    }
    if first { f.write_str("0") } else { Ok(()) }
}

fn push_decimal(text: &mut String, n: u64) {
    if n >= 10 {
        push_decimal(text, n / 10);
    }
    text.push(char::from(b'0' + (n % 10) as u8));
}
