//! The congruence of each pair (p,q): for prime N, a power product S of Jacobi sums is a root of
//! unity in Z[ζ]/N, and so in each of its factors.
//!
//! The character mod q has order e = p^k, the full power of p in q − 1. With N = ue + r,
//!
//! | e | S |
//! |---|---|
//! | 2 | (−q)^u |
//! | 4 | (q J(1,1)²)^u, times J(1,1)² if r = 3 |
//! | odd | J^(uΘ + α), where J = J(1,1) and X holds the units |
//! | 2^k ≥ 8 | J^(uΘ + α), where J = J(1,1) J(2,1) and X holds the x ≡ 1, 3 mod 8; times J(3e/8, e/8)² if r is not in X |
//!
//! Here Θ = Σ x σ_x⁻¹ and α = Σ ⌊rx/e⌋ σ_x⁻¹ over the x < e in X, and the sums are one-minus.

use crate::lanes::{Lanes, Limbs, Vectors, Workspace, with_backend};
use crate::printed::{self, Polynomials};
use crate::rings::Ring;
use jacobi::{
    BigUint, Character, Convention, Cyclotomic, CyclotomicFactor, Error, Field, Order, PolynomialRing,
    ToomRing,
};

/// Pairs (p,q) of one order. They share their exponents, so they run in the lanes of one vector.
pub(crate) struct Batch {
    pub p: u64,
    pub order: u64,
    pub conductors: Vec<u64>,
}

impl Batch {
    /// For each q, the t with S = ζ^t in the ring of this order, or `None`, which shows N composite.
    /// `report` gets the fraction that is done.
    pub fn roots(&self, ring: &Ring, report: &dyn Fn(f64)) -> Result<Vec<Option<usize>>, Error> {
        let Ring { factor, arithmetic } = ring;
        let sums = self
            .conductors
            .iter()
            .map(|&q| self.sums(arithmetic.n.characteristic(), q))
            .collect::<Result<Vec<_>, _>>()?;
        let values = with_backend!(arithmetic.backend, |lanes| arithmetic.run(lanes, report, |workspace| {
            if arithmetic.is_printed {
                let ring = printed::ring(factor.order(), Vectors(workspace));
                return Ok(self.evaluate(workspace, &ring, factor, &sums));
            }
            let ring = PolynomialRing::new(&arithmetic.kernel, workspace);
            ring.map(|ring| self.evaluate(workspace, ring.scaled(), factor, &sums))
        }))?;
        Ok(values[..sums.len()].iter().map(|value| factor.root_of_unity(value)).collect())
    }

    /// The two elements from which S is made: the base that is raised to a power, and the factor that
    /// multiplies that power.
    fn sums(&self, n: &BigUint, q: u64) -> Result<[Cyclotomic; 2], Error> {
        let e = self.order as usize;
        let order = Order::new(self.order as usize)?;
        let integer = |value: i64| Cyclotomic::new(order, [value]);
        let chi = Character::new(&Field::new(q)?, e)?;
        let sum = |i, j| chi.jacobi_sum(i, j, Convention::OneMinus);
        Ok(match e {
            2 => [integer(-(q as i64)), integer(1)],
            4 => {
                let square = sum(1, 1)?.pow(2);
                [&square * integer(q as i64), if n.bit(1) { square } else { integer(1) }]
            }
            _ if self.p > 2 => [sum(1, 1)?, integer(1)],
            _ => [sum(1, 1)? * sum(2, 1)?, if n.bit(2) { sum(3 * e / 8, e / 8)?.pow(2) } else { integer(1) }],
        })
    }

    /// The coefficients of S in each lane.
    fn evaluate<'a, L: Lanes>(
        &self,
        workspace: &'a Workspace<L>,
        ring: &impl Polynomials<Limbs<'a, L::Vector>>,
        factor: &CyclotomicFactor,
        sums: &[[Cyclotomic; 2]],
    ) -> Vec<Vec<BigUint>> {
        let e = self.order as usize;
        let image = |which: usize, t: usize| {
            let images: Vec<_> = sums
                .iter()
                .map(|pair| factor.image(&pair[which], t).expect("the ring has the batch's order"))
                .collect();
            let column = |at: usize| workspace.load(images.iter().map(|image| &image[at]));
            ring.residue(&(0..images[0].len()).map(column).collect::<Vec<_>>())
        };
        let n = workspace.characteristic();
        let r = (n % e).iter_u32_digits().sum::<u32>() as usize;
        let mut theta = ring.one();
        let mut alpha = image(1, 1);
        if matches!(e, 2 | 4) {
            theta = image(0, 1);
        } else {
            // Θ and α are sums of the tails Σ σ_y⁻¹ over y ≥ x: Θ of all, and α of those at which ⌊rx/e⌋ steps.
            let mut tail = ring.one();
            for x in (1..e).rev() {
                // Only the units have an inverse.
                let inverse =
                    (1..e).find(|y| x * y % e == 1).filter(|_| self.p != 2 || matches!(x % 8, 1 | 3));
                if let Some(inverse) = inverse {
                    tail = ring.mul(&tail, &image(0, inverse));
                }
                theta = ring.mul(&theta, &tail);
                if r * x % e < r {
                    alpha = ring.mul(&alpha, &tail);
                }
            }
        }
        workspace.store_all(&ring.coefficients(&ring.mul(&ring.pow(&theta, &(n / e)), &alpha)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Backend;
    use crate::parameters::{order_of, orders};
    use crate::rings::Arithmetic;
    use crate::timing::Timing;
    use jacobi::Modulus;
    use jacobi::integers::{is_word_prime, prime_part};

    /// The theorem behind the conditions L_p: for prime N, S is primitive exactly when χ(N) is. It is
    /// the same power of ζ in the whole ring and in its least factor.
    fn check_every_order(n: &BigUint, conductors_per_order: usize, backends: &[Backend]) {
        let modulus = Modulus::new(n.clone()).unwrap();
        for (p, order) in orders() {
            let conductors = (3..).filter(|&q| prime_part(q - 1, p) == order && is_word_prime(q));
            let conductors: Vec<_> = conductors.take(conductors_per_order).collect();
            let roots = |ring: &Ring| -> Vec<_> {
                let batches = conductors.chunks(ring.arithmetic.backend.width()).map(|qs| Batch {
                    p,
                    order,
                    conductors: qs.to_vec(),
                });
                batches.flat_map(|batch| batch.roots(ring, &|_| ()).unwrap()).collect()
            };
            let e = Order::new(order as usize).unwrap();
            let expected = roots(&Ring::whole(&modulus, e, &Timing::new(n, backends[0])));
            assert_eq!(expected.len(), conductors.len());
            let degree = CyclotomicFactor::least_degree(n, e).unwrap();
            for timing in backends.iter().map(|&backend| Timing::new(n, backend)).filter(|_| degree <= 9) {
                if degree > 5 && Arithmetic::of_degree(&modulus, degree, &timing).is_none() {
                    continue;
                }
                let found = Ring::search(&modulus, degree, &[e], &timing, &|_| ()).unwrap();
                let degrees: Vec<_> = found.iter().map(|ring| ring.arithmetic.kernel.degree()).collect();
                assert_eq!(degrees, [degree], "{n} at order {order}");
                assert_eq!(roots(&found[0]), expected, "{n} at order {order}");
            }
            for (&q, root) in conductors.iter().zip(expected) {
                let is_residue = n.modpow(&((q - 1) / p).into(), &q.into()) == 1u8.into();
                let t = root.unwrap_or_else(|| panic!("no root for {n} at ({p},{q})"));
                // At order 2, reciprocity turns (−q/N) into (N/q), since q ≡ 3 mod 4.
                assert_eq!(t.is_multiple_of(p as usize), is_residue, "{n} at ({p},{q})");
            }
        }
    }

    /// With full limbs and with a composite N, on which the values are no roots of unity and so can differ anywhere.
    #[test]
    fn printed_kernels_agree_with_interpreted_ones() {
        fn check<L: Lanes>(lanes: L, ring: &Ring, batch: &Batch) {
            let Ring { factor, arithmetic } = ring;
            let n = arithmetic.n.characteristic();
            let sums: Vec<_> = batch.conductors.iter().map(|&q| batch.sums(n, q).unwrap()).collect();
            let compare = |workspace: &Workspace<L>| {
                let ring = PolynomialRing::new(&arithmetic.kernel, workspace).unwrap();
                let printed = printed::ring(factor.order(), Vectors(workspace));
                assert_eq!(
                    batch.evaluate(workspace, &printed, factor, &sums),
                    batch.evaluate(workspace, ring.scaled(), factor, &sums)
                );
            };
            arithmetic.run(lanes, &|_| (), compare);
        }
        let mut checked = std::collections::BTreeSet::new();
        for (backend, bits) in
            Backend::available().flat_map(|backend| [91u32, 107, 199].map(|bits| (backend, bits)))
        {
            let n = (BigUint::from(1u8) << bits) - 3u8;
            for (p, order) in orders().filter(|&(_, order)| printed::has_kernel(order_of(order))) {
                let ring = Ring::whole(
                    &Modulus::new(n.clone()).unwrap(),
                    order_of(order),
                    &Timing::new(&n, backend),
                );
                if ring.arithmetic.is_printed {
                    let conductors = (3..).filter(|&q| prime_part(q - 1, p) == order && is_word_prime(q));
                    let batch = Batch { p, order, conductors: conductors.take(backend.width()).collect() };
                    with_backend!(backend, |lanes| check(lanes, &ring, &batch));
                    checked.insert(order);
                }
            }
        }
        assert_eq!(Vec::from_iter(checked), [3, 4, 5, 7, 9, 11, 13], "each kernel wins somewhere");
    }

    #[test]
    fn every_order_in_each_class_mod_eight() {
        for n in [100_049u32, 100_003, 100_069, 100_103] {
            check_every_order(&n.into(), 1, &[Backend::Portable]);
        }
    }

    #[test]
    fn every_order_on_every_backend() {
        let backends: Vec<_> = Backend::available().collect();
        // Primes that are 1, 3, 5 and 7 mod 8.
        for text in ["10^40+121", "10^30+99", "2^255-19", "2^107-1"] {
            check_every_order(jacobi::parse_integer(text).unwrap().magnitude(), 3, &backends);
        }
    }
}
