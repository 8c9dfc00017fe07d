//! The kinds of sweep. Each is one file that implements [`Kind`], and one arm of [`choose`].

mod complex;
mod curve;
mod gauss;
mod gauss_power;
mod hypersurface;
mod kind;
mod periods;
mod primes;
mod rows;
mod stored;
mod sums;
mod symbols;
mod table;

use crate::options::Options;
use anyhow::{Result, bail};
use jacobi::Field;
use jacobi::expression::brief;
use jacobi_formats::report::Quantity;
use jacobi_uses::Equation;
pub use kind::{Kind, Primes, Traces};
pub use primes::Characters;
use std::mem::take;
use std::sync::Arc;
pub use stored::{FOREIGN, REPAIR, stored};

/// Each kind takes the options that it uses out of `options`. Any that is left is refused.
pub fn choose(mut options: Options) -> Result<Arc<dyn Kind>> {
    let rest = &mut options;
    let (kind, name): (Arc<dyn Kind>, &str) = match (rest.order.take(), rest.equation.take()) {
        (None, Some(equation)) => {
            let read = if rest.is_printed { Equation::from_printed } else { str::parse };
            let equation = read(&equation)?.with_method(take(&mut rest.method));
            match equation.unknowns(&Field::new(2)?).len() {
                ..=3 => (Arc::new(curve::CurveJob::new(equation.into(), take(&mut rest.traces))?), "a curve"),
                _ => (Arc::new(hypersurface::Zetas::new(equation)?), "a hypersurface"),
            }
        }
        (Some(order), None) => {
            let characters = Characters { order, method: take(&mut rest.method) };
            let table = |quantity| table::TableJob::new(characters, quantity);
            match rest.of.take().as_deref().unwrap_or("sums") {
                "sums" => (Arc::new(sums::SumsJob::take(characters, rest)?), "Jacobi sums"),
                "numbers" => (Arc::new(table(Quantity::Numbers)?), "numbers"),
                "partition" => (Arc::new(table(Quantity::Partition)?), "partitions"),
                "periods" if rest.complex || rest.digits.is_some() => {
                    (Arc::new(periods::Roots::take(characters, rest)?), "periods")
                }
                "periods" => (Arc::new(table(Quantity::Periods)?), "periods"),
                "gauss" if rest.power => {
                    (Arc::new(gauss_power::Powers::take(characters, rest)), "powers of Gauss sums")
                }
                "gauss" => (Arc::new(gauss::Gauss::take(characters, rest)?), "Gauss sums"),
                "symbols" => {
                    // A symbol needs no method, so any other than the default is left to be refused.
                    rest.method = characters.method;
                    (Arc::new(symbols::Symbols::take(order, rest)?), "symbols")
                }
                other => bail!(
                    "no sweep is of `{}`: choose sums, numbers, periods, partition, gauss or symbols",
                    brief(other)
                ),
            }
        }
        _ => bail!("a sweep needs either an order or an equation: give just one"),
    };
    options.check_unused(name)?;
    Ok(kind)
}
