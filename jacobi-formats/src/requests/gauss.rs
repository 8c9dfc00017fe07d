//! Gauss sums, their exact powers, and Gaussian periods.

use super::{Request, Result, within_limit};
use crate::report::{self, Digits, GaussCharacter};
use crate::{Format, Setting};
use jacobi::{BigInt, Character, Cyclotomic, FieldElement};
use jacobi_uses::{Approximation, gauss};

/// Gauss sums, as complex numbers.
#[derive(Clone, Debug)]
pub struct GaussSums {
    /// Only the sum of χ^n, for an n below the order. `None` asks for all.
    pub n: Option<usize>,
    /// The element A of the sums Σ χ^n(v) ψ(Av), if one is given.
    pub shift: Option<FieldElement>,
    /// The digits after the point.
    pub digits: Digits,
    /// The format whose default digits apply. JSON has those of a double.
    pub format: Format,
}

impl Request for GaussSums {
    /// Each exponent n, with the sum of χ^n.
    type Answer = Vec<(usize, Approximation)>;

    fn seconds(&self, chi: &Character) -> Result<f64> {
        // With the shift 0, each sum is as plain as that of the trivial character.
        let is_zero = |shift: &FieldElement| shift.coefficients().iter().all(|c| c.bits() == 0);
        let n = if self.shift.as_ref().is_some_and(is_zero) { Some(0) } else { self.n };
        Ok(gauss::seconds_for_gauss_sums(chi, n, self.digits.count(self.format))?)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        let shift = self.shift.clone().unwrap_or_else(|| FieldElement::integer(&1.into(), chi.field()));
        let digits = self.digits.count(self.format);
        Ok(match self.n {
            Some(n) => vec![(n, gauss::shifted_gauss_sum(chi, n, &shift, digits)?)],
            None => gauss::shifted_gauss_sums(chi, &shift, digits)?.into_iter().enumerate().collect(),
        })
    }
}

impl GaussSums {
    /// Makes the report of an answer.
    pub fn report(&self, chi: &Character, sums: Vec<(usize, Approximation)>) -> report::GaussSums {
        let character = GaussCharacter::Field(Box::new(Setting::of_character(chi)));
        let shift = self.shift.as_ref().map(|shift| shift.coefficients().to_vec());
        report::GaussSums { character, shift, sums, digits: self.digits }
    }
}

/// The exact power of the Gauss sum of χ^n, for this n.
#[derive(Clone, Copy, Debug)]
pub struct GaussPower(pub usize);

impl Request for GaussPower {
    /// The order d of χ^n, and the d-th power.
    type Answer = (usize, Cyclotomic);

    fn seconds(&self, chi: &Character) -> Result<f64> {
        Ok(gauss::seconds_for_gauss_power(chi, self.0)?)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        Ok(gauss::gauss_power(chi, self.0)?)
    }
}

/// The period polynomial, its roots, or both.
#[derive(Clone, Copy, Debug)]
pub struct Periods {
    /// Whether the polynomial is wanted.
    pub polynomial: bool,
    /// Whether its roots are wanted, as complex numbers.
    pub roots: bool,
    /// The digits after the point of each root.
    pub digits: Digits,
    /// The format whose default digits apply. JSON has those of a double.
    pub format: Format,
}

impl Periods {
    /// The polynomial alone.
    pub const POLYNOMIAL: Self =
        Self { polynomial: true, roots: false, digits: Digits(None), format: Format::Json };

    /// Makes the report of an answer.
    pub fn report(
        &self,
        chi: &Character,
        (polynomial, periods): <Self as Request>::Answer,
    ) -> report::Periods {
        report::Periods { setting: Setting::of_character(chi), polynomial, periods, digits: self.digits }
    }
}

impl Request for Periods {
    /// The coefficients from the constant upwards, and the roots. A list that is not wanted is empty.
    type Answer = (Vec<BigInt>, Vec<Approximation>);

    fn seconds(&self, chi: &Character) -> Result<f64> {
        let roots =
            if self.roots { gauss::seconds_for_periods(chi, self.digits.count(self.format))? } else { 0.0 };
        let polynomial = if self.polynomial { gauss::seconds_for_period_polynomial(chi)? } else { 0.0 };
        let fix = |_| "ask for fewer digits, or a smaller order or field".into();
        within_limit(roots + polynomial, "these periods", fix)
    }

    fn compute(&self, chi: &Character) -> Result<Self::Answer> {
        let roots =
            if self.roots { gauss::periods(chi, self.digits.count(self.format))? } else { Vec::new() };
        Ok((if self.polynomial { gauss::period_polynomial(chi)? } else { Vec::new() }, roots))
    }
}
