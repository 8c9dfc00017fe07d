//! What a sweep is asked to compute at each prime.

use anyhow::{Result, bail};
use jacobi::{Convention, ErrorKind, Method, Order};
use jacobi_formats::{Error, Flag};

/// The options of `jacobi sweep` that say what is computed at each prime. Start from the default, and set those that you
/// need. [`Job::new`](crate::Job::new) refuses any that its kind of sweep has no use for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The order e of the character. The sweep takes the primes that are 1 mod e.
    pub order: Option<Order>,
    /// With an order, one of `sums`, which is the default, `numbers`, `periods`, `partition`, `gauss` and `symbols`.
    pub of: Option<String>,
    /// In place of an order, a curve or a diagonal hypersurface with rational coefficients.
    pub equation: Option<String>,
    /// Whether the texts come from a program or from the file of a sweep. The variables of the equation may then have any
    /// names, as in [`Equation::from_printed`](jacobi_uses::Equation::from_printed).
    #[doc(hidden)]
    pub is_printed: bool,
    /// Only the Jacobi sum J(1,n), or only the Gauss sum of χ^n.
    pub n: Option<usize>,
    /// Only the Jacobi sum J(i,j).
    pub pair: Option<(usize, usize)>,
    /// The convention of Jacobi sums, which is plus-one by default.
    pub convention: Option<Convention>,
    /// This many digits of each Jacobi sum in base λ, as [`Cyclotomic::expansion`](jacobi::Cyclotomic::expansion) gives them.
    pub expansion: Option<usize>,
    /// Only the trace of Frobenius of a curve.
    pub traces: bool,
    /// The integer A of the Gauss sums Σ χ^n(v) ψ(Av), where ψ(v) = exp(2πi v/p).
    pub shift: Option<String>,
    /// The exact power of a Gauss sum, in place of its complex value.
    pub power: bool,
    /// The periods as complex numbers, beside their polynomial. `digits` implies this.
    pub complex: bool,
    /// The digits after the point of Gauss sums and periods. The default is the precision of a double.
    pub digits: Option<usize>,
    /// The integers whose power residue symbols are wanted.
    pub elements: Vec<String>,
    /// The method of the Jacobi sums. It changes no result, so it is no part of a job's identity.
    pub method: Method,
}

impl Options {
    pub(crate) fn of_order(order: Order, of: Option<&str>) -> Self {
        Self { order: Some(order), of: of.map(Into::into), ..Self::default() }
    }

    /// Each option that is set, with its value as the command writes it, and with what it serves. The order and the equation are left out.
    pub(crate) fn given(&self) -> impl Iterator<Item = (Flag, String, &'static str)> {
        fn text(value: &Option<impl ToString>) -> Option<String> {
            value.as_ref().map(|value| format!(" {}", value.to_string()))
        }
        let flag = |is_set: bool| is_set.then(String::new);
        let quoted = |text: &String| format!(" \"{text}\"");
        let elements = (!self.elements.is_empty()).then(|| self.elements.join(","));
        let all = [
            (Flag::N, text(&self.n), "Jacobi sums and Gauss sums"),
            (Flag::Pair, self.pair.map(|(i, j)| format!(" {i},{j}")), "Jacobi sums"),
            (Flag::Convention, text(&self.convention), "Jacobi sums"),
            (Flag::Expansion, text(&self.expansion), "Jacobi sums"),
            (Flag::Of, text(&self.of), "a sweep of an order"),
            (Flag::Traces, flag(self.traces), "curves"),
            (Flag::Shift, self.shift.as_ref().map(quoted), "Gauss sums that are not powers"),
            (Flag::Power, flag(self.power), "Gauss sums"),
            (Flag::Complex, flag(self.complex), "periods"),
            (Flag::Digits, text(&self.digits), "periods, and Gauss sums that are not powers"),
            (Flag::Elements, elements.as_ref().map(quoted), "symbols"),
            (
                Flag::Method,
                text(&(self.method != Method::Auto).then_some(self.method)),
                "what needs Jacobi sums",
            ),
        ];
        all.into_iter().filter_map(|(flag, value, serves)| Some((flag, value?, serves)))
    }

    /// Refuses every option that is left once a kind has taken its own.
    pub(crate) fn check_unused(&self, kind: &str) -> Result<()> {
        // The default convention says nothing, so any kind accepts it.
        let is_default = |flag| flag == Flag::Convention && self.convention == Some(Convention::PlusOne);
        if let Some((flag, _, serves)) = self.given().find(|option| !is_default(option.0)) {
            bail!(Error::naming(ErrorKind::Invalid, |spell| {
                format!("{} is for {serves}, and this sweep is of {kind}: leave it out", spell(flag))
            }));
        }
        Ok(())
    }
}
