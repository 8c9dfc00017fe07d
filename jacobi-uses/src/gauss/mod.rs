//! Gauss sums and Gaussian periods, as complex numbers whose every digit is right.
//!
//! Let χ be a character of order e of a field of characteristic p. The Gauss sum of χ^n is
//! g(χ^n) = Σ χ^n(v) ψ(v) over the elements v. Here ψ(v) = exp(2πi Tr(v)/p), and Tr is the trace to F_p.

mod approximation;
mod complex;
mod dirichlet;
mod phase;
mod rough;
mod theta;

use crate::error::{Result, refuse};
pub use crate::period_polynomial::{period_polynomial, seconds_for_period_polynomial};
use crate::products::{self, Reduction};
pub use approximation::Approximation;
use approximation::Rounding;
use complex::{Complex, Precision};
use jacobi::Progress;
use jacobi::{BigInt, Character, Convention, Cyclotomic, FieldElement};
use jacobi_costs::limits::check_time;
use phase::{Chain, Phase, check_size, is_odd};

const FIX: &str = "ask for fewer digits, one sum, or a smaller order";

/// Computes the Gauss sum Σ χ^n(v) exp(2πi Tr(v)/p), with this many digits after the point.
///
/// The sum runs over the elements v of the field, p is the characteristic, and Tr is the trace to F_p. If χ^n
/// is trivial, the sum is −1.
///
/// Otherwise p must be at most 10^15. Unless p is 1 mod the order of χ^n, the field must also be within the
/// limits of [`Method::PAdic`](jacobi::Method::PAdic).
///
/// ```
/// let chi = jacobi::Character::new(&jacobi::Field::new(7)?, 2)?;
/// assert_eq!(jacobi_uses::gauss_sum(&chi, 1, 5)?.to_string(), "0.00000 + 2.64575i");
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn gauss_sum(chi: &Character, n: usize, digits: usize) -> Result<Approximation> {
    turned_sum(chi, n, Some(0), digits)
}

/// Computes the Gauss sum Σ χ^n(v) exp(2πi Tr(Av)/p), where the shift A is any element of the field.
///
/// Unless A is 0, this is χ^−n(A) times [`gauss_sum`], whose notation and limits apply.
pub fn shifted_gauss_sum(
    chi: &Character,
    n: usize,
    shift: &FieldElement,
    digits: usize,
) -> Result<Approximation> {
    turned_sum(chi, n, chi.symbol_of(shift)?, digits)
}

/// Computes [`shifted_gauss_sum`] for each n from 0 to e − 1, where e is the order of the character. The sums
/// share most of the work.
pub fn shifted_gauss_sums(
    chi: &Character,
    shift: &FieldElement,
    digits: usize,
) -> Result<Vec<Approximation>> {
    let e = chi.order().get();
    match chi.symbol_of(shift)? {
        None => (0..e).map(|n| turned_sum(chi, n, None, digits)).collect(),
        Some(0) => gauss_sums(chi, digits),
        Some(index) => transformed(chi, digits, 4 * e, |sums, roots, _, _| {
            sums.iter().enumerate().map(|(n, sum)| sum.times(&roots[(e - index) * n % e])).collect()
        }),
    }
}

/// The Gauss sum whose shift A has χ(A) = ζ^index. An index of `None` stands for the shift 0.
fn turned_sum(chi: &Character, n: usize, index: Option<usize>, digits: usize) -> Result<Approximation> {
    let e = chi.order().get();
    let n = n % e;
    let q = chi.field().size();
    let Some(index) = index else {
        let square = (q - 1u8).pow(2);
        let compute =
            |precision: Precision| Ok(vec![precision.real((n == 0).into()).scaled(&precision.sqrt(&square))]);
        return Ok(Rounding::new(digits, &square)?.apply(compute)?.swap_remove(0));
    };
    let rounding = Rounding::new(digits, q)?;
    if n == 0 {
        return Ok(rounding.apply(|precision| Ok(vec![precision.real(-1)]))?.swap_remove(0));
    }
    let steps = checked_phase(chi, n)?;
    chi.track(|progress| {
        let phase = Phase::new(chi, n, steps, progress)?;
        let compute = |precision: Precision| {
            let sum = phase.evaluate(precision)?.scaled(&precision.sqrt(q));
            let turn = (e - index) * n % e;
            Ok(vec![if turn == 0 { sum } else { sum.times(&precision.root_of_unity(turn, e)) }])
        };
        Ok(rounding.apply(compute)?.swap_remove(0))
    })
}

/// Computes [`gauss_sum`] for each n from 0 to e − 1, where e is the order of the character. The sums share
/// most of the work.
pub fn gauss_sums(chi: &Character, digits: usize) -> Result<Vec<Approximation>> {
    transformed(chi, digits, 0, |sums, _, _, _| sums)
}

/// Computes the Gaussian periods η_0, …, η_(e−1) of a character χ of order e, with this many digits after the
/// point.
///
/// The period η_a is Σ exp(2πi Tr(v)/p) over the v with χ(v) = exp(2πi a/e). Here p is the characteristic,
/// and Tr is the trace to F_p. The limits are those of [`gauss_sum`].
pub fn periods(chi: &Character, digits: usize) -> Result<Vec<Approximation>> {
    let e = chi.order().get();
    // e · η_a = Σ ζ^−an g(χ^n), where the term of e − n is χ^n(−1) times the conjugate of that of n.
    transformed(chi, digits, e * e, |sums, roots, precision, progress| {
        let period = |a: usize| {
            // The total has twice the bits after its point, until the division.
            let mut total = precision.real(-1);
            total.re <<= precision.0;
            for (n, sum) in sums.iter().enumerate().take(e / 2 + 1).skip(1) {
                let root = &roots[a * n % e];
                let doublings = u8::from(2 * n < e);
                if is_odd(chi, n) {
                    total.im += (&sum.im * &root.re - &sum.re * &root.im) << doublings;
                } else {
                    total.re += (&sum.re * &root.re + &sum.im * &root.im) << doublings;
                }
            }
            progress.advance(1.0 / e as f64);
            total.over(&(BigInt::from(e) << (2 * precision.0)))
        };
        (0..e).map(period).collect()
    })
}

/// Estimates the time that [`gauss_sum`] takes on one core, or without an n that of [`gauss_sums`]. It returns the error
/// with which they would refuse.
#[doc(hidden)]
pub fn seconds_for_gauss_sums(chi: &Character, n: Option<usize>, digits: usize) -> Result<f64> {
    Rounding::new(digits, chi.field().size())?;
    Ok(match n.map(|n| n % chi.order().get()) {
        None => checked_steps(chi, digits, 0)?.iter().sum(),
        Some(0) => 0.0,
        Some(n) => checked_phase(chi, n)?.iter().sum(),
    })
}

/// Estimates the time that [`periods`] takes on one core, or returns the error with which it would refuse.
#[doc(hidden)]
pub fn seconds_for_periods(chi: &Character, digits: usize) -> Result<f64> {
    Ok(checked_steps(chi, digits, chi.order().get().pow(2))?.iter().sum())
}

/// Estimates the time that [`gauss_power`] takes on one core, or returns the error with which it would refuse.
#[doc(hidden)]
pub fn seconds_for_gauss_power(chi: &Character, n: usize) -> Result<f64> {
    match n % chi.order().get() {
        0 => Ok(0.0),
        n => Ok(checked_power(chi, &Chain::new(chi, n))?.iter().sum()),
    }
}

/// The times of the Jacobi sums of a power and of their products, or a refusal.
fn checked_power(chi: &Character, chain: &Chain) -> Result<[f64; 2]> {
    let bits = chain.order as u64 * chi.field().size().bits() / 2;
    let steps = [chi.seconds_for_sums(&chain.pairs)?, products::seconds(chi.order(), bits)];
    check_time(steps.iter().sum(), "this power of a Gauss sum", "choose a smaller order or field")?;
    Ok(steps)
}

/// The times of the two steps of a [`Phase`], or a refusal.
fn checked_phase(chi: &Character, n: usize) -> Result<[f64; 2]> {
    let steps = Phase::seconds(chi, n)?;
    check_time(steps.iter().sum(), "this Gauss sum", "choose a smaller order or field")?;
    Ok(steps)
}

/// The times of the four steps of [`transformed`], or a refusal.
fn checked_steps(chi: &Character, digits: usize, products: usize) -> Result<[f64; 4]> {
    let (e, q) = (chi.order().get(), chi.field().size());
    let product = Rounding::new(digits, q)?.precision().product_seconds();
    // A coefficient of a Jacobi sum is short beside many digits.
    let short_product = Precision(q.bits() as usize).product_seconds().max(product / 20.0);
    let rough: f64 = rough::seconds(chi, 1)?.iter().sum();
    let evaluation = (e * chi.order().degree()) as f64 * short_product;
    let steps = [chi.seconds_for_numbers()?, rough, evaluation, products as f64 * product];
    check_time(steps.iter().sum(), format_args!("the Gauss sums of order {e} to {digits} digits"), FIX)?;
    Ok(steps)
}

/// Applies `map` to the list of all Gauss sums, and rounds its results. The map also gets the powers of ζ.
/// For the estimate of time, `products` is the number of real products that it takes.
fn transformed(
    chi: &Character,
    digits: usize,
    products: usize,
    map: impl Fn(Vec<Complex>, &[Complex], Precision, Progress) -> Vec<Complex>,
) -> Result<Vec<Approximation>> {
    let e = chi.order().get();
    let q = chi.field().size();
    let rounding = Rounding::new(digits, q)?;
    let steps = checked_steps(chi, digits, products)?;
    let seconds: f64 = steps.iter().sum();
    chi.track(|progress| {
        let [numbers, rough, evaluation, mapping] = steps.map(|step| progress.part(step / seconds));
        let numbers = numbers.within(|| chi.numbers())?;
        let one_minus = |&(i, j): &_| numbers.jacobi_sum_pair(i, j, Convention::OneMinus);
        let phase =
            Phase::with_sums(chi, 1, Chain::new(chi, 1).pairs.iter().map(one_minus).collect(), rough)?;
        let plus_one = numbers.jacobi_sums();
        rounding.apply(|precision| {
            let roots = precision.roots_of_unity(e);
            let size = precision.sqrt(q);
            let first = phase.evaluate_with(precision, &roots)?;
            let mut sums = vec![precision.real(-1), first.scaled(&size)];
            let mut last = first.clone();
            // g(χ^(n+1)) = g(χ) g(χ^n) / J(1,n).
            for sum in &plus_one[1..e / 2] {
                let divisor = precision.evaluate(sum, &roots).over(&size).negated_if(is_odd(chi, 1));
                last = last.times(&first).times(&divisor.conjugate());
                check_size(&last)?;
                sums.push(last.scaled(&size));
                evaluation.advance(2.0 / e as f64);
            }
            for n in e / 2 + 1..e {
                sums.push(sums[e - n].conjugate().negated_if(is_odd(chi, n)));
            }
            Ok(map(sums, &roots, precision, mapping))
        })
    })
}

/// Returns the order d of χ^n, and the exact d-th power of the [Gauss sum](gauss_sum) of χ^n.
///
/// The power is a product of Jacobi sums, so the limit of 10^15 on the characteristic does not apply.
///
/// ```
/// let chi = jacobi::Character::new(&jacobi::Field::new(7)?, 3)?;
/// let (d, power) = jacobi_uses::gauss_power(&chi, 1)?;
/// assert_eq!((d, power.to_string().as_str()), (3, "-7 - 21ζ"));
/// # Ok::<(), jacobi::Error>(())
/// ```
pub fn gauss_power(chi: &Character, n: usize) -> Result<(usize, Cyclotomic)> {
    let order = chi.order();
    let q = chi.field().size();
    let n = n % chi.order().get();
    if n == 0 {
        return Ok((1, Cyclotomic::new(order, [-1])));
    }
    let chain = Chain::new(chi, n);
    let [sums, products] = checked_power(chi, &chain)?;
    chi.track(|progress| {
        let [summing, multiplying] = [sums, products].map(|step| progress.part(step / (sums + products)));
        // The last product takes two thirds of the time of all.
        let times = |a: &Cyclotomic, b: &Cyclotomic| {
            let share = products::seconds(order, 2 * products::height(a).min(products::height(b))) / products;
            products::times(a, b, multiplying.part(share.min(1.0) * 2.0 / 3.0))
        };
        let product = chain.product(Cyclotomic::zeta(order, 0), chain.sums(chi, summing)?, times);
        let scale = BigInt::from(q.clone());
        let power = Cyclotomic::new(order, product.coefficients().iter().map(|c| c * &scale));
        let check = Reduction::new(order);
        if check.product([&power, &power.conjugate()]) != check.residue(&scale.pow(chain.order as u32)) {
            refuse!(Unverified, "a power of a Gauss sum has the wrong absolute value: report this bug");
        }
        Ok((chain.order, if chain.is_odd { -power } else { power }))
    })
}
