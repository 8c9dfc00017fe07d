//! The primes of a sweep, their characters, and the few of them that show whether all are within the limits.

use super::kind::{Kind, Primes};
use crate::range::Range;
use anyhow::{Context, Result};
use jacobi::{BigInt, BigUint, Character, Field, Method, Order, parse_integer};
use jacobi_formats::requests::Request;

/// The most bits of all the primes that probe the reach of an equation, so that they are found at once.
const PROBE_BITS: u64 = 1 << 14;

/// The character of one order at each prime.
#[derive(Clone, Copy)]
pub struct Characters {
    pub order: Order,
    pub method: Method,
}

impl Characters {
    pub fn at(self, field: &Field) -> Result<Character> {
        Ok(Character::new(field, self.order.get())?.with_method(self.method))
    }

    /// The primes of a range that are 1 mod the order, and that divide none of these integers.
    pub fn primes(self, range: &Range, integers: &[BigInt]) -> Primes {
        let integers = Vec::from_iter(integers.iter().map(|integer| integer.magnitude().clone()));
        let is_good = move |field: &Field| {
            integers.iter().all(|n| n < field.size() || n % field.size() != BigUint::ZERO)
        };
        Box::new(Field::primes(self.order, range.ends()).filter(is_good))
    }

    /// The character of the least prime, for a report that only gives its header.
    pub fn least(self) -> Result<Character> {
        let mut fields = Field::primes(self.order, BigUint::ZERO..=u32::MAX.into());
        self.at(&fields.next().expect("each order has a small prime"))
    }

    /// The character of the last prime of a range.
    pub fn last(self, range: &Range) -> Result<Option<Character>> {
        let mut steps = self.order.degree() as u64;
        loop {
            let end = range.end(steps);
            match Field::primes(self.order, end.ends()).last() {
                None if end != *range => steps *= 2,
                field => return field.map(|field| self.at(&field)).transpose(),
            }
        }
    }

    /// Refuses a request that is past the limits at the last prime of a range, which costs most.
    pub fn check_reach(self, range: &Range, request: &impl Request) -> Result<()> {
        Ok(self.last(range)?.iter().try_for_each(|chi| request.seconds(chi).map(drop))?)
    }
}

/// Reads the value of an option that stands for an element of every prime field.
pub fn unit(text: &str, name: &str) -> Result<BigInt> {
    let integer = parse_integer(text).with_context(|| format!("in a sweep, {name} is an integer"))?;
    anyhow::ensure!(
        integer != BigInt::ZERO,
        "{name} is 0, and a sweep leaves out each prime that divides it: give another"
    );
    Ok(integer)
}

/// About this many primes near the end of a range. The cost of an equation depends on the class of p, so one prime does
/// not speak for the others.
pub fn probes(kind: &dyn Kind, range: &Range, count: u64) -> Primes {
    kind.primes(&range.end(count.min(PROBE_BITS / range.last().bits().max(1))))
}
