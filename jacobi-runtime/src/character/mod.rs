//! A multiplicative character of a field: the starting point of every computation.

pub mod planning;
mod provenance;
mod symbol;

use crate::error::Result;
use crate::field::model::Model;
use crate::methods::{Goal, Planner};
use crate::work::progress::{Callback, Progress};
use crate::{Convention, Cyclotomic, CyclotomicNumbers, Field, Method, Order, Parity};
use num_bigint::BigUint;
use std::fmt;
use std::sync::Arc;

/// The character χ of order e with χ(g) = ζ, and how to compute with it.
///
/// ```
/// use jacobi_runtime::{Character, Convention, Field};
/// let chi = Character::new(&Field::new(19)?, 9)?;
/// assert_eq!(chi.generator(), [2u8.into()]);
/// let sum = chi.jacobi_sum(1, 1, Convention::PlusOne)?;
/// assert_eq!(sum.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
/// assert_eq!(chi.numbers()?.jacobi_sum(1), sum);
/// # Ok::<(), jacobi_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Character {
    pub(crate) model: Model,
    method: Method,
    progress: Option<Arc<Callback>>,
}

impl Character {
    /// Checks that the order divides q − 1, and that a chosen generator suits it.
    pub fn new(field: &Field, order: usize) -> Result<Self> {
        Model::new(field, order).map(Self::of_model)
    }

    pub(crate) fn of_model(model: Model) -> Self {
        Self { model, method: Method::Auto, progress: None }
    }

    /// Uses this method in place of [`Method::Auto`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Reports the fraction of the work that is done, from 0 to 1. Calls come from any thread, one
    /// at a time, and never go back.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        self.model.field()
    }

    /// The order e.
    pub fn order(&self) -> Order {
        self.model.order()
    }

    /// Odd when χ(−1) = −1.
    pub fn parity(&self) -> Parity {
        self.model.parity()
    }

    /// The r + 1 coefficients of the modulus in use, from the constant upwards. A prime field has none.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        (self.field().degree() > 1).then(|| self.model.defining_polynomial())
    }

    /// The r coefficients of the generator in use, from the constant upwards.
    pub fn generator(&self) -> &[BigUint] {
        self.model.generator()
    }

    /// The minimal cyclotomic numbers, from which every sum follows.
    pub fn numbers(&self) -> Result<CyclotomicNumbers> {
        Ok(planning::numbers(self)?.1)
    }

    /// The one sum J(i,j), with i and j taken mod e. This can be much less work than
    /// [`numbers`](Self::numbers).
    pub fn jacobi_sum(&self, i: usize, j: usize, convention: Convention) -> Result<Cyclotomic> {
        Ok(planning::jacobi_sum(self, i, j, convention)?.1)
    }

    /// The method that [`numbers`](Self::numbers) will start with, or its refusal. This returns at once.
    pub fn method_for_numbers(&self) -> Result<Method> {
        Ok(self.planner().choose(&self.model, Goal::Numbers)?.0)
    }

    /// The method that [`jacobi_sum`](Self::jacobi_sum) will start with, or its refusal.
    pub fn method_for_sum(&self, i: usize, j: usize) -> Result<Method> {
        let e = self.order().get();
        Ok(self.planner().choose(&self.model, Goal::of_pairs(self.order(), &[(i % e, j % e)]))?.0)
    }

    pub(crate) fn planner(&self) -> Planner {
        Planner::new(self.method)
    }

    /// Runs the work with this character's callback.
    pub(crate) fn run<T>(&self, work: impl FnOnce(Progress) -> Result<T>) -> Result<T> {
        Progress::run(self.progress.clone(), work)
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Character");
        fields.field("field", self.field()).field("order", &self.order()).field("method", &self.method);
        fields.finish_non_exhaustive()
    }
}
