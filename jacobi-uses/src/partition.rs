//! The quadratic partitions of q in which the classical tables of cyclotomic numbers are written.

use crate::error::{Result, error, refuse};
use jacobi::{BigInt, BigUint, Character, Convention, Cyclotomic, Order};
use num_integer::Integer;
use num_traits::{One, Zero};

/// A Jacobi sum that defines parameters: scale · J is the sum of each parameter times its element of Z[ζ].
pub(crate) struct Definition {
    pub pair: (usize, usize),
    pub convention: Convention,
    pub scale: i64,
    /// The name of each parameter, and the coefficients of its element. The elements are orthogonal under
    /// Tr(x · conj(y)), so J · conj(J) = q makes scale² · q a sum of squares.
    pub parameters: &'static [(&'static str, &'static [i64])],
}

const fn one_minus(pair: (usize, usize), scale: i64, parameters: &'static [(&str, &[i64])]) -> Definition {
    Definition { pair, convention: Convention::OneMinus, scale, parameters }
}

pub(crate) fn definitions(order: Order) -> Result<&'static [Definition]> {
    const FIFTHS: &[(&str, &[i64])] =
        &[("x", &[1]), ("u", &[0, 2, 4, -4, -2]), ("v", &[0, 4, -2, 2, -4]), ("w", &[0, 5, -5, -5, 5])];
    Ok(match order.get() {
        3 => const { &[one_minus((1, 1), 2, &[("L", &[1]), ("M", &[3, 6])])] },
        4 => const { &[one_minus((1, 1), 1, &[("x", &[-1]), ("y", &[0, 2])])] },
        5 => const { &[one_minus((1, 1), 4, FIFTHS)] },
        6 => const { &[one_minus((2, 3), 1, &[("A", &[-1]), ("B", &[-1, 2])])] },
        8 => {
            const PARAMETERS: &[(&str, &[i64])] = &[("a", &[-1]), ("b", &[0, 1, 0, 1])];
            const SECOND: Definition =
                Definition { convention: Convention::PlusOne, ..one_minus((1, 3), 1, PARAMETERS) };
            const { &[one_minus((2, 2), 1, &[("x", &[-1]), ("y", &[0, 0, 2])]), SECOND] }
        }
        e => refuse!(
            Invalid,
            "we know the partitions of only five orders, and {e} is not one of them: choose the order 3, 4, 5, 6 or 8"
        ),
    })
}

impl Definition {
    pub fn elements(&self, order: Order) -> impl Iterator<Item = Cyclotomic> {
        self.parameters.iter().map(move |(_, element)| Cyclotomic::new(order, element.iter().copied()))
    }
}

/// The quadratic partition of the size q of a field, for a character χ of order 3, 4, 5, 6 or 8.
///
/// The classical tables of cyclotomic numbers are written in these parameters. The equations leave their
/// signs open, and the Jacobi sums J(i,j) of χ fix them, so they depend on the generator. Below,
/// ζ = exp(2πi/5).
///
/// | Order | Equations | Defined by the one-minus sums |
/// |---|---|---|
/// | 3 | 4q = L² + 27M² | J(1,1) = (L + 3M√−3)/2 |
/// | 4 | q = x² + 4y² | J(1,1) = −x + 2yi |
/// | 5 | 16q = x² + 50u² + 50v² + 125w², xw = v² − 4uv − u² | 4J(1,1) = x + (2u + 4v)(ζ − ζ⁴) + (4u − 2v)(ζ² − ζ³) + 5w√5 |
/// | 6 | q = A² + 3B² | J(2,3) = −A + B√−3 |
/// | 8 | q = x² + 4y² = a² + 2b² | J(2,2) = −x + 2yi, and χ(−1) J(1,3) = −a + b√−2 |
///
/// ```
/// let chi = jacobi::Character::new(&jacobi::Field::new(61)?, 4)?;
/// let partition = jacobi_uses::Partition::of(&chi)?;
/// assert_eq!(partition.parameters(), [("x", 5.into()), ("y", 3.into())]);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    parameters: Vec<(&'static str, BigInt)>,
}

impl Partition {
    /// Computes the partition of a character of any field. The result has passed the checks of
    /// [`new`](Self::new).
    pub fn of(chi: &Character) -> Result<Self> {
        let order = chi.order();
        let mut values = Vec::new();
        for definition in definitions(order)? {
            let sum = chi.jacobi_sum_pair(definition.pair.0, definition.pair.1, definition.convention)?;
            for element in definition.elements(order) {
                let conjugate = element.conjugate();
                values.push((&sum * &conjugate).trace() * definition.scale / (element * conjugate).trace());
            }
        }
        Self::new(order, chi.field().size(), values)
            .map_err(|fault| error!(Unverified, "{fault}: report this bug"))
    }

    /// Estimates the time that [`of`](Self::of) takes on one core, or returns the error with which it would refuse.
    #[doc(hidden)]
    pub fn seconds(chi: &Character) -> Result<f64> {
        definitions(chi.order())?.iter().map(|definition| chi.seconds_for_sums(&[definition.pair])).sum()
    }

    /// Makes a partition of q from a value for each of the [`names`](Self::names). It is an error if the
    /// values do not satisfy their equations.
    pub fn new(order: Order, q: &BigUint, values: Vec<BigInt>) -> Result<Self> {
        let names = Self::names(order)?;
        if values.len() != names.len() {
            refuse!(
                Invalid,
                "the partition of order {order} has the parameters {}: give one value for each",
                names.join(", ")
            );
        }
        let mut rest = values.iter();
        for definition in definitions(order)? {
            let terms = definition.elements(order).zip(&mut rest).map(|(element, value)| element * value);
            let sum = terms.fold(Cyclotomic::new(order, [0]), |sum, term| sum + term);
            // This one identity in Z[ζ] holds all the equations of the sum.
            let size = BigInt::from(q.clone()) * definition.scale.pow(2);
            let is_whole = sum.coefficients().iter().all(|c| c.mod_floor(&definition.scale.into()).is_zero());
            if !is_whole || (&sum * sum.conjugate()).to_integer() != Some(size) {
                refuse!(Invalid, "the parameters {} do not satisfy their equations", names.join(", "));
            }
        }
        Ok(Self { parameters: names.into_iter().zip(values).collect() })
    }

    /// The names of the parameters of an order.
    pub fn names(order: Order) -> Result<Vec<&'static str>> {
        Ok(definitions(order)?.iter().flat_map(|sum| sum.parameters).map(|&(name, _)| name).collect())
    }

    /// The equations that give q as a sum of squares, such as `4q = L^2 + 27M^2`.
    pub fn equations(order: Order) -> Result<Vec<String>> {
        let times = |weight: BigInt| if weight.is_one() { String::new() } else { weight.to_string() };
        let equation = |definition: &Definition| {
            let square = |(x, (name, _)): (Cyclotomic, &(_, _))| {
                format!("{}{name}^2", times((&x * x.conjugate()).trace() / order.degree()))
            };
            let squares: Vec<_> = definition.elements(order).zip(definition.parameters).map(square).collect();
            format!("{}q = {}", times(definition.scale.pow(2).into()), squares.join(" + "))
        };
        Ok(definitions(order)?.iter().map(equation).collect())
    }

    /// At the orders e = 6 and 8, the t mod e/2 with χ(2) = ζ^t, where ζ = exp(2πi/e). It chooses among the
    /// [classical tables](crate::formulas::PartitionTable) of that order. At the other orders it is `None`.
    pub fn index_of_2(&self) -> Option<usize> {
        let residue = match &self.parameters[..] {
            // J(2,3) = χ²(4) J(2,2), and J(2,2) ≡ −1 mod 3.
            [_, ("B", b)] => (-b).mod_floor(&3.into()),
            // By Gauss, 2 is a fourth power just if 4 divides y.
            [_, ("y", y), _, _] => y.mod_floor(&4.into()),
            _ => return None,
        };
        residue.try_into().ok()
    }

    /// Each parameter with its name.
    pub fn parameters(&self) -> &[(&'static str, BigInt)] {
        &self.parameters
    }
}

#[test]
fn the_index_of_2_is_that_of_its_symbol_for_every_generator() {
    for (e, q) in [3, 4, 5, 6, 8].into_iter().flat_map(|e| (1..120).map(move |k| (e, k * e + 1))) {
        let Ok(field) = jacobi::Field::new(q) else { continue };
        for g in 0..8 {
            let generator = if field.degree() == 1 { g.to_string() } else { format!("x^{g}") };
            let Ok(chi) = Character::new(&field.clone().with_generator(&generator).unwrap(), e) else {
                continue;
            };
            let expected = (e > 5).then(|| chi.symbol("2").unwrap().unwrap() % (e / 2));
            assert_eq!(
                Partition::of(&chi).unwrap().index_of_2(),
                expected,
                "order {e}, q = {q}, {generator}"
            );
        }
    }
}
