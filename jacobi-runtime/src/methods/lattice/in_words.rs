//! Runs the reduction over Z[ζ^l] in machine words, at the orders l² and 2l² for l = 11 and 13. Generated source has the same code.

use crate::integers::montgomery::Montgomery;
use crate::methods::common::subfield::Subfield;
use crate::numbers::classes::class_count;
use crate::numbers::pairs::Pair;
use crate::words::plan::{SUBRING_COORDINATES, SUBRING_LANES, WordPlan};
use crate::words::shared::{phases, squares};
use crate::work::progress::Progress;
use crate::{Cyclotomic, Order};
use jacobi_costs::rates::{Rates, SUBRING_EXPONENT, SUBRING_EXTRA_BITS};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Whether this works for the sums of level d in characteristic p.
pub(super) fn applies(p: &BigUint, d: usize) -> bool {
    let is_taken = |p: u64| p > squares::LEAST_PRIME && Montgomery::takes(p) && p % d as u64 == 1;
    WordPlan::has_subring(d) && p.to_u64().is_some_and(is_taken)
}

/// The time to find J(1,1) at the order l² or 2l², and all that follows from it mod p.
pub(super) fn seconds(p: &BigUint, d: usize, rates: &Rates) -> f64 {
    let l = (d / (2 - d % 2)).isqrt() as f64;
    rates.subring_bit * l.powf(SUBRING_EXPONENT) * (p.bits() as f64 + SUBRING_EXTRA_BITS)
}

/// The work is too short to report on its way. It can be cancelled at its start and at its end.
fn solve(order: Order, p: u64, root: u64, progress: Progress) -> Option<squares::Sums<SUBRING_COORDINATES>> {
    let ring = Montgomery::new(p);
    progress.advance(0.0);
    let sums = squares::Sums::new::<SUBRING_LANES>(
        order.get(),
        ring,
        ring.enter(root),
        |subring, basis, attempt| {
            // With AVX-512 the compiler gathers the lanes from several rows, which is slower than no vectors at all.
            #[cfg(target_arch = "x86_64")]
            if let Some(avx2) = pulp::x86::V3::try_new() {
                return avx2.vectorize(
                    #[inline(always)]
                    || phases::search(subring, basis, attempt),
                );
            }
            squares::search(subring, basis, attempt)
        },
    );
    sums.inspect(|_| progress.advance(1.0))
}

/// The symmetric counts, or `None` if the search ends without them.
pub(super) fn numbers(order: Order, (p, root): (u64, u64), progress: Progress) -> Option<Vec<i64>> {
    let mut counts = vec![0; class_count(order.get())];
    solve(order, p, root, progress)?.counts(&mut counts);
    Some(counts)
}

/// The symmetric sum of each pair.
pub(super) fn sums(field: &Subfield, pairs: &[Pair], progress: Progress) -> Option<Vec<Cyclotomic>> {
    let (order, e) = (field.order, field.order.get());
    let all = solve(order, field.p.to_u64()?, field.constants[1].to_u64()?, progress)?;
    let sum = |&(i, j): &Pair| {
        // At level d, Σ Tr(ζ_d^−t · x) ζ_d^t = d · x.
        let mut traces = [0; _];
        let d = all.traces(i, j, &mut traces);
        let multiple = Cyclotomic::from_terms(order, (0..e).step_by(e / d).zip(traces.map(Into::into)));
        Cyclotomic::from_reduced(order, multiple.coefficients().iter().map(|c| c / d).collect())
    };
    Some(pairs.iter().map(sum).collect())
}

/// The reduction is of the same kind at every size, so a sample shows that its first attempt nearly always succeeds.
#[test]
fn few_primes_need_a_second_attempt() {
    use crate::field::model::Model;
    let mut failures = 0;
    for (e, bits) in [121, 169].into_iter().flat_map(|e| (23..63).step_by(3).map(move |bits| (e, bits))) {
        let order = Order::new(e).unwrap();
        let field = crate::Field::primes(order, (1u64 << bits).into()..=u64::MAX.into()).next().unwrap();
        let (p, root) = Model::new(&field, e).unwrap().word_root().unwrap();
        failures += solve(order, p, root, Progress::SILENT).unwrap().failures;
    }
    assert!(failures <= 1, "{failures}");
}
