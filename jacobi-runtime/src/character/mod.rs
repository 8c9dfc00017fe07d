//! A multiplicative character of a field: the starting point of every computation.

pub(crate) mod planning;
mod provenance;
mod related;
mod symbol;

use crate::error::Result;
use crate::field::model::Model;
use crate::methods::{Goal, Planner};
use crate::numbers::cyclotomic_numbers::Origin;
use crate::work::progress::{Callback, Progress};
use crate::{Convention, Cyclotomic, CyclotomicNumbers, Field, Method, Order, Parity};
use num_bigint::BigUint;
use once_cell::race::OnceBox;
use std::fmt;
use std::sync::Arc;

/// A multiplicative character χ of a finite field, which computes cyclotomic numbers and Jacobi sums.
///
/// The field has q = p^r elements and a generator g. The order e of χ divides q − 1, and χ(g) = ζ, where
/// ζ = exp(2πi/e). The cyclotomic number (a,b) counts the elements v with χ(v) = ζ^a and χ(v+1) = ζ^b. The
/// Jacobi sum J(i,j) is Σ χ^i(v) χ^j(v+1) in the plus-one [`Convention`], and Σ χ^i(v) χ^j(1−v) in the
/// one-minus convention. Every power of χ, even χ^0, is 0 at 0.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{Character, Convention, Field};
/// let chi = Character::new(&Field::new(19)?, 9)?;
/// assert_eq!(chi.generator(), [2u8.into()]);
/// let sum = chi.jacobi_sum_pair(1, 1, Convention::PlusOne)?;
/// assert_eq!(sum.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
/// assert_eq!(chi.numbers()?.jacobi_sum(1), sum);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone)]
pub struct Character {
    pub(crate) model: Model,
    method: Method,
    progress: Option<Arc<Callback>>,
    /// The goal of the first estimate, and the method that it chose.
    chosen: OnceBox<(Goal, Method)>,
}

impl Character {
    /// Makes the character of this order. It fails unless the order e divides q − 1 and, if you chose the
    /// generator g, unless g^((q−1)/e) has order e.
    pub fn new(field: &Field, order: usize) -> Result<Self> {
        Model::new(field, order).map(Self::of_model)
    }

    pub(crate) fn of_model(model: Model) -> Self {
        Self { model, method: Method::Auto, progress: None, chosen: OnceBox::new() }
    }

    /// Uses this method in place of [`Method::Auto`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, chosen: OnceBox::new(), ..self }
    }

    /// Sets a callback that receives the fraction of the work that is done, from 0 to 1. Calls come from any
    /// thread, one at a time, and the fraction never decreases.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Returns the field.
    pub fn field(&self) -> &Field {
        self.model.field()
    }

    /// Returns the order e.
    pub fn order(&self) -> Order {
        self.model.order()
    }

    /// Returns the parity, which is odd when χ(−1) = −1.
    pub fn parity(&self) -> Parity {
        self.model.parity()
    }

    /// Returns the r + 1 coefficients of the polynomial that defines the field, from the constant upwards.
    /// The result is `None` for a prime field, and for a character from [`any`](Self::any) that needed no
    /// modulus.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        self.model.modulus()
    }

    /// Returns the r coefficients of the generator g, from the constant upwards. The slice is empty for a
    /// character from [`any`](Self::any) that needed no generator.
    pub fn generator(&self) -> &[BigUint] {
        Origin::generator(&self.model).unwrap_or_default()
    }

    /// Computes the cyclotomic numbers, from which every Jacobi sum follows.
    pub fn numbers(&self) -> Result<CyclotomicNumbers> {
        Ok(self.numbers_and_method()?.1)
    }

    /// Computes the cyclotomic numbers, and also returns the method that gave them.
    #[doc(hidden)]
    pub fn numbers_and_method(&self) -> Result<(Method, CyclotomicNumbers)> {
        let (method, numbers) = self.track(|progress| self.planner().numbers(&self.model, progress))?;
        Ok((method, numbers.with_origin(Arc::new(self.model.clone()))))
    }

    /// Computes the sums J(1,0), …, J(1,e−1) in the plus-one convention.
    pub fn jacobi_sums(&self) -> Result<Vec<Cyclotomic>> {
        Ok(self.numbers()?.jacobi_sums())
    }

    /// Computes the one sum J(i,j) in the given convention, with i and j taken mod e. This can be much less
    /// work than [`numbers`](Self::numbers).
    pub fn jacobi_sum_pair(&self, i: usize, j: usize, convention: Convention) -> Result<Cyclotomic> {
        Ok(self.jacobi_sum_pairs(&[(i, j)], convention)?.swap_remove(0))
    }

    /// This is another name for [`jacobi_sum_pair`](Self::jacobi_sum_pair). Prefer that name, because
    /// `jacobi_sum` takes only the n of J(1,n) on [`CyclotomicNumbers`].
    pub fn jacobi_sum(&self, i: usize, j: usize, convention: Convention) -> Result<Cyclotomic> {
        self.jacobi_sum_pair(i, j, convention)
    }

    /// Computes J(i,j) in the given convention for several pairs (i,j). This is faster than one call for
    /// each, because the slow part of a method is done only once.
    pub fn jacobi_sum_pairs(
        &self,
        pairs: &[(usize, usize)],
        convention: Convention,
    ) -> Result<Vec<Cyclotomic>> {
        Ok(self.jacobi_sum_pairs_and_method(pairs, convention)?.1)
    }

    /// Computes the sums as [`jacobi_sum_pairs`](Self::jacobi_sum_pairs) does, and also returns the method
    /// that gave them.
    #[doc(hidden)]
    pub fn jacobi_sum_pairs_and_method(
        &self,
        pairs: &[(usize, usize)],
        convention: Convention,
    ) -> Result<(Method, Vec<Cyclotomic>)> {
        let pairs = self.reduced(pairs);
        let (method, sums) = self.track(|progress| self.planner().sums(&self.model, &pairs, progress))?;
        let convert =
            |(sum, (i, j)): (Cyclotomic, _)| sum.negated_if(convention.negates(self.parity(), i, j));
        Ok((method, sums.into_iter().zip(pairs).map(convert).collect()))
    }

    fn reduced(&self, pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
        let e = self.order().get();
        pairs.iter().map(|(i, j)| (i % e, j % e)).collect()
    }

    pub(crate) fn planner(&self) -> Planner {
        Planner::new(self.method, self.chosen.get().copied())
    }

    /// Runs work of several steps as one computation, whose [`Progress`] goes to this character's callback.
    #[doc(hidden)]
    pub fn track<T>(&self, work: impl FnOnce(Progress) -> Result<T>) -> Result<T> {
        Progress::run(self.progress.clone(), work)
    }
}

/// Computes the cyclotomic numbers of a field by the fastest method, for an order that `jacobi_order!`
/// generated.
///
/// This does what `count` does in that order's module, and serves code that is generic over the order.
pub fn count<N: crate::GeneratedNumbers>(field: &Field) -> Result<N> {
    N::new(Character::new(field, N::ORDER)?.numbers()?)
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Character");
        fields.field("field", self.field()).field("order", &self.order()).field("method", &self.method);
        fields.finish_non_exhaustive()
    }
}
