//! Whether given numbers are those of a character.

use crate::error::{Result, error, refuse};
use crate::numbers::evaluator;
use crate::{Character, Cyclotomic, CyclotomicNumbers, ErrorKind, Method};
use num_bigint::BigInt;
use num_traits::Zero;
use std::sync::Arc;

impl CyclotomicNumbers {
    /// States that the character `chi` made these numbers, so that they have its [`generator`](Self::generator)
    /// and [`modulus`](Self::modulus). It fails as [`check_character`](Self::check_character) does.
    #[doc(hidden)]
    pub fn with_character(self, chi: &Character) -> Result<Self> {
        self.check_character(chi)?;
        Ok(self.with_origin(Arc::new(chi.model.clone())))
    }

    /// Checks that these are the cyclotomic numbers of the character `chi`.
    ///
    /// In a prime field, a quick congruence tells the numbers of one generator from those of every other. In
    /// an extension field it does not, so the numbers are computed again. If that is past the limits, the
    /// check fails with [`ErrorKind::Limit`].
    pub fn check_character(&self, chi: &Character) -> Result<()> {
        let field = chi.field();
        if (field.size(), chi.order()) != (self.field_size(), self.order()) {
            refuse!(
                Invalid,
                "the numbers have order {} and q = {}, unlike the character: give a character of that order and field",
                self.order(),
                self.field_size()
            );
        }
        let recompute = || {
            chi.clone().with_method(Method::Auto).numbers().map_err(|cause| match cause.kind() {
                ErrorKind::Limit => error!(
                    Limit,
                    "the generator cannot be checked, because computing these numbers again is past the limits: \
                     give no generator, and delete it from the file if it is stated there"
                ),
                _ => cause,
            })
        };
        if !self.sums_vanish_for(chi) || (field.degree() > 1 && recompute()? != *self) {
            let choices = if field.degree() > 1 { "generator and modulus" } else { "generator" };
            refuse!(
                Invalid,
                "the numbers do not come from this {choices}: give the {choices} that made them, or give none"
            );
        }
        Ok(())
    }

    /// Whether ζ → z = g^k sends J(1,n) to 0 in the field, for each n = ⌊e/t⌋ below e − 1.
    ///
    /// It must, as the image is Σ v^k (v+1)^(nk), of degree below q − 1. In a prime field, the numbers
    /// of any other z fail: their image is that of J(t,tn) for a unit t > 1. With n = ⌊e/t⌋ we have
    /// tn < e < t + tn, and then it is ± a binomial coefficient of numbers below p.
    fn sums_vanish_for(&self, chi: &Character) -> bool {
        let e = self.order().get();
        let p = chi.field().characteristic();
        let powers: Vec<Vec<BigInt>> =
            chi.model.root_powers(|power| power.into_iter().map(BigInt::from).collect());
        let mut pairs: Vec<_> = (2..e).rev().map(|t| (1, e / t)).collect();
        pairs.dedup();
        let p = BigInt::from(p.clone());
        let vanishes = |sum: Cyclotomic| {
            (0..chi.field().degree()).all(|at| {
                let terms = sum.coefficients().iter().zip(&powers).map(|(c, power)| c * &power[at]);
                (terms.sum::<BigInt>() % &p).is_zero()
            })
        };
        pairs.is_empty()
            || self.evaluate(|plane| evaluator::row_of_sums(self.order(), plane, &pairs)).all(vanishes)
    }
}
