//! The Python package, as a release build, beside Sage and beside the Rust library.

use crate::measure::{ROOT, output, scratch, seconds, show};
use crate::peers::{self, Answer};
use jacobi::{Character, Field};

const ORDER: usize = 49;

pub fn package() {
    let folder = scratch().join("python");
    let install = ["-m", "pip", "install", "--upgrade", ROOT, "--target"];
    output(peers::python().args(install).arg(&folder));
    let timed = |task: &str, p: u64| -> Answer {
        let mut command = peers::python();
        command.arg(format!("{ROOT}/benches/peers/python_package.py"));
        command.args([task, &p.to_string(), &ORDER.to_string()]);
        peers::run(command.env("PYTHONPATH", &folder).env("RAYON_NUM_THREADS", "1"))
    };

    let p = 1_000_679;
    if let Some(sage) = peers::sage(p, ORDER) {
        let ours = timed("sage", p);
        assert_eq!(ours.integers, sage.integers);
        let ratio = sage.seconds / ours.seconds;
        println!("one sum at {p}, in Sage: {ours}; Sage's own: {sage}; ratio {ratio:.0}");
    }

    let p = 100_000_279;
    let sums = || Character::new(&Field::new(p).unwrap(), ORDER).unwrap().numbers().unwrap().jacobi_sums();
    let mut rust = f64::INFINITY;
    let mut python = f64::INFINITY;
    for _turn in 0..3 {
        let answer = timed("all", p);
        assert_eq!(answer.integers, sums()[1].coefficients());
        python = python.min(answer.seconds);
        rust = rust.min(seconds(sums));
    }
    let ratio = python / rust;
    println!("all sums at {p}, from Python: {}; from Rust: {}; ratio {ratio:.2}", show(python), show(rust));
}
