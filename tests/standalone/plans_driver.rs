// Does in Rust what plans.c does in C.

mod prover;

use prover::{Flow, Natural, Steps, Test, aprcl};

struct Arguments(Vec<String>);

impl Steps for Arguments {
    fn choose_plan(&mut self, test: &mut Test) -> Flow {
        let largest: u64 = self.0[3].parse().unwrap();
        test.factor = Natural::from_decimal(&self.0[2]).unwrap();
        if largest == 0 {
            return prover::choose_plan(test);
        }
        (test.t, test.is_chosen) = (aprcl::T, aprcl::PRIMES.map(|prime| prime.0 <= largest));
        Flow::Continue(())
    }

    fn check_coprime(&mut self, test: &mut Test) -> Flow {
        print!("{} ", test.s);
        prover::check_coprime(test)
    }

    fn final_division(&mut self, test: &mut Test) -> Flow {
        if self.0[4] == "own" { Flow::Continue(()) } else { prover::final_division(test) }
    }
}

fn main() {
    let mut arguments = Arguments(std::env::args().collect());
    println!("{}", prover::prove_words(&[arguments.0[1].parse().unwrap()], &mut arguments));
}
