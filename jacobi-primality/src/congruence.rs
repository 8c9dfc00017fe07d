//! The congruence of each pair (p,q): for prime N, a power product S of Jacobi sums is a root of
//! unity in Z[ζ]/N.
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

use crate::lanes::{Backend, Lanes, Metered, Montgomery, Workspace, with_backend};
use jacobi::{
    BigInt, BigUint, Character, Convention, Cyclotomic, CyclotomicRing, Error, Field, Kernel, Modulus,
};
use jacobi::{Order, Ring, jacobi_ring};

macro_rules! kernels {
    ($($order:tt $module:ident),*) => {
        $(jacobi_ring!(order = $order);)*
        $(const _: () = assert!(Backend::admits($module::DEGREE, $module::Kernel::SUM_TERMS, $module::Kernel::PRODUCT_TERMS));)*

        fn ring_of<R: Ring>(order: u64, ring: R) -> CyclotomicRing<R> {
            match order {
                $($order => CyclotomicRing::with_kernel::<$module::Kernel>(ring),)*
                _ => unreachable!("no t has the prime power {order}"),
            }
        }

        /// The work of one squaring, in products of coefficients.
        pub(crate) fn cost(order: u64) -> f64 {
            match order {
                $($order => $module::MULTIPLICATIONS as f64 + 1.3 * $module::DEGREE as f64,)*
                _ => f64::INFINITY,
            }
        }
    };
}

kernels!(
    2 ring2, 4 ring4, 8 ring8, 16 ring16, 32 ring32, 3 ring3, 9 ring9, 27 ring27, 5 ring5, 25 ring25,
    7 ring7, 11 ring11, 13 ring13, 17 ring17, 19 ring19
);

/// Pairs (p,q) of one order. They share their exponents, so they run in the lanes of one vector.
pub(crate) struct Batch {
    pub p: u64,
    pub order: u64,
    pub conductors: Vec<u64>,
}

impl Batch {
    /// For each q, the t with S = ζ^t, or `None`, which shows N composite. N must be odd.
    /// `report` gets the fraction that is done.
    pub fn roots(
        &self,
        n: &BigUint,
        backend: Backend,
        report: &dyn Fn(f64),
    ) -> Result<Vec<Option<usize>>, Error> {
        let sums = self.conductors.iter().map(|&q| self.sums(n, q)).collect::<Result<Vec<_>, _>>()?;
        let values = with_backend!(backend, |lanes| self.evaluate(n, &sums, lanes, report))?;
        let ring = CyclotomicRing::new(Order::new(self.order as usize)?, Modulus::new(n.clone())?);
        Ok(values.iter().map(|value| ring.root_of_unity(&ring.residue(value))).collect())
    }

    /// The base that is raised to a power, and the factor that follows.
    fn sums(&self, n: &BigUint, q: u64) -> Result<[Cyclotomic; 2], Error> {
        let (e, order) = (self.order as usize, Order::new(self.order as usize)?);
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

    /// The terms of Σ ⌊factor · x / e⌋ σ_x⁻¹.
    fn stickelberger(&self, factor: &BigUint) -> Vec<(usize, BigUint)> {
        let e = self.order;
        let inverse = |x: u64| (1..e).find(|y| x * y % e == 1);
        // Only the units have an inverse.
        let members = (1..e).filter(|x| self.p != 2 || matches!(x % 8, 1 | 3));
        members.filter_map(|x| Some((inverse(x)? as usize, factor * x / e))).collect()
    }

    /// The coefficients of each S.
    fn evaluate<L: Lanes>(
        &self,
        n: &BigUint,
        sums: &[[Cyclotomic; 2]],
        lanes: L,
        report: &dyn Fn(f64),
    ) -> Result<Vec<Vec<BigUint>>, Error> {
        let workspace = Workspace::new(Montgomery::new(lanes, n));
        let degree = Order::new(self.order as usize)?.degree();
        let ring = ring_of(self.order, Metered::new(&workspace, degree, n.bits(), report));
        let [base, factor] = [0, 1].map(|which| {
            let column = |t: usize| {
                sums.iter().map(|pair| pair[which].coefficients()[t].clone()).collect::<Vec<BigInt>>()
            };
            ring.residue(&(0..degree).map(|t| workspace.load(&column(t))).collect::<Vec<_>>())
        });
        let (u, r) = (n / self.order, n % self.order);
        let power = if matches!(self.order, 2 | 4) {
            ring.pow(&base, &u)
        } else {
            let theta = ring.pow_group_ring(&base, &self.stickelberger(&self.order.into()))?;
            ring.mul(&ring.pow(&theta, &u), &ring.pow_group_ring(&base, &self.stickelberger(&r))?)
        };
        let columns: Vec<_> =
            ring.mul(&power, &factor).coefficients().iter().map(|c| workspace.store(c)).collect();
        Ok((0..sums.len()).map(|lane| columns.iter().map(|column| column[lane].clone()).collect()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parameters::{PRIMES, p_part};
    use num_prime::nt_funcs::is_prime64;

    /// The theorem behind the conditions L_p: for prime N, S is primitive exactly when χ(N) is.
    fn check_every_order(n: &BigUint, conductors_per_order: usize, backends: &[Backend]) {
        let orders = PRIMES.into_iter().flat_map(|p| (1..6).map(move |k| (p, p.pow(k))));
        for (p, order) in orders.filter(|&(_, order)| order <= 32) {
            let conductors = (3..).filter(|&q| p_part(q - 1, p) == order && is_prime64(q));
            let conductors: Vec<_> = conductors.take(conductors_per_order).collect();
            let roots = |backend: Backend| -> Vec<_> {
                let batches =
                    conductors.chunks(backend.width()).map(|qs| Batch { p, order, conductors: qs.to_vec() });
                batches.flat_map(|batch| batch.roots(n, backend, &|_| ()).unwrap()).collect()
            };
            let expected = roots(Backend::Portable);
            assert_eq!(expected.len(), conductors.len());
            assert!(backends.iter().all(|&backend| roots(backend) == expected));
            for (q, root) in conductors.into_iter().zip(expected) {
                let is_residue = n.modpow(&((q - 1) / p).into(), &q.into()) == 1u8.into();
                let t = root.unwrap_or_else(|| panic!("no root for {n} at ({p},{q})"));
                // At order 2, reciprocity turns (−q/N) into (N/q), since q ≡ 3 mod 4.
                assert_eq!(t.is_multiple_of(p as usize), is_residue, "{n} at ({p},{q})");
            }
        }
    }

    #[test]
    fn every_order_in_each_class_mod_eight() {
        for n in [1009u32, 1019, 1013, 1031] {
            check_every_order(&n.into(), 1, &[]);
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
