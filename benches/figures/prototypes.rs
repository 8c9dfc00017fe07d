//! Generated kernels and provers, beside FLINT.

use crate::measure::{ROOT, jacobi, median, medians_within, output, scratch, seconds, show};
use crate::peers;
use crate::proofs::random_prime;
use jacobi::kernels::{CyclotomicRing, Kernel, MontgomeryRing, Ring};
use jacobi::{BigUint, integers::prime_factors};
use jacobi_codegen::{Generator, Language};
use std::path::PathBuf;
use std::process::Command;

jacobi::jacobi_ring!(order = [5, 7, 9, 11, 13, 16, 25, 27]);

const DIGITS: [usize; 3] = [100, 200, 300];

/// Writes C into a folder, and returns the arguments that compile it.
fn written(generator: Generator, name: &str) -> Vec<String> {
    let folder = scratch().join(name);
    generator.write(&folder).unwrap();
    let files = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path().display().to_string());
    files
        .filter(|path| path.ends_with(".c"))
        .chain([format!("-I{}", folder.display()), "-lgmp".into()])
        .collect()
}

/// The base that `peers/ring.c` has too.
fn base<R: Ring>(ring: &CyclotomicRing<R>, n: &BigUint) -> jacobi::Residue<R::Element> {
    let coefficient = |t: usize| ring.ring().integer(&BigUint::from(t + 2).modpow(&1000u32.into(), n).into());
    ring.residue(&Vec::from_iter((0..ring.order().degree()).map(coefficient)))
}

/// FLINT's time over that of the C and over that of the macro.
fn ratios<K: Kernel, const LIMBS: usize>(n: &BigUint) -> String {
    let (p, k) = (prime_factors(K::ORDER).next().unwrap(), prime_factors(K::ORDER).count());
    let run = |who: &str| {
        peers::run(Command::new(scratch().join("ring")).args([
            who,
            &p.to_string(),
            &k.to_string(),
            &n.to_string(),
        ]))
    };
    let ring = CyclotomicRing::with_kernel::<K>(MontgomeryRing::<LIMBS>::new(n.clone()).unwrap());
    let base = base(&ring, n);
    // The three take turns, and each keeps its least time.
    let turns = [(); 3].map(|()| (run("ours"), run("flint"), seconds(|| ring.pow(&base, n))));
    let times = turns.iter().map(|(c, flint, rust)| [c.seconds, flint.seconds, *rust]);
    let least = times.fold([f64::INFINITY; 3], |least, times| [0, 1, 2].map(|at| least[at].min(times[at])));
    let (c, flint, _) = &turns[0];
    let power: Vec<jacobi::BigInt> =
        ring.pow(&base, n).coefficients().iter().map(|c| ring.ring().to_integer(c).into()).collect();
    assert!(c.integers == flint.integers && power == flint.integers);
    format!("{:.1}, {:.1}", least[1] / least[0], least[1] / least[2])
}

fn row<K: Kernel>(primes: &[BigUint; 3]) {
    let cells = [ratios::<K, 6>(&primes[0]), ratios::<K, 11>(&primes[1]), ratios::<K, 16>(&primes[2])];
    println!("| {} | {} |", K::ORDER, cells.join(" | "));
}

pub fn powers() {
    let generator = Generator::for_orders(&[5, 7, 9, 11, 13, 16, 25, 27], Language::C).unwrap().ring(true);
    let source = format!("{ROOT}/benches/peers/ring.c");
    output(
        Command::new("cc")
            .args(["-O2", &source, "-o"])
            .arg(scratch().join("ring"))
            .args(written(generator, "rings"))
            .arg("-lflint"),
    );
    println!("FLINT's time over that of the C, and over that of the macro.\n");
    println!("| Order | 100 digits | 200 | 300 |\n|---|---|---|---|");
    let primes = &DIGITS.map(|digits| random_prime(digits, 0).parse().unwrap());
    let rows = [row::<ring5::Kernel>, row::<ring7::Kernel>, row::<ring9::Kernel>, row::<ring11::Kernel>];
    let more = [row::<ring13::Kernel>, row::<ring16::Kernel>, row::<ring25::Kernel>, row::<ring27::Kernel>];
    rows.into_iter().chain(more).for_each(|row| row(primes));
}

/// Builds the C example with its own Makefile.
fn c_example(t: u64) -> PathBuf {
    let folder = scratch().join(format!("aprcl-{t}"));
    std::fs::create_dir_all(&folder).unwrap();
    for file in ["Makefile", "aprcl.c"] {
        std::fs::copy(format!("{ROOT}/examples/aprcl-c/{file}"), folder.join(file)).unwrap();
    }
    let generator = format!("JACOBI={}", jacobi("").get_program().display());
    output(Command::new("make").args([generator, format!("T={t}")]).current_dir(&folder));
    folder.join("aprcl")
}

/// Builds a program that calls the generated Rust.
fn standalone_rust(t: u64) -> PathBuf {
    let folder = scratch().join("prove-rust");
    let _ = std::fs::remove_dir_all(&folder);
    let files = Generator::for_aprcl(t, Language::Rust).unwrap().write(&folder).unwrap();
    let modules: String =
        files.iter().map(|file| format!("mod {};\n", file.file_stem().unwrap().display())).collect();
    let main = format!(
        "fn main() {{ println!(\"{{}}\", prove{t}::prove(&std::env::args().nth(1).unwrap(), &mut ())) }}"
    );
    std::fs::write(folder.join("main.rs"), modules + &main).unwrap();
    output(Command::new("rustc").args(["--edition=2021", "-Copt-level=3", "main.rs"]).current_dir(&folder));
    folder.join("main")
}

pub fn provers() {
    const T: u64 = 720_720;
    const PRIMES: u64 = 3;
    output(Command::new(env!("CARGO")).args(["build", "--release", "--example", "aprcl"]).current_dir(ROOT));
    let programs = [c_example(T), standalone_rust(T), scratch().join("../release/examples/aprcl")];
    let proving = |program: &PathBuf, n: &str| {
        let mut command = Command::new(program);
        assert_eq!(output(command.arg(n)), "prime\n");
        command
    };
    println!("Medians, with the time of the system's FLINT over each.\n");
    println!("| Digits | FLINT | FLINT 3 | C | Standalone Rust | Rust example |\n|---|---|---|---|---|---|");
    for digits in DIGITS {
        let times = Vec::from_iter((0..PRIMES).map(|seed| {
            let n = random_prime(digits, seed);
            let third = peers::run(peers::python().args([&format!("{ROOT}/benches/peers/flint3.py"), &n]));
            let ours = medians_within(programs.each_ref().map(|program| proving(program, &n)), 1, 0.3);
            [&[peers::flint(&format!("prove {n}")).seconds, third.seconds], &ours[..]].concat()
        }));
        let of = |value: &dyn Fn(&Vec<f64>) -> f64| median(times.iter().map(value).collect());
        let cell =
            |at: usize| format!("{}: {:.2}", show(of(&|times| times[at])), of(&|times| times[0] / times[at]));
        println!("| {digits} | {} |", Vec::from_iter((0..5).map(cell)).join(" | "));
    }
    let n = random_prime(500, 0);
    let [c] = medians_within([proving(&c_example(24_504_480), &n)], 1, 0.0);
    let flint = peers::flint(&format!("prove {n}")).seconds;
    println!("\nAt 500 digits with t = 24504480, the C takes {}, and FLINT {}.", show(c), show(flint));
}
