//! Runs the solver in machine words, for the fields and orders where it works. Generated source has the same
//! solver.

use crate::field::model::Model;
use crate::integers::divisors::totient;
use crate::integers::montgomery::Montgomery;
use crate::methods::common::solver::Goal;
use crate::numbers::classes::class_count;
use crate::numbers::pairs::{Pair, PairClasses};
use crate::ring::phi::{Phi, reduce_words};
use crate::words::plan::WordPlan;
use crate::words::shared::{counts::counts, sums::SMALL_BOUND, sums::Solver, tables::Tables};
use crate::{Cyclotomic, Order};
use jacobi_costs::rates::{Rates, WORDS_DOUBLING_BITS, WORDS_EXPONENT};
use num_traits::ToPrimitive;
use once_cell::race::OnceBox;

/// The largest order with φ(e) ≤ 42.
const MAX_ORDER: usize = 150;

/// Evaluates an expression with the constants E, W and P of the solver. It clears buffers of those sizes,
/// which would outweigh the work of a small order, so small orders have their own. A further P costs little code, and
/// saves most orders a hundred kilobytes of stack.
macro_rules! sized {
    ($tables:expr, |$e:ident, $w:ident, $p:ident| $work:expr) => {
        if $tables.units.len() <= 8 {
            const $e: usize = 30;
            const $w: usize = 8;
            const $p: usize = 40;
            $work
        } else {
            const $e: usize = MAX_ORDER;
            const $w: usize = 44;
            if $tables.pairs.len() <= 32 {
                const $p: usize = 32;
                $work
            } else {
                const $p: usize = 176;
                $work
            }
        }
    };
}

/// Whether the solver works for the sums of level d in this field.
pub(super) fn applies(chi: &Model, d: usize) -> bool {
    let is_word = chi.field().size().to_u64().is_some_and(|p| p > SMALL_BOUND as u64 && Montgomery::takes(p));
    is_word && chi.field().degree() == 1 && d > 2 && d <= MAX_ORDER && totient(d) <= WordPlan::MAX_DEGREE
}

pub(super) fn seconds(chi: &Model, goal: Goal, rates: &Rates) -> f64 {
    let (d, classes) = goal.sums(chi.order().get());
    let n = totient(d) as f64;
    let bits = chi.field().size().bits() as f64;
    let reduction = rates.words_reduction * n.powf(WORDS_EXPONENT) * (1.0 + bits / WORDS_DOUBLING_BITS);
    rates.words_start + reduction + classes * d as f64 * n * rates.words_term
}

/// Returns the tables of an order that the solver takes. They are never freed, and all of them together take
/// under 1 MB.
fn tables(d: usize) -> &'static (Tables, PairClasses) {
    static KEPT: [OnceBox<(Tables, PairClasses)>; MAX_ORDER + 1] = [const { OnceBox::new() }; _];
    KEPT[d].get_or_init(|| {
        let order = Order::unchecked(d);
        let plan = WordPlan::new(order).expect("the order is within reach");
        let tables = Tables {
            order: d,
            units: plan.units.leak(),
            form: plan.form.leak(),
            power_pivots: plan.power_pivots.leak(),
            circle: plan.circle.leak(),
            small_primes: plan.small_primes.leak(),
            pairs: plan.pairs.leak(),
            theta: plan.theta.leak(),
            places: plan.places.leak(),
            multiples: plan.multiples.leak(),
            groups: plan.groups.leak(),
            ramanujan: plan.ramanujan.leak(),
        };
        Box::new((tables, PairClasses::new(order)))
    })
}

/// The field, and the root of unity of χ^(e/d) in Montgomery form.
fn root(chi: &Model, d: usize) -> Option<(Montgomery, u64)> {
    let (p, z) = chi.word_root()?;
    let ring = Montgomery::new(p);
    Some((ring, ring.powers(ring.enter(z), [(chi.order().get() / d) as u64])[0]))
}

/// The symmetric counts, or `None` if the search ends without them.
pub(super) fn numbers(chi: &Model) -> Option<Vec<i64>> {
    let e = chi.order().get();
    let (tables, _) = tables(e);
    let (ring, z) = root(chi, e)?;
    let mut all = vec![0; class_count(e)];
    sized!(tables, |E, W, P| counts::<E, W, P>(tables, ring, z, &mut all)).then_some(all)
}

/// The symmetric sum of each pair. Those that are not degenerate have levels that divide d.
pub(super) fn sums(chi: &Model, d: usize, pairs: &[Pair]) -> Option<Vec<Cyclotomic>> {
    let (order, e) = (chi.order(), chi.order().get());
    let (tables, classes) = tables(d);
    let (ring, z) = root(chi, d)?;
    let degenerate = |pair| crate::numbers::pairs::degenerate_sum(e, chi.field().size(), chi.parity(), pair);
    let locate = |(i, j): Pair| classes.locate((i * d / e, j * d / e));
    let mut wanted = vec![false; classes.representatives.len()];
    for class in pairs.iter().filter(|&&pair| degenerate(pair).is_none()).map(|&pair| locate(pair).0) {
        wanted[class] = true;
        let multiples = &tables.multiples
            [tables.pairs[class].first_multiple.into()..tables.pairs[class + 1].first_multiple.into()];
        multiples.iter().for_each(|row| wanted[usize::from(row.pair)] = true);
    }
    let mut traces = vec![Vec::new(); wanted.len()];
    let keep = &mut |class: usize, found: &[i64]| traces[class] = found.to_vec();
    sized!(tables, |E, W, P| Solver::<E, W>::new(tables, ring, z, &wanted).run::<P>(keep)).then_some(())?;

    let phi = Phi::new(e);
    let sum = |&pair: &Pair| {
        if let Some(value) = degenerate(pair) {
            return Cyclotomic::new(order, [value]);
        }
        // At level m, Σ Tr(ζ_m^−t · x) ζ_m^t = m · x. Each trace is below 2^38, so all of this fits.
        let (class, unit) = locate(pair);
        let m = traces[class].len();
        let mut words = vec![0; e];
        traces[class].iter().enumerate().for_each(|(t, &trace)| words[t * unit % m * (e / m)] = trace);
        reduce_words(&mut words, phi.degree, &phi.tail);
        Cyclotomic::new(order, words[..phi.degree].iter().map(|c| c / m as i64))
    };
    Some(pairs.iter().map(sum).collect())
}

#[test]
fn every_order_within_reach_agrees_with_the_lattice_method() {
    use crate::{Character, Convention, Field, Method};
    assert!((MAX_ORDER + 1..=Order::MAX).all(|e| totient(e) > WordPlan::MAX_DEGREE));
    for e in (3..=MAX_ORDER).filter(|&e| totient(e) <= WordPlan::MAX_DEGREE) {
        // A multiple of the order, so that the sums also go through a power of the character.
        let order = Order::new(e * (1 + e % 2 * 2)).unwrap();
        let field = Field::primes(order, (1u64 << (15 + e % 47)).into()..=u64::MAX.into()).next().unwrap();
        let chi = Character::new(&field, order.get()).unwrap().with_method(Method::Lattice);
        let pair = (order.get() / e * (e - 1), order.get() / e * (e / 2 + 1) % order.get());
        let negates = |j| Convention::PlusOne.negates(chi.parity(), 0, j);
        let expected =
            chi.jacobi_sum_pair(pair.0, pair.1, Convention::PlusOne).unwrap().negated_if(negates(pair.1));
        assert_eq!(sums(&chi.model, e, &[pair]), Some(vec![expected]), "order {e}, p = {field}");
        assert!(numbers(&Model::new(&field, e).unwrap()).is_some());
    }
}
