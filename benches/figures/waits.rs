//! Ordinary requests that make people wait, as whole commands beside the last release.

use crate::measure::{LAST_RELEASE, jacobi, medians, output, released, scratch, show};
use crate::peers;
use crate::prime_fields::prime_from;
use crate::proofs::random_prime;

pub fn beside_the_release() {
    let line = "sweep --order 3 --primes 1..1e5 --of gauss --n 1 --threads 1";
    let pari = peers::pari("cubicGaussTotal(10^5)");
    let table = output(&mut jacobi(&format!("{line} --format csv")));
    let total: f64 =
        table.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().parse::<f64>().unwrap()).sum();
    assert_eq!(pari.integers, [((total * 1e3).round() as i64).into()]);
    let [ours] = medians([jacobi(line)], 5);
    let ratio = pari.seconds / ours;
    println!(
        "cubic Gauss sums: {}; lfunrootres: {}; ratio {ratio:.1} (goal 8)\n",
        show(ours),
        show(pari.seconds)
    );

    let file = scratch().join("numbers-12.jsonl");
    std::fs::write(&file, output(&mut jacobi("sweep --order 12 --primes 1..1e6 --of numbers"))).unwrap();
    let primes = |digits, count| Vec::from_iter((0..count).map(|seed| random_prime(digits, seed))).join(" ");
    let sums = |e| format!("sums --order {e} --field {}", prime_from(e, 1u64 << 62));
    let cases = [
        ("The main job", "sums --order 49 --field 100000279".into(), 1.4),
        ("A sweep of order 49", "sweep --order 49 --primes 1e12..1e12+2e6".into(), 1.25),
        ("All sums of order 121", sums(121), 1.5),
        ("All sums of order 169", sums(169), 1.5),
        ("Two proofs of 300 digits in one lane", format!("prove --lanes 1 {}", primes(300, 2)), 1.3),
        ("200 proofs of 40 digits", format!("prove {}", primes(40, 200)), 1.5),
        ("The numbers of 2^28", "numbers --order 5 --field 2^28".into(), 30.0),
        ("A power of a Gauss sum", "gauss --order 1024 --field 12289 --power".into(), 15.0),
        ("The Fermat quintic", "zeta --field 11 --equation a^5+b^5+c^5+d^5+x^5+y^5+z^5=0".into(), 4.0),
        ("A merge", format!("merge {}", file.display()), 4.0),
    ];
    println!("| Command | Now | {LAST_RELEASE} | Ratio | Goal |\n|---|---|---|---|---|");
    for (name, line, goal) in cases {
        let line = format!("{line} --threads 1");
        let mut commands = [jacobi(&line), released(LAST_RELEASE, &line)];
        let [ours, theirs] = commands.each_mut().map(output);
        assert!(ours == theirs, "{name}");
        let [now, before] = medians(commands, 7);
        println!("| {name} | {} | {} | {:.2} | {goal} |", show(now), show(before), before / now);
    }
}
