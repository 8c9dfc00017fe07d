// Does in Rust what provers.c does in C.

use prove::{Flow, Steps, Test, Verdict};

struct Mode(char);

impl Steps for Mode {
    fn choose_plan(&mut self, test: &mut Test) -> Flow {
        prove::choose_plan(test)?;
        if "sqt".contains(self.0) {
            test.is_chosen.fill(self.0 != 's');
            test.t = [('q', 2), ('t', 2 * T)].iter().find(|bad| bad.0 == self.0).map_or(T, |bad| bad.1);
        }
        Flow::Continue(())
    }

    fn check_coprime(&mut self, test: &mut Test) -> Flow {
        print!("{} {} ", test.s, test.t);
        prove::check_coprime(test)
    }

    fn check_congruences(&mut self, test: &mut Test) -> Flow {
        if "ef".contains(self.0) { Flow::Continue(()) } else { prove::check_congruences(test, self) }
    }

    fn finish_conditions(&mut self, test: &mut Test) -> Flow {
        if self.0 == 'f' { Flow::Continue(()) } else { prove::finish_conditions(test, self) }
    }

    fn watch(&mut self, test: &Test, (p, q): (u64, u64), root: Option<usize>) {
        let order = (1..).map(|k| p.pow(k)).find(|order| (q - 1) / order % p != 0).unwrap();
        let establishes = prove::establishes(&test.n, (p, q), order as usize, 1);
        print!("{p},{q},{},{} ", root.map_or(-1, |root| root as i64), u8::from(establishes));
    }
}

fn main() {
    for argument in std::env::args().skip(1) {
        let verdict = prove::prove(&argument[1..], &mut Mode(argument.chars().next().unwrap()));
        let witness = if let Verdict::Composite(witness) = verdict { format!(" {witness:?}") } else { String::new() };
        println!("= {verdict}{}", witness.replace('(', " ").replace([',', ')'], ""));
    }
}
