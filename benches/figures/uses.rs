//! Periods and Gauss sums, as whole commands beside PARI.

use crate::measure::{jacobi, medians, output, show};
use crate::peers;

pub fn periods_and_gauss_sums() {
    let line =
        |command: &str, p: &dyn std::fmt::Display| format!("{command} --order 49 --field {p} --threads 1");

    let periods = line("periods", &10_000_019);
    let pari = peers::pari("Vecrev(polsubcyclo(10000019, 49))");
    let listed: Vec<_> = pari.integers.iter().map(ToString::to_string).collect();
    assert!(
        output(&mut jacobi(&format!("{periods} --format json"))).replace('"', "").contains(&listed.join(","))
    );
    let [ours] = medians([jacobi(&periods)], 5);
    println!("periods: {}; polsubcyclo: {pari}; ratio {:.0}", show(ours), pari.seconds / ours);

    let gauss = line("gauss", &100_000_279);
    let pari = peers::pari("gaussSum(100000279, 49)");
    let printed = output(&mut jacobi(&format!("{gauss} --n 1 --digits 6 --format csv"))).replace('.', "");
    assert!(printed.contains(&format!("\n1,{},{},", pari.integers[0], pari.integers[1])), "{printed}");
    let [ours] = medians([jacobi(&gauss)], 5);
    println!("all Gauss sums: {}; one by znchargauss: {pari}; ratio {:.0}", show(ours), pari.seconds / ours);

    let cubic = "sweep --order 3 --primes 1..1e5 --of gauss --n 1 --threads 1";
    let pari = peers::pari("cubicGaussTotal(10^5)");
    let table = output(&mut jacobi(&format!("{cubic} --format csv")));
    let total: f64 =
        table.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().parse::<f64>().unwrap()).sum();
    assert_eq!(pari.integers, [((total * 1e3).round() as i64).into()]);
    let [ours] = medians([jacobi(cubic)], 5);
    println!("cubic Gauss sums: {}; lfunrootres: {pari}; ratio {:.1}", show(ours), pari.seconds / ours);
}
