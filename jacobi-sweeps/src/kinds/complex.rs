//! The complex numbers of Gauss sums and periods, as a record holds them.

use super::stored::mismatch;
use anyhow::{Context, Result, ensure};
use jacobi::{BigInt, BigUint, ErrorKind};
use jacobi_formats::report::Digits;
use jacobi_formats::{Error, Format};
use jacobi_uses::Approximation;
use serde_json::value::RawValue;

/// Both parts as they stand in the line, since a parser of JSON need not round a double correctly.
pub type Stored<'a> = [&'a RawValue; 2];

/// The digits that a job asks for, or else doubles, in every format. So a merge prints what the sweep would have.
#[derive(Clone, Copy)]
pub struct Precision(pub Digits);

impl Precision {
    pub fn new(digits: Option<usize>) -> Result<Self> {
        let limit = Approximation::MAX_DIGITS;
        if let Some(digits) = digits.filter(|digits| !(1..=limit).contains(digits)) {
            let kind = if digits == 0 { ErrorKind::Invalid } else { ErrorKind::Limit };
            return Err(
                Error::new(kind, format!("give a number of digits from 1 to the limit of {limit}")).into()
            );
        }
        Ok(Self(Digits(digits)))
    }

    /// The digits to compute.
    pub fn count(self) -> usize {
        self.0.count(Format::Json)
    }

    pub fn read(self, stored: Stored) -> Result<Approximation> {
        let part = |text: &str| match self.0.0 {
            None => text.parse::<f64>().ok().filter(|part| part.is_finite()).map(|part| part.to_string()),
            Some(digits) => {
                let text = text.strip_prefix('"')?.strip_suffix('"')?;
                (text.split_once('.')?.1.len() == digits).then(|| text.into())
            }
        };
        let [re, im] = stored.map(|text| part(text.get()).with_context(mismatch));
        Approximation::from_strings([&re?, &im?]).with_context(mismatch)
    }

    pub fn text(self, value: &Approximation) -> String {
        let (re, im) = value.to_f64();
        match self.0.0 {
            Some(_) => value.to_string(),
            None => format!("{re:?} {} {:?}i", if im < 0.0 { '-' } else { '+' }, im.abs()),
        }
    }

    /// Fails unless the values could have the sum `total`, if one is given, and squares of absolute values that add up to
    /// `norm`. It allows for their rounding, and for no more.
    pub fn check(
        self,
        values: &[Approximation],
        total: Option<i8>,
        norm: &BigUint,
        damaged: &str,
    ) -> Result<()> {
        // All is in units of 10^−digits. A double is cut to 30 digits, and is then within 2^−52 of its size.
        let digits = self.count();
        let whole = |part: String| {
            let (whole, fraction) = part.split_once('.').unwrap_or_default();
            format!("{whole}{fraction:0<digits$.digits$}").parse::<BigInt>().unwrap_or_default()
        };
        let unit = BigInt::from(10).pow(digits as u32);
        let mut sums = [
            BigInt::from(total.unwrap_or(0)) * &unit,
            BigInt::ZERO,
            BigInt::from(norm.clone()) * unit.pow(2),
        ];
        let mut errors = [BigUint::ZERO, BigUint::ZERO, BigUint::ZERO];
        for (at, part) in
            values.iter().flat_map(|value| value.to_strings().map(whole).into_iter().enumerate())
        {
            let error =
                if self.0.0.is_some() { BigUint::ZERO } else { (part.magnitude() >> 51u8) + 1u8 } + 1u8;
            // Each error here is twice what rounding can give.
            errors[2] += (part.magnitude() * 2u8 + &error) * &error;
            errors[at] += error;
            sums[2] -= part.pow(2);
            sums[at] -= part;
        }
        let mut checked = sums.iter().zip(&errors).skip(if total.is_some() { 0 } else { 2 });
        ensure!(checked.all(|(rest, error)| rest.magnitude() * 2u8 <= *error), "{damaged}");
        Ok(())
    }
}
