//! The ring in which the congruences of an order are taken: Z[ζ]/N, or a factor that has been checked.

use crate::lanes::{Backend, Lanes, Montgomery, Workspace, bits_for, with_backend};
use crate::printed;
use crate::timing::{PRODUCTS_PER_BIT, Timing};
use jacobi::kernels::Karatsuba;
use jacobi::{BigInt, BigUint, CyclotomicFactor, Error, Modulus, Order, PolynomialRing, Toom, ToomRing};
use num_integer::Integer;
use num_traits::One;
use once_cell::race::OnceBox;
use std::sync::Arc;

/// The way to multiply in (Z/N)[x]/g.
pub(crate) struct Arithmetic {
    pub n: Modulus,
    pub backend: Backend,
    pub kernel: Toom,
    /// Whether the same scheme runs as printed code in place of `kernel`, which then only gives the bounds.
    pub is_printed: bool,
    bits: u64,
}

impl Arithmetic {
    /// Chooses the fastest of the kernels that N and the lanes allow, if there is one. `printed` is the scheme of a
    /// printed kernel for the same polynomial.
    fn new(n: &Modulus, kernels: &[Toom], printed: Option<&Karatsuba>, timing: &Timing) -> Option<Self> {
        let size = n.characteristic();
        let kernels = kernels.iter().filter(|kernel| size.gcd(&kernel.divisor().into()).is_one());
        let timed = kernels.filter_map(|kernel| {
            // The one kernel that divides by nothing is Karatsuba's scheme.
            let printed = printed.filter(|_| kernel.divisor() == 1);
            Some((timing.kernel(size, kernel, printed)?, kernel, printed.is_some()))
        });
        let (_, kernel, is_printed) = timed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Self {
            n: n.clone(),
            backend: timing.backend,
            bits: bits_for(size, kernel)?,
            kernel: kernel.clone(),
            is_printed,
        })
    }

    /// The arithmetic modulo a polynomial g of this degree that is irreducible if N is prime. From degree 6
    /// on, the g of some N is too large for any kernel.
    pub fn of_degree(n: &Modulus, degree: usize, timing: &Timing) -> Option<Self> {
        Self::new(
            n,
            &Toom::all(&CyclotomicFactor::small_polynomial(n.characteristic(), degree)?),
            None,
            timing,
        )
    }

    /// Runs about one powering to N in the ring, whose coefficients the work gets. `report` gets the fraction that is done.
    pub fn run<L: Lanes, T>(
        &self,
        lanes: L,
        report: &dyn Fn(f64),
        work: impl FnOnce(&Workspace<L>) -> T,
    ) -> T {
        let n = self.n.characteristic();
        let expected = PRODUCTS_PER_BIT * self.kernel.degree() as f64 * n.bits() as f64;
        let report = |reductions: u64| report(f64::min(reductions as f64 / expected, 1.0));
        work(&Workspace::new(Montgomery::new(lanes, n, self.bits), &report))
    }
}

pub(crate) struct Ring {
    pub factor: CyclotomicFactor,
    pub arithmetic: Arc<Arithmetic>,
}

impl Ring {
    /// Z[ζ]/N, for an odd N and an order up to 64.
    pub fn whole(n: &Modulus, order: Order, timing: &Timing) -> Self {
        let factor = CyclotomicFactor::whole(n, order);
        // A short proof would spend a tenth of its time on making these schemes. Together they take under 100 kB.
        static PRINTED: [OnceBox<(Vec<Toom>, Option<Karatsuba>)>; printed::MAX_ORDER + 1] =
            [const { OnceBox::new() }; _];
        let kernels = || Toom::all(factor.polynomial());
        let arithmetic = if printed::has_kernel(order) {
            let kept = PRINTED[order.get()].get_or_init(|| Box::new((kernels(), Karatsuba::new(order).ok())));
            Arithmetic::new(n, &kept.0, kept.1.as_ref(), timing)
        } else {
            Arithmetic::new(n, &kernels(), None, timing)
        };
        let arithmetic = arithmetic.expect("Karatsuba's splits fit each such order");
        Self { factor, arithmetic: Arc::new(arithmetic) }
    }

    /// Factors of this degree for those of the orders that a bounded search finds one for. Each lane
    /// makes its own guess, and only what [`CyclotomicFactor::new`] has checked is returned.
    pub fn search(
        n: &Modulus,
        degree: usize,
        orders: &[Order],
        timing: &Timing,
        report: &dyn Fn(f64),
    ) -> Result<Vec<Self>, Error> {
        let Some(arithmetic) = Arithmetic::of_degree(n, degree, timing).map(Arc::new) else {
            return Ok(Vec::new());
        };
        let mut untried =
            CyclotomicFactor::shifts(n.characteristic(), arithmetic.kernel.polynomial(), orders);
        let mut open = orders.to_vec();
        let mut found = Vec::new();
        while !open.is_empty() {
            let shifts: Vec<_> = untried.by_ref().take(timing.backend.width()).map(BigInt::from).collect();
            if shifts.is_empty() {
                break;
            }
            let (frobenius, roots) =
                with_backend!(timing.backend, |lanes| arithmetic.run(lanes, report, |workspace| {
                    let ring = PolynomialRing::new(&arithmetic.kernel, workspace)?;
                    let guess = CyclotomicFactor::guess(&ring, &workspace.load(shifts.iter()), &open);
                    let roots: Vec<_> = guess.roots.iter().map(|root| workspace.store_all(root)).collect();
                    Ok::<_, Error>((workspace.store_all(&guess.frobenius), roots))
                }))?;
            let check = |order, roots: &[Vec<BigUint>]| {
                roots.iter().zip(&frobenius).find_map(|(root, frobenius)| {
                    CyclotomicFactor::new(n, order, arithmetic.kernel.polynomial(), root, frobenius)
                })
            };
            found.extend(open.iter().zip(&roots).filter_map(|(&order, roots)| check(order, roots)));
            open.retain(|&order| found.iter().all(|factor| factor.order() != order));
        }
        Ok(found.into_iter().map(|factor| Self { factor, arithmetic: arithmetic.clone() }).collect())
    }
}
