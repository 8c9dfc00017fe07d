// Each argument is a number of digits. For an N of that size, this runs a congruence of the largest degree on a stack
// of the stated size, or of a thread's usual 2 MiB if that is less, and prints the stated size.
// An overflow ends the program.

mod prover;

use prover::{Flow, Steps, Test, Verdict, Witness, aprcl};

/// Leaves out the checks that would stop the composite N before its congruences.
struct Deepest;

impl Steps for Deepest {
    fn choose_plan(&mut self, test: &mut Test) -> Flow {
        test.is_chosen.fill(true);
        Flow::Continue(())
    }

    fn check_coprime(&mut self, _: &mut Test) -> Flow {
        Flow::Continue(())
    }

    fn check_congruences(&mut self, test: &mut Test) -> Flow {
        let &(q, p, order, start) = aprcl::PAIRS.iter().max_by_key(|&&(_, p, order, _)| order - order / p).unwrap();
        assert_eq!(prover::congruence(&test.n, order, q, &aprcl::SUMS[start..]), None, "({p},{q})");
        test.is_chosen = aprcl::PRIMES.map(|prime| prime.0 == q);
        prover::check_congruences(test, self)
    }
}

fn main() {
    for digits in std::env::args().skip(1).map(|text| text.parse().unwrap()) {
        let bytes = prover::stack_bytes(digits);
        let test = move || prover::prove(&"9".repeat(digits), &mut Deepest);
        let verdict = std::thread::Builder::new().stack_size(bytes.min(2 << 20)).spawn(test).unwrap().join().unwrap();
        assert!(matches!(verdict, Verdict::Composite(Witness::Congruence(..))), "{verdict:?}");
        println!("{bytes}");
    }
}
