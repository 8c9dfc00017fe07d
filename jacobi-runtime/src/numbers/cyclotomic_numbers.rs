//! The minimal cyclotomic numbers of one field, and the sums that follow from them.

use super::{evaluator, identities, inversion};
use crate::error::{Result, error, refuse};
use crate::numbers::classes::{class_count, class_index, classes, enumerate};
use crate::numbers::pairs::{PairClasses, has_size, is_degenerate};
use crate::numbers::planes::Planes;
use crate::work::collections::sort;
use crate::{Class, Convention, Cyclotomic, Order, Parity};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

/// The verified cyclotomic numbers of one character, and the Jacobi sums that follow from them.
///
/// Let χ be a character of order e on the field of q elements, and let ζ = exp(2πi/e). The cyclotomic number
/// (a,b) counts the elements v with χ(v) = ζ^a and χ(v+1) = ζ^b. In the plus-one [`Convention`], the Jacobi
/// sum J(i,j) is Σ (a,b) ζ^(ai+bj) over all a and b mod e. One number is stored for each [`Class`] of equal
/// ones.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{CyclotomicNumbers, Order, Parity};
/// // (0,0), (0,1), (0,2) and (1,2) in the field of 7 elements with generator 3.
/// let numbers = CyclotomicNumbers::from_counts(Order::new(3)?, Parity::Even, [0u8, 0, 1, 1])?;
/// assert_eq!(numbers.get(2, 0), 1u8.into());
/// assert_eq!(numbers.jacobi_sum(1).to_string(), "-1 - 3ζ");
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone)]
pub struct CyclotomicNumbers {
    order: Order,
    parity: Parity,
    q: BigUint,
    /// The symmetric counts, in the order of the even classes.
    pub(crate) planes: Planes,
    /// The generator that a macro's `count_prime` used, which has no character to serve as the origin.
    prime_generator: Option<BigUint>,
    #[cfg(feature = "methods")]
    origin: Option<std::sync::Arc<dyn Origin>>,
}

/// The choices that numbers were computed with. They are found only when they are asked for.
#[cfg(feature = "methods")]
pub(crate) trait Origin: Send + Sync + std::panic::RefUnwindSafe {
    fn generator(&self) -> Option<&[BigUint]>;
    fn modulus(&self) -> Option<&[BigUint]>;
}

#[cfg(feature = "methods")]
impl CyclotomicNumbers {
    pub(crate) fn with_origin(self, origin: std::sync::Arc<dyn Origin>) -> Self {
        Self { origin: Some(origin), ..self }
    }

    /// Returns the coefficients of the field's modulus, from the constant upwards. The result is `None`
    /// unless the numbers have a [`generator`](Self::generator) in an extension field.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        self.origin.as_ref()?.modulus()
    }
}

/// The numbering of the classes, which the reader of files in `jacobi-formats` shares.
impl Order {
    #[doc(hidden)]
    pub fn class_count(self) -> usize {
        class_count(self.get())
    }

    /// The place of the class of (a,b) among the symmetric counts, for a and b below e.
    #[doc(hidden)]
    #[inline]
    pub fn class_index(self, parity: Parity, a: usize, b: usize) -> usize {
        let e = self.get();
        class_index(e, a, (b + parity.shift(e)) % e)
    }
}

/// Two sets of cyclotomic numbers are equal when their orders and counts are, whichever generator or method
/// made them.
impl PartialEq for CyclotomicNumbers {
    fn eq(&self, other: &Self) -> bool {
        (self.order, &self.q, &self.planes) == (other.order, &other.q, &other.planes)
    }
}

impl Eq for CyclotomicNumbers {}

impl core::fmt::Debug for CyclotomicNumbers {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut fields = f.debug_struct("CyclotomicNumbers");
        fields.field("order", &self.order).field("parity", &self.parity).field("q", &self.q);
        fields.field("planes", &self.planes).finish()
    }
}

impl CyclotomicNumbers {
    /// Takes your own cyclotomic numbers, one for each class in the order of [`classes`]. The size q of the
    /// field follows, because all e² numbers add up to q − 2.
    ///
    /// The numbers are refused unless q ≡ 1 mod e, the parity is that of q, each row of the matrix (a,b) has
    /// the right sum, and J(i,j) times its conjugate is q whenever i, j and i + j are not 0 mod e. The size
    /// q must also be a prime power.
    pub fn from_counts(
        order: Order,
        parity: Parity,
        counts: impl IntoIterator<Item: Into<BigInt>>,
    ) -> Result<Self> {
        let e = order.get();
        let needed = class_count(order.get());
        let mut given = counts.into_iter().map(Into::into);
        let miscounted =
            || error!(Invalid, "order {e} has {needed} classes: give exactly one count for each");
        let mut q = BigUint::from(2u8);
        // A large order has millions of counts, so only those that need it are kept as big integers.
        let mut words = vec![0; needed];
        let mut large = Vec::new();
        for class in classes(order, parity)? {
            let (a, b) = class.representative();
            let count: BigInt = given.next().ok_or_else(miscounted)?;
            if count.is_negative() {
                refuse!(Invalid, "the number ({a},{b}) is negative, but it counts elements");
            }
            q += count.magnitude() * class.members().len();
            let at = order.class_index(parity, a, b);
            match i64::try_from(&count) {
                Ok(word) => words[at] = word,
                Err(_) => large.push((at, count)),
            }
        }
        if given.next().is_some() {
            return Err(miscounted());
        }
        drop(given);
        if !(&q % e).is_one() {
            refuse!(Invalid, "the numbers must sum to q − 2, but that gives q = {q}, which is not 1 mod {e}");
        }
        if Parity::of(&q, order) != parity {
            refuse!(Invalid, "the numbers sum to q − 2 with q = {q}, whose parity is not {parity}");
        }
        // No count is above q, so none is large if q fits a word.
        let numbers = if i64::try_from(&q).is_ok() {
            Self::from_symmetric_words(order, parity, &q, words)?
        } else {
            let mut counts: Vec<_> = words.into_iter().map(BigInt::from).collect();
            large.into_iter().for_each(|(at, count)| counts[at] = count);
            Self::from_symmetric(order, q, &counts)?
        };
        numbers.check_foreign(order.representative_pairs())?;
        Ok(numbers)
    }

    /// Recovers the cyclotomic numbers from Jacobi sums in the given convention.
    ///
    /// This calls `sum(i, j)` for (0,0) and then for each of the
    /// [`representative_pairs`](Order::representative_pairs). It checks the result as
    /// [`from_counts`](Self::from_counts) does.
    pub fn from_jacobi_sums(
        order: Order,
        convention: Convention,
        mut sum: impl FnMut(usize, usize) -> Cyclotomic,
    ) -> Result<Self> {
        let q = sum(0, 0).to_integer().and_then(|total| (total + 2u8).to_biguint());
        let Some(q) = q.filter(|q| (q % order.get()).is_one() && !q.is_one()) else {
            refuse!(Invalid, "J(0,0) must be q − 2 for a field with q ≡ 1 mod {order}");
        };
        let parity = Parity::of(&q, order);
        let classes = PairClasses::new(order);
        let symmetric =
            |&(i, j): &_| Ok(sum(i, j).embed(order)?.negated_if(convention.negates(parity, i, j)));
        let sums = classes.representatives.iter().map(symmetric).collect::<Result<Vec<_>>>()?;
        let numbers = Self::from_symmetric_sums(order, q, &classes, &sums)?;
        numbers.check_foreign(classes.representatives)?;
        Ok(numbers)
    }

    pub(crate) fn from_symmetric_sums(
        order: Order,
        q: BigUint,
        classes: &PairClasses,
        sums: &[Cyclotomic],
    ) -> Result<Self> {
        let counts = inversion::counts(order, classes, sums);
        let counts = counts.ok_or_else(|| {
            error!(
                Invalid,
                "the sums do not give whole numbers (a,b), so they are not the Jacobi sums of one character"
            )
        })?;
        Self::from_symmetric(order, q, &counts)
    }

    fn from_symmetric(order: Order, q: BigUint, counts: &[BigInt]) -> Result<Self> {
        let parity = Parity::of(&q, order);
        identities::check(order, parity, &q, counts)?;
        Ok(Self {
            order,
            parity,
            planes: Planes::new(&q, counts),
            q,
            prime_generator: None,
            #[cfg(feature = "methods")]
            origin: None,
        })
    }

    /// For a q below 2^63.
    #[inline]
    pub(crate) fn from_symmetric_words(
        order: Order,
        parity: Parity,
        q: &BigUint,
        counts: Vec<i64>,
    ) -> Result<Self> {
        identities::check_words(order, parity, i64::try_from(q).expect("q fits a word"), &counts)?;
        Ok(Self {
            order,
            parity,
            q: q.clone(),
            planes: Planes::of_words(q, counts),
            prime_generator: None,
            #[cfg(feature = "methods")]
            origin: None,
        })
    }

    pub(crate) fn with_prime_generator(self, generator: u64) -> Self {
        Self { prime_generator: Some(generator.into()), ..self }
    }

    /// Returns the coefficients of the field's generator, from the constant upwards. The result is `None`
    /// unless the numbers were computed from a character that has a generator or by a macro's `count_prime`, or
    /// were given such a character by `with_character`.
    pub fn generator(&self) -> Option<&[BigUint]> {
        #[cfg(feature = "methods")]
        if let Some(origin) = &self.origin {
            return origin.generator();
        }
        self.prime_generator.as_ref().map(core::slice::from_ref)
    }

    /// Runs the slower checks, which are for numbers that we did not compute. It takes the representative pairs.
    fn check_foreign(&self, mut pairs: Vec<(usize, usize)>) -> Result<()> {
        crate::integers::prime_powers::prime_power(&self.q.clone().into())
            .map_err(|cause| error!(Invalid, "the numbers must sum to q − 2, but {cause}"))?;
        pairs.retain(|&pair| !is_degenerate(self.order.get(), pair));
        sort(&mut pairs);
        for row in pairs.chunk_by(|x, y| x.0 == y.0) {
            let sums = self.evaluate(|plane| evaluator::row_of_sums(self.order, plane, row));
            if let Some(((i, j), _)) = row.iter().zip(sums).find(|(_, sum)| !has_size(sum, &self.q)) {
                refuse!(Invalid, "the identity J · conj(J) = q fails for J({i},{j}) and q = {}", self.q);
            }
        }
        Ok(())
    }

    /// The sums whose coefficients an evaluator gives end to end.
    pub(crate) fn evaluate(
        &self,
        evaluator: impl FnMut(&[i64]) -> Vec<i64>,
    ) -> impl Iterator<Item = Cyclotomic> {
        let order = self.order;
        let mut all = self.planes.apply(evaluator).into_iter();
        let degree = order.degree();
        (0..all.len() / degree)
            .map(move |_| Cyclotomic::from_reduced(order, all.by_ref().take(degree).collect()))
    }

    /// Returns the order e.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Returns the parity, which is odd when χ(−1) = −1.
    pub fn parity(&self) -> Parity {
        self.parity
    }

    /// Returns the size q of the field.
    pub fn field_size(&self) -> &BigUint {
        &self.q
    }

    /// Returns the cyclotomic number (a,b), with a and b taken mod e.
    pub fn get(&self, a: usize, b: usize) -> BigUint {
        let e = self.order.get();
        self.planes.get(self.order.class_index(self.parity, a % e, b % e))
    }

    /// Lists each class with its cyclotomic number, in the order of [`classes`].
    pub fn minimal(&self) -> impl Iterator<Item = (Class, BigUint)> {
        enumerate(self.order.get(), self.parity).map(|class| {
            let (a, b) = class.representative();
            (class, self.get(a, b))
        })
    }

    /// Computes J(1,n) in the plus-one convention, with n taken mod e.
    pub fn jacobi_sum(&self, n: usize) -> Cyclotomic {
        self.jacobi_sum_pair(1, n, Convention::PlusOne)
    }

    /// Computes J(i,j) in the given convention, with i and j taken mod e.
    pub fn jacobi_sum_pair(&self, i: usize, j: usize, convention: Convention) -> Cyclotomic {
        let e = self.order.get();
        let sum = self.planes.apply(|plane| evaluator::one_sum(self.order, plane, i % e, j % e));
        Cyclotomic::from_reduced(self.order, sum).negated_if(convention.negates(self.parity, i, j))
    }

    /// Computes J(1,0), …, J(1,e−1) in the plus-one convention.
    pub fn jacobi_sums(&self) -> Vec<Cyclotomic> {
        let sums = self.evaluate(|plane| evaluator::all_sums(self.order, plane));
        sums.enumerate().map(|(n, sum)| sum.negated_if(self.parity.negates(n))).collect()
    }
}
