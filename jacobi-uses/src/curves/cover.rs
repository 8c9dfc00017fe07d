//! The characters of the cover of the line that three monomials give.

use super::term::Term;
use crate::error::{Result, refuse};
use jacobi::expression::brief;
use jacobi::integers::divisors;
use jacobi::integers::units;
use jacobi::{BigInt, BigUint, Order};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// A pair (i,j) whose additive order is `level`. It stands for all its multiples by units mod the level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Class {
    pub level: usize,
    pub i: usize,
    pub j: usize,
}

impl Class {
    /// Whether none of i, j and i + j is 0, so that |J| = √q.
    pub fn is_proper(self) -> bool {
        self.i != 0 && self.j != 0 && self.i + self.j != self.level
    }

    /// The same pair as powers of a character of order e, which is a multiple of the level.
    pub fn at(self, e: usize) -> (usize, usize) {
        (self.i * e / self.level, self.j * e / self.level)
    }
}

#[derive(Debug)]
pub(super) struct Cover {
    /// For each unknown, its exponents in u and in v.
    columns: Vec<[BigInt; 2]>,
    /// The degree D of the cover, which is the number of its characters. It is the gcd of the 2 × 2 minors.
    pub degree: BigUint,
}

impl Cover {
    /// Refuses three monomials that are powers of one, up to a common factor.
    pub fn new<C>([first, second, third]: [&Term<C>; 3]) -> Result<Self> {
        let difference = |term: &Term<C>, at: usize| {
            BigInt::from(term.exponents[at].clone()) - BigInt::from(third.exponents[at].clone())
        };
        let columns: Vec<_> =
            (0..third.exponents.len()).map(|at| [difference(first, at), difference(second, at)]).collect();
        Self::of_columns(columns)
    }

    /// The cover y^m = x^a (1−x)^b, for gcd(m,a,b) = 1. Its characters are the multiples of (a,b) mod m.
    pub fn cyclic(m: &BigUint, a: usize, b: usize) -> Result<Self> {
        let m = BigInt::from(m.clone());
        Self::of_columns(vec![[m.clone(), BigInt::ZERO], [BigInt::ZERO, m], [b.into(), -BigInt::from(a)]])
    }

    fn of_columns(columns: Vec<[BigInt; 2]>) -> Result<Self> {
        let minors = columns.iter().flat_map(|a| columns.iter().map(move |b| &a[0] * &b[1] - &a[1] * &b[0]));
        let degree = minors.fold(BigInt::ZERO, |gcd, minor| gcd.gcd(&minor)).into_parts().1;
        if degree.is_zero() {
            refuse!(
                Invalid,
                "the three terms make a polynomial in one monomial, whose roots Jacobi sums do not count: factor it instead"
            );
        }
        Ok(Self { columns, degree })
    }

    /// The gcd of the entries of a·u + b·v.
    fn content(&self, a: i8, b: i8) -> BigUint {
        self.columns.iter().fold(BigInt::ZERO, |gcd, [u, v]| gcd.gcd(&(u * a + v * b))).into_parts().1
    }

    /// The least common multiple of the characters' orders, by Smith's normal form.
    pub fn exponent(&self) -> BigUint {
        &self.degree / self.content(1, 0).gcd(&self.content(0, 1))
    }

    /// Half the number of proper pairs. The others have i = 0, j = 0 or i + j = 0.
    pub fn genus(&self) -> BigUint {
        (&self.degree + 2u8 - self.content(1, 0) - self.content(0, 1) - self.content(1, -1)) / 2u8
    }

    /// The classes whose level divides an order, which must be within the limit.
    pub fn classes(&self, order: &BigUint) -> Result<Vec<Class>> {
        let Some(e) = order.to_usize().filter(|&e| e <= Order::MAX) else {
            refuse!(
                Limit,
                "the exponents are too large: they need a character of order {}, and the limit is {}: use smaller exponents",
                brief(order),
                Order::MAX
            );
        };
        let residue = |n: &BigInt| n.mod_floor(&e.into()).to_usize().unwrap_or(0);
        let columns: Vec<_> = self.columns.iter().map(|column| column.each_ref().map(residue)).collect();
        let mut classes = Vec::new();
        // Up to a unit, i is a divisor of e.
        for i in divisors(e).map(|i| i % e) {
            let fixing: Vec<_> = units(e).filter(|t| i * t % e == i).collect();
            let mut is_met = vec![false; e];
            for j in (0..e).filter(|j| columns.iter().all(|[u, v]| (i * u + j * v) % e == 0)) {
                if !is_met[j] {
                    fixing.iter().for_each(|t| is_met[j * t % e] = true);
                    let scale = e.gcd(&i).gcd(&j);
                    classes.push(Class { level: e / scale, i: i / scale, j: j / scale });
                }
            }
        }
        classes.sort_by_key(|class| class.level);
        Ok(classes)
    }
}
