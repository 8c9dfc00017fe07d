//! What the exponents of a curve decide, whatever its coefficients are: its genus, and the Jacobi sums that
//! make up its zeta function.

use super::cover::{Class, Cover};
use super::equation::{Equation, NAMES, is_homogeneous};
use super::normal_form::{FORMS, Normal};
use super::term::Term;
use crate::error::{Result, refuse};
use jacobi::expression::brief;
use jacobi::integers::totient;
use jacobi::{BigUint, Field};
use num_integer::Integer;
use num_traits::{One, Zero};

#[derive(Debug)]
pub(super) struct Shape {
    /// The degree D of the cover, which messages call the determinant of the exponents.
    pub degree: BigUint,
    pub genus: usize,
    /// The classes of the proper pairs, by ascending level.
    classes: Vec<Class>,
}

impl Shape {
    /// Returns the shape of these terms, and their coefficients. If some terms of the equation vanish in a
    /// field, `place` names that field for the error message.
    pub fn new<C>(equation: &Equation, mut terms: Vec<Term<C>>, place: &str) -> Result<(Self, [C; 3])> {
        if terms.first().is_some_and(|term| term.exponents.len() == 3) && !is_homogeneous(&terms) {
            refuse!(
                Invalid,
                "`{}` has three unknowns and is not homogeneous, so it is no plane curve: give all its terms one degree, or use two unknowns; {NAMES}",
                brief(equation)
            );
        }
        let count = terms.len();
        if count != 3 {
            let plural = if count == 1 { "" } else { "s" };
            refuse!(
                Invalid,
                "`{}` has {count} term{plural}{place}: Jacobi sums give the zeta function only of a curve of three terms, of {FORMS}",
                brief(equation)
            );
        }
        match terms[0].exponents.len() {
            2 => {}
            3 => terms.iter_mut().for_each(|term| term.exponents.truncate(2)),
            unknowns => refuse!(
                Invalid,
                "`{}` is no plane curve: give two unknowns, or three in a homogeneous equation, not {unknowns}; {NAMES}",
                brief(equation)
            ),
        }
        let shape = Self::of_cover(Cover::new([&terms[0], &terms[1], &terms[2]])?)?;
        let mut coefficients = terms.into_iter().map(|term| term.coefficient);
        Ok((shape, [(); 3].map(|()| coefficients.next().expect("there are three"))))
    }

    pub fn of_normal_form<C: Clone>(equation: &Equation, normal: &Normal<C>) -> Result<Self> {
        match normal {
            Normal::Short(terms) if terms.len() == 3 => Ok(Self::new(equation, terms.clone(), "")?.0),
            Normal::Short(_) => {
                refuse!(Invalid, "`{}` is singular: count its solutions instead", brief(equation))
            }
            Normal::Branched { m, a, b, .. } if m.gcd(&a.gcd(b).into()).is_one() => {
                Self::of_cover(Cover::cyclic(m, *a, *b)?)
            }
            Normal::Branched { .. } => refuse!(
                Invalid,
                "`{}` splits into several curves, as its three exponents share a factor: divide them by it, or count its solutions",
                brief(equation)
            ),
        }
    }

    fn of_cover(cover: Cover) -> Result<Self> {
        let mut classes =
            if cover.genus().is_zero() { Vec::new() } else { cover.classes(&cover.exponent())? };
        classes.retain(|class| class.is_proper());
        let genus = classes.iter().map(|class| totient(class.level)).sum::<usize>() / 2;
        if cover.genus() != genus.into() {
            refuse!(Unverified, "the number of characters is not twice the genus: report this bug");
        }
        Ok(Self { degree: cover.degree, genus, classes })
    }

    pub fn levels(&self) -> impl Iterator<Item = &[Class]> {
        self.classes.chunk_by(|a, b| a.level == b.level)
    }

    /// The classes whose characters F_q has.
    pub fn classes_of(&self, field: &Field) -> Vec<Class> {
        self.levels()
            .filter(|classes| (field.size() % classes[0].level).is_one())
            .flatten()
            .copied()
            .collect()
    }
}
