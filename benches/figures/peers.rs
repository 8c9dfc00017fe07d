//! Builds and runs the programs in `benches/peers`. Each prints its own time, then its answer.

use crate::measure::{ROOT, output, scratch, with_memory};
use jacobi::{BigInt, Cyclotomic};
use std::process::Command;

pub struct Answer {
    pub seconds: f64,
    pub megabytes: f64,
    pub integers: Vec<BigInt>,
}

pub fn run(command: &Command) -> Answer {
    let (printed, megabytes) = with_memory(command);
    let mut words = printed.split([' ', '\n', ',', '[', ']']).filter(|word| !word.is_empty());
    let seconds =
        words.next().and_then(|word| word.parse().ok()).unwrap_or_else(|| panic!("{command:?}: {printed}"));
    Answer { seconds, megabytes, integers: words.map(|word| word.parse().unwrap()).collect() }
}

pub fn c_program(name: &str, libraries: &[&str], line: &str) -> Answer {
    let source = format!("{ROOT}/benches/peers/{name}.c");
    let binary = scratch().join(name);
    output(Command::new("cc").args(["-O2", &source, "-o"]).arg(&binary).args(libraries));
    run(Command::new(binary).args(line.split(' ')))
}

pub fn flint(line: &str) -> Answer {
    c_program("flint", &["-lflint", "-lgmp"], line)
}

/// Times a call of a function in `pari.gp`.
pub fn pari(call: &str) -> Answer {
    run(&gp(&format!("timed(() -> {call})")))
}

/// The command that makes such a call. It reads a file that the next one replaces.
pub fn gp(call: &str) -> Command {
    let script = scratch().join("call.gp");
    std::fs::write(&script, format!("{call}; quit\n")).unwrap();
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "8G", "-D", "nbthreads=1", "-D", "recover=0"]);
    command.arg(format!("{ROOT}/benches/peers/pari.gp")).arg(script);
    command
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}, {:.0} MB", crate::measure::show(self.seconds), self.megabytes)
    }
}

/// The Python that `SAGE_PYTHON` names, or else `python3`.
pub fn python() -> Command {
    Command::new(std::env::var_os("SAGE_PYTHON").unwrap_or("python3".into()))
}

/// `None` unless that Python has passagemath.
pub fn sage(p: u64, e: usize) -> Option<Answer> {
    let is_installed = python()
        .args(["-c", "import passagemath_schemes"])
        .output()
        .is_ok_and(|output| output.status.success());
    is_installed.then(|| {
        run(python().arg(format!("{ROOT}/benches/peers/sage_sum.py")).args([p.to_string(), e.to_string()]))
    })
}

/// Whether two sums differ only by a root of unity.
pub fn are_associates(ours: &Cyclotomic, theirs: &Cyclotomic) -> bool {
    let mut multiples = (0..ours.order().get()).map(|t| theirs * Cyclotomic::zeta(ours.order(), t));
    multiples.any(|x| x == *ours || -x == *ours)
}
